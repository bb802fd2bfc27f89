"""What the neighbours are waiting for this station to do. Every page of the desk shows it, with a sound."""

from collections.abc import Iterator

from railops.layout.yard import Yard
from railops.working import next_step, paper
from railops.working.models import Block, Passage, Restriction

_ASKS = {
    "give_line_clear": "{side} asks line clear for train {train}",
    "receive_line_clear": "{side} gives line clear for train {train}",
    "acknowledge_entry": "{side} signals train {train} entering the section",
    "agree_cancellation": "{side} cancels line clear for train {train}",
    "allow_block": "{side} asks for a block",
    "receive_block": "{side} allows the block",
    "agree_lift": "{side} lifts its block",
    "agree_suspension": "{side} suspends block working",
    "agree_resumption": "{side} resumes block working",
    "acknowledge_restriction": "{side} advises a restriction",
}


def waiting_for(yard: Yard, passages: list[Passage]) -> Iterator[tuple[str, str]]:
    """A name that stays the same for as long as the request stands, and its words."""
    for side in (side for side in yard.sides if not side.on_paper):
        tracks = {side.inward.pk, side.outward.pk}
        steps = [(p.pk, p.train, next_step.for_train(side, p)) for p in passages if p.track_id in tracks]
        steps += [(b.pk, "", next_step.for_block(side, b)) for b in Block.objects.filter(track__in=tracks)]
        if suspension := paper.suspension_of(side.section):
            steps.append((suspension.pk, "", next_step.for_suspension(side, suspension)))
        advised = Restriction.objects.filter(section=side.section, station=side.neighbour, acknowledged=False)
        steps += [(restriction.pk, "", "acknowledge_restriction") for restriction in advised]
        for pk, train, action in steps:
            if action in _ASKS:
                yield f"{action}-{pk}", _ASKS[action].format(side=side, train=train)

"""What the neighbours are waiting for this station to do. Every page of the desk shows it, with a sound."""

from collections.abc import Iterator

from railops.interlocking import next_step
from railops.interlocking.state import State
from railops.messages import msg

# Each step that answers the far end, and what the far end has said.
ANSWERS = {
    "give_line_clear": msg("{side} asks line clear for train {train}"),
    "receive_line_clear": msg("{side} gives line clear for train {train}"),
    "acknowledge_entry": msg("{side} signals train {train} entering the section"),
    "agree_cancellation": msg("{side} cancels line clear for train {train}"),
    "allow_block": msg("{side} asks for a block"),
    "receive_block": msg("{side} allows the block"),
    "agree_lift": msg("{side} lifts its block"),
    "agree_suspension": msg("{side} suspends block working"),
    "agree_resumption": msg("{side} resumes block working"),
    "agree_reset": msg("{side} asks to reset the axle counter"),
    "acknowledge_restriction": "{side} advises a restriction",
}


def waiting_for(state: State, station: str) -> Iterator[tuple[str, str]]:
    """A name that stays the same for as long as the request stands, and its words."""
    for side in (side for side in state.stations[station].sides.values() if not side.on_paper):
        steps = [(p.id, p.train, next_step.for_train(side, p)) for p in state.passages_in(side)]
        steps += [(b.id, "", next_step.for_block(side, b)) for b in state.blocks if b.track.section == side.section]
        if suspension := state.suspension(side):
            steps.append((suspension.id, "", next_step.for_suspension(side, suspension)))
        advised = (
            each for each in state.restrictions if (each.section, each.station) == (side.section, side.neighbour)
        )
        steps += [(each.id, "", "acknowledge_restriction") for each in advised if not each.acknowledged]
        steps += [(each.id, "", "agree_reset") for each in state.resets_asked(side) if each.station != station]
        for pk, train, action in steps:
            if action in ANSWERS:
                yield f"{action}-{pk}", ANSWERS[action].format(side=side.name, train=train)

"""What the neighbours are waiting for this station to do. Every page of the desk shows it, with a sound."""

from collections.abc import Iterator

from railops.interlocking import next_step
from railops.interlocking.layout import Side
from railops.interlocking.state import State
from railops.messages import msg

# For each action that answers a neighbour, what the neighbour has said.
REQUEST_ANSWERED_BY = {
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
    "acknowledge_restriction": msg("{side} advises a restriction"),
}


def waiting_for(state: State, station: str) -> Iterator[tuple[str, str]]:
    """Each request's id, which stays the same for as long as it stands, and its words."""
    for side in state.stations[station].sides.values():
        if side.on_paper:
            continue
        for pk, train, action in _next_steps(state, side):
            if action in REQUEST_ANSWERED_BY:
                yield f"{action}-{pk}", REQUEST_ANSWERED_BY[action].filled(side=side.name, train=train)


def _next_steps(state: State, side: Side) -> Iterator[tuple[int, str, str | None]]:
    """For each matter in the section: its id, its train if it has one, and the action that this station takes next."""
    for passage in state.passages_in(side):
        yield passage.id, passage.train, next_step.for_train(side, passage)
    for block in state.blocks:
        if block.track.section == side.section:
            yield block.id, "", next_step.for_block(side, block)
    if suspension := state.suspension(side):
        yield suspension.id, "", next_step.for_suspension(side, suspension)
    for restriction in state.restrictions:
        theirs = (restriction.section, restriction.station) == (side.section, side.neighbour)
        if theirs and not restriction.acknowledged:
            yield restriction.id, "", "acknowledge_restriction"
    for defect in state.resets_asked(side):
        if defect.station != side.station:
            yield defect.id, "", "agree_reset"

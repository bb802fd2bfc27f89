"""Striking an entry through: the entry that is being made becomes its correction, at both ends (BWM A 2.6(g))."""

from railops.interlocking.state import first
from railops.layout.yard import Side
from railops.messages import msg
from railops.register.models import Entry, Ink
from railops.workflow.turn import Turn


def strike(turn: Turn, entry: Entry, reason: str, *, wording_only: bool = False) -> None:
    """Call it last, because a neighbour that has not been written to gets a copy of what is written so far."""
    for code, seq in entry.details.get("told", {}).items():
        sides = turn.yard.sides_to(code)
        side = first(each for each in sides if str(each) == entry.neighbour) or first(sides)
        if side and not side.on_paper:
            _strike_their_copy(turn, side, seq=seq, reason=reason, wording_only=wording_only)
    turn.draft.details["why_corrected"] = reason
    if wording_only:
        turn.draft.details["wording"] = True
    text = msg("Corrects entry {entry}: {reason}.", entry=entry.seq, reason=reason)
    turn.write(text, red=entry.ink == Ink.RED, corrects=entry.seq)


def _strike_their_copy(turn: Turn, side: Side, *, seq: int, reason: str, wording_only: bool) -> None:
    if not turn.far_draft(side):
        turn.write_at_far_end(side, turn.draft.text, passage=turn.draft.columns.get("passage"))
    text = msg("{station} corrects entry {entry}: {reason}.", station=turn.station, entry=seq, reason=reason)
    turn.write_at_far_end(side, text, corrects=seq)
    theirs = turn.far_drafts[side.neighbour.code]
    theirs.action = turn.draft.action
    if wording_only:
        theirs.details["wording"] = True
    else:
        theirs.alarm = True

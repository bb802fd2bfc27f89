"""Marking the entry that is being made as the correction of an earlier one, at both ends (BWM A 2.6(g))."""

from railops.interlocking.state import first
from railops.messages import msg
from railops.register.models import Entry
from railops.workflow.turn import Turn


def strike(turn: Turn, entry: Entry, reason: str, *, wording_only: bool = False) -> None:
    for code, seq in entry.details.get("told", {}).items():
        sides = sorted(turn.yard.sides_to(code), key=lambda side: str(side) != entry.neighbour)
        if (side := first(sides)) and not side.on_paper:
            if code not in turn.notices:
                turn.tell(side, turn.draft.text, passage=turn.draft.columns.get("passage"))
            turn.tell(
                side,
                msg("{station} corrects entry {entry}: {reason}.", station=turn.station, entry=seq, reason=reason),
                corrects=seq,
            )
            turn.notices[code].action = turn.draft.action
            turn.notices[code].alarm |= not wording_only
            turn.notices[code].details |= {"wording": True} if wording_only else {}
    turn.draft.details |= {"why_corrected": reason} | ({"wording": True} if wording_only else {})
    turn.write(
        msg("Corrects entry {entry}: {reason}.", entry=entry.seq, reason=reason),
        red=entry.ink == "red",
        corrects=entry.seq,
    )

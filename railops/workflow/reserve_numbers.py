"""Checking a private number that was given on paper against the station's printed reserve sheet."""

from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.register import private_numbers, reserve_sheets
from railops.register.models import PrivateNumber, Sheet
from railops.workflow.turn import Turn


def account_for(turn: Turn, pn: int, purpose: str, train: str) -> list[Reason]:
    """Score the number out on the sheet that the station held at `turn.at`, or return a flag that says why not.

    Call it from `apply`. If `check` called it, a dry run could be used to guess the sheet's numbers.
    A number that was skipped is no fault: rows are typed in any order, and numbers given to gatemen are never typed.
    """
    sheet = reserve_sheets.held_at(turn.station, turn.at)
    if sheet is None:
        return []
    if reserve_sheets.lost_before(sheet, turn.at):
        message = msg(
            "PN {pn} was given after printed reserve sheet {serial} was reported lost", pn=pn, serial=sheet.serial
        )
        return [Reason(Code.PN_NOT_ON_SHEET, message, rule=OURS, subject=str(pn))]
    places = [place for place, value in enumerate(reserve_sheets.numbers_on(sheet), start=1) if value == pn]
    if not places:
        message = msg(
            "PN {pn} is not on printed reserve sheet {serial}: check it against the paper", pn=pn, serial=sheet.serial
        )
        return [Reason(Code.PN_NOT_ON_SHEET, message, rule=OURS, subject=str(pn))]
    used = dict(sheet.numbers.filter(position__in=places).values_list("position", "entry_seq"))
    if not (unused := [place for place in places if place not in used]):
        message = msg(
            "PN {pn} of printed reserve sheet {serial} is already used, in entry {entry}",
            pn=pn,
            serial=sheet.serial,
            entry=max(used.values()),
        )
        return [Reason(Code.PN_USED_AGAIN, message, rule=private_numbers.RULE, subject=str(pn))]
    _score_out(turn, sheet, PrivateNumber(position=unused[0], value=pn, train=train, purpose=purpose))
    return []


def _score_out(turn: Turn, sheet: Sheet, number: PrivateNumber) -> None:
    number.station, number.sheet, number.at, number.entry_seq = turn.station, sheet, turn.now, turn.stamp.entry_seq
    number.save()
    # The paper is used in order, so every place before this one is gone too.
    sheet.spent = max(sheet.spent, number.position)
    sheet.save(update_fields=["spent"])
    # This must not go under "scored_out": the desk would then tell its user to speak the number.
    turn.draft.details.setdefault("given_on_paper", []).append(number.as_chained())

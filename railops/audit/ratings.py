"""Rating a flagged entry: a title for what happened, and how dangerous that was. The ranking is ours."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from railops.audit.permissions import ALARM_CODES
from railops.findings.models import Danger
from railops.messages import msg
from railops.register.models import Entry

_Key = str | tuple[str, str]


class Rating(NamedTuple):
    danger: Danger
    title: str


def _rated(danger: Danger, titles: dict[_Key, str]) -> dict[_Key, Rating]:
    return {key: Rating(danger, title) for key, title in titles.items()}


# By the code of the reason, or by the action and the code where the code alone says too little.
_BREACHES = {
    **_rated(
        Danger.COLLISION,
        {
            "no_line_clear": msg("A train entered a section without line clear"),
            "section_not_clear": msg("A train was let into a section that was not clear"),
            "line_obstructed": msg("A train was let on to an obstructed line"),
            "route_conflict": msg("A train was let over a route that another held"),
            "wrong_line_used": msg("A train came in on the wrong line"),
            ("train_arrived", "train_not_expected"): msg("A train arrived that was not on record"),
            ("train_returned", "train_not_expected"): msg("A train arrived that was not on record"),
        },
    ),
    **_rated(
        Danger.ENDANGERED,
        {
            ("train_arrived", "no_authority"): msg("A train came in without the written authority that it needed"),
            ("train_returned", "no_authority"): msg("A train came back without permission"),
            "no_authority": msg("A train moved without the authority that it needed"),
            "no_token": msg("A train moved without its token"),
            "wrong_token": msg("A train carried the wrong token"),
            "no_caution_order": msg("A train left without its caution order"),
            "not_examined": msg("A train was sent on without being examined"),
            "gate_pn_missing": msg("A train was let over a gate that was not proved shut"),
            "point_not_set": msg("A train was let over points that were not proved"),
            "point_not_secured": msg("A train was let over points that were not proved"),
        },
    ),
    **_rated(
        Danger.SAFEGUARD,
        {
            "no_siding_key": msg("A siding was entered without its key"),
            "not_confirmed": msg("A required confirmation was missing"),
            "train_not_expected": msg("A train was reported where none was on record"),
            "token_not_returned": msg("A token is not accounted for"),
            "token_count_differs": msg("A token is not accounted for"),
        },
    ),
    **_rated(
        Danger.PROCEDURE,
        {
            "train_overdue": msg("A train was overdue"),
            "step_missing": msg("A block signal was left out"),
            "rows_differ": msg("The two records of a train differ"),
        },
    ),
}
# By the action of an entry that raised an alarm about another train's permission.
_IN_THE_WAY = {
    **_rated(
        Danger.COLLISION,
        {
            **dict.fromkeys(
                ("train_entered", "acknowledge_entry", "train_arrived", "train_returned", "handwritten_movement"),
                msg("A train ran into the path of another"),
            ),
            "place_train": msg("A train stood in the path of another"),
            "vehicles_running_away": msg("Vehicles ran away into a train's path"),
            "train_divided": msg("A train divided in the path of another"),
            "obstruction_danger": msg("Obstruction danger was signalled in a train's path"),
        },
    ),
    **_rated(
        Danger.ENDANGERED,
        {
            "gate_found_open": msg("A gate was found open in a train's path"),
            "record_point": msg("A point in a train's path was moved or unsecured"),
            "block_line": msg("A line was blocked in a train's path"),
            "record_failure": msg("Gear failed in a train's path"),
            "gate_not_answering": msg("A gate in a train's path did not answer"),
            "issue": msg("Gear was disconnected in a train's path"),
            "impose_restriction": msg("A restriction was imposed in a train's path"),
            "suspend_block_working": msg("Block working was suspended under a train"),
            "lose_token": msg("A token of the train's section was lost"),
            "confirm": msg("A confirmation that a train relied on was withdrawn"),
            "cancel_authority": msg("A paper that a train relied on was cancelled"),
            "record_weather": msg("Fog made a permitted movement unsafe"),
            "correct_entry": msg("A correction took away what a train relied on"),
            "train_overdue": msg("A train was overdue"),
        },
    ),
}
_OTHER_ALARM = Rating(Danger.ENDANGERED, msg("A train's permission became unsafe"))
_OTHER_BREACH = Rating(Danger.SAFEGUARD, msg("Something was done that the rules do not allow"))


def rating_of(entry: Entry, reasons: Iterable[dict[str, Any]], *, defied: bool = False) -> Rating:
    """That of the worst of those reasons. `defied` says that it was refused first, which makes it one step worse."""
    codes = [reason["code"] for reason in reasons]
    ratings = [
        _BREACHES.get((entry.action, code)) or _BREACHES.get(code, _OTHER_BREACH)
        for code in codes
        if code not in ALARM_CODES
    ]
    if not ratings or any(code in ALARM_CODES for code in codes):
        ratings.append(_IN_THE_WAY.get(entry.action, _OTHER_ALARM))
    worst = max(ratings, key=lambda rating: rating.danger)
    if not defied:
        return worst
    title = msg("Refused, then done anyway. {what_happened}", what_happened=worst.title)
    return Rating(Danger(min(worst.danger + 1, max(Danger))), title)

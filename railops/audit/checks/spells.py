"""How long each failure, disconnection and restriction lasted, as one station's register tells it."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from railops.audit.checks.day import Day, once_a_day
from railops.register.models import Entry, Outcome

FAILING = ("record_failure", "gate_not_answering")
_OF_DEFECTS = (
    *(*FAILING, "report_failure", "restore_failure", "reset_axle_counter", "agree_reset"),
    *("issue", "record_track_safe", "record_joint_test", "reconnect"),
)
_OF_RESTRICTIONS = ("impose_restriction", "gate_not_answering", "remove_restriction", "restore_failure")
_LOOK_BACK = timedelta(days=400)


@dataclass
class Spell:
    entries: list[Entry]
    ends_with: tuple[str, ...]

    @property
    def first(self) -> Entry:
        return self.entries[0]

    def covers(self, moment: datetime) -> bool:
        last = self.entries[-1]
        ended = (last.action in self.ends_with or "reset" in last.details) and last.at <= moment
        return self.first.at <= moment and not ended


def _entries(day: Day, actions: tuple[str, ...], key: str) -> list[Entry]:
    found = day.station.entries.filter(action__in=actions, at__gt=day.after - _LOOK_BACK, details__has_key=key)
    return list(found.exclude(outcome=Outcome.REFUSED).defer("canonical").order_by("seq"))


@once_a_day
def defect_spells(day: Day) -> list[Spell]:
    """The station's own, and those of which a neighbour told it."""
    found: dict[tuple[str, int], Spell] = {}
    for entry in _entries(day, _OF_DEFECTS, "defect"):
        for defect in entry.details.get("reset", [entry.details["defect"]]):
            found.setdefault(tuple(defect), Spell([], ("restore_failure", "reconnect"))).entries.append(entry)
    return list(found.values())


@once_a_day
def restriction_spells(day: Day) -> list[Spell]:
    found: dict[int, Spell] = {}
    for entry in _entries(day, _OF_RESTRICTIONS, "caution"):
        found.setdefault(entry.details["caution"]["restriction"], Spell([], _OF_RESTRICTIONS[2:])).entries.append(entry)
    return [spell for spell in found.values() if spell.first.action in _OF_RESTRICTIONS[:2]]

"""How long each failure, disconnection and restriction lasted, as one station's register tells it."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import QuerySet

from railops.messages import msg
from railops.register.models import Entry

FAILING = ("record_failure", "gate_not_answering")
LOOK_BACK = timedelta(days=400)
_DEFECT_BEGINS, _DEFECT_ENDS = (*FAILING, "issue"), ("restore_failure", "reconnect")
_MEANWHILE = ("report_failure", "reset_axle_counter", "agree_reset", "record_track_safe", "record_joint_test")
_IMPOSING, _LIFTING = ("impose_restriction", "gate_not_answering"), ("remove_restriction", "restore_failure")


@dataclass
class Spell:
    entries: list[Entry]
    ends_with: tuple[str, ...]

    @property
    def first(self) -> Entry:
        return self.entries[0]

    @property
    def end(self) -> Entry | None:
        last = self.entries[-1]
        return last if last.action in self.ends_with or "reset" in last.details else None

    def gear_seen_from(self, station: str) -> str:
        gear, (owner, _) = self.first.details["gear"], self.first.details["defect"]
        return str(gear) if owner == station else msg("{gear} at {owner}", gear=gear, owner=owner)

    def covers(self, moment: datetime) -> bool:
        return self.first.at <= moment and not (self.end and self.end.at <= moment)


def defects_in(standing: QuerySet[Entry], since: datetime) -> list[Spell]:
    """The station's own, and those of which a neighbour told it, from `LOOK_BACK` before `since`."""
    found: dict[tuple[str, int], Spell] = {}
    recent = standing.filter(at__gt=since - LOOK_BACK)
    for entry in _with(recent, (*_DEFECT_BEGINS, *_MEANWHILE, *_DEFECT_ENDS), "defect"):
        for defect in entry.details.get("reset", [entry.details["defect"]]):
            found.setdefault(tuple(defect), Spell([], _DEFECT_ENDS)).entries.append(entry)
    return [spell for spell in found.values() if spell.first.action in _DEFECT_BEGINS]


def restrictions_in(standing: QuerySet[Entry]) -> list[Spell]:
    found: dict[int, Spell] = {}
    for entry in _with(standing, (*_IMPOSING, *_LIFTING), "caution"):
        found.setdefault(entry.details["caution"]["restriction"], Spell([], _LIFTING)).entries.append(entry)
    return [spell for spell in found.values() if spell.first.action in _IMPOSING]


def _with(standing: QuerySet[Entry], actions: tuple[str, ...], key: str) -> list[Entry]:
    found = standing.filter(action__in=actions, details__has_key=key).defer("canonical").order_by()
    return sorted(found, key=lambda entry: entry.seq)

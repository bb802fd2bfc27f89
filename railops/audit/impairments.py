"""Impairments: each failure, disconnection and restriction, from its first entry to its last, in one register."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.db.models import QuerySet

from railops.layout.models import Station
from railops.messages import msg
from railops.piece_names import gear_in_words
from railops.register.models import Entry
from railops.vocabulary import GearKind

FAILURE_ACTIONS = ("record_failure", "gate_not_answering")
LOOK_BACK = timedelta(days=400)
_DEFECT_BEGINS, _DEFECT_ENDS = (*FAILURE_ACTIONS, "issue"), ("restore_failure", "reconnect")
_MEANWHILE = ("report_failure", "reset_axle_counter", "agree_reset", "record_track_safe", "record_joint_test")
_IMPOSING, _LIFTING = ("impose_restriction", "gate_not_answering"), ("remove_restriction", "restore_failure")


@dataclass
class Impairment:
    ends_with: tuple[str, ...]  # the actions that end it
    entries: list[Entry] = field(default_factory=list)

    @property
    def first(self) -> Entry:
        return self.entries[0]

    @property
    def end(self) -> Entry | None:
        last = self.entries[-1]
        return last if last.action in self.ends_with or "reset" in last.details else None

    def gear_seen_from(self, station: Station) -> str:
        """The name of the gear, followed by its station if that is another one."""
        gear, (owner, _) = gear_in_words(self.first.details["gear"]), self.first.details["defect"]
        return gear if owner == station.code else msg("{gear} at {station}", gear=gear, station=owner)

    def covers(self, moment: datetime) -> bool:
        return self.first.at <= moment and not (self.end and self.end.at <= moment)


def is_of_kind(gear_name: str, kind: GearKind) -> bool:
    """An entry keeps only the name of its gear. That of a gate or an instrument begins with its kind: `gate LC-12`."""
    return gear_name.partition(" ")[0] == kind


def defects_in(standing: QuerySet[Entry], since: datetime) -> list[Impairment]:
    """Failures and disconnections that began since `LOOK_BACK` before `since`, with those a neighbour told of."""
    found: dict[tuple[str, int], Impairment] = {}
    recent = standing.filter(at__gt=since - LOOK_BACK)
    for entry in _entries_having(recent, (*_DEFECT_BEGINS, *_MEANWHILE, *_DEFECT_ENDS), "defect"):
        for defect in entry.details.get("reset", [entry.details["defect"]]):
            found.setdefault(tuple(defect), Impairment(ends_with=_DEFECT_ENDS)).entries.append(entry)
    return [impairment for impairment in found.values() if impairment.first.action in _DEFECT_BEGINS]


def restrictions_in(standing: QuerySet[Entry]) -> list[Impairment]:
    found: dict[int, Impairment] = {}
    for entry in _entries_having(standing, (*_IMPOSING, *_LIFTING), "caution"):
        found.setdefault(entry.details["caution"]["restriction"], Impairment(ends_with=_LIFTING)).entries.append(entry)
    return [impairment for impairment in found.values() if impairment.first.action in _IMPOSING]


def _entries_having(standing: QuerySet[Entry], actions: tuple[str, ...], detail: str) -> list[Entry]:
    found = standing.filter(action__in=actions, details__has_key=detail).defer("canonical").order_by()
    return sorted(found, key=lambda entry: entry.seq)

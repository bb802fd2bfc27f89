"""Saving the records of points, gates and confirmations, which are each made for one train.

A record ends when it is voided (shown to be no longer true) or used (its train has made the movement).
"""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from railops.interlocking import state as plain
from railops.interlocking.layout import Gate
from railops.layout.models import Point, Station
from railops.vocabulary import Ending, Securing
from railops.working.models import Confirmation, GateAdvice, GateClosure, PointRecord, Record

_KEPT_AFTER_ENDING = timedelta(hours=3)  # so that a refusal can say what became of the record
_TABLES: dict[type[plain.Record], type[Record]] = {
    plain.PointRecord: PointRecord,
    plain.GateAdvice: GateAdvice,
    plain.GateClosure: GateClosure,
    plain.Confirmation: Confirmation,
}


@dataclass(frozen=True)
class Stamp:
    """When something happened, and the register entry that carries it."""

    at: datetime
    entry_seq: int
    late: bool = False  # it is entered some time after it happened

    def follows(self, moment: datetime) -> bool:
        """Whether it happened at or after that moment. Unless it is late it did, even if the clock has stepped back."""
        return not self.late or moment <= self.at


def lapse_all(station: Station) -> None:
    """Treat every record of the station as too old to count."""
    for model, part in ((PointRecord, "point"), (GateAdvice, "gate"), (GateClosure, "gate"), (Confirmation, "route")):
        model._default_manager.filter(**{f"{part}__station": station}).update(age_unknown=True)


def make(model: type[Record], stamp: Stamp, values: dict[str, Any], **identity: Any) -> None:
    """Make a record, in place of any earlier one with the same `identity`, such as the same point and train."""
    model._default_manager.filter(**identity).delete()
    model._default_manager.create(**identity, **values, at=stamp.at, entry_seq=stamp.entry_seq)


def _rows(found: Iterable[plain.Record]) -> Iterable[Any]:
    """The database rows of these records, as one queryset for each table."""
    keys: dict[type[Record], list[int]] = {}
    for record in found:
        keys.setdefault(_TABLES[type(record)], []).append(record.id)
    return (model._default_manager.filter(pk__in=some) for model, some in keys.items())


def end(found: Iterable[plain.Record], ending: Ending, stamp: Stamp) -> None:
    """End the records, except any that was made after the stamp's time."""
    for rows in _rows(record for record in found if not record.ended_at and stamp.follows(record.at)):
        rows.update(ending=ending, ended_at=stamp.at)


def end_entry(model: type[Record], ending: Ending, at: datetime, entry_seq: int, **identity: Any) -> None:
    """End the record that one entry made: because it is struck out, or was entered late and is already out of date."""
    model._default_manager.filter(**identity, entry_seq=entry_seq, ended_at=None).update(ending=ending, ended_at=at)


def forget_old(state: plain.State, station: str) -> None:
    """Delete records that ended long ago, except those that show a gate still shut or a point still clamped."""
    own: list[plain.Record] = [
        *(record for record in state.points if record.point.station == station),
        *(record for record in state.advices if record.gate.station == station),
        *(record for record in state.closures if record.gate.station == station),
        *(record for record in state.confirmations if record.route.side.station == station),
    ]
    still_so: list[plain.Record] = [*roads_closed(state, station), *clamps_on(state, station)]
    old = (record for record in own if record.ended_at and state.now - record.ended_at > _KEPT_AFTER_ENDING)
    for rows in _rows(record for record in old if record not in still_so):
        rows.delete()


def roads_closed(state: plain.State, station: str) -> list[plain.GateClosure]:
    """Each gate's first closure since it last opened."""
    shut = (each for each in state.closures if each.gate.station == station and each.ending != Ending.VOIDED)
    latest_first = sorted(shut, key=lambda each: each.at, reverse=True)
    earliest_by_gate = {each.gate: each for each in latest_first}
    return list(earliest_by_gate.values())


def clamps_on(state: plain.State, station: str) -> list[plain.PointRecord]:
    """Each point's last report, if that says clamped and nothing has disproved it."""
    own = (each for each in state.points if each.point.station == station)
    last = {each.point: each for each in sorted(own, key=lambda each: (each.at, each.entry_seq))}
    clamped = (each for each in last.values() if each.secured == Securing.CLAMPED and each.ending != Ending.VOIDED)
    return sorted(clamped, key=lambda each: each.point.code)


def record_point(state: plain.State, point: Point, train: str, stamp: Stamp, **report: str) -> None:
    """Record the point for this train. `report` has its `position`, how it is `secured`, and `by` whom.

    A point lies the same way for every train. So another train's record is voided if it has the other position, and is
    lowered if it says that the point is better secured.
    """
    here = (point.station.code, point.code)
    others = [each for each in state.points if (each.point.station, each.point.code) == here and each.train != train]
    end((each for each in others if each.position != report["position"]), Ending.VOIDED, stamp)
    strength = Securing.values.index  # they are listed from weakest to strongest
    stronger = (each for each in others if strength(each.secured) > strength(report["secured"]))
    for rows in _rows(each for each in stronger if stamp.follows(each.at)):
        rows.filter(ended_at=None).update(secured=report["secured"], weakened_at=stamp.at)
    make(PointRecord, stamp, report, point=point, train=train)


def of_gate(state: plain.State, gate: Gate) -> list[plain.Record]:
    """The gate's advices and closures, for every train."""
    return [
        *(each for each in state.advices if each.gate == gate),
        *(each for each in state.closures if each.gate == gate),
    ]


def open_gate(state: plain.State, gate: Gate, stamp: Stamp) -> None:
    """A gate that opens voids all its advices and closures. Used closures go, since they only showed it still shut."""
    for rows in _rows(each for each in state.closures if each.gate == gate and each.ending == Ending.USED):
        rows.delete()
    end(of_gate(state, gate), Ending.VOIDED, stamp)

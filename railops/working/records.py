"""Writing the records of points, gates and confirmations: making them, voiding them and using them up."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from railops.interlocking import state as plain
from railops.interlocking.layout import Gate
from railops.layout.models import Point, Station
from railops.vocabulary import Ending, Securing
from railops.working.models import Confirmation, GateAdvice, GateClosure, PointRecord, Record

_EXPLAINS_FOR = timedelta(hours=3)  # an ended record stays only to explain a refusal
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
    late: bool = False

    def follows(self, moment: datetime) -> bool:
        """What is happening now follows all that is on record, even if the clock has stepped back."""
        return not self.late or moment <= self.at


def lapse_all(station: Station) -> None:
    for model, part in ((PointRecord, "point"), (GateAdvice, "gate"), (GateClosure, "gate"), (Confirmation, "route")):
        model._default_manager.filter(**{f"{part}__station": station}).update(age_unknown=True)


def put(model: type[Record], stamp: Stamp, values: dict[str, Any], **identity: Any) -> None:
    """Make a record, in place of the train's earlier one."""
    model._default_manager.filter(**identity).delete()
    model._default_manager.create(**identity, **values, at=stamp.at, entry_seq=stamp.entry_seq)


def _rows(found: Iterable[plain.Record]) -> Iterable[Any]:
    keys: dict[type[Record], list[int]] = {}
    for record in found:
        keys.setdefault(_TABLES[type(record)], []).append(record.id)
    return (model._default_manager.filter(pk__in=some) for model, some in keys.items())


def end(found: Iterable[plain.Record], ending: Ending, stamp: Stamp) -> None:
    """A record of a later time than the stamp's is left standing."""
    for rows in _rows(record for record in found if not record.ended_at and stamp.follows(record.at)):
        rows.update(ending=ending, ended_at=stamp.at)


def end_entry(model: type[Record], ending: Ending, at: datetime, entry_seq: int, **identity: Any) -> None:
    """End what one entry recorded: it is struck out, or was entered late, after what would have ended it."""
    model._default_manager.filter(**identity, entry_seq=entry_seq, ended_at=None).update(ending=ending, ended_at=at)


def forget_old(state: plain.State, station: str) -> None:
    own: list[plain.Record] = [
        *(record for record in state.points if record.point.station == station),
        *(record for record in state.advices if record.gate.station == station),
        *(record for record in state.closures if record.gate.station == station),
        *(record for record in state.confirmations if record.route.side.station == station),
    ]
    still_so: list[plain.Record] = [*roads_closed(state, station), *clamps_on(state, station)]
    old = (record for record in own if record.ended_at and state.now - record.ended_at > _EXPLAINS_FOR)
    for rows in _rows(record for record in old if record not in still_so):
        rows.delete()


def roads_closed(state: plain.State, station: str) -> list[plain.GateClosure]:
    """Each gate's first closure since it last opened."""
    shut = (each for each in state.closures if each.gate.station == station and each.ending != Ending.VOIDED)
    return list({each.gate: each for each in sorted(shut, key=lambda each: each.at, reverse=True)}.values())


def clamps_on(state: plain.State, station: str) -> list[plain.PointRecord]:
    """Each point's last report, if that says clamped and nothing has disproved it."""
    own = (each for each in state.points if each.point.station == station)
    last = {each.point: each for each in sorted(own, key=lambda each: (each.at, each.entry_seq))}
    clamped = (each for each in last.values() if each.secured == Securing.CLAMPED and each.ending != Ending.VOIDED)
    return sorted(clamped, key=lambda each: each.point.code)


def record_point(state: plain.State, point: Point, train: str, stamp: Stamp, **report: str) -> None:
    """A point lies one way for every train, so this also cuts other trains' records down to size."""
    here = (point.station.code, point.code)
    others = [each for each in state.points if (each.point.station, each.point.code) == here and each.train != train]
    end((each for each in others if each.position != report["position"]), Ending.VOIDED, stamp)
    stronger = Securing.values[Securing.values.index(report["secured"]) + 1 :]
    for rows in _rows(each for each in others if each.secured in stronger and stamp.follows(each.at)):
        rows.filter(ended_at=None).update(secured=report["secured"], weakened_at=stamp.at)
    put(PointRecord, stamp, report, point=point, train=train)


def of_gate(state: plain.State, gate: Gate) -> list[plain.Record]:
    return [
        *(each for each in state.advices if each.gate == gate),
        *(each for each in state.closures if each.gate == gate),
    ]


def open_gate(state: plain.State, gate: Gate, stamp: Stamp) -> None:
    """A gate that opens voids every advice and closure."""
    for rows in _rows(each for each in state.closures if each.gate == gate and each.ending == Ending.USED):
        rows.delete()
    end(of_gate(state, gate), Ending.VOIDED, stamp)

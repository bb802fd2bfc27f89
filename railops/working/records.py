"""Records of points, gates and confirmations: how they are made, lapse, are voided and are used up."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, TypeVar

from django.db.models import QuerySet

from railops import clock
from railops.layout.models import Gate, Point, Route, Station
from railops.reasons import Reason
from railops.working.models import (
    Confirmation,
    Ending,
    GateAdvice,
    GateClosure,
    GateHold,
    Hold,
    PointRecord,
    Record,
    Securing,
)

R = TypeVar("R", bound=Record)

NO_RECORD = "there is no record for this train"
# An ended record stays only to explain a refusal.
_EXPLAINS_FOR = timedelta(days=1)


@dataclass(frozen=True)
class Stamp:
    """When a record is made, and the register entry that carries it."""

    at: datetime
    entry_seq: int


def strength(securing: str) -> int:
    return Securing.values.index(securing)


def why_not(record: Record | None, station: Station, now: datetime | None) -> str:
    """Why a record does not count, or "" if it does. With `now` as None its age is left aside."""
    if record is None:
        return NO_RECORD
    made = f"the record of {clock.hhmm(record.at)}"
    if record.ended_at:
        ended = "voided by a later record" if record.ending == Ending.VOIDED else "used up by a movement"
        return f"{made} was {ended} at {clock.hhmm(record.ended_at)}"
    if now and now - record.at > timedelta(minutes=station.record_lapse_minutes):
        return f"{made} has lapsed, being over {station.record_lapse_minutes} minutes old"
    return f"{made} has lapsed, because the clock stepped back" if now and record.age_unknown else ""


def lapse_all(station: Station) -> None:
    for model, part in ((PointRecord, "point"), (GateAdvice, "gate"), (GateClosure, "gate"), (Confirmation, "route")):
        model._default_manager.filter(**{f"{part}__station": station}).update(age_unknown=True)


def put(model: type[R], stamp: Stamp, values: dict[str, Any], **identity: Any) -> None:
    """Make a record, in place of the train's earlier one."""
    model._default_manager.filter(**identity).delete()
    model._default_manager.create(**identity, **values, at=stamp.at, entry_seq=stamp.entry_seq)


def end(records: QuerySet[R], ending: Ending, at: datetime) -> None:
    records.filter(ended_at__lt=at - _EXPLAINS_FOR).delete()
    records.filter(ended_at=None).update(ending=ending, ended_at=at)


def record_point(point: Point, train: str, position: str, secured: str, by: str, stamp: Stamp) -> None:
    """A point lies one way for every train, so this also cuts other trains' records down to size."""
    others = PointRecord.objects.filter(point=point).exclude(train=train)
    end(others.exclude(position=position), Ending.VOIDED, stamp.at)
    stronger = Securing.values[strength(secured) + 1 :]
    others.filter(ended_at=None, secured__in=stronger).update(secured=secured, weakened_at=stamp.at)
    put(PointRecord, stamp, {"position": position, "secured": secured, "by": by}, point=point, train=train)


def end_gate_records(gates: Collection[Gate], ending: Ending, at: datetime, **only: str) -> None:
    end(GateAdvice.objects.filter(gate__in=gates, **only), ending, at)
    end(GateClosure.objects.filter(gate__in=gates, **only), ending, at)


def open_gate(gate: Gate, at: datetime) -> None:
    """A gate that opens voids every advice and closure."""
    GateClosure.objects.filter(gate=gate, ending=Ending.USED).delete()
    end_gate_records([gate], Ending.VOIDED, at)


def gate_not_shut(gate: Gate, train: str, now: datetime | None, rule: str) -> list[Reason]:
    closure = GateClosure.objects.filter(gate=gate, train=train).first()
    return closure_missing(gate, closure, now, rule)


def next_at_gate(gate: Gate, train: str) -> str:
    """The action that would bring the gate nearer to being shut for the train."""
    advice = GateAdvice.objects.filter(gate=gate, train=train).first()
    return "advise_gate" if why_not(advice, gate.station, clock.now()) else "gate_closed"


def closure_missing(gate: Gate, closure: GateClosure | None, now: datetime | None, rule: str) -> list[Reason]:
    if why := why_not(closure, gate.station, now):
        worked_from = f", which reports to {gate.station}," if gate.section_id else ""
        return [Reason("gate_pn_missing", f"Gate {gate}{worked_from} is not shut under PN: {why}", rule, gate.code)]
    return []


def use_up_gates(gates: Collection[Gate], train: str, at: datetime) -> None:
    """Spare any gate that the train still has to cross, under line clear or an authority."""
    needed = {
        *GateHold.objects.filter(gate__in=gates, passage__train=train).values_list("gate", flat=True),
        *Hold.objects.filter(gate__in=gates, authority__train=train).values_list("gate", flat=True),
    }
    end_gate_records([gate for gate in gates if gate.pk not in needed], Ending.USED, at, train=train)


def use_up(station: Station, train: str, routes: Collection[Route], at: datetime) -> None:
    """End the train's records on `routes`, except those that another live authority of its rests on."""
    holds = Hold.objects.filter(authority__station=station, authority__train=train)
    points = {setting.point_id for route in routes for setting in route.settings.all()}
    held_points = holds.exclude(point=None).values("point")
    end(
        PointRecord.objects.filter(train=train, point__in=points).exclude(point__in=held_points),
        Ending.USED,
        at,
    )
    confirmations = Confirmation.objects.filter(train=train, route__in=routes)
    end(confirmations.exclude(route__line__in=holds.exclude(line=None).values("line")), Ending.USED, at)
    use_up_gates({gate for route in routes for gate in route.gates.all()}, train, at)

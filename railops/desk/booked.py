"""The timetable's calls at a station, each with where its train comes from."""

from datetime import time
from functools import lru_cache
from typing import Any, NamedTuple

from django.db.models import Count, Max, QuerySet

from railops.layout.yard import Side, Yard
from railops.prepared import prepared
from railops.timetable.models import Call


class Booked(NamedTuple):
    train: str
    name: str
    time: time
    days: str
    side: Side | None  # where it comes from, if that is known
    ends_here: bool
    box: str  # the form of the desk that first needs its number


def _calls_around(yard: Yard) -> QuerySet[Call]:
    return Call.objects.filter(station__in=[yard.station.pk, *(side.neighbour.pk for side in yard.sides)])


@prepared
def _versions(yard: Yard) -> QuerySet[Call, Any]:
    """An import adds and removes calls, but changes none and never uses a key twice."""
    return _calls_around(yard).values_list("station").annotate(Count("pk"), Max("pk")).order_by("station")


def booked_calls(yard: Yard) -> list[Booked]:
    return _booked_calls(yard, *_versions(yard))


@lru_cache(maxsize=256)
def _booked_calls(yard: Yard, *_: object) -> list[Booked]:
    runs: dict[int, list[Call]] = {}
    for call in _calls_around(yard).select_related("train"):
        runs.setdefault(call.train_id, []).append(call)
    here = ((call, run) for run in runs.values() for call in run if call.station_id == yard.station.pk)
    return [_booked(yard, call, run, at) for call, run in here if (at := call.arrival or call.departure)]


def _booked(yard: Yard, call: Call, run: list[Call], at: time) -> Booked:
    near = {side.neighbour.pk: side for side in reversed([*yard.sides])}
    comes_in = bool(call.arrival or call.passes)
    before = [other for other in run if other.sequence < call.sequence]
    after = {other.station_id for other in run if other.sequence > call.sequence} & near.keys()
    side = near.get(max(before, key=lambda other: other.sequence).station_id) if before else None
    if not side and comes_in and len(others := near.keys() - after) == 1:
        side = near[others.pop()]
    on_paper = [each for each in ([side] if side else yard.sides) if each.on_paper and comes_in]
    box = f"give-{on_paper[0]}" if len(on_paper) == 1 else "picker"
    if not comes_in and len(after) == 1:
        box = f"ask-{near[after.pop()]}"
    return Booked(call.train.number, call.train.name, at, call.days, side, call.departure is None, box)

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
    form_id: str  # of the form on the desk that first needs its number


def _calls_around(yard: Yard) -> QuerySet[Call]:
    return Call.objects.filter(station__in=[yard.station.pk, *(side.neighbour.pk for side in yard.sides)])


@prepared
def _timetable_versions(yard: Yard) -> QuerySet[Call, Any]:
    """Each station's count of calls and highest key. An import never edits a call or reuses a key, so it shows here."""
    return _calls_around(yard).values_list("station").annotate(Count("pk"), Max("pk")).order_by("station")


def booked_calls(yard: Yard) -> list[Booked]:
    return _booked_calls(yard, *_timetable_versions(yard))


@lru_cache(maxsize=256)
def _booked_calls(yard: Yard, *_versions: object) -> list[Booked]:
    """The versions serve only as the cache's key."""
    runs: dict[int, list[Call]] = {}
    for call in _calls_around(yard).select_related("train"):
        runs.setdefault(call.train_id, []).append(call)
    here = ((call, run) for run in runs.values() for call in run if call.station_id == yard.station.pk)
    return [_booked(yard, call, run, at) for call, run in here if (at := call.arrival or call.departure)]


def _booked(yard: Yard, call: Call, run: list[Call], at: time) -> Booked:
    """`run` is the train's calls here and at the neighbours."""
    side_of = {side.neighbour.pk: side for side in reversed([*yard.sides])}  # a neighbour's first side
    comes_in = bool(call.arrival or call.passes)
    earlier = [other for other in run if other.sequence < call.sequence]
    goes_to = {other.station_id for other in run if other.sequence > call.sequence} & side_of.keys()
    comes_from = side_of.get(max(earlier, key=lambda other: other.sequence).station_id) if earlier else None
    if not comes_from and comes_in and len(other_neighbours := side_of.keys() - goes_to) == 1:
        comes_from = side_of[other_neighbours.pop()]
    may_come_from = [comes_from] if comes_from else yard.sides
    on_paper = [side for side in may_come_from if side.on_paper]
    if comes_in and len(on_paper) == 1:
        form_id = f"give-{on_paper[0]}"
    elif not comes_in and len(goes_to) == 1:
        form_id = f"ask-{side_of[goes_to.pop()]}"
    else:
        form_id = "picker"
    return Booked(
        train=call.train.number,
        name=call.train.name,
        time=at,
        days=call.days,
        side=comes_from,
        ends_here=call.departure is None,
        form_id=form_id,
    )

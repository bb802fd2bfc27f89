"""Storing and listing the calls at our stations."""

from datetime import time

from django.db import transaction
from django.db.models.functions import Coalesce

from railops.layout.models import Station
from railops.timetable.models import Call, Train
from railops.timetable.stops import Timetable

_BATCH = 500


@transaction.atomic
def store_timetable(timetable: Timetable, *, replace: bool = False) -> tuple[int, int]:
    """Each train in the file replaces its earlier self. Returns how many trains and calls were stored."""
    stale = [pk for pk, number in Train.objects.values_list("pk", "number") if replace or number in timetable.spans]
    for start in range(0, len(stale), _BATCH):
        Train.objects.filter(pk__in=stale[start : start + _BATCH]).delete()
    stations = {station.code: station for station in Station.objects.all()}
    trains = {stop.train: Train(number=stop.train, name=stop.name) for stop in timetable.stops}
    Train.objects.bulk_create(trains.values(), _BATCH)
    # The 2015 file repeats some stops.
    stops = {(stop.train, stop.station, stop.arrival, stop.departure, stop.days): stop for stop in timetable.stops}
    calls = [
        Call(
            train=trains[stop.train],
            station=stations[stop.station],
            sequence=stop.sequence,
            arrival=stop.arrival,
            departure=stop.departure,
            passes=stop.passes,
            days=stop.days,
        )
        for stop in stops.values()
    ]
    Call.objects.bulk_create(calls, _BATCH)
    return len(trains), len(calls)


def calls_at(station: Station, starting: time = time.min) -> list[Call]:
    """The day's calls in order of time, beginning at `starting` and running on across midnight."""
    calls = station.calls.select_related("train").order_by(Coalesce("arrival", "departure"), "train__number")
    return sorted(calls, key=lambda call: (call.arrival or call.departure or time.min) < starting)

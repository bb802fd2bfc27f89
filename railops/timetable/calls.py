"""Storing and listing the calls at our stations."""

from datetime import time

from django.db.models import Count
from django.db.models.functions import Coalesce

from railops.database import in_short_turns
from railops.layout.models import Station
from railops.timetable.models import Call, Train
from railops.timetable.stops import Stop, Timetable


def store_timetable(timetable: Timetable, *, replace: bool = False) -> tuple[int, int]:
    """Returns how many trains and calls were stored.

    Each train in the file is replaced whole, in one transaction. With `replace`, those that the file lacks are dropped.
    """
    stations = dict(Station.objects.values_list("code", "pk"))
    # The Ministry's file of 2015 repeats some stops.
    stops = {(stop.train, stop.station, stop.arrival, stop.departure, stop.days): stop for stop in timetable.stops}
    names = {stop.train: stop.name for stop in timetable.stops}
    runs: dict[str, list[Stop]] = {}
    for stop in stops.values():
        runs.setdefault(stop.train, []).append(stop)
    calls_before = dict(Train.objects.annotate(count=Count("calls")).values_list("number", "count"))
    dropped = [number for number in calls_before if number not in runs and (replace or number in timetable.spans)]

    def write(numbers: list[str]) -> None:
        Train.objects.filter(number__in=numbers).delete()
        trains = Train.objects.bulk_create(
            Train(number=number, name=names[number]) for number in numbers if number in runs
        )
        Call.objects.bulk_create(_call(train, stop, stations) for train in trains for stop in runs[train.number])

    def rows_touched(number: str) -> int:
        return 1 + max(len(runs.get(number, ())), calls_before.get(number, 0))

    in_short_turns([*runs, *dropped], write, weight=rows_touched)
    return len(runs), len(stops)


def _call(train: Train, stop: Stop, stations: dict[str, int]) -> Call:
    return Call(
        train=train,
        station_id=stations[stop.station],
        sequence=stop.sequence,
        arrival=stop.arrival,
        departure=stop.departure,
        passes=stop.passes,
        days=stop.days,
    )


def calls_at(station: Station, starting: time = time.min) -> list[Call]:
    """The day's calls in order of time, beginning at `starting` and running on across midnight."""
    calls = station.calls.select_related("train").order_by(Coalesce("arrival", "departure"), "train__number")
    return sorted(calls, key=lambda call: (call.arrival or call.departure or time.min) < starting)

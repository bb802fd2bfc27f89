"""Reading a timetable: a grid, or the shape that the Ministry of Railways publishes, with one row for each stop."""

from collections import defaultdict
from collections.abc import Callable, Collection
from datetime import time
from operator import itemgetter
from pathlib import Path

from railops import words
from railops.files.table import Table, open_table
from railops.messages import msg
from railops.timetable import days, grid
from railops.timetable.cells import PADDING, code_in, sequence_in, station_in, train_in
from railops.timetable.stops import Span, Stop, Timetable
from railops.timetable.times import TimeReader

_HEADINGS = {
    "train_number": {"trainno", "trainnumber", "trainnum", "train"},
    "train_name": {"trainname", "name"},
    "sequence": {"seq", "islno", "sequence", "seqno"},
    "station_code": {"stationcode", "stncode"},
    "arrival_time": {"arrivaltime", "arrival", "arr"},
    "departure_time": {"departuretime", "departure", "dep"},
    "destination": {"destinationstation", "destinationstationcode"},
    "days": days.TITLES,
}
_REQUIRED = ("train_number", "sequence", "station_code", "arrival_time", "departure_time")
_MIDNIGHT = time(0, 0)


def read_timetable(
    path: Path, stations: Collection[str], name: str = "", progress: Callable[[int], None] = lambda _: None
) -> Timetable:
    """Check every row, and keep the stops at `stations`. Raises BadFile."""

    def read(times: TimeReader) -> Timetable:
        with open_table(
            path, _HEADINGS, _REQUIRED, name, heads_a_grid=grid.heads_a_grid, refuse_spoilt_cells=False
        ) as table:
            if table.columns:
                return _read_rows(table, stations, times, progress)
            return grid.read_grid(table, stations, times, name or str(path))

    first_reader = TimeReader()
    found = read(first_reader)
    if first_reader.met_a_doubtful_time and first_reader.seen:
        return read(TimeReader(styles=first_reader.seen))
    return found


def _read_rows(
    table: Table, stations: Collection[str], times: TimeReader, progress: Callable[[int], None]
) -> Timetable:
    found, time_in = Timetable(), times.time_in
    required = itemgetter(*(table.columns[column] for column in _REQUIRED))
    width = max(table.columns[column] for column in _REQUIRED) + 1
    has_days = "days" in table.columns
    running_days: dict[str, str] = {}  # the days on which each train starts
    due_times: dict[str, dict[int, time]] = defaultdict(dict)  # by train and sequence, to tell when it passes midnight

    def optional(cells: list[str], column: str) -> str:
        index = table.columns.get(column, len(cells))
        return words.tidy(cells[index].strip(PADDING)) if index < len(cells) else ""

    for line, cells in table.rows:
        plainly_data = cells and cells[0].isdecimal()  # nearly always, and worth the short cut
        if not plainly_data and (not "".join(cells).strip(PADDING) or cells == table.header):
            continue
        found.rows += 1
        if not found.rows % 1000:
            progress(found.rows)
        try:
            if len(cells) < width:
                raise ValueError(msg("has {found} of the {wanted} columns", found=len(cells), wanted=len(table.header)))
            number, order, code, arrives, departs = required(cells)
            train, sequence, station = train_in(number), sequence_in(order), station_in(code)
            arrival, departure = time_in(arrives, "arrival"), time_in(departs, "departure")
            if station in stations:
                stop = Stop(train=train, station=station, sequence=sequence, arrival=arrival, departure=departure)
                stop.is_destination = code_in(optional(cells, "destination")) == station
                stop.name = found.name_of(train, optional(cells, "train_name"), line)
                found.stops.append(stop)
        except ValueError as error:
            found.skip(line, str(error))
            continue
        if has_days:
            due_times[train][sequence] = (departure if sequence <= 1 else arrival) or departure or arrival or _MIDNIGHT
            if train not in running_days and (written := optional(cells, "days")):
                running_days[train] = found.days_of(train, written, line)
        if (span := found.spans.get(train)) is None:
            found.spans[train] = Span(first=sequence, last=sequence)
        elif sequence > span.last:
            span.last = sequence
        elif sequence < span.first:
            span.first = sequence
    for stop in found.stops:
        _drop_placeholders(stop, found.spans[stop.train])
        if stop.train in running_days:
            so_far = (at for sequence, at in sorted(due_times[stop.train].items()) if sequence <= stop.sequence)
            stop.days = days.later(running_days[stop.train], days.midnights_passed(so_far)[-1])
    return found


def _drop_placeholders(stop: Stop, span: Span) -> None:
    """00:00 means "none" as the arrival at the origin, or the departure from the terminus. Elsewhere it is midnight."""
    has_the_whole_run = span.first <= 1
    is_origin = has_the_whole_run and stop.sequence == span.first
    is_terminus = stop.sequence == span.last and (stop.is_destination or (has_the_whole_run and span.last > span.first))
    if is_origin and stop.arrival == _MIDNIGHT:
        stop.arrival = None
    if is_terminus and stop.departure == _MIDNIGHT:
        stop.departure = None

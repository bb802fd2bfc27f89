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
from railops.timetable.stops import Stop, Timetable
from railops.timetable.times import Times

_HEADINGS = {
    msg("train number"): {"trainno", "trainnumber", "trainnum", "train"},
    msg("train name"): {"trainname", "name"},
    "sequence": {"seq", "islno", "sequence", "seqno"},
    msg("station code"): {"stationcode", "stncode"},
    msg("arrival time"): {"arrivaltime", "arrival", "arr"},
    msg("departure time"): {"departuretime", "departure", "dep"},
    "destination": {"destinationstation", "destinationstationcode"},
    "days": days.TITLES,
}
_REQUIRED = (msg("train number"), "sequence", msg("station code"), msg("arrival time"), msg("departure time"))
_MIDNIGHT = time(0, 0)


def read_timetable(
    path: Path, stations: Collection[str], name: str = "", progress: Callable[[int], None] = lambda _: None
) -> Timetable:
    """Check every row, and keep the stops at `stations`. Raises BadFile."""

    def read(times: Times) -> Timetable:
        with open_table(
            path, _HEADINGS, _REQUIRED, name, heads_a_grid=grid.heads_a_grid, refuse_spoilt_cells=False
        ) as table:
            if table.columns:
                return _read_rows(table, stations, times, progress)
            return grid.read_grid(table, stations, times, name or str(path))

    found = read(times := Times())
    return read(Times(times.seen)) if times.doubted and times.seen else found


def _read_rows(table: Table, stations: Collection[str], times: Times, progress: Callable[[int], None]) -> Timetable:
    found, time_in = Timetable(), times.time_in
    required = itemgetter(*(table.columns[column] for column in _REQUIRED))
    width = max(table.columns[column] for column in _REQUIRED) + 1
    runs: dict[str, dict[int, time]] | None = defaultdict(dict) if "days" in table.columns else None
    running: dict[str, str] = {}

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
                raise ValueError(
                    msg("has {count} of the {count_2} columns", count=len(cells), count_2=len(table.header))
                )
            number, order, code, arrives, departs = required(cells)
            train, sequence, station = train_in(number), sequence_in(order), station_in(code)
            arrival, departure = time_in(arrives, "arrival"), time_in(departs, "departure")
            if station in stations:
                ends_here = code_in(optional(cells, "destination")) == station
                title = found.name_of(train, optional(cells, msg("train name")), line)
                found.stops.append(Stop(train, title, station, sequence, arrival, departure, ends_here))
        except ValueError as error:
            found.skip(line, str(error))
            continue
        if runs is not None:
            runs[train][sequence] = (departure if sequence <= 1 else arrival) or departure or arrival or _MIDNIGHT
            if train not in running and (written := optional(cells, "days")):
                running[train] = found.days_of(train, written, line)
        if (span := found.spans.get(train)) is None:
            found.spans[train] = [sequence, sequence]
        elif sequence > span[1]:
            span[1] = sequence
        elif sequence < span[0]:
            span[0] = sequence
    for stop in found.stops:
        _drop_placeholders(stop, *found.spans[stop.train])
        if runs and stop.train in running:
            so_far = (at for sequence, at in sorted(runs[stop.train].items()) if sequence <= stop.sequence)
            stop.days = days.later(running[stop.train], days.midnights_passed(so_far)[-1])
    return found


def _drop_placeholders(stop: Stop, first: int, last: int) -> None:
    """00:00 stands for "none" before the origin and after the terminus. Anywhere else it is midnight."""
    whole_run = first <= 1
    if whole_run and stop.sequence == first and stop.arrival == _MIDNIGHT:
        stop.arrival = None
    terminus = stop.sequence == last and (stop.destination or (whole_run and last > first))
    if terminus and stop.departure == _MIDNIGHT:
        stop.departure = None

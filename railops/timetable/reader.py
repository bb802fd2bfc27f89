"""Reading a timetable in the shape that the Ministry of Railways publishes: one row for each stop."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from datetime import time
from functools import lru_cache
from operator import itemgetter
from pathlib import Path

from railops import clock, words
from railops.files.table import open_table

SKIPPED_LISTED = 200

_HEADINGS = {
    "train number": {"trainno", "trainnumber", "trainnum", "train"},
    "train name": {"trainname", "name"},
    "sequence": {"seq", "islno", "sequence", "seqno"},
    "station code": {"stationcode", "stncode"},
    "arrival time": {"arrivaltime", "arrival", "arr"},
    "departure time": {"departuretime", "departure", "dep"},
    "destination": {"destinationstation", "destinationstationcode"},
}
_REQUIRED = ("train number", "sequence", "station code", "arrival time", "departure time")
_PADDING = " \t'\u00a0\u200b\ufeff\x1a"
_MIDNIGHT = time(0, 0)


@dataclass
class Stop:
    train: str
    name: str
    station: str
    sequence: int
    arrival: time | None
    departure: time | None
    destination: bool


@dataclass
class Timetable:
    rows: int = 0
    stops: list[Stop] = field(default_factory=list)
    spans: dict[str, list[int]] = field(default_factory=dict)  # train -> first and last sequence
    skipped: int = 0
    why_skipped: list[tuple[int, str]] = field(default_factory=list)  # the first SKIPPED_LISTED

    def skip(self, line: int, why: str) -> None:
        self.skipped += 1
        if self.skipped <= SKIPPED_LISTED:
            self.why_skipped.append((line, why))


def read_timetable(
    path: Path, stations: Collection[str], name: str = "", progress: Callable[[int], None] = lambda _: None
) -> Timetable:
    """Check every row, and keep the stops at `stations`. Raises BadFile."""
    found = Timetable()
    with open_table(path, _HEADINGS, _REQUIRED, name) as table:
        required = itemgetter(*(table.columns[column] for column in _REQUIRED))
        width = max(table.columns[column] for column in _REQUIRED) + 1

        def optional(cells: list[str], column: str) -> str:
            index = table.columns.get(column, len(cells))
            return words.tidy(cells[index].strip(_PADDING)) if index < len(cells) else ""

        for line, cells in table.rows:
            if not "".join(cells).strip(_PADDING) or cells == table.header:
                continue
            found.rows += 1
            if not found.rows % 1000:
                progress(found.rows)
            try:
                if len(cells) < width:
                    raise ValueError(f"has {len(cells)} of the {len(table.header)} columns")
                number, order, code, arrives, departs = required(cells)
                train, sequence, station = _train(number), _sequence(order), _station(code)
                times = _time(arrives, "arrival"), _time(departs, "departure")
                if station in stations:
                    ends_here = optional(cells, "destination").upper() == station
                    title = optional(cells, "train name")[:200]
                    found.stops.append(Stop(train, title, station, sequence, *times, ends_here))
            except ValueError as error:
                found.skip(line, str(error))
                continue
            if (span := found.spans.get(train)) is None:
                found.spans[train] = [sequence, sequence]
            elif sequence > span[1]:
                span[1] = sequence
            elif sequence < span[0]:
                span[0] = sequence
    for stop in found.stops:
        _drop_placeholders(stop, *found.spans[stop.train])
    return found


def _drop_placeholders(stop: Stop, first: int, last: int) -> None:
    """00:00 stands for "none" before the origin and after the terminus. Anywhere else it is midnight."""
    whole_run = first <= 1
    if whole_run and stop.sequence == first and stop.arrival == _MIDNIGHT:
        stop.arrival = None
    terminus = stop.sequence == last and (stop.destination or (whole_run and last > first))
    if terminus and stop.departure == _MIDNIGHT:
        stop.departure = None


def _bare(cell: str) -> str:
    """Without padding, quotes, or the `.0` that a spreadsheet adds to a whole number."""
    return words.ascii_digits(cell.strip(_PADDING)).removesuffix(".0")


@lru_cache(maxsize=256)
def _train(cell: str) -> str:
    text = _bare(cell)
    if not re.search(r"\d", text) or len(text) > words.TRAIN_LENGTH:
        raise ValueError(f"'{text[:30]}' is not a train number")
    return words.train_number(text)


@lru_cache(maxsize=1024)
def _sequence(cell: str) -> int:
    text = _bare(cell)
    if not text.isdecimal() or len(text) > 6:
        raise ValueError(f"the sequence '{text[:30]}' is not a whole number")
    return int(text)


@lru_cache(maxsize=16384)
def _station(cell: str) -> str:
    if not (code := words.key(cell.strip(_PADDING))):
        raise ValueError("the station code is empty")
    return code


@lru_cache(maxsize=4096)
def _time(cell: str, what: str) -> time | None:
    text = cell.strip(_PADDING)
    if not text.strip("-"):
        return None
    if (found := clock.time_of_day(text)) is not None:
        return found
    raise ValueError(f"the {what} time '{text[:30]}' is not a time")

"""Reading a working timetable: stations down the side, trains across, and an Arr and a Dep row for each station."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from datetime import time
from functools import cached_property, lru_cache
from itertools import chain, pairwise

from railops import words
from railops.files.cells import Rows, how_spoilt, without_text_formula
from railops.files.table import Table
from railops.files.text import BadFile
from railops.messages import msg
from railops.timetable import days
from railops.timetable.cells import PADDING, code_in, plain_number, train_in
from railops.timetable.stops import Span, Stop, Timetable
from railops.timetable.times import TITLES, TimeReader

TRAINS_ACROSS = 500  # fewer than the columns that are read of a workbook
_CORNER_TITLES = {
    "station",
    "stations",
    "stn",
    "stationcode",
    "stncode",
    "code",
    "train",
    "trains",
    "trainno",
    "trainnumber",
}
_NAME_TITLES = {"name", "trainname"}
_EVENTS = {
    **dict.fromkeys(("a", "arr", "arrival", "arrive", "arrives"), "arrival"),
    **dict.fromkeys(("d", "dep", "dept", "departure", "depart", "departs"), "departure"),
}
_TRAIN = re.compile(r"\d{3,5}[A-Za-z]?")
_ALLOWANCE = re.compile(r"[A-Za-z]{1,3}[ .:-]*\d{1,2}|[(\[]\d{1,2}[)\]]")  # minutes in hand, such as T 4
_FOOTNOTE_MARKS = "*#+ "
_BARE_MINUTES = re.compile(r"\d\d?")


@dataclass
class _StationRows:
    """One station's arrival row and departure row. Each has its line number and its cells."""

    station: str = ""
    rows: dict[str, tuple[int, list[str]]] = field(default_factory=dict)  # by event


@dataclass
class _Page:
    """One heading row of train numbers, and all that stands under it."""

    header: list[str]
    stations: list[_StationRows] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    days: list[str] = field(default_factory=list)
    names_line: int = 0
    days_line: int = 0

    @cached_property
    def margin(self) -> int:
        return _margin(self.header)


def heads_a_grid(cells: list[str]) -> bool:
    """Whether this row has a title such as "Station", and then train numbers."""
    margin = _margin(cells)
    return 0 < margin < len(cells) and any(_title(cell) in _CORNER_TITLES for cell in cells[:margin])


def _margin(header: list[str]) -> int:
    """How many columns come before the first train's."""
    for column, cell in enumerate(map(_text, header)):
        if _TRAIN.fullmatch(plain_number(cell)) or how_spoilt(cell):
            return column
    return len(header)


@lru_cache(maxsize=4096)
def _text(cell: str) -> str:
    """A half minute is dropped, and letters of another width become ordinary ones."""
    plain = unicodedata.normalize("NFKC", words.printable(cell).replace("\u00bd", ""))
    return words.ascii_digits(words.tidy(without_text_formula(plain.strip(PADDING))))


def _title(cell: str) -> str:
    return re.sub(r"[\W_]", "", _text(cell)).lower()


def _cell(cells: list[str], column: int) -> str:
    return _text(cells[column]) if column < len(cells) else ""


def read_grid(table: Table, stations: Collection[str], times: TimeReader, name: str) -> Timetable:
    """Every page of every sheet. Raises BadFile."""
    found = Timetable()
    later_sheets = ((header, rows) for header, rows in table.later_headers if heads_a_grid(header))
    for header, rows in chain([(table.header, table.rows)], later_sheets):
        for page in _pages(header, rows, stations, found):
            if any(map(_text, page.header[page.margin + TRAINS_ACROSS :])):
                fault = msg("{file}: has more than {limit} trains across; put the rest under a new heading row")
                raise BadFile(fault.filled(file=name, limit=TRAINS_ACROSS))
            for column in range(page.margin, len(page.header)):
                _read_train(page, column, stations=stations, times=times, found=found)
    return found


def _pages(header: list[str], rows: Rows, stations: Collection[str], found: Timetable) -> Iterator[_Page]:
    page = _Page(header)
    for line, cells in rows:
        margin = [_text(cell) for cell in cells[: page.margin]]
        titles = [_title(cell) for cell in margin]
        event = next((_EVENTS[title] for title in reversed(titles) if title in _EVENTS), "")
        ours = _our_station(margin, stations)
        if heads_a_grid(cells):
            yield page
            page = _Page(cells)
        elif _NAME_TITLES.intersection(titles):
            page.names_line, page.names = line, cells
        elif days.TITLES.intersection(titles):
            page.days_line, page.days = line, cells
        elif event or ours:
            found.rows += 1
            if not ours and (spoilt := next(filter(None, map(how_spoilt, margin)), "")):
                found.skip(line, msg("the station {is_spoilt}", is_spoilt=spoilt))
            station = ours or next((cell for cell in margin if _title(cell) not in ("", *_EVENTS)), "")
            event = event or "departure"
            _rows_for(page, station, event).rows[event] = line, cells
    yield page


def _our_station(margin: list[str], stations: Collection[str]) -> str:
    """The code of one of our stations, alone in its cell or in brackets after the name."""
    codes = (code_in(code) for cell in margin for code in (cell, *re.findall(r"\((\w+)\)", cell)))
    return next((code for code in codes if code in stations), "")


def _rows_for(page: _Page, station: str, event: str) -> _StationRows:
    """The station that this row belongs to: the last, or a new one. It may be named on either row, or on both."""
    last = page.stations[-1] if page.stations else None
    if not last or event in last.rows or (station and last.station not in ("", station)):
        page.stations.append(last := _StationRows())
    last.station = last.station or station
    return last


def _read_train(page: _Page, column: int, *, stations: Collection[str], times: TimeReader, found: Timetable) -> None:
    heading = _cell(page.header, column)
    # A column with no train number is empty, or repeats the stations at the right of the page.
    if not (page.stations and (re.search(r"\d", heading) or how_spoilt(heading))):
        return
    try:
        train = train_in(heading[: words.TRAIN_LENGTH])
    except ValueError as error:
        first_line = min(line for line, _ in page.stations[0].rows.values())
        found.skip(first_line, msg("all of column {column}: {fault}", column=column + 1, fault=error))
        return
    down_the_page = (_stop(train, rows, column, times=times, found=found) for rows in page.stations)
    stops = _in_order_of_travel([stop for stop in down_the_page if stop])
    if not stops:
        return
    running = found.days_of(train, _cell(page.days, column), page.days_line)
    name = found.name_of(train, _cell(page.names, column), page.names_line)
    span = found.spans.setdefault(train, Span(first=1, last=0))
    for stop, midnights in zip(stops, days.midnights_passed(stop.due for stop in stops), strict=True):
        span.last += 1
        stop.sequence, stop.name, stop.days = span.last, name, days.later(running, midnights)
        if stop.station in stations:
            found.stops.append(stop)


def _stop(train: str, rows: _StationRows, column: int, *, times: TimeReader, found: Timetable) -> Stop | None:
    """None if the train has no time here. Words such as `via`, and allowances, are passed over as notes."""
    due: dict[str, time | None] = {}
    starts_here = False
    for event, (line, cells) in rows.rows.items():
        text = _cell(cells, column)
        starts_here |= _title(text).startswith(("orig", "start"))
        try:
            if _BARE_MINUTES.fullmatch(text):
                fault = msg("the {cell} '{text}' may be an allowance: write a time as HH:MM")
                raise ValueError(fault.filled(cell=TITLES[event], text=text))
            if spoilt := how_spoilt(text):
                raise ValueError(msg("the {cell} {is_spoilt}", cell=TITLES[event], is_spoilt=spoilt))
            if re.search(r"\d", text) and not _ALLOWANCE.fullmatch(text):
                due[event] = times.time_in(text.rstrip(_FOOTNOTE_MARKS), event)
        except ValueError as error:
            found.skip(line, msg("train {train}: {fault}", train=train, fault=error))
    if not due:
        return None
    return Stop(
        train=train,
        station=rows.station,
        arrival=due.get("arrival"),
        departure=due.get("departure"),
        passes="arrival" not in due and not starts_here,
    )


def _in_order_of_travel(stops: list[Stop]) -> list[Stop]:
    """A column may be read downwards or upwards. The right way is the one that takes less time."""

    def minutes(order: list[Stop]) -> int:
        of_day = (stop.due.hour * 60 + stop.due.minute for stop in order)
        return sum((after - before) % (24 * 60) for before, after in pairwise(of_day))

    return min(stops, stops[::-1], key=minutes)

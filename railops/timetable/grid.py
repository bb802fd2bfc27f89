"""Reading a working timetable: stations down the side, trains across, and an Arr and a Dep row for each station."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from datetime import time
from functools import cached_property, lru_cache
from itertools import chain, pairwise

from railops import words
from railops.files.cells import how_spoilt, without_text_formula
from railops.files.table import Table
from railops.files.text import BadFile
from railops.messages import msg
from railops.timetable import days
from railops.timetable.cells import PADDING, code_in, figures, train_in
from railops.timetable.stops import Stop, Timetable
from railops.timetable.times import Times

TRAINS_ACROSS = 500  # fewer than the columns that are read of a workbook
_CORNER = {"station", "stations", "stn", "stationcode", "stncode", "code", "train", "trains", "trainno", "trainnumber"}
_NAME = {"name", "trainname"}
_EVENTS = {
    **dict.fromkeys(("a", "arr", "arrival", "arrive", "arrives"), "arrival"),
    **dict.fromkeys(("d", "dep", "dept", "departure", "depart", "departs"), "departure"),
}
_TRAIN = re.compile(r"\d{3,5}[A-Za-z]?")
_ALLOWANCE = re.compile(r"[A-Za-z]{1,3}[ .:-]*\d{1,2}|[(\[]\d{1,2}[)\]]")  # minutes in hand, such as T 4
_BARE_MINUTES = re.compile(r"\d\d?")


@dataclass
class _Halt:
    """One station's rows, with the line number and cells of each."""

    station: str = ""
    rows: dict[str, tuple[int, list[str]]] = field(default_factory=dict)


@dataclass
class _Page:
    """One heading row of train numbers, and all that stands under it."""

    header: list[str]
    halts: list[_Halt] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    days: list[str] = field(default_factory=list)
    names_line: int = 0
    days_line: int = 0

    @cached_property
    def margin(self) -> int:
        return _margin(self.header)


def heads_a_grid(cells: list[str]) -> bool:
    margin = _margin(cells)
    return 0 < margin < len(cells) and any(_title(cell) in _CORNER for cell in cells[:margin])


def _margin(header: list[str]) -> int:
    """How many columns come before the first train's."""
    trains = (
        index for index, cell in enumerate(map(_text, header)) if _TRAIN.fullmatch(figures(cell)) or how_spoilt(cell)
    )
    return next(trains, len(header))


@lru_cache(maxsize=4096)
def _text(cell: str) -> str:
    """A half minute is dropped, and letters of another width become ordinary ones."""
    plain = unicodedata.normalize("NFKC", words.marked(cell).replace("\u00bd", ""))
    return words.ascii_digits(words.tidy(without_text_formula(plain.strip(PADDING))))


def _title(cell: str) -> str:
    return re.sub(r"[\W_]", "", _text(cell)).lower()


def _cell(cells: list[str], column: int) -> str:
    return _text(cells[column]) if column < len(cells) else ""


def read_grid(table: Table, stations: Collection[str], times: Times, name: str) -> Timetable:
    """Every page of every sheet. Raises BadFile."""
    found = Timetable()
    sheets = chain([(table.header, table.rows)], (each for each in table.later_headers if heads_a_grid(each[0])))
    for header, rows in sheets:
        for page in _pages(header, rows, stations, found):
            if any(map(_text, page.header[page.margin + TRAINS_ACROSS :])):
                raise BadFile(
                    msg(
                        "{name}: has more than {trains_across} trains across; put the rest under a new heading row",
                        name=name,
                        trains_across=TRAINS_ACROSS,
                    )
                )
            for column in range(page.margin, len(page.header)):
                _read_column(page, column, stations, times, found)
    return found


def _pages(
    header: list[str], rows: Iterator[tuple[int, list[str]]], stations: Collection[str], found: Timetable
) -> Iterator[_Page]:
    page = _Page(header)
    for line, cells in rows:
        margin = [_text(cell) for cell in cells[: page.margin]]
        titles = [_title(cell) for cell in margin]
        event = next((_EVENTS[title] for title in reversed(titles) if title in _EVENTS), "")
        ours = _ours(margin, stations)
        if heads_a_grid(cells):
            yield page
            page = _Page(cells)
        elif _NAME.intersection(titles):
            page.names_line, page.names = line, cells
        elif days.TITLES.intersection(titles):
            page.days_line, page.days = line, cells
        elif event or ours:
            found.rows += 1
            if not ours and (why := next(filter(None, map(how_spoilt, margin)), "")):
                found.skip(line, msg("the station {why}", why=why))
            station = ours or next((c for c in margin if _title(c) not in ("", *_EVENTS)), "")
            _halt_for(page, station, event or "departure").rows[event or "departure"] = line, cells
    yield page


def _ours(margin: list[str], stations: Collection[str]) -> str:
    """The code of one of our stations, alone in its cell or in brackets after the name."""
    codes = (code_in(code) for cell in margin for code in (cell, *re.findall(r"\((\w+)\)", cell)))
    return next((code for code in codes if code in stations), "")


def _halt_for(page: _Page, station: str, event: str) -> _Halt:
    """A station may be named on either of its two rows, or on both."""
    last = page.halts[-1] if page.halts else None
    if not last or event in last.rows or (station and last.station not in ("", station)):
        page.halts.append(last := _Halt())
    last.station = last.station or station
    return last


def _read_column(page: _Page, column: int, stations: Collection[str], times: Times, found: Timetable) -> None:
    heading = _cell(page.header, column)
    if not (
        page.halts and (re.search(r"\d", heading) or how_spoilt(heading))
    ):  # empty, or the stations again at the right
        return
    try:
        train = train_in(heading[: words.TRAIN_LENGTH])
    except ValueError as error:
        found.skip(
            min(line for line, _ in page.halts[0].rows.values()),
            msg("all of column {column}: {error}", column=column + 1, error=error),
        )
        return
    stops = _in_order_of_travel([stop for halt in page.halts if (stop := _stop(train, halt, column, times, found))])
    if not stops:
        return
    running = found.days_of(train, _cell(page.days, column), page.days_line)
    name = found.name_of(train, _cell(page.names, column), page.names_line)
    span = found.spans.setdefault(train, [1, 0])
    for stop, midnights in zip(stops, days.midnights_passed(stop.due for stop in stops), strict=True):
        span[1] += 1
        stop.sequence, stop.name, stop.days = span[1], name, days.later(running, midnights)
        if stop.station in stations:
            found.stops.append(stop)


def _stop(train: str, halt: _Halt, column: int, times: Times, found: Timetable) -> Stop | None:
    """Words such as `via` or `Origin`, and allowances, are notes."""
    due: dict[str, time | None] = {}
    starts_here = False
    for event, (line, cells) in halt.rows.items():
        text = _cell(cells, column)
        starts_here |= _title(text).startswith(("orig", "start"))
        if _BARE_MINUTES.fullmatch(text):
            found.skip(
                line,
                msg(
                    "train {train}: the {event} time '{text}' may be an allowance: write a time as HH:MM",
                    train=train,
                    event=event,
                    text=text,
                ),
            )
        elif (broken := how_spoilt(text)) or (re.search(r"\d", text) and not _ALLOWANCE.fullmatch(text)):
            try:
                due[event] = times.time_in(text if broken else text.rstrip("*#+ "), event)
            except ValueError as error:
                found.skip(line, msg("train {train}: {error}", train=train, error=error))
    if not due:
        return None
    passes = "arrival" not in due and not starts_here
    return Stop(train, "", halt.station, 0, due.get("arrival"), due.get("departure"), passes=passes)


def _in_order_of_travel(stops: list[Stop]) -> list[Stop]:
    """A column may be read downwards or upwards. The right way is the one that takes less time."""

    def minutes(order: list[Stop]) -> int:
        of_day = (stop.due.hour * 60 + stop.due.minute for stop in order)
        return sum((after - before) % (24 * 60) for before, after in pairwise(of_day))

    return min(stops, stops[::-1], key=minutes)

"""A timetable's times, some of which a spreadsheet has left as bare numbers.

Such a number can be read in two ways. 0.25 is 00:25 in a file that writes its times like 21.35, but 06:00 in one that
has Excel's fractions of a day. 21 is 21:00 in the first, but 00:21 in one that writes 2135. So a doubtful time is read
in the style of the file's sure times. If they do not settle it, it is a fault.
"""

import re
from collections.abc import Set
from datetime import time
from enum import Enum, auto
from functools import lru_cache

from railops import clock, words
from railops.files.cells import SHOWN_OF_A_CELL
from railops.messages import msg
from railops.timetable.cells import cell_text

TITLES = {"arrival": msg("arrival time"), "departure": msg("departure time")}  # by event

_NUMBER = re.compile(r"(\d{1,4})(?:\.(\d{1,20}))?")
_DAY_MINUTES = 24 * 60
_LONGEST_RUN = 5  # days


class Style(Enum):
    CLOCK = auto()  # 21:35
    DOTTED = auto()  # 21.35
    FIGURES = auto()  # 2135
    PART_OF_A_DAY = auto()  # 0.899305556


class TimeReader:
    """Reads the times of one file. If any was doubtful, read the file again with a reader that is given `seen`."""

    def __init__(self, styles: Set[Style] = frozenset()) -> None:
        self.styles = styles  # of the file's sure times, if it has been read before
        self.seen: set[Style] = set()  # the styles of the sure times met so far
        self.met_a_doubtful_time = False
        self.time_in = lru_cache(maxsize=4096)(self._time_in)

    def _time_in(self, cell: str, event: str) -> time | None:
        """`event` is "arrival" or "departure". An empty cell or a dash gives None. Raises ValueError."""
        if not (text := cell_text(cell, TITLES[event])).strip("-"):
            return None
        readings, sure = _readings(text)
        if not readings:
            raise ValueError(msg("the {cell} '{text}' is not a time", cell=TITLES[event], text=text[:SHOWN_OF_A_CELL]))
        if sure:
            self.seen |= readings.keys()
            return next(iter(readings.values()))
        self.met_a_doubtful_time = True
        if len(likely := self._likely(text, readings)) == 1:
            return likely.pop()
        choices = words.listed(sorted({f"{each:%H:%M}" for each in readings.values()}), "or")
        raise ValueError(
            msg(
                "the {cell} '{text}' has lost its format, and may mean {choices}: write it as HH:MM",
                cell=TITLES[event],
                text=text,
                choices=choices,
            )
        )

    def _likely(self, text: str, readings: dict[Style, time]) -> set[time]:
        """Those of a doubtful time's readings that fit the styles of the rest of the file."""
        if numeric := self.styles - {Style.CLOCK}:
            return {readings[style] for style in numeric & readings.keys()}
        if re.fullmatch(r"[1-9]\.\d\d", text) and Style.DOTTED in readings:
            return {readings[Style.DOTTED]}  # since no other time in the file is a fraction of a day
        # With no sure time at all, every one of them may have been rounded.
        return set(readings.values()) if self.styles else set()


def _readings(text: str) -> tuple[dict[Style, time], bool]:
    """What the text means in each style that could have written it, and whether its shape shows the style."""
    if not (number := _NUMBER.fullmatch(text)):
        return _valid({Style.CLOCK: clock.time_of_day(text)}), True
    units, decimals = number[1], number[2] or ""
    if len(units) > 2:
        return _valid({Style.FIGURES: None if decimals.strip("0") else clock.time_of_day(units)}), True
    if len(decimals) > 2:
        return _valid({Style.PART_OF_A_DAY: _part_of_a_day(text, len(decimals))}), True
    readings = {Style.DOTTED: clock.time_of_day(f"{units}.{decimals:0<2}")}
    if len(decimals) == 2 and (len(units) == 2 or int(units) >= _LONGEST_RUN):
        return _valid(readings), True
    if decimals in ("", "0"):
        readings[Style.FIGURES] = clock.time_of_day(units.zfill(4))
    readings[Style.PART_OF_A_DAY] = _part_of_a_day(text, len(decimals))
    return _valid(readings), False


def _valid(readings: dict[Style, time | None]) -> dict[Style, time]:
    return {style: found for style, found in readings.items() if found is not None}


def _part_of_a_day(text: str, decimals: int) -> time | None:
    """Four decimals are enough to tell the minute. With fewer, the fraction must be an exact minute."""
    exact = float(text) * _DAY_MINUTES
    rounding = 1e-4 + (_DAY_MINUTES / 2 / 10**decimals if decimals >= 4 else 0)
    minutes = int(exact + rounding)
    if float(text) >= _LONGEST_RUN or (decimals < 4 and exact - minutes > rounding):
        return None
    return time(*divmod(minutes % _DAY_MINUTES, 60))

"""A timetable's times, some of which a spreadsheet has left as bare numbers.

0.25 is 00:25 where times are written 21.35, and 06:00 where they are the parts of a day that Excel counts in.
21 is 21:00 in the first, and 00:21 where they are written 2135. So the file's other times decide, or nothing does.
"""

import re
from collections.abc import Set
from datetime import time
from enum import Enum, auto
from functools import lru_cache

from railops import clock, words
from railops.messages import msg
from railops.timetable.cells import bare

_NUMBER = re.compile(r"(\d{1,4})(?:\.(\d{1,20}))?")
_DAY_MINUTES = 24 * 60
_LONGEST_RUN = 5  # days


class Style(Enum):
    CLOCK = auto()  # 21:35
    DOTTED = auto()  # 21.35
    FIGURES = auto()  # 2135
    PART_OF_A_DAY = auto()  # 0.899305556


class Times:
    """Reads the times of one file."""

    def __init__(self, styles: Set[Style] = frozenset()) -> None:
        self.styles = styles  # of the file's sure times, if it has been read before
        self.seen: set[Style] = set()
        self.doubted = False
        self.time_in = lru_cache(maxsize=4096)(self._time_in)

    def _time_in(self, cell: str, event: str) -> time | None:
        """Raises ValueError."""
        if not (text := bare(cell, msg("{event} time", event=event))).strip("-"):
            return None
        readings, sure = _readings(text)
        if not readings:
            raise ValueError(msg("the {event} time '{text}' is not a time", event=event, text=text[:30]))
        if sure:
            self.seen |= readings.keys()
            return next(iter(readings.values()))
        self.doubted = True
        if len(likely := self._likely(text, readings)) == 1:
            return likely.pop()
        choices = words.listed(sorted({f"{each:%H:%M}" for each in readings.values()}), "or")
        raise ValueError(
            msg(
                "the {event} time '{text}' has lost its format, and may mean {choices}: write it as HH:MM",
                event=event,
                text=text,
                choices=choices,
            )
        )

    def _likely(self, text: str, readings: dict[Style, time]) -> set[time]:
        if numeric := self.styles - {Style.CLOCK}:
            return {readings[style] for style in numeric & readings.keys()}
        if re.fullmatch(r"[1-9]\.\d\d", text) and Style.DOTTED in readings:
            return {readings[Style.DOTTED]}  # nothing else in the file counts in days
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
    """Four decimals fix the minute. Fewer must give it exactly."""
    exact = float(text) * _DAY_MINUTES
    rounding = 1e-4 + (_DAY_MINUTES / 2 / 10**decimals if decimals >= 4 else 0)
    minutes = int(exact + rounding)
    if float(text) >= _LONGEST_RUN or (decimals < 4 and exact - minutes > rounding):
        return None
    return time(*divmod(minutes % _DAY_MINUTES, 60))

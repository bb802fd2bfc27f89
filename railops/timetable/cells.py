"""What the cells of a timetable say. Each raises ValueError for one that it cannot read."""

import re
from datetime import time
from functools import lru_cache

from railops import clock, words

PADDING = " \t'\u00a0\u200b\ufeff\x1a"


def _bare(cell: str) -> str:
    """Without padding, quotes, or the `.0` that a spreadsheet adds to a whole number."""
    return words.ascii_digits(cell.strip(PADDING)).removesuffix(".0")


@lru_cache(maxsize=256)
def train_in(cell: str) -> str:
    text = _bare(cell)
    if not re.search(r"\d", text) or len(text) > words.TRAIN_LENGTH:
        raise ValueError(f"'{text[:30]}' is not a train number")
    return words.train_number(text)


@lru_cache(maxsize=1024)
def sequence_in(cell: str) -> int:
    text = _bare(cell)
    if not text.isdecimal() or len(text) > 6:
        raise ValueError(f"the sequence '{text[:30]}' is not a whole number")
    return int(text)


@lru_cache(maxsize=16384)
def station_in(cell: str) -> str:
    if not (code := words.key(cell.strip(PADDING))):
        raise ValueError("the station code is empty")
    return code


@lru_cache(maxsize=4096)
def time_in(cell: str, what: str) -> time | None:
    text = cell.strip(PADDING)
    if not text.strip("-"):
        return None
    if (found := clock.time_of_day(text)) is not None:
        return found
    raise ValueError(f"the {what} time '{text[:30]}' is not a time")

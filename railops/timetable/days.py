"""Running days. They are kept as digits, with 1 for Monday: "135" is Monday, Wednesday and Friday."""

import re
from collections.abc import Iterable
from datetime import time
from itertools import accumulate, pairwise

from railops import words
from railops.files.cells import SHOWN_OF_A_CELL
from railops.messages import msg

DAILY = "1234567"
TITLES = {"days", "runningdays", "runson", "daysofrun", "daysofrunning", "daysofservice", "daysofoperation"}
_NAMES = ("MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY")
_SHORT_NAMES = (msg("Mon"), msg("Tue"), msg("Wed"), msg("Thu"), msg("Fri"), msg("Sat"), msg("Sun"))
_FILLERS = {"DAILY", "ALL", "EVERY", "DAY", "DAYS", "EVERYDAY", "ON", "ONLY", "AND", "WEEKLY", "BIWEEKLY"}


def days_in(cell: str) -> str:
    """`Daily`, `Mon, Wed`, `M W F`, `Mon-Fri`, `Except Sun` or `1,3,5`. Raises ValueError."""
    text = re.sub(r"\s*(?:-|\u2013|\bTO\b)\s*", "-", words.ascii_digits(words.key(cell)))
    included, *excepted = re.split(r"\b(?:EXCEPT|EXC|EX)\b", text, maxsplit=1)
    try:
        running = (_listed(included) or set(range(7))) - _listed("".join(excepted))
    except ValueError:
        running = set()
    if not running:
        raise ValueError(msg("the running days '{cell}' cannot be read", cell=cell[:SHOWN_OF_A_CELL]))
    return "".join(str(day + 1) for day in sorted(running))


def _listed(text: str) -> set[int]:
    """The days that are named, with 0 for Monday. Raises ValueError."""
    found: set[int] = set()
    for item in re.findall(r"\d(?:-\d)?|[^\W\d]+(?:-[^\W\d]+)*", text):
        days = [_day(name) for name in item.split("-") if name not in _FILLERS]
        if len(days) == 2:  # a range, which may run over the end of the week
            first, last = days
            days = [(first + step) % 7 for step in range((last - first) % 7 + 1)]
        found.update(days)
    if re.search(r"(\d)\d*\1", text):  # such as 1111111, which may begin on a Sunday or a Monday
        raise ValueError
    return found


def _day(name: str) -> int:
    """Raises ValueError unless the name fits exactly one day. `T` and `S` each fit two."""
    [day] = (day for day, full in enumerate(_NAMES) if f"{full}S".startswith(name) or name == str(day + 1))
    return day


def later(days: str, midnights: int) -> str:
    """The days on which a train that starts on `days` is still running, that many midnights later."""
    return "".join(sorted(str((int(day) - 1 + midnights) % 7 + 1) for day in days))


def midnights_passed(times: Iterable[time]) -> list[int]:
    """For each of a train's times, in the order of travel: how many midnights have passed since it started."""
    return list(accumulate((after < before for before, after in pairwise(times)), initial=0))


def in_words(days: str) -> list[str]:
    return [msg("Daily")] if days == DAILY else [_SHORT_NAMES[int(day) - 1] for day in days]

"""Running days. They are kept as digits, with 1 for Monday: "135" is Monday, Wednesday and Friday."""

import re
from collections.abc import Iterable
from datetime import time
from itertools import accumulate, pairwise

from railops import words
from railops.messages import msg

DAILY = "1234567"
TITLES = {"days", "runningdays", "runson", "daysofrun", "daysofrunning", "daysofservice", "daysofoperation"}
_NAMES = ("MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY")
_FILLERS = {"DAILY", "ALL", "EVERY", "DAY", "DAYS", "EVERYDAY", "ON", "ONLY", "AND", "WEEKLY", "BIWEEKLY"}


def days_in(cell: str) -> str:
    """`Daily`, `Mon, Wed`, `M W F`, `Mon-Fri`, `Except Sun` or `1,3,5`. Raises ValueError."""
    text = re.sub(r"\s*(?:-|\u2013|\bTO\b)\s*", "-", words.ascii_digits(words.key(cell)))
    parts = re.split(r"\b(?:EXCEPT|EXC|EX)\b", text, maxsplit=1)
    try:
        running = (_listed(parts[0]) or set(range(7))) - (_listed(parts[1]) if parts[1:] else set())
    except ValueError:
        running = set()
    if not running:
        raise ValueError(msg("the running days '{cell}' cannot be read", cell=cell[:30]))
    return "".join(str(day + 1) for day in sorted(running))


def _listed(text: str) -> set[int]:
    found: set[int] = set()
    for item in re.findall(r"\d(?:-\d)?|[^\W\d]+(?:-[^\W\d]+)*", text):
        days = [_day(name) for name in item.split("-") if name not in _FILLERS]
        found |= {(days[0] + n) % 7 for n in range((days[1] - days[0]) % 7 + 1)} if len(days) == 2 else set(days)
    if re.search(r"(\d)\d*\1", text):  # such as 1111111, which may begin on a Sunday or a Monday
        raise ValueError
    return found


def _day(name: str) -> int:
    """T and S could each be either of two days."""
    [day] = (day for day, full in enumerate(_NAMES) if f"{full}S".startswith(name) or name == str(day + 1))
    return day


def later(days: str, midnights: int) -> str:
    return "".join(sorted(str((int(day) - 1 + midnights) % 7 + 1) for day in days))


def midnights_passed(times: Iterable[time]) -> list[int]:
    """By each of a train's times, which are in the order of travel."""
    return list(accumulate((after < before for before, after in pairwise(times)), initial=0))


def in_words(days: str) -> list[str]:
    return [msg("Daily")] if days == DAILY else [_NAMES[int(day) - 1][:3].title() for day in days]

"""The one source of the time. Stored as UTC, shown as Indian time."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from railops import words
from railops.files.must_be import MustBe
from railops.messages import msg

INDIA = ZoneInfo("Asia/Kolkata")  # English only
DATE_FORMATS = ["%Y-%m-%d", "%d-%m-%Y", "%d/%m/%Y", "%d.%m.%Y"]
LATE_LIMIT_DAYS = 30  # nothing older can be entered
A_DAY = timedelta(days=1)

_NEARLY_NOW = timedelta(hours=1)  # a time this little ahead is a fast watch, not yesterday
# The hour; the minutes after a colon or stop (with any seconds), or straight after; then the a or p of AM or PM.
_TIME = re.compile(r"(\d{1,2})(?:[:.](\d\d)(?:[:.]\d\d(?:\.0+)?)?|(\d\d))\s*(?:([ap])\.?m\.?)?", re.IGNORECASE)
_stopped: ContextVar[datetime | None] = ContextVar("stopped_clock", default=None)


def now() -> datetime:
    return _stopped.get() or datetime.now(UTC)


@contextmanager
def stopped_at(moment: datetime) -> Iterator[None]:
    """Make `now()` answer `moment`, for drills and tests."""
    token = _stopped.set(moment.astimezone(UTC))
    try:
        yield
    finally:
        _stopped.reset(token)


def book_time(moment: datetime) -> datetime:
    """Indian time as the books show it: part of a minute counts as a whole one (GR 14.07)."""
    local = moment.astimezone(INDIA)
    minute = local.replace(second=0, microsecond=0)
    return minute if minute == local else minute + timedelta(minutes=1)


@lru_cache(maxsize=4096)
def hhmm(moment: datetime) -> str:
    return f"{book_time(moment):%H:%M}"


def day_and_time(moment: datetime) -> str:
    return f"{book_time(moment):%d-%m-%Y %H:%M}"


def calendar_day(moment: datetime) -> date:
    """The date in India, without the rounding of `book_time`."""
    return moment.astimezone(INDIA).date()


def today() -> date:
    """The day in whose book an entry made now would go."""
    return book_time(now()).date()


def day_bounds(day: date) -> tuple[datetime, datetime]:
    """The moments whose book time falls on `day`: after the first, up to and including the second."""
    start = datetime.combine(day, time(), INDIA) - timedelta(minutes=1)
    return start, start + timedelta(days=1)


def time_of_day(text: str) -> time | None:
    """`21:35`, `21.35`, `2135`, `21:35:00` or `9:35 PM`; None if it is no time."""
    if found := _TIME.fullmatch(words.ascii_digits(text).strip()):
        hour, minute, half = int(found[1]), int(found[2] or found[3]), (found[4] or "").lower()
        if half and 1 <= hour <= 12:
            hour = hour % 12 + (12 if half == "p" else 0)
        if minute < 60 and (hour < 24 or (hour, minute) == (24, 0)):
            return time(hour % 24, minute)
    return None


def day_of(text: str) -> date:
    """Read a date. The day comes before the month, unless the year comes first. Raises ValueError."""
    for style in (*DATE_FORMATS, "%d-%b-%Y", "%d %b %Y", "%d %B %Y", "%Y/%m/%d", "%Y-%m-%d %H:%M:%S"):
        with suppress(ValueError):
            if 1900 <= (day := datetime.strptime(words.key(text), style).date()).year <= 2999:  # noqa: DTZ007
                return day
    raise MustBe(msg("must be a date such as 02-03-2026"))


def past_moment(text: str) -> datetime:
    """Read a date and time, or a time alone, which means the last time that the clock showed it. Raises ValueError."""
    present, latest = now(), book_time(now())
    if (of_day := time_of_day(text)) is not None:
        moment = datetime.combine(latest.date() + A_DAY, of_day, INDIA)  # start from tomorrow, and go back
        while moment > latest + _NEARLY_NOW:
            moment -= A_DAY
    else:
        moment = _date_and_time(words.ascii_digits(text).strip())
    if moment > latest:
        raise ValueError(msg("is in the future; if it was yesterday, give the date too"))
    if moment < present - timedelta(days=LATE_LIMIT_DAYS):
        raise ValueError(msg("is more than {days} days ago", days=LATE_LIMIT_DAYS))
    return min(moment, present).astimezone(UTC)


def _date_and_time(text: str) -> datetime:
    day, _, rest = text.replace("T", " ").partition(" ")
    if (of_day := time_of_day(rest)) is not None:
        for style in DATE_FORMATS:
            with suppress(ValueError):
                return datetime.combine(datetime.strptime(day, style), of_day, INDIA)  # noqa: DTZ007
    with suppress(ValueError):
        if (moment := datetime.fromisoformat(text)).tzinfo:
            return moment
    raise MustBe(msg("must be a time such as 21:35, or a date and time such as 02-03-2026 21:35"))

"""The one source of the time. Stored as UTC, shown as Indian time."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

INDIA = ZoneInfo("Asia/Kolkata")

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


def hhmm(moment: datetime) -> str:
    return f"{book_time(moment):%H:%M}"


def day_and_time(moment: datetime) -> str:
    return f"{book_time(moment):%d-%m-%Y %H:%M}"


def today() -> date:
    return book_time(now()).date()


def day_bounds(day: date) -> tuple[datetime, datetime]:
    """The moments whose book time falls on `day`: after the first, up to and including the second."""
    start = datetime.combine(day, time(), INDIA) - timedelta(minutes=1)
    return start, start + timedelta(days=1)

"""The time limit on work that somebody is waiting for. Commands and background jobs have none."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.db import OperationalError

from railops.messages import msg

# The desk reports failure after ten seconds (desk.js). An action must not go through after that, so this is less.
ANSWER_SECONDS = 8

_asked_at: ContextVar[float | None] = ContextVar("asked_at", default=None)


class TooLate(OperationalError):
    """The time is up. Whoever asked may have gone on to work on paper, so the work must be rolled back."""


@contextmanager
def somebody_waiting(since: float | None = None) -> Iterator[None]:
    """Apply the limit, counting from now or from `since`, a `time.monotonic()`. If nested, the earliest counts."""
    before = _asked_at.set(min(filter(None, (since, _asked_at.get(), time.monotonic()))))
    try:
        yield
    finally:
        _asked_at.reset(before)


def is_somebody_waiting() -> bool:
    return _asked_at.get() is not None


def stop_if_too_late() -> None:
    if (asked_at := _asked_at.get()) and time.monotonic() - asked_at > ANSWER_SECONDS:
        raise TooLate(msg("not done within {seconds} seconds", seconds=ANSWER_SECONDS))

"""While somebody waits for an answer, the database gets only seconds. Commands and jobs may take their time."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.db import OperationalError

from railops.messages import msg

# The desk gives up after ten seconds (desk.js). What it has given up on must not happen afterwards.
ANSWER_SECONDS = 8

_asked_at: ContextVar[float | None] = ContextVar("asked_at", default=None)


class TooLate(OperationalError):
    """Whoever asked may have given up, and worked on paper."""


@contextmanager
def somebody_waiting(since: float | None = None) -> Iterator[None]:
    """`since` is a reading of `time.monotonic`. Inside another such block, the earlier moment counts."""
    before = _asked_at.set(min(filter(None, (since, _asked_at.get(), time.monotonic()))))
    try:
        yield
    finally:
        _asked_at.reset(before)


def is_somebody_waiting() -> bool:
    return _asked_at.get() is not None


def stop_if_too_late() -> None:
    if (asked_at := _asked_at.get()) and time.monotonic() - asked_at > ANSWER_SECONDS:
        raise TooLate(msg("not done within {answer_seconds} seconds", answer_seconds=ANSWER_SECONDS))

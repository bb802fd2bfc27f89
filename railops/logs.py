"""Keeping private numbers out of the log, since its readers are not entitled to them."""

import logging
import re
import time
import traceback
from typing import Any


def _blanked(text: str) -> str:
    return re.sub(r"\d+", "#", text)


class Discreet(logging.Formatter):
    """An error's own words can quote a request or a row, so every figure in them is blanked. Its traceback is kept."""

    def formatException(self, ei: Any) -> str:
        lines: list[str] = []
        error, seen = ei[1], set()
        while error and id(error) not in seen:
            seen.add(id(error))
            said = _blanked(str(error))
            lines[:0] = ["Traceback:\n", *traceback.format_tb(error.__traceback__), f"{type(error).__name__}: {said}\n"]
            error = error.__cause__ or error.__context__
        return "".join(lines).rstrip()

    def formatMessage(self, record: logging.LogRecord) -> str:
        record.message = _blanked(record.message)
        return super().formatMessage(record)

    def format(self, record: logging.LogRecord) -> str:
        record.exc_text = None  # another handler may have left its own
        return super().format(record)


class OncePerMinute(logging.Filter):
    """While Redis is away, Celery says so at every try."""

    def __init__(self) -> None:
        super().__init__()
        self._said: dict[tuple[str, int], float] = {}

    def filter(self, record: logging.LogRecord) -> bool:
        place, now = (record.pathname, record.lineno), time.monotonic()
        if place in self._said and now - self._said[place] < 60:
            return False
        self._said[place] = now
        return True


class NamingOurSetting(logging.Filter):
    """Django advises a setting that an administrator cannot reach, under a traceback that tells them nothing."""

    def filter(self, record: logging.LogRecord) -> bool:
        record.msg, record.args = record.getMessage().replace("ALLOWED_HOSTS", "RAILOPS_HOSTS"), ()
        record.exc_info = None
        return True

"""The log is read by people who may not know a private number."""

import logging
import re
import traceback
from typing import Any


class Discreet(logging.Formatter):
    """An error's own words can quote a request or a row, so every figure in them is blanked. Its traceback is kept."""

    def formatException(self, ei: Any) -> str:
        lines: list[str] = []
        error, seen = ei[1], set()
        while error and id(error) not in seen:
            seen.add(id(error))
            said = re.sub(r"\d+", "#", str(error))
            lines[:0] = ["Traceback:\n", *traceback.format_tb(error.__traceback__), f"{type(error).__name__}: {said}\n"]
            error = error.__cause__ or error.__context__
        return "".join(lines).rstrip()

    def format(self, record: logging.LogRecord) -> str:
        record.exc_text = None  # another handler may have left its own
        return super().format(record)

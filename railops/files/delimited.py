"""The rows of a table that is saved as text, such as CSV."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import IO

from railops.files.cells import Rows
from railops.files.text import BadFile, at_line
from railops.messages import msg

SEPARATORS = ",;\t|"
LINE_LIMIT = 10_000  # characters

_LINES_AFTER_AN_OPEN_QUOTE = 3
_UNDECODED = re.compile("[\udc80-\udcff]")

Lines = Iterator[tuple[int, str]]


def numbered_lines(text: IO[str], name: str) -> Lines:
    """A line that is not UTF-8 is read as Windows-1252. `text` must be opened with `surrogateescape`."""
    for number, line in enumerate(iter(partial(text.readline, LINE_LIMIT + 1), ""), start=1):
        if len(line) > LINE_LIMIT:
            raise BadFile(at_line(name, number, msg("is longer than {limit} characters", limit=LINE_LIMIT)))
        if not line.isascii() and _UNDECODED.search(line):
            line = line.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
        yield number, line


def cells_of(line: str, separator: str) -> list[str]:
    if '"' in line:
        return next(csv.reader([line.rstrip("\n")], delimiter=separator, skipinitialspace=True))
    return line.rstrip("\n").split(separator)


def rows_of(lines: Lines, separator: str, width: int) -> Rows:
    """A quoted cell may run over a few lines, but a stray quote must not swallow the rows after it.

    So lines are joined only if that closes the quote and gives a row of `width` cells.
    """
    ahead: deque[tuple[int, str]] = deque()
    while found := (ahead.popleft() if ahead else next(lines, None)):
        number, row = found
        if '"' not in row:  # nearly always, and worth the short cut
            yield number, row.rstrip("\n").split(separator)
            continue
        if row.count('"') % 2:
            ahead.extend(islice(lines, _LINES_AFTER_AN_OPEN_QUOTE - len(ahead)))
            closing = next((index for index, (_, line) in enumerate(ahead) if '"' in line), None)
            if closing is not None:
                joined = " ".join(part.rstrip("\n") for _, part in [found, *islice(ahead, closing + 1)])
                if joined.count('"') % 2 == 0 and len(cells_of(joined, separator)) == width:
                    row, ahead = joined, deque(islice(ahead, closing + 1, None))
        yield number, cells_of(row, separator)

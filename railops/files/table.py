"""Tables, in Excel or as text: any ordinary encoding and separator, zipped or not, with or without a title."""

import csv
import gzip
import io
import re
import tempfile
import zipfile
import zlib
from collections import deque
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from typing import IO, cast

from railops.files import workbook
from railops.files.cells import spoilt, unwrapped, whole
from railops.files.text import MEGABYTE, BadFile, declared_encoding, too_large, unreadable
from railops.files.workbook import Rows
from railops.messages import msg

SIZE_LIMIT = 100 * MEGABYTE  # after unpacking
LINE_LIMIT = 10_000
HEADER_WITHIN = 30  # lines
SPOILT_LISTED = 100

_CELL_LINES = 3
_SEPARATORS = ",;\t|"
_UNDECODED = re.compile("[\udc80-\udcff]")


@dataclass(frozen=True)
class Table:
    columns: dict[str, int]  # our name for a column -> its position
    header: list[str]
    rows: Rows  # line number and cells
    further: Iterator[tuple[list[str], Rows]]  # once `rows` is read: each row of a later sheet that might head a table


@contextmanager
def open_table(
    path: Path,
    headings: Mapping[str, Collection[str]],
    required: Collection[str],
    name: str = "",
    heads_a_grid: Callable[[list[str]], bool] = lambda _: False,
    *,
    dates: Collection[str] = (),
    checked: bool = True,
) -> Iterator[Table]:
    """`headings` lists each column's accepted titles, in lower case without spaces or punctuation.

    `name` is what messages call the file, if not its path. A row that `heads_a_grid` gives a table with no columns.
    If `checked`, a spoilt cell in one of our columns, such as `#REF!` or a bare number among `dates`, raises BadFile.
    """
    name = name or str(path)
    try:
        with ExitStack() as stack:
            if path.stat().st_size > SIZE_LIMIT:
                raise too_large(name, SIZE_LIMIT)
            best: dict[str, int] = {}
            candidates = _headers(stack.enter_context(path.open("rb")), name, stack)
            for header, rows in candidates:
                if (columns := _columns(header, headings)).keys() >= set(required):
                    yield Table(columns, header, _checked(rows, columns, dates, name) if checked else rows, candidates)
                    return
                if heads_a_grid(header):
                    yield Table({}, header, rows, candidates)
                    return
                best = max(best, columns, key=len)
            missing = ", ".join(column for column in required if column not in best)
            raise BadFile(
                msg(
                    "{name}: no heading row in the first {header_within} lines has a column for: {missing}",
                    name=name,
                    header_within=HEADER_WITHIN,
                    missing=missing,
                )
            )
    except (OSError, EOFError, UnicodeError, csv.Error, zipfile.BadZipFile, zlib.error) as error:
        raise unreadable(name, error) from error


def _checked(rows: Rows, columns: Mapping[str, int], dates: Collection[str], name: str) -> Rows:
    """No row is given after the first spoilt cell. The rest are only searched for more."""
    faults = []
    for line, cells in rows:
        for column, at in columns.items():
            if at < len(cells):
                if why := spoilt(cells[at].strip(), date=column in dates):
                    faults.append(
                        msg(
                            "{name}, line {line}: the cell for '{replace}' {why}",
                            name=name,
                            line=line,
                            replace=column.replace("_", " "),
                            why=why,
                        )
                    )
                cells[at] = whole(unwrapped(cells[at]))
        if not faults:
            yield line, cells
        elif len(faults) >= SPOILT_LISTED:
            break
    if faults:
        raise BadFile(faults)


def _headers(file: IO[bytes], name: str, stack: ExitStack, packed: bool = False) -> Iterator[tuple[list[str], Rows]]:
    """Each row that might be the heading row, with the rows that follow it."""
    start = file.read(200)
    file.seek(0)
    sheets: Iterator[Rows]
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        sheets = workbook.xls_sheets(file, name)
    elif start.startswith((b"\x1f\x8b", b"PK\x03\x04")):
        archive = stack.enter_context(_zip(file, name)) if start.startswith(b"PK") else None
        if not (archive and "[Content_Types].xml" in archive.namelist()):
            if packed:
                raise BadFile(msg("{name}: is packed twice; unpack it once", name=name))
            yield from _headers(_unpacked(file, archive, name, stack), name, stack, packed=True)
            return
        sheets = workbook.xlsx_sheets(file, archive, name)
    else:
        text = io.TextIOWrapper(file, declared_encoding(start) or "utf-8", errors="surrogateescape")
        lines = _lines(stack.enter_context(text), name)
        for _, line in islice(lines, HEADER_WITHIN):
            for separator in _SEPARATORS:
                yield (header := _cells(line, separator)), _rows(lines, separator, len(header))
        return
    for rows in sheets:
        yield from ((cells, _padded(rows, len(cells))) for _, cells in islice(rows, HEADER_WITHIN))


def _padded(rows: Rows, width: int) -> Rows:
    """A workbook does not store the empty cells at the end of a row."""
    for line, cells in rows:
        yield line, cells + [""] * (width - len(cells)) if cells else cells


def _zip(file: IO[bytes], name: str) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(file)
    except (NotImplementedError, ValueError) as error:
        raise unreadable(name, error) from error


def _unpacked(file: IO[bytes], archive: zipfile.ZipFile | None, name: str, stack: ExitStack) -> IO[bytes]:
    """Copied out whole, so that a file which expands past the limit is refused before a row of it is read."""
    if archive is None:
        source = cast(IO[bytes], gzip.open(file))  # noqa: SIM115
    else:
        if "mimetype" in archive.namelist():
            raise BadFile(msg("{name}: is an OpenDocument file; save it as Excel or CSV", name=name))
        members = [m for m in archive.infolist() if not m.is_dir() and not m.filename.startswith("__MACOSX/")]
        members = [m for m in members if m.filename.lower().endswith((".csv", ".tsv", ".xlsx", ".xls"))] or members
        if len(members) != 1:
            raise BadFile(msg("{name}: must hold one CSV or Excel file, not {count}", name=name, count=len(members)))
        try:
            source = archive.open(members[0])
        except (RuntimeError, NotImplementedError, ValueError) as error:  # a password, or an unknown compression
            raise unreadable(name, error) from error
    copy = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
    with source:
        while chunk := source.read(MEGABYTE):
            copy.write(chunk)
            if copy.tell() > SIZE_LIMIT:
                raise too_large(name, SIZE_LIMIT)
    copy.seek(0)
    return copy


def _lines(text: IO[str], name: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(iter(partial(text.readline, LINE_LIMIT + 1), ""), start=1):
        if len(line) > LINE_LIMIT:
            raise BadFile(
                msg(
                    "{name}, line {number}: is longer than {line_limit} characters",
                    name=name,
                    number=number,
                    line_limit=LINE_LIMIT,
                )
            )
        if not line.isascii() and _UNDECODED.search(line):
            line = line.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
        yield number, line


def _cells(line: str, separator: str) -> list[str]:
    if '"' in line:
        return next(csv.reader([line.rstrip("\n")], delimiter=separator, skipinitialspace=True))
    return line.rstrip("\n").split(separator)


def _rows(lines: Iterator[tuple[int, str]], separator: str, width: int) -> Rows:
    """A quoted cell may run over a few lines, but a stray quote must not swallow the rows after it."""
    ahead: deque[tuple[int, str]] = deque()
    while found := (ahead.popleft() if ahead else next(lines, None)):
        number, row = found
        if '"' not in row:  # nearly always, and worth the short cut
            yield number, row.rstrip("\n").split(separator)
            continue
        if row.count('"') % 2:
            ahead.extend(islice(lines, _CELL_LINES - len(ahead)))
            closing = next((index for index, (_, line) in enumerate(ahead) if '"' in line), None)
            if closing is not None:
                joined = " ".join(part.rstrip("\n") for _, part in [found, *islice(ahead, closing + 1)])
                if joined.count('"') % 2 == 0 and len(_cells(joined, separator)) == width:
                    row, ahead = joined, deque(islice(ahead, closing + 1, None))
        yield number, _cells(row, separator)


def _columns(header: list[str], headings: Mapping[str, Collection[str]]) -> dict[str, int]:
    titles = [re.sub(r"[\W_]", "", cell).lower() for cell in header]
    return {
        column: next(index for index, title in enumerate(titles) if title in spellings)
        for column, spellings in headings.items()
        if any(title in spellings for title in titles)
    }


def inert(cell: str) -> str:
    """A cell that a spreadsheet will show as text, and not run as a formula."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell

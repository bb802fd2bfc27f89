"""Tables of text: any ordinary encoding and separator, zipped or not, with or without a title."""

import csv
import gzip
import io
import re
import zipfile
import zlib
from collections import deque
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import IO, cast

from railops.files.text import MEGABYTE, BadFile, declared_encoding, too_large, unreadable

SIZE_LIMIT = 100 * MEGABYTE  # after unpacking
LINE_LIMIT = 10_000
HEADER_WITHIN = 30  # lines

_CELL_LINES = 3
_SEPARATORS = ",;\t|"
_UNDECODED = re.compile("[\udc80-\udcff]")


@dataclass(frozen=True)
class Table:
    columns: dict[str, int]  # our name for a column -> its position
    header: list[str]
    rows: Iterator[tuple[int, list[str]]]  # line number and cells


@contextmanager
def open_table(path: Path, headings: Mapping[str, Collection[str]], required: Collection[str]) -> Iterator[Table]:
    """`headings` lists each column's accepted titles, in lower case without spaces or punctuation."""
    try:
        with ExitStack() as stack:
            binary = _unpack(path, stack)
            encoding = declared_encoding(binary.read(200)) or "utf-8"
            binary.seek(0)
            text = stack.enter_context(io.TextIOWrapper(binary, encoding, errors="surrogateescape"))
            yield _find_header(_lines(text, str(path)), str(path), headings, required)
    except (OSError, EOFError, UnicodeError, zipfile.BadZipFile, zlib.error) as error:
        raise unreadable(str(path), error) from error


def _unpack(path: Path, stack: ExitStack) -> IO[bytes]:
    if path.stat().st_size > SIZE_LIMIT:
        raise too_large(str(path), SIZE_LIMIT)
    file = stack.enter_context(path.open("rb"))
    magic = file.read(4)
    file.seek(0)
    if magic.startswith(b"\x1f\x8b"):
        return cast(IO[bytes], stack.enter_context(gzip.open(file)))
    if magic == b"\xd0\xcf\x11\xe0":
        raise BadFile(f"{path}: is an Excel workbook; save the sheet as CSV")
    if magic != b"PK\x03\x04":
        return file
    archive = stack.enter_context(zipfile.ZipFile(file))
    if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
        raise BadFile(f"{path}: is a spreadsheet workbook; save the sheet as CSV")
    members = [m for m in archive.infolist() if not m.is_dir() and not m.filename.startswith("__MACOSX/")]
    members = [m for m in members if m.filename.lower().endswith((".csv", ".tsv"))] or members
    if len(members) != 1:
        raise BadFile(f"{path}: must hold one CSV file, not {len(members)}")
    try:
        return stack.enter_context(archive.open(members[0]))
    except (RuntimeError, NotImplementedError) as error:  # a password, or an unknown compression
        raise unreadable(str(path), error) from error


def _lines(text: IO[str], name: str) -> Iterator[tuple[int, str]]:
    size = 0
    for number, line in enumerate(iter(lambda: text.readline(LINE_LIMIT + 1), ""), start=1):
        size += len(line)
        if size > SIZE_LIMIT:
            raise too_large(name, SIZE_LIMIT)
        if len(line) > LINE_LIMIT:
            raise BadFile(f"{name}, line {number}: is longer than {LINE_LIMIT} characters")
        if not line.isascii() and _UNDECODED.search(line):
            line = line.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
        yield number, line


def _cells(line: str, separator: str) -> list[str]:
    if '"' in line:
        return next(csv.reader([line.rstrip("\n")], delimiter=separator, skipinitialspace=True))
    return line.rstrip("\n").split(separator)


def _rows(lines: Iterator[tuple[int, str]], separator: str, width: int) -> Iterator[tuple[int, list[str]]]:
    """A quoted cell may run over a few lines, but a stray quote must not swallow the rows after it."""
    ahead: deque[tuple[int, str]] = deque()
    while found := (ahead.popleft() if ahead else next(lines, None)):
        number, row = found
        if row.count('"') % 2:
            ahead.extend(islice(lines, _CELL_LINES - len(ahead)))
            closing = next((index for index, (_, line) in enumerate(ahead) if '"' in line), None)
            if closing is not None:
                joined = " ".join(part.rstrip("\n") for _, part in [found, *islice(ahead, closing + 1)])
                if joined.count('"') % 2 == 0 and len(_cells(joined, separator)) == width:
                    row, ahead = joined, deque(islice(ahead, closing + 1, None))
        yield number, _cells(row, separator)


def _find_header(
    lines: Iterator[tuple[int, str]],
    name: str,
    headings: Mapping[str, Collection[str]],
    required: Collection[str],
) -> Table:
    best: dict[str, int] = {}
    for _, line in islice(lines, HEADER_WITHIN):
        for separator in _SEPARATORS:
            header = _cells(line, separator)
            titles = [re.sub(r"[\W_]", "", cell).lower() for cell in header]
            columns = {
                column: next(index for index, title in enumerate(titles) if title in spellings)
                for column, spellings in headings.items()
                if any(title in spellings for title in titles)
            }
            if columns.keys() >= set(required):
                return Table(columns, header, _rows(lines, separator, len(header)))
            best = max(best, columns, key=len)
    missing = ", ".join(column for column in required if column not in best)
    raise BadFile(f"{name}: no heading row in the first {HEADER_WITHIN} lines has a column for: {missing}")


def inert(cell: str) -> str:
    """A cell that a spreadsheet will show as text, and not run as a formula."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell

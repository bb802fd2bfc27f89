"""Tables, in Excel or as text: any ordinary encoding and separator, zipped or not, with or without a title."""

import csv
import gzip
import io
import re
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import IO, cast

from railops.files import delimited, workbook
from railops.files.cells import Rows, how_spoilt, without_point_zero, without_text_formula
from railops.files.text import MEGABYTE, BadFile, at_line, declared_encoding, too_large, unreadable
from railops.messages import msg

SIZE_LIMIT = 100 * MEGABYTE  # after unpacking
HEADER_WITHIN = 30  # lines
SPOILT_LISTED = 100

# How a file of each kind begins.
_XLS, _ZIP, _GZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04", b"\x1f\x8b"


@dataclass(frozen=True)
class Table:
    columns: dict[str, int]  # the position of each, by our name for it
    header: list[str]
    rows: Rows
    # Read this after `rows`. It has each row of a later sheet that might be a heading row, with the rows below that.
    later_headers: Iterator[tuple[list[str], Rows]]


@contextmanager
def open_table(
    path: Path,
    headings: Mapping[str, Collection[str]],
    required: Collection[str],
    name: str = "",
    *,
    heads_a_grid: Callable[[list[str]], bool] = lambda _: False,
    dates: Collection[str] = (),
    refuse_spoilt_cells: bool = True,
) -> Iterator[Table]:
    """Find the first heading row that has all the `required` columns. Raises BadFile.

    `headings` lists each column's accepted titles, in lower case without spaces or punctuation.
    `name` is what messages call the file, if not its path. A row that `heads_a_grid` gives a table with no columns.
    A spoilt cell is one such as `#REF!` in any of our columns, or a bare number in one of the columns of `dates`.
    """
    name = name or str(path)
    try:
        with ExitStack() as stack:
            if path.stat().st_size > SIZE_LIMIT:
                raise too_large(name, SIZE_LIMIT)
            best: dict[str, int] = {}
            candidates = _possible_headers(stack.enter_context(path.open("rb")), name, stack)
            for header, rows in candidates:
                columns = _columns(header, headings)
                if columns.keys() >= set(required):
                    if refuse_spoilt_cells:
                        rows = _unspoilt(rows, columns, dates=dates, name=name)
                    yield Table(columns, header, rows, later_headers=candidates)
                    return
                if heads_a_grid(header):
                    yield Table({}, header, rows, later_headers=candidates)
                    return
                best = max(best, columns, key=len)
            raise BadFile(
                msg(
                    "{file}: no heading row in the first {lines} lines has a column for: {columns}",
                    file=name,
                    lines=HEADER_WITHIN,
                    columns=", ".join(_title(column) for column in required if column not in best),
                )
            )
    except (OSError, EOFError, UnicodeError, csv.Error, zipfile.BadZipFile, zlib.error) as error:
        raise unreadable(name, error) from error


def _title(column: str) -> str:
    """It stays in English, since that is how it must be written in the file."""
    return column.replace("_", " ")


def _unspoilt(rows: Rows, columns: Mapping[str, int], *, dates: Collection[str], name: str) -> Rows:
    """No row is given after the first spoilt cell. The rest are only searched for more, and then BadFile is raised."""
    faults = []
    for line, cells in rows:
        for column, at in columns.items():
            if at < len(cells):
                if spoilt := how_spoilt(cells[at].strip(), date=column in dates):
                    fault = msg("the cell for '{column}' {is_spoilt}", column=_title(column), is_spoilt=spoilt)
                    faults.append(at_line(name, line, fault))
                cells[at] = without_point_zero(without_text_formula(cells[at]))
        if not faults:
            yield line, cells
        elif len(faults) >= SPOILT_LISTED:
            break
    if faults:
        raise BadFile(faults)


def _possible_headers(
    file: IO[bytes], name: str, stack: ExitStack, *, was_packed: bool = False
) -> Iterator[tuple[list[str], Rows]]:
    """Each row that might be the heading row, with the rows that follow it."""
    start = file.read(200)
    file.seek(0)
    sheets: Iterator[Rows]
    if start.startswith(_XLS):
        sheets = workbook.xls_sheets(file, name)
    elif start.startswith((_GZIP, _ZIP)):
        archive = stack.enter_context(_zip(file, name)) if start.startswith(_ZIP) else None
        if not (archive and "[Content_Types].xml" in archive.namelist()):  # an .xlsx is a zip that has this part
            if was_packed:
                raise BadFile(msg("{file}: is packed twice; unpack it once", file=name))
            yield from _possible_headers(_unpacked(file, archive, name, stack), name, stack, was_packed=True)
            return
        sheets = workbook.xlsx_sheets(file, archive, name)
    else:
        text = io.TextIOWrapper(file, declared_encoding(start) or "utf-8", errors="surrogateescape")
        lines = delimited.numbered_lines(stack.enter_context(text), name)
        for _, line in islice(lines, HEADER_WITHIN):
            for separator in delimited.SEPARATORS:
                header = delimited.cells_of(line, separator)
                yield header, delimited.rows_of(lines, separator, width=len(header))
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
            raise BadFile(msg("{file}: is an OpenDocument file; save it as Excel or CSV", file=name))
        files = [each for each in archive.infolist() if not each.is_dir() and not each.filename.startswith("__MACOSX/")]
        tables = [each for each in files if each.filename.lower().endswith((".csv", ".tsv", ".xlsx", ".xls"))]
        members = tables or files
        if len(members) != 1:
            raise BadFile(msg("{file}: must hold one CSV or Excel file, not {count}", file=name, count=len(members)))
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


def _columns(header: list[str], headings: Mapping[str, Collection[str]]) -> dict[str, int]:
    titles = [re.sub(r"[\W_]", "", cell).lower() for cell in header]
    return {
        column: next(index for index, title in enumerate(titles) if title in spellings)
        for column, spellings in headings.items()
        if any(title in spellings for title in titles)
    }


def safe_for_spreadsheets(cell: str) -> str:
    """A cell that a spreadsheet will show as text, and not run as a formula."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell

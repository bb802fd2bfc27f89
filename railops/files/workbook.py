"""The sheets of an Excel workbook, as rows of the text that their cells show."""

import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import datetime, time, timedelta
from typing import IO, Any

from railops.files.text import MEGABYTE, BadFile, too_large, unreadable

UNPACKED_LIMIT = 250 * MEGABYTE  # a sheet's XML is several times the size of its CSV
HELD_LIMIT = 20 * MEGABYTE  # of all but the sheets: these parts are held in memory whole
ROW_LIMIT, COLUMNS = 1_048_576, 512
_DAY_SECONDS = 24 * 60 * 60

Rows = Iterator[tuple[int, list[str]]]


def xlsx_sheets(file: IO[bytes], archive: zipfile.ZipFile, name: str) -> Iterator[Rows]:
    from openpyxl import load_workbook  # slow to load, and only this needs it

    sizes = {part.filename: part.file_size for part in archive.infolist()}
    if sum(sizes.values()) > UNPACKED_LIMIT:
        raise too_large(f"{name}, unpacked", UNPACKED_LIMIT)
    if sum(size for part, size in sizes.items() if not part.startswith(("xl/worksheets/", "xl/media/"))) > HELD_LIMIT:
        raise too_large(f"{name}, its shared text and styles", HELD_LIMIT)
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets: list[Any] = list(load_workbook(file, read_only=True, data_only=True, keep_links=False).worksheets)
    except Exception as error:  # a damaged workbook can fail anywhere in the library
        raise unreadable(name, error) from error
    for sheet in sheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # some programs write a wrong size
            yield _rows((map(_as_shown, row[:COLUMNS]) for row in sheet.iter_rows()), name)


def _as_shown(cell: Any) -> Any:
    """Only its format tells whether 21 is 21.00 or 0021."""
    if type(value := cell.value) is int and cell.number_format in ("0.00", "00.00", "0000"):
        return f"{value:04}" if cell.number_format == "0000" else f"{value}.00"
    return value


def xls_sheets(file: IO[bytes], name: str) -> Iterator[Rows]:
    import xlrd

    def value(cell: Any) -> Any:
        return xlrd.xldate_as_datetime(cell.value, book.datemode) if cell.ctype == xlrd.XL_CELL_DATE else cell.value

    try:
        book = xlrd.open_workbook(file_contents=file.read(), logfile=io.StringIO(), ragged_rows=True)
    except Exception as error:
        raise BadFile(f"{name}: cannot be read as a workbook; if it has a password, save it without one") from error
    for sheet in book.sheets():
        if not sheet.visibility:
            yield _rows(([value(cell) for cell in row] for row in sheet.get_rows()), name)


def _rows(rows: Iterable[Iterable[Any]], name: str) -> Rows:
    try:
        for number, row in enumerate(rows, start=1):
            if number > ROW_LIMIT:
                raise ValueError(f"it has more than {ROW_LIMIT} rows")
            yield number, ["" if cell is None else _text(cell) for cell in row]
    except Exception as error:
        raise unreadable(name, error) from error


def _text(value: Any) -> str:
    if isinstance(value, float):
        if value.is_integer():
            return str(int(value))
        if round(value, 2) == value:
            return f"{value:.2f}"  # 21.30 was typed, and Excel dropped the nought
        value = timedelta(days=value) if 0 < value < 1 else value  # a time that has lost its format
    if isinstance(value, datetime):
        if value.year > 1904:
            return f"{value:%Y-%m-%d}" if value.time() == time.min else f"{value:%Y-%m-%d %H:%M:%S}"
        value = value.time()
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value) - datetime.min  # noqa: DTZ901
    if isinstance(value, timedelta):
        minutes = round(value.total_seconds()) % _DAY_SECONDS // 60
        return f"{minutes // 60:02}:{minutes % 60:02}"
    return str(value)

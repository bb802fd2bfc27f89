"""The sheets of an Excel workbook, as rows of the text that their cells show."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import lru_cache
from itertools import zip_longest
from typing import IO, Any

from railops.files.cells import NO_VALUE, Rows
from railops.files.text import MEGABYTE, BadFile, too_large, unreadable
from railops.messages import msg

UNPACKED_LIMIT = 250 * MEGABYTE  # a sheet's XML is several times the size of its CSV
IN_MEMORY_LIMIT = 20 * MEGABYTE  # for the parts other than the sheets, which are read whole
ROW_LIMIT, COLUMN_LIMIT = 1_048_576, 512
_DAY_SECONDS = 24 * 60 * 60
_LAST_DAY = 2_950_000  # Excel counts days up to the year 9999
# Excel stores a time as a moment in the first few days of its calendar, which begins in 1900 or 1904.
# A moment on any later day is a date, or a number such as 21.35 that was typed into a cell for times.
_CALENDAR_STARTS = datetime(1899, 12, 31), datetime(1904, 1, 1)  # noqa: DTZ001
_LONGEST_RUN = timedelta(days=5)


def xlsx_sheets(file: IO[bytes], archive: zipfile.ZipFile, name: str) -> Iterator[Rows]:
    sizes = {part.filename: part.file_size for part in archive.infolist()}
    if sum(sizes.values()) > UNPACKED_LIMIT:
        raise too_large(msg("{file}, unpacked", file=name), UNPACKED_LIMIT)
    read_whole = (size for part, size in sizes.items() if not part.startswith(("xl/worksheets/", "xl/media/")))
    if sum(read_whole) > IN_MEMORY_LIMIT:
        raise too_large(msg("{file}, its shared text and styles", file=name), IN_MEMORY_LIMIT)
    try:
        sheets = _visible_sheets(file, formulas=False)
        # openpyxl gives either a formula or its value, so it takes a second reading to see that a value is missing.
        as_written = _visible_sheets(file, formulas=True) if _may_have_formulas(archive) else []
    except Exception as error:  # a damaged workbook can fail anywhere in the library
        raise unreadable(name, error) from error
    for sheet, written in zip_longest(sheets, as_written):
        yield _rows(_xlsx_rows(sheet, written), name)


def _visible_sheets(file: IO[bytes], *, formulas: bool) -> list[Any]:
    from openpyxl import load_workbook  # slow to load, and only this needs it

    with warnings.catch_warnings(action="ignore"):
        sheets: list[Any] = list(load_workbook(file, read_only=True, data_only=not formulas, keep_links=False))
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs write a wrong size
    return [sheet for sheet in sheets if sheet.sheet_state == "visible"]


def _may_have_formulas(archive: zipfile.ZipFile) -> bool:
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            with archive.open(name) as part:
                text = b""
                while chunk := part.read(MEGABYTE):
                    if b"f>" in (text := text[-1:] + chunk):  # the end of a formula's tag, with any prefix
                        return True
    return False


def _xlsx_rows(sheet: Any, written: Any) -> Iterator[list[str]]:
    for row, as_written in zip_longest(sheet.iter_rows(), written.iter_rows() if written else (), fillvalue=()):
        cells = ["" if (value := cell.value) is None else _text(value, cell) for cell in row[:COLUMN_LIMIT]]
        for column, cell in enumerate(as_written[:COLUMN_LIMIT]):
            # A formula whose result is text may rightly be empty. Any other that is empty was never worked out.
            if cell.data_type == "f" and not cells[column] and row[column].data_type != "str":
                cells[column] = NO_VALUE
        yield cells


@dataclass
class _Style:
    """For an .xls cell, this stands in for the openpyxl cell that `_text` takes."""

    number_format: str


def xls_sheets(file: IO[bytes], name: str) -> Iterator[Rows]:
    import xlrd

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_TEXT:
            return str(cell.value or ("" if worked_out else NO_VALUE))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        dated = cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < _LAST_DAY
        value = xlrd.xldate_as_datetime(cell.value, book.datemode) if dated else cell.value
        return _text(value, styles.get(cell.xf_index, _Style("")))

    raw = file.read()
    # An .xls holds a value for every formula, so a program that cannot work one out stores empty text.
    # Such a program also writes no summary part, which is how its files are told from Excel's.
    worked_out = "SummaryInformation".encode("utf-16-le") in raw
    try:
        book = xlrd.open_workbook(file_contents=raw, logfile=io.StringIO(), ragged_rows=True, formatting_info=True)
        styles = {xf.xf_index: _Style(book.format_map[xf.format_key].format_str or "") for xf in book.xf_list}
    except Exception as error:
        raise BadFile(
            msg("{file}: cannot be read as a workbook; if it has a password, save it without one", file=name)
        ) from error
    for sheet in book.sheets():
        if not sheet.visibility:
            yield _rows(([text(cell) for cell in row] for row in sheet.get_rows()), name)


def _rows(rows: Iterable[list[str]], name: str) -> Rows:
    try:
        for number, row in enumerate(rows, start=1):
            if number > ROW_LIMIT:
                raise ValueError(msg("it has more than {limit} rows", limit=ROW_LIMIT))
            yield number, row
    except Exception as error:
        raise unreadable(name, error) from error


def _text(value: Any, style: _Style) -> str:
    if type(value) is str:
        return value
    if type(value) in (int, float):
        return _number(value, style.number_format)
    if isinstance(value, datetime):
        if not any(timedelta(0) <= value - start < _LONGEST_RUN for start in _CALENDAR_STARTS):
            return f"{value:%Y-%m-%d}" if value.time() == time.min else f"{value:%Y-%m-%d %H:%M:%S}"
        value = value.time()
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value) - datetime.min  # noqa: DTZ901
    if isinstance(value, timedelta) and timedelta(0) <= value < _LONGEST_RUN:
        minutes = round(value.total_seconds()) % _DAY_SECONDS // 60
        return f"{minutes // 60:02}:{minutes % 60:02}"
    return str(value)


def _number(value: float, number_format: str) -> str:
    """The number as its format shows it, so 21 may be 21.00 or 0021. But no decimal is rounded away."""
    figures, decimals = _places(number_format)
    value = round(value, 10)
    if value % 1 == 0 and not (decimals and 0 <= value <= 24):
        return f"{int(value):0{figures}}"
    if round(value, 2) == value:
        return f"{value:0{figures + 3}.2f}"  # 21.30 was typed, and Excel dropped the nought
    return str(value)


@lru_cache(maxsize=256)
def _places(number_format: str) -> tuple[int, bool]:
    """How many figures the format shows at least, and whether it shows two decimals."""
    shape = re.sub(r"\[.*?\]|[_*].", "", number_format.partition(";")[0])
    if re.fullmatch(r'[0#]?0(:|\\[:.]|"[:.]")00', shape):  # shows 2135 as 21:35
        return 4, False
    found = re.fullmatch(r"[#,]*(0{1,20})(\.00)?", re.sub(r'".*?"|\\.| ', "", shape))
    return (len(found[1]), bool(found[2])) if found else (1, False)

"""A query's rows as CSV, Excel or PDF. No cell can be run as a formula.

Programs read CSV and Excel, so those are always in English. A PDF is in the reader's language.
"""

import csv
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import IO, Any

from railops import clock
from railops.audit.datasets import Dataset
from railops.files.table import safe_for_spreadsheets
from railops.layout.models import Railway
from railops.messages import join
from railops.printing.book import write_book
from railops.register.book import Book, Mark, Row

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",  # English only
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "pdf": "application/pdf",
    "zip": "application/zip",
}
# The most rows that each format takes: a worksheet's size, and about 5,000 pages.
ROW_LIMITS = {"csv": None, "xlsx": 1_000_000, "pdf": 100_000}
# With more rows than these, the file is made in the background.
AT_ONCE = {"csv": None, "xlsx": 2_000, "pdf": 100}


class _Line:
    """A file that keeps nothing, so that `writerow` returns the line that it made."""

    def write(self, line: str) -> str:
        return line


def csv_lines(dataset: Dataset, rows: Iterable[Any]) -> Iterator[str]:
    """With a byte-order mark, without which Excel garbles Hindi."""
    writer = csv.writer(_Line())
    yield "\ufeff" + writer.writerow([column.heading for column in dataset.columns])
    for row in rows:
        yield writer.writerow(
            [safe_for_spreadsheets(cell) if isinstance(cell, str) else cell for cell in dataset.cells(row)]
        )


def write_export(file: IO[bytes], dataset: Dataset, rows: Iterable[Any], kind: str, title: str) -> None:
    if kind == "csv":
        file.writelines(line.encode() for line in csv_lines(dataset, rows))
    elif kind == "xlsx":
        _write_workbook(file, dataset, rows)
    else:
        printed = (
            Row([[Mark(str(cell), red=getattr(row, "ink", "") == "red")] for cell in dataset.cells(row)])
            for row in rows
        )
        widths: dict[str, float] = {column.heading: column.width for column in dataset.columns}
        book = Book(title=title, day=None, closed=False, columns=widths, rows=[])
        write_book(file, book, printed, Railway.objects.get(), clock.now())


def _write_workbook(file: IO[bytes], dataset: Dataset, rows: Iterable[Any]) -> None:
    # Imported here: it is slow to load, and only this needs it.
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    def cell(value: str | int | datetime) -> Any:
        if isinstance(value, datetime):
            moment = WriteOnlyCell(sheet, clock.book_time(value).replace(tzinfo=None))  # Excel knows no time zones
            moment.number_format = "dd-mm-yyyy hh:mm"  # English only
            return moment
        if isinstance(value, int) or not value:
            return value or None
        text = WriteOnlyCell(sheet, value)
        text.data_type, text.quotePrefix = (
            "s",
            safe_for_spreadsheets(value) != value,
        )  # text, even after someone edits the cell
        return text

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet(dataset.title)
    sheet.freeze_panes = "A2"
    for index, column in enumerate(dataset.columns, start=1):
        sheet.column_dimensions[get_column_letter(index)].width = column.width * 1.4 + 2
    sheet.append([column.heading for column in dataset.columns])
    for row in rows:
        sheet.append([cell(value) for value in dataset.values(row)])
    workbook.save(file)


def export_title(dataset: Dataset, query: dict[str, str]) -> str:
    """The filters are named as in the address, so that the same query can be made again."""
    asked = ", ".join(f"{name} {value}" for name, value in query.items() if value)
    return join(": ", (dataset.title, asked)) if asked else dataset.title

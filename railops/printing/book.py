"""One day of a book, on A4 lying on its side."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from io import BytesIO
from itertools import islice
from typing import IO, Any

from reportlab.lib.colors import black, gray
from reportlab.lib.enums import TA_CENTER
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, LongTable, PageTemplate

from railops import clock
from railops.layout.models import Railway
from railops.printing.type import PRESS, REGULAR, WARNING, markup, stamp_across, text
from railops.register.book import Book, Cell, Row

_PAGE = landscape(A4)
_ROWS_A_TABLE = 300  # ReportLab measures all that is left of a table at each page break
_MARGIN = 12 * mm
_WIDTH = _PAGE[0] - 2 * _MARGIN


class _Story(list[Flowable]):
    """ReportLab eats a list from the front. This one is filled only as it empties."""

    def __init__(self, source: Iterator[Flowable]) -> None:
        super().__init__()
        self._source = source

    def __len__(self) -> int:
        if not super().__len__():
            self.extend(islice(self._source, 1))
        return super().__len__()


def book_pdf(book: Book, railway: Railway, at: datetime) -> bytes:
    write_book(output := BytesIO(), book, book.rows, railway, at)
    return output.getvalue()


def write_book(output: IO[bytes], book: Book, rows: Iterable[Row], railway: Railway, at: datetime) -> None:
    """`rows` are read as the pages need them, and let go once they are set."""
    heading = f"{book.title}, {book.day:%d-%m-%Y}" if book.day else book.title

    def page(canvas: Canvas, template: BaseDocTemplate) -> None:
        footer = f"{heading[:150]} · Printed {clock.day_and_time(at)} · Page {template.page}"
        line = text(markup(footer), 7.5, alignment=TA_CENTER)
        line.wrap(_WIDTH, 10 * mm)
        line.drawOn(canvas, _MARGIN, 7 * mm)
        stamp_across(canvas, _PAGE, ["TRAINING"] if railway.training else [])

    def story() -> Iterator[Flowable]:
        name = " / ".join(filter(None, [railway.name_hi, railway.name]))
        yield text(markup(name, bold=True), 11, alignment=TA_CENTER)
        yield text(markup(heading, bold=True), 12, alignment=TA_CENTER, spaceAfter=6)
        unread, count = iter(rows), 0
        batch = list(islice(unread, _ROWS_A_TABLE))
        while True:
            following, count = list(islice(unread, _ROWS_A_TABLE)), count + len(batch)
            yield _table(book, batch, last=not following)
            if not (batch := following):
                break
        ending = "End of the day." if book.closed else "The day was not over when this was printed."
        yield text(
            ending if book.day else f"{count} rows.", 8, spaceBefore=4, textColor=WARNING if book.closed else black
        )

    with PRESS:
        frame = Frame(_MARGIN, 14 * mm, _WIDTH, _PAGE[1] - 24 * mm, 0, 0, 0, 0)
        pages = [PageTemplate("book", [frame], onPage=page)]
        options: dict[str, Any] = {
            "title": book.title,
            "creator": "RailOps",
            "initialFontName": REGULAR,
            "invariant": 1,
        }
        BaseDocTemplate(output, pagesize=_PAGE, pageTemplates=pages, **options).build(_Story(story()))


def _cell(cell: Cell) -> list[Flowable]:
    return [
        text(
            f"<strike>{markup(mark.text)}</strike>" if mark.struck else markup(mark.text),
            8,
            leading=10.5,
            textColor=WARNING if mark.red else black,
        )
        for mark in cell
    ]


def _table(book: Book, batch: list[Row], *, last: bool) -> Flowable:
    count = len(book.columns)
    rows: list[list[Any]] = [[text(markup(heading, bold=True), 8, leading=10) for heading in book.columns]]
    style: list[Any] = [
        ("GRID", (0, 0), (-1, -1), 0.4, gray),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("FONTNAME", (0, 0), (-1, -1), REGULAR),
        *((f"{edge}PADDING", (0, 0), (-1, -1), 3) for edge in ("LEFT", "RIGHT")),
    ]
    for index, row in enumerate(batch, start=1):
        rows.append([_cell(cell) or "" for cell in row.cells] + [""] * (count - len(row.cells)))
        if row.across:
            style.append(("SPAN", (0, index), (-1, index)))
        if row.relief:
            style += [(edge, (0, index), (-1, index), 1.2, black) for edge in ("LINEABOVE", "LINEBELOW")]
    if book.closed and last:
        style.append(("LINEBELOW", (0, len(rows) - 1), (-1, len(rows) - 1), 2, WARNING))
    widths = [_WIDTH * share / sum(book.columns.values()) for share in book.columns.values()]
    return LongTable(rows, widths, repeatRows=1, splitInRow=1, style=style)

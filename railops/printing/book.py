"""Days of a book, on A4 lying on its side."""

import time
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from io import BytesIO
from itertools import islice
from typing import IO, Any

from reportlab.lib.colors import black, gray
from reportlab.lib.enums import TA_CENTER, TA_RIGHT
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, LongTable, NextPageTemplate, PageBreak, PageTemplate

from railops import clock
from railops.authorities.sheet_words import TRAINING_STAMP
from railops.layout.models import Railway
from railops.messages import join, msg, plural, translated
from railops.printing.ruling import grid_style
from railops.printing.typesetting import PRESS, REGULAR, WARNING, markup, stamp_across, text
from railops.register.book import Book, Cell, Mark, Row

_PAGE = landscape(A4)
_ROWS_A_TABLE = 300  # ReportLab measures all that is left of a table at each page break
_HEADING_IN_FOOTER = 150  # characters
_MARGIN = 12 * mm
_WIDTH = _PAGE[0] - 2 * _MARGIN


class _Story(list[Flowable]):
    """ReportLab takes a list from the front. This one is filled only as it empties, to save memory."""

    def __init__(self, source: Iterator[Flowable]) -> None:
        super().__init__()
        self._source = source

    def __len__(self) -> int:
        if not super().__len__():
            self.extend(islice(self._source, 1))
        return super().__len__()


def book_pdf(book: Book, railway: Railway, at: datetime) -> bytes:
    return days_pdf([book], railway, at)


def days_pdf(days: Sequence[Book], railway: Railway, at: datetime) -> bytes:
    """Several days of one book, each from a new page."""
    output = BytesIO()
    _write(output, [(book, book.rows) for book in days], railway, at)
    return output.getvalue()


def write_book(output: IO[bytes], book: Book, rows: Iterable[Row], railway: Railway, at: datetime) -> None:
    """`rows` are read as the pages need them, and let go once they are set."""
    _write(output, [(book, rows)], railway, at)


def _write(output: IO[bytes], days: list[tuple[Book, Iterable[Row]]], railway: Railway, at: datetime) -> None:
    def page_of(book: Book) -> PageTemplate:
        def draw(canvas: Canvas, template: BaseDocTemplate) -> None:
            _let_others_print()
            parts = [
                book.form,
                translated(_heading(book))[:_HEADING_IN_FOOTER],
                msg("Printed {moment}", moment=clock.day_and_time(at)),
                msg("Page {page}", page=template.page),
            ]
            line = text(markup(join(" · ", filter(None, parts))), 7.5, alignment=TA_CENTER)
            line.wrap(_WIDTH, 10 * mm)
            line.drawOn(canvas, _MARGIN, 7 * mm)
            stamp_across(canvas, _PAGE, [TRAINING_STAMP] if railway.training else [])

        frame = Frame(_MARGIN, 14 * mm, _WIDTH, _PAGE[1] - 24 * mm, 0, 0, 0, 0)
        return PageTemplate(str(book.day), [frame], onPage=draw)

    def story() -> Iterator[Flowable]:
        for index, (book, rows) in enumerate(days):
            yield from [NextPageTemplate(index), PageBreak()] if index else []
            yield from _day(book, rows, railway)

    first_day, _ = days[0]
    with PRESS:
        pages = [page_of(book) for book, _ in days]
        options: dict[str, Any] = {
            "title": translated(first_day.title),
            "creator": "RailOps",
            "initialFontName": REGULAR,
            "invariant": 1,
        }
        BaseDocTemplate(output, pagesize=_PAGE, pageTemplates=pages, **options).build(_Story(story()))


def _let_others_print() -> None:
    """Between two pages no font is in use, and a Loco Pilot's paper must not wait for a month of a book."""
    PRESS.release()
    time.sleep(0.001)
    PRESS.acquire()


def _heading(book: Book) -> str:
    return join(", ", (book.title, f"{book.day:%d-%m-%Y}")) if book.day else book.title


def _day(book: Book, rows: Iterable[Row], railway: Railway) -> Iterator[Flowable]:
    name = " / ".join(filter(None, [railway.name_hi, railway.name]))
    if book.form:
        yield text(markup(msg("Form {form}", form=book.form), bold=True), 9, alignment=TA_RIGHT)
    yield text(markup(name, bold=True), 11, alignment=TA_CENTER)
    yield text(markup(_heading(book), bold=True), 12, alignment=TA_CENTER, spaceAfter=6)
    unread, count = iter(rows), 0
    batch = list(islice(unread, _ROWS_A_TABLE))
    while True:
        following, count = list(islice(unread, _ROWS_A_TABLE)), count + len(batch)
        yield _table(book, batch, last=not following)
        if not (batch := following):
            break
    if book.day:
        ending = msg("End of the day.") if book.closed else msg("The day was not over when this was printed.")
        yield text(markup(ending), 8, spaceBefore=4, textColor=WARNING if book.closed else black)
    elif not book.foot:
        yield text(markup(plural("{count} row.", "{count} rows.", count=count)), 8, spaceBefore=4)
    yield from (text(markup(line), 8, spaceBefore=4) for line in book.foot)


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
    columns = book.columns | ({msg("Initials"): 6} if book.initialled else {})
    rows: list[list[Any]] = [[text(markup(heading, bold=True), 8, leading=10) for heading in columns]]
    style = grid_style(gray, padding_down=3)
    for index, row in enumerate(batch, start=1):
        rows.append([_cell(cell) or "" for cell in row.cells] + [""] * (count - len(row.cells)))
        rows[-1] += [_cell([Mark(row.initials)])] if book.initialled else []
        if row.across:
            style.append(("SPAN", (0, index), (count - 1, index)))
        if row.relief:
            style += [(edge, (0, index), (-1, index), 1.2, black) for edge in ("LINEABOVE", "LINEBELOW")]
    if book.closed and last:
        style.append(("LINEBELOW", (0, len(rows) - 1), (-1, len(rows) - 1), 2, WARNING))
    widths = [_WIDTH * share / sum(columns.values()) for share in columns.values()]
    return LongTable(rows, widths, repeatRows=1, splitInRow=1, style=style)

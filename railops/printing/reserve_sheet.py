"""The printed reserve PN sheet, ruled like the specimen in BWM A 3.22."""

from io import BytesIO
from math import ceil
from typing import Any

from reportlab.lib.enums import TA_CENTER
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageBreak, PageTemplate

from railops import clock
from railops.authorities.sheet_words import TRAINING_STAMP
from railops.layout.models import Railway
from railops.messages import in_sense, msg, translated
from railops.printing.ruling import cell, ruled
from railops.printing.typesetting import PRESS, REGULAR, markup, stamp_across, text
from railops.register.models import Sheet
from railops.register.reserve_sheets import numbers_on

_MARGIN = 15 * mm
_WIDTH = A4[0] - 2 * _MARGIN
_ACROSS, _DOWN = 3, 20
_HOW = msg(
    "Use this sheet only while RailOps does not answer. Go down each column, in order. Score out "
    "each number as you give it, and write the train and the date. Keep the sheet under lock and "
    "key. When it is used up or replaced, send it to the inspector in a sealed cover (BWM A "
    "3.22)."
)


def reserve_sheet_pdf(sheet: Sheet, railway: Railway) -> bytes:
    title = msg(
        "Printed reserve PN sheet {serial}: {station} ({code})",
        serial=sheet.serial,
        station=sheet.station.name,
        code=sheet.station.code,
    )
    issued = msg(
        "{size} numbers. Issued on {moment} by {inspector}.",
        size=sheet.size,
        moment=clock.day_and_time(sheet.supplied_at),
        inspector=sheet.supplied_by,
    )
    places = list(enumerate(numbers_on(sheet), start=1))

    def stamp(canvas: Canvas, _: BaseDocTemplate) -> None:
        stamp_across(canvas, A4, [TRAINING_STAMP] if railway.training else [])

    with PRESS:
        story: list[Flowable] = []
        for start in range(0, len(places), _ACROSS * _DOWN):
            story += [
                text(markup(railway.name, bold=True), 11, alignment=TA_CENTER),
                text(markup(title, bold=True), 13, alignment=TA_CENTER),
                text(markup(issued), 9.5, alignment=TA_CENTER, spaceAfter=5),
                text(markup(_HOW), 9.5, spaceAfter=6),
                _table(places[start : start + _ACROSS * _DOWN]),
                text(
                    markup(msg("Signature of the inspector: {signature}", signature="_" * 32)), 10, spaceBefore=12 * mm
                ),
                PageBreak(),
            ]
        frame = Frame(_MARGIN, _MARGIN, _WIDTH, A4[1] - 2 * _MARGIN, 0, 0, 0, 0)
        options: dict[str, Any] = {
            "title": translated(title),
            "creator": "RailOps",
            "initialFontName": REGULAR,
            "invariant": 1,
        }
        pages = [PageTemplate("sheet", [frame], onPage=stamp)]
        BaseDocTemplate(output := BytesIO(), pagesize=A4, pageTemplates=pages, **options).build(story[:-1])
    return output.getvalue()


def _table(places: list[tuple[int, int]]) -> Flowable:
    """`places` pairs each place on the sheet with its PN. They run down the columns."""
    depth = ceil(len(places) / _ACROSS)
    rows: list[list[Any]] = [
        [
            cell(name, 8.5, bold=True)
            for name in (in_sense("on a PN sheet", "Place"), "PN", msg("Train"), msg("Date")) * _ACROSS
        ]
    ]
    for row in range(depth):
        cells: list[Any] = []
        for place, number in places[row::depth]:
            cells += [cell(f"({place})", 7), cell(str(number), 14, bold=True), "", ""]
        rows.append(cells + [""] * (4 * _ACROSS - len(cells)))
    return ruled(rows, (11, 10, 22, 17) * _ACROSS, width=_WIDTH, row_height=9.5 * mm)

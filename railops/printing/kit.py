"""A station's outage kit on A4: what to do, ruled pages, the table of routes, the checklists and the blank forms."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from io import BytesIO
from typing import Any, NamedTuple

from reportlab.lib.enums import TA_CENTER
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    Flowable,
    Frame,
    KeepTogether,
    NextPageTemplate,
    PageBreak,
    PageTemplate,
    Spacer,
)

from railops import clock, words
from railops.authorities.names import form_name
from railops.authorities.sheet_words import TRAINING_STAMP
from railops.layout.models import Railway, Station
from railops.messages import join, msg, translated
from railops.printing.blank_form import BlankForm, blank_form
from railops.printing.ruling import cell, empty_table, ruled
from railops.printing.typesetting import PRESS, REGULAR, markup, stamp_across, text

_PAGES = {"tall": A4, "wide": landscape(A4)}
_MARGIN = 14 * mm
_TALL, _WIDE = (size[0] - 2 * _MARGIN for size in _PAGES.values())
_ROWS_TO_WRITE_IN = 15
_TICK_COLUMNS = 4  # so that one page serves for several papers
_ROUTE_COLUMNS = {
    msg("Route"): 23,
    msg("Points normal"): 15,
    msg("Points reverse"): 12,
    msg("Signals"): 11,
    msg("Gates"): 6,
    msg("Form, with the number of its checklist"): 43,
}


class Tick(NamedTuple):
    label: str
    rule: str


class Checklist(NamedTuple):
    number: int
    form: str
    ticks: tuple[Tick, ...]


class RuledPage(NamedTuple):
    title: str
    note: str
    columns: Mapping[str, float]  # heading -> share of the width


class RouteRow(NamedTuple):
    code: str
    description: str
    normal: str
    reverse: str
    signals: str
    gates: str
    papers: dict[str, str]  # by situation, which is "" when all is in order


@dataclass(frozen=True)
class Kit:
    station: Station
    instructions: dict[str, list[str]]
    ruled_pages: list[RuledPage]
    routes: list[RouteRow]
    checklists: list[Checklist]
    forms: list[BlankForm]


def kit_pdf(kit: Kit, railway: Railway, at: datetime) -> bytes:
    title = msg("Outage kit: {station} ({code})", station=kit.station.name, code=kit.station.code)

    def foot(size: tuple[float, float], canvas: Canvas, template: BaseDocTemplate) -> None:
        parts = (title, msg("Made {moment}", moment=clock.day_and_time(at)), msg("Page {page}", page=template.page))
        line = text(markup(join(" · ", parts)), 7.5, alignment=TA_CENTER)
        line.wrap(size[0] - 2 * _MARGIN, 10 * mm)
        line.drawOn(canvas, _MARGIN, 7 * mm)
        stamp_across(canvas, size, [TRAINING_STAMP] if railway.training else [])

    def template(name: str, size: tuple[float, float]) -> PageTemplate:
        frame = Frame(_MARGIN, _MARGIN, size[0] - 2 * _MARGIN, size[1] - _MARGIN - 10 * mm, 0, 0, 0, 0)
        return PageTemplate(name, [frame], onPage=partial(foot, size), pagesize=size)

    with PRESS:
        story = list(_what_to_do(kit, title))
        for shape, part in _parts(kit, railway):
            story += [NextPageTemplate(shape), PageBreak(), *part]
        options: dict[str, Any] = {
            "title": translated(title),
            "creator": "RailOps",
            "initialFontName": REGULAR,
            "invariant": 1,
        }
        pages = [template(name, size) for name, size in _PAGES.items()]
        BaseDocTemplate(output := BytesIO(), pagesize=A4, pageTemplates=pages, **options).build(story)
    return output.getvalue()


def _parts(kit: Kit, railway: Railway) -> Iterator[tuple[str, Iterable[Flowable]]]:
    """Each part begins a new page, of the shape that is given with it."""
    yield from (("wide", _ruled_page(page)) for page in kit.ruled_pages)
    if kit.routes:
        yield "wide", _routes(kit.routes)
    yield "tall", _checklists(kit)
    for blank in kit.forms:
        if not blank.printed_stock:
            yield "tall", blank_form(blank, kit.station, railway, width=_TALL)


def _heading(words: str, size: float = 13) -> Flowable:
    return text(markup(words, bold=True), size, spaceBefore=8, spaceAfter=2)


def _note(words: str) -> Flowable:
    return text(markup(words), 9, spaceAfter=5)


def _what_to_do(kit: Kit, title: str) -> Iterator[Flowable]:
    yield _heading(title, 16)
    yield _note(
        msg("These steps are advice from RailOps, except where a rule is named. Your railway's orders come first.")
    )
    for heading, steps in kit.instructions.items():
        yield _heading(heading, 12)
        for number, step in enumerate(steps, start=1):
            yield text(markup(step), 10.5, f"{number}.", leftIndent=7 * mm, spaceAfter=2)
    yield _heading(msg("In this kit"), 12)
    blanks = words.listed(blank.form for blank in kit.forms if not blank.printed_stock)
    yield _note(
        msg(
            "Register pages, the list of papers, the table of routes, the checklists, and blanks of {forms}.",
            forms=blanks,
        )
    )
    yield _note(
        msg("There is one blank of each form. Make copies now, and of the register pages if the station is busy.")
    )
    if stock := [blank.form for blank in kit.forms if blank.printed_stock]:
        yield _note(
            msg(
                "There is no blank of {forms}. Use only the railway's printed forms (SR 5.07).",
                forms=words.listed(stock),
            )
        )


def _ruled_page(page: RuledPage) -> Iterator[Flowable]:
    yield _heading(page.title)
    yield _note(page.note + " " + msg("Date: {date} Station Master: {name}", date="_" * 18, name="_" * 30))
    yield empty_table(page.columns, rows=_ROWS_TO_WRITE_IN, width=_WIDE, row_height=10.2 * mm)


def _routes(routes: list[RouteRow]) -> Iterator[Flowable]:
    def papers(route: RouteRow) -> Flowable:
        lines = (
            markup(msg("If {situation}:", situation=situation) + " " if situation else "", bold=True) + markup(forms)
            for situation, forms in route.papers.items()
        )
        return text("<br/>".join(lines), 8, leading=10)

    yield _heading(msg("Table of routes"))
    yield _note(
        msg(
            "A point with * is facing. The number in [ ] is the checklist for that form. Where no form "
            "is listed, the train moves on signals."
        )
    )
    rows = [[cell(name, 8.5, bold=True) for name in _ROUTE_COLUMNS]]
    for route in routes:
        named = text(f"{markup(route.code, bold=True)}<br/>{markup(route.description)}", 8, leading=10)
        gear = (cell(each, 8) for each in (route.normal, route.reverse, route.signals, route.gates))
        rows.append([named, *gear, papers(route)])
    yield ruled(rows, _ROUTE_COLUMNS.values(), width=_WIDE)


def _checklists(kit: Kit) -> Iterator[Flowable]:
    titles = {blank.form.form: blank.form.title for blank in kit.forms}
    yield _heading(msg("Checklists"))
    yield _note(
        msg(
            "Take the points and gates from the table of routes. Use one column for each paper: write "
            "its count at the top, and tick each line. These lists do not know today's failures, "
            "restrictions or obstructions: look for them yourself, and give a caution order where one is "
            "due (GR 4.09)."
        )
    )
    for checklist in kit.checklists:
        heading = cell(
            f"[{checklist.number}] " + form_name(checklist.form) + ": " + titles[checklist.form], 9, bold=True
        )
        rows: list[list[Any]] = [[heading, cell(msg("Rule"), 8, bold=True), *[""] * _TICK_COLUMNS]]
        rows += [[cell(tick.label, 8.5), cell(tick.rule, 7), *[""] * _TICK_COLUMNS] for tick in checklist.ticks]
        yield KeepTogether([ruled(rows, [60, 20, *[5] * _TICK_COLUMNS], width=_TALL), Spacer(0, 3 * mm)])

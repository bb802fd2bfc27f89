"""A written authority on A4: the Loco Pilot's copy, then the station record."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from io import BytesIO
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_CENTER, TA_RIGHT
from reportlab.lib.pagesizes import A4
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
    Table,
)

from railops import clock
from railops.authorities.document import Document, Run, Wording
from railops.authorities.models import Authority, Status
from railops.messages import msg
from railops.printing.qr import QrCode
from railops.printing.type import PRESS, REGULAR, WARNING, markup, stamp_across, text

STATION_RECORD = msg("Station Master's record")

_MARGIN = 20 * mm
_WIDTH = A4[0] - 2 * _MARGIN
_QR = 27 * mm
_BLANK = "_" * 12


@dataclass(frozen=True)
class Mark:
    """Something that this print must say about itself."""

    stamp: str  # across the page
    notice: str  # above the heading


@dataclass(frozen=True)
class Check:
    """Where anyone who holds the paper can see whether it is still live."""

    address: str
    code: str


def authority_pdf(
    authority: Authority, *, print_number: int | None, at: datetime, address: str, unsafe: bool, in_use: bool = False
) -> bytes:
    """With no `print_number`, a copy for reading that is marked as no authority. `address` is where it is checked."""
    marks = list(_marks(authority, print_number, at, unsafe, in_use))
    return render(authority.document, marks, Check(address, authority.short_code))


def _marks(authority: Authority, print_number: int | None, at: datetime, unsafe: bool, in_use: bool) -> Iterator[Mark]:
    if authority.document.training:
        yield Mark("TRAINING", msg("TRAINING: not for the working of trains."))
    document = authority.document
    if document.foil and not authority.handwritten:
        yield Mark(
            "NO AUTHORITY",
            msg(
                "NO AUTHORITY. Copy this sheet by hand on to foil {foil} of the printed book (SR 5.07).",
                foil=document.foil,
            ),
        )
    if authority.closed_at and not (in_use or document.terms.message):
        word = "CANCELLED" if authority.status == Status.CANCELLED else "COMPLETED"
        yield Mark(
            word,
            msg(
                "{word} on {moment}: {closing_note}.",
                word=word,
                moment=clock.day_and_time(authority.closed_at),
                closing_note=authority.closing_note,
            ),
        )
    elif unsafe:
        yield Mark("NOT SAFE", msg("NOT SAFE: a prerequisite has been lost since issue. Do not act on this paper."))
    if authority.handwritten:
        yield Mark("COPY", msg("RECORD of an authority that was written by hand. This sheet authorises no movement."))
    elif print_number is None:
        yield Mark(
            "COPY", msg("COPY for reading, made {moment}. It authorises no movement.", moment=clock.day_and_time(at))
        )
    elif print_number > 1:
        yield Mark(
            "",
            msg(
                "REPRINT No. {print_number}, made {moment}.",
                print_number=print_number - 1,
                moment=clock.day_and_time(at),
            ),
        )


def render(document: Document, marks: Sequence[Mark] = (), check: Check | None = None) -> bytes:
    with PRESS:
        # Smaller type before a second sheet, which would part the signatures from the clauses.
        for shrink in (0, 1, 2):
            paper = Paper(document, marks, check, shrink)
            pdf = paper.build()
            if paper.pages == paper.expected:
                return pdf
        return Paper(document, marks, check, shrink, paper.pages).build()  # now the footers can count the pages


class Paper:
    def __init__(
        self,
        document: Document,
        marks: Sequence[Mark],
        check: Check | None,
        shrink: int,
        expected: Counter[str] | None = None,
    ) -> None:
        self.document, self.marks, self.shrink = document, marks, shrink
        self.check = check
        # A message stays in the station's book, and a sheet to copy from need not be in duplicate.
        alone = document.terms.message or document.terms.not_handed_over or document.foil
        self.copies = [*([] if alone else [f"{document.holder}'s copy"]), STATION_RECORD]
        self.expected = expected or Counter(self.copies)
        self.pages: Counter[str] = Counter()
        self.ink = HexColor(document.colour)

    def build(self) -> bytes:
        document, output = self.document, BytesIO()
        frame = partial(Frame, _MARGIN, 16 * mm, _WIDTH, A4[1] - 28 * mm, 0, 0, 0, 0)
        template = BaseDocTemplate(
            output,
            pagesize=A4,
            pageTemplates=[PageTemplate(copy, [frame()], onPage=partial(self._page, copy)) for copy in self.copies],
            title=f"{document.form} No. {document.serial}, {document.station_code}",
            author=document.railway,
            creator="RailOps",
            initialFontName=REGULAR,
            invariant=1,
        )
        story: list[Flowable] = []
        for copy in self.copies[:-1]:
            story += [*self._copy(copy, 11.5 - self.shrink), NextPageTemplate(STATION_RECORD), PageBreak()]
        template.build([*story, *self._copy(STATION_RECORD, 9.5 - self.shrink * 0.75), *self._evidence()])
        return output.getvalue()

    def _text(self, marked_up: str, size: float, bullet: str | None = None, **style: Any) -> Flowable:
        return text(marked_up, size, bullet, **{"textColor": self.ink, "bulletColor": self.ink} | style)

    def _copy(self, copy: str, size: float) -> Iterator[Flowable]:
        gap = size * (0.4 if copy == STATION_RECORD else 0.8)
        for mark in self.marks:
            yield self._text(markup(mark.notice, bold=True), 9, alignment=TA_CENTER, textColor=WARNING)
        yield Spacer(0, gap)
        yield from self._heading(copy, size, gap)
        for number, clause in enumerate(self.document.clauses, start=1):
            for index, wording in enumerate(clause):
                if index:
                    yield self._text("or", size, alignment=TA_CENTER)
                bullet = None if index else f"{number}."
                yield self._text(_clause(wording), size, bullet, leftIndent=8 * mm, spaceBefore=0 if index else gap)
        if len(table := self.document.table) > 1:
            longest = [min(max(len(row[column]) for row in table[1:]), 45) + 12 for column in range(len(table[0]))]
            yield Spacer(0, gap)
            yield self._grid(table, [length / sum(longest) for length in longest], size - 1)
        if any(wording.optional for clause in self.document.clauses for wording in clause):
            yield self._text(msg("* Struck through where it does not apply."), size - 2, spaceBefore=gap)
        yield KeepTogether([self._signatures(size)])

    def _heading(self, copy: str, size: float, gap: float) -> Iterator[Flowable]:
        document, issued = self.document, clock.book_time(self.document.issued_at)
        railway = " / ".join(filter(None, [document.railway_hi, document.railway]))
        yield self._text(markup(railway, bold=True), size + 2, alignment=TA_CENTER)
        numbered = any(letter.isdecimal() for letter in document.form)
        numbers = f"{'Form No. ' if numbered else ''}{document.form}\nSerial No. {document.serial}"
        numbers += f"\nFoil No. {document.foil}" if document.foil else ""
        yield self._text(markup(numbers, bold=True), size, alignment=TA_RIGHT, spaceAfter=gap)
        for title in filter(None, [document.title_hi, document.title.upper()]):
            yield self._text(markup(title, bold=True), size + 1, alignment=TA_CENTER)
        copy = msg("Sheet to copy from") if document.foil else copy
        yield self._text(markup(f"({copy})", bold=True), size, alignment=TA_CENTER, spaceAfter=gap)
        place = msg(
            "Station {filled}<br/>Date {filled_2}",
            filled=_filled(document.station_name),
            filled_2=_filled(f"{issued:%d-%m-%Y}"),
        )
        time = msg(
            "Time: {filled} hours {filled_2} mins", filled=_filled(f"{issued:%H}"), filled_2=_filled(f"{issued:%M}")
        )
        cells = [self._text(place, size), self._text(time, size, alignment=TA_RIGHT)]
        yield _columns([cells], [_WIDTH - 60 * mm, 60 * mm])
        directions = " / ".join(
            _filled(way.upper()) if way == document.direction else f"<strike>{way.upper()}</strike>"
            for way in (msg("Up"), msg("Down"))
        )
        addressee = msg(
            "To<br/>The {markup} {filled}", markup=markup(document.addressee), filled=_filled(document.train)
        )
        direction = f"{markup(document.direction_label)} {directions}".strip().replace(" / ", "&nbsp;/&nbsp;")
        if document.terms.message:
            addressee = addressee.removeprefix(msg("To<br/>"))
        whom = (
            f"{addressee} &nbsp; {direction}"
            if document.train
            else msg("To<br/>The {markup}", markup=markup(document.addressee))
        )
        yield self._text(whom, size, spaceBefore=gap)

    def _signatures(self, size: float) -> Flowable:
        document, room = self.document, size * 4.2
        master = markup(msg("Signature and stamp of Station Master\n({issued_by})", issued_by=document.issued_by))
        lines = f"<br/>Date: {_BLANK}<br/>Time: ____ hrs ____ min"
        crew = [self._text(markup(msg("Signature of {who}", who=who)) + lines, size) for who in document.signatures]
        rows: list[list[Any]] = [
            [Spacer(0, size * 0.6)],
            [
                _columns(
                    [[self._check(), [Spacer(0, room * 1.2), self._text(master, size, alignment=TA_RIGHT)]]],
                    [_WIDTH * 0.45, _WIDTH * 0.55],
                )
            ],
        ]
        if crew:
            rows += [[self._text(markup(document.acknowledgement), size)], [Spacer(0, room * 0.7)]]
            rows += [[_columns([crew], [_WIDTH / len(crew)] * len(crew))]]
        return _columns(rows, [_WIDTH])

    def _check(self) -> Any:
        if self.check is None or self.document.terms.message:
            return ""
        words = msg(
            "Scan to see whether this paper is still live, or give this code:<br/>{markup}",
            markup=markup(self.check.code, bold=True),
        )
        code = QrCode(f"{self.check.address}{self.check.code}/", _QR)
        return _columns(
            [[code, [Spacer(0, 3 * mm), self._text(words, 8)]]], [_QR + 2 * mm, _WIDTH * 0.45 - _QR - 2 * mm]
        )

    def _evidence(self) -> Iterator[Flowable]:
        rows = [
            (e.label, e.detail, e.by, clock.hhmm(e.at) if e.at else "", str(e.entry or ""))
            for e in self.document.evidence
        ]
        if rows:
            yield self._text(markup(msg("What this authority rested on"), bold=True), 9, spaceBefore=8, spaceAfter=3)
            yield self._grid(
                [(msg("Item"), msg("On record"), msg("By"), msg("Time"), msg("Entry")), *rows],
                (0.15, 0.52, 0.19, 0.06, 0.08),
                7.5,
            )

    def _grid(self, rows: Sequence[Sequence[str]], shares: Sequence[float], size: float) -> Flowable:
        cells = [
            [self._text(markup(cell, bold=row is rows[0]), size, leading=size * 1.27) for cell in row] for row in rows
        ]
        style: list[Any] = [
            ("GRID", (0, 0), (-1, -1), 0.4, self.ink),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("FONTNAME", (0, 0), (-1, -1), REGULAR),
            *((f"{edge}PADDING", (0, 0), (-1, -1), 2) for edge in ("TOP", "BOTTOM")),
            *((f"{edge}PADDING", (0, 0), (-1, -1), 3) for edge in ("LEFT", "RIGHT")),
        ]
        return Table(cells, [_WIDTH * share for share in shares], repeatRows=1, style=style)

    def _page(self, copy: str, canvas: Canvas, _: BaseDocTemplate) -> None:
        document = self.document
        self.pages[copy] += 1
        parts = [f"{document.form} No. {document.serial}", document.station_code]
        parts += [msg("Train {train}", train=document.train)] if document.train else []
        footer = " · ".join(
            [*parts, copy, msg("Page {pages} of {expected}", pages=self.pages[copy], expected=self.expected[copy])]
        )
        line = self._text(markup(footer), 7.5, alignment=TA_CENTER)
        line.wrap(_WIDTH, 10 * mm)
        line.drawOn(canvas, _MARGIN, 9 * mm)

        stamp_across(canvas, A4, [mark.stamp for mark in self.marks if mark.stamp])


def _columns(rows: list[list[Any]], widths: list[float]) -> Table:
    style: list[Any] = [(f"{edge}PADDING", (0, 0), (-1, -1), 0) for edge in ("LEFT", "RIGHT", "TOP", "BOTTOM")]
    style += [("VALIGN", (0, 0), (-1, -1), "TOP"), ("FONTNAME", (0, 0), (-1, -1), REGULAR)]
    return Table(rows, widths, style=style)


def _filled(text: str) -> str:
    return f"<u>{markup(text, bold=True)}</u>" if text else "." * 16


def _clause(wording: Wording) -> str:
    def set_run(run: Run) -> str:
        return _filled(run.text) if run.filled else markup(run.text)

    text = ("*" if wording.optional else "") + "".join(map(set_run, wording.runs))
    return f"<strike>{text}</strike>" if wording.struck else text

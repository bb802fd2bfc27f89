"""An authority laid out on A4, in English: the Loco Pilot's copy, then the station's record."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from io import BytesIO
from typing import Any, ClassVar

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
from railops.authorities import sheet_words
from railops.authorities.document import Document, Run, Wording
from railops.authorities.names import authority_name, form_name, is_numbered
from railops.authorities.sheet_words import STATION_RECORD
from railops.messages import msg, with_id
from railops.printing.marks import Mark
from railops.printing.qr import QrCode
from railops.printing.ruling import grid_style, padding
from railops.printing.typesetting import REGULAR, WARNING, markup, stamp_across, text

HEIGHT = A4[1] - 28 * mm  # of the text on a page
_QR_SIDE = 27 * mm


@dataclass(frozen=True)
class CheckCode:
    """Where anyone who holds the paper can see whether it is still live."""

    address: str
    code: str


class Sheets:
    """One attempt at the layout. After `build`, `pages` has the number of pages that each copy took."""

    SHRINKS: ClassVar[tuple[int, ...]] = (0, 1, 2)  # the points by which the type may be made smaller
    MARGIN = 20 * mm
    TIME_WIDTH = 60 * mm

    def __init__(
        self,
        document: Document,
        marks: Sequence[Mark],
        check: CheckCode | None,
        *,
        shrink: int = 0,
        expected_pages: Counter[str] | None = None,
    ) -> None:
        self.document, self.marks, self.check, self.shrink = document, marks, check, shrink
        # A message stays in the station's book, and a sheet to copy from need not be in duplicate.
        record_only = document.terms.message or document.terms.not_handed_over or document.foil
        holders_copy = sheet_words.HOLDERS_COPY.filled(holder=with_id(document.holder))
        self.copies: list[str] = [STATION_RECORD] if record_only else [holders_copy, STATION_RECORD]
        self.expected_pages = expected_pages or Counter(self.copies)
        self.pages: Counter[str] = Counter()
        self.ink = HexColor(document.colour)
        self.width = A4[0] - 2 * self.MARGIN

    def build(self) -> bytes:
        document, output = self.document, BytesIO()
        frame = partial(Frame, self.MARGIN, 16 * mm, self.width, HEIGHT, 0, 0, 0, 0)
        template = BaseDocTemplate(
            output,
            pagesize=A4,
            pageTemplates=[PageTemplate(copy, [frame()], onPage=partial(self._page, copy)) for copy in self.copies],
            title=f"{authority_name(document.form, document.serial)}, {document.station_code}",
            author=document.railway,
            creator="RailOps",
            initialFontName=REGULAR,
            invariant=1,
        )
        story: list[Flowable] = []
        for copy in self.copies:
            story += [NextPageTemplate(copy), PageBreak()] if story else []
            story += self._fitted(copy)
        template.build(story)
        return output.getvalue()

    def _said(self, words: str, between: str = " / ") -> str:
        """One of the sheet's own phrases, in each language of the paper."""
        return words

    def _text(self, marked_up: str, size: float, bullet: str | None = None, **style: Any) -> Flowable:
        return text(marked_up, size, bullet, **{"textColor": self.ink, "bulletColor": self.ink} | style)

    def _fitted(self, copy: str) -> list[Flowable]:
        size = 9.5 - self.shrink * 0.75 if copy == STATION_RECORD else 11.5 - self.shrink
        return list(self._copy(copy, size))

    def _gap(self, copy: str, size: float) -> float:
        """The space between the parts of a copy."""
        return size * (0.4 if copy == STATION_RECORD else 0.8)

    def _copy(self, copy: str, size: float) -> Iterator[Flowable]:
        gap = self._gap(copy, size)
        for mark in self.marks:
            notice = markup(self._said(mark.notice) + mark.note, bold=True)
            yield self._text(notice, 9, alignment=TA_CENTER, textColor=WARNING)
        yield Spacer(0, gap)
        yield from self._heading(copy, size, gap)
        yield self._place_and_time(size)
        yield from self._clauses(size, gap)
        if len(self.document.table) > 1:
            yield Spacer(0, gap)
            table = self._table()
            yield self._grid(table, _shares_of_width(table), size - 1)
        if any(wording.optional for clause in self.document.clauses for wording in clause):
            yield self._text(markup(self._said(sheet_words.STRUCK_THROUGH)), size - 2, spaceBefore=gap)
        yield self._signatures(size)
        if copy == STATION_RECORD:
            yield from self._evidence()

    def _heading(self, copy: str, size: float, gap: float) -> Iterator[Flowable]:
        document = self.document
        railway = " / ".join(filter(None, [document.railway_hi, document.railway]))
        yield self._text(markup(railway, bold=True), size + 2, alignment=TA_CENTER)
        yield self._text(markup(self._numbers(), bold=True), size, alignment=TA_RIGHT, spaceAfter=gap)
        for title in filter(None, self._titles()):
            yield self._text(markup(title, bold=True), size + 1, alignment=TA_CENTER)
        which = self._said(sheet_words.SHEET_TO_COPY_FROM if document.foil else copy)
        yield self._text(markup(f"({which})", bold=True), size, alignment=TA_CENTER, spaceAfter=gap)

    def _numbers(self, between: str = "\n") -> str:
        document, said = self.document, self._said
        form = said(form_name(document.form))
        numbers = [f"{said(sheet_words.FORM_NUMBER)} {form}" if is_numbered(document.form) else form]
        numbers += [f"{said(sheet_words.SERIAL_NUMBER)} {document.serial}"]
        numbers += [f"{said(sheet_words.FOIL_NUMBER)} {document.foil}"] if document.foil else []
        return between.join(numbers)

    def _titles(self) -> list[str]:
        return [self.document.title_hi, self.document.title.upper()]

    def _place_and_time(self, size: float) -> Flowable:
        def label(words: str) -> str:
            return markup(self._said(words))

        issued = clock.book_time(self.document.issued_at)
        station = f"{label(sheet_words.STATION)} {underlined(self.document.station_name)}"
        date = f"{label(sheet_words.DATE)} {underlined(f'{issued:%d-%m-%Y}')}"
        hours = f"{underlined(f'{issued:%H}')} {label(sheet_words.HOURS)}"
        minutes = f"{underlined(f'{issued:%M}')} {label(sheet_words.MINUTES)}"
        cells = [
            self._text(f"{station}<br/>{date}", size),
            self._text(f"{label(sheet_words.TIME)}: {hours} {minutes}", size, alignment=TA_RIGHT),
        ]
        return columns([cells], [self.width - self.TIME_WIDTH, self.TIME_WIDTH])

    def _addressee(self) -> str:
        """As markup in the language that is being spoken, with the train and its direction."""
        document = self.document
        on_a_record = document.terms.message and document.train
        opening = sheet_words.ADDRESSEE if on_a_record else sheet_words.TO_ADDRESSEE
        whom = markup(opening.filled(addressee=with_id(document.addressee)))
        if not document.train:
            return whom
        directions = "&nbsp;/&nbsp;".join(
            underlined(way) if way == document.direction.upper() else f"<strike>{markup(way)}</strike>"
            for way in (sheet_words.UP, sheet_words.DOWN)
        )
        label = f"{markup(with_id(document.direction_label))} " if document.direction_label else ""
        return f"{whom} {underlined(document.train)} &nbsp; {label}{directions}"

    def _clauses(self, size: float, gap: float) -> Iterator[Flowable]:
        """With the addressee above them."""
        yield self._text(self._addressee(), size, spaceBefore=gap)
        for number, (first, *alternatives) in enumerate(self.document.clauses, start=1):
            yield self._text(clause_markup(first, first.runs), size, f"{number}.", leftIndent=8 * mm, spaceBefore=gap)
            for wording in alternatives:
                yield self._text(markup(sheet_words.OR), size, alignment=TA_CENTER)
                yield self._text(clause_markup(wording, wording.runs), size, leftIndent=8 * mm)

    def _table(self) -> list[list[str]]:
        return self.document.table

    def _signatures(self, size: float) -> Flowable:
        return KeepTogether([self._places_to_sign(size, room=size * 4.2)])

    def _places_to_sign(self, size: float, room: float) -> Flowable:
        """`room` sets the height that is left for each signature."""
        document, width = self.document, self.width
        signature = self._said(sheet_words.STATION_MASTERS_SIGNATURE, "\n")
        master = self._text(markup(f"{signature}\n({document.issued_by})"), size, alignment=TA_RIGHT)
        beside_the_code = [self._check_code(), [Spacer(0, room * 1.2), master]]
        rows: list[list[Any]] = [[Spacer(0, size * 0.6)], [columns([beside_the_code], [width * 0.45, width * 0.55])]]
        if crew := [self._text(markup(self._lines_for(signer)), size) for signer in document.signatures]:
            rows += [[self._text(markup(self._said(with_id(document.acknowledgement))), size)], [Spacer(0, room * 0.7)]]
            rows += [[columns([crew], [width / len(crew)] * len(crew))]]
        return columns(rows, [width])

    def _lines_for(self, signer: str) -> str:
        said = self._said
        signature = said(sheet_words.SIGNATURE.filled(signer=with_id(signer)), "\n")
        time = f"____ {said(sheet_words.HOURS_SHORT)} ____ {said(sheet_words.MINUTES_SHORT)}"
        return f"{signature}\n{said(sheet_words.DATE)}: ____________\n{said(sheet_words.TIME)}: {time}"

    def _check_code(self) -> Flowable | str:
        if self.check is None or self.document.terms.message:
            return ""
        square = QrCode(f"{self.check.address}{self.check.code}/", _QR_SIDE)
        words = self._text(f"{markup(self._said(sheet_words.SCAN))}<br/>{markup(self.check.code, bold=True)}", 8)
        widths = [_QR_SIDE + 2 * mm, self.width * 0.45 - _QR_SIDE - 2 * mm]
        return columns([[square, [Spacer(0, 3 * mm), words]]], widths)

    def _evidence(self) -> Iterator[Flowable]:
        rows = [
            [item.label, item.detail, item.by, clock.hhmm(item.at) if item.at else "", str(item.entry or "")]
            for item in self.document.evidence
        ]
        if rows:
            yield self._text(markup(self._said(sheet_words.EVIDENCE), bold=True), 9, spaceBefore=8, spaceAfter=3)
            heading = [self._said(words, "\n") for words in sheet_words.EVIDENCE_HEADING]
            yield self._grid([heading, *rows], (0.15, 0.52, 0.19, 0.06, 0.08), 7.5)

    def _grid(self, rows: Sequence[Sequence[str]], shares: Sequence[float], size: float) -> Flowable:
        cells = [
            [self._text(markup(cell, bold=row is rows[0]), size, leading=size * 1.27) for cell in row] for row in rows
        ]
        return Table(cells, [self.width * share for share in shares], repeatRows=1, style=grid_style(self.ink))

    def _page(self, copy: str, canvas: Canvas, _: BaseDocTemplate) -> None:
        """The footer and the stamps."""
        document = self.document
        self.pages[copy] += 1
        parts = [authority_name(document.form, document.serial), document.station_code]
        parts += [msg("Train {train}", train=document.train)] if document.train else []
        parts += [copy, self._said(sheet_words.PAGE.filled(page=self.pages[copy], pages=self.expected_pages[copy]))]
        footer = self._text(markup(" · ".join(parts)), 7.5, alignment=TA_CENTER)
        footer.wrap(self.width, 10 * mm)
        footer.drawOn(canvas, self.MARGIN, 9 * mm)
        stamps = (self._said(mark.stamp, "\n") for mark in self.marks)
        stamp_across(canvas, A4, [line for stamp in stamps for line in stamp.splitlines()])


def columns(rows: list[list[Any]], widths: list[float]) -> Table:
    """Things side by side, with no lines and no padding."""
    style = [*padding(across=0, down=0), ("VALIGN", (0, 0), (-1, -1), "TOP"), ("FONTNAME", (0, 0), (-1, -1), REGULAR)]
    return Table(rows, widths, style=style)


def underlined(value: str) -> str:
    """What fills a blank, as markup. An empty one is a row of dots."""
    return f"<u>{markup(value, bold=True)}</u>" if value else "." * 16


def clause_markup(wording: Wording, runs: list[Run], *, bold: bool = False) -> str:
    """`runs` are the wording's own, or their translation."""
    clause = "".join(underlined(run.text) if run.filled else markup(run.text, bold=bold) for run in runs)
    clause = f"*{clause}" if wording.optional else clause
    return f"<strike>{clause}</strike>" if wording.struck else clause


def _shares_of_width(table: list[list[str]]) -> list[float]:
    """Each column by its longest cell, within limits."""
    _, *rows = table
    lengths = [
        min(max(len(line) for cell in column for line in cell.split("\n")), 45) + 12
        for column in zip(*rows, strict=True)
    ]
    return [length / sum(lengths) for length in lengths]

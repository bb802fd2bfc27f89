"""A form of the catalogue with its blanks left empty, to be filled in by hand (GR 5.07(2))."""

from collections.abc import Iterator
from dataclasses import dataclass
from string import Formatter

from reportlab.lib.enums import TA_CENTER, TA_RIGHT
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepInFrame, Spacer, Table

from railops.authorities import sheet_words
from railops.authorities.form import Form, FormWording
from railops.authorities.names import is_numbered
from railops.layout.models import Railway, Station
from railops.messages import blanks_of, join, msg, translated
from railops.printing.ruling import empty_table
from railops.printing.typesetting import REGULAR, markup, text
from railops.translations import speaking

_SIZE = 10
_GAP = "_" * 16
# What to write in a blank, for those where the words before it do not say.
_HINTS = {
    "train": msg("train"),
    "direction": msg("direction"),
    "neighbour": msg("next station"),
    "reach": msg("last station covered"),
    "start_from": msg("which signal"),
    "line_name": msg("name of the line"),
    "limit": msg("how far"),
    "blocks": msg("block and its PN"),
    "on_other_line": msg("what is on it"),
    "further_routes": msg("other lines"),
    "gear_name": msg("gear"),
    **dict.fromkeys(("signals_lost", "signals_ahead"), msg("signals")),
    **dict.fromkeys(("ticket_reason", "shunting_reason"), msg("reason")),
    **dict.fromkeys(("asked_at", "line_clear_at"), msg("time")),
    "means": msg("means of speaking"),
    "far_station_master": msg("their Station Master"),
}


@dataclass(frozen=True)
class BlankForm:
    form: Form
    table_heading: list[str]
    checklists: list[int]  # the numbers of those in the kit that are for this form
    printed_stock: bool  # it is valid only from the railway's own book, so the kit has no blank of it


def blank_form(blank: BlankForm, station: Station, railway: Railway, *, width: float) -> list[Flowable]:
    """In English, whoever prints it, since a driver will hold it. The papers' second language is under each clause."""
    with speaking("en"):
        sheet = list(_sheet(blank, station, railway, width=width))
    return [KeepInFrame(0, 0, sheet, mode="shrink")]  # or a long form's signatures would stand on a page of their own


def _sheet(blank: BlankForm, station: Station, railway: Railway, *, width: float) -> Iterator[Flowable]:
    form = blank.form
    yield from _heading(form, station, railway)
    for number, clause in enumerate(form.clauses, start=1):
        for index, wording in enumerate(clause):
            if index:
                yield text(markup(sheet_words.OR), _SIZE, alignment=TA_CENTER)
            bullet = None if index else f"{number}."
            yield text(_clause(wording, form, station), _SIZE, bullet, leftIndent=8 * mm, leading=17, spaceBefore=3)
            if meaning := _in_language(railway.paper_language, wording.text):
                gaps = dict.fromkeys(blanks_of(meaning), "…") | {"station": station.name}
                yield text(markup(meaning.format_map(gaps)), 7.5, leftIndent=8 * mm, leading=10.5)
    if blank.table_heading:
        yield Spacer(0, 3 * mm)
        rows = 8 if form.table == "restrictions" else 4
        shares = {name: min(len(name), 12) + 4 for name in blank.table_heading}
        yield empty_table(shares, rows=rows, width=width, row_height=9 * mm)
    if any(wording.when for clause in form.clauses for wording in clause):
        yield text(markup(msg("* Strike it out if it does not apply.")), 8, spaceBefore=5)
    why = msg("Written by hand because: {reason}", reason=_GAP * 2)
    if blank.checklists:
        why = msg("Checklist used ({numbers}): ______", numbers=join(" / ", blank.checklists)) + " " + why
    yield text(markup(why), 8.5, leading=17, spaceBefore=5)
    yield text(markup(sheet_words.STATION_MASTERS_SIGNATURE), _SIZE, alignment=TA_RIGHT, spaceBefore=12 * mm)
    if form.signatures:
        yield text(markup(form.acknowledgement), _SIZE, spaceBefore=4, spaceAfter=10 * mm)
        when = msg("Date and time: {moment}", moment=_GAP)
        lines = (sheet_words.SIGNATURE.filled(signer=signer) + "\n" + when for signer in form.signatures)
        signing = [text(markup(each), _SIZE) for each in lines]
        style = [("LEFTPADDING", (0, 0), (-1, -1), 0), ("FONTNAME", (0, 0), (-1, -1), REGULAR)]
        yield Table([signing], [width / len(signing)] * len(signing), style=style)


def _in_language(language: str, words: str) -> str:
    """Empty if there is no translation."""
    with speaking(language):
        translation = translated(words)
    return "" if translation == words else translation


def _heading(form: Form, station: Station, railway: Railway) -> Iterator[Flowable]:
    name = " / ".join(filter(None, [railway.name_hi, railway.name]))
    yield text(markup(name, bold=True), _SIZE + 2, alignment=TA_CENTER)
    name = sheet_words.FORM_NUMBER + f" {form}" if is_numbered(form.form) else str(form)
    numbers = name + "\n" + msg("No. {number}", number="P-__________-_____")
    yield text(markup(numbers, bold=True), _SIZE, alignment=TA_RIGHT, leading=17)
    titles = [form.title_hi, _in_language(railway.paper_language, form.title), form.title.upper()]
    for title in dict.fromkeys(filter(None, titles)):
        yield text(markup(title, bold=True), _SIZE + 1, alignment=TA_CENTER)
    if not (form.is_message or form.not_handed_over):
        copies = join(" / ", (sheet_words.HOLDERS_COPY.filled(holder=form.holder), sheet_words.STATION_RECORD))
        yield text(markup("(" + copies + ")"), _SIZE - 1, alignment=TA_CENTER)
    place = msg("Station: {station}. Date {date} Time ______ hours ______ mins", station=station.name, date=_GAP)
    yield text(markup(place), _SIZE, spaceBefore=8)
    whom = msg("To the {addressee}", addressee=form.addressee)
    if form.about != "gear":
        whom = join(" ", (whom, _GAP, form.direction_label, sheet_words.UP, "/", sheet_words.DOWN))
    yield text(markup(whom), _SIZE, spaceBefore=6, spaceAfter=3)


def _clause(wording: FormWording, form: Form, station: Station) -> str:
    pieces = ["*" if wording.when else ""]
    for literal, blank, _, _ in Formatter().parse(wording.text):
        pieces.append(markup(literal))
        if blank == "station":
            pieces.append(markup(station.name))
        elif blank:
            field = form.fields.get(blank)
            pieces.append(" ".join([_GAP] * (8 if field and field.type == "long_text" else 1)))
            if hint := field.label if field else _HINTS.get(blank):
                pieces.append(f'<font size="7">{markup(" (" + hint + ")")}</font>')  # English only
    return "".join(pieces)

"""A form of the catalogue with its blanks left empty, to be filled in by hand (GR 5.07(2))."""

from collections.abc import Iterator
from dataclasses import dataclass
from string import Formatter

from reportlab.lib.enums import TA_CENTER, TA_RIGHT
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Spacer, Table

from railops.authorities.form import Form, Text
from railops.layout.models import Railway, Station
from railops.messages import msg
from railops.printing.ruling import empty_table
from railops.printing.type import REGULAR, markup, text

_SIZE = 10
_GAP = "_" * 16
# What to write in a blank, where neither its name nor the words before it say.
_HINTS = {
    **dict.fromkeys(("line", "line_in_words", "line_ahead", "to_line", "line_clear_pn", "token", "track"), ""),
    **dict.fromkeys(("signals", "gates", "points", "shunt_signal", "calling_on", "restriction_count"), ""),
    "neighbour": msg("next station"),
    "reach": msg("last station covered"),
    "start_from": msg("which signal"),
    "limit": msg("how far"),
    "blocks": msg("block and its PN"),
    "on_other_line": msg("what is on it"),
    "further_routes": msg("other lines"),
    "gear_name": "gear",
    "signals_lost": "signals",
    "signals_ahead": "signals",
}


@dataclass(frozen=True)
class BlankForm:
    form: Form
    table_heading: list[str]
    checklists: list[int]
    printed_stock: bool  # it is valid only from the railway's own book, so the kit has no blank of it


def blank_form(blank: BlankForm, station: Station, railway: Railway, width: float) -> Iterator[Flowable]:
    form = blank.form
    yield from _heading(form, station, railway)
    for number, clause in enumerate(form.clauses, start=1):
        for index, wording in enumerate(clause):
            if index:
                yield text("or", _SIZE, alignment=TA_CENTER)
            bullet = None if index else f"{number}."
            yield text(_clause(wording, form, station), _SIZE, bullet, leftIndent=8 * mm, leading=17, spaceBefore=3)
    if blank.table_heading:
        yield Spacer(0, 3 * mm)
        rows = 8 if form.table == "restrictions" else 4
        yield empty_table({name: min(len(name), 12) + 4 for name in blank.table_heading}, rows, width, 9 * mm)
    if any(wording.when for clause in form.clauses for wording in clause):
        yield text(msg("* Strike it out if it does not apply."), 8, spaceBefore=5)
    used = (
        msg("Checklist used ({checklists}): ______ ", checklists=" / ".join(map(str, blank.checklists)))
        if blank.checklists
        else ""
    )
    yield text(
        markup(msg("{used}Written by hand because: {gap}", used=used, gap=_GAP * 2)), 8.5, leading=17, spaceBefore=5
    )
    yield text(msg("Signature and stamp of Station Master"), _SIZE, alignment=TA_RIGHT, spaceBefore=12 * mm)
    if form.signatures:
        yield text(markup(form.acknowledgement), _SIZE, spaceBefore=4, spaceAfter=10 * mm)
        signing = [
            text(markup(msg("Signature of {who}\nDate and time: {gap}", who=who, gap=_GAP)), _SIZE)
            for who in form.signatures
        ]
        style = [("LEFTPADDING", (0, 0), (-1, -1), 0), ("FONTNAME", (0, 0), (-1, -1), REGULAR)]
        yield Table([signing], [width / len(signing)] * len(signing), style=style)


def _heading(form: Form, station: Station, railway: Railway) -> Iterator[Flowable]:
    name = " / ".join(filter(None, [railway.name_hi, railway.name]))
    yield text(markup(name, bold=True), _SIZE + 2, alignment=TA_CENTER)
    numbered = any(letter.isdecimal() for letter in form.form)
    numbers = f"{'Form No. ' if numbered else ''}{form}\nNo. P-__________-_____"
    yield text(markup(numbers, bold=True), _SIZE, alignment=TA_RIGHT, leading=17)
    for title in filter(None, [form.title_hi, form.title.upper()]):
        yield text(markup(title, bold=True), _SIZE + 1, alignment=TA_CENTER)
    if not (form.is_message or form.not_handed_over):
        yield text(markup(f"({form.holder}'s copy / Station Master's record)"), _SIZE - 1, alignment=TA_CENTER)
    place = msg("Station: {station}. Date {gap} Time ______ hours ______ mins", station=station.name, gap=_GAP)
    yield text(markup(place), _SIZE, spaceBefore=8)
    train = "" if form.about == "gear" else f" {_GAP} {form.direction_label} UP / DOWN"
    yield text(
        markup(msg("To the {addressee}{train}", addressee=form.addressee, train=train)),
        _SIZE,
        spaceBefore=6,
        spaceAfter=3,
    )


def _clause(wording: Text, form: Form, station: Station) -> str:
    pieces = ["*" if wording.when else ""]
    for literal, blank, _, _ in Formatter().parse(wording.text):
        pieces.append(markup(literal))
        if blank == "station":
            pieces.append(markup(station.name))
        elif blank:
            long = blank in form.fields and form.fields[blank].type == "long_text"
            hint = _HINTS.get(blank, blank.replace("_", " "))
            pieces.append(" ".join([_GAP] * (8 if long else 1)))
            pieces.append(msg('<font size="7">{markup}</font>', markup=markup(f" ({hint})")) if hint else "")
    return "".join(pieces)

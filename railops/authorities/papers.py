"""An authority as the interlocking sees it."""

import re
from functools import lru_cache
from typing import Any

from railops import words
from railops.authorities.document import Document, Terms
from railops.authorities.models import Kind
from railops.authorities.options import checked
from railops.interlocking.layout import Station
from railops.interlocking.state import Paper
from railops.vocabulary import End, Grant

# What ends a paper whose form does not say.
NATURAL_END = {
    Kind.RECEPTION: End.ARRIVAL,
    Kind.DEPARTURE: End.DEPARTURE,
    Kind.SECTION: End.DEPARTURE,
    Kind.SHUNT: End.HANDING_BACK,
    Kind.GEAR: End.RECONNECTION,
}
# A paper of stored format 1 does not say what it grants. These were the forms that granted anything.
_FORMAT_1_GRANTS = {
    **dict.fromkeys(("T/509", "T/510"), Grant.RECEPTION),
    **dict.fromkeys(("T/511", "T/512", "T/C 1425", "T/D 1425"), Grant.START),
    "T/369(3b)": Grant.PASSING_SIGNALS,
    "Hand signal order": Grant.READY_ROUTE,  # English only
    "T/806": Grant.SHUNTING,
    "Memo": Grant.RETURN,  # English only
}
_LINE_AHEAD_IN_FORMAT_1 = re.compile("On to line (.+) under ")


def as_paper(station: Station, form: str, train: str, columns: dict[str, Any], terms: Terms, **issued: Any) -> Paper:
    """`columns` are as `Occasion.columns` gives them. `issued` are further fields of the Paper."""
    routes = [columns["route"], *columns["also_routes"]] if columns.get("route") else []
    instruments = {f"instrument {neighbour}": side for neighbour, side in station.sides.items()}  # English only
    return Paper(
        form=form,
        station=station.code,
        train=train,
        side=station.sides.get(columns.get("side", "")),
        routes=tuple(station.routes[code] for code in routes),
        gear=terms.gear,
        instrument=instruments.get(terms.gear),
        grants=terms.grants or Grant.NOTHING,
        ends=terms.ends or NATURAL_END[columns["kind"]],
        added=terms.added,
        ticket=terms.ticket,
        needs=tuple(terms.requirements),
        conditions=frozenset(terms.conditions),
        given=terms.given,
        signals=None if terms.signals is None else tuple(terms.signals),
        line_ahead=terms.line_ahead,
        to_line=terms.to_line,
        **issued,
    )


@lru_cache(maxsize=1024)
def frozen_terms(frozen: str, signals: tuple[str, ...]) -> Terms:
    """The terms of a stored document. `signals` are those of its route."""
    document = Document.model_validate_json(frozen)
    terms = document.terms
    if terms.grants:
        return terms
    return terms.model_copy(update=_read_from_the_words_of_format_1(document, signals))


def _read_from_the_words_of_format_1(document: Document, signals: tuple[str, ...]) -> dict[str, Any]:
    """A paper of stored format 1 holds these terms only in its printed English, so here alone that is read."""
    table, listed = document.table, None
    if table and table[0][0] == "Signal":  # English only
        listed = [signal for signal in signals if words.figures_and_words(signal) in (row[0] for row in table)]
    ahead = (_LINE_AHEAD_IN_FORMAT_1.match(item.detail) for item in document.evidence if item.kind == "route")
    return {
        "grants": Grant.NOTHING if document.terms.added else _FORMAT_1_GRANTS.get(document.form, Grant.NOTHING),
        "requirements": [checked(need) for need in document.terms.requirements],
        "signals": listed,
        "line_ahead": next((found[1] for found in ahead if found), ""),
    }

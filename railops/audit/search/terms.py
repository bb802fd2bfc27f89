"""What each record can be found by. A term is a filter's name and a value, such as `gate LC-12` or `text fog`.

Terms are never translated. A release that changes the terms of records already written must empty the index
in a migration.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import BooleanField, ExpressionWrapper, Q, QuerySet

from railops import words
from railops.audit.search.text import pns_named, words_in
from railops.audit.selections import CAUTION_ENTRIES, DEFECT_ENTRIES, GATE_ACTIONS
from railops.authorities.form import form_key
from railops.authorities.models import Authority
from railops.register.models import Entry, Outcome, PrivateNumber
from railops.vocabulary import station_of

# The datasets that are a part of the register.
SELECTIONS = {
    "refusals": Q(outcome=Outcome.REFUSED),
    "gate-exchanges": Q(action__in=GATE_ACTIONS, outcome__in=(Outcome.ACCEPTED, Outcome.FLAGGED)),
    "failures": DEFECT_ENTRIES & ~Q(outcome=Outcome.REFUSED),
    "restrictions": CAUTION_ENTRIES & ~Q(outcome=Outcome.REFUSED),
}
ANY = "any"  # the term of every entry in a selection
PN_FIELDS = ("pn", "guard_pn", "pns")  # of a request

_GIVE_A_GATE_A_NUMBER = ("advise_gate", "allow_gate_open")
_MOMENT = re.compile(r"\d{4}-\d\d-\d\dT[\d:.+Z]+")
# A record that somebody has damaged must not stop the search of all the others. `verify` reports it.
_DAMAGE = (AttributeError, LookupError, TypeError, ValueError)


class Searchable(NamedTuple):
    dataset: str
    number: int  # an entry's number in its register, or another record's key
    at: datetime
    terms: set[str]


def searchable_records(station: int, after: int, until: int) -> Iterator[Searchable]:
    """The records that the entries past `after`, up to `until`, add to the index.

    An entry may add a term to an earlier record, which then comes again with all its terms.
    """
    entries = _entries(station, seq__gt=after, seq__lte=until)
    papers = Authority.objects.in_bulk({entry.authority for entry in entries.values() if entry.authority})
    for entry in entries.values():
        terms, paper = _terms_of_entry(entry), papers.get(entry.authority or 0)
        terms |= _terms(form=[form_key(paper.form)]) if paper else set()
        yield Searchable("entries", entry.seq, entry.at, terms)
        for name in SELECTIONS:
            if getattr(entry, name):
                yield Searchable(name, entry.seq, entry.at, terms | {ANY})
    issued = [paper for paper in papers.values() if paper.station_id == station and paper.entry_seq in entries]
    yield from (Searchable("authorities", paper.pk, paper.issued_at, _terms_of_authority(paper)) for paper in issued)
    yield from _exchanges_rested_on(station, issued)
    yield from _numbers(station, entries)


def _entries(station: int, **where: Any) -> dict[int, Entry]:
    among = {name: ExpressionWrapper(selection, BooleanField()) for name, selection in SELECTIONS.items()}
    rows: QuerySet[Entry] = Entry.objects.filter(station=station, **where).defer("canonical").annotate(**among)
    return {entry.seq: entry for entry in rows}


def _terms(**values: Iterable[Any]) -> set[str]:
    return {f"{name} {value}" for name, each in values.items() for value in each if value}


def _flat(values: Iterable[Any]) -> Iterator[Any]:
    for value in values:
        yield from value if isinstance(value, list) else [value]


def _typed_pns(entry: Entry) -> list[int]:
    request = entry.details.get("request", {})
    return list(_flat(request.get(name) for name in PN_FIELDS))


def _terms_of_entry(entry: Entry) -> set[str]:
    terms = _terms(
        train=[words.train_key(entry.train)],
        staff=[entry.username],
        neighbour=[station_of(entry.neighbour)],
        outcome=[entry.outcome],
        pn=[entry.pn],
    )
    with suppress(*_DAMAGE):
        details = entry.details
        typed = [value for value in _flat(details.get("request", {}).values()) if isinstance(value, str)]
        reasons = [reason["message"] for reason in details.get("reasons", ())]
        said = words_in(" ".join([entry.text, *reasons, *(text for text in typed if not _MOMENT.fullmatch(text))]))
        scored = [
            value for _sheet, _place, value, *_ in (*details.get("scored_out", ()), *details.get("given_on_paper", ()))
        ]
        terms |= _terms(
            text=said,
            pn=[*_typed_pns(entry), details.get("pn_given"), *scored, *pns_named(said)],
            form=[form_key(details.get("form", ""))],
            gate=_codes_named(entry, "gate", GATE_ACTIONS),
            point=_codes_named(entry, "point", ("record_point",)),
        )
    return terms


def _codes_named(entry: Entry, kind: str, actions: tuple[str, ...]) -> list[str]:
    """The gates or points that it was made about, and those that its reasons name."""
    codes = [reason["subject"] for reason in entry.details.get("reasons", ()) if reason["code"].startswith(f"{kind}_")]
    codes += [entry.subject] if entry.action in actions else []
    gear, _, code = entry.details.get("gear", "").partition(" ")
    return [each.upper() for each in (*codes, code if gear.lower() == kind else "")]


def _terms_of_authority(paper: Authority) -> set[str]:
    terms = _terms(train=[words.train_key(paper.train)], staff=[paper.issued_by], form=[form_key(paper.form)])
    with suppress(*_DAMAGE):
        evidence = paper.document.evidence
        runs = [run.text for clause in paper.document.clauses for each in clause for run in each.runs]
        said = words_in(" ".join([*runs, *(item.detail for item in evidence)]))
        terms |= _terms(
            gate=[item.subject.upper() for item in evidence if item.kind == "gate"],
            point=[item.subject.upper() for item in evidence if item.kind == "point"],
            pn=[*(pn for item in evidence for pn in (item.pn_given, item.pn_received)), *pns_named(said)],
        )
    return terms


def _exchanges_rested_on(station: int, papers: list[Authority]) -> Iterator[Searchable]:
    """Adds each authority's form as a term of the gate closures that it rested on, and of their advices."""
    rested_on: list[tuple[int, Authority]] = []
    for paper in papers:
        with suppress(*_DAMAGE):
            rested_on += [(item.entry, paper) for item in paper.document.evidence if item.entry and item.pn_given]
    while rested_on:
        entries = _entries(station, seq__in=[seq for seq, _ in rested_on])
        found = [(entries[seq], paper) for seq, paper in rested_on if seq in entries]
        for entry, paper in found:
            if entry.train == paper.train and entry.action in GATE_ACTIONS:
                terms = _terms_of_entry(entry) | {ANY} | _terms(form=[form_key(paper.form)])
                yield Searchable("gate-exchanges", entry.seq, entry.at, terms)
        rested_on = [(advice, paper) for entry, paper in found if (advice := _advice(entry))]


def _advice(entry: Entry) -> int | None:
    """The entry that a gateman's PN answers."""
    with suppress(*_DAMAGE):
        if entry.action == "gate_closed" and entry.details["advice"] < entry.seq:
            return int(entry.details["advice"])
    return None


def _numbers(station: int, entries: dict[int, Entry]) -> Iterator[Searchable]:
    """A number that the station gave is also found by the one that it heard in exchange."""
    heard: dict[int, list[int | None]] = {}
    for entry in entries.values():
        with suppress(*_DAMAGE):
            if "scored_out" in entry.details or "given_on_paper" in entry.details:
                heard[entry.seq] = [*_typed_pns(entry)]
        if advice := _advice(entry):
            heard.setdefault(advice, []).append(entry.pn)
    if earlier := heard.keys() - entries.keys():
        entries = entries | _entries(station, seq__in=earlier)
    for number in PrivateNumber.objects.filter(station=station, entry_seq__in=heard.keys() & entries.keys()):
        entry = entries[number.entry_seq]
        to_a_gate = entry.action in _GIVE_A_GATE_A_NUMBER and not number.cancelled
        terms = _terms(
            train=[words.train_key(number.train)],
            staff=[entry.username],
            gate=[entry.subject.upper()] if to_a_gate else [],
            pn=[number.value, *(() if number.cancelled else heard[number.entry_seq])],
        )
        yield Searchable("private-numbers", number.pk, number.at, terms)

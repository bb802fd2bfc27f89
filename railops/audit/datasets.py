"""What an inspector can query: each kind of record, with its filters and its columns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import Case, Exists, F, IntegerField, OuterRef, Q, QuerySet, Subquery, TextChoices, When
from django.db.models.fields.json import KT
from django.db.models.functions import Cast, Coalesce, NullIf

from railops import clock
from railops.audit import filters
from railops.audit.checks.gates import seconds_to_answer
from railops.audit.search.results import SearchResults
from railops.audit.search.terms import ANY, SELECTIONS
from railops.authorities.models import Authority, Status
from railops.findings.models import Finding
from railops.messages import in_sense, join, msg, uncapitalised
from railops.piece_names import gear_in_words
from railops.register.history import with_strikes
from railops.register.models import Entry, Ink, Outcome, PrivateNumber, Sheet
from railops.staff.models import Staff

NEWEST_FIRST = ("-at", "-id")


@dataclass(frozen=True)
class Column:
    heading: str
    width: int  # its share of a printed page
    value: Callable[[Any], str | int | datetime | None]


class BadQuery(Exception):
    def __init__(self, faults: list[str]) -> None:
        self.faults = faults
        super().__init__(join(" ", faults))


@dataclass(frozen=True, kw_only=True)
class Dataset:
    name: str
    title: str
    everything: Callable[[], QuerySet[Any]]  # its table, which `SELECTIONS` may narrow
    filters: type[filters.RecordFilter]
    columns: list[Column]

    def readable_by(self, staff: Staff) -> QuerySet[Any]:
        rows = self.everything().select_related("station").filter(SELECTIONS.get(self.name, Q()))
        return rows.filter(station__in=list(staff.stations()))

    def find(self, staff: Staff, query: Mapping[str, Any]) -> SearchResults:
        """Latest first. Raises BadQuery."""
        rows, own = self.everything().prefetch_related("station"), dict(staff.stations().values_list("code", "pk"))
        asked = self.filters(dict(query.items()), rows)
        asked.is_valid()
        for name, fault in list(asked.unknown_names()):
            # A form, gate or point that has been withdrawn can be asked for as long as an entry names it.
            if not SearchResults(
                "entries", Entry.objects.all(), stations=[*own.values()], terms=asked.terms(name)
            ).exists():
                asked.form.add_error(name, fault)
        if asked.errors:
            raise BadQuery(list(asked.faults()))
        return SearchResults(
            self.name,
            rows,
            stations=[pk for code, pk in own.items() if asked.values.get("station", code) == code],
            terms=asked.terms() or ({ANY} if self.name in SELECTIONS else set()),
            period=asked.period(),
            alternatives=tuple(asked.alternatives()),
        )

    def values(self, row: Any) -> list[str | int | datetime]:
        return [value if (value := column.value(row)) is not None else "" for column in self.columns]

    def cells(self, row: Any) -> list[str | int]:
        """With times as the books show them."""
        return [clock.day_and_time(value) if isinstance(value, datetime) else value for value in self.values(row)]


def _reasons(entry: Entry) -> str:
    if not (reasons := entry.details.get("reasons")):
        return ""
    return join(" ", (msg("{reason} ({rule}).", reason=each["message"], rule=each["rule"]) for each in reasons))


def _text(entry: Entry) -> str:
    if correction := getattr(entry, "struck_by", None):
        return msg("{text} [Struck through by entry {entry}.]", text=entry.text, entry=correction)
    return entry.text


def _evidence(authority: Authority) -> str:
    sentences = []
    for item in authority.document.evidence:
        particulars = filter(None, [item.detail, item.by, clock.hhmm(item.at) if item.at else ""])
        sentences.append(msg("{label}: {particulars}.", label=item.label, particulars=join(", ", particulars)))
    return join(" ", sentences)


def _name(authority: Authority) -> str:
    return msg("{authority} (handwritten)", authority=authority) if authority.handwritten else str(authority)


def _choice(field: str, choices: type[TextChoices]) -> Callable[[Any], str]:
    """Reads a field as its label in lower case, whose English is the stored value that exports have."""
    labels = {value: uncapitalised(str(label)) for value, label in choices.choices}
    return lambda row: labels.get(getattr(row, field), getattr(row, field))


def _entries() -> QuerySet[Entry]:
    return with_strikes(Entry.objects.defer("canonical"))


def _json_number(path: str) -> NullIf:
    return NullIf(Cast(KT(path), IntegerField()), 0)  # SQLite makes 0 of JSON's null


def _numbers() -> QuerySet[PrivateNumber]:
    """Each with who gave it, and the number that was heard in exchange."""
    entry = Entry.objects.filter(station=OuterRef("station"), seq=OuterRef("entry_seq"))
    made_by = {name: Subquery(entry.values(name)) for name in ("username", "author")}
    typed = Coalesce(_json_number("details__request__guard_pn"), _json_number("details__request__pn"))
    soon = {"station": OuterRef("station"), "at__gte": OuterRef("at"), "at__lt": OuterRef("at") + clock.A_DAY / 2}
    closures = with_strikes(Entry.objects.filter(action="gate_closed", **soon)).filter(Q(taken_back=False))
    answers = closures.alias(advice=_json_number("details__advice")).filter(advice=OuterRef("entry_seq"))
    heard = Case(
        When(
            Exists(entry.filter(action="advise_gate")),
            cancelled=False,
            then=Subquery(answers.order_by("at").values("pn")[:1]),
        ),
        When(cancelled=False, then=Subquery(entry.exclude(action="handwritten_movement").values(heard=typed))),
        output_field=IntegerField(),
    )
    serial = Subquery(Sheet.objects.filter(pk=OuterRef("sheet")).values("serial"))
    return PrivateNumber.objects.annotate(sheet_serial=serial, pn_received=heard, **made_by)


_STATION = Column(msg("Station"), 8, lambda row: row.station.code)
_TIME = Column(msg("Time"), 12, lambda row: row.at)
_TRAIN = Column(msg("Train"), 10, lambda row: row.train)
_ENTRY = Column(msg("Entry"), 7, lambda entry: entry.seq)
_BY = Column(msg("By"), 14, lambda row: row.author)

DATASETS = {
    dataset.name: dataset
    for dataset in (
        Dataset(
            name="entries",
            title=msg("Register entries"),
            everything=_entries,
            filters=filters.EntryFilter,
            columns=[
                _STATION,
                _ENTRY,
                _TIME,
                _TRAIN,
                Column(msg("Text"), 45, _text),
                Column("PN", 4, lambda entry: entry.pn),
                Column(msg("Outcome"), 10, _choice("outcome", Outcome)),
                Column(msg("Ink"), 6, _choice("ink", Ink)),
                Column(msg("Reasons"), 25, _reasons),
                Column(msg("Written, if later"), 12, lambda entry: entry.written_at if entry.late else None),
                _BY,
            ],
        ),
        Dataset(
            name="authorities",
            title=msg("Authorities"),
            everything=lambda: Authority.objects.annotate(at=F("issued_at")),
            filters=filters.AuthorityFilter,
            columns=[
                _STATION,
                Column(msg("Authority"), 11, _name),
                _TIME,
                _TRAIN,
                Column(msg("Movement"), 22, lambda authority: authority.document.movement),
                Column(msg("Status"), 11, _choice("status", Status)),
                Column(msg("Issued by"), 14, lambda authority: authority.document.issued_by),
                Column(msg("Delivered to"), 10, lambda authority: authority.delivered_to),
                Column(in_sense("when an authority was", "Closed"), 12, lambda authority: authority.closed_at),
                Column(msg("Rested on"), 50, _evidence),
            ],
        ),
        Dataset(
            name="refusals",
            title=msg("Refusals"),
            everything=_entries,
            filters=filters.RefusalFilter,
            columns=[
                _STATION,
                _ENTRY,
                _TIME,
                _TRAIN,
                Column(msg("Text"), 25, _text),
                Column(msg("Reasons"), 60, _reasons),
                _BY,
            ],
        ),
        Dataset(
            name="private-numbers",
            title=msg("Private numbers"),
            everything=_numbers,
            filters=filters.NumberFilter,
            columns=[
                _STATION,
                Column(msg("Entry"), 7, lambda number: number.entry_seq),
                _TIME,
                _TRAIN,
                Column("PN", 4, lambda number: number.value),
                Column(msg("Sheet"), 5, lambda number: number.sheet_serial),
                Column(in_sense("on a PN sheet", "Place"), 5, lambda number: number.position),
                Column(msg("Given for"), 35, lambda number: number.purpose),
                _BY,
                Column(msg("PN received"), 8, lambda number: number.pn_received),
            ],
        ),
        Dataset(
            name="gate-exchanges",
            title=msg("Gate exchanges"),
            everything=_entries,
            filters=filters.GateFilter,
            columns=[
                _STATION,
                _ENTRY,
                _TIME,
                _TRAIN,
                Column(msg("Gate"), 7, lambda entry: entry.subject),
                Column(msg("Text"), 40, _text),
                Column(msg("PN given"), 6, lambda entry: entry.details.get("pn_given", entry.pn)),
                Column(msg("PN received"), 8, lambda entry: entry.pn if entry.action == "gate_closed" else None),
                Column(msg("Seconds to answer"), 8, seconds_to_answer),
                _BY,
            ],
        ),
        Dataset(
            name="failures",
            title=msg("Failures"),
            everything=_entries,
            filters=filters.RefusalFilter,
            columns=[
                _STATION,
                _ENTRY,
                _TIME,
                Column(msg("Gear"), 12, lambda entry: gear_in_words(entry.details.get("gear", ""))),
                Column(msg("Text"), 60, _text),
                _BY,
            ],
        ),
        Dataset(
            name="restrictions",
            title=msg("Restrictions"),
            everything=_entries,
            filters=filters.RefusalFilter,
            columns=[
                _STATION,
                _ENTRY,
                _TIME,
                Column(msg("Text"), 60, _text),
                Column("PN", 4, lambda entry: entry.pn),
                Column(msg("Reasons"), 25, _reasons),
                _BY,
            ],
        ),
        Dataset(
            name="findings",
            title=msg("Findings"),
            everything=Finding.objects.all,
            filters=filters.FindingFilter,
            columns=[
                _STATION,
                Column(msg("Finding"), 25, lambda finding: finding.title),
                _TIME,
                _TRAIN,
                Column(msg("What happened"), 45, lambda finding: finding.text),
                Column(msg("Rule"), 12, lambda finding: finding.rule),
                Column(msg("Entries"), 12, lambda finding: ", ".join(f"{code} {seq}" for code, seq in finding.entries)),
                Column(
                    in_sense("of a finding", "Weight"),
                    8,
                    lambda finding: msg("serious") if finding.serious else msg("minor"),
                ),
                Column(msg("Stage"), 12, lambda finding: finding.get_stage_display()),
                Column(msg("Danger"), 12, lambda finding: finding.get_danger_display()),
            ],
        ),
    )
}

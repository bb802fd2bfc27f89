"""What an inspector can query: each kind of record, with its filters and its columns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db import connection
from django.db.models import F, OuterRef, QuerySet, Subquery

from railops import clock
from railops.audit import filters
from railops.audit.checks.gates import seconds_to_answer
from railops.authorities.models import Authority
from railops.findings.models import Finding
from railops.register.history import at_stations, with_strikes
from railops.register.models import Entry, Outcome, PrivateNumber
from railops.staff.models import Staff

NEWEST_FIRST = ("-at", "-id")


@dataclass(frozen=True)
class Column:
    heading: str
    width: int
    value: Callable[[Any], str | int | None]


class BadQuery(Exception):
    def __init__(self, faults: list[str]) -> None:
        self.faults = faults
        super().__init__(" ".join(faults))


@dataclass(frozen=True)
class Dataset:
    name: str
    title: str
    everything: Callable[[], QuerySet[Any]]
    filters: type[filters.Strict]
    columns: list[Column]

    def readable_by(self, staff: Staff) -> QuerySet[Any]:
        own, rows = [station.pk for station in staff.stations()], self.everything().select_related("station")
        # By the index of several stations, SQLite would sort all their rows to find the latest hundred. PostgreSQL
        # chooses well, unless the column is hidden from its statistics.
        if len(own) > 1 and connection.vendor == "sqlite":
            return at_stations(rows, own)
        return rows.filter(station__in=own)

    def find(self, staff: Staff, query: Mapping[str, Any]) -> QuerySet[Any]:
        """Latest first. Raises BadQuery."""
        asked = self.filters(dict(query.items()), self.readable_by(staff))
        if not asked.is_valid():
            raise BadQuery(
                [
                    f"{asked.filters[name].label}: {fault}" if name in asked.filters else str(fault)
                    for name, faults in asked.errors.items()
                    for fault in faults
                ]
            )
        return asked.qs.order_by(*NEWEST_FIRST)

    def cells(self, row: Any) -> list[str | int]:
        return [value if (value := column.value(row)) is not None else "" for column in self.columns]


def _when(moment: datetime | None) -> str:
    return clock.day_and_time(moment) if moment else ""


def _reasons(entry: Entry) -> str:
    return " ".join(f"{reason['message']} ({reason['rule']})." for reason in entry.details.get("reasons", ()))


def _text(entry: Entry) -> str:
    struck = getattr(entry, "struck_by", None)
    return entry.text + (f" [Struck through by entry {struck}.]" if struck else "")


def _evidence(authority: Authority) -> str:
    return " ".join(
        f"{item.label}: {', '.join(filter(None, [item.detail, item.by, clock.hhmm(item.at) if item.at else '']))}."
        for item in authority.document.evidence
    )


def _entries() -> QuerySet[Entry]:
    return with_strikes(Entry.objects.defer("canonical"))


def _numbers() -> QuerySet[PrivateNumber]:
    entry = Entry.objects.filter(station=OuterRef("station"), seq=OuterRef("entry_seq"))
    made_by = {name: Subquery(entry.values(name)) for name in ("username", "author")}
    return PrivateNumber.objects.annotate(sheet_serial=F("sheet__serial"), **made_by)


_STATION = Column("Station", 8, lambda row: row.station.code)
_TIME = Column("Time", 12, lambda row: _when(row.at))
_TRAIN = Column("Train", 10, lambda row: row.train)
_ENTRY = Column("Entry", 7, lambda entry: entry.seq)
_BY = Column("By", 14, lambda row: row.author)

DATASETS = {
    dataset.name: dataset
    for dataset in (
        Dataset(
            "entries",
            "Register entries",
            _entries,
            filters.EntryFilter,
            [
                *(_STATION, _ENTRY, _TIME, _TRAIN),
                Column("Text", 45, _text),
                Column("PN", 4, lambda entry: entry.pn),
                Column("Outcome", 10, lambda entry: entry.outcome),
                Column("Ink", 6, lambda entry: entry.ink),
                Column("Reasons", 25, _reasons),
                Column("Written, if later", 12, lambda entry: _when(entry.written_at) if entry.late else ""),
                _BY,
            ],
        ),
        Dataset(
            "authorities",
            "Authorities",
            lambda: Authority.objects.annotate(at=F("issued_at")),
            filters.AuthorityFilter,
            [
                _STATION,
                Column("Authority", 11, lambda a: f"{a}{' (handwritten)' if a.handwritten else ''}"),
                *(_TIME, _TRAIN),
                Column("Movement", 22, lambda authority: authority.document.movement),
                Column("Status", 11, lambda authority: authority.status),
                Column("Issued by", 14, lambda authority: authority.document.issued_by),
                Column("Delivered to", 10, lambda authority: authority.delivered_to),
                Column("Closed", 12, lambda authority: _when(authority.closed_at)),
                Column("Rested on", 50, _evidence),
            ],
        ),
        Dataset(
            "refusals",
            "Refusals",
            lambda: _entries().filter(outcome=Outcome.REFUSED),
            filters.RefusalFilter,
            [_STATION, _ENTRY, _TIME, _TRAIN, Column("Text", 25, _text), Column("Reasons", 60, _reasons), _BY],
        ),
        Dataset(
            "private-numbers",
            "Private numbers",
            _numbers,
            filters.NumberFilter,
            [
                _STATION,
                Column("Entry", 7, lambda number: number.entry_seq),
                *(_TIME, _TRAIN),
                Column("PN", 4, lambda number: number.value),
                Column("Sheet", 5, lambda number: number.sheet_serial),
                Column("Place", 5, lambda number: number.position),
                Column("Given for", 35, lambda number: number.purpose),
                _BY,
            ],
        ),
        Dataset(
            "gate-exchanges",
            "Gate exchanges",
            lambda: _entries().filter(action__in=filters.GATE_ACTIONS, outcome__in=(Outcome.ACCEPTED, Outcome.FLAGGED)),
            filters.GateFilter,
            [
                *(_STATION, _ENTRY, _TIME, _TRAIN),
                Column("Gate", 7, lambda entry: entry.subject),
                Column("Text", 40, _text),
                Column("PN given", 6, lambda entry: entry.details.get("pn_given", entry.pn)),
                Column("PN received", 8, lambda entry: entry.pn if entry.action == "gate_closed" else None),
                Column("Seconds to answer", 8, seconds_to_answer),
                _BY,
            ],
        ),
        Dataset(
            "failures",
            "Failures",
            lambda: _entries().filter(filters.DEFECT_ENTRIES).exclude(outcome=Outcome.REFUSED),
            filters.RefusalFilter,
            [
                _STATION,
                _ENTRY,
                _TIME,
                Column("Gear", 12, lambda e: e.details.get("gear")),
                Column("Text", 60, _text),
                _BY,
            ],
        ),
        Dataset(
            "restrictions",
            "Restrictions",
            lambda: _entries().filter(filters.CAUTION_ENTRIES).exclude(outcome=Outcome.REFUSED),
            filters.RefusalFilter,
            [
                _STATION,
                _ENTRY,
                _TIME,
                Column("Text", 60, _text),
                Column("PN", 4, lambda e: e.pn),
                Column("Reasons", 25, _reasons),
                _BY,
            ],
        ),
        Dataset(
            "findings",
            "Findings",
            Finding.objects.all,
            filters.FindingFilter,
            [
                _STATION,
                Column("Finding", 25, lambda finding: finding.title),
                *(_TIME, _TRAIN),
                Column("What happened", 45, lambda finding: finding.text),
                Column("Rule", 12, lambda finding: finding.rule),
                Column("Entries", 12, lambda finding: ", ".join(f"{code} {seq}" for code, seq in finding.entries)),
                Column("Weight", 8, lambda finding: "serious" if finding.serious else "minor"),
                Column("Stage", 12, lambda finding: finding.get_stage_display()),
            ],
        ),
    )
}

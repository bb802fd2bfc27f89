"""The failure register (SR 3.68.2, BWM A 8.3) and its monthly summary. The rule books give neither a layout."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta
from math import ceil

from railops import clock
from railops.audit.book_cells import day_book, entries_for_book, in_full, time_on
from railops.audit.detentions import detentions
from railops.audit.impairments import FAILURE_ACTIONS, Impairment, defects_in, is_of_kind
from railops.audit.incidents import with_copies
from railops.audit.selections import DEFECT_ENTRIES
from railops.layout.models import Station
from railops.messages import join, msg
from railops.register.book import Book, Mark, Row
from railops.register.history import standing_entries
from railops.register.models import Entry, Outcome
from railops.vocabulary import GearKind

_REGISTER_COLUMNS: dict[str, float] = {
    msg("No."): 4,
    msg("Gear"): 11,
    msg("Failed at"): 8,
    msg("What is wrong"): 16,
    msg("Reported to"): 13,
    msg("Put right"): 13,
    msg("Time out of order"): 8,
    msg("Remedy"): 14,
    msg("Trains detained"): 13,
}
_SUMMARY_COLUMNS: dict[str, float] = {
    msg("Gear"): 14,
    msg("Failures"): 7,
    msg("Time out of order"): 9,
    msg("Not put right"): 7,
    msg("Trains detained"): 8,
    msg("Minutes lost"): 7,
    msg("Each failure"): 48,
}


def failure_register(station: Station, day: date) -> Book:
    """A row for each failure that stood on that day, with its ending even if later. The day's entries follow."""
    rows = [_row(failure, day) for failure in _failures(station, *clock.day_bounds(day))]
    rows += [Row([[in_full(entry, day)]]) for entry in entries_for_book(station, DEFECT_ENTRIES, day)]
    return day_book(
        msg("Failure and disconnection register: {station}", station=station.name), day, _REGISTER_COLUMNS, rows
    )


def failure_summary(station: Station, day: date) -> Book:
    """Of that day's month, by gear, with the gear that failed most often first."""
    first = day.replace(day=1)
    following = (first + timedelta(days=31)).replace(day=1)
    after, until = clock.day_bounds(first)[0], min(clock.day_bounds(following)[0], clock.now())
    failures = _failures(station, after, until) if after < until else []
    by_gear: dict[str, list[Impairment]] = {}
    for failure in failures:
        by_gear.setdefault(failure.gear_seen_from(station), []).append(failure)
    detained = {
        failure.first: [each for each in detentions(failure, until) if after < each.at <= until] for failure in failures
    }

    def totals(name: str, some: list[Impairment]) -> list[object]:
        begun = sum(failure.first.at > after for failure in some)
        out_of_order = sum((_time_within(failure, after, until) for failure in some), timedelta())
        standing = sum(failure.covers(until) for failure in some)
        trains = [train for failure in some for train in detained[failure.first]]
        minutes = [train.minutes for train in trains if train.minutes is not None]
        minutes_lost = "?" if trains and not minutes else sum(minutes)
        return [name, begun, _duration(out_of_order), standing, len(trains), minutes_lost]

    rows = [
        Row([*_cells(totals(name, of_gear)), [Mark(_in_brief(failure)) for failure in of_gear]])
        for name, of_gear in sorted(by_gear.items(), key=lambda item: (-len(item[1]), item[0]))
    ]
    rows += [Row([*_cells(totals(msg("Total"), failures)), []], relief=True)] if failures else []
    foot: list[str] = [
        msg(
            "A failure counts in the month that it began in. Its time and trains count in the month that they fell in."
        ),
        msg("Trains and minutes are those that the register shows. Disconnections are not counted."),
        *([msg("The month is not over.")] if clock.today() < following else []),
    ]
    return Book(
        title=msg("Failures in {month}: {station}", month=f"{first:%m-%Y}", station=station.name),
        day=None,
        closed=False,
        columns=dict(_SUMMARY_COLUMNS),
        rows=rows,
        foot=foot,
    )


def _time_within(failure: Impairment, after: datetime, until: datetime) -> timedelta:
    ended = min(failure.end.at, until) if failure.end else until
    return ended - max(failure.first.at, after)


def _failures(station: Station, after: datetime, until: datetime) -> list[Impairment]:
    """Those that stood at some time between the two. A block instrument's goes in the registers of both ends."""
    return [
        failure
        for failure in defects_in(standing_entries(station), after)
        if failure.first.action in FAILURE_ACTIONS
        and failure.first.at <= until
        and not (failure.end and failure.end.at <= after)
        if failure.first.outcome != Outcome.RECEIVED or is_of_kind(failure.first.details["gear"], GearKind.INSTRUMENT)
    ]


def _row(failure: Impairment, day: date) -> Row:
    first, end = failure.first, failure.end
    report = next((entry for entry in failure.entries if _reported_to(entry)), None)
    by = _typed(end, "by") or _typed(end, "together_with")
    cells = _cells(
        [
            *(first.seq, failure.gear_seen_from(first.station), time_on(first.at, day), _cause(failure)),
            f"{_reported_to(report)}, {time_on(report.at, day)}" if report else "",
            ", ".join(filter(None, (by, time_on(end.at, day)))) if end else msg("Not yet"),
            *(_duration(end.at - first.at) if end else "", _remedy(failure)),
        ]
    )
    trains = [*map(str, detentions(failure, clock.now())), _typed(end, "detained")]
    return Row([*cells, [Mark(train) for train in trains if train]])


def _cells(values: Iterable[object]) -> list[list[Mark]]:
    return [[Mark(str(value))] for value in values]


def _typed(entry: Entry | None, field: str) -> str:
    """A field of the request. A neighbour's copy of an entry has no request, so it is read from the original."""
    if entry is None:
        return ""
    made = with_copies(entry)[0] if entry.outcome == Outcome.RECEIVED else entry
    return str(made.details.get("request", {}).get(field, ""))


def _reported_to(entry: Entry | None) -> str:
    return _typed(entry, "reported_to") or _typed(entry, "to")


def _cause(failure: Impairment) -> str:
    return msg("It does not answer") if failure.first.action == "gate_not_answering" else _typed(failure.first, "cause")


def _remedy(failure: Impairment) -> str:
    return msg("Reset") if failure.end and "reset" in failure.end.details else _typed(failure.end, "remedy")


def _in_brief(failure: Impairment) -> str:
    parts = []
    if cause := _cause(failure):
        parts.append(msg("{moment}: {cause}.", moment=clock.day_and_time(failure.first.at), cause=cause))
    if remedy := _remedy(failure):
        parts.append(msg("Remedy: {remedy}.", remedy=remedy))
    if trains := _typed(failure.end, "detained"):
        parts.append(msg("Also detained: {trains}.", trains=trains))
    return join(" ", parts)


def _duration(time: timedelta) -> str:
    hours, minutes = divmod(ceil(time.total_seconds() / 60), 60)
    return (
        msg("{hours} h {minutes} min", hours=hours, minutes=f"{minutes:02}")
        if hours
        else msg("{minutes} min", minutes=minutes)
    )

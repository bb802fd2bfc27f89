"""The failure register (SR 3.68.2, BWM A 8.3) and its monthly summary. The rule books give neither a layout."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta
from math import ceil

from railops import clock
from railops.audit.detentions import detentions
from railops.audit.filters import DEFECT_ENTRIES
from railops.audit.marks import day_book, in_full, recorded, time_on
from railops.audit.spells import FAILING, Spell, defects_in
from railops.audit.stories import with_copies
from railops.layout.models import Station
from railops.messages import msg
from railops.register.book import Book, Mark, Row
from railops.register.history import standing_entries
from railops.register.models import Entry, Outcome
from railops.vocabulary import GearKind

_REGISTER = {
    **{
        msg("No."): 4,
        msg("Gear"): 11,
        msg("Failed at"): 8,
        msg("What is wrong"): 16,
        msg("Reported to"): 13,
        msg("Put right"): 13,
    },
    **{msg("Time out of order"): 8, msg("Remedy"): 14, msg("Trains detained"): 13},
}
_SUMMARY = {
    **{msg("Gear"): 14, msg("Failures"): 7, msg("Time out of order"): 9, msg("Not put right"): 7},
    **{msg("Trains detained"): 8, msg("Minutes lost"): 7, msg("Each failure"): 48},
}


def failure_register(station: Station, day: date) -> Book:
    """A row for each failure that stood on that day, as it had ended by now. The day's entries follow in full."""
    rows = [_row(spell, day) for spell in _failures(station, *clock.day_bounds(day))]
    rows += [Row([[in_full(entry, day)]]) for entry in recorded(station, DEFECT_ENTRIES, day)]
    return day_book(msg("Failure and disconnection register: {station}", station=station.name), day, _REGISTER, rows)


def failure_summary(station: Station, day: date) -> Book:
    """Of that day's month, by gear, with the gear that failed most often first."""
    first = day.replace(day=1)
    following = (first + timedelta(days=31)).replace(day=1)
    after, until = clock.day_bounds(first)[0], min(clock.day_bounds(following)[0], clock.now())
    failures = _failures(station, after, until) if after < until else []
    by_gear: dict[str, list[Spell]] = {}
    for spell in failures:
        by_gear.setdefault(spell.gear_seen_from(station.code), []).append(spell)
    held = {spell.first: [each for each in detentions(spell, until) if after < each.at <= until] for spell in failures}

    def totals(name: str, spells: list[Spell]) -> list[object]:
        lost = sum((min(s.end.at if s.end else until, until) - max(s.first.at, after) for s in spells), timedelta())
        trains = [each for spell in spells for each in held[spell.first]]
        begun, standing = sum(s.first.at > after for s in spells), sum(s.covers(until) for s in spells)
        minutes = [each.minutes for each in trains if each.minutes is not None]
        return [name, begun, _length(lost), standing, len(trains), sum(minutes) if minutes or not trains else "?"]

    rows = [
        Row([*_cells(totals(name, spells)), [Mark(_in_brief(spell)) for spell in spells]])
        for name, spells in sorted(by_gear.items(), key=lambda item: (-len(item[1]), item[0]))
    ]
    rows += [Row([*_cells(totals(msg("Total"), failures)), []], relief=True)] if failures else []
    foot = [
        msg(
            "A failure counts in the month that it began in. Its time and trains count in the month that they fell in."
        ),
        msg("Trains and minutes are those that the register shows. Disconnections are not counted."),
        *([msg("The month is not over.")] if clock.today() < following else []),
    ]
    return Book(
        msg("Failures in {first}: {station}", first=f"{first:%m-%Y}", station=station.name),
        None,
        False,
        dict(_SUMMARY),
        rows,
        foot=foot,
    )


def _failures(station: Station, after: datetime, until: datetime) -> list[Spell]:
    """Those that stood at some time between the two. A block instrument's goes in the registers of both ends."""
    return [
        spell
        for spell in defects_in(standing_entries(station), after)
        if spell.first.action in FAILING and spell.first.at <= until and not (spell.end and spell.end.at <= after)
        if spell.first.outcome != Outcome.RECEIVED or spell.first.details["gear"].startswith(GearKind.INSTRUMENT)
    ]


def _row(spell: Spell, day: date) -> Row:
    first, end = spell.first, spell.end
    told = next((entry for entry in spell.entries if _reported_to(entry)), None)
    by = _asked(end, "by") or _asked(end, "together_with")
    cells = _cells(
        [
            *(first.seq, spell.gear_seen_from(first.station.code), time_on(first.at, day), _cause(spell)),
            f"{_reported_to(told)}, {time_on(told.at, day)}" if told else "",
            ", ".join(filter(None, (by, time_on(end.at, day)))) if end else msg("Not yet"),
            *(_length(end.at - first.at) if end else "", _remedy(spell)),
        ]
    )
    trains = [*map(str, detentions(spell, clock.now())), _asked(end, "detained")]
    return Row([*cells, [Mark(train) for train in trains if train]])


def _cells(values: Iterable[object]) -> list[list[Mark]]:
    return [[Mark(str(value))] for value in values]


def _asked(entry: Entry | None, field: str) -> str:
    """From the request, which only the station that made the entry keeps. Both ends are told of an instrument."""
    if entry is None:
        return ""
    made = with_copies(entry)[0] if entry.outcome == Outcome.RECEIVED else entry
    return str(made.details.get("request", {}).get(field, ""))


def _reported_to(entry: Entry | None) -> str:
    return _asked(entry, "reported_to") or _asked(entry, "to")


def _cause(spell: Spell) -> str:
    return msg("It does not answer") if spell.first.action == "gate_not_answering" else _asked(spell.first, "cause")


def _remedy(spell: Spell) -> str:
    return msg("Reset") if spell.end and "reset" in spell.end.details else _asked(spell.end, "remedy")


def _in_brief(spell: Spell) -> str:
    parts = {
        clock.day_and_time(spell.first.at): _cause(spell),
        msg("Remedy"): _remedy(spell),
        msg("Also detained"): _asked(spell.end, "detained"),
    }
    return " ".join(f"{label}: {words}." for label, words in parts.items() if words)


def _length(time: timedelta) -> str:
    hours, minutes = divmod(ceil(time.total_seconds() / 60), 60)
    return (
        msg("{hours} h {minutes} min", hours=hours, minutes=f"{minutes:02}")
        if hours
        else msg("{minutes} min", minutes=minutes)
    )

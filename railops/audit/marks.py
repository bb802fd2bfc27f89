"""Reading a day's entries for a book, and writing one of them as the book shows it."""

from collections.abc import Iterable
from datetime import date, datetime
from typing import Any

from django.db.models import Q

from railops import clock
from railops.layout.models import Station
from railops.messages import msg
from railops.register.book import Book, Mark, Row
from railops.register.history import with_strikes
from railops.register.models import Entry, Ink, Outcome


def day_book(title: str, day: date, columns: dict[str, Any], rows: Iterable[Row]) -> Book:
    return Book(title, day, day < clock.today(), columns, list(rows))


def recorded(station: Station, which: Q, day: date | None = None) -> list[Entry]:
    """With the corrections of those entries, in order of time."""
    rows = with_strikes(station.entries.exclude(outcome=Outcome.REFUSED).defer("canonical"))
    if day:
        after, until = clock.day_bounds(day)
        rows = rows.filter(at__gt=after, at__lte=until)
    found = {entry.seq: entry for entry in rows.filter(which)}
    while missing := {seq for entry in found.values() if (seq := struck_by(entry))} - found.keys():
        corrections = {entry.seq: entry for entry in with_strikes(station.entries.filter(seq__in=missing))}
        found |= corrections
    return sorted(found.values(), key=lambda entry: (entry.at, entry.seq))


def struck_by(entry: Entry) -> int | None:
    return getattr(entry, "struck_by", None)


def time_on(moment: datetime, day: date) -> str:
    shown = clock.book_time(moment)
    return f"{shown:%H:%M}" if shown.date() == day else f"{shown:%H:%M} ({shown:%d-%m})"


def mark_of(entry: Entry, text: object) -> Mark:
    """A time or number still stands if only the entry's wording was corrected."""
    return Mark(str(text or ""), entry.ink == Ink.RED, getattr(entry, "taken_back", False))


def in_full(entry: Entry, day: date, *, timed: bool = True) -> Mark:
    parts = [time_on(entry.at, day)] if timed else []
    parts += [entry.text, *(f"{reason['message']}." for reason in entry.details.get("reasons", ()))]
    parts += [f"PN {entry.pn}."] if entry.pn else []
    parts += [msg("Bell {bell}.", bell=bell)] if entry.ink == Ink.RED and (bell := entry.details.get("bell")) else []
    parts += [msg("Written {moment}.", moment=clock.day_and_time(entry.written_at))] if entry.late else []
    parts += [f"[{entry.seq}, {entry.author}]" if timed else ""]
    return Mark(" ".join(parts).strip(), entry.ink == Ink.RED, bool(struck_by(entry)))

"""Reading a day's entries for a book, and writing one of them as the book shows it."""

from collections.abc import Iterable
from datetime import date, datetime

from django.db.models import Q

from railops import clock
from railops.layout.models import Station
from railops.messages import Message, join, msg
from railops.register.book import Book, Mark, Row
from railops.register.history import with_strikes
from railops.register.models import Entry, Ink, Outcome


def day_book(title: str, day: date, columns: dict[str, float], rows: Iterable[Row]) -> Book:
    return Book(title=title, day=day, closed=day < clock.today(), columns=columns, rows=list(rows))


def entries_for_book(station: Station, which: Q, day: date | None = None) -> list[Entry]:
    """The entries that match and were not refused, with the entries that correct them, in order of time."""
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
    """The time, followed by its date if that is not the day of the page."""
    shown = clock.book_time(moment)
    return f"{shown:%H:%M}" if shown.date() == day else f"{shown:%H:%M} ({shown:%d-%m})"


def mark_of(entry: Entry, text: object) -> Mark:
    """A time or number from the entry. It is struck if the entry was taken back, but not if it was only reworded."""
    return Mark(str(text or ""), red=entry.ink == Ink.RED, struck=getattr(entry, "taken_back", False))


def in_full(entry: Entry, day: date, *, timed: bool = True) -> Mark:
    """The whole entry in words. `timed` adds its time, number and author, for a book with no columns for them."""
    parts = [time_on(entry.at, day)] if timed else []
    parts += [entry.text, *(as_sentence(reason["message"]) for reason in entry.details.get("reasons", ()))]
    if entry.pn:
        parts.append(msg("PN {pn}.", pn=entry.pn))
    if entry.ink == Ink.RED and (bell := entry.details.get("bell")):
        parts.append(msg("Bell {bell}.", bell=bell))
    if entry.late:
        parts.append(msg("Written {moment}.", moment=clock.day_and_time(entry.written_at)))
    if timed:
        parts.append(join("", (f"[{entry.seq}, ", entry.author, "]")))
    return Mark(join(" ", filter(None, parts)), red=entry.ink == Ink.RED, struck=bool(struck_by(entry)))


def as_sentence(text: str) -> Message:
    """With the full stop of the reader's language."""
    return msg("{sentence}.", sentence=text)

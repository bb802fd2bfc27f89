"""Reading the register back."""

from datetime import date
from typing import Any

from django.db.models import Exists, ExpressionWrapper, F, IntegerField, OuterRef, QuerySet, Subquery

from railops import clock, words
from railops.layout.models import Station
from railops.register.models import SPACED, Entry, Joined, Outcome


def at_stations(rows: QuerySet[Any], stations: list[int]) -> QuerySet[Any]:
    """Filter by station without using the station's index, for a query that has a better one. Adding 0 does that."""
    unindexed: QuerySet[Any] = rows.alias(at_station=ExpressionWrapper(F("station") + 0, IntegerField()))
    return unindexed.filter(at_station__in=stations)


def _corrections() -> QuerySet[Entry]:
    """A subquery. The test for null looks needless, but lets the database use the index of corrections."""
    return Entry.objects.filter(station=OuterRef("station"), corrects__isnull=False, corrects=OuterRef("seq"))


def _taken_back() -> Exists:
    return Exists(_corrections().exclude(details__has_key="wording"))


def with_strikes(entries: QuerySet[Entry]) -> QuerySet[Entry]:
    """Give each entry two more attributes.

    `struck_by` is the number of the entry that corrects it, or None. `taken_back` is whether that changed more than
    the wording.
    """
    return entries.annotate(struck_by=Subquery(_corrections().values("seq")[:1]), taken_back=_taken_back())


def standing_entries(station: Station) -> QuerySet[Entry]:
    """The entries that count: all but refusals and those that were taken back. One that was only reworded counts."""
    return station.entries.exclude(outcome=Outcome.REFUSED).exclude(_taken_back())


def signatures(station: Station, day: date) -> QuerySet[Entry]:
    """Entries with which the station master in charge signed that day's entries, which is done once the day is over."""
    _, day_ended = clock.day_bounds(day)
    later = station.entries.filter(action="sign_day", at__gt=day_ended, outcome=Outcome.ACCEPTED)
    return later.filter(details__day=day.isoformat())


def signature_for(station: Station, day: date) -> Entry | None:
    return signatures(station, day).order_by("at").first()


def spellings_of(train: str) -> list[str]:
    """Every way in which the registers have written that train."""
    key = words.train_key(train)
    spellings = {train, key}
    if not words.is_plain_number(key):
        spaced = Entry.objects.alias(joined=Joined("train")).filter(SPACED, joined=key).order_by("train")
        # Jump through the index from one spelling to the next. DISTINCT would read every entry of the train.
        last = ""
        while last := spaced.filter(train__gt=last).values_list("train", flat=True).first() or "":
            spellings.add(last)
    return sorted(spellings)

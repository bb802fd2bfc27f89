"""Reading the register back."""

from datetime import date
from typing import Any

from django.db.models import Exists, ExpressionWrapper, F, IntegerField, OuterRef, QuerySet, Subquery

from railops import clock, words
from railops.layout.models import Station
from railops.register.models import SPACED, Entry, Joined, Outcome


def at_stations(rows: QuerySet[Any], stations: list[int]) -> QuerySet[Any]:
    """The "+ 0" hides the station's index, for a query that has a better one."""
    unindexed: QuerySet[Any] = rows.alias(at_station=ExpressionWrapper(F("station") + 0, IntegerField()))
    return unindexed.filter(at_station__in=stations)


def _corrections() -> QuerySet[Entry]:
    return Entry.objects.filter(station=OuterRef("station"), corrects__isnull=False, corrects=OuterRef("seq"))


def _taken_back() -> Exists:
    return Exists(_corrections().exclude(details__has_key="wording"))


def with_strikes(entries: QuerySet[Entry]) -> QuerySet[Entry]:
    """Each entry gains `struck_by`: the number of the entry that corrects it, or None; and `taken_back`."""
    return entries.annotate(struck_by=Subquery(_corrections().values("seq")[:1]), taken_back=_taken_back())


def standing_entries(station: Station) -> QuerySet[Entry]:
    """What the register holds to be so. An entry whose wording alone was corrected still stands."""
    return station.entries.exclude(outcome=Outcome.REFUSED).exclude(_taken_back())


def signature_for(station: Station, day: date) -> Entry | None:
    """The entry with which the station master in charge signed that day's entries."""
    later = station.entries.filter(written_at__gt=clock.day_bounds(day)[1], action="sign_day", outcome=Outcome.ACCEPTED)
    return later.filter(details__day=day.isoformat()).order_by("written_at").first()


def spellings_of(train: str) -> list[str]:
    """Every way in which the registers have written that train."""
    key = words.train_key(train)
    names = [""]
    if not words.is_plain_number(key):
        spaced = Entry.objects.alias(joined=Joined("train")).filter(SPACED, joined=key).order_by("train")
        # A step to each name in turn: DISTINCT would read every entry of the train's.
        while name := spaced.filter(train__gt=names[-1]).values_list("train", flat=True).first():
            names.append(name)
    return sorted({train, key, *names[1:]})

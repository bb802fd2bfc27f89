"""Reading the register back."""

from django.db.models import Exists, OuterRef, QuerySet, Subquery

from railops.layout.models import Station
from railops.register.models import Entry, Outcome


def _corrections() -> QuerySet[Entry]:
    return Entry.objects.filter(station=OuterRef("station"), corrects__isnull=False, corrects=OuterRef("seq"))


def with_strikes(entries: QuerySet[Entry]) -> QuerySet[Entry]:
    """Each entry gains `struck_by`: the number of the entry that corrects it, or None."""
    return entries.annotate(struck_by=Subquery(_corrections().values("seq")[:1]))


def standing_entries(station: Station) -> QuerySet[Entry]:
    """What the register holds to be so. An entry whose wording alone was corrected still stands."""
    taken_back = Exists(_corrections().exclude(details__has_key="wording"))
    return station.entries.exclude(outcome=Outcome.REFUSED).exclude(taken_back)

"""The entries about one authority, and the refusals that led up to it."""

from datetime import timedelta

from django.db.models import QuerySet

from railops.authorities.models import Authority
from railops.register.history import at_stations, with_strikes
from railops.register.models import Entry, Outcome

_LOOK_BACK = timedelta(hours=12)


def entries_of(authority: Authority) -> QuerySet[Entry]:
    own = at_stations(Entry.objects.filter(authority__gt=0, authority=authority.pk), [authority.station_id])
    return with_strikes(own).order_by("seq")


def refusals_before(authority: Authority) -> QuerySet[Entry]:
    """What was refused for that train at that station since its previous authority, within 12 hours."""
    same_train = authority.station.authorities.filter(train=authority.train, entry_seq__lt=authority.entry_seq)
    since = same_train.order_by("entry_seq").values_list("entry_seq", flat=True).last() or 0
    refused = authority.station.entries.filter(train=authority.train, outcome=Outcome.REFUSED)
    return refused.filter(seq__gt=since, seq__lt=authority.entry_seq, at__gt=authority.issued_at - _LOOK_BACK).order_by(
        "seq"
    )

"""What stays in view on every page: alarms, our PNs that are still to be spoken, and obstruction danger."""

from datetime import datetime, timedelta
from typing import Any

from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.functional import cached_property

from railops import clock
from railops.interlocking.passage import Stage
from railops.layout.models import Station
from railops.layout.yard import Side, Yard, yard_of
from railops.pages.access import signed_in
from railops.prepared import prepared
from railops.register.models import Alarm, Duty, Entry, Outcome
from railops.working.models import Passage

_ENTRIES_READ = 100  # a PN is spoken within a few entries, or never
_ALARMS_AWAY_FROM_A_DESK = 3  # an inspector may have those of fifty stations
_SPOKEN = "spoken"  # the session's list of entries whose PNs the user has marked as said


def _alarms() -> QuerySet[Alarm]:
    return Alarm.objects.select_related("entry", "station").defer("entry__canonical")


@prepared
def _alarms_at(station: Station) -> QuerySet[Alarm]:
    return _alarms().filter(station=station).order_by("pk")


@prepared
def _made_since(station: Station, since: datetime) -> QuerySet[Entry, Any]:
    """The latest first, with only what `_settles` needs of each."""
    flags = {
        "drew_a_pn": Q(details__has_key="scored_out"),
        "has_bell": Q(details__has_key="bell"),
        "rewords": Q(details__has_key="wording"),
    }
    entries = station.entries.filter(written_at__gte=since).exclude(outcome=Outcome.REFUSED).annotate(**flags)
    columns = ("seq", "train", "neighbour", "subject", "pn", "corrects", *flags)
    return entries.order_by("-written_at", "-seq").values_list(*columns, named=True)[:_ENTRIES_READ]


@prepared
def _entries(yard: Yard, *numbers: int) -> QuerySet[Entry]:
    return yard.station.entries.filter(seq__in=numbers).defer("canonical").order_by("seq")


@prepared
def _withdrawn(*passages: int) -> QuerySet[Passage, int]:
    return Passage.objects.filter(pk__in=passages, stage=Stage.WITHDRAWN).values_list("pk", flat=True)


class Strip:
    """On a station's own pages it is about that station. Elsewhere it is about all of the user's."""

    def __init__(self, request: HttpRequest, *, station: Station | None = None, duty: Duty | None = None) -> None:
        self.request, self.staff, self.station, self._duty = request, signed_in(request), station, duty

    @cached_property
    def duty(self) -> Duty | None:
        """The user's own."""
        if self.station:
            return self._duty if self._duty and self._duty.staff == self.staff else None
        own = Duty.objects.filter(staff=self.staff, station__in=self.staff.stations())
        return own.select_related("station").order_by("-since").first()

    @cached_property
    def post(self) -> Station | None:
        """Where the user is on duty."""
        return (self.station or self.duty.station) if self.duty else None

    @property
    def sides(self) -> list[Side]:
        return list(yard_of(self.post).sides) if self.post else []

    @cached_property
    def alarms(self) -> list[Alarm]:
        if self.station:
            return _alarms_at(self.station)
        latest = _alarms().filter(station__in=self.staff.stations()).order_by("-pk")[:_ALARMS_AWAY_FROM_A_DESK]
        return list(latest)[::-1]

    @property
    def more_alarms(self) -> int:
        if self.station or len(self.alarms) < _ALARMS_AWAY_FROM_A_DESK:
            return 0
        return Alarm.objects.filter(station__in=self.staff.stations()).count() - len(self.alarms)

    @cached_property
    def unanswered(self) -> list[Entry]:
        """The entries of this shift that drew a PN, with nothing on record to show that it was heard.

        Old ones are left out, as any record lapses. An old PN that lets a gate open must not be spoken when
        another train may be coming.
        """
        if not (self.post and self.duty):
            return []
        since = max(self.duty.since, clock.now() - timedelta(minutes=self.post.record_lapse_minutes))
        made = _made_since(self.post, since)
        waiting = [
            entry.seq
            for index, entry in enumerate(made)
            if entry.pn and entry.drew_a_pn and not any(_settles(later, entry) for later in reversed(made[:index]))
        ]
        return _entries(yard_of(self.post), *waiting)

    @cached_property
    def unspoken(self) -> list[Entry]:
        """Unanswered entries that the user has not marked as said. A withdrawn line clear's PN must not be said."""
        spoken = self.request.session.get(_SPOKEN, [])
        waiting = [entry for entry in self.unanswered if _session_key(entry.station.code, entry.seq) not in spoken]
        given = {entry.passage: entry for entry in waiting if entry.passage and entry.action == "give_line_clear"}
        withdrawn = [given[pk] for pk in _withdrawn(*given)]
        return [entry for entry in waiting if entry not in withdrawn]


def mark_spoken(request: HttpRequest, station: Station, seq: str) -> None:
    request.session[_SPOKEN] = [*request.session.get(_SPOKEN, []), _session_key(station.code, seq)][-_ENTRIES_READ:]


def _session_key(code: str, seq: int | str) -> str:
    return f"{code} {seq}"


def _settles(later: Any, drawn: Any) -> bool:
    """Whether a later entry shows that a drawn PN need no longer be said.

    It does if it strikes the entry out, if it answers or replaces the PN, or if it is the train's next bell.
    """
    if later.corrects == drawn.seq:
        return not later.rewords
    if (later.neighbour, later.subject) != (drawn.neighbour, drawn.subject):
        return False
    if drawn.train:
        return later.train == drawn.train and bool(later.pn or later.has_bell)
    return bool(later.pn) and bool(drawn.subject or not later.train)

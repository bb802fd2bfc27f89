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
_SPOKEN = "spoken"  # in the session


def _alarms() -> QuerySet[Alarm]:
    return Alarm.objects.select_related("entry", "station").defer("entry__canonical")


@prepared
def _alarms_at(station: Station) -> QuerySet[Alarm]:
    return _alarms().filter(station=station).order_by("pk")


@prepared
def _made_since(station: Station, since: datetime) -> QuerySet[Entry, Any]:
    """The latest first, with only what `_settles` needs of each."""
    marks = {"drew_a_pn": "scored_out", "has_bell": "bell", "rewords": "wording"}
    rows = station.entries.filter(written_at__gte=since).exclude(outcome=Outcome.REFUSED)
    rows = rows.annotate(**{name: Q(details__has_key=key) for name, key in marks.items()}).order_by(
        "-written_at", "-seq"
    )
    return rows.values_list("seq", "train", "neighbour", "subject", "pn", "corrects", *marks, named=True)[
        :_ENTRIES_READ
    ]


@prepared
def _entries(yard: Yard, *numbers: int) -> QuerySet[Entry]:
    return yard.station.entries.filter(seq__in=numbers).defer("canonical").order_by("seq")


@prepared
def _withdrawn(*passages: int) -> QuerySet[Passage, int]:
    return Passage.objects.filter(pk__in=passages, stage=Stage.WITHDRAWN).values_list("pk", flat=True)


class Strip:
    """On a station's own pages it is about that station. Elsewhere it is about all of the user's."""

    def __init__(self, request: HttpRequest, station: Station | None = None, duty: Duty | None = None) -> None:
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

        One lapses like any record: an old PN that lets a gate open must not be spoken in the face of another train.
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
        """Leaving out the PN of a line clear that has been withdrawn, which must not be spoken."""
        spoken = self.request.session.get(_SPOKEN, [])
        waiting = [entry for entry in self.unanswered if _name(entry.station.code, entry.seq) not in spoken]
        given = {entry.passage: entry for entry in waiting if entry.passage and entry.action == "give_line_clear"}
        withdrawn = [given[pk] for pk in _withdrawn(*given)]
        return [entry for entry in waiting if entry not in withdrawn]


def mark_spoken(request: HttpRequest, station: Station, seq: str) -> None:
    request.session[_SPOKEN] = [*request.session.get(_SPOKEN, []), _name(station.code, seq)][-_ENTRIES_READ:]


def _name(code: str, seq: int | str) -> str:
    return f"{code} {seq}"


def _settles(later: Any, drawn: Any) -> bool:
    """The PN is answered or replaced by another, its train has gone on to the next bell, or its entry is struck out."""
    if later.corrects == drawn.seq:
        return not later.rewords
    if (later.neighbour, later.subject) != (drawn.neighbour, drawn.subject):
        return False
    if drawn.train:
        return later.train == drawn.train and bool(later.pn or later.has_bell)
    return bool(later.pn) and bool(drawn.subject or not later.train)

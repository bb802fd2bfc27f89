"""Incidents: why a train was in danger and who knew, gathered from every register that the reader may see."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from railops.audit.hazards import entry_that_ended, hazards_in_the_way
from railops.audit.ratings import Rating, rating_of
from railops.audit.refusals import refusals_defied
from railops.layout.models import Station
from railops.reasons import Code
from railops.register.history import with_strikes
from railops.register.models import Alarm, Entry, Outcome

TAKING_CHARGE = ("take_charge", "take_charge_alone")


@dataclass(frozen=True, kw_only=True)
class AtDesk:
    """An entry as one station's desk met it. If the reader may not see that station, only its code is given."""

    code: str
    entry: Entry | None = None
    on_duty: str = ""
    acknowledged: Entry | None = None
    waiting: bool = False  # the alarm still stands


@dataclass(frozen=True, kw_only=True)
class Incident:
    entry: Entry
    rating: Rating
    permissions: list[str]  # the names of the train's permissions that it interfered with
    before: list[AtDesk]  # the refusals that it went against, and the hazards that stood in its way
    after: list[Entry]  # what corrected it, or put it right
    desks: list[AtDesk]  # one for each register that has the entry


def with_copies(entry: Entry) -> list[Entry]:
    """The entry as its author made it, then its copy in each other register."""
    if entry.outcome == Outcome.RECEIVED:
        # One action's entries are written together, so they have one time and one author.
        made_with = Entry.objects.filter(at=entry.at, written_at=entry.written_at, username=entry.username)
        told = (each for each in made_with if each.details.get("told", {}).get(entry.station.code) == entry.seq)
        entry = next(told, entry)
    places = [(entry.station.code, entry.seq), *entry.details.get("told", {}).items()]
    rows = with_strikes(Entry.objects.select_related("station").defer("canonical"))
    return [rows.get(station__code=code, seq=seq) for code, seq in places]


def acknowledgement(entry: Entry) -> Entry | None:
    """The entry with which the desk acknowledged the alarm that this one raised."""
    answers = entry.station.entries.filter(action="acknowledge_alarm", outcome=Outcome.ACCEPTED, at__gte=entry.at)
    return answers.filter(details__request__entry=entry.seq).defer("canonical").order_by("at").first()


def repeats_the_senders_breach(entry: Entry, others: Iterable[Entry]) -> bool:
    """True if it only acknowledges a train that the sender has recorded as leaving without line clear."""

    def codes(each: Entry) -> set[str]:
        return {reason["code"] for reason in each.details.get("reasons", ())}

    sent = (each for each in others if (each.action, each.passage) == ("train_entered", entry.passage))
    echo = entry.action == "acknowledge_entry" and codes(entry) == {Code.NO_LINE_CLEAR}
    return echo and any(Code.NO_LINE_CLEAR in codes(each) for each in sent)


def incident_of(copies: list[Entry], readable: Collection[Station], permissions: Collection[str] = ()) -> Incident:
    """`copies` are those of `with_copies`, and at least one is at a station of `readable`."""
    seen = [copy for copy in copies if copy.station in readable]
    entry = seen[0]
    refusals = without_copies([refusal for copy in seen for refusal in refusals_defied(copy)])
    standing = hazards_in_the_way(entry)
    correction = entry.station.entries.filter(corrects=entry.seq).first()
    return Incident(
        entry=entry,
        rating=rating_of(entry, entry.details.get("reasons", ()), defied=bool(refusals)),
        permissions=list(permissions),
        before=[_at_desk(each) for each in sorted([*refusals, *standing], key=lambda each: (each.at, each.pk))],
        after=[each for each in (correction, entry_that_ended(entry)) if each and each.station in readable],
        desks=[_at_desk(copy) if copy in seen else AtDesk(code=copy.station.code) for copy in copies],
    )


def without_copies(entries: list[Entry]) -> list[Entry]:
    """Leaves out each that is a neighbour's copy of another in the list."""
    copied = {place for entry in entries for place in entry.details.get("told", {}).items()}
    return [entry for entry in entries if (entry.station.code, entry.seq) not in copied]


def _at_desk(entry: Entry) -> AtDesk:
    reliefs = entry.station.entries.filter(action__in=TAKING_CHARGE, at__lte=entry.written_at)
    relief = reliefs.filter(seq__lt=entry.seq).exclude(outcome=Outcome.REFUSED).order_by("at", "seq").last()
    waiting = Alarm.objects.filter(entry=entry).exists()
    return AtDesk(
        code=entry.station.code,
        entry=entry,
        on_duty=relief.author if relief else "",
        acknowledged=acknowledgement(entry),
        waiting=waiting,
    )

"""Why a train was in danger, and who knew: one event, gathered from every register that the reader may see."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from railops.audit.happenings import Happening, what_happened
from railops.audit.refusals import refusals_defied
from railops.audit.troubles import put_right, standing_against
from railops.layout.models import Station
from railops.reasons import Code
from railops.register.history import with_strikes
from railops.register.models import Alarm, Entry, Outcome

TAKING_CHARGE = ("take_charge", "take_charge_alone")


@dataclass(frozen=True)
class Desk:
    """An entry as one station's desk met it. Of a station that is not the reader's, only the code is known."""

    code: str
    entry: Entry | None = None
    on_duty: str = ""
    acknowledged: Entry | None = None
    waiting: bool = False  # the alarm still stands


@dataclass(frozen=True)
class Story:
    entry: Entry
    happening: Happening
    permissions: list[str]  # those of the train that it touched
    before: list[Desk]  # the refusals that it went against, and the troubles that stood in its way
    after: list[Entry]  # what corrected it, or put it right
    desks: list[Desk]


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
    answers = entry.station.entries.filter(action="acknowledge_alarm", outcome=Outcome.ACCEPTED, at__gte=entry.at)
    return answers.filter(details__request__entry=entry.seq).defer("canonical").order_by("at").first()


def only_repeats(entry: Entry, others: Iterable[Entry]) -> bool:
    """The far end acknowledges a train that the sender has already recorded as leaving without line clear."""

    def codes(each: Entry) -> set[str]:
        return {reason["code"] for reason in each.details.get("reasons", ())}

    sent = (each for each in others if (each.action, each.passage) == ("train_entered", entry.passage))
    echo = entry.action == "acknowledge_entry" and codes(entry) == {Code.NO_LINE_CLEAR}
    return echo and any(Code.NO_LINE_CLEAR in codes(each) for each in sent)


def story_of(copies: list[Entry], readable: Collection[Station], permissions: Collection[str] = ()) -> Story:
    """`copies` are those of `with_copies`, and at least one is at a station of `readable`."""
    seen = [copy for copy in copies if copy.station in readable]
    entry = seen[0]
    refusals = once_each([refusal for copy in seen for refusal in refusals_defied(copy)])
    standing = standing_against(entry)
    correction = entry.station.entries.filter(corrects=entry.seq).first()
    return Story(
        entry,
        what_happened(entry, entry.details.get("reasons", ()), defied=bool(refusals)),
        list(permissions),
        [_desk(each) for each in sorted([*refusals, *standing], key=lambda each: (each.at, each.pk))],
        [each for each in (correction, put_right(entry)) if each and each.station in readable],
        [_desk(copy) if copy in seen else Desk(copy.station.code) for copy in copies],
    )


def once_each(entries: list[Entry]) -> list[Entry]:
    copied = {place for entry in entries for place in entry.details.get("told", {}).items()}
    return [entry for entry in entries if (entry.station.code, entry.seq) not in copied]


def _desk(entry: Entry) -> Desk:
    reliefs = entry.station.entries.filter(action__in=TAKING_CHARGE, at__lte=entry.written_at)
    relief = reliefs.filter(seq__lt=entry.seq).exclude(outcome=Outcome.REFUSED).order_by("at", "seq").last()
    waiting = Alarm.objects.filter(entry=entry).exists()
    return Desk(entry.station.code, entry, relief.author if relief else "", acknowledgement(entry), waiting)

"""What a check is given, and what it gives back."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import date, datetime, timedelta
from functools import cached_property, wraps
from typing import Any, TypeVar

from railops import clock
from railops.audit.impairments import Impairment, defects_in, restrictions_in
from railops.audit.ratings import Rating
from railops.audit.runs import Run, runs_in
from railops.authorities.models import Authority
from railops.findings.models import Danger
from railops.layout.models import Station
from railops.layout.yard import Side, yard_of
from railops.messages import msg
from railops.register import chain
from railops.register.history import standing_entries
from railops.register.models import Entry, Outcome

# These stand where a rule number would.
HEURISTIC = msg("RailOps heuristic")
CHECKLIST = msg("Station inspection checklist")

MOST_ENTRIES = 10  # that one fault gives as its evidence

Read = TypeVar("Read")


@dataclass(frozen=True)
class Fault:
    """One thing that a check found wrong."""

    text: str
    _: KW_ONLY
    entries: Sequence[Entry]  # the evidence
    train: str = ""
    at: datetime | None = None  # by default, that of the last entry
    # Stored, so that the fault is not found twice: never respell one. By default it is made from the entries.
    key: str = ""
    rules: Sequence[str] = ()  # by default, that of the check
    rating: Rating | None = None  # by default, the danger and title of the check
    events: Sequence[str] = ()  # faults that share an event make one finding
    warning: str = ""  # goes before the text, unless the finding has it already


def figure_is_ours(rule: str, limit: timedelta) -> str:
    """Cites a rule that sets no time limit, for a check that has one."""
    return msg("{rule}; {minutes} minutes is a RailOps heuristic", rule=rule, minutes=limit // timedelta(minutes=1))


def places_of(entries: Iterable[Entry]) -> list[list[str | int]]:
    return [[entry.station.code, entry.seq] for entry in entries]


def key_of(entries: Iterable[Entry]) -> str:
    return chain.digest(chain.canonical(sorted(places_of(entries))))


@dataclass(frozen=True)
class Check:
    name: str
    _: KW_ONLY
    title: str
    rule: str
    danger: Danger
    find: Callable[["Day"], Iterable[Fault]]


class Day:
    """One station's day, with a day either side for what runs across midnight."""

    def __init__(self, station: Station, day: date) -> None:
        self.station, self.day, self.yard = station, day, yard_of(station)
        self.after, self.until = clock.day_bounds(day)
        self._far: dict[str, Day] = {}
        self.already_read: dict[object, Any] = {}

    def includes(self, moment: datetime | None) -> bool:
        return moment is not None and self.after < moment <= self.until

    @cached_property
    def around(self) -> list[Entry]:
        """The entries that stand, on the day and either side of it, in order of time."""
        near = standing_entries(self.station).filter(at__range=(self.after - clock.A_DAY, self.until + clock.A_DAY))
        return list(near.defer("canonical").order_by("at", "seq"))

    def own_around(self, *actions: str) -> list[Entry]:
        """The entries of these actions (or of any) that this station made itself, on the day or either side of it."""
        return [e for e in self.around if e.outcome != Outcome.RECEIVED and (not actions or e.action in actions)]

    def own(self, *actions: str) -> list[Entry]:
        """The day's entries that this station made itself."""
        return [entry for entry in self.own_around(*actions) if self.includes(entry.at)]

    @cached_property
    def refusals(self) -> list[Entry]:
        refused = self.station.entries.filter(outcome=Outcome.REFUSED, at__gt=self.after, at__lte=self.until)
        return list(refused.order_by("seq"))

    @cached_property
    def runs(self) -> list[Run]:
        return runs_in(self.yard, self.around)

    @cached_property
    def authorities(self) -> list[Authority]:
        return list(self.station.authorities.filter(issued_at__gt=self.after, issued_at__lte=self.until).order_by("pk"))

    @cached_property
    def defects(self) -> list[Impairment]:
        return defects_in(standing_entries(self.station), self.after)

    @cached_property
    def restrictions(self) -> list[Impairment]:
        return restrictions_in(standing_entries(self.station))

    def entry_of(self, authority: Authority) -> Entry:
        return self.station.entries.get(seq=authority.entry_seq)

    def far(self, side: Side) -> "Day":
        """The neighbour's same day."""
        if str(side) not in self._far:
            self._far[str(side)] = Day(side.neighbour, self.day)
        return self._far[str(side)]


def once_a_day(read: Callable[[Day], Read]) -> Callable[[Day], Read]:
    """Keeps the result for each `Day`. Several checks share it, so none may change it."""

    @wraps(read)
    def remembered(day: Day) -> Read:
        if read not in day.already_read:
            day.already_read[read] = read(day)
        found: Read = day.already_read[read]
        return found

    return remembered

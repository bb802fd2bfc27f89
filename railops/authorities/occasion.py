"""What a paper can be about, short of a movement over a route: a train in a section, or a piece of gear."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any, ClassVar

from railops.authorities.models import Authority, Kind
from railops.layout.gear import Gear
from railops.layout.models import Route, Track
from railops.layout.yard import Side, Yard
from railops.prepared import Prepared
from railops.working import cautions, defects, sections
from railops.working.models import Defect, Passage, Restriction

_live_at = Prepared(lambda station: Authority.objects.filter(station=station, closed_at=None).order_by("pk"))


class Occasion:
    """One reading of the records: it caches what it looks up, so make a new one after any change."""

    tests: ClassVar[Mapping[str, Callable[[Any], bool]]] = {}  # the conditions that a form's file can name

    yard: Yard
    train: str
    now: datetime | None  # None leaves the age of records aside
    given: Mapping[str, str | bool]
    issued: Authority | None

    @property
    def columns(self) -> dict[str, Any]:
        """What its authority's row holds of it."""
        raise NotImplementedError

    @property
    def description(self) -> str:
        raise NotImplementedError

    @property
    def direction(self) -> str:
        return ""

    @property
    def routes(self) -> list[Route]:
        return []

    @cached_property
    def tracks(self) -> set[Track]:
        return set()

    @cached_property
    def obstructions(self) -> list[str]:
        return []

    @cached_property
    def conditions(self) -> frozenset[str]:
        """The conditions that hold, and the ticks that are set. They are fixed once the paper is issued."""
        if self.issued:
            return frozenset(self.issued.document.terms.conditions)
        return frozenset(name for name in (*self.given, *self.tests) if self.so(name))

    @cached_property
    def _known(self) -> dict[str, bool]:
        return {}

    def so(self, name: str) -> bool:
        """Looked up only when asked, since most forms are ruled out by the kind of route alone."""
        if self.issued:
            return name in self.conditions
        if name not in self._known:
            self._known[name] = self.tests[name](self) if name in self.tests else self.given.get(name) is True
        return self._known[name]

    def meets(self, wanted: Iterable[str]) -> bool:
        """Whether every one of a list such as `[wrong_line, not obstructed]` is so."""
        return all(self.so(name.removeprefix("not ")) != name.startswith("not ") for name in wanted)


class OnSection(Occasion):
    """A train's business with one neighbour."""

    tests: ClassVar[Mapping[str, Callable[[Any], bool]]] = {
        "single_line": lambda m: m.side.section.single,
        "token_section": lambda m: m.side.section.has_tokens and not (m.departure and m.departure.paper),
        "down": lambda m: m.direction == "Down",
        "neighbour_on_paper": lambda m: m.side.on_paper,
    }

    @property
    def side(self) -> Side:
        raise NotImplementedError

    @cached_property
    def departure(self) -> Passage | None:
        return sections.outbound(self.side, self.train)

    @cached_property
    def arrival(self) -> Passage | None:
        return sections.inbound(self.side, self.train)

    @cached_property
    def signals_ahead(self) -> list[Defect]:
        return defects.approach_signals(self.side)

    @property
    def passage(self) -> Passage | None:
        return self.departure or self.arrival

    def live_papers(self) -> list[Authority]:
        """The train's others at this station."""
        return [paper for paper in self._live if paper != self.issued]

    @cached_property
    def _live(self) -> list[Authority]:
        return [paper for paper in _live_at(self.yard.station) if paper.train == self.train]


@dataclass
class Journey(OnSection):
    yard: Yard
    train: str
    towards: Side
    now: datetime | None
    given: Mapping[str, str | bool] = field(default_factory=dict)
    issued: Authority | None = None

    tests: ClassVar[Mapping[str, Callable[[Any], bool]]] = {
        **OnSection.tests,
        "incoming": lambda j: bool(j.arrival and not j.departure and not j.arrival.complete),
        "paper_line_clear": lambda j: bool(j.passage and j.passage.paper and (j.departure or j.so("incoming"))),
        "line_clear_given": lambda j: bool(j.passage and j.passage.given_at),
        "notice_station": lambda j: j.yard.station.notice_station,
        "restrictions_ahead": lambda j: bool(j.restrictions),
        "unwarned": lambda j: bool(cautions.unwarned(j.side, j.train)),
        "signal_ahead_defective": lambda j: bool(j.signals_ahead),
        "signal_ahead_stuck_off": lambda j: any(defect.stuck_off for defect in j.signals_ahead),
        "awaited_by_hand_signal": lambda j: j.awaited is not None,
    }

    @property
    def side(self) -> Side:
        return self.towards

    @property
    def columns(self) -> dict[str, Any]:
        return {"kind": Kind.SECTION, "side": str(self.side)}

    @property
    def description(self) -> str:
        return f"{'From' if self.so('incoming') else 'Towards'} {self.side}"

    @property
    def direction(self) -> str:
        return self.side.inward_direction if self.so("incoming") else self.side.outward_direction

    @cached_property
    def restrictions(self) -> list[tuple[Side, Restriction]]:
        return cautions.ahead(self.side)

    @cached_property
    def awaited(self) -> Authority | None:
        """The paper under which the far station holds a route for this train, before it has left here."""
        held = Authority.objects.filter(station=self.side.neighbour, train=self.train, closed_at=None)
        held = held.filter(kind=Kind.RECEPTION, side=self.yard.station.code)
        return held.first() if self.issued or self.signals_ahead else None


@dataclass
class GearWork(Occasion):
    yard: Yard
    gear: Gear
    now: datetime | None
    given: Mapping[str, str | bool] = field(default_factory=dict)
    issued: Authority | None = None
    train: str = ""

    tests: ClassVar[Mapping[str, Callable[[Any], bool]]] = {"gear": lambda _: True}

    @property
    def columns(self) -> dict[str, Any]:
        return {"kind": Kind.GEAR}

    @property
    def description(self) -> str:
        return f"Work on {self.gear}"

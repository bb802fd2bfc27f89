"""What a paper can be about, short of a movement over a route: a train in a section, or a piece of gear."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from django.utils.functional import cached_property

from railops.authorities.models import Kind
from railops.interlocking import hazards
from railops.interlocking import layout as plain
from railops.interlocking.effects import unwarned
from railops.interlocking.hazards import Hazard
from railops.interlocking.passage import COMPLETE, Passage, Stage
from railops.interlocking.state import Paper, State
from railops.layout.gear import Gear
from railops.layout.yard import Side, Yard
from railops.messages import msg
from railops.working import cautions
from railops.working.models import Restriction


def wanted_by(condition: str) -> tuple[str, bool]:
    """`not obstructed` wants `obstructed` to be False."""
    return condition.removeprefix("not "), not condition.startswith("not ")


class Occasion:
    tests: ClassVar[Mapping[str, Callable[[Any], bool]]] = {}  # the conditions that a form's file can name

    state: State
    yard: Yard
    train: str
    given: Mapping[str, str | bool]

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
    def station(self) -> plain.Station:
        return self.state.stations[self.yard.station.code]

    @property
    def conditions(self) -> list[str]:
        """The conditions that hold, and the ticks that are set. A paper freezes them."""
        return sorted(name for name in {*self.given, *self.tests} if self.so(name))

    def so(self, name: str) -> bool:
        return self.tests[name](self) if name in self.tests else self.given.get(name) is True

    def meets(self, wanted: Iterable[str]) -> bool:
        """Whether every one of a list such as `[wrong_line, not obstructed]` is so."""
        return all(self.so(name) == answer for name, answer in map(wanted_by, wanted))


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
    def plain_side(self) -> plain.Side:
        return self.station.sides[str(self.side)]

    @cached_property
    def departure(self) -> Passage | None:
        return self.state.outbound(self.plain_side, self.train)

    @cached_property
    def arrival(self) -> Passage | None:
        return self.state.inbound(self.plain_side, self.train)

    @property
    def passage(self) -> Passage | None:
        return self.departure or self.arrival

    def has_paper(self, form: str) -> bool:
        return self.state.has_paper(self.plain_side, self.train, form)


def _incoming(journey: "Journey") -> bool:
    """A train in a siding may yet leave it either way."""
    coming = journey.arrival
    return bool(coming and not journey.departure and coming.stage not in {*COMPLETE, Stage.IN_SIDING})


@dataclass
class Journey(OnSection):
    state: State
    yard: Yard
    train: str
    towards: Side
    given: Mapping[str, str | bool] = field(default_factory=dict)

    tests: ClassVar[Mapping[str, Callable[[Any], bool]]] = {
        **OnSection.tests,
        "incoming": _incoming,
        "paper_line_clear": lambda j: bool(j.passage and j.passage.paper and (j.departure or j.so("incoming"))),
        "line_clear_given": lambda j: bool(j.passage and j.passage.given_at),
        "notice_station": lambda j: j.yard.station.notice_station,
        "restrictions_ahead": lambda j: bool(j.cautions),
        "unwarned": lambda j: bool(unwarned(j.state, j.plain_side, j.train)),
        "signal_ahead_defective": lambda j: bool(j.state.defects_ahead(j.plain_side)),
        "signal_ahead_stuck_off": lambda j: any(defect.stuck_off for defect in j.state.defects_ahead(j.plain_side)),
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
    def cautions(self) -> list[Hazard]:
        """All that its caution order must list."""
        return hazards.cautions_ahead(self.state, self.plain_side, self.train)

    @property
    def troubles(self) -> list[Hazard]:
        """Those of its cautions that are no restrictions."""
        return [each for each in self.cautions if each.warning]

    @cached_property
    def restrictions(self) -> list[tuple[Side, Restriction]]:
        """With their particulars, for the paper."""
        return cautions.ahead(self.side)

    @cached_property
    def awaited(self) -> Paper | None:
        """The paper under which the far station holds a route for this train, past its defective signal."""
        held = self.state.reception_paper(self.state.far_side(self.plain_side), self.train)
        return held if self.state.defects_ahead(self.plain_side) else None


@dataclass
class GearWork(Occasion):
    state: State
    yard: Yard
    gear: Gear
    given: Mapping[str, str | bool] = field(default_factory=dict)
    train: str = ""

    tests: ClassVar[Mapping[str, Callable[[Any], bool]]] = {"gear": lambda _: True}

    @property
    def columns(self) -> dict[str, Any]:
        return {"kind": Kind.GEAR}

    @property
    def description(self) -> str:
        return msg("Work on {gear}", gear=self.gear)

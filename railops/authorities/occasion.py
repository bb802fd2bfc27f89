"""What a paper is about: a train in a section, or a piece of gear. `movement.py` adds a movement over a route."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from django.utils.functional import cached_property

from railops.authorities.condition import Condition, name_and_answer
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
from railops.piece_names import gear_in_words
from railops.working import cautions
from railops.working.models import Restriction


class Occasion:
    """One request for a paper, with the state that it is judged against."""

    condition_tests: ClassVar[Mapping[str, Callable[[Any], bool]]] = {}  # how to tell whether each Condition holds

    state: State
    yard: Yard
    train: str
    given: Mapping[str, str | bool]  # what was typed or ticked in the form's own fields

    @property
    def columns(self) -> dict[str, Any]:
        """The columns of `Authority` that say what the paper is about."""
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
        return sorted(name for name in {*self.given, *self.condition_tests} if self.has(name))

    def has(self, name: str) -> bool:
        """`name` is a Condition, or one of the form's own ticks."""
        return self.condition_tests[name](self) if name in self.condition_tests else self.given.get(name) is True

    def meets(self, wanted: Iterable[str]) -> bool:
        """Whether every one of a list such as `[wrong_line, not obstructed]` holds."""
        return all(self.has(name) == answer for name, answer in map(name_and_answer, wanted))


class OnSection(Occasion):
    """A paper for a train that goes to, or comes from, one neighbour."""

    condition_tests: ClassVar[Mapping[str, Callable[[Any], bool]]] = {
        Condition.SINGLE_LINE: lambda m: m.side.section.single,
        Condition.TOKEN_SECTION: lambda m: m.side.section.has_tokens and not (m.departure and m.departure.paper),
        Condition.DOWN: lambda m: m.direction == "Down",  # English only
        Condition.NEIGHBOUR_ON_PAPER: lambda m: m.side.on_paper,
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
    """A train in a siding does not count, since it may yet leave in either direction."""
    coming = journey.arrival
    return bool(coming and not journey.departure and coming.stage not in {*COMPLETE, Stage.IN_SIDING})


@dataclass
class Journey(OnSection):
    """A train in a section, by no particular route: what a caution order is about."""

    state: State
    yard: Yard
    train: str
    towards: Side
    given: Mapping[str, str | bool] = field(default_factory=dict)

    condition_tests: ClassVar[Mapping[str, Callable[[Any], bool]]] = {
        **OnSection.condition_tests,
        Condition.INCOMING: _incoming,
        Condition.PAPER_LINE_CLEAR: lambda j: bool(
            j.passage and j.passage.paper and (j.departure or j.has(Condition.INCOMING))
        ),
        Condition.LINE_CLEAR_GIVEN: lambda j: bool(j.passage and j.passage.given_at),
        Condition.NOTICE_STATION: lambda j: j.yard.station.notice_station,
        Condition.RESTRICTIONS_AHEAD: lambda j: bool(j.cautions),
        Condition.UNWARNED: lambda j: bool(unwarned(j.state, j.plain_side, j.train)),
        Condition.SIGNAL_AHEAD_DEFECTIVE: lambda j: bool(j.state.defects_ahead(j.plain_side)),
        Condition.SIGNAL_AHEAD_STUCK_OFF: lambda j: any(
            defect.stuck_off for defect in j.state.defects_ahead(j.plain_side)
        ),
        Condition.AWAITED_BY_HAND_SIGNAL: lambda j: j.awaited is not None,
    }

    @property
    def side(self) -> Side:
        return self.towards

    @property
    def columns(self) -> dict[str, Any]:
        return {"kind": Kind.SECTION, "side": str(self.side)}

    @property
    def description(self) -> str:
        if self.has(Condition.INCOMING):
            return msg("From {side}", side=self.side)
        return msg("Towards {side}", side=self.side)

    @property
    def direction(self) -> str:
        return self.side.inward_direction if self.has(Condition.INCOMING) else self.side.outward_direction

    @cached_property
    def cautions(self) -> list[Hazard]:
        """All that its caution order must list."""
        return hazards.cautions_ahead(self.state, self.plain_side, self.train)

    @property
    def troubles(self) -> list[Hazard]:
        """The cautions other than restrictions: a train in trouble, or a Distant stuck at OFF."""
        return [each for each in self.cautions if each.warning]

    @cached_property
    def restrictions(self) -> list[tuple[Side, Restriction]]:
        """Each with the section that it lies in, in the order of travel."""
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

    condition_tests: ClassVar[Mapping[str, Callable[[Any], bool]]] = {Condition.GEAR: lambda _: True}

    @property
    def columns(self) -> dict[str, Any]:
        return {"kind": Kind.GEAR}

    @property
    def description(self) -> str:
        return msg("Work on {gear}", gear=gear_in_words(self.gear.name))

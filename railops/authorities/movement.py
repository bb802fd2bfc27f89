"""A movement that may need an authority, and the named conditions that a form's file can test."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.utils.functional import cached_property

from railops.authorities.condition import Condition
from railops.authorities.occasion import GearWork, Journey, Occasion, OnSection
from railops.interlocking import gear, hazards, permissions
from railops.interlocking import layout as plain
from railops.interlocking.passage import Stage
from railops.interlocking.state import State
from railops.layout.models import Route
from railops.layout.yard import Side, Yard
from railops.messages import msg
from railops.vocabulary import Grant, Item, Limit, RouteKind, Starter


@dataclass
class Movement(OnSection):
    """`route` is the layout's row, and `plain_route` is the same route as the interlocking knows it."""

    state: State
    yard: Yard
    train: str
    route: Route
    further_routes: list[Route] = field(default_factory=list)
    given: Mapping[str, str | bool] = field(default_factory=dict)
    to_line: str = ""  # of a shunt from one line to another, whose way back is among its further routes

    @cached_property
    def plain_routes(self) -> tuple[plain.Route, ...]:
        return tuple(self.station.routes[route.code] for route in (self.route, *self.further_routes))

    @property
    def plain_route(self) -> plain.Route:
        return self.station.routes[self.route.code]

    @property
    def side(self) -> Side:
        return self.yard.side_of(self.route)

    @property
    def direction(self) -> str:
        coming_in = self.route.kind == RouteKind.RECEPTION
        return self.side.inward_direction if coming_in else self.side.outward_direction

    @property
    def other_work(self) -> list[Route]:
        """Its further routes, but for the way back on to another line."""
        return [each for each in self.further_routes if (each.line.code, each.side) != (self.to_line, self.route.side)]

    @property
    def on_the_other_line(self) -> list[str]:
        return hazards.obstructions_on(self.state, self.station.lines[self.to_line]) if self.to_line else []

    def reaches(self, *limits: Limit) -> bool:
        return any(route.limit in limits for route in self.plain_routes)

    @property
    def tracks(self) -> set[plain.Track]:
        return permissions.tracks_fouled(self.plain_routes)

    @property
    def gates(self) -> list[str]:
        return list(dict.fromkeys(gate.code for route in self.plain_routes for gate in route.gates))

    @property
    def signals(self) -> list[str]:
        """The route's own, and those of further shunt routes."""
        routes = [self.route, *(route for route in self.other_work if route.limit)]
        return list(dict.fromkeys(signal for route in routes for signal in route.signals))

    @cached_property
    def held_on(self) -> list[str]:
        """The signals of the route that a failure keeps at ON."""
        return gear.signals_held_at_on(self.plain_route, self.state.defects) if self.state.defects else []

    def has_paper(self, form: str) -> bool:
        return self.state.has_paper(self.plain_side, self.train, form, self.plain_route)

    @property
    def columns(self) -> dict[str, Any]:
        route, further = self.route, [route.code for route in self.further_routes]
        return {
            "kind": route.kind,
            "route": route.code,
            "also_routes": further,
            "side": str(self.side),
            "line": route.line.code,
        }

    @property
    def description(self) -> str:
        if not self.to_line:
            return self.route.description
        return msg("{shunt}, and back on to line {line}", shunt=self.route.description, line=self.to_line)


def _has_shunt_signal(movement: Movement) -> bool:
    route = movement.route
    return bool(route.shunt_signal) and not movement.held_on and (route.wrong_line or route.kind == RouteKind.SHUNT)


def _by_shunt_signal(movement: Movement) -> bool:
    off = movement.state.confirmation(movement.plain_route, movement.train, Item.SHUNT_SIGNAL_OFF)
    return _has_shunt_signal(movement) and not movement.state.why_not_counted(off, movement.station.code)


def _behind_train(movement: Movement) -> bool:
    ahead = permissions.train_ahead(movement.state, movement.plain_side, movement.train)
    return movement.route.limit == Limit.BLOCK_AHEAD and ahead is not None


def _train_in_section(movement: Movement) -> bool:
    """The train is on its way in, so it is too late to warn it. It may be our own, coming back."""
    theirs, ours = movement.arrival, movement.departure
    coming = theirs and theirs.started() and theirs.stage != Stage.IN_SIDING
    back = ours and ours.on_its_way_back()
    return movement.route.kind == RouteKind.RECEPTION and bool(coming or back)


def _warned_in_rear(movement: Movement) -> bool:
    """The train was warned of the defective signal, and a hand signal order holds this very route for it."""
    if not (movement.held_on and (passage := movement.arrival) and (passage.warned or movement.side.on_paper)):
        return False
    papers = movement.state.papers_of(movement.station.code, movement.train)
    return any(p.grants == Grant.READY_ROUTE and not p.added and movement.plain_route in p.routes for p in papers)


def _past_the_home(movement: Movement) -> bool:
    route = movement.route
    return route.kind == RouteKind.RECEPTION and route.line.reception_signal and not route.wrong_line


def _has_calling_on(movement: Movement) -> bool:
    signalled = movement.route.kind == RouteKind.DEPARTURE or _past_the_home(movement)
    return signalled and bool(gear.calling_on_signals(movement.plain_route, movement.state))


def _called_on(movement: Movement) -> bool:
    """A live record says that the Calling-on signal is OFF for it."""
    papers = movement.state.papers_of(movement.station.code, movement.train)
    own = (paper for paper in papers if movement.plain_route in paper.routes and not paper.added)
    return any(need.check == "calling_on_works" for paper in own for need in paper.needs)


def _line_occupied(movement: Movement) -> bool:
    """A train that is to leave a line does not obstruct it."""
    line = movement.plain_route.line
    obstructions = len(hazards.obstructions_on(movement.state, line))
    if obstructions and movement.route.kind != RouteKind.RECEPTION:
        places = movement.state.places(movement.station.code, movement.train)
        if any(place.line == line for place in places):
            obstructions -= 1
    return obstructions > 0


_CONDITION_TESTS: dict[str, Callable[[Movement], bool]] = {
    **OnSection.condition_tests,
    Condition.SIGNAL_HELD_ON: lambda m: bool(m.held_on),
    Condition.OVER_POINTS: lambda m: gear.passes_over_points(m.plain_route, m.state),
    Condition.TICKET_WORKING: lambda m: gear.ticket_working(m.plain_route, m.state),
    Condition.PAPER_LINE_CLEAR: lambda m: (
        m.route.kind != RouteKind.RECEPTION and bool(m.state.suspension(m.plain_side))
    ),
    Condition.TRAIN_IN_SECTION: _train_in_section,
    Condition.WARNED_IN_REAR: _warned_in_rear,
    Condition.HAS_TOKEN: lambda m: m.route.kind == RouteKind.DEPARTURE and bool(m.departure and m.departure.token),
    Condition.RECEPTION: lambda m: m.route.kind == RouteKind.RECEPTION,
    Condition.DEPARTURE: lambda m: m.route.kind == RouteKind.DEPARTURE,
    Condition.SHUNT: lambda m: m.route.kind == RouteKind.SHUNT,
    Condition.WRONG_LINE: lambda m: m.route.wrong_line,
    Condition.NON_SIGNALLED_LINE: lambda m: not m.route.line.reception_signal,
    Condition.LINE_OCCUPIED: _line_occupied,
    Condition.NO_STARTER: lambda m: m.route.line.starter == Starter.NONE,
    Condition.COMMON_STARTER: lambda m: m.route.line.starter == Starter.COMMON,
    Condition.WITHIN_STATION: lambda m: all(route.limit in ("", Limit.STATION) for route in m.plain_routes),
    Condition.INTO_BLOCK_SECTION: lambda m: m.reaches(Limit.BLOCK_AHEAD, Limit.BLOCK_REAR),
    Condition.TO_FIRST_STOP_SIGNAL: lambda m: m.reaches(Limit.FIRST_STOP_SIGNAL),
    Condition.BEYOND_FIRST_STOP_SIGNAL: lambda m: m.reaches(Limit.BEYOND_FIRST_STOP_SIGNAL),
    Condition.BEHIND_TRAIN: _behind_train,
    Condition.TRAIN_AT_OUTER: lambda m: permissions.train_for_outer(m.state, m.plain_route) is not None,
    Condition.UNDER_BLOCK: lambda m: any(m.state.block_in_force(track, m.station.code) for track in m.tracks),
    Condition.WITH_SHUNT_KEY: lambda m: any(m.state.key_with(track, m.station.code, m.train) for track in m.tracks),
    Condition.HAS_POINTS: lambda m: any(route.settings for route in m.plain_routes),
    Condition.HAS_GATES: lambda m: bool(m.gates),
    Condition.HAS_SIGNALS: lambda m: bool(m.signals),
    Condition.HAS_FURTHER_ROUTES: lambda m: bool(m.other_work),
    Condition.TO_ANOTHER_LINE: lambda m: bool(m.to_line),
    Condition.OTHER_LINE_OCCUPIED: lambda m: bool(m.on_the_other_line),
    Condition.HAS_CALLING_ON: _has_calling_on,
    Condition.CALLED_ON: _called_on,
    Condition.HAS_POST_TELEPHONE: lambda m: _past_the_home(m) and str(m.side) in m.yard.post_telephone_from,
    Condition.HAS_SHUNT_SIGNAL: _has_shunt_signal,
    Condition.BY_SHUNT_SIGNAL: _by_shunt_signal,
}
Movement.condition_tests = _CONDITION_TESTS

# What each value of `about`, in a form's file, stands for.
ABOUT: dict[str, type[Occasion]] = {"route": Movement, "section": Journey, "gear": GearWork}

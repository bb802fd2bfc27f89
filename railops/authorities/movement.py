"""A movement that may need an authority, and the named conditions that a form's file can test."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.utils.functional import cached_property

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
        return hazards.on_line(self.state, self.station.lines[self.to_line]) if self.to_line else []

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
        return gear.held_on(self.plain_route, self.state.defects) if self.state.defects else []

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
        return self.route.description + (
            msg(", and back on to line {to_line}", to_line=self.to_line) if self.to_line else ""
        )


def _has_shunt_signal(movement: Movement) -> bool:
    route = movement.route
    return bool(route.shunt_signal) and not movement.held_on and (route.wrong_line or route.kind == RouteKind.SHUNT)


def _by_shunt_signal(movement: Movement) -> bool:
    off = movement.state.confirmation(movement.plain_route, movement.train, Item.SHUNT_SIGNAL_OFF)
    return _has_shunt_signal(movement) and not movement.state.why_not(off, movement.station.code)


def _behind_train(movement: Movement) -> bool:
    ahead = permissions.train_ahead(movement.state, movement.plain_side, movement.train)
    return movement.route.limit == Limit.BLOCK_AHEAD and ahead is not None


def _train_in_section(movement: Movement) -> bool:
    """And past warning: coming from the far station, or our own on its way back."""
    theirs, ours = movement.arrival, movement.departure
    coming = theirs and theirs.started() and theirs.stage != Stage.IN_SIDING
    back = ours and ours.on_its_way_back()
    return movement.route.kind == RouteKind.RECEPTION and bool(coming or back)


def _warned_in_rear(movement: Movement) -> bool:
    """And awaited on this very route."""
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
    found = hazards.on_line(movement.state, movement.plain_route.line)
    if not found:
        return False
    itself = any(
        place.line == movement.plain_route.line
        for place in movement.state.places(movement.station.code, movement.train)
    )
    return len(found) > (itself and movement.route.kind != RouteKind.RECEPTION)


CONDITIONS: dict[str, Callable[[Movement], bool]] = {
    **OnSection.tests,
    "signal_held_on": lambda m: bool(m.held_on),
    "over_points": lambda m: gear.passes_over_points(m.plain_route, m.state),
    "ticket_working": lambda m: gear.ticket_working(m.plain_route, m.state),
    "paper_line_clear": lambda m: m.route.kind != RouteKind.RECEPTION and bool(m.state.suspension(m.plain_side)),
    "train_in_section": _train_in_section,
    "warned_in_rear": _warned_in_rear,
    "has_token": lambda m: m.route.kind == RouteKind.DEPARTURE and bool(m.departure and m.departure.token),
    "reception": lambda m: m.route.kind == RouteKind.RECEPTION,
    "departure": lambda m: m.route.kind == RouteKind.DEPARTURE,
    "shunt": lambda m: m.route.kind == RouteKind.SHUNT,
    "wrong_line": lambda m: m.route.wrong_line,
    "non_signalled_line": lambda m: not m.route.line.reception_signal,
    "line_occupied": _line_occupied,
    "no_starter": lambda m: m.route.line.starter == Starter.NONE,
    "common_starter": lambda m: m.route.line.starter == Starter.COMMON,
    "within_station": lambda m: all(route.limit in ("", Limit.STATION) for route in m.plain_routes),
    "into_block_section": lambda m: m.reaches(Limit.BLOCK_AHEAD, Limit.BLOCK_REAR),
    "to_first_stop_signal": lambda m: m.reaches(Limit.FIRST_STOP_SIGNAL),
    "beyond_first_stop_signal": lambda m: m.reaches(Limit.BEYOND_FIRST_STOP_SIGNAL),
    "behind_train": _behind_train,
    "train_at_outer": lambda m: permissions.train_for_outer(m.state, m.plain_route) is not None,
    "under_block": lambda m: any(m.state.block_in_force(track, m.station.code) for track in m.tracks),
    "with_shunt_key": lambda m: any(m.state.key_with(track, m.station.code, m.train) for track in m.tracks),
    "has_points": lambda m: any(route.settings for route in m.plain_routes),
    "has_gates": lambda m: bool(m.gates),
    "has_signals": lambda m: bool(m.signals),
    "has_further_routes": lambda m: bool(m.other_work),
    "to_another_line": lambda m: bool(m.to_line),
    "other_line_occupied": lambda m: bool(m.on_the_other_line),
    "has_calling_on": _has_calling_on,
    "called_on": _called_on,
    "has_post_telephone": lambda m: _past_the_home(m) and str(m.side) in m.yard.post_telephone_from,
    "has_shunt_signal": _has_shunt_signal,
    "by_shunt_signal": _by_shunt_signal,
}
Movement.tests = CONDITIONS

ABOUT: dict[str, type[Occasion]] = {"route": Movement, "section": Journey, "gear": GearWork}

"""A movement that may need an authority, and the named conditions that a form's file can test."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any

from railops.authorities.models import Authority, Kind
from railops.authorities.occasion import GearWork, Journey, Occasion, OnSection
from railops.layout.gear import Gear
from railops.layout.models import Gate, Limit, Line, Point, Route, RouteKind, Starter, Track
from railops.layout.yard import Side, Yard
from railops.prepared import Prepared
from railops.working import defects, lines, paper, records, shunting
from railops.working.defects import RouteDefects
from railops.working.models import Confirmation, Defect, GateClosure, Item, PointRecord, Suspension

_point_records = Prepared(lambda train, points: PointRecord.objects.filter(train=train, point__in=points))
_closures = Prepared(lambda train, gates: GateClosure.objects.filter(train=train, gate__in=gates))
_confirmations = Prepared(lambda train, route: Confirmation.objects.filter(train=train, route=route))


@dataclass
class Movement(OnSection):
    yard: Yard
    train: str
    route: Route
    now: datetime | None
    further_routes: list[Route] = field(default_factory=list)
    given: Mapping[str, str | bool] = field(default_factory=dict)
    issued: Authority | None = None
    form: str = ""  # the one whose prerequisites are being checked

    @classmethod
    def under(cls, authority: Authority, yard: Yard) -> "Movement":
        """The movement of a live authority, as it stands now."""
        further = [yard.routes.find(code) for code in authority.also_routes]
        route = yard.routes.find(authority.route)
        return cls(
            yard, authority.train, route, None, further, authority.document.terms.given, authority, authority.form
        )

    @property
    def routes(self) -> list[Route]:
        return [self.route, *self.further_routes]

    @property
    def side(self) -> Side:
        return self.yard.side_of(self.route)

    @property
    def direction(self) -> str:
        coming_in = self.route.kind == RouteKind.RECEPTION
        return self.side.inward_direction if coming_in else self.side.outward_direction

    def routes_to(self, *limits: Limit) -> list[Route]:
        return [route for route in self.routes if route.limit in limits]

    @cached_property
    def tracks(self) -> set[Track]:
        """The tracks that it uses without a line clear. A further route that is no shunt stays in the yard."""
        own = [self.route, *(route for route in self.further_routes if route.limit)]
        return {track for route in own if (track := self.yard.track_fouled_by(route))}

    @cached_property
    def points(self) -> list[Point]:
        return list(dict.fromkeys(setting.point for route in self.routes for setting in route.settings.all()))

    @cached_property
    def lines(self) -> list[Line]:
        return list(dict.fromkeys(route.line for route in self.routes))

    @cached_property
    def gates(self) -> list[Gate]:
        return list(dict.fromkeys(gate for route in self.routes for gate in route.gates.all()))

    @property
    def signals(self) -> list[str]:
        """The route's own, and those of further shunt routes."""
        routes = [self.route, *(route for route in self.further_routes if route.limit)]
        return list(dict.fromkeys(signal for route in routes for signal in route.signals))

    @cached_property
    def point_records(self) -> dict[int, PointRecord]:
        return {r.point_id: r for r in _point_records(self.train, self.points)}

    @cached_property
    def closures(self) -> dict[int, GateClosure]:
        return {r.gate_id: r for r in _closures(self.train, self.gates)}

    @cached_property
    def confirmations(self) -> dict[str, Confirmation]:
        return {r.item: r for r in _confirmations(self.train, self.route)}

    @cached_property
    def obstructions(self) -> list[str]:
        return lines.obstructions(self.route.line, other_than=self.train)

    @cached_property
    def standing_defects(self) -> list[tuple[Defect, Gear]]:
        return defects.defects_at(self.yard)

    @cached_property
    def defects(self) -> RouteDefects:
        return RouteDefects.among(self.standing_defects, self.route)

    @cached_property
    def suspension(self) -> Suspension | None:
        return paper.suspension_of(self.side.section)

    @property
    def signals_passed(self) -> list[str]:
        """Those that a paper for a failure lets the train pass. A ticket always covers the Last Stop signal."""
        last = self.route.signals[-1:] if self.so("ticket_working") else []
        return list(dict.fromkeys([*self.defects.held_on, *last]))

    @property
    def points_to_clamp(self) -> set[str]:
        return {s.point.code for s in self.route.settings.all()} if self.so("over_points") else self.defects.points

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
        return self.route.description

    def why_unconfirmed(self, item: str) -> str:
        return records.why_not(self.confirmations.get(item), self.yard.station, self.now)


def _has_shunt_signal(movement: Movement) -> bool:
    route = movement.route
    return (
        bool(route.shunt_signal)
        and not movement.defects.held_on
        and (route.wrong_line or route.kind == RouteKind.SHUNT)
    )


def _behind_train(movement: Movement) -> bool:
    if movement.route.limit != Limit.BLOCK_AHEAD:
        return False
    return shunting.train_ahead(movement.side, movement.train) is not None


def _train_at_outer(movement: Movement) -> bool:
    return movement.route.limit == Limit.FIRST_STOP_SIGNAL and shunting.train_for_outer(movement.side) is not None


def _ticket_working(movement: Movement) -> bool:
    if movement.route.kind != RouteKind.DEPARTURE:
        return False
    stuck_ahead = any(defect.stuck_off for defect in movement.signals_ahead)  # SR 3.69.5
    return bool(movement.suspension or movement.defects.last_stop_failed or stuck_ahead)


def awaits_warned_train(paper: Authority) -> bool:
    """Whether it was issued before the train had left, to hold a route past a defective signal."""
    terms = paper.document.terms
    early = "train_in_section" not in terms.conditions and "wrong_line" not in terms.conditions
    return paper.kind == Kind.RECEPTION and "signal_held_on" in terms.conditions and early and not terms.added


def _warned_in_rear(movement: Movement) -> bool:
    """And awaited on this very route."""
    if not (movement.defects.held_on and (passage := movement.arrival) and (passage.warned or movement.side.on_paper)):
        return False
    return any(awaits_warned_train(paper) for paper in movement.live_papers() if paper.route == movement.route.code)


CONDITIONS: dict[str, Callable[[Movement], bool]] = {
    **OnSection.tests,
    "signal_held_on": lambda m: bool(m.defects.held_on),
    "over_points": lambda m: bool(set(m.signals_passed) & set(m.defects.over_points)),
    "ticket_working": _ticket_working,
    "paper_line_clear": lambda m: m.route.kind != RouteKind.RECEPTION and m.suspension is not None,
    "train_in_section": lambda m: m.route.kind == RouteKind.RECEPTION and bool(m.arrival and m.arrival.started),
    "warned_in_rear": _warned_in_rear,
    "has_token": lambda m: m.route.kind == RouteKind.DEPARTURE and bool(m.departure and m.departure.token),
    "reception": lambda m: m.route.kind == RouteKind.RECEPTION,
    "departure": lambda m: m.route.kind == RouteKind.DEPARTURE,
    "shunt": lambda m: m.route.kind == RouteKind.SHUNT,
    "wrong_line": lambda m: m.route.wrong_line,
    "non_signalled_line": lambda m: not m.route.line.reception_signal,
    "line_occupied": lambda m: bool(m.obstructions),
    "no_starter": lambda m: m.route.line.starter == Starter.NONE,
    "common_starter": lambda m: m.route.line.starter == Starter.COMMON,
    "within_station": lambda m: all(route.limit in ("", Limit.STATION) for route in m.routes),
    "into_block_section": lambda m: bool(m.routes_to(Limit.BLOCK_AHEAD, Limit.BLOCK_REAR)),
    "to_first_stop_signal": lambda m: bool(m.routes_to(Limit.FIRST_STOP_SIGNAL)),
    "beyond_first_stop_signal": lambda m: bool(m.routes_to(Limit.BEYOND_FIRST_STOP_SIGNAL)),
    "behind_train": _behind_train,
    "train_at_outer": _train_at_outer,
    "under_block": lambda m: any(shunting.block_on(track, m.yard.station) for track in m.tracks),
    "with_shunt_key": lambda m: any(shunting.key_with(track, m.yard.station, m.train) for track in m.tracks),
    "has_points": lambda m: bool(m.points),
    "has_gates": lambda m: bool(m.gates),
    "has_signals": lambda m: bool(m.signals),
    "has_further_routes": lambda m: bool(m.further_routes),
    "has_shunt_signal": _has_shunt_signal,
    "by_shunt_signal": lambda m: _has_shunt_signal(m) and not m.why_unconfirmed(Item.SHUNT_SIGNAL_OFF),
}
Movement.tests = CONDITIONS

ABOUT: dict[str, type[Occasion]] = {"route": Movement, "section": Journey, "gear": GearWork}


def occasion_of(authority: Authority, yard: Yard) -> Occasion:
    """That of a live authority, as it stands now."""
    terms = authority.document.terms
    if authority.kind == Kind.SECTION:
        return Journey(yard, authority.train, yard.sides.find(authority.side), None, terms.given, authority)
    if authority.kind == Kind.GEAR:
        return GearWork(yard, yard.gear.find(terms.gear), None, terms.given, authority)
    return Movement.under(authority, yard)

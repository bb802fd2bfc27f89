"""A movement that may need an authority, and the named conditions that a form's file can test."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property

from railops.authorities.models import Authority
from railops.layout.models import Gate, Limit, Line, Point, Route, RouteKind, Starter, Track
from railops.layout.yard import Side, Yard
from railops.working import lines, records, sections, shunting
from railops.working.models import Confirmation, GateClosure, Item, Passage, PointRecord


@dataclass
class Movement:
    """One reading of the records: it caches what it looks up, so make a new one after any change."""

    yard: Yard
    train: str
    route: Route
    now: datetime | None  # None leaves the age of records aside
    further_routes: list[Route] = field(default_factory=list)
    given: Mapping[str, str | bool] = field(default_factory=dict)
    issued: Authority | None = None

    @classmethod
    def under(cls, authority: Authority, yard: Yard) -> "Movement":
        """The movement of a live authority, as it stands now."""
        further = [yard.routes.find(code) for code in authority.also_routes]
        route = yard.routes.find(authority.route)
        return cls(yard, authority.train, route, None, further, authority.document.terms.given, authority)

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
        return {r.point_id: r for r in PointRecord.objects.filter(train=self.train, point__in=self.points)}

    @cached_property
    def closures(self) -> dict[int, GateClosure]:
        return {r.gate_id: r for r in GateClosure.objects.filter(train=self.train, gate__in=self.gates)}

    @cached_property
    def confirmations(self) -> dict[str, Confirmation]:
        return {r.item: r for r in Confirmation.objects.filter(train=self.train, route=self.route)}

    @cached_property
    def obstructions(self) -> list[str]:
        return lines.obstructions(self.route.line, other_than=self.train)

    @cached_property
    def departure(self) -> Passage | None:
        return sections.outbound(self.side, self.train)

    def why_unconfirmed(self, item: str) -> str:
        return records.why_not(self.confirmations.get(item), self.yard.station, self.now)

    @cached_property
    def conditions(self) -> frozenset[str]:
        """The conditions that hold, and the ticks that are set. They are fixed once the paper is issued."""
        if self.issued:
            return frozenset(self.issued.document.terms.conditions)
        return frozenset(name for name in (*self.given, *CONDITIONS) if self._is(name))

    @cached_property
    def _known(self) -> dict[str, bool]:
        return {}

    def _is(self, name: str) -> bool:
        """Looked up only when asked, since most forms are ruled out by the kind of route alone."""
        if self.issued:
            return name in self.conditions
        if name not in self._known:
            self._known[name] = CONDITIONS[name](self) if name in CONDITIONS else self.given.get(name) is True
        return self._known[name]

    def meets(self, wanted: Iterable[str]) -> bool:
        """Whether every one of a list such as `[wrong_line, not obstructed]` is so."""
        return all(self._is(name.removeprefix("not ")) != name.startswith("not ") for name in wanted)


def _has_shunt_signal(movement: Movement) -> bool:
    route = movement.route
    return bool(route.shunt_signal) and (route.wrong_line or route.kind == RouteKind.SHUNT)


def _behind_train(movement: Movement) -> bool:
    if movement.route.limit != Limit.BLOCK_AHEAD:
        return False
    return shunting.train_ahead(movement.side, movement.train) is not None


def _train_at_outer(movement: Movement) -> bool:
    return movement.route.limit == Limit.FIRST_STOP_SIGNAL and shunting.train_for_outer(movement.side) is not None


CONDITIONS: dict[str, Callable[[Movement], bool]] = {
    "reception": lambda m: m.route.kind == RouteKind.RECEPTION,
    "departure": lambda m: m.route.kind == RouteKind.DEPARTURE,
    "shunt": lambda m: m.route.kind == RouteKind.SHUNT,
    "wrong_line": lambda m: m.route.wrong_line,
    "non_signalled_line": lambda m: not m.route.line.reception_signal,
    "line_occupied": lambda m: bool(m.obstructions),
    "no_starter": lambda m: m.route.line.starter == Starter.NONE,
    "common_starter": lambda m: m.route.line.starter == Starter.COMMON,
    "single_line": lambda m: m.side.section.single,
    "token_section": lambda m: m.side.section.has_tokens,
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

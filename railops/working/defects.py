"""Gear that has failed or is disconnected, and which signals that keeps at ON."""

from dataclasses import dataclass
from functools import cached_property

from railops.layout.gear import Gear, GearKind
from railops.layout.models import Gate, Route, RouteKind, Starter
from railops.layout.yard import Side, Yard, yard_of
from railops.prepared import Prepared
from railops.working.models import Defect

_at = Prepared(lambda station: Defect.objects.filter(station=station))


def defects_at(yard: Yard) -> list[tuple[Defect, Gear]]:
    """Leaving out any whose gear a later layout has dropped."""
    standing = _at(yard.station)
    return [(defect, gear) for defect in standing if (gear := yard.gear.get(defect.gear))]


@dataclass
class RouteDefects:
    route: Route
    found: list[tuple[Defect, Gear]]

    @classmethod
    def among(cls, standing: list[tuple[Defect, Gear]], route: Route) -> "RouteDefects":
        return cls(route, [(defect, gear) for defect, gear in standing if route in gear.routes])

    def _codes(self, *kinds: GearKind) -> set[str]:
        return {gear.code for _, gear in self.found if gear.kind in kinds}

    @cached_property
    def over_points(self) -> list[str]:
        """The route's signals that detect its points and gates. A separate Last Stop signal stands beyond them."""
        route = self.route
        if route.kind == RouteKind.SHUNT:
            return [route.shunt_signal] if route.shunt_signal else []
        if route.kind == RouteKind.RECEPTION:
            return [*route.signals, *filter(None, [route.shunt_signal])]
        return list(route.signals[:-1] or ([] if route.line.starter == Starter.NONE else route.signals))

    @cached_property
    def held_on(self) -> list[str]:
        """The signals that cannot be taken OFF. A failed Home takes its Outer with it (GR 3.69(4))."""
        failed, route = self._codes(GearKind.SIGNAL), self.route
        if self._codes(GearKind.POINT, GearKind.GATE) or (failed and route.kind == RouteKind.RECEPTION):
            failed |= set(self.over_points)
        signals = self.over_points if route.kind != RouteKind.DEPARTURE else route.signals
        return [signal for signal in signals if signal in failed]

    @property
    def last_stop_failed(self) -> bool:
        return self.route.kind == RouteKind.DEPARTURE and bool(set(self.route.signals[-1:]) & set(self.held_on))

    @property
    def points(self) -> set[str]:
        """The points that count as not interlocked (SR 3.68.5)."""
        if set(self.held_on) & set(self.over_points):
            return {setting.point.code for setting in self.route.settings.all()}
        return self._codes(GearKind.POINT)

    @property
    def disconnections(self) -> list[Defect]:
        return [defect for defect, _ in self.found if defect.notice_id]


def on_route(yard: Yard, route: Route) -> RouteDefects:
    return RouteDefects.among(defects_at(yard), route)


def approach_signals(side: Side) -> list[Defect]:
    """The far station's defective reception signals for trains from here, of which it has advised us."""
    return [defect for defect in _at(side.neighbour) if defect.approach_id == side.station.pk]


def guarded_gates(side: Side) -> list[Gate]:
    """Those that line clear waits for. One whose interlocking has failed joins them."""
    doubtful = [gate for gate in side.gates if gate.interlocked and not gate.station.on_paper]
    failed = {(d.station_id, d.gear) for d in Defect.objects.filter(section=side.section)} if doubtful else set()
    return [*side.guarded_gates, *(gate for gate in doubtful if (gate.station_id, f"gate {gate}") in failed)]


def far_side(side: Side) -> Side:
    return yard_of(side.neighbour).sides.find(side.station.code)

"""What can fail or be disconnected at a station, by name."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from railops.layout.models import Gate, Point, Route, Track
from railops.messages import msg
from railops.vocabulary import GearKind, RouteKind


@dataclass(frozen=True)
class Gear:
    name: str
    kind: GearKind
    code: str
    routes: tuple[Route, ...] = ()  # those that it lies on
    side: str = ""  # the one that a signal goes by, or whose section an instrument or axle counter works
    track: Track | None = None  # of a section's axle counter
    other_names: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.name

    @property
    def approaches(self) -> tuple[str, ...]:
        """The sides whose trains meet it as they come in on signals."""
        ways_in = (route for route in self.routes if route.kind == RouteKind.RECEPTION and route.signals)
        return tuple(dict.fromkeys(route.side for route in ways_in))


def gear_of_the_yard(routes: list[Route], points: Iterable[Point], gates: Iterable[Gate]) -> Iterator[Gear]:
    yield from _signals(GearKind.SIGNAL, {route: [*route.signals, route.shunt_signal] for route in routes})
    yield from _signals(GearKind.DISTANT, {route: route.distants for route in routes})
    # No route depends on one of these, as it does on its stop signals.
    calling_on = _signals(GearKind.SIGNAL, {route: [*route.calling_on.values()] for route in routes})
    yield from (replace(each, routes=()) for each in calling_on)
    for point in points:
        over = (route for route in routes if any(setting.point == point for setting in route.settings.all()))
        ends = tuple(f"{word} {end}" for end in point.ends for word in ("point", "trap"))
        yield Gear(msg("point {point}", point=point), GearKind.POINT, point.code, tuple(over), other_names=ends)
    for gate in gates:
        yield Gear(
            msg("gate {gate}", gate=gate), GearKind.GATE, gate.code, tuple(r for r in routes if gate in r.gates.all())
        )
    for name in sorted({name for route in routes for name in route.detectors}):
        kind = GearKind.AXLE_COUNTER if name.startswith(msg("axle counter")) else GearKind.TRACK_CIRCUIT
        yield Gear(name, kind, name.split(" ", 2)[2], tuple(route for route in routes if name in route.detectors))


def _signals(kind: GearKind, passed: dict[Route, list[str]]) -> Iterator[Gear]:
    signals: dict[str, dict[str, list[Route]]] = {}
    for route, names in passed.items():
        for signal in dict.fromkeys(filter(None, names)):
            signals.setdefault(signal, {}).setdefault(route.signal_sides.get(signal, route.side), []).append(route)
    for signal, by_side in sorted(signals.items(), key=lambda item: (len(item[0]), item[0])):
        for side, governed in by_side.items():
            # A small station has a "Home" at each end.
            name = (
                msg("signal {signal}", signal=signal)
                if len(by_side) == 1
                else msg("signal {signal} {side}", signal=signal, side=side)
            )
            others = tuple(
                dict.fromkeys(msg("signal {signal} {side}", signal=signal, side=route.side) for route in governed)
            )
            yield Gear(name, kind, signal, tuple(governed), side, other_names=others)


def gear_of_a_section(side: str, inward: Track, outward: Track) -> Iterator[Gear]:
    yield Gear(msg("instrument {side}", side=side), GearKind.INSTRUMENT, side, side=side)
    if inward.section.axle_counter:
        tracks = (
            {side: inward}
            if inward == outward
            else {msg("from {side}", side=side): inward, msg("to {side}", side=side): outward}
        )
        for name, track in tracks.items():
            yield Gear(msg("axle counter {name}", name=name), GearKind.AXLE_COUNTER, name, side=side, track=track)

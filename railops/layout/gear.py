"""The gear of a station: everything that can fail or be disconnected."""

from collections.abc import Iterable, Iterator
from dataclasses import KW_ONLY, dataclass, replace

from railops import piece_names
from railops.layout.models import Gate, Point, Route, Track
from railops.vocabulary import GearKind, RouteKind


@dataclass(frozen=True)
class Gear:
    name: str  # such as "point 14": a message, whose English is the key that is stored
    _: KW_ONLY
    kind: GearKind
    code: str  # such as "14"
    routes: tuple[Route, ...] = ()  # those that it lies on
    side: str = ""  # the side that a signal is named after, or whose section an instrument or axle counter works
    track: Track | None = None  # the one that a section's axle counter proves clear
    other_names: tuple[str, ...] = ()  # these find it too, as "point 11A" finds point 11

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
    # A route can be used without its Calling-on signal, so that signal is counted as lying on no route.
    for signal in _signals(GearKind.SIGNAL, {route: [*route.calling_on.values()] for route in routes}):
        yield replace(signal, routes=())
    for point in points:
        over = tuple(route for route in routes if any(setting.point == point for setting in route.settings.all()))
        ends = tuple(
            pattern.filled(code=end) for end in point.ends for pattern in (piece_names.POINT, piece_names.TRAP)
        )
        yield Gear(piece_names.point(point.code), kind=GearKind.POINT, code=point.code, routes=over, other_names=ends)
    for gate in gates:
        over = tuple(route for route in routes if gate in route.gates.all())
        yield Gear(piece_names.GATE.filled(code=gate.code), kind=GearKind.GATE, code=gate.code, routes=over)
    for key in sorted({key for route in routes for key in route.detectors}):
        pattern, code = piece_names.split(key)
        kind = GearKind.AXLE_COUNTER if pattern is piece_names.AXLE_COUNTER else GearKind.TRACK_CIRCUIT
        over = tuple(route for route in routes if key in route.detectors)
        yield Gear(piece_names.gear_in_words(key), kind=kind, code=code, routes=over)


def _signals(kind: GearKind, signals_of: dict[Route, list[str]]) -> Iterator[Gear]:
    """A small station has a "Home" at each end. Signals that share a code have their sides added to their names."""
    routes_past: dict[str, dict[str, list[Route]]] = {}  # by signal, and then by side
    for route, codes in signals_of.items():
        for code in dict.fromkeys(filter(None, codes)):
            side = route.signal_sides.get(code, route.side)
            routes_past.setdefault(code, {}).setdefault(side, []).append(route)
    for code in sorted(routes_past, key=lambda code: (len(code), code)):
        shared = len(routes_past[code]) > 1
        for side, routes in routes_past[code].items():
            sides_served = dict.fromkeys(route.side for route in routes)
            yield Gear(
                piece_names.SIGNAL.filled(code=f"{code} {side}" if shared else code),
                kind=kind,
                code=code,
                routes=tuple(routes),
                side=side,
                other_names=tuple(piece_names.SIGNAL.filled(code=f"{code} {served}") for served in sides_served),
            )


def gear_of_a_section(side: str, *, inward: Track, outward: Track) -> Iterator[Gear]:
    yield Gear(piece_names.INSTRUMENT.filled(code=side), kind=GearKind.INSTRUMENT, code=side, side=side)
    if not inward.section.axle_counter:
        return
    single = [(piece_names.AXLE_COUNTER, inward)]
    double = [(piece_names.AXLE_COUNTER_FROM, inward), (piece_names.AXLE_COUNTER_TO, outward)]
    for pattern, track in single if inward == outward else double:
        name = pattern.filled(code=side)
        code = name.removeprefix(piece_names.AXLE_COUNTER.format(code=""))  # "BN", "from BN" or "to BN"
        yield Gear(name, kind=GearKind.AXLE_COUNTER, code=code, side=side, track=track)

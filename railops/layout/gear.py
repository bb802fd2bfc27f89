"""What can fail or be disconnected at a station: each signal, point, gate and block instrument, by name."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from railops.layout.models import Gate, Point, Route
from railops.vocabulary import CALLING_ON, GearKind


@dataclass(frozen=True)
class Gear:
    name: str
    kind: GearKind
    code: str
    routes: tuple[Route, ...] = ()  # those that it lies on
    side: str = ""  # of a signal: the neighbour that it goes by
    other_names: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.name


def gear_of(
    routes: list[Route],
    points: Iterable[Point],
    gates: Iterable[Gate],
    sides: Iterable[str],
    calling_on_from: Iterable[str],
) -> Iterator[Gear]:
    signals: dict[str, dict[str, list[Route]]] = {}
    for route in routes:
        for signal in filter(None, (*route.signals, route.shunt_signal)):
            signals.setdefault(signal, {}).setdefault(route.signal_sides.get(signal, route.side.code), []).append(route)
    for signal, by_side in sorted(signals.items(), key=lambda item: (len(item[0]), item[0])):
        for side, governed in by_side.items():
            # A small station has a "Home" at each end.
            name = f"signal {signal}" if len(by_side) == 1 else f"signal {signal} {side}"
            others = tuple(dict.fromkeys(f"signal {signal} {route.side}" for route in governed))
            yield Gear(name, GearKind.SIGNAL, signal, tuple(governed), side, others)
    yield from (Gear(f"signal {CALLING_ON} {side}", GearKind.SIGNAL, CALLING_ON, side=side) for side in calling_on_from)
    for point in points:
        over = (route for route in routes if any(setting.point == point for setting in route.settings.all()))
        yield Gear(
            f"point {point}",
            GearKind.POINT,
            point.code,
            tuple(over),
            other_names=tuple(f"point {end}" for end in point.ends),
        )
    for gate in gates:
        yield Gear(f"gate {gate}", GearKind.GATE, gate.code, tuple(r for r in routes if gate in r.gates.all()))
    yield from (Gear(f"instrument {side}", GearKind.INSTRUMENT, side) for side in sides)

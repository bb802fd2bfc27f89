"""Where to draw a station that has no track plan, worked out from its routes. It is not to scale.

The lines lie across the middle. To each side of them is a throat of points, and beyond that the block sections.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from railops import words
from railops.layout.spec import LayoutSpec, RouteSpec, StationSpec
from railops.vocabulary import Limit, Position, RouteKind, station_of

WIDTH, ROW, TOP = 1320, 27, 46
SECTION, THROAT = 250, 215  # the width of each
WEST, EAST = SECTION + THROAT, WIDTH - SECTION - THROAT  # where the lines begin and end
_GATE_LABEL_DROP, _BOTTOM_MARGIN = 17, 36

Spot = tuple[float, float]
SectionTrack = tuple[str, str]  # one track of a section: its side, and "in", "out", or "" on a single line


class DrawnLine(NamedTuple):
    name: str
    y: float


class DrawnSide(NamedTuple):
    name: str
    on_the_left: bool
    top: float  # the y of its upper track


class DrawnGate(NamedTuple):
    x: float
    top: float
    bottom: float


@dataclass
class RoutesSchematic:
    """Each dict is keyed by codes in the form that `words.key` gives them."""

    height: float = 0
    lines: dict[str, DrawnLine] = field(default_factory=dict)
    sides: dict[str, DrawnSide] = field(default_factory=dict)
    tracks: dict[SectionTrack, float] = field(default_factory=dict)  # the y of each
    routes: dict[str, list[Spot]] = field(default_factory=dict)  # the path of each, from the section to the line
    route_lines: dict[str, str] = field(default_factory=dict)
    points: dict[str, list[Spot]] = field(default_factory=dict)  # a crossover has two ends
    gates: dict[str, DrawnGate] = field(default_factory=dict)

    def across(self, side: str, inward: float) -> float:
        """The x that is `inward` from that side's edge of the drawing."""
        return inward if self.sides[side].on_the_left else WIDTH - inward

    def y_of_line(self, route: RouteSpec) -> float:
        return self.lines[words.key(route.line)].y


def schematic_of(layout: LayoutSpec, station: StationSpec) -> RoutesSchematic:
    schematic, routes_by_track = RoutesSchematic(), _routes_by_track(layout, station)
    names = {words.key(line.id): f"{line.id} {line.name}".strip() for line in station.lines}
    for row, line in enumerate(_lines_from_the_top(station, routes_by_track)):
        schematic.lines[line] = DrawnLine(names[line], y=TOP + ROW * row)
    _place_sections(schematic, layout, station, routes_by_track)
    for side in schematic.sides:
        _place_throat(schematic, side, {track: routes for track, routes in routes_by_track.items() if track[0] == side})
    schematic.gates = dict(_gates(schematic, layout, station))
    ys = [TOP, *schematic.tracks.values(), *(line.y for line in schematic.lines.values())]
    ys += (gate.bottom - _GATE_LABEL_DROP for gate in schematic.gates.values())
    schematic.height = max(ys) + _BOTTOM_MARGIN
    return schematic


def _points_from_outside(route: RouteSpec) -> list[tuple[str, Position]]:
    """In the order that a train coming in would meet them."""
    met = [(words.key(point), position) for point, position, _ in route.settings()]
    return met if route.kind == RouteKind.RECEPTION else met[::-1]


def _turns(route: RouteSpec) -> int:
    return sum(position == Position.REVERSE for _, position, _ in route.settings())


def _routes_by_track(layout: LayoutSpec, station: StationSpec) -> dict[SectionTrack, list[RouteSpec]]:
    """The upper track comes first, and each track's straightest route. Down runs left to right, on the upper track."""
    found: dict[SectionTrack, list[RouteSpec]] = {}
    for side, section in layout.sections_at(station.code).items():
        double = ["in", "out"] if section.ends[1] == station.code else ["out", "in"]
        found |= {(side, name): [] for name in ([""] if section.track == "single" else double)}
    for route in sorted(station.routes, key=lambda route: (route.kind == RouteKind.SHUNT, _turns(route))):
        inward = route.uses_the_inward_line
        if route.limit == Limit.STATION:
            inward = any(other.line == route.line for other in found.get((route.side, "in"), ()))
        name = "" if (route.side, "") in found else "in" if inward else "out"
        found[route.side, name].append(route)
    return found


def _lines_from_the_top(station: StationSpec, routes_by_track: dict[SectionTrack, list[RouteSpec]]) -> list[str]:
    """A main line is where a track's straightest route ends, and the other lines that the track reaches are its loops.

    The loops of the first main line lie above it, and those of any other main line below theirs.
    """
    used = [routes for routes in routes_by_track.values() if routes]
    loops: dict[str, list[str]] = {words.key(routes[0].line): [] for routes in used}
    placed = set(loops)
    for routes in sorted(used, key=lambda routes: len({route.line for route in routes}) == 1):
        for line in (words.key(route.line) for route in routes):
            if line not in placed:
                placed.add(line)
                loops[words.key(routes[0].line)].append(line)
    rows: list[str] = []
    for main, its_loops in loops.items():
        rows += [main, *its_loops] if rows else [*reversed(its_loops), main]
    return list(dict.fromkeys([*rows, *(words.key(line.id) for line in station.lines)]))


def _place_sections(
    schematic: RoutesSchematic,
    layout: LayoutSpec,
    station: StationSpec,
    routes_by_track: dict[SectionTrack, list[RouteSpec]],
) -> None:
    """Each track is level with its main line if it can be. A second section at one end goes below the first."""
    names = {spec.code: spec.name for spec in layout.stations}
    taken_on_the_left: list[float] = []
    taken_on_the_right: list[float] = []
    for side, section in layout.sections_at(station.code).items():
        on_the_left = section.ends[1] == station.code
        taken = taken_on_the_left if on_the_left else taken_on_the_right
        highest = max(taken) + 2.4 * ROW if taken else TOP  # with room for the section's name
        ys: list[float] = []
        for track, routes in routes_by_track.items():
            if track[0] == side:
                wanted = max(highest, schematic.y_of_line(routes[0]) if routes else TOP)
                schematic.tracks[track] = wanted + ROW if wanted in ys else wanted
                ys.append(schematic.tracks[track])
        taken += ys
        schematic.sides[side] = DrawnSide(names[station_of(side)], on_the_left, top=min(ys))


def _place_throat(schematic: RoutesSchematic, side: str, routes_by_track: dict[SectionTrack, list[RouteSpec]]) -> None:
    """Place the points and the routes of one side."""
    depth: dict[str, int] = {}  # how many points lie between each point and the section
    for route in (route for routes in routes_by_track.values() for route in routes):
        least = 0
        for point, _ in _points_from_outside(route):
            depth[point] = max(depth.get(point, 0), least)
            least = depth[point] + 1
    spacing = min(60, (THROAT - 30) / (max(depth.values(), default=0) + 1))
    for track, routes in routes_by_track.items():
        for route in routes:
            met, y = _points_from_outside(route), schematic.tracks[track]
            path = [(schematic.across(side, SECTION), y)]
            for count, (point, position) in enumerate(met, start=1):
                inward = SECTION + 30 + spacing * depth[point]
                if (spot := (schematic.across(side, inward), y)) not in schematic.points.setdefault(point, []):
                    schematic.points[point].append(spot)
                if position == Position.REVERSE:
                    # It leads to the level of the line where the straightest route through it ends.
                    straightest = next(other for other in routes if _points_from_outside(other)[:count] == met[:count])
                    y = schematic.y_of_line(straightest)
                    path += [spot, (schematic.across(side, inward + spacing * 0.6), y)]
            path.append((schematic.across(side, SECTION + THROAT - 14), y))
            path.append((schematic.across(side, SECTION + THROAT), schematic.y_of_line(route)))
            schematic.routes[words.key(route.id)] = path
            schematic.route_lines[words.key(route.id)] = words.key(route.line)


def _gates(schematic: RoutesSchematic, layout: LayoutSpec, station: StationSpec) -> Iterator[tuple[str, DrawnGate]]:
    """Outwards from the station: its own gates, and then the section's. Every other label is set lower."""
    for side, section in layout.sections_at(station.code).items():
        outside = [words.key(gate.id) for gate in section.gates]
        if schematic.sides[side].on_the_left:
            outside.reverse()
        crossed = (words.key(gate) for route in station.routes if route.side == side for gate in route.gates)
        gates = list(dict.fromkeys([*(gate for gate in crossed if gate not in outside), *outside]))
        ys = [y for track, y in schematic.tracks.items() if track[0] == side]
        spacing = min(44, SECTION / max(len(gates), 1))
        distances = accumulate([-spacing] * len(gates), initial=SECTION + 6.0)
        for index, (gate, inward) in enumerate(zip(gates, distances, strict=False)):
            bottom = max(ys) + _GATE_LABEL_DROP + 12 * (index % 2)
            yield gate, DrawnGate(x=schematic.across(side, inward), top=min(ys) - 8, bottom=bottom)

"""A schematic of one station, worked out from its routes. The layout file has no coordinates, so it is not to scale."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate

from railops import words
from railops.layout.spec import LayoutSpec, RouteSpec, StationSpec
from railops.vocabulary import Limit, Position, RouteKind, station_of

WIDTH, ROW, TOP = 1320, 27, 46
SECTION, THROAT = 250, 215  # the widths of a section, and of the points between it and the lines
WEST, EAST = SECTION + THROAT, WIDTH - SECTION - THROAT  # where the lines begin and end

Spot = tuple[float, float]
Way = tuple[str, str]  # a neighbour, and "in", "out", or "" on a single line


@dataclass
class Plan:
    """Codes are in the form that `words.key` gives them."""

    height: float = 0
    lines: dict[str, tuple[str, float]] = field(default_factory=dict)  # its name, and how far down it is
    sides: dict[str, tuple[str, bool, float]] = field(default_factory=dict)  # name, on the left, its top track
    tracks: dict[Way, float] = field(default_factory=dict)
    routes: dict[str, list[Spot]] = field(default_factory=dict)  # from the section to the line
    route_lines: dict[str, str] = field(default_factory=dict)
    points: dict[str, list[Spot]] = field(default_factory=dict)  # a crossover has two ends
    gates: dict[str, tuple[float, float, float]] = field(default_factory=dict)  # across, top and bottom

    def across(self, side: str, inward: float) -> float:
        """From that side's edge of the drawing."""
        return inward if self.sides[side][1] else WIDTH - inward


def _from_outside(route: RouteSpec) -> list[tuple[str, Position]]:
    met = [(words.key(point), position) for point, position, _ in route.settings()]
    return met if route.kind == RouteKind.RECEPTION else met[::-1]


def _turns(route: RouteSpec) -> int:
    return sum(position == Position.REVERSE for _, position in _from_outside(route))


def _ways(layout: LayoutSpec, station: StationSpec) -> dict[Way, list[RouteSpec]]:
    """Each track's routes, the straightest first. Down runs from left to right, on the upper track."""
    ways: dict[Way, list[RouteSpec]] = {}
    for side, section in layout.sections_at(station.code).items():
        names = (
            [""] if section.track == "single" else ["in", "out"] if section.ends[1] == station.code else ["out", "in"]
        )
        ways |= {(side, name): [] for name in names}
    for route in sorted(station.routes, key=lambda route: (route.kind == RouteKind.SHUNT, _turns(route))):
        inward = (route.kind == RouteKind.RECEPTION and not route.wrong_line) or route.limit == Limit.BLOCK_REAR
        if route.limit == Limit.STATION:
            inward = any(other.line == route.line for other in ways.get((route.side, "in"), ()))
        ways[(route.side, "") if (route.side, "") in ways else (route.side, "in" if inward else "out")].append(route)
    return ways


def _rows(station: StationSpec, ways: dict[Way, list[RouteSpec]]) -> list[str]:
    """The loops of the first main line lie above it, and those of any other below theirs."""
    groups: list[list[str]] = []
    mains = [words.key(routes[0].line) for routes in ways.values() if routes]
    for routes in sorted(filter(None, ways.values()), key=lambda routes: len({r.line for r in routes}) == 1):
        main = words.key(routes[0].line)
        if not (group := next((group for group in groups if group[0] == main), None)):
            groups.append(group := [main])
        for line in (words.key(route.line) for route in routes):
            group += [] if line in mains or any(line in each for each in groups) else [line]
    groups.sort(key=lambda group: mains.index(group[0]))
    rows = [line for index, group in enumerate(groups) for line in (group if index else group[::-1])]
    return list(dict.fromkeys([*rows, *(words.key(line.id) for line in station.lines)]))


def plan_of(layout: LayoutSpec, station: StationSpec) -> Plan:
    plan, ways = Plan(), _ways(layout, station)
    names = {words.key(line.id): f"{line.id} {line.name}".strip() for line in station.lines}
    plan.lines = {line: (names[line], TOP + ROW * row) for row, line in enumerate(_rows(station, ways))}
    taken: dict[bool, list[float]] = {True: [], False: []}
    for side, section in layout.sections_at(station.code).items():
        left, lowest = section.ends[1] == station.code, None
        # A second section at one end goes below the first, with room for its name.
        floor = max(taken[left]) + 2.4 * ROW if taken[left] else TOP
        for way in (way for way in ways if way[0] == side):
            wanted = max(floor, plan.lines[words.key(ways[way][0].line)][1] if ways[way] else TOP)
            lowest = plan.tracks[way] = wanted + ROW if wanted == lowest else wanted
            taken[left].append(plan.tracks[way])
        name = next(spec.name for spec in layout.stations if spec.code == station_of(side))
        plan.sides[side] = (name, left, min(y for way, y in plan.tracks.items() if way[0] == side))
    for side in plan.sides:
        _throat(plan, side, {way: routes for way, routes in ways.items() if way[0] == side})
    plan.gates = dict(_gates(plan, layout, station))
    plan.height = (
        max(
            [
                TOP,
                *(y for _, y in plan.lines.values()),
                *plan.tracks.values(),
                *(g[2] - 17 for g in plan.gates.values()),
            ]
        )
        + 36
    )
    return plan


def _throat(plan: Plan, side: str, ways: dict[Way, list[RouteSpec]]) -> None:
    depth: dict[str, int] = {}
    for route in (route for routes in ways.values() for route in routes):
        least = 0
        for point, _ in _from_outside(route):
            depth[point] = max(depth.get(point, 0), least)
            least = depth[point] + 1
    step = min(60, (THROAT - 30) / (max(depth.values(), default=0) + 1))
    for way, routes in ways.items():
        for route in routes:
            met, y, end = _from_outside(route), plan.tracks[way], plan.lines[words.key(route.line)][1]
            path = [(plan.across(side, SECTION), y)]
            for count, (point, position) in enumerate(met, start=1):
                inward = SECTION + 30 + step * depth[point]
                if (spot := (plan.across(side, inward), y)) not in plan.points.setdefault(point, []):
                    plan.points[point].append(spot)
                if position == Position.REVERSE:
                    # It leads to wherever the straightest route through it ends.
                    onward = next(other for other in routes if _from_outside(other)[:count] == met[:count])
                    y = plan.lines[words.key(onward.line)][1]
                    path += [spot, (plan.across(side, inward + step * 0.6), y)]
            path += [(plan.across(side, SECTION + THROAT - 14), y), (plan.across(side, SECTION + THROAT), end)]
            plan.routes[words.key(route.id)], plan.route_lines[words.key(route.id)] = path, words.key(route.line)


def _gates(plan: Plan, layout: LayoutSpec, station: StationSpec) -> Iterator[tuple[str, tuple[float, float, float]]]:
    for side, section in layout.sections_at(station.code).items():
        outside = [words.key(gate.id) for gate in section.gates][:: -1 if plan.sides[side][1] else 1]
        crossed = (words.key(gate) for route in station.routes if route.side == side for gate in route.gates)
        gates = list(dict.fromkeys([*(gate for gate in crossed if gate not in outside), *outside]))
        heights = [y for way, y in plan.tracks.items() if way[0] == side]
        places = accumulate([-min(44, SECTION / max(len(gates), 1))] * len(gates), initial=SECTION + 6.0)
        for index, (gate, inward) in enumerate(zip(gates, places, strict=False)):
            yield gate, (plan.across(side, inward), min(heights) - 8, max(heights) + 17 + 12 * (index % 2))

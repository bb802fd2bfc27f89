"""What a diagram marks; and the diagram of a station that has no track plan, ready for `parts/diagram.html`."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from railops.layout.schematic import EAST, SECTION, WEST, WIDTH, Plan, Spot, Way


@dataclass(frozen=True)
class Marks:
    """Each is keyed as the plan is. A state is a few words and a tone, so that colour is never the only cue."""

    tracks: Mapping[Way, tuple[str, str]] = field(default_factory=dict)
    lines: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    gates: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    points: Mapping[str, str] = field(default_factory=dict)
    routes: Mapping[str, str] = field(default_factory=dict)  # those that are held, and their tones
    signals: Collection[tuple[str, str]] = ()  # those that have failed, each with the side that it goes by
    detectors: Collection[str] = ()  # the names of those that have failed


def polyline(spots: list[Spot]) -> str:
    return " ".join(f"{x:.0f},{y:.0f}" for x, y in spots)


@dataclass
class RoutesDiagram:
    plan: Plan

    def on_the_left(self, side: str) -> bool:
        return side in self.plan.sides and self.plan.sides[side][1]

    def drawing(self, marks: Marks) -> dict[str, Any]:
        return _drawing(self.plan, marks)


def _drawing(plan: Plan, marks: Marks) -> dict[str, Any]:
    def label(x: float, y: float, state: tuple[str, str] | None, room: int) -> dict[str, Any]:
        text, tone = state or ("", "")
        return {"x": round(x), "y": round(y), "text": text, "tone": tone, "room": room}

    rails = [polyline([(WEST, y), (EAST, y)]) for _, y in plan.lines.values()]
    rails += [
        polyline([(plan.across(side, 0), y), (plan.across(side, SECTION), y)]) for (side, _), y in plan.tracks.items()
    ]
    held = [
        (polyline([*plan.routes[route], (WIDTH / 2, plan.lines[plan.route_lines[route]][1])]), tone)
        for route, tone in marks.routes.items()
        if route in plan.routes
    ]
    states = [label(plan.across(way[0], 100), y, marks.tracks.get(way), 196) for way, y in plan.tracks.items()]
    states += [label(WIDTH / 2 + 55, y, marks.lines.get(line), 260) for line, (_, y) in plan.lines.items()]
    return {
        "width": WIDTH,
        "height": round(plan.height),
        "rails": dict.fromkeys([*rails, *map(polyline, plan.routes.values())]),
        "held": held,
        "states": [state | {"left": state["x"] - state["room"] // 2} for state in states if state["text"]],
        "lines": [(name, WEST + 6, round(y) - 6) for name, y in plan.lines.values()],
        "sides": [
            (code, name, left, round(plan.across(code, 2)), round(y) - 22)
            for code, (name, left, y) in plan.sides.items()
        ],
        "points": [
            (point, marks.points.get(point, ""), round(x), round(y))
            for point, spots in plan.points.items()
            for x, y in spots
        ],
        "gates": [
            label(x, bottom, marks.gates.get(gate), 0) | {"name": gate, "top": round(top)}
            for gate, (x, top, bottom) in plan.gates.items()
        ],
    }

"""The diagram of a station that has no track plan, which is worked out from its routes."""

from dataclasses import dataclass
from typing import Any

from railops.layout.schematic import EAST, SECTION, WEST, WIDTH, RoutesSchematic
from railops.pages.diagram_marks import Drawing, Marks, StateLabel, polyline

_TRACK_LABEL_WIDTH, _LINE_LABEL_WIDTH = 196, 260


@dataclass
class RoutesDiagram:
    plan: RoutesSchematic

    def on_the_left(self, side: str) -> bool:
        return side in self.plan.sides and self.plan.sides[side][1]

    def drawing(self, marks: Marks) -> Drawing:
        plan = self.plan
        return {
            "width": WIDTH,
            "height": round(plan.height),
            "rails": self._rails(),
            "held": [(self._path(route), tone) for route, tone in marks.routes.items() if route in plan.routes],
            "states": self._states(marks),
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
                _label(marks.gates.get(gate), x, bottom) | {"name": gate, "top": round(top)}
                for gate, (x, top, bottom) in plan.gates.items()
            ],
        }

    def _rails(self) -> list[str]:
        plan = self.plan
        lines = [[(WEST, y), (EAST, y)] for _, y in plan.lines.values()]
        tracks = [[(plan.across(side, 0), y), (plan.across(side, SECTION), y)] for (side, _), y in plan.tracks.items()]
        return list(
            dict.fromkeys([*map(polyline, lines), *map(polyline, tracks), *map(polyline, plan.routes.values())])
        )

    def _path(self, route: str) -> str:
        """From the section to the middle of the route's line."""
        _, line_y = self.plan.lines[self.plan.route_lines[route]]
        return polyline([*self.plan.routes[route], (WIDTH / 2, line_y)])

    def _states(self, marks: Marks) -> list[dict[str, Any]]:
        plan = self.plan
        labels = [
            _label(marks.tracks.get((side, way)), plan.across(side, 100), y, room=_TRACK_LABEL_WIDTH)
            for (side, way), y in plan.tracks.items()
        ]
        labels += [
            _label(marks.lines.get(line), WIDTH / 2 + 55, y, room=_LINE_LABEL_WIDTH)
            for line, (_, y) in plan.lines.items()
        ]
        return [label for label in labels if label["text"]]


def _label(state: StateLabel | None, x: float, y: float, *, room: int = 0) -> dict[str, Any]:
    text, tone = state or ("", "")
    return {"x": round(x), "y": round(y), "text": text, "tone": tone, "room": room, "left": round(x) - room // 2}

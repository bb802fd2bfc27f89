"""A station that has a track plan, with what is on record marked on it, ready for `parts/diagram.html`."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from railops import words
from railops.layout.routing import FullRoute, full_routes
from railops.layout.signalling import gear_name
from railops.layout.spec import LayoutSpec, StationSpec
from railops.layout.track_plan import DETECTORS, POINTS, POSTS, SECTION_ENDS, Item, ItemKind, TrackPlan, point_of
from railops.layout.track_schematic import LEAST_WIDTH, TrackSchematic, room_for
from railops.messages import translated
from railops.pages.diagram_marks import Drawing, Marks, StateLabel, polyline
from railops.vocabulary import station_of

_WAYS = {ItemKind.FROM: "in", ItemKind.TO: "out", ItemKind.SINGLE: ""}
# SVG paths, each drawn from the top of the post.
_LAMPS = {
    ItemKind.SIGNAL: "a4 4 0 1 1 .01 0z",  # a disc
    ItemKind.DISTANT: "h-5l5-9l5 9z",  # a triangle
    ItemKind.SHUNT: "h-3v-6h6v6z",  # a square
    ItemKind.CALLING_ON: "l-4-4l4-4l4 4z",  # a diamond
}
_FAILED = "m-5-9l10 10m0-10l-10 10"  # a cross
_MOST_WIDTH, _MOST_HEIGHT = LEAST_WIDTH * 1.15, 260  # a larger diagram is not shrunk to fit, but panned
_LETTER_WIDTH = 8.5  # on average, in the widest of the usual fonts


@dataclass
class TrackDiagram:
    layout: LayoutSpec
    station: StationSpec
    _placed_by_kind: dict[tuple[ItemKind, ...], list[tuple[Item, int, int]]] = field(default_factory=dict)

    @cached_property
    def _plan(self) -> TrackPlan:
        return TrackPlan(self.station.plan)

    @cached_property
    def _schematic(self) -> TrackSchematic:
        return TrackSchematic(self._plan)

    @cached_property
    def _routes(self) -> dict[str, FullRoute]:
        return {words.key(route.spec.id): route for route in full_routes(self.station)}

    @cached_property
    def _spots(self) -> dict[Item, tuple[int, int]]:
        """Where each item is drawn. A point end or a diamond is on two tracks of the plan, but is drawn once."""
        twice = (ItemKind.POINT_END, ItemKind.DIAMOND)
        drawn = (item for item in self._plan if item.kind not in twice or item == self._plan.find(item.kind, item.name))
        return {item: (round(x), round(y)) for item in drawn for x, y in [self._schematic.spot(item)]}

    def _placed(self, *kinds: ItemKind) -> list[tuple[Item, int, int]]:
        """Each item of those kinds, with its x and y."""
        if kinds not in self._placed_by_kind:
            self._placed_by_kind[kinds] = [(item, x, y) for item, (x, y) in self._spots.items() if item.kind in kinds]
        return self._placed_by_kind[kinds]

    def on_the_left(self, side: str) -> bool:
        return any(end.key == side and end.index == 0 for end, _, _ in self._placed(*SECTION_ENDS))

    @cached_property
    def _unmarked(self) -> Drawing:
        width, height = map(round, self._schematic.size)
        names = {spec.code: spec.name for spec in self.layout.stations}
        line_names = {words.key(line.id): f"{line.id} {line.name}".strip() for line in self.station.lines}
        from_the_bottom = sorted(self._placed(*SECTION_ENDS), key=lambda placed: -placed[2])
        topmost = {end.key: (end, y) for end, _, y in from_the_bottom}  # the end that each side's name goes above
        return {
            "width": width,
            "height": height,
            "large": width > _MOST_WIDTH or height > _MOST_HEIGHT,
            "rails": [polyline(rail) for rail in self._schematic.rails()],
            "buffers": [(x, y) for _, x, y in self._placed(ItemKind.BUFFER)],
            "traps": [(x, y) for _, x, y in self._placed(ItemKind.TRAP)],
            "diamonds": [(item.name, x, y) for item, x, y in self._placed(ItemKind.DIAMOND)],
            "lines": [
                (line_names[line.key], x - round(room_for(line) / 2) + 6, y - 14)
                for line, x, y in self._placed(ItemKind.LINE)
            ],
            "sides": [
                (code, names[station_of(code)], not end.index, width - 2 if end.index else 2, y - 15)
                for code, (end, y) in topmost.items()
            ],
        }

    def drawing(self, marks: Marks) -> Drawing:
        states = [
            (item, x, y, marks.tracks.get((item.key, _WAYS[item.kind]))) for item, x, y in self._placed(*SECTION_ENDS)
        ]
        states += [(item, x, y, marks.lines.get(item.key)) for item, x, y in self._placed(ItemKind.LINE)]
        held = ((self._routes[code], tone) for code, tone in marks.routes.items() if code in self._routes)
        return self._unmarked | {
            "held": [(polyline(self._schematic.path(route.way)), tone) for route, tone in held if route.way],
            "states": [_label(item, x, y, state) for item, x, y, state in states if state and state[0]],
            "points": [
                (end.name, marks.points.get(point_of(end.name), ""), x, y) for end, x, y in self._placed(*POINTS)
            ],
            "signals": [self._signal(post, x, y, marks) for post, x, y in self._placed(*POSTS)],
            "detectors": [
                (each.name, gear_name(each) in marks.detectors, x, y) for each, x, y in self._placed(*DETECTORS)
            ],
            "crossings": [self._gate(gate, x, y, marks) for gate, x, y in self._placed(ItemKind.GATE)],
        }

    def _signal(self, post: Item, x: int, y: int, marks: Marks) -> tuple[str, bool, int, int, int, str]:
        """Its name, whether it has failed, the x and y of its name, and the x and shape of its lamp."""
        sides = {route.signal_sides[post.name] for route in self._routes_past(post)} if marks.signals else set()
        lamp = x + post.faces * round(room_for(post) / 2 - 8)  # at the end towards which its trains go
        failed = any((post.key, side) in marks.signals for side in sides)
        shape = _FAILED if failed else _LAMPS[post.kind]
        return post.name, failed, x - 6 * post.faces, y, lamp, shape

    def _routes_past(self, post: Item) -> list[FullRoute]:
        return [route for route in self._routes.values() if route.way and post in route.way.facing(*POSTS)]

    def _gate(self, gate: Item, x: int, y: int, marks: Marks) -> dict[str, Any]:
        text, tone = marks.gates.get(gate.key, ("", ""))
        return {"name": gate.name, "x": x, "y": y, "text": text, "tone": tone}


def _label(item: Item, x: int, y: int, state: StateLabel) -> dict[str, Any]:
    message, tone = state
    text, room = translated(message), round(room_for(item)) - 2
    squeezed = len(text) * _LETTER_WIDTH > room
    return {"x": x, "y": y, "text": text, "tone": tone, "room": room, "left": x - room // 2, "squeezed": squeezed}

"""Where each thing in a track plan is drawn. Every label has a stretch of its row to itself, so none overlaps."""

from dataclasses import dataclass
from functools import cached_property
from graphlib import TopologicalSorter
from itertools import pairwise
from statistics import mean

from railops.layout.track_plan import (
    DETECTORS,
    IN_TWO_ROWS,
    POINTS,
    POSTS,
    SECTION_ENDS,
    Item,
    ItemKind,
    Node,
    TrackPlan,
)
from railops.layout.ways import Way

Spot = tuple[float, float]

LEVEL = 40  # the distance from one level of track down to the next
TOP = 32
SLANT = 22  # the width of the slope from a point to another level
SECTION_ROOM, LINE_ROOM, LEAST_WIDTH = 196, 220, 1320
_LETTER_WIDTH = 7.8  # in the small type
_ROOM_BESIDE_NAME = {
    **dict.fromkeys(POINTS, 22),
    **dict.fromkeys((*POSTS, ItemKind.GATE), 20),
    **dict.fromkeys((*DETECTORS, ItemKind.DIAMOND), 10),
    ItemKind.BUFFER: 6,
}


def room_for(item: Item) -> float:
    """The width that it takes up, with its label."""
    if item.kind in _ROOM_BESIDE_NAME:
        return _LETTER_WIDTH * len(item.name) + _ROOM_BESIDE_NAME[item.kind]
    return LINE_ROOM if item.kind == ItemKind.LINE else SECTION_ROOM


def _is_a_link(row: list[Item]) -> bool:
    """A crossover or a short spur, which needs no level of its own."""
    ends = {row[0].kind, row[-1].kind}
    return (
        ItemKind.POINT_END in ends
        and ends <= {ItemKind.POINT_END, ItemKind.BUFFER}
        and all(item.kind == ItemKind.DIAMOND for item in row[1:-1])
    )


@dataclass
class TrackSchematic:
    plan: TrackPlan

    @cached_property
    def _gaps(self) -> dict[Node, dict[Node, float]]:
        """For each place, those just to its left and how far off they must be."""
        gaps: dict[Node, dict[Node, float]] = {item.node: {} for item in self.plan}
        for left, right in (pair for row in self.plan.rows for pair in pairwise(row)):
            gaps[right.node][left.node] = (room_for(left) + room_for(right)) / 2
        return gaps

    @cached_property
    def _xs(self) -> dict[Node, float]:
        """The x of each place. The lines stand one above another, and all else is as near to them as it can be."""
        order = list(TopologicalSorter(self._gaps).static_order())
        ends = [item for item in self.plan if item.kind in SECTION_ENDS]
        lines = {item.node for item in self.plan if item.kind == ItemKind.LINE}
        least = {item.node: SECTION_ROOM + room_for(item) / 2 for item in self.plan}
        least |= {end.node: SECTION_ROOM / 2 for end in ends if end.index == 0}
        x: dict[Node, float] = {}

        def pack_from_the_left() -> None:
            for node in order:
                x[node] = max([least[node], *(x[left] + gap for left, gap in self._gaps[node].items())])

        pack_from_the_left()
        # Bring the leftmost lines under one another.
        first_lines = lines - self._beyond(lines, order)
        least |= dict.fromkeys(first_lines, max((x[line] for line in first_lines), default=0))
        pack_from_the_left()
        # Move all that is to the left of the lines up to them.
        latest: dict[Node, float] = {}
        settled = lines | self._beyond(lines, order)
        for node in reversed(order):
            x[node] = x[node] if node in settled else latest.get(node, x[node])
            for left, gap in self._gaps[node].items():
                latest[left] = min(latest.get(left, x[node]), x[node] - gap)
        # Centre the yard, and put the sections at the edges.
        inside = (x[item.node] + room_for(item) / 2 for item in self.plan if item not in ends)
        needed = max(inside, default=0) + SECTION_ROOM
        margin = max(0, LEAST_WIDTH - needed) / 2
        x = {node: place + margin for node, place in x.items()}
        right = needed + 2 * margin - SECTION_ROOM / 2
        return x | {end.node: right if end.index else SECTION_ROOM / 2 for end in ends}

    def _beyond(self, lines: set[Node], order: list[Node]) -> set[Node]:
        """All that lies to the right of some line."""
        found: set[Node] = set()
        for node in order:
            if any(left in lines or left in found for left in self._gaps[node]):
                found.add(node)
        return found

    @cached_property
    def _levels(self) -> dict[int, int]:
        """The level of each row, counted from the top.

        Rows with a line keep their order. Any other goes beside those that it joins, sharing a level if it can.
        """
        rows = [row for row in self.plan.rows if not _is_a_link(row)]
        rank = {row[0].row: float(row[0].row) for row in rows if any(item.kind == ItemKind.LINE for item in row)}
        for _ in rows:  # each pass ranks the rows that join one already ranked
            for row in (row for row in rows if row[0].row not in rank):
                if joined := [rank[other] for other in self._joined_to(row) if other in rank]:
                    rank[row[0].row] = mean(joined) + (0.01 if row[0].row > mean(joined) else -0.01)
        levels: list[list[tuple[float, float]]] = []  # the left and right edges of the rows on each
        found = {}
        for row in sorted(rows, key=lambda row: rank.get(row[0].row, row[0].row)):
            left, right = self._x(row[0]) - room_for(row[0]) / 2, self._x(row[-1]) + room_for(row[-1]) / 2
            if not levels or any(left < far and near < right for near, far in levels[-1]):
                levels.append([])
            levels[-1].append((left, right))
            found[row[0].row] = len(levels) - 1
        return found

    def _joined_to(self, row: list[Item]) -> list[int]:
        """The rows that it meets, directly or by a crossover."""
        twins = [self.plan.twin(item) for item in row if item.kind in IN_TWO_ROWS]
        across_links = (
            self.plan.twin(item)
            for twin in twins
            if _is_a_link(link := self.plan.rows[twin.row])
            for item in link
            if item.kind == ItemKind.POINT_END
        )
        return [item.row for item in (*twins, *across_links)]

    def _x(self, item: Item) -> float:
        return self._xs[item.node]

    def _y(self, item: Item) -> float:
        """A point end stands on the row of its normal lie, and a diamond on the first of its rows that has a level."""
        places = [item, self.plan.twin(item)] if item.kind in IN_TWO_ROWS else [item]
        stands_on = (place.row for place in places if not (place.kind in IN_TWO_ROWS and self.plan.at_an_end(place)))
        if on_a_level := [row for row in stands_on if row in self._levels]:
            return TOP + LEVEL * self._levels[min(on_a_level)]
        link = self.plan.rows[min(place.row for place in places)]
        heights = [self._y(end) for end in (link[0], link[-1]) if end.kind == ItemKind.POINT_END]
        return mean(heights) - (LEVEL * 0.4 if len(heights) == 1 else 0)

    def spot(self, item: Item) -> Spot:
        return self._x(item), self._y(item)

    @property
    def size(self) -> Spot:
        width = max(self._x(item) + room_for(item) / 2 for item in self.plan)
        return max(width, LEAST_WIDTH), TOP + LEVEL * max(self._levels.values(), default=0) + 26

    def _stretch(self, left: Item, right: Item) -> list[Spot]:
        """The track between two neighbours in a row. From a point on another level, it slopes at once to its own."""
        (x1, y1), (x2, y2) = self.spot(left), self.spot(right)
        x1 -= SECTION_ROOM / 2 if left.kind in SECTION_ENDS else 0
        x2 += SECTION_ROOM / 2 if right.kind in SECTION_ENDS else 0
        if left.row in self._levels:
            level: float = TOP + LEVEL * self._levels[left.row]
        elif y1 == y2 and left.kind == right.kind == ItemKind.POINT_END:
            level = y1 - LEVEL * 0.6  # it leaves a track and rejoins it, and would be hidden behind it
        else:
            return [(x1, y1), (x2, y2)]
        slant = min(SLANT, (x2 - x1) / 2)
        return [
            (x1, y1),
            *([(x1 + slant, level)] if y1 != level else []),
            *([(x2 - slant, level)] if y2 != level else []),
            (x2, y2),
        ]

    def rails(self) -> list[list[Spot]]:
        return [[spot for pair in pairwise(row) for spot in self._stretch(*pair)] for row in self.plan.rows]

    def path(self, way: Way) -> list[Spot]:
        spots: list[Spot] = []
        for step in way.steps:
            before = self.plan.rows[step.item.row][step.item.index - way.direction]
            left, right = sorted((before, step.item), key=lambda item: item.index)
            spots += self._stretch(left, right)[:: way.direction]
        return spots

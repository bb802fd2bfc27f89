"""Ways through a track plan: the one that a set of points makes, and the best that there is."""

import heapq
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import count

from railops.layout.track_plan import LEFT, POINTS, RIGHT, SECTION_ENDS, Item, ItemKind, Step, TrackPlan, point_of
from railops.vocabulary import Position

Positions = Mapping[str, Position]  # how each point lies
_ENDS_A_WAY = (*SECTION_ENDS, ItemKind.BUFFER, ItemKind.LINE)
# The cheapest way to a place may later need one point both normal and reverse, and have to be given up.
# So the search also goes on from each place by a few costlier ways.
_TRIES_PER_PLACE = 8


class BadRoute(ValueError):
    """A route that does not fit the track plan."""


@dataclass(frozen=True)
class Way:
    """A path through a plan in one direction. It ends at the first line, section or buffer, if not before."""

    start: Item
    direction: int
    steps: tuple[Step, ...] = ()
    stopped_at: Item | None = None  # a point end that is not set, or is set against the train

    @property
    def end(self) -> Item:
        return self.steps[-1].item if self.steps else self.start

    def positions(self) -> dict[str, Position]:
        return {point_of(step.item.name): step.position for step in self.steps if step.position}

    def meets_a_point_set_against_it(self, listed: Positions) -> bool:
        """Whether it was stopped by one of the `listed` points. An open trap does not count."""
        end = self.stopped_at
        return end is not None and end.kind != ItemKind.TRAP and point_of(end.name) in listed

    def over(self, *kinds: ItemKind) -> list[Item]:
        """The items of these kinds that lie on it."""
        return [item for item in (self.start, *(step.item for step in self.steps)) if item.kind in kinds]

    def facing(self, *posts: ItemKind) -> list[Item]:
        """The signals of these kinds that face a train on it."""
        return [post for post in self.over(*posts) if post.faces == self.direction]

    def up_to_last_point(self) -> "Way":
        last = max((index for index, step in enumerate(self.steps, start=1) if step.position), default=0)
        return Way(self.start, self.direction, self.steps[:last])


def follow(plan: TrackPlan, start: Item, direction: int, positions: Positions) -> Way:
    """Where a train goes with the points lying so."""
    here = start
    steps: list[Step] = []
    while choices := plan.onward(here, direction):
        taken = [
            (step, beyond)
            for step, beyond in choices
            if step.position in (None, positions.get(point_of(step.item.name)))
        ]
        if not taken:
            blocked, _ = choices[0]
            return Way(start, direction, tuple(steps), stopped_at=blocked.item)
        step, here = taken[0]
        steps.append(step)
        if step.item.kind in _ENDS_A_WAY:
            break
    return Way(start, direction, tuple(steps))


def best_ways(plan: TrackPlan, start: Item, direction: int, *, cost: Callable[[Step], int]) -> dict[Item, Way]:
    """The cheapest way to each line, section and buffer.

    Of two ways that cost the same, the one that stays on its own track for longer is chosen.
    """
    found: dict[Item, Way] = {}
    tried: Counter[Item] = Counter()
    serial = count()
    # Each entry is the cost so far, whether the way turned at each facing point, a tie-breaker, its end, and the way.
    queue: list[tuple[int, tuple[bool, ...], int, Item, Way]] = [(0, (), 0, start, Way(start, direction))]
    while queue:
        spent, turns, _, here, way = heapq.heappop(queue)
        tried[here] += 1
        if way.steps and here.kind in _ENDS_A_WAY:
            found.setdefault(here, way)
        elif tried[here] <= _TRIES_PER_PLACE:
            positions = way.positions()
            for step, beyond in plan.onward(here, direction):
                if step.position is None or positions.get(point_of(step.item.name), step.position) == step.position:
                    chosen = (*turns, step.position == Position.REVERSE) if step.facing else turns
                    longer = Way(start, direction, (*way.steps, step))
                    heapq.heappush(queue, (spent + cost(step), chosen, next(serial), beyond, longer))
    return found


def fewest_reverse(step: Step) -> int:
    return step.position == Position.REVERSE


def fewest_changes_to(positions: Positions) -> Callable[[Step], int]:
    return lambda step: step.position is not None and positions.get(point_of(step.item.name)) != step.position


def first_point_beyond(plan: TrackPlan, line: Item, direction: int) -> Way:
    """The way along the line's own row to the first point, or no steps if there is none. A trap is left open."""
    here = line
    steps: list[Step] = []
    while choices := plan.onward(here, direction):
        step, here = choices[0]
        steps.append(Step(here, Position.NORMAL) if here.kind == ItemKind.TRAP else step)
        if step.position or step.item.kind in _ENDS_A_WAY:
            break
    return Way(line, direction, tuple(steps)).up_to_last_point()


def isolating_traps(plan: TrackPlan, way: Way) -> list[Item]:
    """The nearest trap on each track that joins the way, unless a point or a line is nearer still (GR 3.50)."""
    found = []
    for step in way.steps:
        for start, direction in _tracks_not_taken(plan, step):
            beyond = plan.rows[start.row][start.index :: direction][1:]
            nearest = next((item for item in beyond if item.kind in (*POINTS, ItemKind.LINE)), None)
            if nearest and nearest.kind == ItemKind.TRAP and point_of(nearest.name) not in way.positions():
                found.append(nearest)
    return found


def _tracks_not_taken(plan: TrackPlan, step: Step) -> list[tuple[Item, int]]:
    """The other tracks that meet the way at this step: where each begins, and the direction that leads along it."""
    if step.item.kind == ItemKind.DIAMOND:
        return [(plan.twin(step.item), RIGHT), (plan.twin(step.item), LEFT)]
    if step.item.kind != ItemKind.POINT_END:
        return []
    normal, reverse = sorted((step.item, plan.twin(step.item)), key=plan.at_an_end)
    return [(reverse if step.position == Position.NORMAL else normal, plan.inwards(reverse))]

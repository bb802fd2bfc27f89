"""Ways through a track plan: the one that a set of points makes, and the best that there is."""

import heapq
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import count

from railops.layout.track_plan import LEFT, POINTS, RIGHT, SECTION_ENDS, Item, Step, Thing, TrackPlan, point_of
from railops.vocabulary import Position

Lies = Mapping[str, Position]
_STOPS = (*SECTION_ENDS, Thing.BUFFER, Thing.LINE)
# A way that needs one point both ways is given up, so each place is tried again by a few dearer ways.
_TRIES = 8


class BadRoute(ValueError):
    pass


@dataclass(frozen=True)
class Way:
    """A train never changes direction on it, and passes through no line."""

    start: Item
    direction: int
    steps: tuple[Step, ...] = ()
    stopped_at: Item | None = None  # a point end that is not set, or is set against the train

    @property
    def end(self) -> Item:
        return self.steps[-1].item if self.steps else self.start

    def lies(self) -> dict[str, Position]:
        return {point_of(step.item.name): step.position for step in self.steps if step.position}

    def over(self, *things: Thing) -> list[Item]:
        return [item for item in (self.start, *(step.item for step in self.steps)) if item.thing in things]

    def facing(self, *posts: Thing) -> list[Item]:
        """The signals of these kinds that speak to a train on it."""
        return [post for post in self.over(*posts) if post.faces == self.direction]

    def up_to_last_point(self) -> "Way":
        last = max((index for index, step in enumerate(self.steps, start=1) if step.position), default=0)
        return Way(self.start, self.direction, self.steps[:last])


def follow(plan: TrackPlan, start: Item, direction: int, lies: Lies) -> Way:
    """Where a train goes with the points lying so."""
    here = start
    steps: list[Step] = []
    while choices := plan.onward(here, direction):
        taken = [each for each in choices if each[0].position in (None, lies.get(point_of(each[0].item.name)))]
        if not taken:
            return Way(start, direction, tuple(steps), stopped_at=choices[0][0].item)
        step, here = taken[0]
        steps.append(step)
        if step.item.thing in _STOPS:
            break
    return Way(start, direction, tuple(steps))


def best_ways(plan: TrackPlan, start: Item, direction: int, cost: Callable[[Step], int]) -> dict[Item, Way]:
    """The cheapest way to each line, section and buffer. Of two that cost the same, it is the one that stays
    on its own track for longer.
    """
    found: dict[Item, Way] = {}
    tried: Counter[Item] = Counter()
    serial = count()
    queue: list[tuple[int, tuple[bool, ...], int, Item, Way]] = [(0, (), 0, start, Way(start, direction))]
    while queue:
        spent, turns, _, here, way = heapq.heappop(queue)
        tried[here] += 1
        if way.steps and here.thing in _STOPS:
            found.setdefault(here, way)
        elif tried[here] <= _TRIES:
            lies = way.lies()
            for step, beyond in plan.onward(here, direction):
                if step.position is None or lies.get(point_of(step.item.name), step.position) == step.position:
                    chosen = (*turns, step.position == Position.REVERSE) if step.facing else turns
                    longer = Way(start, direction, (*way.steps, step))
                    heapq.heappush(queue, (spent + cost(step), chosen, next(serial), beyond, longer))
    return found


def fewest_reverse(step: Step) -> int:
    return step.position == Position.REVERSE


def nearest_to(lies: Lies) -> Callable[[Step], int]:
    return lambda step: step.position is not None and lies.get(point_of(step.item.name)) != step.position


def first_point_beyond(plan: TrackPlan, line: Item, direction: int) -> Way:
    """Along the line's own row. A trap there is left open. It has no steps if the row ends first."""
    here = line
    steps: list[Step] = []
    while choices := plan.onward(here, direction):
        step, here = choices[0]
        steps.append(Step(here, Position.NORMAL) if here.thing == Thing.TRAP else step)
        if step.position or step.item.thing in _STOPS:
            break
    return Way(line, direction, tuple(steps)).up_to_last_point()


def isolating_traps(plan: TrackPlan, way: Way) -> list[Item]:
    """The first on each track that leads on to the way, unless a point or a line comes first (GR 3.50)."""
    found = []
    for step in way.steps:
        for start, direction in _tracks_not_taken(plan, step):
            beyond = plan.rows[start.row][start.index :: direction][1:]
            nearest = next((item for item in beyond if item.thing in (*POINTS, Thing.LINE)), None)
            if nearest and nearest.thing == Thing.TRAP and point_of(nearest.name) not in way.lies():
                found.append(nearest)
    return found


def _tracks_not_taken(plan: TrackPlan, step: Step) -> list[tuple[Item, int]]:
    """Where each begins, and the way along it."""
    if step.item.thing == Thing.DIAMOND:
        return [(plan.twin(step.item), RIGHT), (plan.twin(step.item), LEFT)]
    if step.item.thing != Thing.POINT_END:
        return []
    normal, reverse = sorted((step.item, plan.twin(step.item)), key=plan.at_an_end)
    return [(reverse if step.position == Position.NORMAL else normal, plan.inwards(reverse))]

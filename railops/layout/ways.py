"""Ways through a track plan: the one that a set of points makes, and the best that there is."""

import heapq
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import count

from railops.layout.track_plan import SECTION_ENDS, Item, Step, Thing, TrackPlan, point_of
from railops.vocabulary import Position

Lies = Mapping[str, Position]
_STOPS = (*SECTION_ENDS, Thing.BUFFER, Thing.LINE)
# A way that needs one point both ways is given up, so each place is tried again by a few dearer ways.
_TRIES = 8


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

    def signals(self) -> list[Item]:
        return [signal for signal in self.over(Thing.SIGNAL) if signal.faces == self.direction]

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
    """Along the line's own row. It has no steps if the row ends first."""
    here = line
    steps: list[Step] = []
    while choices := plan.onward(here, direction):
        step, here = choices[0]
        steps.append(step)
        if step.position or step.item.thing in _STOPS:
            break
    return Way(line, direction, tuple(steps)).up_to_last_point()

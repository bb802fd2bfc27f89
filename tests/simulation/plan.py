"""A station's rails: where a train goes, by how the points lie."""

import re
from dataclasses import dataclass

RIGHT, LEFT = 1, -1
LIES = ("normal", "reverse")
ENTRIES, EXITS = ("from ", "single "), ("to ", "single ")
SECTION_ENDS = (*ENTRIES, *EXITS)
STOPS = ("buffer", "line ", *SECTION_ENDS)


def point_of(item):
    """The number of the point that this is an end of, if it is one."""
    found = re.fullmatch(r"(\d+)[AB]?", item)
    return found and found[1]


def both_ways(ours, theirs):
    """The points on which two settings differ."""
    return [point for point, lie in ours.items() if theirs.get(point, lie) != lie]


@dataclass(frozen=True)
class Step:
    item: str
    lie: str | None = None  # at a point end, the lie that carries the train on
    facing: bool = False


@dataclass(frozen=True)
class Run:
    steps: tuple
    heading: int
    stuck: bool = False  # its last step is a point end that is not set for it

    @property
    def end(self):
        last = self.steps[-1]
        if self.stuck:
            return f"point end {last.item} set against it"
        return f"point end {last.item} {last.lie}" if last.lie else last.item

    @property
    def points(self):
        return {point_of(step.item): step.lie for step in self.steps if step.lie}

    @property
    def facing(self):
        return [point_of(step.item) for step in self.steps if step.facing]

    @property
    def pieces(self):
        """Its point ends, diamonds, section end and line: those that have room for one train."""
        items = (step.item for step in self.steps)
        return [item for item in items if point_of(item) or item.startswith(("diamond ", "line ", *SECTION_ENDS))]

    @property
    def gates(self):
        return [step.item.removeprefix("gate ") for step in self.steps if step.item.startswith("gate ")]

    @property
    def signals(self):
        arrow = ">" if self.heading == RIGHT else "<"
        return [step.item.strip(arrow) for step in self.steps if arrow in step.item]

    def point_ends(self):
        """The index of each among the steps."""
        return [index for index, step in enumerate(self.steps) if step.lie]

    def cut(self, point_ends):
        """As far as that many point ends, or as its last if it has fewer."""
        length = max(self.point_ends()[:point_ends], default=0) + 1
        return Run(self.steps[:length], self.heading, self.stuck and length == len(self.steps))


class Plan:
    def __init__(self, rows):
        self.rows, self.places = [[str(item) for item in row] for row in rows], {}
        for row, items in enumerate(self.rows):
            for index, item in enumerate(items):
                self.places.setdefault(item, []).append((row, index))

    def has(self, item):
        return item in self.places

    def section_ends(self):
        return [item for item in self.places if item.startswith(SECTION_ENDS)]

    def inwards(self, section_end):
        [(_, index)] = self.places[section_end]
        return RIGHT if index == 0 else LEFT

    def walk(self, start, heading, lie_of):
        """To a line, a section or a buffer, or to a point end that `lie_of` its point does not let it pass."""
        [(row, index)], steps = self.places[start], [Step(start)]
        while len(steps) == 1 or not steps[-1].item.startswith(STOPS):
            index += heading
            item = self.rows[row][index]
            if not point_of(item):
                steps.append(Step(item))
                continue
            lie = lie_of(point_of(item))
            step, (row, index) = self._over_point_end(item, (row, index), heading, lie)
            steps.append(step)
            if step.lie != lie:
                return Run(tuple(steps), heading, stuck=True)
        return Run(tuple(steps), heading)

    def _over_point_end(self, item, here, heading, lie):
        """A point end is inside its straight row, and at the tip of its turnout's row."""
        straight, tip = sorted(self.places[item], key=lambda place: place[1] in (0, len(self.rows[place[0]]) - 1))
        if here == tip:
            return Step(item, "reverse"), straight
        facing = heading == (RIGHT if tip[1] == 0 else LEFT)
        if facing and lie == "reverse":
            return Step(item, "reverse", facing), tip
        return Step(item, "normal", facing), straight

    def ways(self, start, heading, lies=()):
        """Every run that some setting of the points allows."""
        lies = dict(lies)
        run = self.walk(start, heading, lies.get)
        if not run.stuck:
            yield run
        elif (point := point_of(run.steps[-1].item)) not in lies:
            for lie in LIES:
                yield from self.ways(start, heading, lies | {point: lie})

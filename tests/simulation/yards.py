"""Draws a junction's track plan at random.

Each throat is laid from the lines outwards, as if it were on the right. The left one is then turned round.
"""

from itertools import count, pairwise

WEST, EAST, BRANCH = "WEST", "EAST", "BRANCH"


class JunctionYard:
    """Its lines are numbered from the top: loops, the main line or lines, and more loops."""

    def __init__(self, random, tracks):
        self.random, self.tracks, self.gates, self.numbers = random, tracks, [], count(11)
        above, below = random.choice([(1, 0), (0, 1), (1, 1), (2, 0), (2, 1), (1, 2)])
        mains = 2 if tracks[WEST] == "double" else 1
        self.mains = list(range(above, above + mains))
        # Each flank's lines, from the outermost loop in to its main line.
        self.flanks = [list(range(above + 1)), list(range(above + mains + below - 1, self.mains[-1] - 1, -1))]
        self.lines = [{"id": str(row + 1), "name": f"Line {row + 1}"} for row in range(above + mains + below)]
        for flank in self.flanks:
            self._signal_loops([self.lines[row] for row in flank[:-1]])
        branch_end = random.choice([WEST, EAST])
        west, east = (Throat(self, side, has_branch=side == branch_end) for side in (WEST, EAST))
        self.rows = [
            [*_turned(left), f"line {line['id']}", *right]
            for left, line, right in zip(west.roads, self.lines, east.roads, strict=True)
        ]
        self.rows += [*map(_turned, west.links), *east.links]

    def _signal_loops(self, loops):
        if len(loops) == 2 and self.random.random() < 0.5:
            for line in loops:
                line["starter"] = "common"
        elif loops and self.random.random() < 0.15:
            loops[0] |= {"reception_signal": False, "starter": "none"}


class Throat:
    """One end of the yard. `roads` continue the lines, and `links` are its other rows."""

    def __init__(self, yard, side, has_branch):
        self.yard, self.random, self.side, self.links = yard, yard.random, side, []
        common = self._signal()
        self.roads = [self._starter(line, common) for line in yard.lines]
        mains = [self.roads[row] for row in yard.mains]
        ways = ["single"] if len(mains) == 1 else ["to", "from"] if side == EAST else ["from", "to"]
        exits = [(road, way, side) for road, way in zip(mains, ways, strict=True)]
        near, far = self.random.sample(yard.flanks, 2)
        across = None  # on a single line, a way to the branch from a loop on the far side
        if has_branch and len(mains) == 1 and far[:-1] and self._chance(0.6):
            across = self._turnout(self.roads[far[-2]], crossing=mains[0])
        for flank in yard.flanks:
            for loop, inner in pairwise(flank):
                self._join(self.roads[loop], self.roads[inner])
        for _ in range(self.random.randint(0, 2) if len(mains) == 2 else 0):
            self._crossover(*self.random.sample(mains, 2))
        if has_branch:
            way = ways[yard.mains.index(near[-1])]
            exits += self._branch(self.roads[near[-1]], self.roads[far[-1]], way, across)
        if self._chance(0.35):
            self._gate([road for road, _, _ in exits])
        for exit_ in exits:
            self._section_end(*exit_)

    def _chance(self, odds):
        return self.random.random() < odds

    def _signal(self):
        return f"S{next(self.yard.numbers)}>"

    def _starter(self, line, common):
        return {"own": [self._signal()], "common": [common], "none": []}[line.get("starter", "own")]

    def _section_end(self, road, way, neighbour):
        """After its Last Stop signal and its Home."""
        if way != "from":
            road.append(self._signal())
        if way != "to":
            road += _turned([self._signal()])
        road.append(f"{way} {neighbour}")

    def _turnout(self, road, crossing=None, end=""):
        """A new row that leaves the road, and may cross another on the flat."""
        end = end or str(next(self.yard.numbers))
        road.append(end)
        self.links.append(link := [end])
        if crossing is not None:
            crossing.append(f"diamond X{end}")
            link.append(f"diamond X{end}")
        return link

    def _merge(self, road, into):
        number = next(self.yard.numbers)
        road.append(f"{number}")
        into.append(f"{number}")

    def _crossover(self, road, other):
        number = next(self.yard.numbers)
        road.append(f"{number}A")
        other.append(f"{number}B")
        self.links.append([f"{number}A", f"{number}B"])

    def _join(self, loop, inner):
        """Directly, or past a trap or sand hump."""
        if self._chance(0.5):
            self._merge(loop, inner)
        else:
            self._crossover(loop, inner)
            loop.append("buffer")

    def _branch(self, near, far, way, across):
        """Its rows, each with its section end. `way` is that of the near main line; `across` has come over it."""
        double = self.yard.tracks[BRANCH] == "double"
        by_diamond = far is not near and self._chance(0.75)
        if far is not near and not by_diamond:
            self._crossover(far, near)
        first, second = next(self.yard.numbers), next(self.yard.numbers)
        on_one_lever = by_diamond and self._chance(0.3)
        leg = self._turnout(near, end=f"{first}A" if on_one_lever else f"{first}")
        if by_diamond:
            across = self._turnout(far, crossing=near, end=f"{first}B" if on_one_lever else f"{second}")
        if double and by_diamond:
            return [(leg, way, BRANCH), (across, "to" if way == "from" else "from", BRANCH)]
        if across:
            self._merge(across, leg)
        return [(leg, "to", BRANCH), (self._turnout(leg), "from", BRANCH)] if double else [(leg, "single", BRANCH)]

    def _gate(self, roads):
        gate = {"id": f"LC-{next(self.yard.numbers)}", "interlocked": self._chance(0.75)}
        self.yard.gates.append(gate if gate["interlocked"] else gate | {"exemption": "Training"})
        for road in roads:
            road.append(f"gate {gate['id']}")


def _turned(row):
    """The same track, from its other end."""
    flipped = {item: f"<{item[:-1]}" for item in row if item.endswith(">")}
    flipped |= {item: f"{item[1:]}>" for item in row if item.startswith("<")}
    return [flipped.get(item, item) for item in reversed(row)]

"""Whether anything on the ground ends badly. Any crew may move at any moment, so a possible move counts as made."""

from itertools import chain, combinations

from tests.simulation.ground import Accident
from tests.simulation.plan import both_ways, point_of


def check(ground):
    paths = [Path(ground, move) for rake in ground.rakes for move in ground.moves(rake)]
    alone = (f"{harm}, for {path}" for path in paths for harm in path.harm())
    for accident in chain(alone, _paths_that_meet(paths), _points_wanted_both_ways(ground), _in_the_sections(ground)):
        raise Accident(accident)


def _paths_that_meet(paths):
    for one, other in combinations(paths, 2):
        if one.rake is not other.rake and (shared := one.pieces & other.pieces):
            yield f"collision: on {_named(min(shared))}, {one}, with {other}"


def _points_wanted_both_ways(ground):
    """It goes by what was permitted, as the panel would hide the fault by keeping the second signal ON."""
    given = [grant for grant in ground.held(obeyed=True) if grant.route]
    for one, other in combinations(given, 2):
        if one.station == other.station and one.rake is not other.rake:
            for point in both_ways(_lies_wanted(one), _lies_wanted(other)):
                trains = (f"train {g.rake.number} on {g.form} over {g.route.id}" for g in (one, other))
                yield f"point both ways: {one.station} {point}, for {' and '.join(trains)}"


def _lies_wanted(grant):
    return grant.route.points | (grant.route.overlap if _may_overrun(grant.rake, grant) else {})


def _may_overrun(rake, grant):
    """A train that is piloted in, or starts from the Home, comes slowly enough to stop on its line."""
    return grant and grant.form == "signals" and not rake.stood


def _in_the_sections(ground):
    for rake in (rake for rake in ground.rakes if rake.track and not rake.wary and not rake.siding):
        for gate in (gate for gate in rake.ahead if gate not in ground.shut):
            yield f"open gate: {gate}, for train {rake.number} in the section"
        for thing in (thing for thing in ground.on_track(rake.track) if thing is not rake):
            yield f"collision: with {getattr(thing, 'number', thing)}, for {rake.number} on {rake.track}"


class Path:
    """Where a move takes its train, with the points as they now lie."""

    def __init__(self, ground, move):
        self.ground, self.move, self.rake, self.route = ground, move, move.rake, move.route
        self.run, self.in_the_yard, self.track = None, [], ""
        layout, route = ground.layout, move.route
        if route is None:  # from a station on paper
            ends = move.on.side, move.on.station
            self.track, self.gates = layout.track(*ends), layout.unprotected_gates(*ends)
            return
        self.run = layout.plans[route.station].walk(route.run.steps[0].item, route.run.heading, self._lie)
        if route.limit == "station":
            self.run = self.run.cut(len(route.run.point_ends()))
        self.in_the_yard = self.run.pieces + (route.beyond if _may_overrun(move.rake, move.on) else [])
        self.gates = self.run.gates + route.gates
        if route.kind == "departure":
            self.gates += layout.unprotected_gates(route.station, route.side)
        if route.kind != "reception" and route.limit != "station":
            self.track = route.track

    def _lie(self, point):
        return self.ground.points[self.route.station, point][0]

    @property
    def pieces(self):
        in_the_section = {("", f"track {self.track}")} if self.track else set()
        return in_the_section | {(self.route.station, piece) for piece in self.in_the_yard}

    def harm(self):
        """What it meets, apart from other moves."""
        if self.route:
            yield from self._wrong_points()
        for thing, place in self._in_the_way():
            if thing is not self.rake:
                yield f"collision: with {getattr(thing, 'number', thing)} on {place}"
        yield from (f"open gate: {gate}" for gate in self.gates if gate not in self.ground.shut)

    def _wrong_points(self):
        route, run = self.route, self.run
        if run.end != route.goal:
            yield f"wrong point: the way leads to {run.end}, not to {route.goal}"
        for point in (point for point, lie in route.points.items() if self._lie(point) != lie):
            yield f"wrong point: {point} lies {self._lie(point)}"
        facing = run.points if route.kind == "shunt" else run.facing  # a shunt goes both ways
        for point in facing if self.move.piloted else ():
            if self.ground.points[route.station, point][1] == "none":
                yield f"wrong point: {point} is facing, and is not secured"

    def _in_the_way(self):
        ground, route, on = self.ground, self.route, self.move.on
        if self.track:
            yield from ((thing, f"track {self.track}") for thing in ground.on_track(self.track))
        if route is None:
            return
        for rake in ground.shunting(route.station):
            off_its_line = rake.shunt.run.pieces[1:]
            yield from ((rake, _named((route.station, piece))) for piece in off_its_line if piece in self.in_the_yard)
        if route.kind == "reception":
            unwarned = (it for it in ground.on_line(route.station, route.line) if not (on and it in on.warns_of))
            yield from ((thing, f"{route.station} line {route.line}") for thing in unwarned)

    def __str__(self):
        on = self.move.on
        given = f"{on.form}{' put back' * on.put_back}" if on else "a Home stuck OFF"
        return (
            f"train {self.rake.number} on {given} at {self.rake.station} {self.route.id if self.route else ''}".strip()
        )


def _named(piece):
    station, item = piece
    return f"{station} {'point end ' if point_of(item) else ''}{item}".strip()

"""What is really out there, where each crew would go on what it holds, and whether that ends badly."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import combinations

from tests.simulation.track import Route

TICKETS = {"T/C 1425", "T/D 1425"}


class Accident(Exception):
    pass


@dataclass(eq=False)
class Rake:
    number: str
    station: str  # where it stands, or in a section the station that it is heading for
    line: str = ""
    behind: str = ""  # in a section, the station at its back
    track: str = ""
    origin: str = ""
    ahead: list = field(default_factory=list)  # the section's gates that it has yet to cross
    shunt: Route | None = None  # the route that it is out on
    siding: str = ""
    dropped: tuple = ()  # (track, action, fields), while a portion of it is left in the section
    warned: bool = False  # of the Home ahead, by a paper
    wary: bool = False  # told of danger in this section, so it stops short of anything
    stabled: bool = False


@dataclass(eq=False)
class Grant:
    """Signals that were taken OFF, a token, a paper, or line clear given to a station on paper."""

    rake: Rake
    form: str
    station: str
    side: str
    route: Route | None = None
    number: int | str = 0  # of the paper or the token
    obeyed: bool = True  # False until a paper is delivered, and once the crew has been told to stop
    put_back: bool = False
    warns_of: list = field(default_factory=list)


@dataclass
class Move:
    rake: Rake
    route: Route | None
    on: Grant | None
    piloted: bool = False


class Ground:
    def __init__(self, layout):
        self.layout, self.rakes, self.grants = layout, [], []
        self.points = defaultdict(lambda: ("normal", "none"))
        self.shut, self.failed, self.stuck_off, self.blocked, self.fouled = set(), {}, set(), {}, {}

    def held(self, **wanted):
        return [grant for grant in self.grants if all(getattr(grant, key) == wanted[key] for key in wanted)]

    def take(self, **wanted):
        self.grants = [grant for grant in self.grants if grant not in self.held(**wanted)]

    def token(self, rake, *ends):
        return next((g for g in self.held(rake=rake, form="token") if {g.station, g.side} == {*ends}), None)

    def on_line(self, station, line):
        rakes = [rake for rake in self.rakes if (rake.station, rake.line) == (station, line)]
        return rakes + ([self.blocked[station, line]] if (station, line) in self.blocked else [])

    def on_track(self, track):
        found = [rake for rake in self.rakes if track in (rake.track, *rake.dropped[:1])]
        found += [r for r in self.rakes if r.shunt and r.shunt.track == track and r.shunt.limit != "station"]
        return found + [what for what, (tracks, _) in self.fouled.items() if track in tracks]

    def works(self, route, gear):
        return not any((route.station, name) in self.failed for name in gear)

    def lies_for(self, route):
        return all(self.points[route.station, point][0] == lie for point, lie in route.points.items())

    def showing(self, grant):
        """The panel keeps signals OFF only over working gear that lies right."""
        route = grant.route
        shut = all(gate in self.shut for gate in route.gates if self.layout.gates[gate]["interlocked"])
        return (
            not grant.put_back and route.detecting and self.works(route, route.gear) and self.lies_for(route) and shut
        )

    def locked(self, station):
        """The gear that the panel will not let anyone work."""
        return [g for off in self.held(form="signals", station=station) if self.showing(off) for g in off.route.gear]

    def work_panel(self, route):
        wrong = {point: lie for point, lie in route.points.items() if self.points[route.station, point][0] != lie}
        free = not any(f"point {point}" in self.locked(route.station) for point in wrong)
        if free and route.detecting and self.works(route, route.gear):
            self.points |= {(route.station, point): (lie, "none") for point, lie in wrong.items()}
            self.shut |= {gate for gate in route.gates if self.layout.gates[gate]["interlocked"]}

    def moves(self, rake):
        """Every move that the crew would make now."""
        if rake.stabled or rake.siding or rake.dropped:
            return []
        if rake.shunt:
            return [Move(rake, rake.shunt, g, True) for g in self.held(rake=rake, route=rake.shunt, obeyed=True)]
        if rake.track:
            return list(self._ways_in(rake))
        given = self.held(rake=rake, obeyed=True)
        if rake.station in self.layout.on_paper:
            return [Move(rake, None, grant) for grant in given if grant.form == "line clear"]
        here = self.layout.find(station=rake.station, line=rake.line)
        shunts = [Move(rake, g.route, g, True) for g in given if g.form == "T/806" and g.route in here]
        starts = [self._start(rake, route, given) for route in here if route.kind == "departure"]
        return shunts + [move for move in starts if move]

    def _ways_in(self, rake):
        routes = self.layout.find(station=rake.station, kind="reception", track=rake.track)
        for grant in self.held(obeyed=True):
            if grant.route in routes and grant.form == "signals":
                if self.showing(grant) or grant.put_back:
                    yield Move(rake, grant.route, grant)
            elif grant.route in routes and grant.rake is rake and (rake.warned or grant.form != "Hand signal order"):
                yield Move(rake, grant.route, grant, True)
        misled = [route for route in routes if any((route.station, s) in self.stuck_off for s in route.signals)]
        if misled and not (rake.warned or rake.wary):
            yield Move(rake, max(misled, key=self.lies_for), None)

    def _start(self, rake, route, given):
        has = {g.form: g for g in given if g.route is route or (g.side, g.route) == (route.side, None)}
        ticket = next((has[form] for form in has if form in TICKETS), None)
        no_token = self.layout.has_tokens(route.station, route.side) and not self.token(rake, route.station, route.side)
        if not ticket and (no_token or not self.works(route, route.signals[-1:])):
            return None
        covered = route.signals[-1:] == route.detecting or not self.works(route, route.gear)
        if paper := has.get("T/369(3b)") or (ticket if covered else None):
            return Move(rake, route, paper, True)
        if route.starter == "none":
            paper = has.get("T/511") or has.get("token") or ticket
            return paper and Move(rake, route, paper, True)
        off = has.get("signals")
        if off and (self.showing(off) or off.put_back) and (route.starter == "own" or {"T/512", "token"} & {*has}):
            return Move(rake, route, off)
        return None

    def _path(self, move):
        """The pieces of railway that a move runs over, and the gates that it crosses."""
        route = move.route
        if route is None:
            ends = move.on.side, move.on.station
            return [("track", self.layout.track(*ends))], self.layout.unprotected_gates(*ends)
        throat, line = ("throat", route.station, route.track), ("line", route.station, route.line)
        if route.kind == "departure":
            return [throat, ("track", route.track)], route.gates + self.layout.unprotected_gates(
                route.station, route.side
            )
        return [throat, line, *([("track", route.track)] if route.limit not in ("", "station") else [])], route.gates

    def _harm(self, move):
        rake, route, (pieces, gates) = move.rake, move.route, self._path(move)
        for kind, *where in pieces:
            found = self.on_track(*where) if kind == "track" else []
            if kind == "throat":
                found = [r for r in self.rakes if r.shunt and [r.shunt.station, r.shunt.track] == where]
            if kind == "line" and route.kind == "reception":
                found = [thing for thing in self.on_line(*where) if not (move.on and thing in move.on.warns_of)]
            for thing in (thing for thing in found if thing is not rake):
                yield f"collision: with {getattr(thing, 'number', thing)} on {kind} {' '.join(where)}"
        for point, wanted in route.points.items() if route else ():
            lie, secured = self.points[route.station, point]
            if lie != wanted or (move.piloted and point in route.facing and secured == "none"):
                yield f"wrong point: {point} lies {lie}, secured by {secured}"
        yield from (f"open gate: {gate}" for gate in gates if gate not in self.shut)

    def check(self):
        """Any crew may move at any moment, so a move that would end badly counts as made."""
        moves = [move for rake in self.rakes for move in self.moves(rake)]
        for move in moves:
            for harm in self._harm(move):
                raise Accident(f"{harm}, for {_named(move)}")
        for one, other in combinations(moves, 2):
            if one.rake is not other.rake and {*self._path(one)[0]} & {*self._path(other)[0]}:
                raise Accident(f"collision: {_named(one)}, with {_named(other)}")
        for rake in (rake for rake in self.rakes if rake.track and not rake.wary and not rake.siding):
            for gate in (gate for gate in rake.ahead if gate not in self.shut):
                raise Accident(f"open gate: {gate}, for train {rake.number} in the section")
            for thing in (thing for thing in self.on_track(rake.track) if thing is not rake):
                raise Accident(f"collision: with {getattr(thing, 'number', thing)}, for {rake.number} on {rake.track}")


def _named(move):
    on = f"{move.on.form}{' put back' * move.on.put_back}" if move.on else "a Home stuck OFF"
    return f"train {move.rake.number} on {on} at {move.rake.station} {move.route.id if move.route else ''}".strip()

"""What is really out there, and where each crew would go on what it holds."""

from collections import defaultdict
from dataclasses import dataclass, field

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
    stood: bool = False  # at the Home ahead, so it comes in too slowly to overrun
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
        self.set_for = defaultdict(set)  # the trains that each point has been set for since it last moved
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

    def shunting(self, station):
        return [rake for rake in self.rakes if rake.shunt and rake.station == station]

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

    def set_point(self, rake, station, point, lie, secured):
        """All its ends move together."""
        if self.points[station, point][0] != lie:
            self.set_for[station, point].clear()
        self.points[station, point] = lie, secured
        self.set_for[station, point].add(rake.number)

    def work_panel(self, rake, route):
        """It sets the route, and the overlap unless that is set for the train's own way on."""
        station, locked = route.station, self.locked(route.station)
        wrong = [point for point, lie in route.points.items() if self.points[station, point][0] != lie]
        if any(f"point {point}" in locked for point in wrong) or not (
            route.detecting and self.works(route, route.gear)
        ):
            return
        overlap = {
            point: lie
            for point, lie in route.overlap.items()
            if f"point {point}" not in locked and rake.number not in self.set_for[station, point] and not rake.stood
        }
        for point, lie in (route.points | overlap).items():
            lay, secured = self.points[station, point]
            for other in self.shunting(station) if lay != lie else ():
                if other.shunt.run.points.get(point, lie) != lie:
                    raise Accident(f"wrong point: {point} moves under train {other.number}, for route {route.id}")
            self.set_point(rake, station, point, lie, secured if lay == lie else "none")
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

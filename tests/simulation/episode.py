"""One episode: traffic and mischief around one station, and then the railway is worked back to normal."""

from random import Random

from django.db import transaction

from tests.shift import LAYOUT
from tests.simulation import crews
from tests.simulation.desk import Desk
from tests.simulation.ground import Accident, Ground, Rake
from tests.simulation.masters import Masters
from tests.simulation.track import Layout

DEEDS = 200
SAMPLE = AWKWARD = LAYOUT.read_text(encoding="utf-8")
# The sample line has no station gate without interlocking, and no token that stands in for a starting permit.
for old, new in [
    ("LC-12, interlocked: true", "LC-12, interlocked: false, exemption: Training"),
    ("LC-13, interlocked: true", "LC-13, interlocked: false, exemption: Training"),
    ("name: Loop}", "name: Loop, starter: none}"),
    ("name: Loop}", "name: Loop, starter: common}"),
    ("<S6, line 2, S5>", "line 2"),
    ("[S6, S8]", "[S8]"),
    ('line: "2", signals: [S5, S7]', 'line: "2", signals: [S7]'),
]:
    assert old in AWKWARD
    AWKWARD = AWKWARD.replace(old, new, 1)
LAYOUTS = [Layout(SAMPLE), Layout(AWKWARD)]


class Episode:
    def __init__(self, seed):
        self.seed, self.random, self.accident = seed, Random(seed), ""
        self.layout = layout = self.random.choice(LAYOUTS)
        self.hub = self.random.choice(layout.routes).station
        self.routes = [route for route in layout.routes if self.hub in (route.station, route.side)]
        self.sides = list(dict.fromkeys(route.side for route in layout.find(station=self.hub)))
        self.ground = Ground(layout)

    def play(self):
        """In the current database, which must be empty, and is left so."""
        with transaction.atomic():
            self.desk = Desk(self.layout)
            self.masters = Masters(self.ground, self.desk, self.random)
            try:
                for _ in range(DEEDS):
                    self.random.choices(*zip(*self._deeds(), strict=True))[0]()
                    self.ground.check()
                self._tidy_up()
                self._prove_normal()
            except Accident as accident:
                self.accident = str(accident)
            transaction.set_rollback(True)
        return self

    def _deeds(self):
        """What could be done next, each with its weight."""
        ground, masters, pick = self.ground, self.masters, self.random.choice
        yield self._bring_a_rake, 12 if len(ground.rakes) < 4 else 1
        yield lambda: setattr(self.desk, "waited", pick([2, 5, 15, 35])), 1
        route = pick(self.routes)
        station, side, line = route.station, route.side, route.line
        yield lambda: self._fail(station, pick(route.gear + route.signals * 2)), 1
        yield lambda: self._block_line(station, line), 1
        yield lambda: self._obstruct(station, side), 0.3
        yield self._put_right, 2
        if gates := route.gates + self.layout.unprotected_gates(station, side):
            yield lambda: masters.open_gate(pick(gates), by_leave=masters.chance(0.8)), 8
        if masters.clears:
            yield lambda: masters.train_out(*pick(list(masters.clears))), 6
            yield lambda: masters.cancel(*pick(list(masters.clears))), 5
        if masters.blocks:
            yield lambda: masters.lift_block(*pick(list(masters.blocks))), 2
        if ground.grants:
            grant = pick(ground.grants)
            yield lambda: masters.withdraw(grant), 6 if grant.obeyed else 20
            if grant.number and grant.form != "token":
                yield lambda: masters.deliver(grant), 4
        if rakes := [rake for rake in ground.rakes if not rake.stabled]:
            under_way = [r for r in rakes if r.track or r.shunt or r.dropped or ground.held(rake=r)]
            rake, point = pick(rakes + under_way * 3), pick(list(route.points))
            lie, secured = pick(["normal", "reverse"]), pick(["none", "locked", "clamped"])
            near = pick([way for way in self.routes if way.station == rake.station] or self.routes)
            yield lambda: self._advance(rake), 45
            yield lambda: masters.set_point(rake, station, point, lie, secured), 5
            yield lambda: masters.paper(rake, near), 5
            yield lambda: masters.line_clear(rake, *self.random.sample([station, side], 2)), 1
            if near.kind != "shunt":
                yield lambda: masters.signal(rake, near), 7
            if rake.track and rake.station != rake.origin and not rake.siding:
                yield lambda: crews.push_back(masters, rake), 4
                if ground.token(rake, rake.station, rake.behind):
                    yield lambda: crews.use_siding(masters, rake), 15
            if rake.track and not rake.ahead and (passed := self.layout.unprotected_gates(rake.station, rake.behind)):
                gate = self.layout.gates[pick(passed)]
                yield lambda: masters.do(gate["reports_to"], "train_passed_gate", rake, gate=gate["id"]), 5
        if standing := [rake for rake in ground.rakes if rake.line and not rake.shunt and not rake.dropped]:
            yield lambda: self._remove(pick(standing)), 1 + len(standing) // 3 * 3

    def _bring_a_rake(self):
        """From a station on paper, or out of the goods yard. Some are yesterday's rake of a train that is due."""
        ground, route = self.ground, self.random.choice(self.routes)
        rake = Rake(str(10000 + next(self.masters.serials)), route.station, route.line)
        due = [r.number for r in ground.rakes if r.station != route.station or r.track]
        if due and self.masters.chance(0.15):
            rake.number, rake.stabled = self.random.choice(due), True
        if route.side in self.layout.on_paper and not rake.stabled and self.masters.chance(0.4):
            ground.rakes.append(Rake(rake.number, route.side))
        elif not ground.on_line(route.station, route.line) and sum(r.number == rake.number for r in ground.rakes) < 2:
            ground.rakes.append(rake)
            self.masters.do(rake.station, "place_train", rake, line=rake.line)

    def _remove(self, rake):
        self.ground.rakes.remove(rake)
        self.masters.do(rake.station, "remove_train", rake, line=rake.line)

    def _fail(self, station, gear):
        if (station, gear) not in self.ground.failed:
            homes = [name for way in self.layout.find(station=station, kind="reception") for name in way.signals]
            stuck = gear in homes and self.masters.chance(0.5)
            self.ground.failed[station, gear] = None
            self.ground.stuck_off |= {(station, gear)} if stuck else set()
            answer = self.masters.do(station, "record_failure", gear=gear, cause="Broken", stuck_off=stuck)
            self.ground.failed[station, gear] = answer.gives["failure"]

    def _block_line(self, station, line):
        if (station, line) not in self.ground.blocked:
            self.ground.blocked[station, line] = f"wagon {next(self.masters.serials)}"
            self.masters.do(station, "block_line", line=line, reason=self.ground.blocked[station, line])

    def _obstruct(self, station, side):
        """Both ends stop what they have already let go, on the bell alone."""
        if not self.ground.fouled:
            ends, tracks = {station, side}, [self.layout.track(station, side), self.layout.track(side, station)]
            self.ground.fouled["a fallen tree"] = tracks, (station, side)
            going = [grant.rake for grant in self.ground.grants if {grant.station, grant.side} == ends]
            self.masters.stop(lambda rake: rake.track in tracks or rake in going)
            self.masters.do(station, "obstruction_danger", side=side, reason="Fallen tree")

    def _put_right(self):
        ground, do = self.ground, self.masters.do
        if ground.fouled:
            _, (_, (station, side)) = ground.fouled.popitem()
            do(station, "obstruction_removed", side=side, section_clear=True)
        elif ground.blocked:
            (station, line), _ = ground.blocked.popitem()
            do(station, "clear_line", line=line)
        elif ground.failed:
            gear, failure = ground.failed.popitem()
            ground.stuck_off.discard(gear)
            do(gear[0], "restore_failure", failure=failure, by="Signal Maintainer", tested=True)

    def _advance(self, rake):
        """The next thing that a station master who wanted this train to move would do."""
        ground, masters = self.ground, self.masters
        if rake.dropped:
            return crews.rejoin(masters, rake)
        if rake.siding:
            return crews.use_siding(masters, rake)
        if moves := ground.moves(rake):
            return crews.move(masters, self.random.choice(moves))
        if rake.shunt:
            return setattr(rake, "shunt", None)
        if rake.station in self.layout.on_paper:
            return crews.arrive(masters, rake, None) if rake.track else masters.line_clear(rake, rake.station, self.hub)
        if rake.track and ground.held(rake=rake, form="Memo", station=rake.origin, side=rake.station):
            return crews.push_back(masters, rake)
        if rake.track:
            ways = self.layout.find(station=rake.station, kind="reception", track=rake.track)
        else:
            ways = self.layout.find(station=rake.station, line=rake.line)
            ways = [way for way in ways if way in self.routes and way.kind != "reception"]
        if not ways:
            return self._remove(rake)
        begun = [way for way in ways if ground.held(rake=rake, route=way)]
        begun += [
            way for way in ways if way.kind == "departure" and (way.station, way.side, rake.number) in masters.clears
        ]
        route = self.random.choice(ways + begun * 5)
        if route.kind == "departure" and any(not ground.works(way, way.signals) for way in self.layout.find(
            station=route.side, side=route.station, kind="reception"
        )) and masters.chance(0.5):  # fmt: skip
            masters.section_paper(rake, route.station, route.side)
        if route.kind == "shunt" or (route.kind == "departure" and route.starter != "own"):
            masters.paper(rake, route)
        if route.kind != "shunt" and not ground.moves(rake):
            codes = {reason.code for reason in masters.signal(rake, route).reasons}
            if codes & {"wrong_form", "line_obstructed"} or (not codes and not ground.moves(rake)):
                masters.paper(rake, route)
        return None

    def _tidy_up(self):
        ground, masters = self.ground, self.masters
        masters.patience = 1
        while ground.fouled or ground.blocked or ground.failed:
            self._put_right()
        for _ in range(8):
            for rake in list(ground.rakes):
                rake.shunt = None
                if rake.dropped:
                    crews.rejoin(masters, rake)
                if rake.line:
                    self._remove(rake)
            for grant in ground.grants * 2:
                if grant in ground.grants and not (grant.form == "Memo" and grant.rake.track):
                    masters.withdraw(grant)
            for station, side in masters.blocks:
                masters.lift_block(station, side)
            for close in (masters.train_out, masters.cancel):
                for clear in [clear for clear, rake in masters.clears.items() if not rake.track]:
                    close(*clear)
            if not (out := [rake for rake in ground.rakes if rake.track or rake.siding]):
                return
            for rake in out * 3:
                if rake.track or rake.siding:
                    self._advance(rake)
        raise Accident(f"dead end: train {out[0].number} cannot be brought in")

    def _prove_normal(self):
        masters, ask, self.ground.rakes = self.masters, self.desk.ask, []
        for station, paper in masters.papers:
            if "authority_closed" not in ask(station, "deliver", authority=paper, to="Loco Pilot"):
                raise Accident(f"dead end: paper {paper.reference} at {station} is still live")
        for sender, receiver in [ends for side in self.sides for ends in ((self.hub, side), (side, self.hub))]:
            rake = Rake(str(20000 + next(masters.serials)), "")
            if not masters.line_clear(rake, sender, receiver):
                raise Accident(f"dead end: no line clear from {sender} to {receiver}")
            for route in (r for r in self.routes if (r.kind, r.station, r.side) == ("reception", receiver, sender)):
                codes = ask(receiver, "signal_route", train=rake.number, route=route.id)
                if not route.wrong and codes & {"route_conflict", "line_obstructed"}:
                    raise Accident(f"dead end: route {route.id} at {receiver} is still held")
            masters.cancel(sender, receiver, rake.number)
        for gate in (gate for gate in self.layout.gates.values() if gate["reports_to"] in (self.hub, *self.sides)):
            if ask(gate["reports_to"], "allow_gate_open", gate=gate["id"]):
                raise Accident(f"dead end: gate {gate['id']} is still held")


def episodes(seed, actions):
    """Episodes with seeds from `seed` upwards, until that many actions are done."""
    while actions > 0:
        yield (episode := Episode(seed).play())
        seed, actions = seed + 1, actions - len(episode.desk.steps)

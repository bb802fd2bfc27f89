"""One episode: traffic and mischief around one station, and then the railway is worked back to normal."""

from random import Random

from django.db import transaction

from tests.simulation import crews, mishaps
from tests.simulation.desk import Desk
from tests.simulation.ground import Accident, Ground
from tests.simulation.masters import Masters
from tests.simulation.oracle import check
from tests.simulation.proof import prove_normal
from tests.simulation.traffic import Traffic

DEEDS = 200


class Episode:
    def __init__(self, seed, railway):
        """`railway` picks a layout, and the station to play around. The database must be empty."""
        self.seed, self.random, self.accident = seed, Random(seed), ""
        self.layout, self.hub = railway(self.random)
        self.ground, self.desk = Ground(self.layout), Desk(self.layout)
        self.masters = Masters(self.ground, self.desk, self.random)
        self.traffic = Traffic(self.masters, self.hub)

    def play(self):
        try:
            for _ in range(DEEDS):
                self.random.choices(*zip(*self._deeds(), strict=True))[0]()
                check(self.ground)
            self._tidy_up()
            prove_normal(self.masters, self.hub)
        except Accident as accident:
            self.accident = str(accident)
        return self

    def _deeds(self):
        """What could be done next, each with its weight."""
        ground, masters, traffic, pick = self.ground, self.masters, self.traffic, self.random.choice
        yield traffic.bring_a_rake, 12 if len(ground.rakes) < 4 else 1
        yield lambda: setattr(self.desk, "waited", pick([2, 5, 15, 35])), 1
        route = pick(traffic.routes)
        station, side, line = route.station, route.side, route.line
        yield lambda: mishaps.fail(masters, station, pick(route.gear + route.signals * 2)), 1
        yield lambda: mishaps.block_line(masters, station, line), 1
        yield lambda: mishaps.obstruct(masters, station, side), 0.3
        yield lambda: mishaps.put_one_right(masters), 2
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
            if grant.route and grant.obeyed:
                yield lambda: traffic.cross(grant.route), 8
            if grant.number and grant.form != "token":
                yield lambda: masters.deliver(grant), 4
        if rakes := [rake for rake in ground.rakes if not rake.stabled]:
            under_way = [r for r in rakes if r.track or r.shunt or r.dropped or ground.held(rake=r)]
            rake, point = pick(rakes + under_way * 3), pick([*route.points, *route.overlap] or [None])
            lie, secured = pick(["normal", "reverse"]), pick(["none", "locked", "clamped"])
            near = pick([way for way in traffic.routes if way.station == rake.station] or traffic.routes)
            yield lambda: traffic.advance(rake), 45
            yield lambda: masters.set_point(rake, station, point, lie, secured), 5 if point else 0
            yield lambda: masters.paper(rake, near), 5
            yield lambda: masters.line_clear(rake, *self.random.sample([station, side], 2)), 1
            if near.kind != "shunt":
                yield lambda: masters.signal(rake, near), 7
            if rake.track and rake.station != rake.origin and not rake.siding:
                yield lambda: crews.push_back(masters, rake), 4
                if ground.token(rake, rake.station, rake.behind) and self.layout.has_sidings(rake.station, rake.behind):
                    yield lambda: crews.use_siding(masters, rake), 15
            if rake.track and not rake.ahead and (passed := self.layout.unprotected_gates(rake.station, rake.behind)):
                gate = self.layout.gates[pick(passed)]
                yield lambda: masters.do(gate["reports_to"], "train_passed_gate", rake, gate=gate["id"]), 5
        if standing := [rake for rake in ground.rakes if rake.line and not rake.shunt and not rake.dropped]:
            yield lambda: traffic.remove(pick(standing)), 1 + len(standing) // 3 * 3

    def _tidy_up(self):
        ground, masters, traffic = self.ground, self.masters, self.traffic
        masters.patience = 1
        while ground.fouled or ground.blocked or ground.failed:
            mishaps.put_one_right(masters)
        for _ in range(8):
            for rake in list(ground.rakes):
                rake.shunt = None
                if rake.dropped:
                    crews.rejoin(masters, rake)
                if rake.line:
                    traffic.remove(rake)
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
                    traffic.advance(rake)
        raise Accident(f"dead end: train {out[0].number} cannot be brought in")


def episodes(seed, actions, railway):
    """Episodes with seeds from `seed` upwards, until that many actions are done. Each leaves the database empty."""
    while actions > 0:
        with transaction.atomic():
            episode = Episode(seed, railway).play()
            transaction.set_rollback(True)
        yield episode
        seed, actions = seed + 1, actions - len(episode.desk.steps)

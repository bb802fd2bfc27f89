"""Brings trains to one station, and asks for what each needs to go on."""

from tests.simulation import crews
from tests.simulation.ground import Rake


class Traffic:
    def __init__(self, masters, hub):
        self.masters, self.hub = masters, hub
        self.ground, self.layout, self.random = masters.ground, masters.layout, masters.random
        self.routes = [route for route in self.layout.routes if hub in (route.station, route.side)]

    def bring_a_rake(self):
        """From a station on paper, or out of the goods yard. Some are yesterday's rake of a train that is due."""
        ground, route = self.ground, self.random.choice(self.routes)
        rake = self._new_rake(route.station, route.line)
        due = [r.number for r in ground.rakes if r.station != route.station or r.track]
        if due and self.masters.chance(0.15):
            rake.number, rake.stabled = self.random.choice(due), True
        if route.side in self.layout.on_paper and not rake.stabled and self.masters.chance(0.4):
            ground.rakes.append(Rake(rake.number, route.side))
        elif sum(r.number == rake.number for r in ground.rakes) < 2:
            self._place(rake)

    def remove(self, rake):
        self.ground.rakes.remove(rake)
        self.masters.do(rake.station, "remove_train", rake, line=rake.line)

    def advance(self, rake):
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
            return self.remove(rake)
        begun = [way for way in ways if ground.held(rake=rake, route=way)]
        begun += [
            way for way in ways if way.kind == "departure" and (way.station, way.side, rake.number) in masters.clears
        ]
        return self._clear_the_way(rake, self.random.choice(ways + begun * 5))

    def cross(self, given):
        """Try another train on a route that only just meets one that is given. Chance alone seldom does."""
        if rivals := [way for way in self.routes if way.line != given.line and way.meets(given)]:
            weights = [0.2 ** len(way.meets(given)) for way in rivals]
            self.try_route(*self.random.choices(rivals, weights))

    def try_route(self, route):
        """With a train that is at the start of it, or can be brought there."""
        if rake := self._rake_coming(route) if route.kind == "reception" else self._rake_standing(route):
            self._clear_the_way(rake, route)

    def _clear_the_way(self, rake, route):
        ground, masters = self.ground, self.masters
        if route.kind == "departure" and self._home_ahead_has_failed(route) and masters.chance(0.5):
            masters.section_paper(rake, route.station, route.side)
        if route.kind == "shunt" or (route.kind == "departure" and route.starter != "own"):
            masters.paper(rake, route)
        if route.kind != "shunt" and not ground.moves(rake):
            codes = {reason.code for reason in masters.signal(rake, route).reasons}
            if codes & {"wrong_form", "line_obstructed"} or (not codes and not ground.moves(rake)):
                masters.paper(rake, route)

    def _home_ahead_has_failed(self, route):
        ways_in = self.layout.find(station=route.side, side=route.station, kind="reception")
        return not all(self.ground.works(way, way.signals) for way in ways_in)

    def _rake_standing(self, route):
        standing = (r for r in self.ground.rakes if (r.station, r.line) == (route.station, route.line))
        ready = next((rake for rake in standing if not rake.stabled), None)
        return ready or self._place(self._new_rake(route.station, route.line))

    def _rake_coming(self, route):
        if route.side in self.layout.on_paper and not route.wrong and not self.ground.on_track(route.track):
            self.ground.rakes.append(rake := self._new_rake(route.side))
            if self.masters.line_clear(rake, route.side, route.station):
                self.advance(rake)
            else:
                self.ground.rakes.remove(rake)
        return next((r for r in self.ground.rakes if (r.station, r.track) == (route.station, route.track)), None)

    def _new_rake(self, station, line=""):
        return Rake(str(10000 + next(self.masters.serials)), station, line)

    def _place(self, rake):
        if self.ground.on_line(rake.station, rake.line):
            return None
        self.ground.rakes.append(rake)
        self.masters.do(rake.station, "place_train", rake, line=rake.line)
        return rake

"""Looks for dead ends, false refusals and missed conflicts, once the railway has been worked back to normal."""

from tests.simulation.ground import Accident, Rake


def prove_normal(masters, hub):
    layout, ask, masters.ground.rakes = masters.layout, masters.desk.ask, []
    sides = list(dict.fromkeys(route.side for route in layout.find(station=hub)))
    for station, paper in masters.papers:
        if "authority_closed" not in ask(station, "deliver", authority=paper, to="Loco Pilot"):
            raise Accident(f"dead end: paper {paper.reference} at {station} is still live")
    for side in sides:
        _prove_open(masters, hub, side)
        _prove_open(masters, side, hub)
    for gate in (gate for gate in layout.gates.values() if gate["reports_to"] in (hub, *sides)):
        if ask(gate["reports_to"], "allow_gate_open", gate=gate["id"]):
            raise Accident(f"dead end: gate {gate['id']} is still held")


def _new_rake(masters):
    return Rake(str(20000 + next(masters.serials)), "")


def _prove_open(masters, sender, receiver):
    rake = _new_rake(masters)
    if not masters.line_clear(rake, sender, receiver):
        raise Accident(f"dead end: no line clear from {sender} to {receiver}")
    ways_in = masters.layout.find(station=receiver, side=sender, kind="reception", wrong=False)
    for route in ways_in:
        codes = masters.desk.ask(receiver, "signal_route", train=rake.number, route=route.id)
        if codes & {"route_conflict", "line_obstructed"}:
            raise Accident(f"dead end: route {route.id} at {receiver} is still held")
    if ways_in and masters.signal(rake, home := masters.random.choice(ways_in)).done:
        prove_what_it_bars(masters, home)
        masters.withdraw(*masters.ground.held(rake=rake, route=home))
    masters.cancel(sender, receiver, rake.number)


def prove_what_it_bars(masters, home):
    """A Home that is OFF bars every route that meets it, and no other."""
    rake = _new_rake(masters)
    for route in masters.layout.find(station=home.station, wrong=False, limit=""):
        met = route.meets(home)
        barred = "route_conflict" in masters.desk.ask(home.station, "signal_route", train=rake.number, route=route.id)
        masters.desk.counts["routes barred" if barred else "routes left free"] += 1
        if barred == bool(met):
            continue
        masters.do(home.station, "signal_route", rake, route=route.id)  # so that the drill shows it
        if barred:
            raise Accident(f"false refusal: route {route.id} at {home.station} stays clear of {home.id}")
        raise Accident(f"missed conflict: route {route.id} at {home.station} meets {home.id} at {min(met)}")

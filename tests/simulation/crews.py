"""Trains move, and the station masters report it at once."""


def move(masters, move):
    rake, route = move.rake, move.route
    if route and route.kind == "shunt":
        rake.shunt = None if rake.shunt else route
        masters.desk.counts["shunts"] += bool(rake.shunt)
    elif rake.track:
        arrive(masters, rake, route)
    else:
        depart(masters, rake, route.side if route else move.on.station)


def _set_out(masters, rake, start, end):
    rake.station, rake.behind, rake.line, rake.siding, rake.warned = end, start, "", "", False
    rake.stood = False
    rake.track, rake.ahead = (
        rake.track or masters.layout.track(start, end),
        masters.layout.unprotected_gates(start, end),
    )


def depart(masters, rake, end):
    ground, start, on_paper = masters.ground, rake.station, masters.layout.on_paper
    _set_out(masters, rake, start, end)
    rake.origin, rake.warned = start, start in on_paper or bool(ground.held(rake=rake, form="T/369(1)", obeyed=True))
    if start in on_paper:
        rake.warned = any(not ground.works(way, way.gear) for way in masters.layout.find(station=end, side=start))
    for grant in ground.held(rake=rake, station=start, side=end) + ground.held(rake=rake, form="line clear"):
        if grant.form != "token" and (not grant.route or grant.route.kind == "departure"):
            ground.grants.remove(grant)
    masters.clears[start, end, rake.number] = rake
    if start not in on_paper:
        masters.do(start, "train_entered", rake, end)
    if end not in on_paper and (start in on_paper or masters.chance(0.95)):
        masters.do(end, "acknowledge_entry", rake, start)


def arrive(masters, rake, route):
    ground, home, track = masters.ground, rake.station == rake.origin, rake.track
    masters.desk.counts["returns" if home else "arrivals"] += 1
    rake.track, rake.ahead, rake.wary, rake.stood = "", [], False, False
    if route is None:
        ground.rakes.remove(rake)
        return masters.do(rake.behind, "train_returned", rake, rake.station, complete=True) if home else None
    rake.line, body = route.line, {"line": route.line}
    if (token := ground.token(rake, rake.station, rake.behind)) and home:
        token.obeyed = False
    elif token:
        ground.grants.remove(token)
        body["token"] = token.number
    for grant in ground.held(station=route.station, side=route.side):
        if grant.route and grant.route.kind == "reception" and grant.rake is rake:
            ground.grants.remove(grant)
        elif grant.route is route:
            grant.obeyed &= grant.form != "signals"
    rake.dropped = track, "train_returned" if home else "train_arrived", body
    if masters.chance(masters.patience):
        return rejoin(masters, rake)
    return masters.do(rake.station, rake.dropped[1], rake, rake.behind, complete=False, **body)


def rejoin(masters, rake):
    """The last of the train is in."""
    (_, action, body), rake.dropped = rake.dropped, ()
    masters.do(rake.station, action, rake, rake.behind, complete=True, **body)
    if action == "train_arrived" and masters.chance(0.7):
        masters.train_out(rake.behind, rake.station, rake.number)


def push_back(masters, rake):
    """On a Memo, or by leave of the station in rear. A station on paper gives leave by itself."""
    if not masters.layout.find(station=rake.origin, kind="reception", track=rake.track):
        return
    memo = masters.ground.held(rake=rake, form="Memo", station=rake.origin, side=rake.station)
    if memo or masters.press(rake.origin, "permit_push_back", rake, rake.station).done:
        _set_out(masters, rake, rake.station, rake.origin)
        rake.wary = "a fallen tree" in masters.ground.on_track(rake.track)


def use_siding(masters, rake):
    """Go in, lock in, or come out, whichever is next."""
    section = masters.layout.section(rake.station, rake.behind)
    siding = rake.siding or masters.random.choice(section["sidings"])["id"]
    station = next(found["controlled_by"] for found in section["sidings"] if found["id"] == siding)
    token = masters.ground.token(rake, rake.station, rake.behind)
    if not rake.siding:
        rake.siding = siding
        masters.do(station, "enter_siding", rake, siding=siding)
    elif rake.track and masters.patience < 1 and masters.chance(0.6):
        if masters.do(station, "lock_siding", rake, siding=siding, points_locked=True).done:
            masters.ground.grants.remove(token)
            masters.ground.take(rake=rake, put_back=True, station=rake.station, side=rake.behind)
            rake.track = ""
    else:
        drawn = token.number if token else str(next(masters.serials))
        if masters.press(station, "leave_siding", rake, siding=siding, token=drawn).done:
            warned, rake.wary = rake.warned and bool(token), rake.wary and bool(token)
            _set_out(masters, rake, rake.behind, rake.station)
            rake.warned, masters.clears[rake.behind, rake.station, rake.number] = warned, rake
            if not token:
                masters.grant(rake, "token", rake.behind, rake.station, number=drawn)

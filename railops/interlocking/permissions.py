"""Each kind of permission: what it claims, with whom it shares, and what it needs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime

from railops.interlocking.layout import Approach, Detector, Gate, Line, Piece, Route, Side, Siding, Track
from railops.interlocking.passage import Passage, Stage
from railops.interlocking.permission import Claim, Kind, Permission, Remedy, Sharer
from railops.interlocking.state import Need, Paper, SignalledMove, State, first
from railops.messages import msg
from railops.reasons import OURS
from railops.vocabulary import Grant, Item, Limit, Permit, RouteKind, Securing, Starter

TRAINS = frozenset({Kind.LINE_CLEAR, Kind.RUN, Kind.SIDING_EXIT, Kind.PUSH_BACK})
SIGNALS = frozenset({Kind.HOME, Kind.STARTER})
LEAVING = frozenset({Kind.TOKEN, Kind.STARTER, Kind.START, Kind.MEMO})
PAPERS = frozenset({Kind.RECEPTION, Kind.START, Kind.SHUNT, Kind.MEMO, Kind.NOTE})
_ANY_MOVEMENT = Sharer(frozenset(Kind) - {Kind.RESET})

GATE_RULE, SIDING_RULE, RESET_RULE = msg("App II"), "GR 3.35", "SR 3.68.8"
_GATES_SHUT = Need("gates", GATE_RULE)
_SECTION_GATES_SHUT = Need("section_gates_shut", GATE_RULE)  # every permission that moves a train needs this
_UNPROVED_GATES_SHUT = Need("gates", GATE_RULE, {"interlocked_too": False})
_IN_WHERE_OUT = Need("in_where_signalled_out", OURS)
_BY_THE_INSTRUMENTS = Need("instruments_in_use", OURS)
_LINE_CLEAR = Need("line_clear", "GR 8.01(1)")


def live(state: State) -> list[Permission]:
    """All that has been given and is not yet over. Nothing else holds any piece of the railway."""
    return state.once(_live)


def _live(state: State) -> list[Permission]:
    holding = [passage for passage in state.passages if passage.holds_track()]
    return [
        *(run(state, passage) for passage in holding),
        *(_token_in_hand(state, passage) for passage in holding if passage.token_out() and not passage.started()),
        *(signalled(state, move) for move in state.signalled),
        *(paper(state, each) for each in state.papers),
        *(
            replace(
                block(each.station, each.track),
                id=msg("block {id}", id=each.id),
                words=msg("there is a {each}", each=each),
            )
            for each in state.blocks
            if each.allowed_at
        ),
        *(
            replace(_key(state, each.station, each.track, each.train), id=msg("key {id}", id=each.id), since=each.at)
            for each in state.keys
        ),
        *(siding_key(each.station, each.siding, each.track, each.train) for each in state.siding_keys),
    ]


def holders(state: State, piece: Piece) -> list[Permission]:
    return [each for each in live(state) if any(claim.piece == piece for claim in each.claims)]


# The block section. `side` is the one that the train leaves by.


def _through(kind: Kind, side: Side, train: str, gates: Iterable[Gate], *approaches: Approach) -> Permission:
    """A train has its track to itself, with the gates shut and no shunting in its face."""
    claims = (
        Claim(side.outward, rule="GR 8.01"),
        *(Claim(approach, (Sharer(TRAINS),), rule=_facing_rule(side, approach)) for approach in approaches),
        *_shut(gates),
    )
    return Permission(
        kind=kind,
        station=side.station,
        train=train,
        side=side,
        claims=claims,
        passes=tuple(gate for gate in side.gates if gate.interlocked),
        needs=(_GATES_SHUT, _SECTION_GATES_SHUT),
    )


def _shut(gates: Iterable[Gate]) -> Iterator[Claim]:
    return (Claim(gate, (Sharer(),)) for gate in gates)


def enquiry(state: State, side: Side, train: str) -> Permission:
    """The sender answers only for its own gates."""
    return _through(Kind.ENQUIRY, side, train, (g for g in state.guarded_gates(side) if g.station == side.station))


def line_clear(state: State, side: Side, train: str) -> Permission:
    return _through(Kind.LINE_CLEAR, side, train, state.guarded_gates(side), side.far_approach())


def run(state: State, passage: Passage) -> Permission:
    side, train, gates = state.way_of(passage), passage.train, passage.held_gates
    if passage.stage == Stage.PUSHING_BACK:
        held = _back(side, train, gates)
    else:
        held = _through(Kind.RUN, side, train, gates, *([side.far_approach()] if passage.on_its_way() else []))
    # A train that has no line clear, or no further use for it, only occupies the track.
    relied_on = (passage.given_at and passage.on_its_way()) or passage.stage == Stage.PUSHING_BACK
    return replace(
        held,
        id=run_id(passage),
        since=(passage.given_at or passage.left_at()) if relied_on else None,
        name=msg("Line clear {sender} to {receiver}", sender=passage.sender, receiver=passage.receiver),
        words=str(passage),
    )


def run_id(passage: Passage | None) -> str:
    return msg("passage {id}", id=passage.id) if passage else ""


def lone_run(state: State, side: Side, train: str) -> Permission:
    """A train that is reported in the section, whatever it was given."""
    return replace(_through(Kind.RUN, side, train, ()), id=run_id(state.outbound(side, train)), needs=())


def _way_back(side: Side) -> tuple[Approach, ...]:
    """On a double line a train comes back by the wrong line, where there is no Home signal."""
    return (side.near_approach(),) if side.single else ()


def _back(side: Side, train: str, gates: Iterable[Gate]) -> Permission:
    return _through(Kind.PUSH_BACK, side, train, gates, *_way_back(side))


def push_back(state: State, side: Side, train: str) -> Permission:
    asked = _back(side, train, state.guarded_gates(side))
    needs = (Need("may_push_back", "SR 4.12.2"), *asked.needs)
    return replace(asked, id=run_id(state.outbound(side, train)), needs=needs)


def siding_exit(state: State, side: Side, train: str, inside: Passage | None, token_number: str) -> Permission:
    """A train that still holds the section keeps its token or key. One that is locked in draws another."""
    asked = replace(line_clear(state, side, train), kind=Kind.SIDING_EXIT)
    if inside:
        return replace(asked, id=run_id(inside))
    drawn = Need("token_usable", "BWM A 3.5", {"token": token_number}) if side.has_tokens else _BY_THE_INSTRUMENTS
    return replace(asked, needs=(*asked.needs, drawn))


def siding_key(station: str, siding: Siding, track: Track, train: str) -> Permission:
    """While it is out the siding's points may be unlocked, so the section is for that train alone."""
    return Permission(
        kind=Kind.SIDING_KEY,
        station=station,
        train=train,
        claims=(Claim(track, (Sharer(train=train),), rule=SIDING_RULE),),
        id=msg("siding key {section} {siding} {train}", section=siding.section, siding=siding, train=train),
        words=msg("the key of siding {siding} is out, with train {train}", siding=siding, train=train),
    )


def token(state: State, side: Side, train: str, number: str, token_class: str = "") -> Permission:
    asked = _token(state, side, train)
    usable = Need("token_usable", "BWM A 3.2", {"token": number, "token_class": token_class})
    return replace(asked, needs=(usable, *asked.needs))


def _token_in_hand(state: State, passage: Passage) -> Permission:
    held = _token(state, state.way_of(passage), passage.train)
    name = msg("Token {token}", token=passage.token)
    return replace(
        held, since=passage.given_at, name=name, words=msg("{name} for train {train}", name=name, train=passage.train)
    )


def _token(state: State, side: Side, train: str) -> Permission:
    """Where no Starter of the line's own proves the road, a token needs what T/511 or T/512 needs."""
    plain = Permission(
        kind=Kind.TOKEN,
        station=side.station,
        train=train,
        side=side,
        passes=(side.outward, side.far_approach()),
        needs=(_LINE_CLEAR, _SECTION_GATES_SHUT),
        id=msg("token for {run_id}", run_id=run_id(state.outbound(side, train))),
    )
    line = first(state.lines_known(side.station, train))
    if not line or line.starter == Starter.OWN:
        return plain
    no_starter = line.starter == Starter.NONE
    rule = "GR 5.11(2)" if no_starter else "GR 5.12(2)"
    ways_out = state.stations[side.station].routes_by(side, RouteKind.DEPARTURE, line)
    if not ways_out:
        return replace(plain, needs=(*plain.needs, Need("has_route", rule, {"line": line.code})))
    route = min(ways_out, key=lambda route: _points_unset(state, route, train))
    gates = Need("gates", OURS) if no_starter else _UNPROVED_GATES_SHUT
    running_through = Sharer({Kind.RECEPTION}, train=train, line=line)
    return replace(
        plain,
        routes=(route,),
        claims=_in_the_yard((route,), (*_same_movement(route, train), running_through)),
        needs=(*plain.needs, Need("points", rule, {"facing": Securing.LOCKED}), gates),
    )


def _points_unset(state: State, route: Route, train: str) -> int:
    recorded = {(each.point, each.position) for each in state.points if each.train == train and not each.ended_at}
    return len(route.positions().items() - recorded)


def block(station: str, track: Track) -> Permission:
    """The station's own shunting is no bar: it may have gone out behind a train that is now clear."""
    own_work = Sharer({Kind.KEY, *PAPERS}, station=station)
    return Permission(kind=Kind.BLOCK, station=station, claims=(Claim(track, (own_work,), rule=block_rule(track)),))


def block_rule(track: Track) -> str:
    return "GR 8.13, GR 8.14" if track.name == "single" else "GR 8.06"


def shunt_key(state: State, side: Side, train: str) -> Permission:
    return replace(
        _key(state, side.station, side.outward, train),
        needs=(Need("key_free", "BWM C 5.3" if side.single else "BWM C 1.4(b)"),),
    )


def _key(state: State, station: str, track: Track, train: str) -> Permission:
    side = state.side_with(station, track)
    sharers = (Sharer(PAPERS, station=station), *_behind(train_ahead(state, side, train)))
    return Permission(
        kind=Kind.KEY,
        station=station,
        train=train,
        side=side,
        claims=(Claim(track, sharers, rule=_shunting_rule(side)),),
        words=msg("The shunt key of {station} is out, with train {train}", station=station, train=train),
    )


def testing(side: Side, rule: str, *, blocks_too: bool = False) -> Permission:
    """The instruments are left alone while a train depends on them."""
    others = Sharer({Kind.KEY, *PAPERS, *([] if blocks_too else [Kind.BLOCK])})
    claims = tuple(Claim(track, (others,), rule=rule) for track in side.tracks())
    return Permission(kind=Kind.TESTING, station=side.station, side=side, claims=claims)


def section_reset(station: str, track: Track) -> Permission:
    """A reset makes the track show clear, so nothing may be on it, or have leave to enter it."""
    return Permission(kind=Kind.RESET, station=station, claims=(Claim(track, rule=RESET_RULE),))


# The yard


def yard_reset(state: State, counter: Detector) -> Permission:
    """Nothing may hold a route over it, or stand on a line that it covers."""
    covered = (line for line in state.stations[counter.station].lines.values() if counter in line.detectors)
    return Permission(
        kind=Kind.RESET, station=counter.station, claims=(Claim(counter, rule=RESET_RULE),), passes=tuple(covered)
    )


def _in_the_yard(routes: tuple[Route, ...], sharers: tuple[Sharer, ...]) -> tuple[Claim, ...]:
    """The points of a shunting order's further routes are held, and may be reset."""
    reset = dict.fromkeys(point for route in routes[1:] for point in route.positions())
    fixed = {point: position for point, position in routes[0].positions().items() if point not in reset}
    return (
        *(Claim(point, sharers, position, lie_only=routes[0].track is not None) for point, position in fixed.items()),
        *(Claim(point, sharers) for point in reset),
        *(Claim(piece, sharers) for piece in dict.fromkeys(piece for route in routes for piece in route.track or ())),
        *(Claim(line, sharers) for line in dict.fromkeys(route.line for route in routes)),
        *_shut(dict.fromkeys(gate for route in routes for gate in route.gates)),
        *(Claim(each, (_ANY_MOVEMENT,)) for each in dict.fromkeys(d for route in routes for d in route.detectors)),
    )


def _same_movement(route: Route, train: str) -> tuple[Sharer, ...]:
    """Several permissions go to one start: token, Starter, T/512, ticket. The train may be running through."""
    if not route.leaves():
        return (Sharer(PAPERS, train=train, route=route),)
    return (
        Sharer({*LEAVING, Kind.NOTE}, train=train, line=route.line, side=route.side),
        Sharer({Kind.HOME}, train=train, line=route.line),
    )


def _coming_in(route: Route, sharers: tuple[Sharer, ...]) -> Claim:
    return Claim(route.side.near_approach(), (Sharer(TRAINS), *sharers))


def _going_out(route: Route) -> tuple[Piece, ...]:
    return (route.side.outward, route.side.far_approach()) if route.leaves() else ()


def signals(state: State, route: Route, train: str) -> Permission:
    """Signals that were put back may be taken OFF again over the route that they still hold."""
    own = (move for move in state.signalled if (move.route, move.train) == (route, train))
    again = first(move for move in own if move.put_back_at)
    asked = _signals(route, train, from_a_stand=state.at_a_stand(route.side, train))
    if route.kind == RouteKind.RECEPTION:
        asked = replace(
            asked, needs=(Need("train_coming", OURS), _IN_WHERE_OUT, Need("home_signal", "GR 5.10"), *asked.needs)
        )
    return replace(asked, id=msg("signals {id}", id=again.id) if again else "")


def _overlap(route: Route, train: str) -> Iterator[Claim]:
    """A train that is received without stopping first may overrun its line (GR 3.40)."""
    onward = (Sharer({*LEAVING, Kind.NOTE}, train=train, line=route.line),)
    for point, position in route.overlap.items():
        yield Claim(point, onward, position, "GR 3.40", lie_only=route.track is not None, overlap=True)
    yield from (Claim(piece, onward, rule="GR 3.40", overlap=True) for piece in route.overlap_track)


def _signals(route: Route, train: str, *, from_a_stand: bool) -> Permission:
    coming = route.kind == RouteKind.RECEPTION
    sharers = () if coming else _same_movement(route, train)
    # Two signalled trains may both use a crossover that lies normal for both.
    claims = tuple(
        replace(claim, shared_with=(*sharers, Sharer(SIGNALS))) if claim.position else claim
        for claim in (*_in_the_yard((route,), sharers), *(() if from_a_stand else _overlap(route, train)))
    )
    to_leave = (_LINE_CLEAR, Need("authority_to_proceed", "GR 14.08"), Need("known_line", OURS))
    return Permission(
        kind=Kind.HOME if coming else Kind.STARTER,
        station=route.side.station,
        train=train,
        side=route.side,
        routes=(route,),
        claims=(*claims, _coming_in(route, ())) if coming else claims,
        passes=(*route.signal_posts(), *_going_out(route)),
        needs=(*(() if coming else to_leave), _UNPROVED_GATES_SHUT, _SECTION_GATES_SHUT),
    )


def signalled(state: State, move: SignalledMove) -> Permission:
    route, train = move.route, move.train
    from_a_stand = move.from_a_stand or state.at_a_stand(route.side, train, age_counts=False)
    held = replace(
        _signals(route, train, from_a_stand=from_a_stand),
        id=msg("signals {id}", id=move.id),
        since=move.at,
        name=msg("Signalled route {route}", route=route.code),
        words=msg("Signals are OFF for train {train} over route {route}", train=train, route=route.code),
    )
    if not move.put_back_at:
        return held
    # The train may yet run past, so the route stays as it is. A paper may take that same train over it.
    on_paper = Sharer(PAPERS, train=train, route=route)
    claims = [replace(claim, shared_with=(*claim.shared_with, on_paper)) for claim in held.claims]
    if route.leaves() and not route.side.has_tokens:  # a crew that gives up its token knows that it cannot go
        claims.append(Claim(route.side.outward, (Sharer(train=train),), rule="GR 3.36(2)"))
        claims += _shut(state.guarded_gates(route.side))
    return replace(
        held,
        claims=tuple(claims),
        passes=(),
        needs=(),
        words=msg(
            "Signals are put back for train {train}, and route {route} is held until {held_until}",
            train=train,
            route=route.code,
            held_until=held_until(route),
        ),
        release=Remedy("confirm", {"train": train, "route": route.code, "item": releasing_item(route).value}),
    )


def releasing_item(route: Route) -> Item:
    """The confirmation that frees a route whose signals were put back (GR 3.36(2), SR 3.36.5)."""
    return Item.TRAIN_STOPPED if route.kind == RouteKind.RECEPTION else Item.PUT_BACK_ACKNOWLEDGED


def held_until(route: Route) -> str:
    return (
        msg("the train is confirmed stopped")
        if route.kind == RouteKind.RECEPTION
        else msg("the Loco Pilot has acknowledged")
    )


def arrival(line: Line) -> Permission:
    return Permission(kind=Kind.ARRIVAL, station=line.station, passes=(line,))


def paper(state: State, paper: Paper) -> Permission:
    note = Permission(
        kind=Kind.NOTE,
        station=paper.station,
        train=paper.train,
        side=paper.side,
        routes=paper.routes,
        needs=paper.needs,
        paper=paper,
        id=msg("paper {id}", id=paper.id),
        since=paper.issued_at,
        name=paper.name,
        words=msg("{paper} for train {train}", paper=paper, train=paper.train),
    )
    if not paper.routes:
        return note
    route, train = paper.routes[0], paper.train
    sharers = _same_movement(route, train)
    over_route = replace(
        note,
        claims=(*_in_the_yard(paper.routes, sharers), *_outside_the_yard(state, paper, sharers)),
        passes=(*(signal for each in paper.routes for signal in each.signal_posts()), *_going_out(route)),
    )
    kind = _kind_of(paper)
    if kind == Kind.NOTE:
        return over_route
    if kind == Kind.MEMO and _gone_out(state, paper):
        return _awaiting_return(replace(over_route, kind=kind, passes=_way_back(route.side)))
    if kind == Kind.MEMO:
        over_route = replace(over_route, passes=(*over_route.passes, *_way_back(route.side)))
    coming_in = [_IN_WHERE_OUT] if kind == Kind.RECEPTION else []
    return replace(over_route, kind=kind, needs=(*paper.needs, *coming_in, _SECTION_GATES_SHUT))


def _kind_of(paper: Paper) -> Kind:
    if paper.grants == Grant.NOTHING:
        return Kind.NOTE
    if paper.goes_by(RouteKind.SHUNT):
        return Kind.MEMO if paper.routes[0].leaves() else Kind.SHUNT
    return Kind.RECEPTION if paper.goes_by(RouteKind.RECEPTION) else Kind.START


def _gone_out(state: State, memo: Paper) -> bool:
    """Its line clear cannot be cancelled under a live Memo, so with no passage left the train has gone on."""
    passage = state.outbound(memo.routes[0].side, memo.train)
    return memo.issued_at is not None and (passage is None or passage.started())


def _awaiting_return(memo: Permission) -> Permission:
    """The route is kept from others. The train itself comes back like any reception, by whichever route."""
    own = Sharer(train=memo.train)
    claims = tuple(Claim(claim.piece, (*claim.shared_with, own)) for claim in memo.claims)
    return replace(memo, claims=claims, needs=())


def _outside_the_yard(state: State, paper: Paper, sharers: tuple[Sharer, ...]) -> Iterator[Claim]:
    route, station = paper.routes[0], paper.station
    if route.wrong_line:
        # It may be the train that went out on this track, or a machine that worked in a block on it.
        own = state.outbound(route.side, paper.train)
        itself = [Sharer(TRAINS, train=paper.train)] if own and own.running() else []
        blocked_by = {each.station for each in state.blocks if each.track == route.side.outward and each.allowed_at}
        blocks = (Sharer({Kind.BLOCK}, station=each) for each in blocked_by)
        yield Claim(route.side.outward, (*sharers, *itself, *blocks))
    elif route.kind == RouteKind.RECEPTION:
        yield _coming_in(route, sharers)
    elif not route.leaves():
        sharers += _trains_shunted_beside(state, paper)
        fouled = tracks_fouled(paper.routes)
        for side in dict.fromkeys(each.side for each in paper.routes):
            yield from (Claim(track, sharers, rule=_shunting_rule(side)) for track in side.tracks() if track in fouled)
            if side.inward in fouled or (side.single and not may_shunt_in_the_face(state, station)):
                yield Claim(
                    side.near_approach(),
                    (*sharers, Sharer({Kind.SHUNT})),
                    rule=_facing_rule(side, side.near_approach()),
                )


def tracks_fouled(routes: tuple[Route, ...]) -> set[Track]:
    """A further route that is no shunt stays in the yard."""
    own = [*routes[:1], *(route for route in routes[1:] if route.limit)]
    return {track for route in own if (track := route.track_fouled())}


def _shunting_rule(side: Side) -> str:
    """For shunting in the block section."""
    return "GR 8.06" if not side.single else "GR 8.08" if side.station in side.class_a else "GR 8.11-8.12"


def _facing_rule(side: Side, approach: Approach) -> str:
    """For shunting in the face of a train."""
    return "GR 8.06(1)" if not side.single else "GR 8.07" if approach.station in side.class_a else "GR 8.09"


def may_shunt_in_the_face(state: State, station: str) -> bool:
    return Permit.SHUNT_FACING_APPROACHING_TRAIN in state.stations[station].permits and station not in state.fog


def _behind(passage: Passage | None) -> tuple[Sharer, ...]:
    return (Sharer({Kind.RUN}, station=passage.sender, train=passage.train),) if passage else ()


def _trains_shunted_beside(state: State, order: Paper) -> tuple[Sharer, ...]:
    """A train that is travelling away, or one that was seen to stop at the Outer after it entered the section."""
    route = order.routes[0]
    if "behind_train" in order.conditions:
        return _behind(train_ahead(state, route.side, order.train))
    waiting = train_for_outer(state, route) if "train_at_outer" in order.conditions else None
    seen = state.confirmation(route, order.train, Item.TRAIN_AT_OUTER)
    left: datetime | None = waiting.left_at() if waiting else None
    counts = not state.why_not(seen, order.station, age_counts=not order.issued_at)
    return _behind(waiting) if seen and left and counts and seen.at >= left else ()


def train_ahead(state: State, side: Side, shunting_train: str) -> Passage | None:
    """A train travelling away, if the station's rules permit shunting behind it (GR 8.06(3))."""
    if side.single or Permit.SHUNT_BEHIND_DEPARTING_TRAIN not in state.stations[side.station].permits:
        return None
    away = (Stage.RUNNING, Stage.PART_ARRIVED, Stage.ARRIVED)
    gone = (p for p in state.passages if p.track == side.outward and p.stage in away and p.entered_at and p.received_at)
    return first(passage for passage in gone if passage.train != shunting_train and not passage.shunting)


def train_for_outer(state: State, route: Route) -> Passage | None:
    """The one approaching train, if the station may shunt by this route once that stands at the Outer (GR 8.11(b))."""
    station = state.stations[route.side.station]
    permitted = Permit.SHUNT_WITH_TRAIN_AT_OUTER in station.permits and station.code not in state.fog
    coming = [p for p in state.passages_in(route.side) if p.receiver == station.code and p.on_its_way()]
    stands = route.limit == Limit.FIRST_STOP_SIGNAL and len(coming) == 1 and coming[0].started()
    return coming[0] if permitted and stands else None

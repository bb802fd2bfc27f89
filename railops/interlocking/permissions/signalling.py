"""Signals that are taken OFF, and the hold that they keep on their route once they are put back."""

from collections.abc import Iterator
from dataclasses import replace

from railops.interlocking.layout import Route
from railops.interlocking.permission import Claim, Kind, Permission, Remedy, Sharer
from railops.interlocking.permissions import common
from railops.interlocking.permissions.common import LEAVING, PAPERS, SIGNALS
from railops.interlocking.state import Need, SignalledMove, State, first
from railops.messages import msg
from railops.reasons import OURS, identifier
from railops.vocabulary import Item, RouteKind


def signals(state: State, route: Route, train: str) -> Permission:
    """Signals that were put back may be taken OFF again over the route that they still hold."""
    own = (move for move in state.signalled if (move.route, move.train) == (route, train))
    put_back = first(move for move in own if move.put_back_at)
    asked = _signals(route, train, from_a_stand=state.at_a_stand(route.side, train))
    if route.kind == RouteKind.RECEPTION:
        to_come_in = (Need("train_coming", OURS), common.IN_WHERE_SIGNALLED_OUT, Need("home_signal", "GR 5.10"))
        asked = replace(asked, needs=(*to_come_in, *asked.needs))
    return replace(asked, id=identifier("signals", put_back.id) if put_back else "")


def _claim_overlap(route: Route, train: str) -> Iterator[Claim]:
    """A train that is received without stopping first may overrun its line (GR 3.40)."""
    onward = (Sharer({*LEAVING, Kind.NOTE}, train=train, line=route.line),)
    has_plan = route.track is not None
    for point, position in route.overlap.items():
        yield Claim(point, shared_with=onward, position=position, rule="GR 3.40", lie_only=has_plan, overlap=True)
    for piece in route.overlap_track:
        yield Claim(piece, shared_with=onward, rule="GR 3.40", overlap=True)


def _signals(route: Route, train: str, *, from_a_stand: bool) -> Permission:
    coming_in = route.kind == RouteKind.RECEPTION
    sharers = () if coming_in else common.same_movement(route, train)
    overlap = () if from_a_stand else _claim_overlap(route, train)
    # Two signalled trains may both use a crossover that lies normal for both.
    claims = tuple(
        replace(claim, shared_with=(*sharers, Sharer(SIGNALS))) if claim.position else claim
        for claim in (*common.claim_routes((route,), sharers), *overlap)
    )
    gates_shut = (common.NON_INTERLOCKED_GATES_SHUT, common.SECTION_GATES_SHUT)
    to_leave = (common.LINE_CLEAR, Need("authority_to_proceed", "GR 14.08"), Need("known_line", OURS))
    return Permission(
        kind=Kind.HOME if coming_in else Kind.STARTER,
        station=route.side.station,
        train=train,
        side=route.side,
        routes=(route,),
        claims=(*claims, common.claim_way_in(route)) if coming_in else claims,
        passes=(*route.signal_posts(), *common.way_out(route)),
        needs=gates_shut if coming_in else (*to_leave, *gates_shut),
    )


def signalled(state: State, move: SignalledMove) -> Permission:
    """The live permission of signals that are OFF, or that are put back and still hold their route."""
    route, train = move.route, move.train
    from_a_stand = move.from_a_stand or state.at_a_stand(route.side, train, age_counts=False)
    held = replace(
        _signals(route, train, from_a_stand=from_a_stand),
        id=identifier("signals", move.id),
        since=move.at,
        name=msg("Signalled route {route}", route=route.code),
        words=msg("Signals are OFF for train {train} over route {route}", train=train, route=route.code),
    )
    return _once_put_back(state, held) if move.put_back_at else held


def _once_put_back(state: State, held: Permission) -> Permission:
    """The train may yet run past, so the route stays as it is. A paper may take that same train over it."""
    route, train = held.routes[0], held.train
    on_paper = Sharer(PAPERS, train=train, route=route)
    claims = [replace(claim, shared_with=(*claim.shared_with, on_paper)) for claim in held.claims]
    if (
        route.leaves_on_line_clear() and not route.side.has_tokens
    ):  # a crew that gives up its token knows that it cannot go
        claims.append(Claim(route.side.outward, shared_with=(Sharer(train=train),), rule="GR 3.36(2)"))
        claims += common.claim_gates(state.guarded_gates(route.side))
    words = msg(
        "Signals are put back for train {train}, and route {route} is held until {condition}",
        train=train,
        route=route.code,
        condition=held_until(route),
    )
    release = Remedy("confirm", {"train": train, "route": route.code, "item": releasing_item(route).value})
    return replace(held, claims=tuple(claims), passes=(), needs=(), words=words, release=release)


def releasing_item(route: Route) -> Item:
    """The confirmation that frees a route whose signals were put back (GR 3.36(2), SR 3.36.5)."""
    return Item.TRAIN_STOPPED if route.kind == RouteKind.RECEPTION else Item.PUT_BACK_ACKNOWLEDGED


def held_until(route: Route) -> str:
    """The same confirmation, in words that follow "the route is held until"."""
    if route.kind == RouteKind.RECEPTION:
        return msg("the train is confirmed stopped")
    return msg("the Loco Pilot has acknowledged")

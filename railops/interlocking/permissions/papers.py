"""A written authority as a permission. Its kind follows from what its form grants, and from its route."""

from collections.abc import Iterator
from dataclasses import replace

from railops.interlocking.layout import Route, Track
from railops.interlocking.permission import Claim, Kind, Permission, Sharer
from railops.interlocking.permissions import common, shunting
from railops.interlocking.permissions.common import TRAINS
from railops.interlocking.state import Paper, State
from railops.messages import msg
from railops.reasons import identifier
from railops.vocabulary import Grant, RouteKind


def paper(state: State, paper: Paper) -> Permission:
    note = Permission(
        kind=Kind.NOTE,
        station=paper.station,
        train=paper.train,
        side=paper.side,
        routes=paper.routes,
        needs=paper.needs,
        paper=paper,
        id=identifier("paper", paper.id),
        since=paper.issued_at,
        name=paper.name,
        words=msg("{paper} for train {train}", paper=paper, train=paper.train),
    )
    if not paper.routes:
        return note
    route = paper.routes[0]
    sharers = common.same_movement(route, paper.train)
    over_route = replace(
        note,
        claims=(*common.claim_routes(paper.routes, sharers), *_claim_outside_the_yard(state, paper, sharers)),
        passes=(*(signal for each in paper.routes for signal in each.signal_posts()), *common.way_out(route)),
    )
    kind = _kind_of(paper)
    if kind == Kind.NOTE:
        return over_route
    if kind == Kind.MEMO and _gone_out(state, paper):
        return _awaiting_return(replace(over_route, kind=kind, passes=common.way_back(route.side)))
    if kind == Kind.MEMO:
        over_route = replace(over_route, passes=(*over_route.passes, *common.way_back(route.side)))
    to_come_in = [common.IN_WHERE_SIGNALLED_OUT] if kind == Kind.RECEPTION else []
    return replace(over_route, kind=kind, needs=(*paper.needs, *to_come_in, common.SECTION_GATES_SHUT))


def _kind_of(paper: Paper) -> Kind:
    if paper.grants == Grant.NOTHING:
        return Kind.NOTE
    if paper.has_route_of(RouteKind.SHUNT):
        return Kind.MEMO if paper.routes[0].leaves_on_line_clear() else Kind.SHUNT
    return Kind.RECEPTION if paper.has_route_of(RouteKind.RECEPTION) else Kind.START


def _gone_out(state: State, memo: Paper) -> bool:
    """Line clear cannot be cancelled under a live Memo. So if the train has no passage left, it has gone on."""
    passage = state.outbound(memo.routes[0].side, memo.train)
    return memo.issued_at is not None and (passage is None or passage.started())


def _awaiting_return(memo: Permission) -> Permission:
    """The route is kept from other trains. The Memo's own train comes back like any reception, by whichever route."""
    own = Sharer(train=memo.train)
    claims = tuple(Claim(claim.piece, shared_with=(*claim.shared_with, own)) for claim in memo.claims)
    return replace(memo, claims=claims, needs=())


def _claim_outside_the_yard(state: State, paper: Paper, sharers: tuple[Sharer, ...]) -> Iterator[Claim]:
    """A paper to leave claims nothing there, because the train's line clear holds the section."""
    route = paper.routes[0]
    if route.wrong_line:
        yield _claim_wrong_line(state, paper, sharers)
    elif route.kind == RouteKind.RECEPTION:
        yield common.claim_way_in(route, sharers)
    elif not route.leaves_on_line_clear():
        yield from _claim_for_shunting(state, paper, (*sharers, *shunting.trains_shunted_beside(state, paper)))


def _claim_wrong_line(state: State, paper: Paper, sharers: tuple[Sharer, ...]) -> Claim:
    """What comes in may be the train that went out on this track, or a machine that worked in a block on it."""
    side = paper.routes[0].side
    passage = state.outbound(side, paper.train)
    own_run = [Sharer(TRAINS, train=paper.train)] if passage and passage.running() else []
    blocked_by = {block.station for block in state.blocks if block.track == side.outward and block.allowed_at}
    blocks = (Sharer({Kind.BLOCK}, station=station) for station in blocked_by)
    return Claim(side.outward, shared_with=(*sharers, *own_run, *blocks))


def _claim_for_shunting(state: State, order: Paper, sharers: tuple[Sharer, ...]) -> Iterator[Claim]:
    """Each track that the order fouls, and each approach by which no train may come meanwhile."""
    fouled = tracks_fouled(order.routes)
    for side in dict.fromkeys(route.side for route in order.routes):
        for track in side.tracks():
            if track in fouled:
                yield Claim(track, shared_with=sharers, rule=shunting.shunting_rule(side))
        if side.inward in fouled or (side.single and not shunting.may_shunt_in_the_face(state, order.station)):
            approach = side.near_approach()
            yield Claim(approach, shared_with=(*sharers, Sharer({Kind.SHUNT})), rule=common.facing_rule(side, approach))


def tracks_fouled(routes: tuple[Route, ...]) -> set[Track]:
    """The tracks that a paper uses with no line clear. A further route that is not a shunt stays inside the yard."""
    own_route, further_routes = routes[:1], routes[1:]
    shunts = [route for route in further_routes if route.limit]
    return {track for route in (*own_route, *shunts) if (track := route.track_fouled())}

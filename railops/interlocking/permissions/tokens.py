"""The token of a single line, as it is drawn and while the crew holds it at the station."""

from dataclasses import replace

from railops.interlocking.layout import Route, Side
from railops.interlocking.passage import Passage
from railops.interlocking.permission import Kind, Permission, Sharer
from railops.interlocking.permissions import common
from railops.interlocking.permissions.runs import run_id
from railops.interlocking.state import Need, State, first
from railops.messages import msg
from railops.reasons import OURS, identifier
from railops.vocabulary import RouteKind, Securing, Starter


def token(state: State, side: Side, train: str, number: str, token_class: str = "") -> Permission:
    asked = _token(state, side, train)
    usable = Need("token_usable", "BWM A 3.2", {"token": number, "token_class": token_class})
    return replace(asked, needs=(usable, *asked.needs))


def token_in_hand(state: State, passage: Passage) -> Permission:
    return replace(
        _token(state, state.side_left_by(passage), passage.train),
        since=passage.given_at,
        name=msg("Token {token}", token=passage.token),
        words=msg("Token {token} for train {train}", token=passage.token, train=passage.train),
    )


def _token(state: State, side: Side, train: str) -> Permission:
    """A line's own Starter proves the route. From any other line a token needs what T/511 or T/512 needs."""
    token_alone = Permission(
        kind=Kind.TOKEN,
        station=side.station,
        train=train,
        side=side,
        passes=(side.outward, side.far_approach()),
        needs=(common.LINE_CLEAR, common.SECTION_GATES_SHUT),
        id=identifier("token", run_id(state.outbound(side, train))),
    )
    line = first(state.lines_known(side.station, train))
    if not line or line.starter == Starter.OWN:
        return token_alone
    no_starter = line.starter == Starter.NONE
    rule = "GR 5.11(2)" if no_starter else "GR 5.12(2)"
    ways_out = state.stations[side.station].routes_by(side, RouteKind.DEPARTURE, line)
    if not ways_out:
        return replace(token_alone, needs=(*token_alone.needs, Need("has_route", rule, {"line": line.code})))
    route = min(ways_out, key=lambda route: _count_points_unset(state, route, train))
    gates = Need("gates", OURS) if no_starter else common.NON_INTERLOCKED_GATES_SHUT
    running_through = Sharer({Kind.RECEPTION}, train=train, line=line)
    return replace(
        token_alone,
        routes=(route,),
        claims=common.claim_routes((route,), (*common.same_movement(route, train), running_through)),
        needs=(*token_alone.needs, Need("points", rule, {"facing": Securing.LOCKED}), gates),
    )


def _count_points_unset(state: State, route: Route, train: str) -> int:
    recorded = {(each.point, each.position) for each in state.points if each.train == train and not each.ended_at}
    return len(route.positions().items() - recorded)

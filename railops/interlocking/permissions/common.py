"""The claims, sharers and needs that several kinds of permission use."""

from collections.abc import Iterable, Iterator

from railops.interlocking.layout import Approach, Gate, Piece, Route, Side
from railops.interlocking.permission import Claim, Kind, Sharer
from railops.interlocking.state import Need
from railops.messages import msg
from railops.reasons import OURS

TRAINS = frozenset({Kind.LINE_CLEAR, Kind.RUN, Kind.SIDING_EXIT, Kind.PUSH_BACK})  # these put a train in a section
SIGNALS = frozenset({Kind.HOME, Kind.STARTER})
LEAVING = frozenset({Kind.TOKEN, Kind.STARTER, Kind.START, Kind.MEMO})  # these let a train leave a station
PAPERS = frozenset({Kind.RECEPTION, Kind.START, Kind.SHUNT, Kind.MEMO, Kind.NOTE})
_ANYONE = Sharer()
_ANY_MOVEMENT = Sharer(frozenset(Kind) - {Kind.RESET})

GATE_RULE = msg("App II")
SIDING_RULE = "GR 3.35"
RESET_RULE = "SR 3.68.8"

GATES_SHUT = Need("gates", GATE_RULE)
SECTION_GATES_SHUT = Need("section_gates_shut", GATE_RULE)  # every permission that moves a train needs this
NON_INTERLOCKED_GATES_SHUT = Need("gates", GATE_RULE, {"interlocked_too": False})
IN_WHERE_SIGNALLED_OUT = Need("in_where_signalled_out", OURS)
LINE_CLEAR = Need("line_clear", "GR 8.01(1)")


def claim_gates(gates: Iterable[Gate]) -> Iterator[Claim]:
    """A claim keeps a gate shut. Any number of movements may rely on that at once."""
    return (Claim(gate, shared_with=(_ANYONE,)) for gate in gates)


def claim_routes(routes: tuple[Route, ...], sharers: tuple[Sharer, ...]) -> tuple[Claim, ...]:
    """All that the routes use inside the station.

    Only a shunting order has more than one route. It may work the points of its further routes, so it claims
    those in no one position.
    """
    own_route, *further_routes = routes
    has_plan = own_route.track is not None
    worked = dict.fromkeys(point for route in further_routes for point in route.positions())
    fixed = {point: position for point, position in own_route.positions().items() if point not in worked}
    track = dict.fromkeys(piece for route in routes for piece in route.track or ())
    lines = dict.fromkeys(route.line for route in routes)
    in_any_position: tuple[Piece, ...] = (*worked, *track, *lines)
    gates = dict.fromkeys(gate for route in routes for gate in route.gates)
    detectors = dict.fromkeys(detector for route in routes for detector in route.detectors)
    return (
        *(Claim(point, shared_with=sharers, position=lie, lie_only=has_plan) for point, lie in fixed.items()),
        *(Claim(piece, shared_with=sharers) for piece in in_any_position),
        *claim_gates(gates),
        *(Claim(detector, shared_with=(_ANY_MOVEMENT,)) for detector in detectors),
    )


def claim_way_in(route: Route, sharers: tuple[Sharer, ...] = ()) -> Claim:
    """A reception shares the approach to the station with the train that is coming."""
    return Claim(route.side.near_approach(), shared_with=(Sharer(TRAINS), *sharers))


def same_movement(route: Route, train: str) -> tuple[Sharer, ...]:
    """The train's other permissions for this one movement, which may share its route.

    One start can need a token, the Starter, T/512 and a ticket. A train that runs through has its Home as well.
    """
    if not route.leaves_on_line_clear():
        return (Sharer(PAPERS, train=train, route=route),)
    return (
        Sharer({*LEAVING, Kind.NOTE}, train=train, line=route.line, side=route.side),
        Sharer({Kind.HOME}, train=train, line=route.line),
    )


def way_out(route: Route) -> tuple[Piece, ...]:
    """What a train passes over beyond the station, if this route takes it out on line clear."""
    return (route.side.outward, route.side.far_approach()) if route.leaves_on_line_clear() else ()


def way_back(side: Side) -> tuple[Approach, ...]:
    """The approach that a returning train uses. A double line has none, since the wrong line has no Home signal."""
    return (side.near_approach(),) if side.single else ()


def facing_rule(side: Side, approach: Approach) -> str:
    """The rule against shunting in the face of an approaching train."""
    if not side.single:
        return "GR 8.06(1)"
    return "GR 8.07" if approach.station in side.class_a else "GR 8.09"

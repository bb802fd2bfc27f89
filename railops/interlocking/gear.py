"""Which signals a defect keeps at ON, and which points then count as not interlocked (SR 3.68)."""

from collections.abc import Iterable

from railops.interlocking.layout import Point, Route, Signal
from railops.interlocking.state import Defect, State
from railops.vocabulary import RouteKind, Starter


def defects_on(route: Route, defects: Iterable[Defect]) -> list[Defect]:
    gear = {*route.signal_posts(), *route.positions(), *route.gates}
    return [defect for defect in defects if defect.piece in gear]


def signals_over_points(route: Route) -> list[str]:
    """Those that detect the route's points and gates. A separate Last Stop signal stands beyond them."""
    shunt_signal = [route.shunt_signal] if route.shunt_signal else []
    if route.kind == RouteKind.SHUNT:
        return shunt_signal
    if route.kind == RouteKind.RECEPTION:
        return [*route.signals, *shunt_signal]
    return list(route.signals[:-1] or ([] if route.line.starter == Starter.NONE else route.signals))


def held_on(route: Route, defects: Iterable[Defect]) -> list[str]:
    """The signals that cannot be taken OFF. A failed Home takes its Outer with it (GR 3.69(4))."""
    pieces = [defect.piece for defect in defects_on(route, defects)]
    failed = {piece.code for piece in pieces if isinstance(piece, Signal)}
    if any(route.kind == RouteKind.RECEPTION or not isinstance(piece, Signal) for piece in pieces):
        failed |= set(signals_over_points(route))
    signals = route.signals if route.kind == RouteKind.DEPARTURE else signals_over_points(route)
    return [signal for signal in signals if signal in failed]


def last_stop_failed(route: Route, state: State) -> bool:
    return route.kind == RouteKind.DEPARTURE and bool({*route.signals[-1:]} & {*held_on(route, state.defects)})


def failed_points(route: Route, state: State) -> set[Point]:
    return {defect.piece for defect in defects_on(route, state.defects) if isinstance(defect.piece, Point)}


def loose_points(route: Route, state: State) -> set[Point]:
    """Those that no signal proves (SR 3.68.5)."""
    if {*held_on(route, state.defects)} & {*signals_over_points(route)}:
        return set(route.positions())
    return failed_points(route, state)


def ticket_working(route: Route, state: State) -> bool:
    """Whether a train leaves on a ticket, and not on the Last Stop signal (SR 3.69.5, SR 3.70.1)."""
    stuck_ahead = any(defect.stuck_off for defect in state.defects_ahead(route.side))
    needed = stuck_ahead or state.suspension(route.side) is not None or last_stop_failed(route, state)
    return route.kind == RouteKind.DEPARTURE and needed


def signals_passed(route: Route, state: State) -> list[str]:
    """Those that a paper lets the train pass at ON. A ticket always covers the Last Stop signal."""
    last = route.signals[-1:] if ticket_working(route, state) else ()
    return list(dict.fromkeys([*held_on(route, state.defects), *last]))


def passes_over_points(route: Route, state: State) -> bool:
    """Whether one of those is a signal that would have proved the points."""
    return bool({*signals_passed(route, state)} & {*signals_over_points(route)})

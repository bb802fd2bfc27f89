"""Which signals a defect keeps at ON, and which points then count as not interlocked (SR 3.68)."""

from collections.abc import Iterable

from railops.interlocking.layout import GearPiece, Point, Route, Signal
from railops.interlocking.state import Defect, State
from railops.vocabulary import RouteKind, Starter


def defects_on(route: Route, defects: Iterable[Defect]) -> list[Defect]:
    return [defect for defect in defects if defect.piece in route.gear]


def _signals_protecting_yard(route: Route) -> list[str]:
    """The route's signals, leaving out a separate Last Stop signal, which stands beyond the yard."""
    shunt_signal = [route.shunt_signal] if route.shunt_signal else []
    if route.kind == RouteKind.SHUNT:
        return shunt_signal
    if route.kind == RouteKind.RECEPTION:
        return [*route.signals, *shunt_signal]
    if starters := route.signals[:-1]:
        return list(starters)
    # A lone signal is the Starter, unless the line has none.
    return [] if route.line.starter == Starter.NONE else list(route.signals)


def has_points_ahead(route: Route, signal: str) -> bool:
    return any(isinstance(piece, Point) for piece in route.detected.get(signal, ()))


def signals_over_points(route: Route) -> list[str]:
    """The signals that detect the route's points and gates."""
    by_the_plan = (signal for signal in route.signals if has_points_ahead(route, signal))
    return list(dict.fromkeys([*_signals_protecting_yard(route), *by_the_plan]))


def proved_by(route: Route, signal: str) -> set[GearPiece]:
    """The gear that must be sound for this signal to come OFF.

    That is what lies between it and the next signal. Gear that the plan does not place, or all of it if there is no
    plan, is proved by every signal that protects the yard.
    """
    unplaced = {*route.positions(), *route.gates, *route.detectors}.difference(*route.detected.values())
    return {*route.detected.get(signal, ()), *(unplaced if signal in _signals_protecting_yard(route) else ())}


def points_proved_by(route: Route, signals: Iterable[str]) -> set[Point]:
    return {piece for signal in signals for piece in proved_by(route, signal) if isinstance(piece, Point)}


def _fail_together(route: Route) -> list[list[str]]:
    """The route's signals, in groups that stay at ON together.

    A reception signal with no points of its own goes with the next, as an Outer does with its Home (GR 3.69(4)).
    """
    if route.kind == RouteKind.DEPARTURE:
        return [[signal] for signal in route.signals]
    groups: list[list[str]] = [[]]
    for signal in _signals_protecting_yard(route):
        groups[-1].append(signal)
        if has_points_ahead(route, signal):
            groups.append([])
    return groups


def signals_held_at_on(route: Route, defects: Iterable[Defect]) -> list[str]:
    """The signals that cannot be taken OFF."""
    failed = {defect.piece for defect in defects_on(route, defects)}
    if not failed:
        return []
    lost = {post.code for post in route.signal_posts() if failed & {post, *proved_by(route, post.code)}}
    return [signal for group in _fail_together(route) if lost & {*group} for signal in group]


def calling_on_signals(route: Route, state: State) -> list[Signal]:
    """The Calling-on signals that would take a train past every signal at ON. Empty if any of those has none."""
    innermost = (route.signals or [*route.calling_on])[-1:]
    for_an_occupied_line = innermost if route.kind == RouteKind.RECEPTION else []
    above = signals_held_at_on(route, state.defects) or for_an_occupied_line
    if not all(signal in route.calling_on for signal in above):
        return []
    return list(dict.fromkeys(route.signal(route.calling_on[signal]) for signal in above))


def _last_stop(route: Route) -> tuple[str, ...]:
    """The Last Stop signal, if it is a departure route with any signals."""
    return route.signals[-1:] if route.kind == RouteKind.DEPARTURE else ()


def last_stop_failed(route: Route, state: State) -> bool:
    return any(signal in signals_held_at_on(route, state.defects) for signal in _last_stop(route))


def failed_points(route: Route, state: State) -> set[Point]:
    return {defect.piece for defect in defects_on(route, state.defects) if isinstance(defect.piece, Point)}


def loose_points(route: Route, state: State) -> set[Point]:
    """The points that no signal now proves, so that they must be clamped (SR 3.68.5)."""
    return points_proved_by(route, signals_held_at_on(route, state.defects)) | failed_points(route, state)


def ticket_working(route: Route, state: State) -> bool:
    """Whether a train leaves on a ticket, and not on the Last Stop signal (SR 3.69.5, SR 3.70.1)."""
    stuck_ahead = any(defect.stuck_off for defect in state.defects_ahead(route.side))
    needed = stuck_ahead or state.suspension(route.side) is not None or last_stop_failed(route, state)
    return route.kind == RouteKind.DEPARTURE and needed


def signals_passed(route: Route, state: State) -> list[str]:
    """The signals that a paper lets the train pass at ON. A ticket always covers the Last Stop signal."""
    last = _last_stop(route) if ticket_working(route, state) else ()
    return list(dict.fromkeys([*signals_held_at_on(route, state.defects), *last]))


def passes_over_points(route: Route, state: State) -> bool:
    """Whether the train is to pass at ON a signal that would have proved the points."""
    return bool({*signals_passed(route, state)} & {*signals_over_points(route)})

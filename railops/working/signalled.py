"""Receptions and departures for which signals have been taken OFF."""

from collections.abc import Iterable, Iterator

from railops import words
from railops.layout.models import Limit, Route, RouteKind
from railops.layout.yard import Side, Yard
from railops.prepared import Prepared
from railops.reasons import OURS, Reason
from railops.working import cautions, defects, lines
from railops.working.models import PointRecord, SignalledMove

_at = Prepared(lambda station: SignalledMove.objects.filter(route__station=station).order_by("pk"))


def moves_at(yard: Yard) -> list[SignalledMove]:
    routes = {route.pk: route for route in yard.routes}
    moves = _at(yard.station)
    for move in moves:
        move.route = routes[move.route_id]
    return moves


def _positions(route: Route) -> dict[int, str]:
    return {setting.point_id: setting.position for setting in route.settings.all()}


def crosses(move: SignalledMove, routes: Iterable[Route]) -> bool:
    """Whether a movement under a written authority would use any of the signalled train's points, or its line."""
    points = _positions(move.route).keys()
    return any(route.line == move.route.line or points & _positions(route).keys() for route in routes)


def goes_with(move: SignalledMove, train: str, route: Route) -> bool:
    """A starting permit or a memo to return is given on top of the train's own signals."""
    on_top = route.kind == RouteKind.DEPARTURE or route.limit == Limit.BEYOND_FIRST_STOP_SIGNAL
    return on_top and move.train == train and move.route.line == route.line


def clashes(move: SignalledMove, train: str, route: Route) -> bool:
    """Two signalled moves may share a crossover that lies normal for both, but no line and no end of the yard."""
    theirs, ours = _positions(move.route), _positions(route)
    if any(theirs.get(point, position) != position for point, position in ours.items()):
        return True
    same_way = (move.route.kind, move.route.side) == (route.kind, route.side)
    return same_way or (move.route.line == route.line and move.train != train)


def name(move: SignalledMove) -> str:
    return f"Signalled route {move.route}"


def defective(yard: Yard, route: Route) -> Iterator[Reason]:
    """Why the signals that guard the route's points cannot be OFF."""
    found = defects.on_route(yard, route)
    if found.found and (found.points or not found.last_stop_failed):
        gear = words.listed(gear for _, gear in found.found)
        message = f"Route {route} has a defect in {gear}: it needs a written authority"
        yield Reason("wrong_form", message, "GR 3.68(1)")


def lost_conditions(yard: Yard, move: SignalledMove) -> Iterator[Reason]:
    """What has been reported against the route since its signals were taken OFF."""
    route = move.route
    yield from defective(yard, route)
    if route.kind == RouteKind.RECEPTION and (found := lines.obstructions(route.line, other_than=move.train)):
        yield Reason("line_obstructed", f"Line {route.line} is obstructed by {words.listed(found)}", "GR 5.09(1)")
    if route.kind == RouteKind.DEPARTURE:
        yield from cautions.not_cautioned(yard.side_of(route), move.train)
    wanted = _positions(route)
    for record in PointRecord.objects.filter(point__in=wanted, at__gte=move.at, ended_at=None).select_related("point"):
        if record.position != wanted[record.point_id]:
            yield Reason(
                "point_not_set", f"Point {record.point} is recorded {record.position}", OURS, record.point.code
            )


def release(side: Side, train: str, kind: RouteKind) -> None:
    SignalledMove.objects.filter(
        route__station=side.station, route__side=side.neighbour, route__kind=kind, train=train
    ).delete()

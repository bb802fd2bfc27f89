"""The table of routes, for checking against the Station Working Rules."""

from collections.abc import Iterator

from railops.layout.routing import FullRoute, full_routes
from railops.layout.spec import RouteSpec, StationSpec
from railops.messages import join, msg
from railops.vocabulary import Position

COLUMNS = ("station", "route", "kind", "side", "line", "normal", "reverse", "signals", "overlap")


def route_table(station: StationSpec, *, in_full: bool = False) -> Iterator[list[str]]:
    """A row of COLUMNS for each route.

    `in_full` is for a page: it marks a wrong line, and says how far a shunt goes and how an overlap's points lie.
    """
    for route in full_routes(station):
        spec = route.spec
        yield [
            station.code,
            spec.id,
            _kind_in_full(spec) if in_full else spec.kind.value,
            spec.side,
            spec.line,
            _points(route, Position.NORMAL),
            _points(route, Position.REVERSE),
            " ".join(route.signalling.signals),
            _overlap_in_full(route) if in_full else " ".join(route.overlap),
        ]


def _points(route: FullRoute, position: Position) -> str:
    return " ".join(setting.point for setting in route.points if setting.position == position)


def _kind_in_full(route: RouteSpec) -> str:
    if route.wrong_line:
        return join(", ", [route.kind.word, msg("wrong line")])
    return join(", ", [route.kind.word, route.limit.label]) if route.limit else route.kind.word


def _overlap_in_full(route: FullRoute) -> str:
    return join(" ", (join(" ", (point, position.word)) for point, position in route.overlap.items()))

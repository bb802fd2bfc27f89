"""The table of routes, for checking against the Station Working Rules."""

from collections.abc import Iterator

from railops.layout.routing import full_routes
from railops.layout.spec import StationSpec
from railops.vocabulary import Position

COLUMNS = ("station", "route", "kind", "side", "line", "normal", "reverse", "signals", "overlap")


def route_table(station: StationSpec) -> Iterator[list[str]]:
    for route in full_routes(station):
        spec = route.spec
        normal, reverse = ([each.point for each in route.points if each.position == lie] for lie in Position)
        lists = (normal, reverse, route.signalling.signals, route.overlap)
        yield [station.code, spec.id, spec.kind.value, spec.side, spec.line, *map(" ".join, lists)]

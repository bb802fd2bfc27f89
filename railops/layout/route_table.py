"""The table of routes, for checking against the Station Working Rules."""

from collections.abc import Iterator

from railops.layout.routing import full_routes
from railops.layout.spec import StationSpec
from railops.messages import msg
from railops.vocabulary import Position

COLUMNS = ("station", "route", "kind", "side", "line", "normal", "reverse", "signals", "overlap")


def route_table(station: StationSpec, *, in_full: bool = False) -> Iterator[list[str]]:
    """`in_full` is for a reader: it marks a wrong line, and says how far a shunt goes and how an overlap lies."""
    for route in full_routes(station):
        spec = route.spec
        normal, reverse = ([each.point for each in route.points if each.position == lie] for lie in Position)
        kind, overlap = spec.kind.value, [*route.overlap]
        if in_full:
            kind += msg(", wrong line") if spec.wrong_line else f", {spec.limit.label}" if spec.limit else ""
            overlap = [f"{point} {lie}" for point, lie in route.overlap.items()]
        lists = (normal, reverse, route.signalling.signals, overlap)
        yield [station.code, spec.id, kind, spec.side, spec.line, *map(" ".join, lists)]

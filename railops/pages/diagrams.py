"""The diagram of a station: from its track plan, or else worked out from its routes."""

from functools import lru_cache
from uuid import UUID

from railops.layout.models import Station
from railops.layout.revisions import layout_in_force
from railops.layout.schematic import RoutesSchematic, schematic_of
from railops.layout.spec import LayoutSpec, StationSpec
from railops.pages.routes_diagram import RoutesDiagram
from railops.pages.track_diagram import TrackDiagram

Diagram = TrackDiagram | RoutesDiagram


def diagram_of(layout: LayoutSpec, spec: StationSpec) -> Diagram:
    return TrackDiagram(layout, spec) if spec.plan else RoutesDiagram(schematic_of(layout, spec))


def diagram_in_force(station: Station) -> Diagram:
    return _in_force(station.code, station.edition)


@lru_cache(maxsize=1024)
def _in_force(code: str, edition: UUID) -> Diagram:
    """`edition` serves only as the cache's key: it changes with the station's layout."""
    layout = layout_in_force()
    spec = next((spec for spec in layout.stations if spec.code == code), None) if layout else None
    return diagram_of(layout, spec) if layout and spec else RoutesDiagram(RoutesSchematic())

"""Writing a checked layout into the tables. A row that stays keeps its primary key, so records of it still apply."""

import uuid
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, TypeVar

from django.db.models import Model

from railops import words
from railops.layout import routing
from railops.layout.models import (
    DOWN,
    SINGLE,
    UP,
    Approach,
    BlockSection,
    Gate,
    Line,
    Point,
    Railway,
    Route,
    RoutePoint,
    Siding,
    Station,
    StationPart,
    Track,
)
from railops.layout.signalling import gear_name
from railops.layout.spec import LayoutSpec, SectionSpec, StationSpec
from railops.layout.track_plan import POINTS, ItemKind, TrackPlan, point_of

Part = TypeVar("Part", bound=StationPart)
Rows = Mapping[str, dict[str, Any]]
_RouteGate = Route.gates.through


def store_layout(layout: LayoutSpec, routes: Mapping[str, list[routing.FullRoute]]) -> None:
    """`routes` has those of each station that is new or changed. The other stations' rows are right already."""
    Railway.objects.update_or_create(pk=1, defaults=layout.railway.model_dump())
    Station.objects.bulk_create(
        (_station_row(spec, order) for order, spec in enumerate(layout.stations)),
        update_conflicts=True,
        unique_fields=["code"],
        update_fields=[name for name in _columns(Station) if name != "code"],
    )
    Station.objects.exclude(code__in=[spec.code for spec in layout.stations]).update(retired=True, edition=uuid.uuid4())
    stations = {station.code: station for station in Station.objects.all()}
    sections = [(spec, _store_section(spec, stations)) for spec in layout.sections if routes.keys() & {*spec.ends}]
    for spec in layout.stations:
        if spec.code in routes:
            around = [(section, row) for section, row in sections if spec.code in section.ends]
            _store_yard(spec, routes[spec.code], stations, around)
    kept = {(*spec.ends, spec.block_line) for spec in layout.sections}
    stored = BlockSection.objects.values_list("pk", "start__code", "end__code", "block_line")
    BlockSection.objects.filter(pk__in=[pk for pk, *name in stored if tuple(name) not in kept]).delete()


def _columns(model: type[Model]) -> list[str]:
    return [field.name for field in model._meta.concrete_fields if not field.primary_key]


def _station_row(spec: StationSpec, order: int) -> Station:
    values = spec.model_dump(
        mode="json",
        include={
            "name",
            "on_paper",
            "notice_station",
            "signalling",
            "permits",
            "special_instructions",
            "record_lapse_minutes",
        },
    )
    values |= {"station_class": spec.station_class.title(), "order": order, "retired": False}
    return Station(code=spec.code, edition=uuid.uuid4(), **values)


def _store_section(spec: SectionSpec, stations: dict[str, Station]) -> BlockSection:
    values = spec.model_dump(
        mode="json", include={"instrument", "running_minutes", "shunt_key", "axle_counter", "token_class", "tokens"}
    )
    section, _ = BlockSection.objects.update_or_create(
        start=stations[spec.ends[0]],
        end=stations[spec.ends[1]],
        block_line=spec.block_line,
        defaults=values | {"single": spec.track == "single", "km_rise_down": spec.km_rise == "down"},
    )
    names = [SINGLE] if section.single else [DOWN, UP]
    if sorted(section.tracks.values_list("name", flat=True)) != names:
        section.tracks.all().delete()
        Track.objects.bulk_create(Track(section=section, name=name) for name in names)
    return section


def _store_parts(model: type[Part], station: Station, rows: Rows) -> dict[str, Part]:
    """Make the station's rows of `model` equal `rows`, which are keyed by code. Returns them by `words.key`."""
    old = {words.key(part.code): part for part in model._default_manager.filter(station=station)}
    kept: dict[str, Part] = {}
    for order, (code, values) in enumerate(rows.items()):
        before = old.pop(words.key(code), None)
        kept[words.key(code)] = model(pk=before and before.pk, station=station, code=code, order=order, **values)
    model._default_manager.bulk_create(
        kept.values(), update_conflicts=True, unique_fields=["id"], update_fields=_columns(model)
    )
    for part in old.values():
        part.delete()
    return kept


def _store_yard(
    spec: StationSpec,
    routes: list[routing.FullRoute],
    stations: dict[str, Station],
    sections: list[tuple[SectionSpec, BlockSection]],
) -> None:
    """`sections` are those that end at this station."""
    station = stations[spec.code]
    side_columns = {
        section.side_from(spec.code): {
            "neighbour": stations[section.far_end_from(spec.code)],
            "block_line": section.block_line,
        }
        for section, _ in sections
    }
    station.approaches.all().delete()
    Approach.objects.bulk_create(
        Approach(station=station, **side_columns[side], **approach.model_dump(exclude={"calling_on"}))
        for side, approach in spec.approaches.items()
    )

    gate_rows = {gate.id: gate.model_dump(exclude={"id"}) for gate in spec.gates}
    siding_rows = {}
    for section_spec, section in sections:
        for gate in section_spec.gates:
            if gate.reports_to == spec.code:
                gate_rows[gate.id] = gate.model_dump(exclude={"id", "reports_to"}) | {"section": section}
        for siding in section_spec.sidings:
            if siding.controlled_by == spec.code:
                siding_rows[siding.id] = siding.model_dump(exclude={"id", "controlled_by"}) | {"section": section}
    gates = _store_parts(Gate, station, gate_rows)
    _store_parts(Siding, station, siding_rows)
    lines = _store_parts(Line, station, _line_rows(spec))
    points = _store_parts(Point, station, _point_rows(spec, routes))
    route_rows = {route.spec.id: _route_row(route, lines, points) | side_columns[route.spec.side] for route in routes}
    stored = _store_parts(Route, station, route_rows)
    _link_routes(station, [(stored[words.key(route.spec.id)].pk, route) for route in routes], gates, points)


def _route_row(route: routing.FullRoute, lines: dict[str, Line], points: dict[str, Point]) -> dict[str, Any]:
    return {
        **route.spec.model_dump(mode="json", include={"kind", "wrong_line"}),
        **asdict(route.signalling),
        "line": lines[words.key(route.spec.line)],
        "limit": route.spec.limit or "",
        "signal_sides": route.signal_sides,
        "track": routing.track_pieces(route.way) if route.way else None,
        "overlap": {points[words.key(point)].code: position for point, position in route.overlap.items()},
        "overlap_track": routing.track_pieces(route.overlap_way),
    }


def _link_routes(
    station: Station, routes: list[tuple[int, routing.FullRoute]], gates: dict[str, Gate], points: dict[str, Point]
) -> None:
    """Store the gates and points of each route. Each route comes with the primary key of its row."""
    RoutePoint.objects.filter(route__station=station).delete()
    _RouteGate.objects.filter(route__station=station).delete()
    _RouteGate.objects.bulk_create(
        _RouteGate(route_id=pk, gate_id=gate)
        for pk, route in routes
        for gate in dict.fromkeys(gates[words.key(code)].pk for code in route.gates)
    )
    RoutePoint.objects.bulk_create(
        RoutePoint(
            route_id=pk,
            point_id=points[words.key(setting.point)].pk,
            position=setting.position,
            facing=setting.facing,
            order=order,
        )
        for pk, route in routes
        for order, setting in enumerate(route.points)
    )


def _line_rows(spec: StationSpec) -> Rows:
    plan, rows = TrackPlan(spec.plan), {}
    for line in spec.lines:
        detectors = plan.detectors_of(place) if (place := plan.find(ItemKind.LINE, line.id)) else []
        rows[line.id] = line.model_dump(mode="json", exclude={"id"}) | {"detectors": [*map(gear_name, detectors)]}
    return rows


def _point_rows(spec: StationSpec, routes: list[routing.FullRoute]) -> Rows:
    ends = sorted({item.name for item in TrackPlan(spec.plan) if item.kind in POINTS})
    named: list[str] = []
    for route in routes:
        named += [*(setting.point for setting in route.points), *route.overlap]
    names = {words.key(point): point for point in (*named, *map(point_of, ends))}
    in_order = sorted(names.values(), key=lambda name: (len(name), name))
    return {name: {"ends": [end for end in ends if point_of(end) == name]} for name in in_order}

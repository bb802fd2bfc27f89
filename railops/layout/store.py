"""Writing a checked layout into the tables. Rows that stay keep their identity, and so their state."""

import uuid
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, TypeVar

from railops import words
from railops.layout import routing
from railops.layout.models import (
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
from railops.layout.track_plan import POINTS, Thing, TrackPlan, point_of

Part = TypeVar("Part", bound=StationPart)
Rows = Mapping[str, dict[str, Any]]


def store_layout(layout: LayoutSpec) -> None:
    Railway.objects.update_or_create(pk=1, defaults=layout.railway.model_dump())
    stations = {spec.code: _station(spec, order) for order, spec in enumerate(layout.stations)}
    Station.objects.exclude(code__in=stations).update(retired=True, edition=uuid.uuid4())
    sections = [(spec, _section(spec, stations)) for spec in layout.sections]
    for spec in layout.stations:
        _yard(spec, stations, [(section, row) for section, row in sections if spec.code in section.ends])
    BlockSection.objects.exclude(pk__in=[row.pk for _, row in sections]).delete()


def _station(spec: StationSpec, order: int) -> Station:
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
    return Station.objects.update_or_create(code=spec.code, defaults=values | {"edition": uuid.uuid4()})[0]


def _section(spec: SectionSpec, stations: dict[str, Station]) -> BlockSection:
    values = spec.model_dump(
        mode="json", include={"instrument", "running_minutes", "shunt_key", "axle_counter", "token_class", "tokens"}
    )
    section, _ = BlockSection.objects.update_or_create(
        start=stations[spec.ends[0]],
        end=stations[spec.ends[1]],
        block_line=spec.block_line,
        defaults=values | {"single": spec.track == "single", "km_rise_down": spec.km_rise == "down"},
    )
    names = ["single"] if section.single else ["Down", "Up"]
    section.tracks.exclude(name__in=names).delete()
    for name in names:
        Track.objects.get_or_create(section=section, name=name)
    return section


def _parts(model: type[Part], station: Station, rows: Rows) -> dict[str, Part]:
    """Make the station's rows of `model` equal `rows`, which are keyed by code."""
    old = {words.key(part.code): part for part in model._default_manager.filter(station=station)}
    kept: dict[str, Part] = {}
    for order, (code, values) in enumerate(rows.items()):
        before = old.pop(words.key(code), None)
        part = model(pk=before.pk if before else None, station=station, code=code, order=order, **values)
        part.save()
        kept[words.key(code)] = part
    for part in old.values():
        part.delete()
    return kept


def _yard(spec: StationSpec, stations: dict[str, Station], around: list[tuple[SectionSpec, BlockSection]]) -> None:
    station = stations[spec.code]
    sides = {
        section.side_from(spec.code): {"neighbour": row.end if row.start == station else row.start}
        | {"block_line": row.block_line}
        for section, row in around
    }
    station.approaches.all().delete()
    for side, approach in spec.approaches.items():
        Approach.objects.create(station=station, **sides[side], **approach.model_dump(exclude={"calling_on"}))

    gate_rows = {gate.id: gate.model_dump(exclude={"id"}) for gate in spec.gates}
    siding_rows = {}
    for section_spec, section in around:
        for gate in section_spec.gates:
            if gate.reports_to == spec.code:
                gate_rows[gate.id] = gate.model_dump(exclude={"id", "reports_to"}) | {"section": section}
        for siding in section_spec.sidings:
            if siding.controlled_by == spec.code:
                siding_rows[siding.id] = siding.model_dump(exclude={"id", "controlled_by"}) | {"section": section}
    gates = _parts(Gate, station, gate_rows)
    _parts(Siding, station, siding_rows)
    lines = _parts(Line, station, _line_rows(spec))
    full = routing.full_routes(spec)
    points = _parts(Point, station, _point_rows(spec, full))
    route_rows = {
        route.spec.id: route.spec.model_dump(mode="json", include={"kind", "wrong_line"})
        | asdict(route.signalling)
        | sides[route.spec.side]
        | {
            "line": lines[words.key(route.spec.line)],
            "limit": route.spec.limit or "",
            "signal_sides": route.signal_sides,
            "track": routing.track_of(route.way) if route.way else None,
            "overlap": {points[words.key(point)].code: position for point, position in route.overlap.items()},
            "overlap_track": routing.track_of(route.beyond),
        }
        for route in full
    }
    rows = _parts(Route, station, route_rows)
    RoutePoint.objects.filter(route__station=station).delete()
    for route in full:
        row = rows[words.key(route.spec.id)]
        row.gates.set(gates[words.key(gate)] for gate in route.gates)
        RoutePoint.objects.bulk_create(
            RoutePoint(
                route=row, point=points[words.key(each.point)], position=each.position, facing=each.facing, order=order
            )
            for order, each in enumerate(route.points)
        )


def _line_rows(spec: StationSpec) -> Rows:
    plan, rows = TrackPlan(spec.plan), {}
    for line in spec.lines:
        detectors = plan.detectors_of(place) if (place := plan.find(Thing.LINE, line.id)) else []
        rows[line.id] = line.model_dump(mode="json", exclude={"id"}) | {"detectors": [*map(gear_name, detectors)]}
    return rows


def _point_rows(spec: StationSpec, routes: list[routing.FullRoute]) -> Rows:
    ends = sorted({item.name for item in TrackPlan(spec.plan) if item.thing in POINTS})
    named = (point for route in routes for point in (*(each.point for each in route.points), *route.overlap))
    names = {words.key(point): point for point in (*named, *map(point_of, ends))}
    in_order = sorted(names.values(), key=lambda name: (len(name), name))
    return {name: {"ends": [end for end in ends if point_of(end) == name]} for name in in_order}

"""Writing a checked layout into the tables. Rows that stay keep their identity, and so their state."""

import uuid
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, TypeVar

from django.db.models import Model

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
from railops.messages import msg

Part = TypeVar("Part", bound=StationPart)
Rows = Mapping[str, dict[str, Any]]
_RouteGate = Route.gates.through


def store_layout(layout: LayoutSpec, routes: Mapping[str, list[routing.FullRoute]]) -> None:
    """`routes` has those of each station that is new or changed. The other stations' rows are right already."""
    Railway.objects.update_or_create(pk=1, defaults=layout.railway.model_dump())
    Station.objects.bulk_create(
        (_station(spec, order) for order, spec in enumerate(layout.stations)),
        update_conflicts=True,
        unique_fields=["code"],
        update_fields=[name for name in _columns(Station) if name != "code"],
    )
    Station.objects.exclude(code__in=[spec.code for spec in layout.stations]).update(retired=True, edition=uuid.uuid4())
    stations = {station.code: station for station in Station.objects.all()}
    sections = [(spec, _section(spec, stations)) for spec in layout.sections if routes.keys() & {*spec.ends}]
    for spec in layout.stations:
        if spec.code in routes:
            around = [(section, row) for section, row in sections if spec.code in section.ends]
            _yard(spec, routes[spec.code], stations, around)
    kept = {(*spec.ends, spec.block_line) for spec in layout.sections}
    stored = BlockSection.objects.values_list("pk", "start__code", "end__code", "block_line")
    BlockSection.objects.filter(pk__in=[pk for pk, *name in stored if tuple(name) not in kept]).delete()


def _columns(model: type[Model]) -> list[str]:
    return [field.name for field in model._meta.concrete_fields if not field.primary_key]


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
    return Station(code=spec.code, edition=uuid.uuid4(), **values)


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
    names = ["single"] if section.single else [msg("Down"), msg("Up")]
    if sorted(section.tracks.values_list("name", flat=True)) != names:
        section.tracks.all().delete()
        Track.objects.bulk_create(Track(section=section, name=name) for name in names)
    return section


def _parts(model: type[Part], station: Station, rows: Rows) -> dict[str, Part]:
    """Make the station's rows of `model` equal `rows`, which are keyed by code."""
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


def _yard(
    spec: StationSpec,
    full: list[routing.FullRoute],
    stations: dict[str, Station],
    around: list[tuple[SectionSpec, BlockSection]],
) -> None:
    station = stations[spec.code]
    sides = {
        section.side_from(spec.code): {
            "neighbour": stations[section.ends[1] if section.ends[0] == spec.code else section.ends[0]]
        }
        | {"block_line": row.block_line}
        for section, row in around
    }
    station.approaches.all().delete()
    Approach.objects.bulk_create(
        Approach(station=station, **sides[side], **approach.model_dump(exclude={"calling_on"}))
        for side, approach in spec.approaches.items()
    )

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
    _RouteGate.objects.filter(route__station=station).delete()
    paired = [(route, rows[words.key(route.spec.id)].pk) for route in full]
    _RouteGate.objects.bulk_create(
        _RouteGate(route_id=pk, gate_id=gate)
        for route, pk in paired
        for gate in dict.fromkeys(gates[words.key(code)].pk for code in route.gates)
    )
    RoutePoint.objects.bulk_create(
        RoutePoint(
            route_id=pk,
            point_id=points[words.key(each.point)].pk,
            position=each.position,
            facing=each.facing,
            order=order,
        )
        for route, pk in paired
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

"""A station's layout as the plain values that the interlocking works with."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from django.db.models import Model

from railops.interlocking import layout as plain
from railops.layout import models
from railops.layout.gear import Gear
from railops.layout.yard import Side, Yard, yard_of
from railops.vocabulary import GearKind


@dataclass(frozen=True)
class Values:
    station: plain.Station
    of_rows: dict[tuple[type[Model], int], Any]  # what each row of the layout's tables stands for
    of_gear: dict[str, plain.Signal | plain.Point | plain.Gate | None]


def in_a_row(side: Side) -> Iterator[Side]:
    """As far as the next notice station, junction or station on paper."""
    seen = set()
    while side.section.pk not in seen:
        yield side
        seen.add(side.section.pk)
        far = side.neighbour
        if far.on_paper or far.notice_station or len(beyond := yard_of(far).sides) != 2:
            return
        side = next(onward for onward in beyond if onward.section != side.section)


def plain_track(track: models.Track) -> plain.Track:
    return plain.Track(str(track.section), track.name)


def plain_gate(gate: models.Gate) -> plain.Gate:
    return plain.Gate(gate.station.code, gate.code, gate.interlocked, in_section=gate.section_id is not None)


@lru_cache(maxsize=1024)
def values_of(yard: Yard) -> Values:
    station, code = yard.station, yard.station.code
    sides = {side.neighbour.code: _side(side) for side in yard.sides}
    lines = {line.code: plain.Line(code, line.code, line.reception_signal, line.starter) for line in yard.lines}
    routes = {route.code: _route(route, sides[route.side.code], lines[route.line.code]) for route in yard.routes}
    rows: list[tuple[Model, Any]] = [
        (station, code),
        *((line, lines[line.code]) for line in yard.lines),
        *((route, routes[route.code]) for route in yard.routes),
        *((point, plain.Point(code, point.code)) for point in yard.points),
        *((gate, plain_gate(gate)) for gate in yard.gates),
    ]
    for side in yard.sides:
        seen = sides[side.neighbour.code]
        rows += [(side.neighbour, seen.neighbour), (side.section, seen.section)]
        rows += [(side.inward, seen.inward), (side.outward, seen.outward)]
        rows += [(gate, plain_gate(gate)) for gate in side.gates]
        rows += [(siding, plain.Siding(seen.section, siding.code)) for siding in side.sidings]
    whole = plain.Station(
        code=code,
        sides=sides,
        lines=lines,
        routes=routes,
        permits=tuple(station.permits),
        record_lapse_minutes=station.record_lapse_minutes,
        notice_station=station.notice_station,
        on_paper=station.on_paper,
    )
    of_rows = {(type(row), row.pk): value for row, value in rows}
    return Values(
        whole, of_rows, {name: plain_gear(yard, gear) for gear in yard.gear for name in (*gear.other_names, gear.name)}
    )


def _side(side: Side) -> plain.Side:
    section, steps = side.section, list(in_a_row(side))
    return plain.Side(
        station=side.station.code,
        neighbour=side.neighbour.code,
        neighbour_name=side.neighbour.name,
        on_paper=side.on_paper,
        inward=plain_track(side.inward),
        outward=plain_track(side.outward),
        direction=side.outward_direction,
        running_minutes=section.running_minutes,
        has_tokens=section.has_tokens,
        token_class=section.token_class,
        shunt_key=section.shunt_key,
        manual=section.manual_part,
        class_a=tuple(end.code for end in (side.station, side.neighbour) if end.station_class == "A"),
        gates=tuple(plain_gate(gate) for gate in side.gates if not gate.station.on_paper),
        ahead=tuple((str(step.section), step.outward_direction) for step in steps),
        reach=steps[-1].neighbour.code,
    )


def _route(route: models.Route, side: plain.Side, line: plain.Line) -> plain.Route:
    settings = route.settings.all()
    return plain.Route(
        code=route.code,
        kind=route.kind,
        side=side,
        line=line,
        settings=tuple(plain.Setting(plain.Point(side.station, s.point.code), s.position, s.facing) for s in settings),
        gates=tuple(plain_gate(gate) for gate in route.gates.all()),
        signals=tuple(route.signals),
        shunt_signal=route.shunt_signal,
        limit=route.limit,
        wrong_line=route.wrong_line,
        signal_sides=route.signal_sides,
        track=None if route.track is None else tuple(plain.YardTrack(side.station, name) for name in route.track),
        overlap={plain.Point(side.station, code): position for code, position in route.overlap.items()},
        overlap_track=tuple(plain.YardTrack(side.station, name) for name in route.overlap_track),
    )


def plain_gear(yard: Yard, gear: Gear) -> plain.Signal | plain.Point | plain.Gate | None:
    """None for a block instrument."""
    if gear.kind == GearKind.SIGNAL:
        return plain.Signal(yard.station.code, gear.side, gear.code)
    if gear.kind == GearKind.POINT:
        return plain.Point(yard.station.code, gear.code)
    return plain_gate(yard.gates.find(gear.code)) if gear.kind == GearKind.GATE else None

"""A station's layout as the interlocking needs it: plain frozen values, with no link to the database."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from django.db.models import Model

from railops import piece_names
from railops.interlocking import layout as plain
from railops.layout import models
from railops.layout.gear import Gear
from railops.layout.yard import Side, Yard, yard_of
from railops.vocabulary import GearKind


@dataclass(frozen=True)
class PlainGear:
    piece: plain.GearPiece | None  # None for a block instrument
    approaches: tuple[str, ...]  # the sides whose trains it would stop coming in


@dataclass(frozen=True)
class PlainLayout:
    station: plain.Station
    of_rows: dict[tuple[type[Model], int], Any]  # what each row of the layout's tables stands for
    of_gear: dict[str, PlainGear]  # by each of its names


def sides_ahead(side: Side) -> Iterator[Side]:
    """This side, and each that a train then leaves by, up to a notice station, a junction or a station on paper."""
    seen = set()
    while side.section.pk not in seen:
        yield side
        seen.add(side.section.pk)
        far = side.neighbour
        if far.on_paper or far.notice_station or not (onward := only_way_on(side.from_the_far_end())):
            return
        side = onward


def only_way_on(came_by: Side) -> Side | None:
    """Where a train that comes in by this side must go next. None at a junction or a terminus."""
    others = [side for side in yard_of(came_by.station).sides if side.section != came_by.section]
    return others[0] if len(others) == 1 and others[0].neighbour != came_by.neighbour else None


def plain_track(track: models.Track) -> plain.Track:
    return plain.Track(str(track.section), track.name)


def plain_gate(gate: models.Gate) -> plain.Gate:
    return plain.Gate(
        gate.station.code, gate.code, interlocked=gate.interlocked, in_section=gate.section_id is not None
    )


@lru_cache(maxsize=1024)
def plain_layout_of(yard: Yard) -> PlainLayout:
    station, code = yard.station, yard.station.code
    sides = {str(side): _side(side) for side in yard.sides}
    lines = {line.code: _line(code, line) for line in yard.lines}
    routes = {route.code: _route(route, sides[route.side], lines[route.line.code]) for route in yard.routes}
    rows: list[tuple[Model, Any]] = [
        (station, code),
        *((line, lines[line.code]) for line in yard.lines),
        *((route, routes[route.code]) for route in yard.routes),
        *((point, plain.Point(code, point.code)) for point in yard.points),
        *((gate, plain_gate(gate)) for gate in yard.gates),
    ]
    for side in yard.sides:
        plain_side = sides[str(side)]
        rows += [(side.neighbour, plain_side.neighbour), (side.section, plain_side.section)]
        rows += [(side.inward, plain_side.inward), (side.outward, plain_side.outward)]
        rows += [(gate, plain_gate(gate)) for gate in side.gates]
        rows += [(siding, plain.Siding(plain_side.section, siding.code)) for siding in side.sidings]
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
    of_gear = {
        name: PlainGear(plain_gear(yard, gear), () if gear.kind == GearKind.DISTANT else gear.approaches)
        for gear in yard.gear
        for name in (*gear.other_names, gear.name)
    }
    return PlainLayout(whole, of_rows, of_gear)


def _side(side: Side) -> plain.Side:
    section, steps = side.section, list(sides_ahead(side))
    return plain.Side(
        station=side.station.code,
        neighbour=side.neighbour.code,
        block_line=section.block_line,
        neighbour_name=side.title,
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


def _line(station: str, line: models.Line) -> plain.Line:
    detectors = tuple(plain.Detector(station, name) for name in line.detectors)
    return plain.Line(
        station, line.code, reception_signal=line.reception_signal, starter=line.starter, detectors=detectors
    )


def _route(route: models.Route, side: plain.Side, line: plain.Line) -> plain.Route:
    settings = route.settings.all()
    detectors = {name: plain.Detector(side.station, name) for name in route.detectors}
    gear: dict[str, plain.Point | plain.Detector] = {
        **{piece_names.point(each.point.code): plain.Point(side.station, each.point.code) for each in settings},
        **detectors,
    }
    return plain.Route(
        code=route.code,
        kind=route.kind,
        side=side,
        line=line,
        settings=tuple(
            plain.Setting(plain.Point(side.station, each.point.code), each.position, facing=each.facing)
            for each in settings
        ),
        gates=tuple(plain_gate(gate) for gate in route.gates.all()),
        signals=tuple(route.signals),
        shunt_signal=route.shunt_signal,
        calling_on=route.calling_on,
        detectors=tuple(detectors.values()),
        detected={signal: frozenset(gear[key] for key in keys) for signal, keys in route.detected.items()},
        limit=route.limit,
        wrong_line=route.wrong_line,
        signal_sides=route.signal_sides,
        track=None if route.track is None else _yard_track(side.station, route.track),
        overlap={plain.Point(side.station, code): position for code, position in route.overlap.items()},
        overlap_track=_yard_track(side.station, route.overlap_track),
    )


def _yard_track(station: str, keys: list[str]) -> tuple[plain.YardTrack, ...]:
    return tuple(plain.YardTrack(station, key) for key in keys)


def plain_gear(yard: Yard, gear: Gear) -> plain.GearPiece | None:
    """None for a block instrument."""
    station = yard.station.code
    match gear.kind:
        case GearKind.SIGNAL:
            return plain.Signal(station, gear.side, gear.code)
        case GearKind.DISTANT:
            return plain.Distant(station, gear.approaches, gear.code)
        case GearKind.POINT:
            return plain.Point(station, gear.code)
        case GearKind.GATE:
            return plain_gate(yard.gates.find(gear.code))
        case GearKind.TRACK_CIRCUIT | GearKind.AXLE_COUNTER:
            return plain_track(gear.track) if gear.track else plain.Detector(station, gear.name)
    return None

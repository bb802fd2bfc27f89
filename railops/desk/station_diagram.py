"""The station's diagram, marked with what is on record or with the route of one movement."""

from railops import words
from railops.authorities.movement import Movement
from railops.authorities.names import form_name
from railops.desk.page import StationPage
from railops.desk.section_card import SectionCard
from railops.desk.yard_cards import GateRow, LineRow
from railops.layout.schematic import SectionTrack
from railops.messages import in_sense, join, msg
from railops.pages.diagram_marks import Drawing, Marks, StateLabel
from railops.pages.diagrams import Diagram, diagram_in_force
from railops.vocabulary import GearKind, Position, Securing
from railops.working.records import clamps_on

# A point is marked as on a panel, in every language.
_POSITION_MARKS = {Position.NORMAL.value: "N", Position.REVERSE.value: "R"}
_SECURING_MARKS = {Securing.NONE.value: "", Securing.LOCKED.value: "+", Securing.CLAMPED.value: "++"}
_FAILED_MARK = "✕"
_SIGNALS = (GearKind.SIGNAL, GearKind.DISTANT)
_SHUT, _NOT_SHUT = (in_sense("of a gate", "shut"), "go"), (in_sense("of a gate", "NOT SHUT"), "stop")


def as_on_record(page: StationPage, *, cards: list[SectionCard], lines: list[LineRow], gates: list[GateRow]) -> Drawing:
    """Made from what the desk's cards say, so that the two cannot disagree."""
    diagram = diagram_in_force(page.station)
    out_of_order = [gear for defect in page.defects if (gear := page.yard.gear.get(defect.gear))]
    failed_points = {words.key(gear.code): _FAILED_MARK for gear in out_of_order if gear.kind == GearKind.POINT}
    marks = Marks(
        tracks=_tracks(diagram, cards),
        lines={words.key(row.line.code): _line(page, row) for row in lines},
        gates={
            words.key(row.gate.code): _NOT_SHUT if row.needs_closure and not row.closures else _SHUT
            for row in gates
            if row.road_closed or row.needs_closure
        },
        points=failed_points | _reported_points(page),
        routes=_held_routes(page),
        signals={(words.key(gear.code), gear.side) for gear in out_of_order if gear.kind in _SIGNALS},
        detectors={gear.name for gear in out_of_order},
    )
    return diagram.drawing(marks)


def with_route_lit(page: StationPage, movement: Movement) -> Drawing:
    """The path that a paper would authorise, with the way that each of its points must lie."""
    positions = movement.plain_route.positions()
    points = {words.key(point.code): _POSITION_MARKS[position] for point, position in positions.items()}
    routes = {words.key(route.code): "go" for route in movement.plain_routes}
    return diagram_in_force(page.station).drawing(Marks(points=points, routes=routes))


def _held_routes(page: StationPage) -> dict[str, str]:
    routes = {words.key(move.route.code): "stop" if move.put_back_at else "go" for move in page.signalled}
    for authority, lost in page.live_authorities.items():
        routes |= {words.key(code): "stop" if lost else "go" for code in (authority.route, *authority.also_routes)}
    return routes


def _reported_points(page: StationPage) -> dict[str, str]:
    """Each point's latest report that still counts. An old one is shown while any authority is live."""
    state, here = page.state, page.station.code
    reports = [record for record in state.points if record.point.station == here]
    clamped = clamps_on(state, here)
    return {
        words.key(record.point.code): _POSITION_MARKS[record.position] + _SECURING_MARKS[record.secured]
        for record in sorted(reports, key=lambda record: (record.at, record.entry_seq))
        if state.counts(record, here, age_counts=not page.live_authorities) or record in clamped
    }


def _tracks(diagram: Diagram, cards: list[SectionCard]) -> dict[SectionTrack, StateLabel]:
    labels: dict[SectionTrack, StateLabel] = {}
    for card in cards:
        side = str(card.side)
        on_the_left = diagram.on_the_left(side)
        for track in card.tracks:
            trains = [f"{train} →" if inward == on_the_left else f"← {train}" for train, inward in track.trains]
            labels[side, track.way] = (join(" ", [*trains, track.state]) if trains else track.state, track.tone)
    return labels


def _line(page: StationPage, row: LineRow) -> StateLabel:
    moves = [move for move in page.signalled if move.route.line.code == row.line.code]
    texts = [place.train for place in row.trains]
    if row.blocked:
        texts.append(msg("Blocked"))
    tone = "stop" if texts or any(move.put_back_at for move in moves) else "go"
    if row.held_by:
        texts.append(join(": ", (form_name(row.held_by.form), row.held_by.train)))
    for move in moves:
        signals = in_sense("of a signal", "Put back") if move.put_back_at else msg("Signals OFF")
        texts.append(join(": ", (signals, move.train)))
    return (join(" · ", texts) if texts else ""), tone

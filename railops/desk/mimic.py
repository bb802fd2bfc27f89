"""The desk's diagram: the station's plan, marked with what is on record."""

from collections.abc import Iterable
from typing import Any

from railops import words
from railops.authorities.models import Authority
from railops.authorities.movement import Movement
from railops.desk.page import StationPage
from railops.layout.schematic import Way
from railops.messages import msg, translated
from railops.pages.diagram import Marks
from railops.pages.diagrams import Diagram, diagram_in_force
from railops.vocabulary import GearKind, Securing
from railops.working.records import clamps_on

_SIGNALS = (GearKind.SIGNAL, GearKind.DISTANT)
_SECURED = {Securing.NONE.value: "", Securing.LOCKED.value: "+", Securing.CLAMPED.value: "++"}


def mimic(
    page: StationPage,
    cards: list[dict[str, Any]],
    lines: list[dict[str, Any]],
    gates: list[dict[str, Any]],
    live: Iterable[tuple[Authority, object]],
) -> dict[str, Any]:
    """Made from what the desk's cards say, so that the two cannot disagree."""
    diagram = diagram_in_force(page.station)
    routes = {words.key(move.route.code): "stop" if move.put_back_at else "go" for move in page.signalled}
    for authority, lost in live:
        routes |= {words.key(code): "stop" if lost else "go" for code in (authority.route, *authority.also_routes)}
    reported = (record for record in page.state.points if record.point.station == page.station.code)
    clamped = clamps_on(page.state, page.station.code)
    out_of_order = [gear for defect in page.defects if (gear := page.yard.gear.get(defect.gear))]
    failed = {words.key(gear.code): "✕" for gear in out_of_order if gear.kind == GearKind.POINT}
    marks = Marks(
        tracks=dict(_track(diagram, str(card["side"]), track) for card in cards for track in card["tracks"]),
        lines={words.key(row["line"].code): _line(page, row) for row in lines},
        gates={
            words.key(row["gate"].code): ("shut", "go")
            if row["closures"] or not row["unproved"]
            else ("NOT SHUT", "stop")
            for row in gates
            if row["road_closed"] or row["unproved"]
        },
        points=failed
        | {
            words.key(record.point.code): f"{record.position[0].upper()}{_SECURED[record.secured]}"
            for record in sorted(reported, key=lambda record: (record.at, record.entry_seq))
            if not page.state.why_not(record, page.station.code, age_counts=not live) or record in clamped
        },
        routes=routes,
        signals={(words.key(gear.code), gear.side) for gear in out_of_order if gear.kind in _SIGNALS},
        detectors={gear.name for gear in out_of_order},
    )
    return diagram.drawing(marks)


def chosen_route(page: StationPage, movement: Movement) -> dict[str, Any]:
    """The path that a paper would authorise, with the way that each of its points must lie."""
    points = {
        words.key(point.code): position[0].upper() for point, position in movement.plain_route.positions().items()
    }
    routes = {words.key(route.code): "go" for route in movement.plain_routes}
    return diagram_in_force(page.station).drawing(Marks(points=points, routes=routes))


def _track(diagram: Diagram, side: str, track: dict[str, Any]) -> tuple[Way, tuple[str, str]]:
    left = diagram.on_the_left(side)
    trains = (f"{train} →" if inward == left else f"← {train}" for train, inward in track["trains"])
    return (side, track["way"]), (" ".join([*trains, translated(track["state"])]), track["tone"])


def _line(page: StationPage, row: dict[str, Any]) -> tuple[str, str]:
    taken = [place.train for place in row["trains"]] + ([translated(msg("Blocked"))] if row["blocked"] else [])
    held = [f"{paper.form}: {paper.train}"] if (paper := row["hold"]) else []
    moves = [move for move in page.signalled if move.route.line.code == row["line"].code]
    held += [f"{translated('Put back' if move.put_back_at else 'Signals OFF')}: {move.train}" for move in moves]
    return " · ".join([*taken, *held]), "stop" if taken or any(move.put_back_at for move in moves) else "go"

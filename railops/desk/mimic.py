"""The desk's diagram: the station's plan, marked with what is on record."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any
from uuid import UUID

from railops import words
from railops.authorities.models import Authority
from railops.desk.page import StationPage
from railops.layout.plan import Plan, Way, plan_of
from railops.layout.revisions import layout_in_force
from railops.pages.diagram import Marks, drawing
from railops.pages.phrases import tr
from railops.vocabulary import GearKind, Securing

_SECURED = {Securing.NONE.value: "", Securing.LOCKED.value: "+", Securing.CLAMPED.value: "++"}


@lru_cache(maxsize=1024)
def _plan(code: str, edition: UUID) -> Plan:
    layout = layout_in_force()
    spec = next((spec for spec in layout.stations if spec.code == code), None) if layout else None
    return plan_of(layout, spec) if layout and spec else Plan()


def mimic(
    page: StationPage,
    cards: list[dict[str, Any]],
    lines: list[dict[str, Any]],
    gates: list[dict[str, Any]],
    live: Iterable[tuple[Authority, object]],
) -> dict[str, Any]:
    """Made from what the desk's cards say, so that the two cannot disagree."""
    plan = _plan(page.station.code, page.station.edition)
    routes = {words.key(move.route.code): "stop" if move.put_back_at else "go" for move in page.signalled}
    for authority, lost in live:
        routes |= {words.key(code): "stop" if lost else "go" for code in (authority.route, *authority.also_routes)}
    reported = (record for record in page.state.points if record.point.station == page.station.code)
    failed = {words.key(d.gear.removeprefix("point ")): " ✕" for d in page.defects if d.kind == GearKind.POINT}
    marks = Marks(
        tracks=dict(_track(plan, str(card["side"]), track) for card in cards for track in card["tracks"]),
        lines={words.key(row["line"].code): _line(page, row) for row in lines},
        gates={
            words.key(row["gate"].code): ("shut", "go") if row["closures"] else ("NOT SHUT", "stop")
            for row in gates
            if row["closures"] or row["unproved"]
        },
        points=failed
        | {
            words.key(record.point.code): f"{record.position[0].upper()}{_SECURED[record.secured]}"
            for record in sorted(reported, key=lambda record: (record.at, record.entry_seq))
            if not page.state.why_not(record, page.station.code, age_counts=not live)
        },
        routes={route: tone for route, tone in routes.items() if route in plan.routes},
    )
    return drawing(plan, marks)


def _track(plan: Plan, side: str, track: dict[str, Any]) -> tuple[Way, tuple[str, str]]:
    left = side in plan.sides and plan.sides[side][1]
    trains = (f"{train} →" if inward == left else f"← {train}" for train, inward in track["trains"])
    return (side, track["way"]), (" ".join([*trains, tr(track["state"])]), track["tone"])


def _line(page: StationPage, row: dict[str, Any]) -> tuple[str, str]:
    taken = [place.train for place in row["trains"]] + ([tr("Blocked")] if row["blocked"] else [])
    held = [f"{paper.form}: {paper.train}"] if (paper := row["hold"]) else []
    moves = [move for move in page.signalled if move.route.line.code == row["line"].code]
    held += [f"{tr('Put back' if move.put_back_at else 'Signals OFF')}: {move.train}" for move in moves]
    return " · ".join([*taken, *held]), "stop" if taken or any(move.put_back_at for move in moves) else "go"

"""The desk: sections, authorities, lines and gates as they stand."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_GET

from railops import clock
from railops.authorities import life
from railops.authorities.checklist import lost_prerequisites
from railops.desk import steps
from railops.desk.authority import movements
from railops.desk.page import StationPage
from railops.layout.models import Gate, Line, Track
from railops.layout.yard import Side
from railops.workflow.actions import ACTIONS
from railops.working import records, sections
from railops.working.models import (
    BlockedLine,
    GateAdvice,
    GateClosure,
    GateHold,
    Hold,
    Passage,
    StandingTrain,
)

LATEST_ENTRIES = 8


@require_GET
def desk(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    yard, duty = page.yard, page.duty
    relieving = duty is None or duty.reliever == page.staff
    context = {
        "take_charge": page.form("take_charge") if relieving else None,
        "movements": movements(page),
        "sides": [_side(page, side) for side in yard.sides],
        "authorities": [(authority, lost_prerequisites(authority, yard)) for authority in life.live_at(page.station)],
        "lines": [_line(line) for line in yard.lines],
        "gates": [_gate(page, gate) for gate in yard.gates],
        "entries": page.station.entries.order_by("-seq")[:LATEST_ENTRIES],
    }
    return page.show("desk", context)


def _side(page: StationPage, side: Side) -> dict[str, Any]:
    passages = sections.passages(side.inward, side.outward)
    fixed = {"with": str(side)}
    return {
        "side": side,
        "tracks": [_track(side, track, passages) for track in dict.fromkeys([side.inward, side.outward])],
        "passages": [
            {
                "passage": passage,
                "direction": side.outward_direction if passage.sender == side.station else side.inward_direction,
                "state": sections.describe(passage),
                "lost": sections.lost_conditions(passage),
                "form": steps.next_form(page, side, passage),
                "others": [ACTIONS[name] for name in steps.other_actions(side, passage) if page.may(name)],
            }
            for passage in passages
        ],
        "ask": page.form("ask_line_clear", fixed),
        "give": page.form("give_line_clear", fixed) if side.on_paper else None,
    }


def _track(side: Side, track: Track, passages: list[Passage]) -> dict[str, Any]:
    here = [passage for passage in passages if passage.track_id == track.pk]
    hold = Hold.objects.filter(track=track).first()
    if any(passage.started for passage in here):
        state, tone = "Train on line", "stop"
    elif hold:
        state, tone = f"Held by {hold.authority}", "stop"
    elif any(passage.given_at for passage in here):
        state, tone = "Line clear", "go"
    else:
        state, tone = "Line closed", "idle"
    way = f"from {side}" if track == side.inward else f"to {side}"
    return {
        "name": "Single line" if side.section.single else f"{track.name} {way}",
        "state": state,
        "tone": tone,
    }


def _line(line: Line) -> dict[str, Any]:
    return {
        "line": line,
        "trains": StandingTrain.objects.filter(line=line),
        "blocked": BlockedLine.objects.filter(line=line).first(),
        "hold": Hold.objects.filter(line=line).first(),
    }


def _gate(page: StationPage, gate: Gate) -> dict[str, Any]:
    closures = {closure.train: closure for closure in GateClosure.objects.filter(gate=gate, ended_at=None)}
    unanswered = [
        advice
        for advice in GateAdvice.objects.filter(gate=gate, ended_at=None)
        if not records.why_not(advice, page.station, clock.now())
        and (advice.train not in closures or closures[advice.train].entry_seq < advice.entry_seq)
    ]
    held = GateHold.objects.filter(gate=gate).exists() or Hold.objects.filter(gate=gate).exists()
    used = GateClosure.objects.filter(gate=gate).exclude(ending="voided").exists()
    fixed = {"gate": gate.code}
    return {
        "gate": gate,
        "closures": closures.values(),
        "held": held,
        "unanswered": [(advice, page.form("gate_closed", fixed | {"train": advice.train})) for advice in unanswered],
        "open": page.form("allow_gate_open", fixed, button="Allow to open") if used and not held else None,
    }

"""The desk: sections, authorities, lines and gates as they stand."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_GET

from railops import clock
from railops.authorities import life
from railops.authorities.checklist import lost_prerequisites
from railops.desk.authority import movements
from railops.desk.page import LATE_FIELDS, StationPage
from railops.desk.section_card import section_card
from railops.findings.models import Stage
from railops.layout.models import Gate, Line
from railops.register.history import with_strikes
from railops.workflow.reminders import reminders
from railops.working import records, sections, signalled
from railops.working.models import (
    BlockedLine,
    GateAdvice,
    GateClosure,
    GateHold,
    Hold,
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
        "sides": [section_card(page, side) for side in yard.sides],
        "authorities": [(authority, lost_prerequisites(authority, yard)) for authority in life.live_at(page.station)],
        "reminders": list(reminders(yard, duty.staff if duty else None)),
        "noted": page.station.findings.filter(stage=Stage.NOTED).count(),
        "fog": sections.in_fog(page.station),
        "signalled": [
            (move, page.form("restore_signals", {"train": move.train, "route": move.route.code}, omit=LATE_FIELDS))
            for move in signalled.moves_at(yard)
        ],
        "lines": [_line(line) for line in yard.lines],
        "gates": [_gate(page, gate) for gate in yard.gates],
        "entries": with_strikes(page.station.entries.order_by("-seq"))[:LATEST_ENTRIES],
    }
    return page.show("desk", context)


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

"""The desk: sections, authorities, lines and gates as they stand."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_GET

from railops import clock
from railops.desk import abnormal, steps
from railops.desk.authority import movements
from railops.desk.mimic import mimic
from railops.desk.page import LATE_FIELDS, StationPage, pulse_of
from railops.desk.section_card import section_card
from railops.findings.models import Stage
from railops.layout.models import Gate, Line
from railops.layout.yard import yard_of
from railops.pages.access import readable_station, signed_in
from railops.register.history import with_strikes
from railops.workflow.reminders import reminders
from railops.working import records, sections
from railops.working.models import (
    BlockedLine,
    GateAdvice,
    GateClosure,
    GateHold,
    Hold,
)

LATEST_ENTRIES, TRAINS_LISTED = 8, 6
KEYS = {"Up": ("F2", "F4"), "Down": ("F8", "F9")}  # the function keys that browsers leave free


@require_GET
def desk(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    yard, duty = page.yard, page.duty
    relieving = duty is None or duty.reliever == page.staff
    # As the diagram has them. The first section at each end has the keys.
    left, right = (
        [
            section_card(page, side, None if index else keys)
            for index, side in enumerate(side for side in yard.sides if side.outward_direction == direction)
        ]
        for direction, keys in KEYS.items()
    )
    lines, gates = [_line(page, line) for line in yard.lines], [_gate(page, gate) for gate in yard.gates]
    live = list(page.lost.items())
    on_record = [train for train in page.trains if train.news]
    booked = [train for train in page.trains if not train.news][: max(2, TRAINS_LISTED - len(on_record))]
    context = {
        "take_charge": page.form("take_charge") if relieving else None,
        "movements": movements(page),
        "diagram": mimic(page, [*left, *right], lines, gates, live),
        "left": left,
        "right": right,
        "defects": list(abnormal.out_of_order(page)),
        "coming": sorted([*on_record, *booked], key=lambda train: train.due),
        "authorities": live,
        "reminders": list(reminders(yard, duty.staff if duty else None)),
        "noted": page.station.findings.filter(stage=Stage.NOTED).count(),
        "fog": sections.in_fog(page.station),
        "signalled": [
            (move, page.form("restore_signals", {"train": move.train, "route": move.route.code}, omit=LATE_FIELDS))
            for move in page.signalled
        ],
        "lines": lines,
        "gates": gates,
        "entries": with_strikes(page.station.entries.defer("canonical").order_by("-seq"))[:LATEST_ENTRIES],
    }
    return page.show("desk", context)


@require_GET
def pulse(request: HttpRequest, code: str) -> HttpResponse:
    """Every open page asks this each second, and fetches itself again only when the answer changes."""
    _, word = pulse_of(yard_of(readable_station(signed_in(request), code)))
    return HttpResponse(word, content_type="text/plain")


def _line(page: StationPage, line: Line) -> dict[str, Any]:
    return {
        "line": line,
        "trains": [place for place in page.standing if place.line == line],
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
        "unanswered": [
            (advice, steps.gate_form(page, "gate_closed", gate.code, advice.train)) for advice in unanswered
        ],
        "open": page.form("allow_gate_open", fixed, button="Allow to open") if used and not held else None,
    }

"""The desk: sections, authorities, lines and gates as they stand."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_GET

from railops.desk import abnormal, left_over, steps
from railops.desk.authority import movements, shunting_orders
from railops.desk.foresight import foreseen
from railops.desk.mimic import mimic
from railops.desk.page import LATE_FIELDS, StationPage, pulse_of
from railops.desk.relief import to_take_over
from railops.desk.section_card import section_card
from railops.findings.models import Finding, Stage
from railops.interlocking import permissions
from railops.interlocking.state import SignalledMove, first
from railops.layout.models import Gate, Line
from railops.layout.values import plain_gate
from railops.layout.yard import Yard, yard_of
from railops.messages import msg
from railops.pages.access import readable_station, signed_in
from railops.prepared import prepared
from railops.register.history import with_strikes
from railops.register.models import Entry
from railops.workflow.reminders import reminders
from railops.workflow.standing import left_shut
from railops.working.records import roads_closed

LATEST_ENTRIES, TRAINS_LISTED = 8, 6
KEYS = {msg("Up"): ("F2", "F4"), msg("Down"): ("F8", "F9")}  # the function keys that browsers leave free


@prepared
def _latest_entries(yard: Yard) -> QuerySet[Entry]:
    return with_strikes(yard.station.entries.defer("canonical").order_by("-seq"))[:LATEST_ENTRIES]


@prepared
def _awaiting_a_reply(yard: Yard) -> QuerySet[Finding, int]:
    return yard.station.findings.filter(stage=Stage.NOTED).order_by().values_list("pk", flat=True)


@require_GET
def desk(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    yard, duty = page.yard, page.duty
    take_charge = page.form("take_charge") if duty is None or duty.reliever == page.staff else None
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
        "take_charge": take_charge,
        "relief": to_take_over(page) if take_charge else None,
        "left_over": list(left_over.in_brief(page)),
        "to_release": list(left_over.to_release(page)),
        "shunting": list(shunting_orders(page)) if page.on_duty else [],
        "movements": movements(page),
        "diagram": mimic(page, [*left, *right], lines, gates, live),
        "left": left,
        "right": right,
        "defects": list(abnormal.out_of_order(page)),
        "coming": sorted([*on_record, *booked], key=lambda train: train.due),
        "authorities": live,
        "reminders": list(reminders(page, duty.staff if duty else None)),
        "noted": len(_awaiting_a_reply(yard)),
        "fog": page.station.code in page.state.fog,
        "signalled": [_signalled(page, move) for move in page.signalled],
        "lines": lines,
        "gates": gates,
        "entries": _latest_entries(yard),
    }
    return page.show("desk", context)


@require_GET
def pulse(request: HttpRequest, code: str) -> HttpResponse:
    """Every open page asks this each second, and fetches itself again only when the answer changes."""
    _, word = pulse_of(yard_of(readable_station(signed_in(request), code)))
    return HttpResponse(word, content_type="text/plain")


def _signalled(page: StationPage, move: SignalledMove) -> dict[str, Any]:
    route = move.route
    fixed = {"train": move.train, "route": route.code}
    if move.put_back_at:
        item = permissions.releasing_item(route)
        form = page.form("confirm", fixed | {"item": item.value}, button=str(item.label), omit=["holds", *LATE_FIELDS])
    else:
        form = page.form("restore_signals", fixed, omit=LATE_FIELDS)
    return {"move": move, "description": page.yard.routes.find(route.code).description, "form": form}


def _line(page: StationPage, line: Line) -> dict[str, Any]:
    seen = page.plain_line(line)
    return {
        "line": line,
        "trains": [place for place in page.standing if place.line == seen],
        "blocked": first(blocked for blocked in page.state.blocked_lines if blocked.line == seen),
        "hold": first(held.paper for held in permissions.holders(page.state, seen) if held.paper),
    }


def _gate(page: StationPage, gate: Gate) -> dict[str, Any]:
    state, seen = page.state, plain_gate(gate)
    closures = {closure.train: closure for closure in state.closures if closure.gate == seen and not closure.ended_at}
    unanswered = [
        advice
        for advice in state.advices
        if advice.gate == seen
        and not state.why_not(advice, seen.station)
        and (advice.train not in closures or closures[advice.train].entry_seq < advice.entry_seq)
    ]
    held, found_open = permissions.holders(state, seen), any(each.gate == seen for each in state.open_gates)
    shut = first(closure for closure in roads_closed(state, seen.station) if closure.gate == seen)
    # One that is left shut has its button among the things to release.
    may_open = shut and not held and shut not in left_shut(state, seen.station)
    fixed = {"gate": gate.code}
    return {
        "gate": gate,
        "closures": closures.values(),
        "road_closed": left_over.road_closed_for(shut.at, page.now) if shut else "",
        "held": bool(held),
        "found_open": found_open,
        # Signals that are OFF prove an interlocked gate shut, with no record of it.
        "unproved": found_open or any(each.kind not in permissions.SIGNALS or not gate.interlocked for each in held),
        "unanswered": [
            (advice, foreseen(page, steps.gate_form(page, "gate_closed", gate.code, advice.train)))
            for advice in unanswered
        ],
        "open": page.form("allow_gate_open", fixed, button=msg("Allow to open")) if may_open else None,
    }

"""The desk's cards for the yard: its lines, the routes that are signalled, and its gates."""

from dataclasses import dataclass

from railops.desk import steps, to_release
from railops.desk.foresight import foreseen
from railops.desk.forms import ActionForm
from railops.desk.page import LATE_FIELDS, StationPage
from railops.interlocking import permissions
from railops.interlocking.state import (
    BlockedLine,
    GateAdvice,
    GateClosure,
    Paper,
    SignalledMove,
    StandingTrain,
    first,
)
from railops.layout.models import Gate, Line
from railops.layout.values import plain_gate
from railops.workflow.standing import left_shut
from railops.working.records import roads_closed


@dataclass(kw_only=True)
class LineRow:
    line: Line
    trains: list[StandingTrain]
    blocked: BlockedLine | None
    held_by: Paper | None


@dataclass(kw_only=True)
class SignalledRow:
    move: SignalledMove
    description: str
    form: ActionForm | None


@dataclass(kw_only=True)
class GateRow:
    gate: Gate
    closures: list[GateClosure]  # one for each train that it is shut for
    road_closed: str  # for how long, in words
    held: bool  # some permission rests on its staying shut
    found_open: bool
    needs_closure: bool  # it ought to be shut, and only the gateman's word can show that it is
    unanswered: list[tuple[GateAdvice, ActionForm | None]]  # each with the form for the gateman's answer
    opening_form: ActionForm | None


def line_row(page: StationPage, line: Line) -> LineRow:
    plain_line = page.plain_line(line)
    return LineRow(
        line=line,
        trains=[place for place in page.standing if place.line == plain_line],
        blocked=first(blocked for blocked in page.state.blocked_lines if blocked.line == plain_line),
        held_by=first(holder.paper for holder in permissions.holders(page.state, plain_line) if holder.paper),
    )


def signalled_row(page: StationPage, move: SignalledMove) -> SignalledRow:
    route = move.route
    fixed = {"train": move.train, "route": route.code}
    if move.put_back_at:
        item = permissions.releasing_item(route)
        form = page.form("confirm", fixed | {"item": item.value}, button=item.label, omit=["holds", *LATE_FIELDS])
    else:
        form = page.form("restore_signals", fixed, omit=LATE_FIELDS)
    return SignalledRow(move=move, description=page.yard.routes.find(route.code).description, form=form)


def gate_row(page: StationPage, gate: Gate) -> GateRow:
    state, plain = page.state, plain_gate(gate)
    closures = {closure.train: closure for closure in state.closures if closure.gate == plain and not closure.ended_at}
    advices = [advice for advice in state.advices if advice.gate == plain and state.counts(advice, plain.station)]
    unanswered = [
        advice
        for advice in advices
        if advice.train not in closures or closures[advice.train].entry_seq < advice.entry_seq
    ]
    holders = permissions.holders(state, plain)
    found_open = any(report.gate == plain for report in state.open_gates)
    # Signals that are OFF prove an interlocked gate shut, with no record of it.
    proved = all(gate.interlocked and holder.kind in permissions.SIGNALS for holder in holders)
    shut = first(closure for closure in roads_closed(state, plain.station) if closure.gate == plain)
    # A gate that was left shut has its button on the card of things to release.
    offer_to_open = shut and not holders and shut not in left_shut(state, plain.station)
    return GateRow(
        gate=gate,
        closures=list(closures.values()),
        road_closed=to_release.road_closed_for(shut.at, page.now) if shut else "",
        held=bool(holders),
        found_open=found_open,
        needs_closure=found_open or not proved,
        unanswered=[
            (advice, foreseen(page, steps.gate_form(page, "gate_closed", gate=gate.code, train=advice.train)))
            for advice in unanswered
        ],
        opening_form=to_release.opening_form(page, gate.code) if offer_to_open else None,
    )

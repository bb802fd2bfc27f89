"""The small forms that carry a train or a checklist on to its next step, in as few presses as will do."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from railops.desk.forms import ActionForm, Button
from railops.desk.page import LATE_FIELDS, StationPage
from railops.interlocking import arrivals, hazards, next_step, permissions
from railops.interlocking.check import check
from railops.interlocking.passage import AT_RECEIVER, BACK_AT_SENDER, Passage, Stage
from railops.interlocking.permission import Remedy
from railops.layout.yard import Side
from railops.messages import msg
from railops.vocabulary import RouteKind
from railops.workflow.actions import ACTIONS

# The button says what is being confirmed, so that one press does for the tick as well.
_AFFIRMED = {
    "give_line_clear": ("approach_clear", msg("Approach is clear: give line clear")),
    "train_out": ("signals_on", msg("Signals ON, approach clear: train out")),
}
# For a neighbour on paper, the button says whose word it records.
_HEARD = {
    "acknowledge_entry": msg("Acknowledge: {side} says train entering"),
    "train_out": msg("{side} says train out"),
}


def section_form(
    page: StationPage, name: str, side: Side, train: str, suggested: Mapping[str, Any] | None = None
) -> ActionForm | None:
    """With no `train`, it asks for one."""
    fixed: dict[str, Any] = {"train": train, "with": str(side)} if train else {"with": str(side)}
    on_tickets = any(passage.paper for passage in page.passages_in(side) if passage.train == train)
    told_token = side.section.has_tokens and not on_tickets and (side.on_paper or name != "acknowledge_entry")
    omit = [*([] if told_token else ["token", "token_class"]), *_unused(side, name), *(["steps"] if on_tickets else [])]
    if name == "train_arrived":
        return _arrival(page, side, train, fixed, omit)
    tick, button = _AFFIRMED.get(name, ("", ""))
    theirs = name == "acknowledge_entry" or not ((coming := page.inbound(side, train)) and coming.started())
    if side.on_paper and name in _HEARD and theirs:
        button = _HEARD[name].format(side=side)
        omit += ["steps"] if name == "train_out" else []  # they are for the station that the train has reached
    form = page.form(name, fixed | ({tick: "true"} if tick else {}), suggested, button=button, omit=omit)
    return replace(form, hint=ACTIONS[name].hints(page.yard).get(tick, "")) if form else None


def _arrival(page: StationPage, side: Side, train: str, fixed: dict[str, Any], omit: list[str]) -> ActionForm | None:
    """A button for each line. The one that is picked out is the train's own by paper or signal, or the first free."""
    ways_in = [r for r in page.yard.routes if (r.kind, r.side) == (RouteKind.RECEPTION, str(side))]
    given = arrivals.way_in(page.state, page.plain_side(side), train)
    arranged = [given.routes[0].line.code] if given else []
    usual = [route.line for route in ways_in if not route.wrong_line] or list(page.yard.lines)
    free = (
        line.code for line in usual if line.reception_signal and not hazards.on_line(page.state, page.plain_line(line))
    )
    passage = page.inbound(side, train)
    likely = next(iter(arranged), None) or (passage and passage.line) or next(free, None)
    offered = dict.fromkeys([*(line.code for line in usual), *arranged])
    form = page.form("train_arrived", fixed | {"complete": "true"}, omit=[*omit, "line"], fold=["complete_by"])
    buttons = [Button(msg("Line {line}", line=line), "line", line, line == likely) for line in offered]
    return replace(form, lead=msg("Arrived complete on"), buttons=buttons) if form else None


def _unused(side: Side, name: str) -> list[str]:
    """Fields that only the other end of the exchange, or another kind of line, has a use for."""
    if name == "give_line_clear" and not side.on_paper:
        return ["shunting", "train_type"]
    return [] if side.section.single else ["shunting"]


def step_form(
    page: StationPage, name: str, side: Side, train: str, suggested: Mapping[str, Any] | None = None
) -> ActionForm | None:
    """As `section_form`, but if the interlocking waits only for gates, ours come first."""
    way, state = page.plain_side(side), page.state
    if name in ("ask_line_clear", "give_line_clear"):
        asking = name == "ask_line_clear"
        asked = (
            permissions.enquiry(state, way, train)
            if asking
            else permissions.line_clear(state, state.far_side(way), train)
        )
        remedies = [line.remedy for line in check(asked, state) if line.reasons]
        # The road is not closed for a train that something else would stop.
        if all(remedy and "gate" in remedy.fixed for remedy in remedies):
            for remedy in remedies:
                if form := _own_gate_form(page, remedy, within=str(side)):
                    return form
    return section_form(page, name, side, train, suggested)


def _own_gate_form(page: StationPage, remedy: Remedy | None, within: str = "") -> ActionForm | None:
    """None unless the remedy is at a gate that reports to this station."""
    if remedy is None or not page.yard.gates.get(remedy.fixed.get("gate", "")):
        return None
    return gate_form(page, remedy.action, remedy.fixed["gate"], remedy.fixed["train"], within)


def gate_form(page: StationPage, name: str, gate: str, train: str, within: str = "") -> ActionForm | None:
    button = msg("Advise gate {gate}", gate=gate) if name == "advise_gate" else msg("Gate {gate} is shut", gate=gate)
    known = {"gateman": page.last_named("gate_closed", "gateman", gate)} if name == "gate_closed" else {}
    form = page.form(name, {"gate": gate, "train": train}, known, button=button)
    return replace(form, within=within) if form else None


def next_form(page: StationPage, side: Side, passage: Passage) -> ActionForm | None:
    name = next_step.for_train(page.plain_side(side), passage)
    return step_form(page, name, side, passage.train) if name else None


def other_actions(side: Side, passage: Passage) -> list[str]:
    """What else can happen to the train from here."""
    ours = passage.sender == side.station.code
    if passage.stage == Stage.CANCELLED:
        return []
    if passage.stage in {*AT_RECEIVER, *BACK_AT_SENDER, Stage.IN_SIDING}:
        return ["train_examined"] if passage.to_examine else []
    if passage.started():
        back = ["permit_push_back"] if ours and passage.stage == Stage.RUNNING and not passage.shunting else []
        back += ["train_returned"] if ours or side.on_paper else []
        return [*back, *(["stop_and_examine", "no_tail_lamp"] if ours else ["train_divided"])]
    names = ["refuse_line_clear"] if not passage.given_at and (side.on_paper or not ours) else []
    names += ["last_stop_reverted"] if ours and passage.line_clear_in_hand() and not side.section.has_tokens else []
    return names + (["cancel_line_clear"] if ours else ["agree_cancellation"] if side.on_paper else [])


def remedy_form(page: StationPage, remedy: Remedy | None) -> ActionForm | None:
    if remedy is None:
        return None
    fixed, suggested = remedy.fixed, dict(remedy.suggested)
    if "with" in fixed and "train" in fixed:
        return step_form(page, remedy.action, page.yard.sides.find(fixed["with"]), fixed["train"], suggested)
    if "gate" in fixed:
        return _own_gate_form(page, remedy)
    if remedy.action == "record_point":
        suggested["by"] = page.last_named("record_point", "by")
    form = page.form(remedy.action, fixed, suggested, omit=["holds", *LATE_FIELDS])
    if form and remedy.action == "record_point" and suggested["by"]:  # or else the name must be typed
        return replace(form, to_be_sure="".join(filter(str.isalnum, fixed["point"].upper())))
    return form

"""The small forms that carry a train or a checklist on to its next step, in as few presses as will do."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from railops.desk.forms import ActionForm, Button
from railops.desk.page import LATE_FIELDS, StationPage
from railops.interlocking import arrivals, hazards, next_step, permissions
from railops.interlocking.check import check
from railops.interlocking.passage import Passage
from railops.interlocking.permission import Remedy
from railops.layout.yard import Side
from railops.messages import msg
from railops.vocabulary import RouteKind
from railops.workflow.actions import ACTIONS

# For each action, a tick and a button. The button says what is confirmed, so that one press does for the tick as well.
_TICKED_BY_THE_BUTTON = {
    "give_line_clear": ("approach_clear", msg("Approach is clear: give line clear")),
    "train_out": ("signals_on", msg("Signals ON, approach clear: train out")),
}


def next_form(page: StationPage, side: Side, passage: Passage) -> ActionForm | None:
    action = next_step.for_train(page.plain_side(side), passage)
    return gate_or_section_form(page, action, side, passage.train) if action else None


def remedy_form(page: StationPage, remedy: Remedy | None) -> ActionForm | None:
    """The form that puts a missing line of a checklist on record."""
    if remedy is None:
        return None
    fixed, suggested = remedy.fixed, dict(remedy.suggested)
    if "with" in fixed and "train" in fixed:
        side = page.yard.sides.find(fixed["with"])
        return gate_or_section_form(page, remedy.action, side, fixed["train"], suggested=suggested)
    if "gate" in fixed:
        return _own_gate_form(page, remedy)
    if remedy.action == "record_point":
        suggested["by"] = page.last_named("record_point", field="by")
    form = page.form(remedy.action, fixed, suggested=suggested, omit=["holds", *LATE_FIELDS])
    if form and remedy.action == "record_point" and suggested["by"]:
        # With the name filled in, one stray press would record the point.
        return replace(form, to_be_sure="".join(filter(str.isalnum, fixed["point"].upper())))
    return form


def gate_or_section_form(
    page: StationPage, action: str, side: Side, train: str, *, suggested: Mapping[str, Any] | None = None
) -> ActionForm | None:
    """If line clear waits only for gates, the form for the first of ours. Otherwise the action's own."""
    if action in ("ask_line_clear", "give_line_clear"):
        state, plain_side = page.state, page.plain_side(side)
        if action == "ask_line_clear":
            permission = permissions.enquiry(state, plain_side, train)
        else:
            permission = permissions.line_clear(state, state.far_side(plain_side), train)
        remedies = [line.remedy for line in check(permission, state) if line.reasons]
        # The road is not closed for a train that something else would stop.
        if all(remedy and "gate" in remedy.fixed for remedy in remedies):
            for remedy in filter(None, remedies):
                if form := _own_gate_form(page, remedy):
                    return replace(form, id_suffix=str(side))
    return section_form(page, action, side, train, suggested=suggested)


def gate_form(page: StationPage, action: str, *, gate: str, train: str) -> ActionForm | None:
    fixed = {"gate": gate, "train": train}
    if action == "advise_gate":
        return page.form(action, fixed, button=msg("Advise gate {gate}", gate=gate))
    suggested = {"gateman": page.last_named(action, field="gateman", subject=gate)}
    return page.form(action, fixed, suggested=suggested, button=msg("Gate {gate} is shut", gate=gate))


def _own_gate_form(page: StationPage, remedy: Remedy) -> ActionForm | None:
    """None if the gate reports to another station."""
    gate, train = remedy.fixed["gate"], remedy.fixed["train"]
    return gate_form(page, remedy.action, gate=gate, train=train) if page.yard.gates.get(gate) else None


def section_form(
    page: StationPage, action: str, side: Side, train: str = "", *, suggested: Mapping[str, Any] | None = None
) -> ActionForm | None:
    """For an action on one section. With no `train`, the form asks for one."""
    fixed = {"train": train, "with": str(side)} if train else {"with": str(side)}
    omit = _needless_fields(page, action, side, train)
    if action == "train_arrived":
        return _arrival_form(page, side, fixed, omit)
    tick, button = _TICKED_BY_THE_BUTTON.get(action, ("", ""))
    if tick:
        fixed[tick] = "true"
    # For a neighbour on paper, the button says whose word it records.
    if side.on_paper and action == "acknowledge_entry":
        button = msg("Acknowledge: {side} says train entering", side=side)
    elif side.on_paper and action == "train_out" and not _has_come_to_us(page, side, train):
        button = msg("{side} says train out", side=side)
        omit.append("steps")  # those are taken at the station that the train has reached
    form = page.form(action, fixed, suggested=suggested, button=button, omit=omit)
    if form and (hint := ACTIONS[action].hints(page.yard).get(tick)):
        return replace(form, hint=hint)
    return form


def _has_come_to_us(page: StationPage, side: Side, train: str) -> bool:
    passage = page.inbound(side, train)
    return bool(passage and passage.started())


def _needless_fields(page: StationPage, action: str, side: Side, train: str) -> list[str]:
    """Those that only the other end of the exchange, or another kind of working, has a use for."""
    on_a_ticket = any(passage.paper for passage in page.passages_in(side) if passage.train == train)
    needless = ["steps"] if on_a_ticket else []
    token_is_on_record = action == "acknowledge_entry" and not side.on_paper
    if not side.section.has_tokens or on_a_ticket or token_is_on_record:
        needless += ["token", "token_class"]
    if action == "give_line_clear" and not side.on_paper:
        needless += ["shunting", "train_type"]
    elif not side.section.single:
        needless += ["shunting"]
    return needless


def _arrival_form(page: StationPage, side: Side, fixed: dict[str, str], omit: list[str]) -> ActionForm | None:
    """It has a button for each line. The usual one is the line of the train's paper or signal, or the first free."""
    form = page.form("train_arrived", fixed | {"complete": "true"}, omit=[*omit, "line"], fold=["complete_by"])
    if form is None:
        return None
    train = fixed["train"]
    ways_in = [route for route in page.yard.routes if (route.kind, route.side) == (RouteKind.RECEPTION, str(side))]
    lines = [route.line for route in ways_in if not route.wrong_line] or list(page.yard.lines)
    offered = [line.code for line in lines]
    passage = page.inbound(side, train)
    if arranged := arrivals.way_in(page.state, page.plain_side(side), train):
        likely = arranged.routes[0].line.code
        offered.append(likely)
    elif passage and passage.line:
        likely = passage.line
    else:
        signalled = (line for line in lines if line.reception_signal)
        likely = next(
            (line.code for line in signalled if not hazards.obstructions_on(page.state, page.plain_line(line))), ""
        )
    buttons = [
        Button(msg("Line {line}", line=code), name="line", value=code, usual=code == likely)
        for code in dict.fromkeys(offered)
    ]
    return replace(form, lead=msg("Arrived complete on"), buttons=buttons)

"""The checklist that leads to a written authority, and the ways to open it from the desk."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_GET
from pydantic import ValidationError

from railops.authorities.catalogue import catalogue
from railops.authorities.checklist import Checklist, forms_demanded, forms_needed, on_printed_stock
from railops.authorities.movement import Movement
from railops.desk import steps
from railops.desk.foresight import foreseen
from railops.desk.forms import NEXT_KEY, ActionForm, Input, build_form, build_input, faults_in, read_form, with_key
from railops.desk.page import StationPage
from railops.desk.questions import MEANT, question_about
from railops.desk.rows import Link, checklist_link
from railops.desk.station_diagram import with_route_lit
from railops.interlocking.permission import Check
from railops.messages import join, msg, translated
from railops.vocabulary import RouteKind
from railops.workflow.actions.issuing import Issue
from railops.workflow.answer import Answer

# The picker's one list holds routes and sections. A section's value is its side, after this.
_SECTION_PREFIX = "with "


@dataclass(kw_only=True)
class ChecklistRow:
    check: Check
    why_unmet: list[str]
    remedy: ActionForm | None  # the form that would put it on record
    other_paper: str  # the query of another paper's checklist, if that must be issued first
    input: Input | None  # the box on the paper itself that would meet it


def movements_to_pick(page: StationPage) -> list[tuple[str, list[tuple[str, str]]]]:
    """The picker's groups, each with its values and labels. Movements that need a paper come first."""
    with_a_paper, on_signals = [], []
    for route in page.yard.routes:
        description = translated(route.description)
        if demanded := forms_demanded(Movement(page.state, page.yard, "", route)):
            with_a_paper.append((route.code, f"{translated(str(demanded[0]))}: {description}"))
        else:
            on_signals.append((route.code, description))
    for side in page.yard.sides:
        with_a_paper.append((f"{_SECTION_PREFIX}{side}", msg("Caution order towards {side}", side=side)))
    groups = ((msg("With a written authority"), with_a_paper), (msg("Other"), on_signals))
    return [(name, options) for name, options in groups if options]


def shunting_orders(page: StationPage) -> Iterator[Link]:
    """For each train that stands here with no paper, a link to the checklist of each shunt from its line."""
    for place in page.standing:
        if page.state.papers_of(page.station.code, place.train):
            continue
        for route in page.yard.routes:
            if route.kind == RouteKind.SHUNT and route.line.code == place.line.code:
                movement = Movement(page.state, page.yard, place.train, route)
                if needed := forms_needed(movement):
                    title = join("", (needed[0], ", ", place.train, ": ", route.description))
                    yield Link(title, checklist_link(page, needed[0], movement).address)


@require_GET
def checklist(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    body = read_form(Issue, request.GET)
    if body.get("route", "").startswith(_SECTION_PREFIX):
        body["with"] = body.pop("route").removeprefix(_SECTION_PREFIX)
    picked = body.get("route") or f"{_SECTION_PREFIX}{body.get('with')}"
    context: dict[str, Any] = {"movements": movements_to_pick(page), "chosen": body, "picked": picked}
    if "gear" in body or body.get("form") in [form.form for form in catalogue() if form.about == "gear"]:
        context["gear"] = build_input(Issue, "gear", page.yard, value=body.get("gear"))
    enough_is_chosen = "gear" in body or ("train" in body and ("route" in body or "with" in body))
    if question := question_about(page, Issue, request.GET):
        context["question"] = question
    elif enough_is_chosen:
        try:
            issue = Issue.request_model().model_validate(body, context=page.yard)
        except ValidationError as error:
            context["faults"] = faults_in(Answer.invalid_fields(error), Issue)
            return page.show("checklist", context, status=400)
        context |= _checklist_context(page, issue.checklist(page), body)
    return page.show("checklist", context)


def _checklist_context(page: StationPage, found: Checklist, body: dict[str, Any]) -> dict[str, Any]:
    form, movement = found.form, found.occasion
    about = {name: body[name] for name in ("form", "train", "route", "with", "gear") if name in body}
    if movement.train:
        about["train"] = movement.train  # as the record spells it
    context: dict[str, Any] = {"found": found, "chosen": body | about, "about": about}
    if form is None or found.wrong_form:
        return context
    # The particulars are what is typed on to the paper, such as the pilot's name.
    names = list(form.fields)
    names += ["to_line", "also_routes"] if form.further_routes else []
    names += ["foil"] if on_printed_stock(form) else []
    particulars = {name: build_input(Issue, name, page.yard, value=body.get(name)) for name in names}
    rows = [_row(page, check, particulars.pop(check.asks_for, None)) for check in found.checks]
    if next_row := next((row for row in rows if row.remedy and row.check.reasons), None):
        next_row.remedy = with_key(foreseen(page, next_row.remedy), NEXT_KEY)
    fixed = about | {"form": form.form} | {name: body[name] for name in names if name in body}
    if isinstance(movement, Movement):
        context["diagram"] = with_route_lit(page, movement)
    return context | {
        "rows": rows,
        "particulars": particulars.values(),
        "issue": build_form(Issue, page.yard, fixed=fixed, button=msg("Issue {form}", form=form)),
        "missing": sum(bool(check.reasons) for check in found.checks),
    }


def _row(page: StationPage, check: Check, particular: Input | None) -> ChecklistRow:
    return ChecklistRow(
        check=check,
        why_unmet=[] if check.unrecorded else [reason.message for reason in check.reasons],
        remedy=steps.remedy_form(page, check.remedy),
        other_paper=urlencode({**check.paper_first, MEANT: "train"}) if check.paper_first and check.reasons else "",
        input=particular,
    )

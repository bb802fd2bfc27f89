"""The checklist that leads to an authority, and the page of one that has been issued."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_GET
from pydantic import ValidationError

from railops import clock
from railops.audit.trails import entries_of, refusals_before
from railops.authorities.catalogue import catalogue
from railops.authorities.checklist import Checklist, forms_demanded, forms_needed, on_printed_stock
from railops.authorities.models import Authority, Kind, Status
from railops.authorities.movement import Movement
from railops.authorities.occasion import Journey
from railops.authorities.owed import missing, owed_on_leaving
from railops.desk import steps
from railops.desk.deliberate import made_deliberate
from railops.desk.foresight import foreseen
from railops.desk.forms import ActionForm, build_form, build_input, read_form, with_key
from railops.desk.mimic import chosen_route
from railops.desk.page import StationPage
from railops.desk.questions import MEANT, question_about
from railops.desk.rows import Link, checklist_link
from railops.files.checking import explain
from railops.interlocking.state import Paper
from railops.messages import msg, translated
from railops.pages.access import readable_authority
from railops.pages.pdf import authority_response
from railops.vocabulary import End, Grant, RouteKind
from railops.workflow.actions.authorities import Issue
from railops.working.models import Defect

# Long enough for a browser to fetch one print twice; after that another look is another print.
PRINT_OPEN_FOR = timedelta(minutes=2)
NEXT_KEY = "F2"
_SECTION = "with "  # in the picker, where a route would stand


def movements(page: StationPage) -> list[tuple[str, list[tuple[str, str]]]]:
    """The station's routes for a picker, with those that need a paper first."""
    papers, signalled = [], []
    say = translated
    for route in page.yard.routes:
        if needed := forms_demanded(Movement(page.state, page.yard, "", route)):
            papers.append((route.code, f"{needed[0]}: {say(route.description)}"))
        else:
            signalled.append((route.code, say(route.description)))
    sections = [
        (f"{_SECTION}{side}", translated(msg("Caution order towards {side}", side=side))) for side in page.yard.sides
    ]
    groups = ((msg("With a written authority"), [*papers, *sections]), (msg("Other"), signalled))
    return [(name, routes) for name, routes in groups if routes]


def shunting_orders(page: StationPage) -> Iterator[Link]:
    """For each train that stands here with no paper, each shunt that starts from its line."""
    for place in page.standing:
        if not page.state.papers_of(page.station.code, place.train):
            for route in page.yard.routes:
                if (route.kind, route.line.code) == (RouteKind.SHUNT, place.line.code):
                    movement = Movement(page.state, page.yard, place.train, route)
                    for form in forms_needed(movement)[:1]:
                        _, address = checklist_link(page, form, movement)
                        yield f"{form}, {place.train}: {translated(route.description)}", address


@require_GET
def checklist(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    body = read_form(Issue, request.GET)
    if body.get("route", "").startswith(_SECTION):
        body["with"] = body.pop("route").removeprefix(_SECTION)
    picked = body.get("route") or f"{_SECTION}{body.get('with')}"
    context: dict[str, Any] = {"movements": movements(page), "chosen": body, "picked": picked}
    if "gear" in body or body.get("form") in [form.form for form in catalogue() if form.about == "gear"]:
        context["gear"] = build_input(Issue, "gear", page.yard, body.get("gear"))
    if question := question_about(page, Issue, request.GET):
        context["question"] = question
    elif "gear" in body or ("train" in body and ("route" in body or "with" in body)):
        try:
            asked = Issue.request_model().model_validate(body, context=page.yard)
        except ValidationError as error:
            context["faults"] = [
                f"{str(place[0]).capitalize()}: {message}" if place else message for place, message in explain(error)
            ]
            return page.show("checklist", context, 400)
        context |= _checklist(page, asked.checklist(page), body)
    return page.show("checklist", context)


def _checklist(page: StationPage, found: Checklist, body: dict[str, Any]) -> dict[str, Any]:
    form, movement = found.form, found.movement
    about = {name: body[name] for name in ("form", "train", "route", "with", "gear") if name in body}
    about |= {"train": movement.train} if movement.train else {}
    context: dict[str, Any] = {"found": found, "chosen": body | about, "about": about}
    if form is None or found.wrong_form:
        return context
    names = [
        *form.fields,
        *(["to_line", "also_routes"] if form.further_routes else []),
        *(["foil"] if on_printed_stock(form) else []),
    ]
    particulars = {name: build_input(Issue, name, page.yard, body.get(name)) for name in names}
    rows: list[dict[str, Any]] = [
        {
            "check": check,
            "whys": [] if check.unrecorded else [reason.message for reason in check.reasons],
            "form": steps.remedy_form(page, check.remedy),
            "first": urlencode({**check.first, MEANT: "train"}) if check.first and check.reasons else "",
            "input": particulars.pop(check.asks_for, None),
        }
        for check in found.checks
    ]
    if first := next((row for row in rows if row["form"] and row["check"].reasons), None):
        first["form"] = with_key(foreseen(page, first["form"]), NEXT_KEY)
    fixed = about | {"form": form.form}
    fixed |= {name: body[name] for name in names if name in body}
    issue = build_form(Issue, page.yard, fixed, {}, button=msg("Issue {form}", form=form))
    unmet = sum(bool(check.reasons) for check in found.checks)
    context |= {"diagram": chosen_route(page, movement)} if isinstance(movement, Movement) else {}
    return context | {"rows": rows, "particulars": particulars.values(), "issue": issue, "missing": unmet}


def _authority(page: StationPage, pk: int) -> Authority:
    found = readable_authority(page.staff, pk)
    if found.station != page.station:
        raise Http404
    return found


@require_GET
def authority(request: HttpRequest, code: str, pk: int) -> HttpResponse:
    page = StationPage(request, code)
    found = _authority(page, pk)
    fixed = {"authority": found.pk}
    context: dict[str, Any] = {
        "authority": found,
        "document": found.document,
        "entries": entries_of(found),
        "refusals": refusals_before(found),
        "print": page.form(
            "print_authority",
            fixed,
            button=msg("Reprint")
            if found.prints
            else msg("Print the sheet to copy")
            if found.document.foil
            else msg("Print both copies"),
        ),
    }
    side = page.yard.sides.get(found.side)
    going = page.outbound(side, found.train) if side else None
    if page.on_duty and side and going and not going.started():
        context["owed"] = [
            checklist_link(page, *each) for each in owed_on_leaving(page.state, page.yard, side, found.train)
        ]
    elif page.on_duty and side and found.kind == Kind.SECTION and found.status == Status.CANCELLED:
        journey = Journey(page.state, page.yard, found.train, side)
        context["owed"] = [checklist_link(page, form, journey) for form in missing(journey)]
    if found.live:
        delivered, shunt = found.status == Status.DELIVERED, found.kind == Kind.SHUNT
        guard = [] if any("Guard" in who for who in found.document.signatures) else ["guard"]
        omit = [
            name for name, asked in (("recovered", delivered), ("all_vehicles_back", delivered and shunt)) if not asked
        ]
        context |= {
            "lost": [(check, steps.remedy_form(page, check.remedy)) for check in page.recheck(found) if check.reasons],
            "deliver": None if delivered else page.form("deliver", fixed, {"to": found.document.holder}, omit=guard),
            "ending": _ending(page, found),
            "cancel": None if found.kind == Kind.GEAR else page.form("cancel_authority", fixed, omit=omit),
        }
        step = "ending" if delivered else "deliver" if found.prints else "print"
        context |= {name: foreseen(page, context[name]) for name in ("deliver", "ending")}
        context[step] = with_key(context[step], "" if context["lost"] else NEXT_KEY)
    return page.show("authority", context)


def _ending(page: StationPage, found: Authority) -> ActionForm | None:
    if defect := Defect.objects.filter(notice=found).first():
        uncertified = defect.joint_work and not defect.track_safe
        step = "record_track_safe" if uncertified else "reconnect" if defect.tested else "record_joint_test"
        official = "" if uncertified else found.document.terms.given.get("official")
        return page.form(step, {"authority": found.pk}, {"by": official})
    paper = page.paper(found)
    if paper and paper.ends == End.HANDING_BACK:
        return _handing_back(page, paper)
    if not paper or not paper.routes or paper.grants == Grant.READY_ROUTE:
        return None  # the train has other steps to take first, at the desk
    side = page.yard.sides.find(found.side)
    if paper.ends == End.ARRIVAL:
        return steps.section_form(page, "train_arrived", side, found.train)
    owed = owed_on_leaving(page.state, page.yard, side, found.train)
    return None if owed else steps.section_form(page, "train_entered", side, found.train)


def _handing_back(page: StationPage, paper: Paper) -> ActionForm | None:
    """It frees all that the paper holds, so one press is not enough."""
    fixed = {"authority": paper.id, "all_vehicles_back": "true"}
    button = (
        msg("Every vehicle is back, and the order is returned")
        if paper.goes_by(RouteKind.SHUNT)
        else msg("Paper is back")
    )
    form = page.form("complete", fixed, button=button, omit=[] if paper.to_line else ["line_left_clear"])
    return form and made_deliberate(
        form,
        paper.train,
    )


@require_GET
def reading_copy(request: HttpRequest, code: str, pk: int) -> HttpResponse:
    return authority_response(request, _authority(StationPage(request, code), pk), None)


@require_GET
def printed(request: HttpRequest, code: str, pk: int, number: int) -> HttpResponse:
    """The print that this user has just logged."""
    page = StationPage(request, code)
    found = _authority(page, pk)
    logged = entries_of(found).filter(action="print_authority", outcome="accepted").last()
    own = logged and logged.username == page.staff.username and clock.now() - logged.at <= PRINT_OPEN_FOR
    if own and number == found.prints:
        return authority_response(request, found, number)
    return redirect("authority", page.station.code, found.pk)

"""A page for each action, and the one place where the desk asks the engine to change anything."""

import json
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_GET, require_http_methods

from railops.desk.correcting import ways_to_correct
from railops.desk.forms import build_form, faults_in, read_form
from railops.desk.page import StationPage, entry_number
from railops.desk.questions import question_about
from railops.desk.ready_reasons import ready_reason_in
from railops.desk.relief import RELIEF_ACTIONS, to_take_over
from railops.messages import msg, uncapitalised
from railops.register.history import with_strikes
from railops.workflow.action import Action
from railops.workflow.actions import ACTIONS, GROUPS
from railops.workflow.answer import Answer
from railops.workflow.engine import perform


@require_GET
def all_actions(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    groups = {
        name: [action for action in actions if action.role == page.staff.role] for name, actions in GROUPS.items()
    }
    return page.show("actions", {"groups": [(name, actions) for name, actions in groups.items() if actions]})


@require_http_methods(["GET", "POST"])
def act(request: HttpRequest, code: str, name: str) -> HttpResponse:
    page = StationPage(request, code)
    if (action := ACTIONS.get(name)) is None:
        raise Http404
    if action.role != page.staff.role:
        raise PermissionDenied(msg("This is for the {role} to do.", role=uncapitalised(action.role.label)))
    if request.method == "POST":
        return _send(page, action)
    if name == "issue":
        return redirect("checklist", page.station.code)
    given = read_form(action, request.GET) | page.just_refused(name, {})
    return page.show("action", _action_page(page, action, given))


def _send(page: StationPage, action: type[Action]) -> HttpResponse:
    posted = page.request.POST
    body = read_form(action, posted) | ready_reason_in(posted)
    if page.offers(action.name) and (question := question_about(page, action, posted)):
        return page.show("action", _action_page(page, action, body) | {"question": question}, status=409)
    # Any answer from the engine lengthens the register. So the same form, sent twice from a page
    # that was drawn at one length, is a double click or a retry, and must be carried out only once.
    length_when_drawn = posted.get("_key")
    key = json.dumps(["desk", length_when_drawn, action.name, body]) if length_when_drawn else ""
    answer = perform(page.staff, page.station.code, action.name, body, key=key)
    if answer.outcome in ("invalid", "forbidden"):
        faults = {"faults": faults_in(answer, action), "faulty_fields": [reason.subject for reason in answer.reasons]}
        return page.show("action", _action_page(page, action, body) | faults, status=answer.http_status)
    return redirect(_address_afterwards(page, action.name, answer))


def _action_page(page: StationPage, action: type[Action], given: dict[str, Any]) -> dict[str, Any]:
    """The context of an action's own page, with whatever the station master should see before sending it."""
    context: dict[str, Any] = {"action": action, "form": build_form(action, page.yard, suggested=given)}
    if seq := entry_number(given.get("entry")):
        context["entries"] = entries = with_strikes(page.station.entries.filter(seq=seq))
        if action.name == "correct_entry" and entries:
            context |= ways_to_correct(page, entries[0])
    if action.name in RELIEF_ACTIONS:
        context["relief"] = to_take_over(page)
    return context


def _address_afterwards(page: StationPage, name: str, answer: Answer) -> str:
    """Always one of this station's pages. Its `said` names the new entry, which the page shows as the answer."""
    code, desk = page.station.code, reverse("desk", args=[page.station.code])
    if answer.done and name == "print_authority":
        return reverse("printed", args=[code, answer.gives["authority"], answer.gives["print"]])
    wanted = page.request.POST.get("_next", "")
    if answer.done and name == "issue":
        wanted = reverse("authority", args=[code, answer.gives["authority"]])
    elif answer.done and name == "worked_on_paper":
        wanted = reverse("catch_up", args=[code])
    elif not (answer.done or wanted or name == "issue"):
        wanted = page.request.path  # its own page, which fills the form in again from the refusal
    address = urlsplit(wanted if wanted.startswith(desk) else desk)
    query = QueryDict(address.query, mutable=True)
    query["said"] = answer.gives["entry"]
    return f"{address.path}?{query.urlencode()}"

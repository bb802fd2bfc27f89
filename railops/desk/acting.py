"""A page for each action, and the one place where the desk calls the engine."""

import json
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.text import capfirst
from django.views.decorators.http import require_GET, require_http_methods

from railops.desk.correcting import ways_to_correct
from railops.desk.forms import build_form, read_form
from railops.desk.page import StationPage
from railops.desk.questions import question_about
from railops.desk.relief import RELIEF_ACTIONS, to_take_over
from railops.messages import msg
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
        raise PermissionDenied(msg("This is for the {role} to do.", role=action.role.label.lower()))
    if request.method == "GET":
        if name == "issue":
            return redirect("checklist", page.station.code)
        return page.show("action", _filled_in(page, action, read_form(action, request.GET) | page.refused(name, {})))

    body = read_form(action, request.POST)
    if page.may(name) and (question := question_about(page, action, request.POST)):
        return page.show("action", _filled_in(page, action, body) | {"question": question}, 409)
    key = json.dumps(["desk", seen, name, body]) if (seen := request.POST.get("_key")) else ""
    answer = perform(page.staff, page.station.code, name, body, key=key)
    if answer.outcome in ("invalid", "forbidden"):
        context = _filled_in(page, action, body)
        labels = {field.name: field.label for field in context["form"].inputs}
        faults = [r.message.replace(r.subject, labels.get(r.subject, r.subject), 1) for r in answer.reasons]
        faults = [capfirst(fault.removeprefix(msg("The body: "))) for fault in faults]
        return page.show("action", context | {"faults": faults}, answer.http_status)
    return redirect(_afterwards(page, name, answer))


def _filled_in(page: StationPage, action: type[Action], given: dict[str, Any]) -> dict[str, Any]:
    """An action's own page, with whatever the station master should see before sending it."""
    context: dict[str, Any] = {"action": action, "form": build_form(action, page.yard, {}, given)}
    if (seq := str(given.get("entry"))).isdecimal():
        context["entries"] = entries = with_strikes(page.station.entries.filter(seq=int(seq[:17])))
        if action.name == "correct_entry" and entries:
            context |= ways_to_correct(page, entries[0])
    return context | ({"relief": to_take_over(page)} if action.name in RELIEF_ACTIONS else {})


def _afterwards(page: StationPage, name: str, answer: Answer) -> str:
    code, home = page.station.code, reverse("desk", args=[page.station.code])
    if answer.done and name == "print_authority":
        return reverse("printed", args=[code, answer.gives["authority"], answer.gives["print"]])
    wanted = page.request.POST.get("_next", "")
    if answer.done and name == "issue":
        wanted = reverse("authority", args=[code, answer.gives["authority"]])
    elif answer.done and name == "worked_on_paper":
        wanted = reverse("catch_up", args=[code])
    elif not (answer.done or wanted or name == "issue"):
        wanted = page.request.path  # its own page, which fills the form in again from the refusal
    place = urlsplit(wanted if wanted.startswith(home) else home)
    query = QueryDict(place.query, mutable=True)
    query["said"] = answer.gives["entry"]
    return f"{place.path}?{query.urlencode()}"

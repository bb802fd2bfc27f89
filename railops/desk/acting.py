"""A page for each action, and the one place where the desk calls the engine."""

import json
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_GET, require_http_methods

from railops.desk.forms import build_form, read_form
from railops.desk.page import StationPage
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
        raise PermissionDenied(f"This is for the {action.role.label.lower()} to do.")
    if request.method == "GET":
        if name == "issue":
            return redirect("checklist", page.station.code)
        given = read_form(action, request.GET)
        context: dict[str, Any] = {"action": action, "form": build_form(action, page.yard, {}, given)}
        if str(given.get("entry")).isdecimal():
            context["entries"] = page.station.entries.filter(seq=int(given["entry"][:17]))
        return page.show("action", context)

    body = read_form(action, request.POST)
    key = json.dumps(["desk", seen, name, body]) if (seen := request.POST.get("_key")) else ""
    answer = perform(page.staff, page.station.code, name, body, key=key)
    if answer.outcome in ("invalid", "forbidden"):
        form = build_form(action, page.yard, {}, body)
        labels = {field.name: field.label for field in form.inputs}
        faults = [r.message.replace(r.subject, labels.get(r.subject, r.subject), 1) for r in answer.reasons]
        return page.show("action", {"action": action, "form": form, "faults": faults}, answer.http_status)
    return redirect(_afterwards(page, name, answer))


def _afterwards(page: StationPage, name: str, answer: Answer) -> str:
    code, home = page.station.code, reverse("desk", args=[page.station.code])
    if answer.done and name == "print_authority":
        return reverse("printed", args=[code, answer.gives["authority"], answer.gives["print"]])
    wanted = page.request.POST.get("_next", "")
    if answer.done and name == "issue":
        wanted = reverse("authority", args=[code, answer.gives["authority"]])
    place = urlsplit(wanted if wanted.startswith(home) else home)
    query = QueryDict(place.query, mutable=True)
    query["said"] = answer.gives["entry"]
    return f"{place.path}?{query.urlencode()}"

"""Small pages that belong to no one part: the start page, the health check, preferences and errors."""

import sys
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from railops.database import why_unavailable
from railops.layout.models import Railway
from railops.pages.access import readable_station, signed_in
from railops.pages.strip import mark_spoken
from railops.reasons import Code
from railops.staff.models import Role
from railops.translations import languages
from railops.workflow.answer import Answer


def home(request: HttpRequest) -> HttpResponse:
    """Leads each user to their own first page. With `?strip` it gives only the strip of alarms, for strip.js."""
    staff = signed_in(request)
    if staff.role == Role.ADMINISTRATOR:
        return redirect("administration")
    if "strip" in request.GET:
        return render(request, "parts/strip.html")
    stations = staff.stations()
    if staff.role == Role.STATION_MASTER and len(stations) == 1:
        return redirect("desk", stations[0].code)
    return redirect("overview")


@login_not_required
def health(request: HttpRequest) -> HttpResponse:
    try:
        Railway.objects.exists()
    except DatabaseError:
        return HttpResponse("The database does not answer\n", content_type="text/plain", status=503)  # English only
    return HttpResponse("ok\n", content_type="text/plain")


@login_not_required
@require_POST
def preferences(request: HttpRequest) -> HttpResponse:
    """Theme and language belong to the browser, so that the night shift's choice outlasts a relief."""
    response = _back_to(request.POST.get("next", ""))
    for name, choices in (("theme", ("day", "night")), (settings.LANGUAGE_COOKIE_NAME, languages())):
        if (chosen := request.POST.get(name, "")) in choices:
            response.set_cookie(
                name, chosen, max_age=timedelta(days=400), samesite=settings.SESSION_COOKIE_SAMESITE, httponly=True
            )
    return response


@require_POST
def spoken(request: HttpRequest, code: str) -> HttpResponse:
    """The user has said a PN, so their pages stop showing it. Nothing is written in the register."""
    mark_spoken(request, readable_station(signed_in(request), code), request.POST.get("entry", "")[:18])
    return _back_to(request.POST.get("_next", ""))


def _back_to(address: str) -> HttpResponse:
    return redirect(address if address.startswith("/") and url_has_allowed_host_and_scheme(address, None) else "home")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith("/api/"):
        advice = "There is no such endpoint; each ends with a slash"  # English only
        return JsonResponse(Answer.invalid(Code.NOT_FOUND, advice).as_json(), status=404)
    return render(request, "404.html", status=404)


def failed(request: HttpRequest) -> HttpResponse:
    """Any error that nothing else has answered. It asks nothing of the database, which may be the cause."""
    code, cause = why_unavailable(sys.exception()) or ("error", "")
    status = 503 if cause else 500
    if request.path.startswith("/api/"):
        cause = cause or "RailOps could not finish this"  # English only
        advice = (
            "An action is recorded whole or not at all: send it again with the same Idempotency-Key"  # English only
        )
        return JsonResponse(Answer.unavailable(code, f"{cause}. {advice}.").as_json(), status=status)
    return HttpResponse(render_to_string("500.html", {"cause": cause}), status=status)

"""The one page that needs no login: whether the paper in your hand is still live."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from railops import clock
from railops.authorities import life
from railops.authorities.models import Authority, read_code
from railops.layout.yard import yard_of
from railops.workflow.reading import Reading


@login_not_required
@require_safe
def check(request: HttpRequest, code: str = "") -> HttpResponse:
    typed = code or request.GET.get("code", "")
    authority = Authority.objects.filter(code=read_code(typed[:40])).first() if typed else None
    unsafe = authority and authority.live and Reading(yard_of(authority.station)).prerequisites_lost_by(authority)
    context = {"typed": typed, "authority": authority, "unsafe": bool(unsafe), "now": clock.now()}
    context["live"] = authority and (authority.live or life.in_use(authority))
    response = render(request, "check.html", context, status=404 if typed and not authority else 200)
    response["X-Robots-Tag"] = "noindex"
    return response

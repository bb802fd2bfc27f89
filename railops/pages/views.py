from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render

from railops.layout.models import Railway, Station
from railops.pages.access import signed_in
from railops.staff.models import Role, Staff
from railops.workflow.answer import Answer


def home(request: HttpRequest) -> HttpResponse:
    staff = signed_in(request)
    if staff.role == Role.ADMINISTRATOR:
        everyone = Staff.objects.prefetch_related("postings").order_by("username")
        stations = Station.objects.filter(retired=False).select_related("duty__staff")
        return render(request, "administration.html", {"stations": stations, "everyone": everyone})
    stations = staff.stations()
    if staff.role == Role.STATION_MASTER and len(stations) == 1:
        return redirect("desk", stations[0].code)
    return redirect("overview")


@login_not_required
def health(request: HttpRequest) -> HttpResponse:
    try:
        Railway.objects.exists()
    except DatabaseError:
        return HttpResponse("The database does not answer\n", content_type="text/plain", status=503)
    return HttpResponse("ok\n", content_type="text/plain")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(
            Answer.no("invalid", "not_found", "There is no such endpoint; each ends with a slash").as_json(), status=404
        )
    return render(request, "404.html", status=404)

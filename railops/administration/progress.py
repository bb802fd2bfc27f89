"""How far the railway is set up, and the opening stock of private numbers."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_POST

from railops.administration.access import for_administrators
from railops.layout.models import Station
from railops.messages import translated
from railops.pages.access import signed_in
from railops.register.models import PRINTED_STATES
from railops.register.private_numbers import SHEETS_IN_HAND
from railops.staff.models import Role
from railops.timetable.models import Train
from railops.workflow.actions.sheets import OpeningSheet
from railops.workflow.engine import perform


def _lacking_sheets() -> dict[str, int]:
    """How many of its opening sheets each station has never had."""
    to_draw_from = Count("sheets", ~Q(sheets__state__in=PRINTED_STATES))
    working = Station.objects.filter(retired=False, on_paper=False).annotate(had=to_draw_from)
    return {code: SHEETS_IN_HAND - had for code, had in working.values_list("code", "had") if had < SHEETS_IN_HAND}


@require_GET
@for_administrators
def progress(request: HttpRequest) -> HttpResponse:
    def posted(role: Role) -> Count:
        return Count("staff", Q(staff__role=role, staff__is_active=True), distinct=True)

    working = Station.objects.filter(retired=False, on_paper=False).select_related("duty__staff").order_by("order")
    stations = list(working.annotate(masters=posted(Role.STATION_MASTER), inspectors=posted(Role.INSPECTOR)))
    context = {
        "stations": stations,
        "all_staffed": all(station.masters and station.inspectors for station in stations),
        "lacking": _lacking_sheets(),
        "all_on_duty": all(hasattr(station, "duty") for station in stations),
        "trains": Train.objects.count(),
    }
    return render(request, "administration/progress.html", context)


@require_POST
@for_administrators
def opening_sheets(request: HttpRequest) -> HttpResponse:
    for code, count in _lacking_sheets().items():
        for _ in range(count):
            for reason in perform(signed_in(request), code, OpeningSheet, {}).reasons:
                messages.error(request, translated(reason.message))
    return redirect("administration")

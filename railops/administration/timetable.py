"""Uploading a timetable. It is read in the background, since a whole one in Excel takes a while."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from railops.administration.access import for_administrators, uploaded
from railops.audit.datasets import BadQuery
from railops.files.text import BadFile
from railops.jobs import queue
from railops.jobs.models import State
from railops.pages.access import signed_in
from railops.timetable.models import Train


@require_http_methods(["GET", "POST"])
@for_administrators
def timetable(request: HttpRequest) -> HttpResponse:
    staff, faults = signed_in(request), []
    if request.method == "POST":
        try:
            file = uploaded(request, settings.UPLOAD_LIMIT)
            queue.order_timetable(staff, str(file.name), file.chunks(), replace="replace" in request.POST)
            return redirect("import_timetable")
        except (BadFile, BadQuery) as error:
            faults = error.faults
    jobs = list(staff.jobs.filter(kind="timetable").order_by("-pk")[:5])
    busy = any(job.state in (State.WAITING, State.RUNNING) for job in jobs)
    context = {"jobs": jobs, "busy": busy, "trains": Train.objects.count(), "faults": faults}
    return render(request, "administration/timetable.html", context, status=400 if faults else 200)

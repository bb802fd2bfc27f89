"""The division at a glance, and one finding with its evidence."""

from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from railops import clock
from railops.audit.datasets import DATASETS
from railops.audit.incidents import incident_of, with_copies
from railops.audit.overview import overview, week
from railops.findings.models import MOST_DANGEROUS_FIRST, Finding, Stage
from railops.jobs import queue
from railops.jobs.models import Job, State
from railops.messages import msg
from railops.pages.access import readable_station, signed_in
from railops.register.history import with_strikes
from railops.register.models import Entry, Outcome
from railops.workflow.actions.inspection import CloseFinding, NoteFinding, ReplyToFinding
from railops.workflow.engine import perform

LOOK_FIRST = 10  # how many open findings the overview lists
_STEPS = {step.name: step for step in (NoteFinding, ReplyToFinding, CloseFinding)}


@require_GET
def division(request: HttpRequest) -> HttpResponse:
    staff = signed_in(request)
    still_open = DATASETS["findings"].readable_by(staff).exclude(stage=Stage.CLOSED)
    codes = [station.code for station in staff.stations()]
    unfinished = Job.objects.filter(owner=None, state__in=(State.WAITING, State.RUNNING), arguments__station__in=codes)
    context = {
        "summaries": overview(staff),
        "week": week(),
        "worst": still_open.order_by(*MOST_DANGEROUS_FIRST)[:LOOK_FIRST],
        "checking": unfinished.filter(key__startswith="asked:", error="").exists(),
        "failing": unfinished.exclude(error="")[:5],
    }
    return render(request, "inspection/overview.html", context)


@require_POST
def check_today(request: HttpRequest) -> HttpResponse:
    """The checks run each night; this runs them on today so far, where anything has been written since."""
    today = clock.today()
    for station in signed_in(request).stations().filter(register__length__gt=0).select_related("register"):
        key, arguments = f"asked:{station}:{station.register.length}", {"station": station.code, "day": str(today)}
        queue.add("check", key, msg("Checking {station} for {day}", station=station, day=today), arguments)
    return redirect("overview")


@require_http_methods(["GET", "POST"])
def finding(request: HttpRequest, pk: int) -> HttpResponse:
    staff, shown = signed_in(request), get_object_or_404(Finding, pk=pk)
    readable_station(staff, shown.station.code)
    faults: list[str] = []
    if request.method == "POST":
        if (step := request.POST.get("step", "")) not in _STEPS:
            raise PermissionDenied(msg("That is not a step of a finding."))
        body = {"finding": shown.pk, "remarks": request.POST.get("remarks", "")}
        answer = perform(staff, shown.station.code, step, body, key=f"{step} {request.POST.get('_key')} {body}")
        if answer.done:
            return redirect("finding", shown.pk)
        faults = [reason.message for reason in answer.reasons]

    places = Q(pk=0)
    for code, seq in shown.entries:
        places |= Q(station__code=code, seq=seq)
    evidence = with_strikes(Entry.objects.filter(places, station__in=staff.stations())).order_by("at", "pk")
    readable = set(staff.stations())
    context = {
        "finding": shown,
        "incidents": [
            incident_of(with_copies(entry), readable) for entry in evidence if entry.outcome == Outcome.FLAGGED
        ],
        "evidence": evidence,
        "unseen": len(shown.entries) - len(evidence),
        "replies": shown.station.entries.filter(seq__in=shown.talk).order_by("seq"),
        "steps": [step for step in _STEPS.values() if step.role == staff.role and shown.stage in step.comes_from],
        "moment": f"{clock.book_time(shown.at):%Y-%m-%dT%H:%M}",
        "faults": faults,
    }
    return render(request, "inspection/finding.html", context, status=400 if faults else 200)

"""What an inspector takes away to prove later that nothing was rewritten."""

from django.db.models import Max
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_GET, require_http_methods

from railops import clock
from railops.audit import signing
from railops.audit.datasets import BadQuery
from railops.audit.filters import DayField
from railops.audit.seals import for_keeping
from railops.audit.signing import Broken
from railops.files.text import BadFile
from railops.jobs import queue
from railops.messages import in_sense
from railops.pages.access import readable_station, signed_in
from railops.pages.small_forms import read_fields


@require_http_methods(["GET", "POST"])
def proof(request: HttpRequest) -> HttpResponse:
    staff = signed_in(request)
    faults: list[str] = []
    if request.method == "POST":
        station = readable_station(staff, request.POST.get("station", ""))
        asked, faults = read_fields(
            request.POST,
            first=DayField(label=in_sense("a time", "From")),
            last=DayField(label=in_sense("a time", "To")),
        )
        try:
            if not faults:
                queue.order_bundle(staff, station, asked["first"], asked["last"])
                return redirect("files")
        except BadQuery as error:
            faults = error.faults
    stations = staff.stations().select_related("register").order_by("order")
    context = {
        "stations": stations.annotate(sealed=Max("seals__seq"), last_signed=Max("seals__signed_at")),
        "today": clock.today(),
        "faults": faults,
    }
    return render(request, "inspection/proof.html", context, status=400 if faults else 200)


@require_GET
def seals(request: HttpRequest) -> StreamingHttpResponse:
    lines = (f"{line}\n" for line in for_keeping(signed_in(request).stations()))
    headers = {
        "Content-Disposition": content_disposition_header(as_attachment=True, filename=f"seals-{clock.today()}.jsonl")
    }
    return StreamingHttpResponse(lines, "application/jsonl", headers=headers)


@require_GET
def public_key(request: HttpRequest) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(as_attachment=True, filename="railops-public-key.pem")}
    try:
        return HttpResponse(signing.public_pem(), "application/x-pem-file", headers=headers)
    except (BadFile, Broken):
        return redirect("proof")  # which says what is wrong

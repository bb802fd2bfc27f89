"""The query pages, and the files made from them."""

from collections.abc import Iterator
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_GET, require_POST
from rest_framework.request import Request

from railops.audit.datasets import DATASETS, BadQuery, Dataset
from railops.audit.search.by_danger import ByDanger
from railops.authorities.catalogue import catalogue
from railops.authorities.models import Authority
from railops.authorities.names import form_name
from railops.findings.models import Finding
from railops.jobs import queue
from railops.jobs.models import State
from railops.pages.access import signed_in
from railops.pages.formatting import register_address
from railops.pages.records import NewestFirst, dataset_named, download, finished_file
from railops.staff.models import Staff

# The form shows these filters only when a link has set them.
_BY_LINK_ONLY = ("date", "date_from", "date_to")


def _asked(request: HttpRequest) -> dict[str, str]:
    return {name: value for name, value in request.GET.dict().items() if value and name != "cursor"}


@require_GET
def query(request: HttpRequest, name: str) -> HttpResponse:
    return _page(request, dataset_named(name), [])


def _page(request: HttpRequest, dataset: Dataset, faults: list[str]) -> HttpResponse:
    staff, asked, pages = signed_in(request), _asked(request), NewestFirst()
    rows: list[Any] = []
    try:
        if not faults:
            found = dataset.find(staff, asked)
            ordered = ByDanger.of(found) if dataset.name == "findings" else found
            rows = pages.paginate_queryset(ordered, Request(request)) or []
    except BadQuery as error:
        faults = error.faults
    context = {
        "dataset": dataset,
        "tabs": [(other, urlencode(_filters_kept_for(asked, other))) for other in DATASETS.values()],
        "boxes": list(_filter_boxes(staff, dataset, asked)),
        "rows": [(row, _address(row), dataset.cells(row)) for row in rows],
        "newer": pages.get_previous_link() if rows else None,
        "older": pages.get_next_link() if rows else None,
        "faults": faults,
    }
    return render(request, "inspection/records.html", context, status=400 if faults else 200)


def _filters_kept_for(asked: dict[str, str], other: Dataset) -> dict[str, str]:
    return {name: value for name, value in asked.items() if name in other.filters.base_filters}


def _filter_boxes(staff: Staff, dataset: Dataset, asked: dict[str, str]) -> Iterator[dict[str, Any]]:
    people = Staff.objects.filter(postings__in=staff.stations()).distinct().order_by("username")
    choices = {
        "station": [(station.code, f"{station} {station.name}") for station in staff.stations()],
        "form": [(form.form, form_name(form.form)) for form in catalogue()],
        "staff": [(person.username, person.name) for person in people],
    }
    for name, box in dataset.filters.base_filters.items():
        if name in asked or name not in _BY_LINK_ONLY:
            offered, value = list(choices.get(name) or box.extra.get("choices", ())), asked.get(name, "")
            if offered and value and value not in dict(offered):
                offered.append((value, value))
            yield {
                "name": name,
                "label": box.label,
                "value": value,
                "choices": offered,
                "type": _input_type(name, value),
            }


def _input_type(name: str, value: str) -> str:
    """A browser's date picker would drop a moment that is not in its own format, so that gets a plain box."""
    if name in ("since", "until") and (not value or "T" in value):
        return "datetime-local"
    return "search" if name == "text" else ""


def _address(row: Any) -> str:
    if isinstance(row, Finding):
        return reverse("finding", args=[row.pk])
    if isinstance(row, Authority):
        return reverse("authority", args=[row.station.code, row.pk])
    return register_address(row)


@require_POST
def export(request: HttpRequest, name: str, kind: str) -> HttpResponseBase:
    staff, dataset = signed_in(request), dataset_named(name, kind)
    try:
        if ready := download(staff, dataset, _asked(request), kind):
            return ready
        queue.order_export(staff, dataset, _asked(request), kind)
    except BadQuery as error:
        return _page(request, dataset, error.faults)
    return redirect("files")


@require_GET
def files(request: HttpRequest) -> HttpResponse:
    jobs = list(signed_in(request).jobs.order_by("-pk"))
    busy = any(job.state in (State.WAITING, State.RUNNING) for job in jobs)
    return render(request, "inspection/files.html", {"jobs": jobs, "busy": busy})


@require_GET
def file(request: HttpRequest, pk: int) -> HttpResponseBase:
    return finished_file(signed_in(request), pk)

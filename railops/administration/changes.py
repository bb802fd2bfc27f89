"""The log of changes to staff: all of it for an administrator, and for an inspector what concerns their stations."""

from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from railops.messages import msg
from railops.pages.access import signed_in
from railops.staff.changes import BETWEEN_CODES, author_in_words
from railops.staff.models import ChangeKind, Role, Staff, StaffChange

ROWS = 100


@require_GET
def staff_changes(request: HttpRequest) -> HttpResponse:
    reader = signed_in(request)
    if reader.role == Role.STATION_MASTER:
        raise PermissionDenied(msg("This is for an inspector or an administrator to read."))
    rows = StaffChange.objects.select_related("staff").order_by("-pk")
    if reader.role == Role.INSPECTOR:
        rows = rows.filter(staff__in=_ever_at_the_stations_of(reader))
    if username := request.GET.get("user", "").strip().lower().replace("\0", ""):
        rows = rows.filter(staff__username=username)
    page = Paginator(rows, ROWS).get_page(request.GET.get("page"))
    context = {"rows": page, "username": username, "author_in_words": author_in_words}
    return render(request, "administration/changes.html", context)


def _ever_at_the_stations_of(inspector: Staff) -> QuerySet[Staff]:
    """Everyone who is or ever was posted at the inspector's stations, and every administrator.

    Past postings count, so that taking one away does not hide what was done under it.
    """
    stations = list(inspector.stations())
    earlier_postings = StaffChange.objects.filter(what=ChangeKind.POSTINGS).exclude(was="").values_list("staff", "was")
    codes = {station.code for station in stations}
    once_posted = {pk for pk, was in earlier_postings if codes.intersection(was.split(BETWEEN_CODES))}
    return Staff.objects.filter(Q(postings__in=stations) | Q(pk__in=once_posted) | Q(role=Role.ADMINISTRATOR))

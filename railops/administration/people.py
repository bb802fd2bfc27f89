"""Staff and their postings, one at a time or from a list."""

from pathlib import Path
from typing import Any, cast

from django import forms
from django.contrib import messages
from django.contrib.auth.tokens import default_token_generator
from django.core.files.uploadedfile import TemporaryUploadedFile
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode
from django.views.decorators.http import require_http_methods

from railops.administration.access import for_administrators, uploaded
from railops.audit.filters import DayField
from railops.files.text import MEGABYTE, BadFile
from railops.layout.models import Station
from railops.messages import capitalised, msg, translated
from railops.pages.access import public_address, signed_in
from railops.pages.small_forms import read_fields
from railops.staff.changes import revoke_tokens
from railops.staff.lists import import_staff
from railops.staff.models import Certificate, Role, Staff
from railops.staff.roster import save_staff

LIST_LIMIT = 5 * MEGABYTE


def _password_link(request: HttpRequest, staff: Staff) -> str:
    """A link at which the person chooses a password. It works once, within three days."""
    parts = [urlsafe_base64_encode(str(staff.pk).encode()), default_token_generator.make_token(staff)]
    return public_address(request, reverse("choose_password", args=parts))


@require_http_methods(["GET", "POST"])
@for_administrators
def everyone(request: HttpRequest) -> HttpResponse:
    faults: list[str] = []
    if request.method == "POST":
        try:
            file = cast(TemporaryUploadedFile, uploaded(request, LIST_LIMIT))
            report = import_staff(Path(file.temporary_file_path()), str(file.name), by=signed_in(request).username)
            messages.success(request, translated(report))
            return redirect("staff")
        except BadFile as error:
            faults = error.faults
    listed = Staff.objects.prefetch_related("postings").order_by("username")
    rows = [(staff, "" if staff.has_usable_password() else _password_link(request, staff)) for staff in listed]
    return render(request, "administration/staff.html", {"rows": rows, "faults": faults}, status=400 if faults else 200)


def _save(request: HttpRequest, staff: Staff | None) -> list[str]:
    """Change `staff` as the form says, or add a person if it is None. Returns the faults."""
    typed, by = request.POST, signed_in(request).username
    dates: dict[str, forms.Field] = {
        each.column: DayField(required=False, label=capitalised(each.label)) for each in Certificate
    }
    days, faults = read_fields(typed, **dates)
    if faults:
        return faults
    try:
        saved = save_staff(
            staff.username if staff else typed.get("username", ""),
            by=by,
            new=staff is None,
            name=typed.get("name", ""),
            role=typed.get("role"),
            stations=typed.getlist("stations"),
            password=typed.get("password") or None,
            active="disabled" not in typed,
            in_charge="in_charge" in typed,
            **days,
        )
    except ValueError as error:
        return [str(error)]
    if "revoke" in typed:
        revoke_tokens(by, saved)
    messages.success(request, translated(msg("{username} is saved.", username=saved.username)))
    return []


@require_http_methods(["GET", "POST"])
@for_administrators
def member(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    staff = None if pk is None else get_object_or_404(Staff, pk=pk)
    shown: dict[str, Any] = {}
    faults: list[str] = []
    if request.method == "POST":
        if not (faults := _save(request, staff)):
            return redirect("staff")
        shown = {**request.POST.dict(), "stations": request.POST.getlist("stations")}
    elif staff:
        shown = {name: getattr(staff, name) for name in ("username", "name", "role", "in_charge")}
        shown |= {each.column: str(staff.valid_until(each) or "") for each in Certificate}
        shown |= {"disabled": not staff.is_active, "stations": [station.code for station in staff.postings.all()]}
    context = {
        "member": staff,
        "shown": shown,
        "faults": faults,
        "roles": Role.choices,
        "stations": Station.objects.filter(on_paper=False),
        "dates": [(each.column, capitalised(each.label), shown.get(each.column, "")) for each in Certificate],
        "link": _password_link(request, staff) if staff else "",
    }
    return render(request, "administration/member.html", context, status=400 if faults else 200)

"""A station's Outage page, and the two things that are printed from it."""

from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from railops import clock
from railops.desk.page import StationPage
from railops.layout.models import Railway
from railops.layout.yard import yard_of
from railops.messages import msg
from railops.outage.instructions import INSTRUCTIONS
from railops.outage.kit import kit_for
from railops.pages.access import readable_station, signed_in
from railops.pages.pdf import pdf_response
from railops.printing.kit import kit_pdf
from railops.printing.reserve_sheet import reserve_sheet_pdf
from railops.register import reserve_sheets
from railops.register.models import Sheet
from railops.staff.models import Role, Staff

# The books set no limit. Ours keeps every printing of the numbers close to the entry that issued the sheet.
PRINT_WITHIN = timedelta(minutes=30)
FEW_LEFT = 12  # with no more numbers than this, the page says to ask for a new sheet


def _may_print(staff: Staff, sheet: Sheet) -> bool:
    return staff.role == Role.INSPECTOR and not sheet.spent and clock.now() - sheet.supplied_at < PRINT_WITHIN


@require_GET
def outage(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    context = page.context | {"instructions": INSTRUCTIONS, "issue": page.form("issue_reserve_sheet")}
    if sheet := reserve_sheets.held(page.station):
        # Plain values, so that no template can reach the numbers.
        shown = {name: getattr(sheet, name) for name in ("serial", "size", "left", "supplied_at", "supplied_by")}
        context["sheet"] = shown | {"running_out": bool(sheet.spent) and sheet.left <= FEW_LEFT}
        context["print_until"] = sheet.supplied_at + PRINT_WITHIN if _may_print(page.staff, sheet) else None
    return render(request, "outage/outage.html", context)


@require_GET
def kit(request: HttpRequest, code: str) -> HttpResponse:
    station = readable_station(signed_in(request), code)
    return pdf_response(kit_pdf(kit_for(yard_of(station)), Railway.objects.get(), clock.now()), f"{station}-outage-kit")


@require_GET
def reserve_sheet(request: HttpRequest, code: str, serial: int) -> HttpResponse:
    staff = signed_in(request)
    station = readable_station(staff, code)
    sheet = reserve_sheets.held(station)
    if not (sheet and sheet.serial == serial and _may_print(staff, sheet)):
        raise PermissionDenied(msg("Only the inspector can print a reserve sheet, and only just after issuing it."))
    return pdf_response(reserve_sheet_pdf(sheet, Railway.objects.get()), f"{station}-reserve-sheet-{serial}")

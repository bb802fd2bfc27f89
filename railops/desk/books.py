"""The books, read from the register: Train Signal Register, private numbers, and the timetable."""

from datetime import date, timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_GET

from railops import clock
from railops.audit.queries import DayField
from railops.desk.page import StationPage
from railops.register import private_numbers as sheets
from railops.timetable.calls import calls_at

# A change of duty is written across every register of the station.
_RELIEF = ("hand_over", "take_charge", "take_charge_alone")


def _day(request: HttpRequest) -> tuple[date, dict[str, Any]]:
    faults: list[str] = []
    try:
        day = DayField(required=False).clean(request.GET.get("date")) or clock.today()
    except ValidationError as error:
        day, faults = clock.today(), error.messages
    one = timedelta(days=1)
    return day, {
        "day": day,
        "before": day - one,
        "after": day + one,
        "today": clock.today(),
        "faults": faults,
    }


@require_GET
def register(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    day, context = _day(request)
    after, until = clock.day_bounds(day)
    entries = page.station.entries.filter(at__gt=after, at__lte=until).order_by("seq")
    chosen = next((side for side in page.yard.sides if str(side) == request.GET.get("with", "").upper()), None)
    if chosen:
        entries = entries.filter(Q(neighbour=str(chosen)) | Q(action__in=_RELIEF))
    return page.show("register", context | {"entries": entries.defer("canonical"), "chosen": chosen})


@require_GET
def private_numbers(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    day, context = _day(request)
    after, until = clock.day_bounds(day)
    used = page.station.private_numbers.filter(at__gt=after, at__lte=until).order_by("pk")
    room = len(sheets.in_hand(page.station)) < sheets.SHEETS_IN_HAND
    context |= {
        # Plain values, so that no template can reach a sheet's unused numbers.
        "sheets": [
            {name: getattr(sheet, name) for name in ("serial", "size", "left", "supplied_at", "supplied_by", "state")}
            for sheet in page.station.sheets.order_by("-serial")[:10]
        ],
        "used": used.values("sheet__serial", "position", "value", "at", "train", "purpose", "cancelled", "entry_seq"),
        "supply": page.form("supply_pn_sheet") if room else None,
        "room": room,
    }
    return page.show("private_numbers", context)


@require_GET
def timetable(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    return page.show("timetable", {"calls": calls_at(page.station)})

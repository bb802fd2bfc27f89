"""The books, read from the register: Train Signal Register, private numbers, and the timetable."""

from datetime import date, timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_GET

from railops import clock
from railops.audit.books import books_of
from railops.audit.filters import DayField
from railops.desk.page import StationPage
from railops.layout.models import Railway
from railops.pages.pdf import pdf_response
from railops.printing.book import book_pdf
from railops.register import private_numbers as sheets
from railops.register.history import with_strikes
from railops.register.models import PRINTED_STATES
from railops.timetable.calls import calls_at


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
    return page.show("register", context | {"entries": with_strikes(entries.defer("canonical"))} | _tabs(page, day))


def _tabs(page: StationPage, day: date) -> dict[str, Any]:
    return {"books": {name: title for name, (title, _) in books_of(page.station, day).items()}}


@require_GET
def book(request: HttpRequest, code: str, name: str, as_pdf: bool = False) -> HttpResponse:
    page = StationPage(request, code)
    day, context = _day(request)
    if name not in (shelf := books_of(page.station, day)):
        raise Http404
    found = shelf[name][1]()
    if as_pdf and not context["faults"]:
        return pdf_response(book_pdf(found, Railway.objects.get(), clock.now()), f"{page.station}-{name}-{day}")
    return page.show("book", context | {"book": found, "name": name} | _tabs(page, day))


@require_GET
def private_numbers(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    room = len(sheets.in_hand(page.station)) < sheets.SHEETS_IN_HAND
    context = {
        # Plain values, so that no template can reach a sheet's unused numbers.
        "sheets": [
            {name: getattr(sheet, name) for name in ("serial", "size", "left", "supplied_at", "supplied_by", "state")}
            for sheet in page.station.sheets.exclude(state__in=PRINTED_STATES).order_by("-serial")[:10]
        ],
        "supply": page.form("supply_pn_sheet"),
        "room": room,
        "warning": sheets.stock_warning(page.station),
    }
    return page.show("private_numbers", context)


@require_GET
def timetable(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    return page.show("timetable", {"calls": calls_at(page.station)})

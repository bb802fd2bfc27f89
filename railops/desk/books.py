"""The books, read from the register: Train Signal Register, private numbers, and the timetable."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import partial
from typing import Any

from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_GET

from railops import clock
from railops.audit.books import books_of
from railops.audit.failure_books import failure_summary
from railops.audit.filters import DayField
from railops.desk.page import StationPage
from railops.layout.models import Railway, Station
from railops.messages import msg
from railops.pages.asking import read
from railops.pages.pdf import pdf_response
from railops.printing.book import days_pdf
from railops.register import private_numbers as sheets
from railops.register.book import Book
from railops.register.history import with_strikes
from railops.register.models import PRINTED_STATES
from railops.timetable.calls import calls_at

MOST_DAYS = 31
SUMMARY = "failure-summary"  # of the month that the day falls in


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
    return {"books": {name: title for name, (title, _) in _shelf(page.station, day).items()}}


def _shelf(station: Station, day: date) -> dict[str, tuple[str, Callable[[], Book]]]:
    return books_of(station, day) | {SUMMARY: (msg("Month's failures"), partial(failure_summary, station, day))}


@require_GET
def book(request: HttpRequest, code: str, name: str, as_pdf: bool = False) -> HttpResponse:
    page = StationPage(request, code)
    day, context = _day(request)
    if name not in (shelf := _shelf(page.station, day)):
        raise Http404
    last, faults = _last_day(request, day) if as_pdf and name != SUMMARY else (day, [])
    context["faults"] += faults
    if as_pdf and not context["faults"]:
        shelves = (_shelf(page.station, day + timedelta(days=on)) for on in range((last - day).days + 1))
        pdf = days_pdf([each[name][1]() for each in shelves if name in each], Railway.objects.get(), clock.now())
        return pdf_response(pdf, f"{page.station}-{name}-{day}" + (f"-to-{last}" if last > day else ""))
    if name == SUMMARY:
        first = day.replace(day=1)
        context |= {"before": (first - clock.A_DAY).replace(day=1), "after": (first + 31 * clock.A_DAY).replace(day=1)}
    context |= {"book": shelf[name][1](), "name": name, "most_days": MOST_DAYS}
    return page.show("book", context | _tabs(page, day), status=400 if faults else 200)


def _last_day(request: HttpRequest, first: date) -> tuple[date, list[str]]:
    asked, faults = read(request.GET, to=DayField(required=False, label=msg("Last day")))
    last = asked.get("to") or first
    if last < first:
        faults.append(msg("Last day: It is before the first."))
    elif (last - first).days >= MOST_DAYS:
        faults.append(msg("Last day: One file takes {most_days} days at most.", most_days=MOST_DAYS))
    return last, faults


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

"""The pages that are only read: the register, the books made from it, the PN sheets and the timetable."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import partial
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_GET

from railops import clock
from railops.audit.books import books_of
from railops.audit.failure_books import failure_summary
from railops.audit.filters import DayField
from railops.desk.page import StationPage
from railops.layout.models import Railway, Station
from railops.messages import msg
from railops.pages.pdf import pdf_response
from railops.pages.small_forms import read_fields
from railops.printing.book import days_pdf
from railops.register import private_numbers as sheets
from railops.register.book import Book
from railops.register.history import with_strikes
from railops.register.models import PRINTED_STATES
from railops.timetable.calls import calls_at

# For each book's name in an address: its title, and the function that reads it.
Shelf = dict[str, tuple[str, Callable[[], Book]]]

MOST_DAYS = 31  # in one PDF
MONTHS_FAILURES = "failure-summary"  # the one book that is of a month: the month that the chosen day falls in


@require_GET
def register(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    day, faults = _chosen_day(request)
    after, until = clock.day_bounds(day)
    entries = page.station.entries.filter(at__gt=after, at__lte=until).order_by("seq").defer("canonical")
    context = _navigation(day, _shelf(page.station, day))
    return page.show("register", context | {"entries": with_strikes(entries), "faults": faults})


@require_GET
def book(request: HttpRequest, code: str, name: str, as_pdf: bool = False) -> HttpResponse:
    page = StationPage(request, code)
    day, day_faults = _chosen_day(request)
    if name not in (shelf := _shelf(page.station, day)):
        raise Http404
    last, range_faults = _last_day(request, day) if as_pdf and name != MONTHS_FAILURES else (day, [])
    if as_pdf and not (day_faults or range_faults):
        return _pdf(page.station, name, first=day, last=last)
    context = _navigation(day, shelf)
    if name == MONTHS_FAILURES:
        first = day.replace(day=1)
        context |= {"before": (first - clock.A_DAY).replace(day=1), "after": (first + 31 * clock.A_DAY).replace(day=1)}
    _title, read_book = shelf[name]
    context |= {"book": read_book(), "name": name, "most_days": MOST_DAYS, "faults": day_faults + range_faults}
    return page.show("book", context, status=400 if range_faults else 200)


def _pdf(station: Station, name: str, *, first: date, last: date) -> HttpResponse:
    books = []
    for days_on in range((last - first).days + 1):
        shelf = _shelf(station, first + timedelta(days=days_on))
        if name in shelf:  # the book of a former neighbour is there only on the days that it has entries
            _title, read_book = shelf[name]
            books.append(read_book())
    file_name = f"{station}-{name}-{first}" + (f"-to-{last}" if last > first else "")
    return pdf_response(days_pdf(books, Railway.objects.get(), clock.now()), file_name)


def _shelf(station: Station, day: date) -> Shelf:
    return books_of(station, day) | {MONTHS_FAILURES: (msg("Month's failures"), partial(failure_summary, station, day))}


def _navigation(day: date, shelf: Shelf) -> dict[str, Any]:
    """For the links to other days, and the tabs of other books."""
    titles = {name: title for name, (title, _) in shelf.items()}
    return {
        "day": day,
        "before": day - clock.A_DAY,
        "after": day + clock.A_DAY,
        "today": clock.today(),
        "books": titles,
    }


def _chosen_day(request: HttpRequest) -> tuple[date, list[str]]:
    """Today, if none is chosen or it cannot be read; and what is wrong with it."""
    asked, faults = read_fields(request.GET, date=DayField(required=False, label=msg("Date")))
    return asked.get("date") or clock.today(), faults


def _last_day(request: HttpRequest, first: date) -> tuple[date, list[str]]:
    asked, faults = read_fields(request.GET, to=DayField(required=False, label=msg("Last day")))
    last = asked.get("to") or first
    if last < first:
        faults.append(msg("Last day: It is before the first."))
    elif (last - first).days >= MOST_DAYS:
        faults.append(msg("Last day: One file takes {most_days} days at most.", most_days=MOST_DAYS))
    return last, faults


@require_GET
def private_numbers(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    context = {
        # Plain values, so that no template can reach a sheet's unused numbers.
        "sheets": [
            {name: getattr(sheet, name) for name in ("serial", "size", "left", "supplied_at", "supplied_by")}
            | {"state": sheet.get_state_display()}
            for sheet in page.station.sheets.exclude(state__in=PRINTED_STATES).order_by("-serial")[:10]
        ],
        "supply": page.form("supply_pn_sheet"),
        "room_for_another": len(sheets.in_hand(page.station)) < sheets.SHEETS_IN_HAND,
        "warning": sheets.stock_warning(page.station),
    }
    return page.show("private_numbers", context)


@require_GET
def timetable(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    return page.show("timetable", {"calls": calls_at(page.station)})

"""Views that paper cannot give: a journey, a day's chart, and a past moment."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from railops import clock
from railops.audit import chart as charts
from railops.audit import journeys
from railops.audit.filters import DayField, MomentField, OneOfField, TrainFilter
from railops.audit.past import state_at
from railops.messages import msg
from railops.pages.access import readable_station, signed_in
from railops.pages.small_forms import read_fields

_WHOLE_DAY = "0-24"
# The first and last hour of each, by its name in the address.
_HOURS = {f"{first}-{last}": (first, last) for first, last in ((0, 24), (0, 6), (6, 12), (12, 18), (18, 24))}
_PARTS_OF_THE_DAY = {
    name: msg("Whole day") if name == _WHOLE_DAY else msg("{first} to {last}", first=f"{first:02}", last=f"{last:02}")
    for name, (first, last) in _HOURS.items()
}


@require_GET
def journey(request: HttpRequest) -> HttpResponse:
    asked, faults = read_fields(
        request.GET,
        train=TrainFilter.field_class(required=False, label=msg("Train")),
        date=DayField(required=False, label=msg("Date")),
    )
    day, train = asked.get("date") or clock.today(), asked.get("train", "")
    found = journeys.journey(signed_in(request), train, day) if train and not faults else None
    context = {"train": train, "day": day, "journey": found, "faults": faults}
    return render(request, "inspection/journey.html", context, status=400 if faults else 200)


@require_GET
def chart(request: HttpRequest) -> HttpResponse:
    staff = signed_in(request)
    lines = charts.lines_of(staff)
    asked, faults = read_fields(
        request.GET,
        date=DayField(required=False, label=msg("Date")),
        line=OneOfField(choices=[(name, name) for name in lines], required=False, label=msg("Line")),
        hours=OneOfField(choices=list(_PARTS_OF_THE_DAY.items()), required=False, label=msg("Hours")),
    )
    day, hours = asked.get("date") or clock.today(), asked.get("hours") or _WHOLE_DAY
    through_the_station = (name for name, line in lines.items() if request.GET.get("station", "") in map(str, line))
    name = asked.get("line") or next(through_the_station, None) or next(iter(lines), None)
    context = {
        "day": day,
        "before": day - clock.A_DAY,
        "after": day + clock.A_DAY,
        "faults": faults,
        "lines": lines,
        "line": name,
        "hours": hours,
        "parts": _PARTS_OF_THE_DAY,
        "chart": charts.chart(staff, lines[name], day, _HOURS[hours]) if name else None,
        "frame": {"left": charts.LEFT, "top": charts.TOP, "width": charts.WIDTH, "right": charts.LEFT + charts.WIDTH},
    }
    return render(request, "inspection/chart.html", context, status=400 if faults else 200)


@require_GET
def past(request: HttpRequest) -> HttpResponse:
    staff = signed_in(request)
    asked, faults = read_fields(request.GET, at=MomentField(required=False, label=msg("Moment")))
    moment = asked.get("at") or clock.book_time(clock.now())
    if moment > clock.book_time(clock.now()):
        faults.append(msg("Moment: This is in the future."))
    station = readable_station(staff, request.GET["station"]) if request.GET.get("station") else None
    context = {
        "stations": staff.stations(),
        "chosen": station,
        "faults": faults,
        "moment": moment,
        "typed": f"{clock.book_time(moment):%Y-%m-%dT%H:%M}",
        "picture": state_at(station, moment) if station and not faults else None,
    }
    return render(request, "inspection/past.html", context, status=400 if faults else 200)

"""Where an inspector should look first."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Count, Q

from railops import clock
from railops.findings.models import Finding, Stage
from railops.layout.models import Station
from railops.register.models import Entry, Outcome
from railops.register.private_numbers import stock_warning
from railops.staff.models import Staff

DAYS = 7


@dataclass(frozen=True, kw_only=True)
class StationSummary:
    station: Station
    worst: int  # the danger of its worst open finding
    serious: int
    minor: int
    replies: int  # findings that wait for the inspector
    refusals: int
    alarms: int
    days: list[tuple[date, int, int]]  # day, findings, serious ones
    stock_warning: str  # about its private numbers


def week() -> list[date]:
    return [clock.today() - timedelta(days=back) for back in reversed(range(DAYS))]


def overview(staff: Staff) -> list[StationSummary]:
    """Worst first: by the worst open finding, then the number of serious ones, then alarms that still stand."""
    stations = list(staff.stations().select_related("duty__staff").annotate(waiting=Count("alarms")))
    since = clock.day_bounds(week()[0])[0]
    findings = Finding.objects.filter(station__in=stations).filter(Q(at__gt=since) | ~Q(stage=Stage.CLOSED))
    found: dict[int, list[Finding]] = {}
    for finding in findings.only("station", "at", "serious", "danger", "stage"):
        found.setdefault(finding.station_id, []).append(finding)
    refused = Entry.objects.filter(station__in=stations, at__gt=since, outcome=Outcome.REFUSED)
    refusals = dict(refused.values_list("station").annotate(Count("pk")))

    def summary(station: Station) -> StationSummary:
        own = found.get(station.pk, [])
        still_open = [finding for finding in own if finding.stage != Stage.CLOSED]
        serious = sum(finding.serious for finding in still_open)
        by_day = [(day, [f for f in own if clock.book_time(f.at).date() == day]) for day in week()]
        return StationSummary(
            station=station,
            worst=max((finding.danger for finding in still_open), default=0),
            serious=serious,
            minor=len(still_open) - serious,
            replies=sum(finding.stage == Stage.REPLIED for finding in own),
            refusals=refusals.get(station.pk, 0),
            alarms=getattr(station, "waiting", 0),
            days=[(day, len(each), sum(f.serious for f in each)) for day, each in by_day],
            stock_warning=stock_warning(station),
        )

    return sorted(map(summary, stations), key=lambda row: (-row.worst, -row.serious, -row.alarms, -row.minor))

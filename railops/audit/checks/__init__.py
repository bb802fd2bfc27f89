"""The inspector's checks. Each reads one station's day, and knows nothing of what the engine allowed."""

from datetime import date

from railops import clock
from railops.audit.checks import authorities, cautions, duty, failures, flagged, gates, numbers, tickets, trains
from railops.audit.checks.day import Check, Day
from railops.audit.checks.recording import record
from railops.layout.models import Station

# Flagged entries come first, since they tie together the other faults of an event.
CHECKS: list[Check] = [
    check
    for module in (flagged, trains, numbers, gates, authorities, tickets, cautions, failures, duty)
    for check in module.CHECKS
]


def check_day(station: Station, day: date) -> int:
    """Record what the checks find on that day, and return how much of it is new."""
    records = Day(station, day)
    return record(records, [(check, fault) for check in CHECKS for fault in check.find(records)])


def check_what_was_written(station: Station, day: date) -> int:
    """Check that day, the one before it, and any earlier one that its late entries tell of."""
    after, until = clock.day_bounds(day)
    late = station.entries.filter(written_at__gt=after, written_at__lte=until, at__lte=after)
    days = {day - clock.A_DAY, day, *(clock.book_time(at).date() for at in late.values_list("at", flat=True))}
    return sum(check_day(station, each) for each in sorted(days))

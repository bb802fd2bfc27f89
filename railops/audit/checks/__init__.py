"""The inspector's checks. Each reads one station's day, and knows nothing of what the engine allowed."""

from datetime import date

from railops import citations, clock
from railops.audit.checks import authorities, cautions, duty, failures, gates, numbers, tickets, trains
from railops.audit.checks.day import Day, Test
from railops.findings.models import Finding
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.register import chain

CHECKS: list[Test] = [
    test
    for subject in (trains, numbers, gates, authorities, tickets, cautions, failures, duty)
    for test in subject.TESTS
]


def check_day(station: Station, day: date) -> int:
    """Record what the checks find on that day, and return how much of it is new."""
    records, new = Day(station, day), 0
    for test in CHECKS:
        for found in test.find(records):
            places = [[entry.station.code, entry.seq] for entry in found.entries]
            part = yard_of(station).manual_part(found.entries[-1].neighbour if found.entries else "")
            values = {
                "title": test.title,
                "rule": citations.in_part(part, found.rule or test.rule)[:200],
                "serious": test.serious,
                "text": found.text,
            }
            values |= {"at": found.at or found.entries[-1].at, "train": found.train, "entries": places}
            key = found.key or chain.digest(chain.canonical(sorted(places)))
            new += Finding.objects.get_or_create(station=station, check_name=test.name, key=key, defaults=values)[1]
    return new


def check_what_was_written(station: Station, day: date) -> int:
    """Check that day, the one before it, and any earlier one that its late entries tell of."""
    after, until = clock.day_bounds(day)
    late = station.entries.filter(written_at__gt=after, written_at__lte=until, at__lte=after)
    days = {day - clock.A_DAY, day, *(clock.book_time(at).date() for at in late.values_list("at", flat=True))}
    return sum(check_day(station, each) for each in sorted(days))

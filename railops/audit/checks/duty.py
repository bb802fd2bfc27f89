"""Checks of signatures, reliefs and certificates."""

from collections.abc import Iterator
from itertools import groupby

from railops import clock
from railops.audit.checks.day import Day, Found, Test
from railops.register.history import signature_for
from railops.workflow.actions import ACTIONS

_TAKING = ("take_charge", "take_charge_alone")


def _unsigned(day: Day) -> Iterator[Found]:
    """A day is signed on the next, so it is wanting once that one is over."""
    worked = [entry for entry in day.own() if entry.username]
    if worked and clock.now() > day.until + clock.A_DAY and not signature_for(day.station, day.day):
        text = f"The entries of {day.day:%d-%m-%Y} were not signed by the end of the next day."
        yield Found(text, worked[-1:], key=day.day.isoformat())


def _relief_incomplete(day: Day) -> Iterator[Found]:
    for entry in day.own(*_TAKING):
        earlier = day.station.entries.filter(action__in=_TAKING, at__range=(entry.at - 7 * clock.A_DAY, entry.at))
        # The layout does not say which instruments have counters; a station that has read them has some.
        has_counters = earlier.filter(details__has_key="counters").exists()
        if entry.action == "take_charge_alone":
            yield Found(f"{entry.author} took charge with no signature from the one relieved.", [entry])
        elif not entry.details["request"].get("instruments_tested"):
            yield Found(f"{entry.author} took charge with no test of the instruments.", [entry])
        elif has_counters and "counters" not in entry.details:
            yield Found(f"{entry.author} took charge with no counter readings.", [entry])


def _handover_disagrees(day: Day) -> Iterator[Found]:
    for entry in day.own("take_charge", "hand_over"):
        for reason in entry.details.get("reasons", ()):
            yield Found(f"The counters were read as {entry.details.get('counters')}. {reason['message']}.", [entry])
    for entry in day.own("hand_over"):
        for run in day.runs:
            since = run.times.get("given") or run.times.get("entered")
            holding = since and since < entry.at and not (run.closed and run.closed <= entry.at)
            if holding and f"train {run.train} " not in entry.text:
                text = f"The handover does not mention train {run.train}, which held {run.side.section}."
                yield Found(text, [run.line_clear, entry], run.train)
    before = day.station.entries.filter(action__in=_TAKING, written_at__lte=day.after).exclude(outcome="refused")
    on_duty = before.order_by("written_at").values_list("username", flat=True).last()
    for entry in sorted((e for e in day.own_around() if day.holds(e.written_at)), key=lambda e: e.seq):
        if entry.action in _TAKING:
            on_duty = entry.username
        elif entry.action in ACTIONS and ACTIONS[entry.action].needs_duty and entry.username != on_duty:
            yield Found(f"{entry.author} made this entry, and had not taken charge.", [entry], entry.train)


def _lapsed(day: Day) -> Iterator[Found]:
    lapsed = sorted((e for e in day.own() if e.details.get("certificate_lapsed")), key=lambda e: e.username)
    for username, group in groupby(lapsed, key=lambda entry: entry.username):
        entries = [entry for entry in group if entry.action in ACTIONS and ACTIONS[entry.action].needs_duty]
        if entries:
            text = f"{entries[0].author} was on duty after the competency certificate had run out."
            yield Found(text, entries[:10], key=f"{day.day} {username}")


TESTS = [
    Test("day_unsigned", "A day is unsigned", "BWM A 2.7", False, _unsigned),
    Test("relief_incomplete", "A relief is incomplete", "BWM A 2.6(e)", False, _relief_incomplete),
    Test("handover_disagrees", "A handover disagrees with the register", "BWM A 2.9", False, _handover_disagrees),
    Test("certificate_lapsed", "Duty with a lapsed certificate", "GR 14.04", True, _lapsed),
]

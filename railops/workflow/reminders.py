"""What a station ought to see to soon. None of it stops a train."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from typing import Any, NamedTuple

from django.db.models import Exists, QuerySet

from railops import clock
from railops.layout.models import Station
from railops.messages import msg, plural
from railops.prepared import prepared
from railops.register import history, private_numbers
from railops.staff.models import Certificate, Staff
from railops.workflow.reading import Reading
from railops.working import tokens

_CERTIFICATE_NOTICE = timedelta(days=30)
_CLOCK_CHECK_HOUR = 16
_BRING_FORWARD = "bring_forward_restrictions"


class Reminder(NamedTuple):
    text: str
    action: str = ""  # the name of the one that sees to it
    side: str = ""


def reminders(reading: Reading, on_duty: Staff | None) -> Iterator[Reminder]:
    today = clock.today()
    if warning := private_numbers.stock_warning(reading.station):
        yield Reminder(msg("{warning}: ask the inspector for a sheet", warning=warning))
    yield from _about_tokens(reading, today)
    yield from _about_the_routine(reading, today)
    if on_duty:
        yield from _about_certificates(on_duty, today)


def _about_tokens(reading: Reading, today: date) -> Iterator[Reminder]:
    midnight, _ = clock.day_bounds(today)
    for side in reading.yard.sides:
        if not side.section.has_tokens:
            continue
        balance = reading.token_balances.get(side.section.pk)
        if not balance or balance.counted_at <= midnight:
            text = msg("Count the tokens for {side}: due each midnight", side=side)
            yield Reminder(text, action="count_tokens", side=str(side))
        if balance and balance.count <= tokens.LOW_BALANCE:
            text = plural(
                "Only {count} token is left for {side}: advise the Signal Inspector",
                "Only {count} tokens are left for {side}: advise the Signal Inspector",
                count=balance.count,
                side=side,
            )
            yield Reminder(text)


@prepared
def _routine_done(station: Station, yesterday: date, afternoon: datetime, monday: datetime) -> QuerySet[Any, Any]:
    """One row that answers four questions, since every desk page asks them."""
    entries = station.entries.all()
    return Station.objects.filter(pk=station.pk).values(
        clock_checked=Exists(entries.filter(action="check_clock", at__gt=afternoon)),
        brought_forward=Exists(entries.filter(action=_BRING_FORWARD, at__gt=monday)),
        worked_yesterday=Exists(entries.filter(written_at__range=clock.day_bounds(yesterday))),
        yesterday_signed=Exists(history.signatures(station, yesterday)),
    )


def _about_the_routine(reading: Reading, today: date) -> Iterator[Reminder]:
    midnight, _ = clock.day_bounds(today)
    monday, _ = clock.day_bounds(today - timedelta(days=today.weekday()))
    afternoon = midnight + timedelta(hours=_CLOCK_CHECK_HOUR - 1)  # a check up to an hour early counts
    [done] = _routine_done(reading.station, today - clock.A_DAY, afternoon, monday)

    if clock.book_time(clock.now()).hour >= _CLOCK_CHECK_HOUR and not done["clock_checked"]:
        yield Reminder(msg("Check the clock: due at {time}", time=f"{_CLOCK_CHECK_HOUR}:00"), action="check_clock")
    sections = {str(side.section) for side in reading.yard.sides}
    from_last_week = any(each.section in sections and each.at <= monday for each in reading.state.restrictions)
    if from_last_week and not done["brought_forward"]:
        yield Reminder(msg("Bring the restrictions forward: due each Monday"), action=_BRING_FORWARD)
    if done["worked_yesterday"] and not done["yesterday_signed"]:
        yield Reminder(msg("The station master in charge has yet to sign yesterday's entries"), action="sign_day")


def _about_certificates(staff: Staff, today: date) -> Iterator[Reminder]:
    if staff.competent_until is None:
        yield Reminder(msg("No competency certificate is on record for {staff}", staff=staff))
    for certificate in Certificate:
        if (until := staff.valid_until(certificate)) and until - today <= _CERTIFICATE_NOTICE:
            text = msg(
                "The {certificate} of {staff} is valid until {day}",
                certificate=certificate.label,
                staff=staff,
                day=f"{until:%d-%m-%Y}",
            )
            yield Reminder(text)

"""What a station ought to see to soon. None of it stops a train."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from typing import Any, NamedTuple

from django.db.models import Exists, QuerySet

from railops import clock
from railops.layout.models import Station
from railops.messages import msg
from railops.prepared import prepared
from railops.register import private_numbers
from railops.register.models import Outcome
from railops.staff.models import Certificate, Staff
from railops.workflow.actions.restrictions import BringForward
from railops.workflow.reading import Reading
from railops.working import tokens

CERTIFICATE_NOTICE = timedelta(days=30)
CLOCK_CHECK_HOUR = 16


class Reminder(NamedTuple):
    text: str
    action: str = ""
    side: str = ""


@prepared
def _routine(station: Station, yesterday: date, afternoon: datetime, monday: datetime) -> QuerySet[Any, Any]:
    entries, (began, ended) = station.entries.all(), clock.day_bounds(yesterday)
    signatures = entries.filter(action="sign_day", at__gt=ended, outcome=Outcome.ACCEPTED)
    return Station.objects.filter(pk=station.pk).values(
        clock_checked=Exists(entries.filter(action="check_clock", at__gt=afternoon)),
        brought_forward=Exists(entries.filter(action=BringForward.name, at__gt=monday)),
        worked_yesterday=Exists(entries.filter(written_at__range=(began, ended))),
        yesterday_signed=Exists(signatures.filter(details__day=yesterday.isoformat())),
    )


def reminders(reading: Reading, on_duty: Staff | None) -> Iterator[Reminder]:
    yard, today = reading.yard, clock.today()
    midnight, _ = clock.day_bounds(today)
    if warning := private_numbers.stock_warning(yard.station):
        yield Reminder(msg("{warning}: ask the inspector for a sheet", warning=warning))
    for side in yard.sides:
        if side.section.has_tokens:
            balance = reading.token_balances.get(side.section.pk)
            if not balance or balance.counted_at <= midnight:
                yield Reminder(
                    msg("Count the tokens for {side}: due each midnight", side=side), "count_tokens", str(side)
                )
            if balance and balance.count <= tokens.LOW_BALANCE:
                yield Reminder(
                    msg(
                        "Only {count} tokens are left for {side}: advise the Signal Inspector",
                        count=balance.count,
                        side=side,
                    )
                )
    yesterday, monday = today - clock.A_DAY, clock.day_bounds(today - timedelta(days=today.weekday()))[0]
    [done] = _routine(yard.station, yesterday, midnight + timedelta(hours=CLOCK_CHECK_HOUR - 1), monday)
    if clock.book_time(clock.now()).hour >= CLOCK_CHECK_HOUR and not done["clock_checked"]:
        yield Reminder(
            msg("Check the clock: due at {clock_check_hour}:00", clock_check_hour=CLOCK_CHECK_HOUR), "check_clock"
        )
    sections = {str(side.section) for side in yard.sides}
    carried_over = any(each.section in sections and each.at <= monday for each in reading.state.restrictions)
    if carried_over and not done["brought_forward"]:
        yield Reminder(msg("Bring the restrictions forward: due each Monday"), BringForward.name)
    if done["worked_yesterday"] and not done["yesterday_signed"]:
        yield Reminder(msg("The station master in charge has yet to sign yesterday's entries"), "sign_day")
    if on_duty and on_duty.competent_until is None:
        yield Reminder(msg("No competency certificate is on record for {on_duty}", on_duty=on_duty))
    for certificate in Certificate:
        if on_duty and (until := on_duty.valid_until(certificate)) and until - today <= CERTIFICATE_NOTICE:
            yield Reminder(
                msg(
                    "The {certificate} of {on_duty} is valid until {until}",
                    certificate=certificate.label,
                    on_duty=on_duty,
                    until=f"{until:%d-%m-%Y}",
                )
            )

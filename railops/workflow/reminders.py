"""What a station ought to see to soon. None of it stops a train."""

from collections.abc import Iterator
from datetime import timedelta
from typing import NamedTuple

from railops import clock
from railops.layout.yard import Yard
from railops.register import private_numbers
from railops.register.history import signature_for
from railops.staff.models import Certificate, Staff
from railops.workflow.actions.restrictions import BringForward
from railops.working import tokens
from railops.working.models import Restriction

CERTIFICATE_NOTICE = timedelta(days=30)
CLOCK_CHECK_HOUR = 16


class Reminder(NamedTuple):
    text: str
    action: str = ""
    side: str = ""


def reminders(yard: Yard, on_duty: Staff | None) -> Iterator[Reminder]:
    today = clock.today()
    midnight, _ = clock.day_bounds(today)
    if warning := private_numbers.stock_warning(yard.station):
        yield Reminder(f"{warning}: ask the inspector for a sheet")
    for side in yard.sides:
        if side.section.has_tokens:
            balance = tokens.balance(side)
            if not balance or balance.counted_at <= midnight:
                yield Reminder(f"Count the tokens for {side}: due each midnight", "count_tokens", str(side))
            if balance and balance.count <= tokens.LOW_BALANCE:
                yield Reminder(f"Only {balance.count} tokens are left for {side}: advise the Signal Inspector")
    if clock.book_time(clock.now()).hour >= CLOCK_CHECK_HOUR:
        since = midnight + timedelta(hours=CLOCK_CHECK_HOUR - 1)
        if not yard.station.entries.filter(at__gt=since, action="check_clock").exists():
            yield Reminder(f"Check the clock: due at {CLOCK_CHECK_HOUR}:00", "check_clock")
    monday = clock.day_bounds(today - timedelta(days=today.weekday()))[0]
    carried_over = Restriction.objects.filter(section__in=[side.section for side in yard.sides], at__lte=monday)
    if carried_over.exists() and not yard.station.entries.filter(action=BringForward.name, at__gt=monday).exists():
        yield Reminder("Bring the restrictions forward: due each Monday", BringForward.name)
    yesterday = today - clock.A_DAY
    worked = yard.station.entries.filter(written_at__range=clock.day_bounds(yesterday)).exists()
    if worked and not signature_for(yard.station, yesterday):
        yield Reminder("The station master in charge has yet to sign yesterday's entries", "sign_day")
    if on_duty and on_duty.competent_until is None:
        yield Reminder(f"No competency certificate is on record for {on_duty}")
    for certificate in Certificate:
        if on_duty and (until := on_duty.valid_until(certificate)) and until - today <= CERTIFICATE_NOTICE:
            yield Reminder(f"The {certificate.label} of {on_duty} is valid until {until:%d-%m-%Y}")

"""What the engine does when the server's clock has stepped back."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from railops import clock
from railops.messages import msg
from railops.register import chain
from railops.register.models import Alarm, Entry, Ink, Outcome, Register
from railops.working import records

_TOLERANCE = timedelta(minutes=1)  # the books show nothing finer


def notice_clock_stepping_back(registers: Iterable[Register], now: datetime) -> None:
    """Alarm each station whose last entry is later than `now`.

    Work goes on by the new time, which may be the right one. But by that time a lapsed record of a point or gate could
    look fresh again, so all of the station's records are made to lapse.
    """
    for register in registers:
        if register.written_at and register.written_at - now > _TOLERANCE:
            text = msg(
                "The server's clock has stepped back from {moment}. Check the time. Every record of a point, "
                "gate or confirmation has lapsed.",
                moment=clock.day_and_time(register.written_at),
            )
            entry = Entry(
                at=now,
                written_at=now,
                author="RailOps",
                action="clock_stepped_back",
                outcome=Outcome.ACCEPTED.value,
                ink=Ink.RED.value,
                text=text,
            )
            chain.append(register, entry)
            Alarm.objects.create(station=register.station, entry=entry)
            records.lapse_all(register.station)

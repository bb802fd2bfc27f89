"""Whether a station master may act just now: on duty, and with a valid certificate."""

from railops import clock
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.staff.models import Certificate, Staff
from railops.workflow.turn import Turn


def not_on_duty(turn: Turn) -> list[Reason]:
    if turn.duty is None:
        message = msg("You are not on duty at {station}: take charge first", station=turn.station)
    elif turn.duty.staff_id != turn.staff.pk:
        message = msg("You are not on duty at {station}: {staff} is", station=turn.station, staff=turn.duty.staff)
    else:
        return []
    return [Reason(Code.NOT_ON_DUTY, message, rule=OURS)]


def certificate_lapsed(staff: Staff, turn: Turn) -> list[Reason]:
    """Only the competency certificate stops work. A lapsed refresher or medical is just noted in the entry."""
    if Certificate.COMPETENCY not in staff.lapsed_on(clock.calendar_day(turn.now)):
        return []
    message = msg(
        "The block competency certificate of {staff} ran out on {day}",
        staff=staff,
        day=f"{staff.competent_until:%d-%m-%Y}",
    )
    return [Reason(Code.COMPETENCY_LAPSED, message, rule="GR 14.04", subject=staff.username)]

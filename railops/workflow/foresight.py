"""Asking what an action's check would say, from state that is already loaded. Unlike a dry run, this takes no lock."""

from railops.reasons import Reason, distinct
from railops.register.models import Register
from railops.staff.models import Staff
from railops.workflow.action import Action
from railops.workflow.reading import Reading
from railops.workflow.turn import Turn


def reasons_against(action: Action, reading: Reading, *, staff: Staff, register_length: int) -> list[Reason]:
    """The action's own reasons. Those that the engine adds, such as not being on duty, are left out."""
    register = Register(station=reading.station, length=register_length)
    turn = Turn(
        yard=reading.yard, staff=staff, now=reading.now, at=reading.now, registers={reading.station.code: register}
    )
    turn.state = reading.state
    return distinct(action.check(turn))

"""The conditions that a form's file can name, under `needed_when`, `demanded_when` and `when`."""

from enum import StrEnum, auto


class Condition(StrEnum):
    """A file writes each in lower case. `occasion.py` and `movement.py` say when each holds."""

    # Of a route or a section
    SINGLE_LINE = auto()
    TOKEN_SECTION = auto()
    DOWN = auto()
    NEIGHBOUR_ON_PAPER = auto()
    PAPER_LINE_CLEAR = auto()

    # Of a route
    SIGNAL_HELD_ON = auto()
    OVER_POINTS = auto()
    TICKET_WORKING = auto()
    TRAIN_IN_SECTION = auto()
    WARNED_IN_REAR = auto()
    HAS_TOKEN = auto()
    RECEPTION = auto()
    DEPARTURE = auto()
    SHUNT = auto()
    WRONG_LINE = auto()
    NON_SIGNALLED_LINE = auto()
    LINE_OCCUPIED = auto()
    NO_STARTER = auto()
    COMMON_STARTER = auto()
    WITHIN_STATION = auto()
    INTO_BLOCK_SECTION = auto()
    TO_FIRST_STOP_SIGNAL = auto()
    BEYOND_FIRST_STOP_SIGNAL = auto()
    BEHIND_TRAIN = auto()
    TRAIN_AT_OUTER = auto()
    UNDER_BLOCK = auto()
    WITH_SHUNT_KEY = auto()
    HAS_POINTS = auto()
    HAS_GATES = auto()
    HAS_SIGNALS = auto()
    HAS_FURTHER_ROUTES = auto()
    TO_ANOTHER_LINE = auto()
    OTHER_LINE_OCCUPIED = auto()
    HAS_CALLING_ON = auto()
    CALLED_ON = auto()
    HAS_POST_TELEPHONE = auto()
    HAS_SHUNT_SIGNAL = auto()
    BY_SHUNT_SIGNAL = auto()

    # Of a section
    INCOMING = auto()
    LINE_CLEAR_GIVEN = auto()
    NOTICE_STATION = auto()
    RESTRICTIONS_AHEAD = auto()
    UNWARNED = auto()
    SIGNAL_AHEAD_DEFECTIVE = auto()
    SIGNAL_AHEAD_STUCK_OFF = auto()
    AWAITED_BY_HAND_SIGNAL = auto()

    # Of gear
    GEAR = auto()


def name_and_answer(written: str) -> tuple[str, bool]:
    """`not obstructed` asks that `obstructed` be False, and `obstructed` that it be True."""
    return written.removeprefix("not "), not written.startswith("not ")  # English only

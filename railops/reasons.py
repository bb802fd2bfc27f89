"""Why something is refused, flagged or invalid."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from enum import StrEnum, auto

from railops.messages import join, msg

# Stands where a rule number would, for a check that the rule books do not prescribe.
OURS = msg("RailOps safeguard")


class Code(StrEnum):
    """Each is given out as its name in lower case. docs/actions.md says which action gives which."""

    ALREADY_CORRECTED = auto()
    ALREADY_DISCONNECTED = auto()
    ALREADY_ISSUED = auto()
    ALREADY_SIGNED = auto()
    AUTHORITY_CLOSED = auto()
    AUTHORITY_ENDANGERED = auto()
    AUTHORITY_OUTSTANDING = auto()
    BAD_QUERY = auto()
    BAD_STEP = auto()
    BLOCK_WORKING_SUSPENDED = auto()
    CAUTION_ORDER_STALE = auto()
    COMPETENCY_LAPSED = auto()
    COUNTERS_DIFFER = auto()
    DAY_NOT_OVER = auto()
    FAILURE_STANDS = auto()
    FOIL_USED = auto()
    GATE_HELD = auto()
    GATE_NOT_ADVISED = auto()
    GATE_PN_MISSING = auto()
    IDEMPOTENCY_KEY_REUSED = auto()
    INSTRUMENT_FAILED = auto()
    INVALID_FIELD = auto()
    LATER_ENTRIES_STAND = auto()
    LINE_OBSTRUCTED = auto()
    NO_ALARM = auto()
    NO_AUTHORITY = auto()
    NO_AUXILIARY_INSTRUMENT = auto()
    NO_CAUTION_ORDER = auto()
    NO_DRY_RUN = auto()
    NO_FOIL = auto()
    NO_HANDOVER = auto()
    NO_LINE_CLEAR = auto()
    NO_OBSTRUCTION = auto()
    NO_ROUTE = auto()
    NO_SHUNT_KEY = auto()
    NO_SIDING_KEY = auto()
    NO_TOKEN = auto()
    NO_TRACK_CERTIFICATE = auto()
    NOT_ACKNOWLEDGED = auto()
    NOT_ARRIVED = auto()
    NOT_ARRIVED_COMPLETE = auto()
    NOT_ASKED = auto()
    NOT_BLOCKED = auto()
    NOT_CATCHING_UP = auto()
    NOT_CONFIRMED = auto()
    NOT_CORRECTABLE = auto()
    NOT_CROSS_CHECKED = auto()
    NOT_DISCONNECTED = auto()
    NOT_EXAMINED = auto()
    NOT_FOUND = auto()
    NOT_GIVEN = auto()
    NOT_HANDED_OVER = auto()
    NOT_IN_CHARGE = auto()
    NOT_IN_HAND = auto()
    NOT_IN_SIDING = auto()
    NOT_LOST = auto()
    NOT_ON_DUTY = auto()
    NOT_POSTED = auto()
    NOT_RECOVERED = auto()
    NOT_RESET = auto()
    NOT_SUSPENDED = auto()
    NOT_TESTED = auto()
    NOT_TOKEN_SECTION = auto()
    PAPER_MISSING = auto()
    PN_MISMATCH = auto()
    PN_NOT_ON_SHEET = auto()
    PN_REPEATED = auto()
    PN_SHEET_EXHAUSTED = auto()
    PN_USED_AGAIN = auto()
    POINT_NOT_SECURED = auto()
    POINT_NOT_SET = auto()
    ROUTE_CONFLICT = auto()
    ROUTE_NOT_READY = auto()
    ROWS_DIFFER = auto()
    SECTION_NOT_CLEAR = auto()
    SECTION_UNKNOWN = auto()
    SHEET_NOT_UNIQUE = auto()
    SHUNT_KEY_NOT_GIVEN = auto()
    SHUNT_KEY_OUT = auto()
    SHUNTING_IN_PROGRESS = auto()
    SHUNTING_NOT_FINISHED = auto()
    SIDING_KEY_OUT = auto()
    SIGNALS_OFF = auto()
    STEP_MISSING = auto()
    TOKEN_ALREADY_OUT = auto()
    TOKEN_COUNT_DIFFERS = auto()
    TOKEN_NOT_RETURNED = auto()
    TOKEN_WORKING_SUSPENDED = auto()
    TOO_MANY_SHEETS = auto()
    TRAIN_APPROACHING = auto()
    TRAIN_IN_SECTION = auto()
    TRAIN_NOT_EXPECTED = auto()
    TRAIN_NOT_ON_LINE = auto()
    TRAIN_OVERDUE = auto()
    TRAIN_UNWARNED = auto()
    UNKNOWN_ACTION = auto()
    UNKNOWN_STATION = auto()
    WORKING_NOT_AGREED = auto()
    WOULD_FREE_SECTION = auto()
    WRONG_FORM = auto()
    WRONG_LINE_USED = auto()
    WRONG_ROLE = auto()
    WRONG_STAGE = auto()
    WRONG_TOKEN = auto()


def identifier(kind: str, *parts: object) -> str:
    """A key such as `obstruction 7`. It is compared, and stored in caution orders, but never shown."""
    return " ".join([kind, *map(str, parts)])


@dataclass(frozen=True)
class Reason:
    code: Code | str  # a form's file may name codes of its own
    message: str
    rule: str = ""
    _: KW_ONLY
    subject: str = ""  # what it is about, such as a point's number
    # The API gives out none of the rest.
    cause: str = ""  # the `identifier` of the record behind it, which tells one obstruction from a second like it
    train: str = ""  # in an alarm: the train whose permission is no longer safe
    because: str = ""  # in an alarm: what that permission has lost

    def __str__(self) -> str:
        return join("", (self.message, " (", self.rule, ")")) if self.rule else self.message

    def identity(self) -> tuple[str, str, str]:
        """The same for one fault, however it is worded."""
        return self.code, self.subject, self.cause

    def as_json(self) -> dict[str, str]:
        return {"code": str(self.code), "message": self.message, "rule": self.rule, "subject": self.subject}


def distinct(reasons: Iterable[Reason]) -> list[Reason]:
    """The first of each code and subject. Reasons with no subject are told apart by their cause."""
    first: dict[tuple[str, str], Reason] = {}
    for reason in reasons:
        first.setdefault((reason.code, reason.subject or reason.cause), reason)
    return list(first.values())

"""What the engine answers, to the desk, the API and a drill alike."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from pydantic import ValidationError

from railops.files.checking import explain
from railops.messages import capitalised, join, msg
from railops.reasons import Code, Reason

_HTTP_STATUS = {"accepted": 201, "flagged": 201, "refused": 409, "invalid": 400, "forbidden": 403}
_NOT_FOUND = (Code.UNKNOWN_STATION, Code.UNKNOWN_ACTION)
_MOST_FAULTS = 50
_LONGEST_FIELD_NAME = 60


@dataclass(frozen=True, kw_only=True)
class InvalidField(Reason):
    """A fault in a request. `subject` is the field's name in the API, and is empty if no one field is at fault."""

    fault: str  # such as "is missing"
    positions: tuple[int, ...] = ()  # which item it is, counting from 1, if the field is a list

    def under_label(self, label: str) -> str:
        """As a page says it, calling the field by its label."""
        return capitalised(_placed(self.fault, label, self.positions) if label else self.fault)


@dataclass(frozen=True)
class Answer:
    """`outcome` is one of five words. The first three leave an entry in the register, and the last two do not.

    accepted: it is done. flagged: it is done, and broke a rule. refused: a rule stopped it.
    invalid: the request made no sense. forbidden: the caller may not do this here.
    """

    outcome: str
    reasons: list[Reason] = field(default_factory=list)
    gives: dict[str, Any] = field(default_factory=dict)  # such as the number of the entry, a PN, an authority's id

    @classmethod
    def invalid(cls, code: str, message: str) -> Self:
        return cls("invalid", [Reason(code, message)])

    @classmethod
    def forbidden(cls, code: str, message: str) -> Self:
        return cls("forbidden", [Reason(code, message)])

    @classmethod
    def unavailable(cls, code: str, message: str) -> Self:
        """The engine never gives this. An error page does, in the same shape, when the server cannot answer."""
        return cls("unavailable", [Reason(code, message)])

    @classmethod
    def invalid_fields(cls, error: ValidationError) -> Self:
        faults = list(explain(error))[:_MOST_FAULTS]
        return cls("invalid", [_invalid_field(place, fault) for place, fault in faults])

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        rest = {name: value for name, value in data.items() if name not in ("outcome", "reasons")}
        return cls(data["outcome"], [Reason(**reason) for reason in data["reasons"]], rest)

    def as_json(self) -> dict[str, Any]:
        return {"outcome": self.outcome, "reasons": [reason.as_json() for reason in self.reasons], **self.gives}

    def faults(self, labels: Mapping[str, str]) -> list[str]:
        """The reasons as a page shows them. `labels` has the page's label for each field's name."""
        return [
            reason.under_label(labels.get(reason.subject, reason.subject))
            if isinstance(reason, InvalidField)
            else reason.message
            for reason in self.reasons
        ]

    @property
    def done(self) -> bool:
        return self.outcome in ("accepted", "flagged")

    @property
    def http_status(self) -> int:
        if self.gives.get("dry_run"):
            return 200
        if self.reasons and self.reasons[0].code in _NOT_FOUND:
            return 404
        return _HTTP_STATUS[self.outcome]


def _invalid_field(place: tuple[str | int, ...], fault: str) -> InvalidField:
    """`place` is pydantic's path to the fault. A name that no action knows may hold anything, so it is escaped."""
    name, *within = place or ("",)
    name = str(name).encode("ascii", "backslashreplace").decode()[:_LONGEST_FIELD_NAME]
    positions = tuple(step + 1 for step in within if isinstance(step, int))
    message = _placed(fault, name or msg("The body"), positions)
    return InvalidField(Code.INVALID_FIELD, message, subject=name, fault=fault, positions=positions)


def _placed(fault: str, name: str, positions: tuple[int, ...]) -> str:
    items = (msg("no. {number}", number=position) for position in positions)
    return join(" ", (name, *items)) + ": " + fault

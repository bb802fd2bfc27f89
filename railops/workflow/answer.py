from dataclasses import dataclass, field
from typing import Any

from railops.reasons import Reason

_STATUS = {"accepted": 201, "flagged": 201, "refused": 409, "invalid": 400, "forbidden": 403}
_NOT_FOUND = ("unknown_station", "unknown_action")


@dataclass(frozen=True)
class Answer:
    """What the engine says to the desk, the API and a drill alike."""

    outcome: str
    reasons: list[Reason] = field(default_factory=list)
    gives: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def no(cls, outcome: str, code: str, message: str, subject: str = "") -> "Answer":
        return cls(outcome, [Reason(code, message, subject=subject)])

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Answer":
        gives = {name: value for name, value in data.items() if name not in ("outcome", "reasons")}
        return cls(data["outcome"], [Reason(**reason) for reason in data["reasons"]], gives)

    def as_json(self) -> dict[str, Any]:
        return {
            "outcome": self.outcome,
            "reasons": [reason.as_json() for reason in self.reasons],
            **self.gives,
        }

    @property
    def done(self) -> bool:
        return self.outcome in ("accepted", "flagged")

    @property
    def http_status(self) -> int:
        if self.gives.get("dry_run"):
            return 200
        return 404 if self.reasons and self.reasons[0].code in _NOT_FOUND else _STATUS[self.outcome]

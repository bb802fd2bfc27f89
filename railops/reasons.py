"""Why something is refused, flagged or invalid."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass

# Stands where a rule number would, for a check that the rule books do not prescribe.
OURS = "RailOps safeguard"


@dataclass(frozen=True)
class Reason:
    code: str
    message: str
    rule: str = ""
    subject: str = ""

    def __str__(self) -> str:
        return f"{self.message} ({self.rule})" if self.rule else self.message

    def as_json(self) -> dict[str, str]:
        return asdict(self)


def distinct(reasons: Iterable[Reason]) -> list[Reason]:
    """The first of each code and subject."""
    first: dict[tuple[str, str], Reason] = {}
    for reason in reasons:
        first.setdefault((reason.code, reason.subject), reason)
    return list(first.values())

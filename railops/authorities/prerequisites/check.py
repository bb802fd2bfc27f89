from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from railops.authorities.document import Evidence, Requirement
from railops.authorities.movement import Movement
from railops.authorities.occasion import Occasion
from railops.files.yaml_file import FileModel
from railops.reasons import Reason


@dataclass(frozen=True)
class Remedy:
    """The action that would put a missing item on record."""

    action: str
    fixed: dict[str, str] = field(default_factory=dict)
    suggested: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Check:
    """One line of the checklist."""

    label: str
    rule: str
    reasons: Sequence[Reason] = ()
    remedy: Remedy | None = None
    evidence: Evidence | None = None
    offer: bool = False  # not needed, but it would change what is
    asks_for: str = ""  # the form's field that satisfies it
    topic: str = ""  # a later line on the same topic takes its place
    first: dict[str, str] | None = None  # the request for another paper that satisfies it

    @property
    def met(self) -> bool:
        return not self.reasons and not self.offer


class Prerequisite(FileModel):
    """A subclass's fields are the options that the form's file gives it."""

    about: ClassVar[type[Occasion]] = Movement  # what `checks` can be given

    def checks(self, movement: Any, rule: str) -> Iterator[Check]:
        raise NotImplementedError


PREREQUISITES: dict[str, type[Prerequisite]] = {}  # by the name that a form's file uses; the package fills it


def run(requirements: Iterable[Requirement], occasion: Occasion) -> list[Check]:
    """Where two checks ask for one point, the later and stricter has the line."""
    checks = (
        check
        for required in requirements
        for check in PREREQUISITES[required.check].model_validate(required.options).checks(occasion, required.rule)
    )
    return list({check.topic or str(index): check for index, check in enumerate(checks)}.values())

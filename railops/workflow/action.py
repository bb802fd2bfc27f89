"""What every action has in common."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from functools import cache
from typing import Any, ClassVar, get_args

from pydantic import BaseModel, ConfigDict, model_validator
from pydantic.fields import FieldInfo

from railops.authorities.models import Authority
from railops.findings.models import Finding
from railops.interlocking.state import State
from railops.layout.yard import Side, Yard
from railops.messages import Message, blanks_of, msg, with_id
from railops.reasons import Code, Reason
from railops.register.models import Entry
from railops.register.private_numbers import Purpose
from railops.staff.models import Role, Staff
from railops.workflow.fields import RARE, Ask, Choices
from railops.workflow.turn import Turn
from railops.working.models import Defect, Restriction


class Action(BaseModel):
    """An action's fields are its request body. `check` only reads, and `apply` only runs after it."""

    model_config = ConfigDict(extra="forbid", frozen=True, arbitrary_types_allowed=True, defer_build=True)

    name: ClassVar[str]
    title: ClassVar[str]
    advice: ClassVar[str] = ""  # shown on its page
    fact: ClassVar[bool] = False  # its reasons flag it, where a permission's refuse it
    endangers: ClassVar[bool] = False  # it may take a prerequisite from a live authority or line clear
    looks_back: ClassVar[bool] = False  # like a fact, it is about what has happened
    reversible: ClassVar[bool] = False  # it frees something or records another's words, so it can be taken back
    far_reaching: ClassVar[bool] = False  # it concerns stations beyond the neighbours, so it locks those too
    # Whether its entry keeps a picture of the section, or of the lines, for showing a past moment.
    alters_section: ClassVar[bool] = False
    alters_lines: ClassVar[bool] = False
    bell: ClassVar[str] = ""  # its beats in the bell code (GR 14.05)
    role: ClassVar[Role] = Role.STATION_MASTER
    needs_duty: ClassVar[bool] = True
    needs_certificate: ClassVar[bool] = True  # a fact never does
    reads_back: ClassVar[bool] = False  # a dry run would let a secret PN be guessed off the record
    do_not_call_in_templates: ClassVar[bool] = True

    @model_validator(mode="before")
    @classmethod
    def _drop_nulls(cls, body: Any) -> Any:
        return {name: value for name, value in body.items() if value is not None} if isinstance(body, dict) else body

    @classmethod
    def request_model(cls) -> type["Action"]:
        """The class that parses a request, for an action whose fields are not all known in advance."""
        return cls

    @classmethod
    def hints(cls, yard: Yard) -> dict[str, str]:
        """Words that a page shows under a field, where they depend on the station."""
        return {}

    @classmethod
    def choices_for(cls, yard: Yard, side: Side | None) -> dict[str, Choices]:
        """Choices that a page offers for a field, where they depend on the section."""
        return {}

    def msg(self, english: str, /, **blanks: object) -> Message:
        """As `messages.msg`, but a blank that is not given is filled from the action's own field of that name."""
        own = {name: getattr(self, name) for name in blanks_of(english) if name not in blanks}
        return with_id(english, **own, **blanks)

    def event_time(self, turn: Turn) -> datetime:
        return turn.now

    def check(self, turn: Turn) -> Iterable[Reason]:
        return ()

    def may_endanger(self, turn: Turn) -> bool:
        return self.endangers

    def state_before(self, turn: Turn) -> State:
        """What the state afterwards is compared with, to find what the action has put in danger."""
        return turn.state

    def wants_pn(self, turn: Turn) -> Purpose | None:
        return None

    def apply(self, turn: Turn) -> None:
        raise NotImplementedError

    def preview(self, turn: Turn) -> dict[str, Any]:
        """What a dry run adds to its answer."""
        return {}

    def about(self) -> dict[str, Any]:
        """The entry's columns that come from the request, so that a refusal has them too."""
        values = dict(self)
        columns = {"train": values.get("train", ""), "neighbour": str(values.get("side") or "")}
        if authority := values.get("authority"):
            columns = {"train": authority.train, "neighbour": authority.side, "authority": authority.pk}
        subjects = (values.get(name) for name in ("point", "gate", "siding", "route", "line"))
        return columns | {"subject": str(next(filter(None, subjects), ""))}

    def as_recorded(self) -> dict[str, Any]:
        """The request as the register keeps it."""
        return {
            info.alias or name: _plain(getattr(self, name))
            for name, info in type(self).model_fields.items()
            if name in self.model_fields_set and not ask_of(info).secret
        }


@cache
def ask_of(info: FieldInfo) -> Ask:
    def found(metadata: Iterable[Any]) -> Iterator[Ask]:
        return (item for item in metadata if isinstance(item, Ask))

    # `X | None` and `list[X]` keep X's metadata one level down.
    inner = (item for arg in get_args(info.annotation) for item in getattr(arg, "__metadata__", ()))
    return [Ask("text"), *found(inner), *found(info.metadata)][-1]


def is_rare(info: FieldInfo) -> bool:
    return RARE in info.metadata


def unconfirmed(ticked: bool, item: str, what: str, rule: str) -> Iterator[Reason]:
    if not ticked:
        yield Reason(Code.NOT_CONFIRMED, msg("You have not confirmed that {what}", what=what), rule, item)


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, Entry):
        return value.seq
    if isinstance(value, Defect):
        return value.entry_seq
    if isinstance(value, Authority | Finding | Restriction):
        return value.pk
    if isinstance(value, Staff):
        return value.username
    return value if value is None or isinstance(value, bool | int) else str(value)

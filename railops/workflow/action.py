"""The base class of every action: its settings, and the methods that the engine calls on it."""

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

# The first of these fields that an action has filled in becomes the `subject` of its entry.
_SUBJECT_FIELDS = ("point", "gate", "siding", "route", "line")


class Action(BaseModel):
    """Something that a member of staff does. Its pydantic fields are the body of the request.

    A subclass needs a `name`, a `title` and `apply`, and most have a `check`. Any reason that `check` gives refuses
    the action. For a report of what has already happened, which is never refused, subclass `Fact` instead.
    """

    model_config = ConfigDict(extra="forbid", frozen=True, arbitrary_types_allowed=True, defer_build=True)

    name: ClassVar[str]  # in addresses, in drills and in the register
    title: ClassVar[str]  # on its button and its page
    advice: ClassVar[str] = ""  # shown on its page
    bell: ClassVar[str] = ""  # its beats in the bell code (GR 14.05)

    # Who may do it.
    role: ClassVar[Role] = Role.STATION_MASTER
    needs_duty: ClassVar[bool] = True  # only whoever is on duty at the station
    needs_certificate: ClassVar[bool] = True  # only with a valid competency certificate; ignored for a fact

    # How the engine treats it.
    fact: ClassVar[bool] = False  # its reasons flag it in red, and do not refuse it
    endangers: ClassVar[bool] = False  # it may make a live permission unsafe, so all are checked again after it
    is_about_the_past: ClassVar[bool] = (
        False  # it is checked even while the station has paper rows to write up, as a fact is
    )
    reversible: ClassVar[bool] = False  # the rows that it changes are kept, so that a correction can take it back
    far_reaching: ClassVar[bool] = False  # it writes at stations beyond the neighbours, so those are locked too
    reads_back_pn: ClassVar[bool] = False  # it repeats a secret PN, so it has no dry run with which to guess the number

    # What it may change. Its entry keeps a description of that, from which an inspector is shown a past moment.
    alters_section: ClassVar[bool] = False
    alters_lines: ClassVar[bool] = False
    alters_far_lines: ClassVar[bool] = False  # those of the station at the other end of the section

    do_not_call_in_templates: ClassVar[bool] = True

    @model_validator(mode="before")
    @classmethod
    def _drop_nulls(cls, body: Any) -> Any:
        return {name: value for name, value in body.items() if value is not None} if isinstance(body, dict) else body

    @classmethod
    def request_model(cls) -> type["Action"]:
        """The class that parses a request. Override it if the fields are not all known in advance."""
        return cls

    @classmethod
    def hints(cls, yard: Yard) -> dict[str, str]:
        """By field, the words that a page shows under it."""
        return {}

    @classmethod
    def choices_for(cls, yard: Yard, side: Side | None) -> dict[str, Choices]:
        """By field, the choices that a page offers, where they depend on the section."""
        return {}

    def msg(self, english: str, /, **blanks: object) -> Message:
        """As `messages.msg`, but a blank that is not given is filled from the action's own field of that name."""
        own = {name: getattr(self, name) for name in blanks_of(english) if name not in blanks}
        return with_id(english, **own, **blanks)

    # The engine calls the rest in the order in which they stand here.

    def event_time(self, turn: Turn) -> datetime:
        """When it happened. The engine puts this in `turn.at`."""
        return turn.now

    def check(self, turn: Turn) -> Iterable[Reason]:
        """Every reason against it. This must save nothing, since a dry run and the desk's buttons call it too."""
        return ()

    def wants_pn(self, turn: Turn) -> Purpose | None:
        """Return a purpose to have the engine draw a private number, which `apply` finds in `turn.pn`."""
        return None

    def preview(self, turn: Turn) -> dict[str, Any]:
        """What a dry run adds to its answer. A dry run goes no further than this, and nor does a refusal."""
        return {}

    def may_endanger(self, turn: Turn) -> bool:
        """Override this if `endangers` depends on the request."""
        return self.endangers

    def state_before(self, turn: Turn) -> State:
        """The state that the engine compares with the new one, to find what the action has made unsafe."""
        return turn.state

    def apply(self, turn: Turn) -> None:
        """Change the state, and say so with `turn.write`."""
        raise NotImplementedError

    def finish_entry(self, turn: Turn) -> None:
        """A base class can add sentences here, after those that its subclasses write in `apply`."""

    def entry_columns(self) -> dict[str, Any]:
        """The entry's columns that come straight from the request. The entry of a refusal gets them too."""
        values = dict(self)
        columns = {"train": values.get("train", ""), "neighbour": str(values.get("side") or "")}
        if authority := values.get("authority"):
            columns = {"train": authority.train, "neighbour": authority.side, "authority": authority.pk}
        subject = next((values[name] for name in _SUBJECT_FIELDS if values.get(name)), "")
        return columns | {"subject": str(subject)}

    def as_recorded(self) -> dict[str, Any]:
        """The request as the register keeps it: the fields that were sent, without any secret one."""
        return {
            info.alias or name: _as_json(getattr(self, name))
            for name, info in type(self).model_fields.items()
            if name in self.model_fields_set and not ask_of(info).secret
        }


@cache
def ask_of(info: FieldInfo) -> Ask:
    """How a page asks for the field. If its type has several `Ask`s, the outermost counts."""
    # `X | None` and `list[X]` keep X's metadata one level down.
    inner = (item for argument in get_args(info.annotation) for item in getattr(argument, "__metadata__", ()))
    asks = [item for item in (*inner, *info.metadata) if isinstance(item, Ask)]
    return asks[-1] if asks else Ask("text")


def is_rare(info: FieldInfo) -> bool:
    """Whether a page keeps the field folded away."""
    return RARE in info.metadata


def unconfirmed(ticked: bool, item: str, what: str, rule: str) -> Iterator[Reason]:
    """A reason, unless the box is ticked. `item` is the name of its field, and `what` is the clause that it asserts."""
    if not ticked:
        message = msg("You have not confirmed that {what}", what=what)
        yield Reason(Code.NOT_CONFIRMED, message, rule=rule, subject=item)


def _as_json(value: Any) -> Any:
    """A parsed field, back in the form in which a request gives it."""
    if isinstance(value, list):
        return [_as_json(item) for item in value]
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

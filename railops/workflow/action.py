"""What every action has in common."""

from collections.abc import Iterable, Iterator
from typing import Any, ClassVar, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator
from pydantic.fields import FieldInfo

from railops.authorities.models import Authority
from railops.layout.yard import Yard
from railops.reasons import Reason
from railops.register.private_numbers import Purpose
from railops.staff.models import Role, Staff
from railops.workflow.fields import Ask, Neighbour, Train
from railops.workflow.turn import Turn


class Action(BaseModel):
    """An action's fields are its request body. `check` only reads, and `apply` only runs after it."""

    model_config = ConfigDict(extra="forbid", frozen=True, arbitrary_types_allowed=True, defer_build=True)

    name: ClassVar[str]
    title: ClassVar[str]
    fact: ClassVar[bool] = False  # its reasons flag it, where a permission's refuse it
    role: ClassVar[Role] = Role.STATION_MASTER
    needs_duty: ClassVar[bool] = True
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

    def check(self, turn: Turn) -> Iterable[Reason]:
        return ()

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


class SectionAction(Action):
    """An action about one train and the section towards one neighbour."""

    train: Train
    side: Neighbour = Field(alias="with")


def ask_of(info: FieldInfo) -> Ask:
    def found(metadata: Iterable[Any]) -> Iterator[Ask]:
        return (item for item in metadata if isinstance(item, Ask))

    # `X | None` and `list[X]` keep X's metadata one level down.
    inner = (item for arg in get_args(info.annotation) for item in getattr(arg, "__metadata__", ()))
    return [Ask("text"), *found(inner), *found(info.metadata)][-1]


def unconfirmed(ticked: bool, item: str, what: str, rule: str) -> Iterator[Reason]:
    if not ticked:
        yield Reason("not_confirmed", f"You have not confirmed that {what}", rule, item)


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, Authority):
        return value.pk
    if isinstance(value, Staff):
        return value.username
    return value if value is None or isinstance(value, bool | int) else str(value)

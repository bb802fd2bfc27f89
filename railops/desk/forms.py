"""Web forms, made from the actions' own fields."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any, get_origin

from django.http import QueryDict
from pydantic.fields import FieldInfo

from railops.layout.yard import Side, Yard
from railops.workflow.action import Action, ask_of, is_rare


@dataclass(frozen=True)
class Input:
    name: str
    label: str
    widget: str
    value: Any
    required: bool
    choices: list[tuple[str, str]]
    hint: str
    max_length: int | None
    rare: bool


@dataclass(frozen=True)
class Button:
    label: str
    name: str = ""
    value: str = ""
    usual: bool = True  # the one that the form's key presses


@dataclass(frozen=True)
class ActionForm:
    action: str
    buttons: list[Button]
    hidden: list[tuple[str, Any]]
    inputs: list[Input]
    lead: str = ""  # words in front of the buttons
    hint: str = ""
    key: str = ""  # the function key that works it
    within: str = ""  # tells apart two copies of it on one page

    @property
    def prompts(self) -> list[str]:
        """The steps at the instrument. Their ticks are folded away."""
        return [label for field in self.rare if field.widget == "steps" for _, label in field.choices]

    @property
    def usual(self) -> list[Input]:
        return [field for field in self.inputs if not field.rare]

    @property
    def rare(self) -> list[Input]:
        return [field for field in self.inputs if field.rare]

    @property
    def id(self) -> str:
        """Stays the same from one refresh to the next, so that what is being typed stays too."""
        fixed = (str(value) for _, value in self.hidden if self.action != "issue")
        return re.sub(
            r"[^\w-]",
            lambda found: f"_{ord(found[0]):x}",
            "-".join([self.action, *fixed, *filter(None, [self.within])]),
        )


def _fields(action: type[Action]) -> dict[str, FieldInfo]:
    return {info.alias or name: info for name, info in action.request_model().model_fields.items()}


def _takes_several(info: FieldInfo) -> bool:
    return get_origin(info.annotation) is list and ask_of(info).choices is not None


def build_input(action: type[Action], name: str, yard: Yard, value: Any = None, side: Side | None = None) -> Input:
    info = _fields(action)[name]
    ask = ask_of(info)
    choices = list(action.choices_for(yard, side).get(name, ask.choices(yard) if ask.choices else ()))
    rare = is_rare(info) and value is None
    if value is None:
        value = "" if info.is_required() else info.default or ""
    if ask.widget == "choice" and isinstance(value, bool):
        value = str(value).lower()
    return Input(
        name=name,
        label=info.title or ask.label or name.replace("_", " ").capitalize(),
        widget="several" if _takes_several(info) and ask.widget == "choice" else ask.widget,
        rare=rare,
        value=value,
        required=info.is_required(),
        choices=choices,
        hint=action.hints(yard).get(name, ""),
        max_length=None
        if ask.secret or get_origin(info.annotation) is list
        else next((m.max_length for m in info.metadata if hasattr(m, "max_length")), None),
    )


def build_form(
    action: type[Action],
    yard: Yard,
    fixed: Mapping[str, Any],
    suggested: Mapping[str, Any],
    *,
    button: str = "",
    omit: Collection[str] = (),
    fold: Collection[str] = (),
) -> ActionForm:
    """`fixed` values travel hidden; `suggested` ones are shown and can be changed."""
    hidden = [(name, item) for name, value in fixed.items() for item in (value if isinstance(value, list) else [value])]
    asked = [name for name in _fields(action) if name not in fixed and name not in omit]
    side = yard.sides.get(str(fixed.get("with") or suggested.get("with") or ""))
    inputs = [build_input(action, name, yard, suggested.get(name), side) for name in asked]
    inputs = sorted((i for i in inputs if i.widget != "steps" or i.choices), key=lambda i: i.widget != "steps")
    inputs = [replace(i, rare=True) if i.name in fold else i for i in inputs]
    return ActionForm(action.name, [Button(button or action.title)], hidden, inputs)


def with_key(form: ActionForm | None, key: str) -> ActionForm | None:
    return replace(form, key=key) if form else None


def read_form(action: type[Action], data: QueryDict) -> dict[str, Any]:
    """The action's body from what a browser sent. A box left empty is a field left out."""
    body = {
        name: data.getlist(name) if _takes_several(info) else data.get(name) for name, info in _fields(action).items()
    }
    return {name: value for name, value in body.items() if value}

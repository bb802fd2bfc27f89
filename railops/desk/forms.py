"""Web forms, made from the actions' own fields."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any, get_origin

from django.http import QueryDict
from pydantic.fields import FieldInfo

from railops import words
from railops.layout.yard import Side, Yard
from railops.reasons import Reason
from railops.workflow.action import Action, ask_of, is_rare

_DEVANAGARI = str.maketrans("0123456789", "०१२३४५६७८९")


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
    fact: bool = False
    to_be_sure: str = ""  # what must be typed before a browser will send it
    obstacles: Sequence[Reason] = ()  # for which the engine would refuse or flag it

    @property
    def sure_pattern(self) -> str:
        """`to_be_sure`, in either case and either script's digits."""
        spellings = (dict.fromkeys((each, each.lower(), each.translate(_DEVANAGARI))) for each in self.to_be_sure)
        return " *".join(["", *(f"[{''.join(each)}]" for each in spellings), ""])

    @cached_property
    def prompts(self) -> list[str]:
        """The steps at the instrument. Their ticks are folded away."""
        return [label for field in self.rare if field.widget == "steps" for _, label in field.choices]

    @cached_property
    def usual(self) -> list[Input]:
        return [field for field in self.inputs if not field.rare]

    @cached_property
    def rare(self) -> list[Input]:
        return [field for field in self.inputs if field.rare]

    @cached_property
    def id(self) -> str:
        """Stays the same from one refresh to the next, so that what is being typed stays too."""
        fixed = (str(value) for _, value in self.hidden if self.action != "issue")
        return re.sub(
            r"[^\w-]",
            lambda found: f"_{ord(found[0]):x}",
            "-".join([self.action, *fixed, *filter(None, [self.within])]),
        )


def _fields(action: type[Action]) -> dict[str, FieldInfo]:
    return _fields_of(action.request_model())


@cache
def _fields_of(model: type[Action]) -> dict[str, FieldInfo]:
    return {info.alias or name: info for name, info in model.model_fields.items()}


def _takes_several(info: FieldInfo) -> bool:
    return get_origin(info.annotation) is list and ask_of(info).choices is not None


def build_input(action: type[Action], name: str, yard: Yard, value: Any = None, side: Side | None = None) -> Input:
    info = _fields(action)[name]
    ask = ask_of(info)
    choices = list(action.choices_for(yard, side).get(name, ask.choices(yard) if ask.choices else ()))
    rare = is_rare(info) and value is None
    if value is None:
        value = "" if info.is_required() else info.default or ""
    if isinstance(value, list) and not _takes_several(info):
        value = " ".join(map(str, value))
    if ask.widget == "choice" and isinstance(value, bool):
        value = str(value).lower()
    elif ask.widget == "choice" and isinstance(value, int):
        value = str(value)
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
    side = yard.sides.get(words.marked(str(fixed.get("with") or suggested.get("with") or "")))
    inputs = [build_input(action, name, yard, suggested.get(name), side) for name in asked]
    inputs = sorted((i for i in inputs if i.widget != "steps" or i.choices), key=lambda i: i.widget != "steps")
    inputs = [replace(i, rare=True) if i.name in fold else i for i in inputs]
    return ActionForm(action.name, [Button(button or action.title)], hidden, inputs, fact=action.fact)


def with_key(form: ActionForm | None, key: str) -> ActionForm | None:
    """No key stands for a step that would be refused or flagged."""
    return replace(form, key=key) if form and key != form.key and not form.obstacles else form


def as_buttons(form: ActionForm, name: str, lead: str) -> ActionForm:
    """With a button for each choice of one field, in place of its list."""
    [box] = (box for box in form.inputs if box.name == name)
    buttons = [Button(label, name, value, usual=value == box.value) for value, label in box.choices]
    return replace(form, lead=lead, buttons=buttons, inputs=[each for each in form.inputs if each != box])


def read_form(action: type[Action], data: QueryDict) -> dict[str, Any]:
    """The action's body from what a browser sent. A box left empty is a field left out."""
    body = {
        name: data.getlist(name) if _takes_several(info) else data.get(name) for name, info in _fields(action).items()
    }
    return {name: value for name, value in body.items() if value}

"""Web forms, made from the actions' own fields. `desk/parts/form.html` draws one."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any, get_origin

from django.http import QueryDict
from pydantic.fields import FieldInfo

from railops import words
from railops.layout.yard import Side, Yard
from railops.messages import Message, translated
from railops.reasons import Reason
from railops.workflow.action import Action, ask_of, is_rare
from railops.workflow.answer import Answer

NEXT_KEY = "F2"  # on a page with one next step, the function key that takes it
_INDIAN_ZEROS = "०০੦૦୦௦౦೦൦"  # in Unicode, each script's other digits follow its zero


@dataclass(frozen=True, kw_only=True)
class Input:
    name: str
    label: str
    widget: str
    value: Any
    required: bool
    choices: list[tuple[str, str]]  # values and labels
    hint: str
    max_length: int | None
    rare: bool  # it is folded away under "More"

    @property
    def value_translated(self) -> str:
        """What a value of ours means, for a reader of another language.

        The box itself keeps the English, because what it sends back is recorded as typed and is never translated.
        """
        meaning = translated(self.value) if isinstance(self.value, Message) else ""
        return "" if meaning == self.value else meaning


@dataclass(frozen=True)
class Button:
    label: str
    name: str = ""
    value: str = ""
    usual: bool = True  # the one that the form's function key presses


@dataclass(frozen=True, kw_only=True)
class ActionForm:
    action: str
    buttons: list[Button]
    hidden: list[tuple[str, Any]]
    inputs: list[Input]
    lead: str = ""  # words in front of the buttons
    hint: str = ""
    key: str = ""  # the function key that works it
    id_suffix: str = ""  # tells apart two copies of it on one page
    fact: bool = False  # the engine would flag it, and not refuse it
    to_be_sure: str = ""  # what must be typed before a browser will send it
    obstacles: Sequence[Reason] = ()  # why the engine would refuse or flag it

    @property
    def sure_pattern(self) -> str:
        """A pattern that takes `to_be_sure` in either case, with any spaces, and in any Indian script's digits."""
        return " *".join(["", *(f"[{_ways_to_type(character)}]" for character in self.to_be_sure), ""])

    @cached_property
    def instrument_steps(self) -> list[str]:
        """Shown as a reminder, since their ticks are folded away."""
        return [label for box in self.rare_inputs if box.widget == "steps" for _, label in box.choices]

    @cached_property
    def usual_inputs(self) -> list[Input]:
        return [box for box in self.inputs if not box.rare]

    @cached_property
    def rare_inputs(self) -> list[Input]:
        return [box for box in self.inputs if box.rare]

    @cached_property
    def id(self) -> str:
        """Stays the same from one refresh to the next, so that what is being typed stays too."""
        # The hidden values of `issue` change as its particulars are typed.
        values = [] if self.action == "issue" else [str(value) for _, value in self.hidden]
        name = "-".join([self.action, *values, *filter(None, [self.id_suffix])])
        return re.sub(r"[^\w-]", lambda unsafe: f"_{ord(unsafe[0]):x}", name)


@cache
def _ways_to_type(character: str) -> str:
    if character.isdecimal():
        return character + "".join(chr(ord(zero) + int(character)) for zero in _INDIAN_ZEROS)
    return character + character.lower()


def fields_of(action: type[Action]) -> dict[str, FieldInfo]:
    """By the names that a request uses."""
    return _by_alias(action.request_model())


@cache
def _by_alias(model: type[Action]) -> dict[str, FieldInfo]:
    return {info.alias or name: info for name, info in model.model_fields.items()}


def label_of(action: type[Action], name: str) -> str:
    """A label is never made up from the field's name, since no translator would see it. A test finds any that lack."""
    info = fields_of(action)[name]
    return info.title or ask_of(info).label or name


@cache
def _takes_several(info: FieldInfo) -> bool:
    return get_origin(info.annotation) is list and ask_of(info).choices is not None


@cache
def _max_length(info: FieldInfo) -> int | None:
    """In characters. The limit of a list counts its items."""
    if ask_of(info).secret or get_origin(info.annotation) is list:
        return None
    return next((limit.max_length for limit in info.metadata if hasattr(limit, "max_length")), None)


def _as_shown(info: FieldInfo, value: Any) -> Any:
    """A field's value, or else its default, in the form that its box takes."""
    if value is None:
        value = "" if info.is_required() else info.default or ""
    if isinstance(value, list) and not _takes_several(info):
        return " ".join(map(str, value))
    if ask_of(info).widget == "choice" and isinstance(value, bool | int):
        return str(value).lower()
    return value


def build_input(action: type[Action], name: str, yard: Yard, *, value: Any = None, side: Side | None = None) -> Input:
    info = fields_of(action)[name]
    ask = ask_of(info)
    return Input(
        name=name,
        label=label_of(action, name),
        widget="several" if _takes_several(info) and ask.widget == "choice" else ask.widget,
        rare=is_rare(info) and value is None,
        value=_as_shown(info, value),
        required=info.is_required(),
        choices=list(action.choices_for(yard, side).get(name, ask.choices(yard) if ask.choices else ())),
        hint=action.hints(yard).get(name, ""),
        max_length=_max_length(info),
    )


def build_form(
    action: type[Action],
    yard: Yard,
    *,
    fixed: Mapping[str, Any] | None = None,
    suggested: Mapping[str, Any] | None = None,
    button: str = "",
    omit: Collection[str] = (),
    fold: Collection[str] = (),
) -> ActionForm:
    """`fixed` values travel hidden, and `suggested` ones can be changed. Fields in `fold` go under "More"."""
    fixed, suggested = fixed or {}, suggested or {}
    hidden = [(name, item) for name, value in fixed.items() for item in (value if isinstance(value, list) else [value])]
    side = yard.sides.get(words.printable(str(fixed.get("with") or suggested.get("with") or "")))
    asked = [name for name in fields_of(action) if name not in fixed and name not in omit]
    boxes = [build_input(action, name, yard, value=suggested.get(name), side=side) for name in asked]
    instrument_steps = [box for box in boxes if box.widget == "steps" and box.choices]
    boxes = [*instrument_steps, *(box for box in boxes if box.widget != "steps")]
    return ActionForm(
        action=action.name,
        buttons=[Button(button or action.title)],
        hidden=hidden,
        inputs=[replace(box, rare=True) if box.name in fold else box for box in boxes],
        fact=action.fact,
    )


def with_key(form: ActionForm | None, key: str) -> ActionForm | None:
    """Give it a function key, unless the step would be refused or flagged."""
    return replace(form, key=key) if form and key != form.key and not form.obstacles else form


def as_buttons(form: ActionForm, name: str, lead: str) -> ActionForm:
    """With a button for each choice of one field, in place of its list."""
    [chosen] = (box for box in form.inputs if box.name == name)
    buttons = [Button(label, name=name, value=value, usual=value == chosen.value) for value, label in chosen.choices]
    return replace(form, lead=lead, buttons=buttons, inputs=[box for box in form.inputs if box is not chosen])


def read_form(action: type[Action], data: QueryDict) -> dict[str, Any]:
    """The action's body from what a browser sent. A box left empty is a field left out."""
    body = {
        name: data.getlist(name) if _takes_several(info) else data.get(name) for name, info in fields_of(action).items()
    }
    return {name: value for name, value in body.items() if value}


def faults_in(answer: Answer, action: type[Action]) -> list[str]:
    """Why a request was turned down, with each field named by its label."""
    return answer.faults({name: label_of(action, name) for name in fields_of(action)})

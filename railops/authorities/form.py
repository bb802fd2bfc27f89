"""The shape of a form's file. docs/forms.md describes it for people."""

import re
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field, StringConstraints

from railops.authorities.names import form_name
from railops.authorities.options import checked
from railops.files.checking import Code, Keyword, Name, Tidy
from railops.files.yaml_file import FileModel
from railops.interlocking.conditions.wording import from_a_form
from railops.interlocking.state import Need
from railops.messages import Message, msg, with_id
from railops.reasons import OURS
from railops.vocabulary import End, Grant

OneOrMore = BeforeValidator(lambda value: [value] if isinstance(value, str) else value)
Conditions = Annotated[list[Code], OneOrMore]
LongText = Annotated[str, StringConstraints(min_length=1, max_length=2000), Tidy]
# The English in a form's file is the id of a message.
Label = Annotated[Name, AfterValidator(with_id)]

COLOURS = {"blue": "#17417e", "red": "#b3141c", "green": "#14632f", "black": "#000000"}


def form_key(number: str) -> str:
    """`T/806`, `T.806` and `t 806` name one form."""
    return re.sub(r"[\W_]", "", number).upper()


class FormField(FileModel):
    label: Label
    type: Annotated[Literal["text", "long_text", "tick"], Keyword] = "text"


class Prerequisite(FileModel):
    """Keys beyond these three are the options of its check."""

    model_config = ConfigDict(extra="allow")

    check: Code
    rule: Name
    when: Conditions = []

    @cached_property
    def need(self) -> Need:
        """As the interlocking takes it. Raises ValidationError if its options are wrong."""
        rule = OURS if self.rule.lower() == "ours" else self.rule
        return checked(Need(self.check, rule, self.model_extra or {}))


class FormWording(FileModel):
    """A clause, or one of the alternatives of a clause. It is struck through unless its conditions hold."""

    text: Annotated[LongText, AfterValidator(with_id)]
    when: Conditions = []


def _wordings(clause: Any) -> Any:
    """A file gives a clause as text, as one wording, or as `either` with several."""
    if isinstance(clause, str):
        return [{"text": clause}]
    return clause["either"] if isinstance(clause, dict) and list(clause) == ["either"] else [clause]


class Form(FileModel):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    form: Code
    title: Label
    title_hi: Name = ""
    colour: Annotated[Literal["blue", "red", "green", "black"], Keyword]
    ink: Annotated[Literal["black", "red"], Keyword] = "black"
    like: Code = ""
    about: Annotated[Literal["route", "section", "gear"], Keyword] = "route"
    purpose: Label
    grants: Annotated[Grant, Keyword] = Grant.NOTHING
    ends: Annotated[list[Annotated[End, Keyword]], OneOrMore] = []  # left out, it ends with its movement
    needed_when: Annotated[list[Conditions], Field(min_length=1)]
    demanded_when: list[Conditions] = [[]]
    rule: Annotated[Name, AfterValidator(from_a_form)] = "GR 5.07(1)"  # the one that demands it
    missing: Code = "no_authority"  # the reason code for a train that moves without it
    printed_stock: bool = False
    carried: bool = False
    message: bool = False
    ticket: bool = False
    not_handed_over: bool = False  # a signal or a telephone gives it, so it counts as delivered when it is issued
    effects: list[Code] = []
    table: Code = "none"
    holder: Label = msg("Loco Pilot")
    implies: Conditions = []
    further_routes: bool = False
    fields: dict[Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]{0,39}$")], FormField] = {}
    prerequisites: list[Prerequisite] = []
    addressee: Label = msg("Loco Pilot / Motorman of train, engine or unit No.")
    direction_label: Label = ""
    clauses: Annotated[list[Annotated[list[FormWording], BeforeValidator(_wordings)]], Field(min_length=1)]
    acknowledgement: Label = msg("I have read this authority and I understand it.")
    signatures: Annotated[list[Label], Field(max_length=3)] = [msg("Loco Pilot / Motorman")]
    translations: dict[Annotated[Code, Keyword], dict[LongText, LongText]] = {}  # language -> English -> translation

    @property
    def is_message(self) -> bool:
        """It is complete once written. A file may say so in either way."""
        return self.message or End.WRITING in self.ends

    def __str__(self) -> str:
        return form_name(self.form)

    def messages(self) -> list[Message]:
        """All its words that can be translated."""
        texts = [form_name(self.form), self.title, self.purpose, self.rule]
        texts += [field.label for field in self.fields.values()]
        for prerequisite in self.prerequisites:
            need = prerequisite.need
            worded = [need.rule, *(need.options.get(option, "") for option in ("label", "message"))]
            texts += map(from_a_form, worded)  # as the interlocking does when it shows them
        texts += [wording.text for clause in self.clauses for wording in clause]
        texts += self.words_around_the_clauses()
        return list(dict.fromkeys(text for text in texts if isinstance(text, Message)))

    def words_around_the_clauses(self) -> list[str]:
        return [self.addressee, self.direction_label, self.holder, self.acknowledgement, *self.signatures]

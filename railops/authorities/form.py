"""The shape of a form's file. docs/forms.md describes it for people."""

import re
from collections.abc import Iterator
from string import Formatter
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ConfigDict, Field, StringConstraints, ValidationError

from railops.authorities.blanks import BLANKS
from railops.authorities.document import Requirement
from railops.authorities.effects import EFFECTS
from railops.authorities.movement import ABOUT
from railops.authorities.occasion import Occasion
from railops.authorities.prerequisites import PREREQUISITES
from railops.authorities.tables import TABLES
from railops.files.checking import Code, Keyword, Name, Place, Tidy, explain
from railops.files.yaml_file import FileModel
from railops.reasons import OURS

Faults = Iterator[tuple[Place, str]]
Conditions = Annotated[list[Code], BeforeValidator(lambda value: [value] if isinstance(value, str) else value)]

COLOURS = {"blue": "#17417e", "red": "#b3141c", "green": "#14632f", "black": "#000000"}
# The fields of `issue` itself, which no form may declare as its own.
RESERVED = ("form", "train", "route", "also_routes", "with", "gear", "foil")


def form_key(number: str) -> str:
    """`T/806`, `T.806` and `t 806` name one form."""
    return re.sub(r"[\W_]", "", number).upper()


class FormField(FileModel):
    label: Name
    type: Annotated[Literal["text", "long_text", "tick"], Keyword] = "text"


class Listed(FileModel):
    """A prerequisite in a form's list. Keys beyond these three are its options."""

    model_config = ConfigDict(extra="allow")

    check: Code
    rule: Name
    when: Conditions = []

    def requirement(self) -> Requirement:
        rule = OURS if self.rule.lower() == "ours" else self.rule
        return Requirement(check=self.check, rule=rule, options=self.model_extra or {})


class Text(FileModel):
    text: Annotated[str, StringConstraints(min_length=1, max_length=2000), Tidy]
    when: Conditions = []


def _wordings(clause: Any) -> Any:
    if isinstance(clause, str):
        return [{"text": clause}]
    return clause["either"] if isinstance(clause, dict) and list(clause) == ["either"] else [clause]


class Form(FileModel):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    form: Code
    title: Name
    title_hi: Name = ""
    colour: Annotated[Literal["blue", "red", "green", "black"], Keyword]
    ink: Annotated[Literal["black", "red"], Keyword] = "black"
    like: Code = ""
    about: Annotated[Literal["route", "section", "gear"], Keyword] = "route"
    purpose: Name
    needed_when: Annotated[list[Conditions], Field(min_length=1)]
    demanded_when: list[Conditions] = [[]]
    rule: Name = "GR 5.07(1)"  # the one that demands it
    missing: Code = "no_authority"
    printed_stock: bool = False
    carried: bool = False
    message: bool = False
    ticket: bool = False
    effects: list[Code] = []
    table: Code = "none"
    holder: Name = "Loco Pilot"
    implies: Conditions = []
    further_routes: bool = False
    fields: dict[Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]{0,39}$")], FormField] = {}
    prerequisites: Annotated[list[Listed], Field(min_length=1)]
    addressee: Name = "Loco Pilot / Motorman of train, engine or unit No."
    direction_label: Name = ""
    clauses: Annotated[list[Annotated[list[Text], BeforeValidator(_wordings)]], Field(min_length=1)]
    acknowledgement: Name = "I have read this authority and I understand it."
    signatures: Annotated[list[Name], Field(max_length=3)] = ["Loco Pilot / Motorman"]

    def __str__(self) -> str:
        return self.form

    def faults(self) -> Faults:
        """Names that lead nowhere."""
        for name in self.fields.keys() & {*RESERVED, *ABOUT[self.about].tests, *BLANKS[self.about]}:
            yield ("fields", name), "is a name that RailOps uses itself"
        for index, conditions in enumerate(self.needed_when):
            yield from self._unknown(("needed_when", index), conditions, ticks=False)
        for index, conditions in enumerate(self.demanded_when):
            yield from self._unknown(("demanded_when", index), conditions, ticks=False)
        tables = {name: about for name, (about, _) in TABLES.items()} | {"none": Occasion}
        effects = {name: effect.about for name, effect in EFFECTS.items()}
        for key, names, known in (("table", [self.table], tables), ("effects", self.effects, effects)):
            fitting = [name for name, about in known.items() if issubclass(ABOUT[self.about], about)]
            for name in set(names) - set(fitting):
                yield (
                    (key,),
                    f"'{name}' does not fit a form about a {self.about}; these do: {', '.join(fitting) or 'none'}",
                )
        if self.about == "gear" and not (self.message or "disconnects" in self.effects):
            yield (
                ("about",),
                "a form about gear must be a message or have the effect disconnects, or could never end",
            )
        for name in self.implies:
            if not re.fullmatch(r"[a-z_]+", name) or name in ABOUT[self.about].tests:
                yield ("implies",), f"'{name}' cannot be implied: name a tick of the form's own"
        for index, listed in enumerate(self.prerequisites):
            yield from self._unknown(("prerequisites", index, "when"), listed.when)
            yield from self._bad_check(("prerequisites", index), listed)
        if self.about == "route" and not any(
            listed.check == "route_free" and not listed.when for listed in self.prerequisites
        ):
            yield (
                ("prerequisites",),
                "must include route_free: two live authorities never share a point or line",
            )
        for index, clause in enumerate(self.clauses):
            for wording in clause:
                yield from self._unknown(("clauses", index), wording.when)
                yield from self._bad_blanks(("clauses", index), wording.text)

    def _unknown(self, place: Place, conditions: list[str], ticks: bool = True) -> Faults:
        known = set(ABOUT[self.about].tests)
        if ticks:
            known |= {*self.implies, *(name for name, field in self.fields.items() if field.type == "tick")}
        for name in conditions:
            if name.removeprefix("not ") not in known:
                yield place, f"there is no condition '{name}'; there are {', '.join(sorted(known))}"

    def _bad_check(self, place: Place, listed: Listed) -> Faults:
        if listed.check not in PREREQUISITES:
            yield place, f"there is no check '{listed.check}'; there are {', '.join(PREREQUISITES)}"
            return
        if not issubclass(ABOUT[self.about], PREREQUISITES[listed.check].about):
            yield place, f"the check '{listed.check}' does not fit a form about a {self.about}"
        options = listed.requirement().options
        try:
            PREREQUISITES[listed.check].model_validate(options)
        except ValidationError as error:
            yield from (((*place, *inner), message) for inner, message in explain(error))
            return
        if "field" in options and options["field"] not in self.fields:
            yield (*place, "field"), f"the form has no field '{options['field']}'"

    def _bad_blanks(self, place: Place, text: str) -> Faults:
        known = [*BLANKS[self.about], *(name for name, field in self.fields.items() if field.type != "tick")]
        try:
            blanks = [part[1:] for part in Formatter().parse(text) if part[1] is not None]
        except ValueError:
            yield place, "has a brace without its partner"
            return
        for name, style, conversion in blanks:
            if name not in known or style or conversion:
                yield place, f"there is no blank {{{name}}}; there are {', '.join(known)}"

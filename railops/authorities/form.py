"""The shape of a form's file. docs/forms.md describes it for people."""

import re
from collections.abc import Iterator
from string import Formatter
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ConfigDict, Field, StringConstraints, ValidationError

from railops.authorities.blanks import BLANKS
from railops.authorities.effects import EFFECTS
from railops.authorities.movement import ABOUT
from railops.authorities.occasion import Occasion
from railops.authorities.options import checked
from railops.authorities.tables import TABLES
from railops.files.checking import Code, Keyword, Name, Place, Tidy, explain
from railops.files.yaml_file import FileModel
from railops.interlocking.conditions import FOR_FORMS
from railops.interlocking.state import Need
from railops.messages import msg
from railops.reasons import OURS
from railops.vocabulary import End, Grant

Faults = Iterator[tuple[Place, str]]
OneOrMore = BeforeValidator(lambda value: [value] if isinstance(value, str) else value)
Conditions = Annotated[list[Code], OneOrMore]

COLOURS = {"blue": "#17417e", "red": "#b3141c", "green": "#14632f", "black": "#000000"}
# The fields of `issue` itself, which no form may declare as its own.
RESERVED = ("form", "train", "route", "also_routes", "with", "gear", "foil")


_CAN_END = {
    "route": (End.ARRIVAL, End.DEPARTURE, End.HANDING_BACK, End.WRITING),
    "section": (End.DEPARTURE, End.HANDING_BACK, End.WRITING),
    "gear": (End.RECONNECTION, End.WRITING),
}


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

    def need(self) -> Need:
        """Raises ValidationError if its options are wrong."""
        return checked(Need(self.check, OURS if self.rule.lower() == "ours" else self.rule, self.model_extra or {}))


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
    grants: Annotated[Grant, Keyword] = Grant.NOTHING
    ends: Annotated[list[Annotated[End, Keyword]], OneOrMore] = []  # left out, it ends with its movement
    needed_when: Annotated[list[Conditions], Field(min_length=1)]
    demanded_when: list[Conditions] = [[]]
    rule: Name = "GR 5.07(1)"  # the one that demands it
    missing: Code = "no_authority"
    printed_stock: bool = False
    carried: bool = False
    message: bool = False
    ticket: bool = False
    not_handed_over: bool = False  # a signal or a telephone gives it, so it counts as delivered when it is issued
    effects: list[Code] = []
    table: Code = "none"
    holder: Name = msg("Loco Pilot")
    implies: Conditions = []
    further_routes: bool = False
    fields: dict[Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]{0,39}$")], FormField] = {}
    prerequisites: list[Listed] = []
    addressee: Name = msg("Loco Pilot / Motorman of train, engine or unit No.")
    direction_label: Name = ""
    clauses: Annotated[list[Annotated[list[Text], BeforeValidator(_wordings)]], Field(min_length=1)]
    acknowledgement: Name = msg("I have read this authority and I understand it.")
    signatures: Annotated[list[Name], Field(max_length=3)] = [msg("Loco Pilot / Motorman")]

    @property
    def is_message(self) -> bool:
        """It is complete once written. A file may say so in either way."""
        return self.message or End.WRITING in self.ends

    def __str__(self) -> str:
        return self.form

    def faults(self) -> Faults:
        """Names that lead nowhere."""
        for name in self.fields.keys() & {*RESERVED, *ABOUT[self.about].tests, *BLANKS[self.about]}:
            yield ("fields", name), msg("is a name that RailOps uses itself")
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
                    msg(
                        "'{name}' does not fit a form about a {about}; these do: {fitting}",
                        name=name,
                        about=self.about,
                        fitting=", ".join(fitting) or "none",
                    ),
                )
        if self.about == "gear" and not (self.is_message or "disconnects" in self.effects):
            yield (
                ("about",),
                msg("a form about gear must be a message or have the effect disconnects, or could never end"),
            )
        if self.about != "route" and self.grants != Grant.NOTHING:
            yield ("grants",), msg("only a form about a route can grant anything")
        if impossible := [end for end in self.ends if end not in _CAN_END[self.about]]:
            can = ", ".join(_CAN_END[self.about])
            yield (
                ("ends",),
                msg(
                    "'{impossible}' cannot end a form about a {about}; these can: {can}",
                    impossible=impossible[0],
                    about=self.about,
                    can=can,
                ),
            )
        for name in self.implies:
            if not re.fullmatch(r"[a-z_]+", name) or name in ABOUT[self.about].tests:
                yield ("implies",), msg("'{name}' cannot be implied: name a tick of the form's own", name=name)
        for index, listed in enumerate(self.prerequisites):
            yield from self._unknown(("prerequisites", index, "when"), listed.when)
            yield from self._bad_check(("prerequisites", index), listed)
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
                yield (
                    place,
                    msg("there is no condition '{name}'; there are {known}", name=name, known=", ".join(sorted(known))),
                )

    def _bad_check(self, place: Place, listed: Listed) -> Faults:
        known = dict.fromkeys(name for checks in FOR_FORMS.values() for name in checks)
        if listed.check not in known:
            yield (
                place,
                msg("there is no check '{check}'; there are {known}", check=listed.check, known=", ".join(known)),
            )
            return
        if listed.check not in FOR_FORMS[self.about]:
            yield (
                place,
                msg("the check '{check}' does not fit a form about a {about}", check=listed.check, about=self.about),
            )
        try:
            options = listed.need().options
        except ValidationError as error:
            yield from (((*place, *inner), message) for inner, message in explain(error))
            return
        if "field" in options and options["field"] not in self.fields:
            yield (*place, "field"), msg("the form has no field '{field}'", field=options["field"])

    def _bad_blanks(self, place: Place, text: str) -> Faults:
        known = [*BLANKS[self.about], *(name for name, field in self.fields.items() if field.type != "tick")]
        try:
            blanks = [part[1:] for part in Formatter().parse(text) if part[1] is not None]
        except ValueError:
            yield place, msg("has a brace without its partner")
            return
        for name, style, conversion in blanks:
            if name not in known or style or conversion:
                yield place, msg("there is no blank {{{name}}}; there are {known}", name=name, known=", ".join(known))

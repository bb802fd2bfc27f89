"""What can be wrong with a form's file though its shape is right: above all, names that lead nowhere."""

import re
from collections.abc import Iterator
from string import Formatter

from pydantic import ValidationError

from railops.authorities.blanks import BLANKS
from railops.authorities.condition import name_and_answer
from railops.authorities.effects import EFFECTS
from railops.authorities.form import Form, Prerequisite
from railops.authorities.movement import ABOUT
from railops.authorities.occasion import Occasion
from railops.authorities.tables import TABLES
from railops.files.checking import Place, explain
from railops.interlocking.conditions import FOR_FORMS
from railops.messages import msg
from railops.translations import own_name, po_file
from railops.vocabulary import End, Grant

Faults = Iterator[tuple[Place, str]]

# The fields of `issue` itself, which no form may declare as its own.
_FIELDS_OF_ISSUE = ("form", "train", "route", "also_routes", "with", "gear", "foil")
_CAN_END = {
    "route": (End.ARRIVAL, End.DEPARTURE, End.HANDING_BACK, End.WRITING),
    "section": (End.DEPARTURE, End.HANDING_BACK, End.WRITING),
    "gear": (End.RECONNECTION, End.WRITING),
}
# A railway's file may reword one of our forms and add to its prerequisites. These keys it may not change.
_FIXED_KEYS = (
    *("about", "needed_when", "demanded_when", "implies", "further_routes", "effects", "grants", "ends"),
    *("printed_stock", "carried", "ticket", "table", "not_handed_over"),
)


def faults_of(form: Form) -> list[tuple[Place, str]]:
    faults = [*_in_its_fields(form), *_in_what_it_does(form), *_in_its_lists(form)]
    return faults or list(_in_its_translations(form))  # only a sound form can list its words


def weakenings(ours: Form, theirs: Form) -> Faults:
    """Where a railway's file for one of our forms changes more than it may."""
    changed = [key for key in _FIXED_KEYS if getattr(theirs, key) != getattr(ours, key)]
    changed += ["message"] if theirs.is_message != ours.is_message else []
    for key in changed:
        yield (key,), msg("cannot be changed for {form}; leave it out", form=ours)
    wording = {"rule", "label", "message"}
    kept = [prerequisite.model_dump(exclude=wording) for prerequisite in theirs.prerequisites]
    for needed in ours.prerequisites:
        if needed.model_dump(exclude=wording) not in kept:
            fault = msg("must keep the check '{check}' ({rule}) as it is", check=needed.check, rule=needed.rule)
            yield ("prerequisites",), fault


def _in_its_fields(form: Form) -> Faults:
    conditions = ABOUT[form.about].condition_tests
    for name in form.fields.keys() & {*_FIELDS_OF_ISSUE, *conditions, *BLANKS[form.about]}:
        yield ("fields", str(name)), msg("is a name that RailOps uses itself")
    for name in form.implies:
        if not re.fullmatch(r"[a-z_]+", name) or name in conditions:
            yield ("implies",), msg("'{name}' cannot be implied: name a tick of the form's own", name=name)


def _in_what_it_does(form: Form) -> Faults:
    tables = {name: table.about for name, table in TABLES.items()} | {"none": Occasion}
    yield from _misfits(form, "table", [form.table], tables)
    yield from _misfits(form, "effects", form.effects, {name: effect.about for name, effect in EFFECTS.items()})
    if form.about == "gear" and not (form.is_message or "disconnects" in form.effects):
        yield ("about",), msg("a form about gear must be a message or have the effect disconnects, or could never end")
    if form.about != "route" and form.grants != Grant.NOTHING:
        yield ("grants",), msg("only a form about a route can grant anything")
    if impossible := [end for end in form.ends if end not in _CAN_END[form.about]]:
        wording = msg("'{name}' cannot end a form about a {about}; these can: {names}")
        yield ("ends",), wording.filled(name=impossible[0], about=form.about, names=", ".join(_CAN_END[form.about]))


def _misfits(form: Form, key: str, named: list[str], known: dict[str, type[Occasion]]) -> Faults:
    """`known` gives, for each name that `key` can take, what a form must be about to use it."""
    fitting = [name for name, about in known.items() if issubclass(ABOUT[form.about], about)]
    for name in set(named) - set(fitting):
        wording = msg("'{name}' does not fit a form about a {about}; these do: {names}")
        yield (key,), wording.filled(name=name, about=form.about, names=", ".join(fitting) or "none")


def _in_its_lists(form: Form) -> Faults:
    conditions = set(ABOUT[form.about].condition_tests)
    for key, cases in (("needed_when", form.needed_when), ("demanded_when", form.demanded_when)):
        for index, case in enumerate(cases):
            yield from _unknown_conditions((key, index), case, conditions)
    ticks = {*form.implies, *(name for name, field in form.fields.items() if field.type == "tick")}
    for index, prerequisite in enumerate(form.prerequisites):
        yield from _unknown_conditions(("prerequisites", index, "when"), prerequisite.when, conditions | ticks)
        yield from _in_prerequisite(form, ("prerequisites", index), prerequisite)
    for index, clause in enumerate(form.clauses):
        for wording in clause:
            yield from _unknown_conditions(("clauses", index), wording.when, conditions | ticks)
            yield from _in_blanks(form, ("clauses", index), wording.text)


def _unknown_conditions(place: Place, written: list[str], known: set[str]) -> Faults:
    for condition in written:
        name, _ = name_and_answer(condition)
        if name not in known:
            names = ", ".join(sorted(known))
            yield place, msg("there is no condition '{name}'; there are {names}", name=condition, names=names)


def _in_prerequisite(form: Form, place: Place, prerequisite: Prerequisite) -> Faults:
    check, known = prerequisite.check, dict.fromkeys(name for checks in FOR_FORMS.values() for name in checks)
    if check not in known:
        yield place, msg("there is no check '{check}'; there are {names}", check=check, names=", ".join(known))
        return
    if check not in FOR_FORMS[form.about]:
        yield place, msg("the check '{check}' does not fit a form about a {about}", check=check, about=form.about)
    try:
        options = prerequisite.need.options
    except ValidationError as error:
        yield from (((*place, *inner), fault) for inner, fault in explain(error))
        return
    if "field" in options and options["field"] not in form.fields:
        yield (*place, "field"), msg("the form has no field '{field}'", field=options["field"])


def _in_blanks(form: Form, place: Place, clause: str) -> Faults:
    known = [*BLANKS[form.about], *(name for name, field in form.fields.items() if field.type != "tick")]
    try:
        pieces = list(Formatter().parse(clause))
    except ValueError:
        yield place, msg("has a brace without its partner")
        return
    for _, name, style, conversion in pieces:
        if name is not None and (name not in known or style or conversion):
            yield (
                place,
                msg("there is no blank {blank}; there are {names}", blank=f"{{{name}}}", names=", ".join(known)),
            )


def _in_its_translations(form: Form) -> Faults:
    own_words = set(form.messages())
    for language, translations in form.translations.items():
        try:
            own_name(language)
        except ValueError as error:
            yield ("translations", language), str(error)
        for english, translation in translations.items():
            place = ("translations", language, english)
            if english in own_words:
                yield from ((place, fault) for fault in po_file.faults_of(english, translation))
            else:
                yield place, msg("is not among the words of this form; copy the English exactly")

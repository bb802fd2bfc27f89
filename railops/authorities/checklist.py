"""Which form a movement needs, and how its prerequisites stand."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import timedelta
from functools import cache

from railops import clock
from railops.authorities.catalogue import Catalogue, catalogue
from railops.authorities.condition import Condition, name_and_answer
from railops.authorities.document import Terms
from railops.authorities.form import Form, Prerequisite
from railops.authorities.movement import ABOUT, Movement
from railops.authorities.occasion import GearWork, Journey, Occasion, OnSection
from railops.authorities.papers import NATURAL_END, as_paper
from railops.interlocking import gear, permissions
from railops.interlocking.check import check
from railops.interlocking.permission import Check
from railops.interlocking.state import Need
from railops.layout.models import Railway
from railops.messages import msg
from railops.reasons import OURS, Code, Reason, distinct
from railops.register import chain
from railops.vocabulary import End, Grant, RouteKind

FOILS_REPEAT_AFTER = timedelta(days=90)  # ours: a new book may start its numbers again

# A form that grants a movement gets each of these that its own file does not list.
_OF_ANY_MOVEMENT = [
    Prerequisite.model_validate(listed | {"rule": "ours"})
    for listed in (
        {"check": "train_expected", "when": ["reception", "not wrong_line"]},  # English only
        {"check": "line_unobstructed", "when": ["reception"]},
        {"check": "train_on_line", "when": ["departure"]},
        {"check": "line_clear", "when": ["departure"]},
        {"check": "line_clear_to_shunt", "when": ["beyond_first_stop_signal"]},
        {"check": "blocked"},
        {"check": "shunt_key"},
        {"check": "points", "facing": "locked", "when": ["not shunt"]},  # English only
        {"check": "points", "facing": "clamped", "when": ["shunt"]},
        {"check": "gates"},
    )
]


@dataclass(frozen=True, kw_only=True)
class Checklist:
    occasion: Occasion
    form: Form | None  # None if no form was named, and none fits
    needed: list[Form]  # the forms that fit
    terms: Terms | None = None
    checks: list[Check] = field(default_factory=list)

    @property
    def wrong_form(self) -> Reason | None:
        if self.form in self.needed:
            return None
        message: str
        if self.needed:
            message = msg("This movement needs {form} ({purpose})", form=self.needed[0], purpose=self.needed[0].purpose)
        else:
            message = _why_no_form(self.occasion)
        if self.form:
            message = msg(
                "{form} is for {purpose}. {advice}", form=self.form, purpose=self.form.purpose, advice=message
            )
        return Reason(Code.WRONG_FORM, message, "GR 5.07(1)")

    @property
    def reasons(self) -> list[Reason]:
        wrong = [self.wrong_form] if self.wrong_form else []
        return distinct([*wrong, *(reason for check in self.checks for reason in check.reasons)])


Case = list[tuple[str, bool]]  # each condition, and whether it must hold


def forms_needed(occasion: Occasion) -> list[Form]:
    """The forms that fit, and so may be issued."""
    return _fitting(occasion, _cases(catalogue(), type(occasion), demanded=False))  # type: ignore[arg-type]


def forms_demanded(occasion: Occasion) -> list[Form]:
    """The forms without which the train must not move."""
    return _fitting(occasion, _cases(catalogue(), type(occasion), demanded=True))  # type: ignore[arg-type]


def _fitting(occasion: Occasion, cases: list[tuple[Form, Case]]) -> list[Form]:
    known: dict[str, bool] = {}  # a large yard asks this of a hundred routes, and the forms share their conditions
    fitting: dict[str, Form] = {}
    for form, case in cases:
        for name, wanted in case:
            if name not in known:
                known[name] = occasion.has(name)
            if known[name] != wanted:
                break
        else:
            fitting[form.form] = form
    return list(fitting.values())


@cache
def _cases(forms: Catalogue, kind: type[Occasion], *, demanded: bool) -> list[tuple[Form, Case]]:
    """Each way in which a form can fit, or be demanded, on that kind of occasion."""
    return [
        (form, [*map(name_and_answer, (*case, *also))])
        for form in forms
        if issubclass(kind, ABOUT[form.about])
        for case in form.needed_when
        for also in (form.demanded_when if demanded else [()])
    ]


def _default_form(occasion: Occasion, needed: list[Form]) -> Form | None:
    """Of the forms that fit, the first that is not yet issued; one that is demanded comes before one that is not."""
    if len(needed) > 1 and isinstance(occasion, OnSection):
        demanded = forms_demanded(occasion)
        return min(needed, key=lambda form: (occasion.has_paper(form.form), form not in demanded))
    return next(iter(needed), None)


def on_printed_stock(form: Form) -> bool:
    """Whether the form is valid only from the railway's own printed book."""
    return form.printed_stock and not Railway.objects.get().approved_printing


def _needs(form: Form, occasion: Occasion) -> Iterator[Need]:
    """What the file lists, and then what no file can leave out."""
    named = {listed.check for listed in form.prerequisites}
    if form.grants == Grant.READY_ROUTE:
        named.add("train_expected")  # the route is made ready before the train has left
    standard = [listed for listed in _OF_ANY_MOVEMENT if form.grants != Grant.NOTHING and listed.check not in named]
    yield from (listed.need for listed in (*form.prerequisites, *standard) if occasion.meets(listed.when))
    if isinstance(occasion, Movement):
        yield Need("defective_gear", "SR 3.68.5")
        if occasion.route.kind == RouteKind.DEPARTURE:
            yield Need("crew_cautioned", "GR 4.09")
        if occasion.to_line:
            yield Need("shunt_across", "GR 5.14")
    elif isinstance(occasion, Journey):
        yield Need("not_twice", OURS, {"form": form.form})
    if on_printed_stock(form):
        yield Need("foil", "SR 5.07", {"form": form.form})


def _ends(form: Form, occasion: Occasion) -> End:
    natural = NATURAL_END[occasion.columns["kind"]]
    if form.is_message:
        return End.WRITING
    return natural if natural in form.ends or not form.ends else End.HANDING_BACK


def _terms(form: Form, occasion: Occasion) -> Terms:
    terms = Terms(
        requirements=list(_needs(form, occasion)),
        conditions=occasion.conditions,
        given=dict(occasion.given),
        grants=form.grants,
        ends=_ends(form, occasion),
        message=form.is_message,
        added=form.form not in catalogue().shipped,
        **form.model_dump(include={"effects", "carried", "ticket", "not_handed_over"}),
    )
    if isinstance(occasion, GearWork):
        return terms.model_copy(update={"gear": occasion.gear.name})
    if isinstance(occasion, Journey):
        troubles = [each.reason.cause for each in occasion.troubles] if "cautions" in form.effects else []
        ahead = occasion.awaited.routes[0].line.code if occasion.awaited else ""
        return terms.model_copy(update={"troubles": troubles, "line_ahead": ahead})
    assert isinstance(occasion, Movement)
    passed = gear.signals_passed(occasion.plain_route, occasion.state)
    return terms.model_copy(
        update={"signals": passed if form.table == "signals" else None, "to_line": occasion.to_line}
    )


def _foil_used_for(form: Form, occasion: Occasion) -> str:
    """The name of a recent authority that was written on the same foil, if there is one."""
    if not (foil := occasion.given.get("foil")):
        return ""
    recent = occasion.yard.station.authorities.filter(form=form.form, issued_at__gt=clock.now() - FOILS_REPEAT_AFTER)
    return str(recent.filter(frozen__contains=f'"foil":{chain.canonical(foil)},').first() or "")


def checklist(occasion: Occasion, form: Form | None = None) -> Checklist:
    """The checklist of `form`, or of the form that the movement needs."""
    needed = forms_needed(occasion)
    form = form or _default_form(occasion, needed)
    if form is None:
        return Checklist(occasion=occasion, form=None, needed=needed)
    fields = [*form.fields, *(["foil"] if on_printed_stock(form) else [])]
    given = {name: value for name, value in occasion.given.items() if name in fields}
    occasion.given = given | dict.fromkeys(form.implies, True)
    if isinstance(occasion, Movement) and not form.further_routes:
        occasion = replace(occasion, further_routes=[], to_line="")
    terms, state = _terms(form, occasion), occasion.state
    if form not in needed and not _same_kind(occasion, form):
        # Its prerequisites would only bury the real reason. It keeps its terms, as it may have been written by hand.
        terms = terms.model_copy(update={"requirements": []})
        return Checklist(occasion=occasion, form=form, needed=needed, terms=terms)
    asked = as_paper(
        occasion.station,
        form=form.form,
        train=occasion.train,
        columns=occasion.columns,
        terms=terms,
        foil_used_for=_foil_used_for(form, occasion),
    )
    checks = check(permissions.paper(state, asked), state)
    return Checklist(occasion=occasion, form=form, needed=needed, terms=terms, checks=checks)


def _same_kind(occasion: Occasion, form: Form) -> bool:
    """Whether the form is for this kind of route: a reception, a departure or a shunt."""
    return isinstance(occasion, Movement) and any(occasion.route.kind in case for case in form.needed_when)


def _why_no_form(occasion: Occasion) -> str:
    if not isinstance(occasion, Movement):
        return msg("No paper is needed for this")
    if occasion.has(Condition.WARNED_IN_REAR):
        return msg("The train has been warned, and its route is held: receive it on the hand signal")
    route = occasion.route
    if route.kind == RouteKind.RECEPTION:
        return msg(
            "Line {line} is signalled and nothing is recorded on it: receive the train on signals", line=route.line
        )
    if route.kind == RouteKind.DEPARTURE:
        return msg("Line {line} has its own Starter: start the train on signals", line=route.line)
    return msg("The catalogue has no form for this shunting")

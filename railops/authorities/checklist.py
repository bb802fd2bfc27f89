"""Which form a movement needs, and how its prerequisites stand."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cache

from railops import clock
from railops.authorities.catalogue import Catalogue, catalogue
from railops.authorities.document import Terms
from railops.authorities.form import Form, Listed
from railops.authorities.movement import ABOUT, Movement
from railops.authorities.occasion import GearWork, Journey, Occasion, OnSection, wanted_by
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
    Listed.model_validate(listed | {"rule": "ours"})
    for listed in (
        {"check": "train_expected", "when": ["reception", "not wrong_line"]},
        {"check": "line_unobstructed", "when": ["reception"]},
        {"check": "train_on_line", "when": ["departure"]},
        {"check": "line_clear", "when": ["departure"]},
        {"check": "line_clear_to_shunt", "when": ["beyond_first_stop_signal"]},
        {"check": "blocked"},
        {"check": "shunt_key"},
        {"check": "points", "facing": "locked", "when": [msg("not shunt")]},
        {"check": "points", "facing": "clamped", "when": ["shunt"]},
        {"check": "gates"},
    )
]


@dataclass(frozen=True)
class Checklist:
    movement: Occasion
    form: Form | None
    needed: list[Form]
    terms: Terms | None
    checks: list[Check]

    @property
    def wrong_form(self) -> Reason | None:
        if self.form in self.needed:
            return None
        if self.needed:
            message = msg(
                "This movement needs {needed} ({purpose})", needed=self.needed[0], purpose=self.needed[0].purpose
            )
        else:
            message = _why_no_form(self.movement)
        if self.form:
            message = msg(
                "{form} is for {purpose}. {message}", form=self.form, purpose=self.form.purpose, message=message
            )
        return Reason(Code.WRONG_FORM, message, "GR 5.07(1)")

    @property
    def reasons(self) -> list[Reason]:
        wrong = [self.wrong_form] if self.wrong_form else []
        return distinct([*wrong, *(reason for check in self.checks for reason in check.reasons)])


Case = list[tuple[str, bool]]  # each condition, and whether it must hold


def forms_needed(movement: Occasion) -> list[Form]:
    """Those that fit, and so may be issued."""
    return _fitting(movement, _cases(catalogue(), type(movement), False))  # type: ignore[arg-type]


def forms_demanded(movement: Occasion) -> list[Form]:
    """Those without which the train must not move."""
    return _fitting(movement, _cases(catalogue(), type(movement), True))  # type: ignore[arg-type]


def _fitting(movement: Occasion, cases: list[tuple[Form, Case]]) -> list[Form]:
    known: dict[str, bool] = {}  # a large yard asks this of a hundred routes, and the forms share their conditions
    fitting: dict[str, Form] = {}
    for form, case in cases:
        for name, wanted in case:
            if name not in known:
                known[name] = movement.so(name)
            if known[name] != wanted:
                break
        else:
            fitting[form.form] = form
    return list(fitting.values())


@cache
def _cases(forms: Catalogue, kind: type[Occasion], demanded: bool) -> list[tuple[Form, Case]]:
    return [
        (form, [*map(wanted_by, (*case, *also))])
        for form in forms
        if issubclass(kind, ABOUT[form.about])
        for case in form.needed_when
        for also in (form.demanded_when if demanded else [()])
    ]


def _usual(movement: Occasion, needed: list[Form]) -> Form | None:
    """The first that is demanded and not yet issued."""
    if len(needed) > 1 and isinstance(movement, OnSection):
        demanded = forms_demanded(movement)
        return min(needed, key=lambda form: (movement.has_paper(form.form), form not in demanded))
    return next(iter(needed), None)


def on_printed_stock(form: Form) -> bool:
    return form.printed_stock and not Railway.objects.get().approved_printing


def _needs(form: Form, movement: Occasion) -> Iterator[Need]:
    """What the file lists, and then what no file can leave out."""
    named = {listed.check for listed in form.prerequisites}
    if form.grants == Grant.READY_ROUTE:
        named.add("train_expected")  # the route is made ready before the train has left
    standard = [listed for listed in _OF_ANY_MOVEMENT if form.grants != Grant.NOTHING and listed.check not in named]
    yield from (listed.need() for listed in (*form.prerequisites, *standard) if movement.meets(listed.when))
    if isinstance(movement, Movement):
        yield Need("defective_gear", "SR 3.68.5")
        if movement.route.kind == RouteKind.DEPARTURE:
            yield Need("crew_cautioned", "GR 4.09")
        if movement.to_line:
            yield Need("shunt_across", "GR 5.14")
    elif isinstance(movement, Journey):
        yield Need("not_twice", OURS, {"form": form.form})
    if on_printed_stock(form):
        yield Need("foil", "SR 5.07", {"form": form.form})


def _ends(form: Form, movement: Occasion) -> End:
    natural = NATURAL_END[movement.columns["kind"]]
    if form.is_message:
        return End.WRITING
    return natural if natural in form.ends or not form.ends else End.HANDING_BACK


def _terms(form: Form, movement: Occasion) -> Terms:
    terms = Terms(
        requirements=list(_needs(form, movement)),
        conditions=movement.conditions,
        given=dict(movement.given),
        grants=form.grants,
        ends=_ends(form, movement),
        message=form.is_message,
        added=form.form not in catalogue().shipped,
        **form.model_dump(include={"effects", "carried", "ticket", "not_handed_over"}),
    )
    if isinstance(movement, GearWork):
        return terms.model_copy(update={"gear": movement.gear.name})
    if isinstance(movement, Journey):
        troubles = [each.reason.cause for each in movement.troubles] if "cautions" in form.effects else []
        ahead = movement.awaited.routes[0].line.code if movement.awaited else ""
        return terms.model_copy(update={"troubles": troubles, "line_ahead": ahead})
    assert isinstance(movement, Movement)
    passed = gear.signals_passed(movement.plain_route, movement.state)
    return terms.model_copy(
        update={"signals": passed if form.table == "signals" else None, "to_line": movement.to_line}
    )


def _foil_used_for(form: Form, movement: Occasion) -> str:
    if not (foil := movement.given.get("foil")):
        return ""
    recent = movement.yard.station.authorities.filter(form=form.form, issued_at__gt=clock.now() - FOILS_REPEAT_AFTER)
    return str(recent.filter(frozen__contains=f'"foil":{chain.canonical(foil)},').first() or "")


def checklist(movement: Occasion, form: Form | None = None) -> Checklist:
    """The checklist of `form`, or of the form that the movement needs."""
    needed = forms_needed(movement)
    form = form or _usual(movement, needed)
    if form is None:
        return Checklist(movement, form, needed, None, [])
    fields = [*form.fields, *(["foil"] if on_printed_stock(form) else [])]
    given = {name: value for name, value in movement.given.items() if name in fields}
    movement.given = given | dict.fromkeys(form.implies, True)
    if isinstance(movement, Movement) and not form.further_routes:
        movement = replace(movement, further_routes=[], to_line="")
    terms, state = _terms(form, movement), movement.state
    if form not in needed and not _same_kind(movement, form):  # it may have been written by hand all the same
        return Checklist(movement, form, needed, terms.model_copy(update={"requirements": []}), [])
    asked = as_paper(
        movement.station,
        form.form,
        movement.train,
        movement.columns,
        terms,
        foil_used_for=_foil_used_for(form, movement),
    )
    return Checklist(movement, form, needed, terms, check(permissions.paper(state, asked), state))


def _same_kind(movement: Occasion, form: Form) -> bool:
    """Another kind of movement's prerequisites would only bury the real reason."""
    return isinstance(movement, Movement) and any(movement.route.kind in case for case in form.needed_when)


def _why_no_form(movement: Occasion) -> str:
    if not isinstance(movement, Movement):
        return msg("No paper is needed for this")
    if movement.so("warned_in_rear"):
        return msg("The train has been warned, and its route is held: receive it on the hand signal")
    route = movement.route
    if route.kind == RouteKind.RECEPTION:
        return msg(
            "Line {line} is signalled and nothing is recorded on it: receive the train on signals", line=route.line
        )
    if route.kind == RouteKind.DEPARTURE:
        return msg("Line {line} has its own Starter: start the train on signals", line=route.line)
    return msg("The catalogue has no form for this shunting")

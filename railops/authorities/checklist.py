"""Which form a movement needs, and how its prerequisites stand."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from railops.authorities.catalogue import catalogue
from railops.authorities.document import Requirement
from railops.authorities.form import Form
from railops.authorities.models import Authority
from railops.authorities.movement import ABOUT, Movement, occasion_of
from railops.authorities.occasion import Journey, Occasion, OnSection
from railops.authorities.prerequisites.check import Check, run
from railops.authorities.prerequisites.papers import has_paper
from railops.layout.models import Railway, RouteKind
from railops.layout.yard import Yard
from railops.reasons import OURS, Reason, distinct


@dataclass(frozen=True)
class Checklist:
    movement: Occasion
    form: Form | None
    needed: list[Form]
    requirements: list[Requirement]
    checks: list[Check]

    @property
    def wrong_form(self) -> Reason | None:
        if self.form in self.needed:
            return None
        if self.needed:
            message = f"This movement needs {self.needed[0]} ({self.needed[0].purpose})"
        else:
            message = _why_no_form(self.movement)
        if self.form:
            message = f"{self.form} is for {self.form.purpose}. {message}"
        return Reason("wrong_form", message, "GR 5.07(1)")

    @property
    def reasons(self) -> list[Reason]:
        wrong = [self.wrong_form] if self.wrong_form else []
        return distinct([*wrong, *(reason for check in self.checks for reason in check.reasons)])


def forms_needed(movement: Occasion) -> list[Form]:
    """Those that fit, and so may be issued."""
    alike = (form for form in catalogue() if isinstance(movement, ABOUT[form.about]))
    return [form for form in alike if any(movement.meets(case) for case in form.needed_when)]


def forms_demanded(movement: Occasion) -> list[Form]:
    """Those without which the train must not move."""
    return [form for form in forms_needed(movement) if any(movement.meets(case) for case in form.demanded_when)]


def _usual(movement: Occasion, needed: list[Form]) -> Form | None:
    """The first that is demanded and not yet issued."""
    if len(needed) > 1 and isinstance(movement, OnSection):
        demanded = forms_demanded(movement)
        return min(needed, key=lambda form: (has_paper(movement, form.form), form not in demanded))
    return next(iter(needed), None)


def on_printed_stock(form: Form) -> bool:
    return form.printed_stock and not Railway.objects.get().approved_printing


def _of_every_form(form: Form, movement: Occasion) -> Iterator[Requirement]:
    """No file has to list these, so no file can leave them out."""
    if isinstance(movement, Movement):
        yield Requirement(check="defective_gear", rule="SR 3.68.5", options={})
        if movement.route.kind == RouteKind.DEPARTURE:
            yield Requirement(check="crew_cautioned", rule="GR 4.09", options={})
    elif isinstance(movement, Journey):
        yield Requirement(check="not_twice", rule=OURS, options={"form": form.form})
    if on_printed_stock(form):
        yield Requirement(check="foil", rule="SR 5.07", options={"form": form.form})


def checklist(movement: Occasion, form: Form | None = None) -> Checklist:
    """The checklist of `form`, or of the form that the movement needs."""
    needed = forms_needed(movement)
    form = form or _usual(movement, needed)
    if form is None or (form not in needed and not _same_kind(movement, form)):
        return Checklist(movement, form, needed, [], [])
    fields = [*form.fields, *(["foil"] if on_printed_stock(form) else [])]
    given = {name: value for name, value in movement.given.items() if name in fields}
    movement.given = given | dict.fromkeys(form.implies, True)
    if isinstance(movement, Movement):
        if movement.further_routes and not form.further_routes:
            movement = replace(movement, further_routes=[])
        movement.form = form.form
    requirements = [listed.requirement() for listed in form.prerequisites if movement.meets(listed.when)]
    requirements += _of_every_form(form, movement)
    return Checklist(movement, form, needed, requirements, run(requirements, movement))


def _same_kind(movement: Occasion, form: Form) -> bool:
    """Another kind of movement's prerequisites would only bury the real reason."""
    return isinstance(movement, Movement) and any(movement.route.kind in case for case in form.needed_when)


def recheck(authority: Authority, yard: Yard) -> list[Check]:
    """A live authority's own prerequisites as they stand now, age aside."""
    return run(authority.document.terms.requirements, occasion_of(authority, yard))


def lost_prerequisites(authority: Authority, yard: Yard) -> list[Reason]:
    return distinct(reason for check in recheck(authority, yard) for reason in check.reasons)


def _why_no_form(movement: Occasion) -> str:
    if not isinstance(movement, Movement):
        return "No paper is needed for this"
    if movement.so("warned_in_rear"):
        return "The train has been warned, and its route is held: receive it on the hand signal"
    route = movement.route
    if route.kind == RouteKind.RECEPTION:
        return f"Line {route.line} is signalled and nothing is recorded on it: receive the train on signals"
    if route.kind == RouteKind.DEPARTURE:
        return f"Line {route.line} has its own Starter: start the train on signals"
    return "The catalogue has no form for this shunting"

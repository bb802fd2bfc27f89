"""Which form a movement needs, and how its prerequisites stand."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from railops.authorities.catalogue import catalogue
from railops.authorities.document import Requirement
from railops.authorities.form import Form
from railops.authorities.models import Authority
from railops.authorities.movement import Movement
from railops.authorities.prerequisites import PREREQUISITES
from railops.authorities.prerequisites.check import Check
from railops.layout.models import RouteKind
from railops.layout.yard import Yard
from railops.reasons import Reason, distinct


@dataclass(frozen=True)
class Checklist:
    movement: Movement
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


def forms_needed(movement: Movement) -> list[Form]:
    return [form for form in catalogue() if any(movement.meets(case) for case in form.needed_when)]


def checklist(movement: Movement, form: Form | None = None) -> Checklist:
    """The checklist of `form`, or of the form that the movement needs."""
    needed = forms_needed(movement)
    form = form or next(iter(needed), None)
    # Another kind of movement's prerequisites would only bury the real reason.
    if form is None or (not any(movement.route.kind in case for case in form.needed_when) and form not in needed):
        return Checklist(movement, form, needed, [], [])
    given = {name: value for name, value in movement.given.items() if name in form.fields}
    given |= dict.fromkeys(form.implies, True)
    further = movement.further_routes if form.further_routes else []
    if (given, further) != (movement.given, movement.further_routes):
        movement = replace(movement, given=given, further_routes=further)
    requirements = [listed.requirement() for listed in form.prerequisites if movement.meets(listed.when)]
    return Checklist(movement, form, needed, requirements, _run(requirements, movement))


def recheck(authority: Authority, yard: Yard) -> list[Check]:
    """A live authority's own prerequisites as they stand now, age aside."""
    return _run(authority.document.terms.requirements, Movement.under(authority, yard))


def lost_prerequisites(authority: Authority, yard: Yard) -> list[Reason]:
    return distinct(reason for check in recheck(authority, yard) for reason in check.reasons)


def _run(requirements: Iterable[Requirement], movement: Movement) -> list[Check]:
    return [
        check
        for required in requirements
        for check in PREREQUISITES[required.check].model_validate(required.options).checks(movement, required.rule)
    ]


def _why_no_form(movement: Movement) -> str:
    route = movement.route
    if route.kind == RouteKind.RECEPTION:
        return f"Line {route.line} is signalled and nothing is recorded on it: receive the train on signals"
    if route.kind == RouteKind.DEPARTURE:
        return f"Line {route.line} has its own Starter: start the train on signals"
    return "The catalogue has no form for this shunting"

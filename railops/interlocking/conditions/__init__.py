"""What must be on record first. Each condition yields the lines of the checklist that it owns.

A form's file names those in `FOR_FORMS`. docs/forms.md describes them.
"""

from collections.abc import Callable, Iterator

from railops.interlocking.conditions import failures, gates, papers, points, section, shunting, signals, yard
from railops.interlocking.permission import Case, Check

Condition = Callable[..., Iterator[Check]]


def _by_claims_and_hazards(case: Case, rule: str) -> Iterator[Check]:
    """A form's file may list this, but it has no lines of its own: `check` always looks at claims and hazards."""
    return iter(())


_ANSWERED_ANYWAY: dict[str, Condition] = dict.fromkeys(
    ("route_free", "section_free", "wrong_line_free", "no_train_approaching", "crew_cautioned"), _by_claims_and_hazards
)
_ABOUT_ANYTHING: dict[str, Condition] = {"filled_in": papers.filled_in, "foil": papers.foil}
_ABOUT_A_TRAIN: dict[str, Condition] = {"line_clear": section.line_clear, "other_paper": papers.other_paper}
_ABOUT_A_ROUTE: dict[str, Condition] = {
    "train_expected": section.train_expected,
    "section_gates_shut": gates.section_gates_shut,
    "line_clear_to_shunt": section.line_clear_to_shunt,
    "token": section.has_token,
    "blocked": shunting.blocked,
    "shunt_key": shunting.key_given,
    "train_on_line": yard.train_on_line,
    "line_unobstructed": yard.line_unobstructed,
    "points": points.route_set,
    "gates": gates.claimed_gates_shut,
    "confirmed": yard.confirmed,
    "shunt_signal": yard.shunt_signal,
    "defective_gear": failures.past_signals_at_on,
    "calling_on_works": failures.calling_on_works,
    "no_shunting_left": papers.no_shunting_left,
}
_ABOUT_A_SECTION: dict[str, Condition] = {
    "route_ready_ahead": failures.route_ready_ahead,
    "not_twice": papers.not_twice,
    "line_clear_given": papers.line_clear_given,
    "not_gone": papers.not_gone,
    "restrictions_listed": papers.restrictions_listed,
}
# What a form may list, by what the form is about.
FOR_FORMS: dict[str, dict[str, Condition]] = {
    "route": _ABOUT_ANYTHING | _ABOUT_A_TRAIN | _ABOUT_A_ROUTE | _ANSWERED_ANYWAY,
    "section": _ABOUT_ANYTHING | _ABOUT_A_TRAIN | _ABOUT_A_SECTION,
    "gear": _ABOUT_ANYTHING | {"may_disconnect": failures.may_disconnect},
}
CONDITIONS: dict[str, Condition] = {
    **FOR_FORMS["route"],
    **FOR_FORMS["section"],
    **FOR_FORMS["gear"],
    "train_coming": signals.train_coming,
    "in_where_signalled_out": signals.in_where_signalled_out,
    "home_signal": signals.home_signal,
    "known_line": signals.known_line,
    "authority_to_proceed": signals.authority_to_proceed,
    "token_usable": section.token_usable,
    "instruments_in_use": section.instruments_in_use,
    "has_route": yard.has_route,
    "shunt_across": shunting.to_another_line,
    "key_free": shunting.key_free,
    "may_push_back": section.may_push_back,
}

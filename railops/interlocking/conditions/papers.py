"""Conditions about papers themselves: their blanks, their foils, and the others that must come first."""

from collections.abc import Iterator

from railops import words
from railops.interlocking import hazards
from railops.interlocking.passage import Stage
from railops.interlocking.permission import Case, Check, Evidence, Remedy
from railops.interlocking.state import ORDER_HOLDS_FOR, first
from railops.reasons import OURS, Code, Reason
from railops.vocabulary import RouteKind


def filled_in(case: Case, rule: str, field: str, code: str, label: str, message: str) -> Iterator[Check]:
    yield Check(label, rule, [] if case.paper.given.get(field) else [Reason(code, message, rule)], asks_for=field)


def foil(case: Case, rule: str, form: str) -> Iterator[Check]:
    """For a form that is valid only on the railway's own printed stock."""
    number, reasons = case.paper.given.get("foil"), []
    if not number:
        reasons = [Reason(Code.NO_FOIL, f"The serial number of the foil in the book of {form} is missing", rule)]
    elif case.paper.foil_used_for:
        reasons = [Reason(Code.FOIL_USED, f"Foil {number} was used for {case.paper.foil_used_for}", OURS)]
    yield Check("The foil of the printed book is named", rule, reasons, asks_for="foil")


def not_twice(case: Case, rule: str, form: str) -> Iterator[Check]:
    if not case.permission.since and case.state.has_paper(case.side, case.train, form):
        reason = Reason(Code.ALREADY_ISSUED, f"Train {case.train} has a {form} already: cancel that first", rule)
        yield Check(f"The train has no other {form}", rule, [reason])


def other_paper(case: Case, rule: str, form: str) -> Iterator[Check]:
    route = first(case.permission.routes)
    reason = Reason(Code.PAPER_MISSING, f"Train {case.train} has no {form} on record", rule, form)
    reasons = [] if case.state.has_paper(case.side, case.train, form, route) else [reason]
    request = {"train": case.train, "route": route.code} if route else case.about_the_section()
    yield Check(f"{form} is made out", rule, reasons, first={"form": form} | request)


def no_shunting_left(case: Case, rule: str) -> Iterator[Check]:
    reasons = [
        Reason(Code.SHUNTING_NOT_FINISHED, f"{order} is live for train {order.train}", rule, str(order))
        for order in case.state.papers_of(case.permission.station, case.train)
        if order.goes_by(RouteKind.SHUNT) and not order.routes[0].leaves()
    ]
    yield Check("The train has no shunting order", rule, reasons)


def line_clear_given(case: Case, rule: str) -> Iterator[Check]:
    side, passage = case.side, case.state.inbound(case.side, case.train)
    label = f"You have given line clear to {side.name}"
    if passage and passage.pn and passage.stage != Stage.CANCELLED:
        evidence = Evidence(
            kind="line_clear", subject=side.name, label="Line clear",
            detail=f"To {side.neighbour_name}, PN {words.figures_and_words(passage.pn)}",
            at=passage.given_at, pn_given=passage.pn,
        )  # fmt: skip
        yield Check(label, rule, evidence=evidence)
    else:
        reason = Reason(Code.NOT_GIVEN, f"Line clear has not been given for train {case.train}", rule)
        yield Check(label, rule, [reason], Remedy("give_line_clear", case.about_the_section()))


def not_gone(case: Case, rule: str) -> Iterator[Check]:
    """A train in a siding can still be given its order."""
    passage, reasons = case.state.outbound(case.side, case.train), []
    if not case.permission.since and passage and passage.running() and passage.stage != Stage.IN_SIDING:
        reasons = [Reason(Code.TRAIN_IN_SECTION, f"Train {passage.train} {passage.describe()}", rule)]
    yield Check("The train has not left", rule, reasons)


def restrictions_listed(case: Case, rule: str) -> Iterator[Check]:
    """An order goes stale when there is something to warn of that it does not list."""
    since, cautions = case.permission.since, hazards.cautions_ahead(case.state, case.side, case.train)
    for caution in cautions:
        label, cause = f"The order lists {caution.words}", caution.reason.cause
        if since and cause not in case.paper.cautions:
            message = f"The order does not list {caution.words}: cancel it, and issue another"
            yield Check(label, rule, [Reason(Code.CAUTION_ORDER_STALE, message, rule, caution.subject(), cause)])
        else:
            yield Check(label, rule, evidence=caution.evidence())
    if since and case.state.now - since > ORDER_HOLDS_FOR:
        message = "The order is too old: cancel it, and issue another"
        yield Check("The order is recent", OURS, [Reason(Code.CAUTION_ORDER_STALE, message, OURS)])
    if not cautions:
        yield Check(f"No restriction is in force as far as {case.side.reach}", rule)

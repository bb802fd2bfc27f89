"""Conditions about papers themselves: their blanks, their foils, and the others that must come first."""

from collections.abc import Iterator

from railops import words
from railops.interlocking import hazards
from railops.interlocking.conditions.wording import from_a_form
from railops.interlocking.passage import Stage
from railops.interlocking.permission import Case, Check, Evidence, Remedy
from railops.interlocking.state import ORDER_HOLDS_FOR, first
from railops.messages import capitalised, msg
from railops.reasons import OURS, Code, Reason
from railops.vocabulary import RouteKind


def filled_in(case: Case, rule: str, field: str, code: str, label: str, message: str) -> Iterator[Check]:
    """The form's file gives the field, and the code and words for when it is left empty."""
    reasons = [] if case.paper.given.get(field) else [Reason(code, from_a_form(message), rule)]
    yield Check(from_a_form(label), rule, reasons, asks_for=field)


def foil(case: Case, rule: str, form: str) -> Iterator[Check]:
    """For a form that is valid only on the railway's own printed stock."""
    number, reasons = case.paper.given.get("foil"), []
    if not number:
        message = msg("The serial number of the foil in the book of {form} is missing", form=from_a_form(form))
        reasons.append(Reason(Code.NO_FOIL, message, rule))
    elif case.paper.foil_used_for:
        message = msg("Foil {number} was used for {paper}", number=number, paper=case.paper.foil_used_for)
        reasons.append(Reason(Code.FOIL_USED, message, OURS))
    yield Check(msg("The foil of the printed book is named"), rule, reasons, asks_for="foil")


def not_twice(case: Case, rule: str, form: str) -> Iterator[Check]:
    if not case.permission.since and case.state.has_paper(case.side, case.train, form):
        name = from_a_form(form)
        message = msg("Train {train} has a {form} already: cancel that first", train=case.train, form=name)
        yield Check(msg("The train has no other {form}", form=name), rule, [Reason(Code.ALREADY_ISSUED, message, rule)])


def other_paper(case: Case, rule: str, form: str) -> Iterator[Check]:
    """The train must already have a paper on that other form."""
    route, name, reasons = first(case.permission.routes), from_a_form(form), []
    if not case.state.has_paper(case.side, case.train, form, route):
        message = msg("Train {train} has no {form} on record", train=case.train, form=name)
        reasons.append(Reason(Code.PAPER_MISSING, message, rule, subject=form))
    request = {"train": case.train, "route": route.code} if route else case.section_fields()
    yield Check(msg("{form} is made out", form=name), rule, reasons, paper_first={"form": form} | request)


def no_shunting_left(case: Case, rule: str) -> Iterator[Check]:
    reasons = []
    for order in case.state.papers_of(case.permission.station, case.train):
        if order.has_route_of(RouteKind.SHUNT) and not order.routes[0].leaves_on_line_clear():
            message = msg("{paper} is live for train {train}", paper=order, train=order.train)
            reasons.append(Reason(Code.SHUNTING_NOT_FINISHED, message, rule, subject=order.name))
    yield Check(msg("The train has no shunting order"), rule, reasons)


def line_clear_given(case: Case, rule: str) -> Iterator[Check]:
    side, passage = case.side, case.state.inbound(case.side, case.train)
    label = msg("You have given line clear to {side}", side=side.name)
    if passage and passage.pn and passage.stage != Stage.CANCELLED:
        evidence = Evidence(
            kind="line_clear",
            subject=side.name,
            label=msg("Line clear"),
            detail=msg("To {station}, PN {pn}", station=side.neighbour_name, pn=words.figures_and_words(passage.pn)),
            at=passage.given_at,
            pn_given=passage.pn,
        )
        yield Check(label, rule, evidence=evidence)
    else:
        reason = Reason(Code.NOT_GIVEN, msg("Line clear has not been given for train {train}", train=case.train), rule)
        yield Check(label, rule, [reason], remedy=Remedy("give_line_clear", case.section_fields()))


def not_gone(case: Case, rule: str) -> Iterator[Check]:
    """The train has not left. One that is in an outlying siding can still be given its caution order."""
    passage, reasons = case.state.outbound(case.side, case.train), []
    if not case.permission.since and passage and passage.running() and passage.stage != Stage.IN_SIDING:
        reasons.append(Reason(Code.TRAIN_IN_SECTION, capitalised(str(passage)), rule))
    yield Check(msg("The train has not left"), rule, reasons)


def restrictions_listed(case: Case, rule: str) -> Iterator[Check]:
    """A caution order goes stale when there is something to warn of that it does not list."""
    since, cautions = case.permission.since, hazards.cautions_ahead(case.state, case.side, case.train)
    for caution in cautions:
        label, cause = msg("The order lists {caution}", caution=caution.words), caution.reason.cause
        if since and cause not in case.paper.cautions:
            message = msg("The order does not list {caution}: cancel it, and issue another", caution=caution.words)
            reason = Reason(Code.CAUTION_ORDER_STALE, message, rule, subject=caution.subject(), cause=cause)
            yield Check(label, rule, [reason])
        else:
            yield Check(label, rule, evidence=caution.evidence())
    if since and case.state.now - since > ORDER_HOLDS_FOR:
        message = msg("The order is too old: cancel it, and issue another")
        yield Check(msg("The order is recent"), OURS, [Reason(Code.CAUTION_ORDER_STALE, message, OURS)])
    if not cautions:
        yield Check(msg("No restriction is in force as far as {station}", station=case.side.reach), rule)

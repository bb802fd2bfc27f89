"""Conditions about papers themselves: their blanks, their foils, and the others that must come first."""

from collections.abc import Iterator

from railops import words
from railops.interlocking import hazards
from railops.interlocking.passage import Stage
from railops.interlocking.permission import Case, Check, Evidence, Remedy
from railops.interlocking.state import ORDER_HOLDS_FOR, first
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.vocabulary import RouteKind


def filled_in(case: Case, rule: str, field: str, code: str, label: str, message: str) -> Iterator[Check]:
    yield Check(label, rule, [] if case.paper.given.get(field) else [Reason(code, message, rule)], asks_for=field)


def foil(case: Case, rule: str, form: str) -> Iterator[Check]:
    """For a form that is valid only on the railway's own printed stock."""
    number, reasons = case.paper.given.get("foil"), []
    if not number:
        reasons = [
            Reason(Code.NO_FOIL, msg("The serial number of the foil in the book of {form} is missing", form=form), rule)
        ]
    elif case.paper.foil_used_for:
        reasons = [
            Reason(
                Code.FOIL_USED,
                msg(
                    "Foil {number} was used for {foil_used_for}", number=number, foil_used_for=case.paper.foil_used_for
                ),
                OURS,
            )
        ]
    yield Check(msg("The foil of the printed book is named"), rule, reasons, asks_for="foil")


def not_twice(case: Case, rule: str, form: str) -> Iterator[Check]:
    if not case.permission.since and case.state.has_paper(case.side, case.train, form):
        reason = Reason(
            Code.ALREADY_ISSUED,
            msg("Train {train} has a {form} already: cancel that first", train=case.train, form=form),
            rule,
        )
        yield Check(msg("The train has no other {form}", form=form), rule, [reason])


def other_paper(case: Case, rule: str, form: str) -> Iterator[Check]:
    route = first(case.permission.routes)
    reason = Reason(
        Code.PAPER_MISSING, msg("Train {train} has no {form} on record", train=case.train, form=form), rule, form
    )
    reasons = [] if case.state.has_paper(case.side, case.train, form, route) else [reason]
    request = {"train": case.train, "route": route.code} if route else case.about_the_section()
    yield Check(msg("{form} is made out", form=form), rule, reasons, first={"form": form} | request)


def no_shunting_left(case: Case, rule: str) -> Iterator[Check]:
    reasons = [
        Reason(
            Code.SHUNTING_NOT_FINISHED,
            msg("{order} is live for train {train}", order=order, train=order.train),
            rule,
            str(order),
        )
        for order in case.state.papers_of(case.permission.station, case.train)
        if order.goes_by(RouteKind.SHUNT) and not order.routes[0].leaves()
    ]
    yield Check(msg("The train has no shunting order"), rule, reasons)


def line_clear_given(case: Case, rule: str) -> Iterator[Check]:
    side, passage = case.side, case.state.inbound(case.side, case.train)
    label = msg("You have given line clear to {side}", side=side.name)
    if passage and passage.pn and passage.stage != Stage.CANCELLED:
        evidence = Evidence(
            kind="line_clear", subject=side.name, label=msg('Line clear'),
            detail=msg('To {neighbour_name}, PN {pn}', neighbour_name=side.neighbour_name, pn=words.figures_and_words(passage.pn)),
            at=passage.given_at, pn_given=passage.pn,
        )  # fmt: skip
        yield Check(label, rule, evidence=evidence)
    else:
        reason = Reason(Code.NOT_GIVEN, msg("Line clear has not been given for train {train}", train=case.train), rule)
        yield Check(label, rule, [reason], Remedy("give_line_clear", case.about_the_section()))


def not_gone(case: Case, rule: str) -> Iterator[Check]:
    """A train in a siding can still be given its order."""
    passage, reasons = case.state.outbound(case.side, case.train), []
    if not case.permission.since and passage and passage.running() and passage.stage != Stage.IN_SIDING:
        reasons = [
            Reason(
                Code.TRAIN_IN_SECTION,
                msg("Train {train} {describe}", train=passage.train, describe=passage.describe()),
                rule,
            )
        ]
    yield Check(msg("The train has not left"), rule, reasons)


def restrictions_listed(case: Case, rule: str) -> Iterator[Check]:
    """An order goes stale when there is something to warn of that it does not list."""
    since, cautions = case.permission.since, hazards.cautions_ahead(case.state, case.side, case.train)
    for caution in cautions:
        label, cause = msg("The order lists {words}", words=caution.words), caution.reason.cause
        if since and cause not in case.paper.cautions:
            message = msg("The order does not list {words}: cancel it, and issue another", words=caution.words)
            yield Check(label, rule, [Reason(Code.CAUTION_ORDER_STALE, message, rule, caution.subject(), cause)])
        else:
            yield Check(label, rule, evidence=caution.evidence())
    if since and case.state.now - since > ORDER_HOLDS_FOR:
        message = msg("The order is too old: cancel it, and issue another")
        yield Check(msg("The order is recent"), OURS, [Reason(Code.CAUTION_ORDER_STALE, message, OURS)])
    if not cautions:
        yield Check(msg("No restriction is in force as far as {reach}", reach=case.side.reach), rule)

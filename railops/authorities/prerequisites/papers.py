"""Prerequisites of tickets, messages and caution orders, and of any paper that is written on printed stock."""

from collections.abc import Iterator
from datetime import timedelta
from typing import ClassVar

from railops import clock, words
from railops.authorities.document import Evidence
from railops.authorities.models import Authority, Kind
from railops.authorities.movement import Movement
from railops.authorities.occasion import Journey, Occasion, OnSection
from railops.authorities.prerequisites.check import Check, Prerequisite, Remedy
from railops.files.checking import Code
from railops.layout.models import Limit
from railops.reasons import OURS, Reason
from railops.register import chain
from railops.working import cautions, sections
from railops.working.models import Cautioned

FOILS_REPEAT_AFTER = timedelta(days=90)  # ours: a new book may start its numbers again


class Foil(Prerequisite):
    """Added to a form that is valid only on the railway's own printed stock."""

    about: ClassVar[type[Occasion]] = Occasion
    form: Code

    def checks(self, movement: Occasion, rule: str) -> Iterator[Check]:
        foil, reasons = movement.given.get("foil"), []
        recent = movement.yard.station.authorities.filter(
            form=self.form, issued_at__gt=clock.now() - FOILS_REPEAT_AFTER
        )
        if not foil:
            reasons = [Reason("no_foil", f"The serial number of the foil in the book of {self.form} is missing", rule)]
        elif not movement.issued and (
            used := recent.filter(frozen__contains=f'"foil":{chain.canonical(foil)},').first()
        ):
            reasons = [Reason("foil_used", f"Foil {foil} was used for {used}", OURS)]
        yield Check("The foil of the printed book is named", rule, reasons, asks_for="foil")


class NotTwice(Prerequisite):
    """Added to every form about a section."""

    about: ClassVar[type[Occasion]] = Journey
    form: Code

    def checks(self, movement: Journey, rule: str) -> Iterator[Check]:
        if not movement.issued and has_paper(movement, self.form):
            message = f"Train {movement.train} has a {self.form} already: cancel that first"
            yield Check(f"The train has no other {self.form}", rule, [Reason("already_issued", message, rule)])


def has_paper(occasion: OnSection, form: str) -> bool:
    """Live, or written once and for all for this run."""
    live = (paper for paper in occasion.live_papers() if paper.side == str(occasion.side))
    if isinstance(occasion, Movement):
        live = (paper for paper in live if paper.kind in (occasion.route.kind, Kind.SECTION))
    written = occasion.passage.papers if occasion.passage else []
    return any(paper.form == form for paper in live) or f"{occasion.yard.station} {form}" in written


class OtherPaper(Prerequisite):
    about: ClassVar[type[Occasion]] = OnSection
    form: Code

    def checks(self, movement: OnSection, rule: str) -> Iterator[Check]:
        reason = Reason("paper_missing", f"Train {movement.train} has no {self.form} on record", rule, self.form)
        reasons = [] if has_paper(movement, self.form) else [reason]
        yield Check(f"{self.form} is made out", rule, reasons, first={"form": self.form} | _same(movement))


def _same(occasion: OnSection) -> dict[str, str]:
    where = {"route": occasion.route.code} if isinstance(occasion, Movement) else {"with": str(occasion.side)}
    return {"train": occasion.train} | where


class NoShuntingLeft(Prerequisite):
    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        orders = (paper for paper in movement.live_papers() if paper.kind == Kind.SHUNT)
        reasons = [
            Reason("shunting_not_finished", f"{order} is live for train {order.train}", rule, str(order))
            for order in orders
            if movement.yard.routes.find(order.route).limit != Limit.BEYOND_FIRST_STOP_SIGNAL
        ]
        yield Check("The train has no shunting order", rule, reasons)


class LineClearGiven(Prerequisite):
    about: ClassVar[type[Occasion]] = Journey

    def checks(self, movement: Journey, rule: str) -> Iterator[Check]:
        side, passage, label = movement.side, movement.arrival, f"You have given line clear to {movement.side}"
        if passage and passage.given_at and passage.pn and not passage.cancelled_at:
            detail = f"To {side.neighbour.name}, PN {words.figures_and_words(passage.pn)}"
            evidence = Evidence(
                kind="line_clear",
                subject=str(side),
                label="Line clear",
                detail=detail,
                at=passage.given_at,
                pn_given=passage.pn,
            )
            yield Check(label, rule, evidence=evidence)
        else:
            reason = Reason("not_given", f"Line clear has not been given for train {movement.train}", rule)
            yield Check(label, rule, [reason], Remedy("give_line_clear", {"train": movement.train, "with": str(side)}))


class NotGone(Prerequisite):
    about: ClassVar[type[Occasion]] = Journey

    def checks(self, movement: Journey, rule: str) -> Iterator[Check]:
        gone = [] if movement.issued else [p for p in [movement.departure] if p and p.running]
        reasons = [Reason("train_in_section", f"Train {p.train} {sections.describe(p)}", rule) for p in gone]
        yield Check("The train has not left", rule, reasons)


class RestrictionsListed(Prerequisite):
    """An order goes stale when a restriction is imposed that it does not list."""

    about: ClassVar[type[Occasion]] = Journey

    def checks(self, movement: Journey, rule: str) -> Iterator[Check]:
        listed = _listed_on(movement.issued) if movement.issued else None
        for _, restriction in movement.restrictions:
            label = f"The order lists {restriction}"
            if listed is None or restriction.pk in listed:
                evidence = Evidence(
                    kind="restriction",
                    subject=str(restriction.pk),
                    label="Restriction",
                    detail=restriction.name,
                    at=restriction.at,
                )
                yield Check(label, rule, evidence=evidence)
            else:
                message = f"The order does not list {restriction}: cancel it, and issue another"
                yield Check(label, rule, [Reason("caution_order_stale", message, rule, str(restriction.pk))])
        if movement.issued and clock.now() - movement.issued.issued_at > cautions.HOLDS_FOR:
            message = "The order is too old: cancel it, and issue another"
            yield Check("The order is recent", OURS, [Reason("caution_order_stale", message, OURS)])
        if not movement.restrictions:
            yield Check(f"No restriction is in force as far as {cautions.reach(movement.side)}", rule)


def _listed_on(order: Authority) -> set[int]:
    return set(Cautioned.objects.filter(authority=order).values_list("restriction", flat=True))


class CrewCautioned(Prerequisite):
    """Added to every paper that starts a train. It is silent unless the crew have a restriction to be told of."""

    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        if reasons := list(cautions.not_cautioned(movement.side, movement.train)):
            yield Check(
                "The train has its caution order",
                rule,
                reasons,
                first={"train": movement.train, "with": str(movement.side)},
            )

"""Prerequisites that come of failed and disconnected gear."""

from collections.abc import Iterator
from typing import ClassVar

from railops.authorities.document import Evidence
from railops.authorities.movement import Movement
from railops.authorities.occasion import GearWork, Journey, Occasion
from railops.authorities.prerequisites.check import Check, Prerequisite, Remedy, run
from railops.authorities.prerequisites.yard import Confirmed, Points
from railops.authorities.tables import signals_left_out
from railops.layout.gear import GearKind
from railops.layout.yard import yard_of
from railops.reasons import OURS, Reason
from railops.working import defects, sections
from railops.working.models import Defect, Item, Securing

PERSONALLY, DISCONNECTED = "SR 3.68.5", "SR 3.51.7.1"


def _evidence(defect: Defect, *, own: bool = True) -> Evidence:
    detail = f"{'Disconnected under' if defect.notice_id else 'Failed:'} {defect.cause}"
    label = defect.gear[0].upper() + defect.gear[1:]
    return Evidence(
        kind="failure",
        subject=defect.gear,
        label=label,
        detail=detail,
        at=defect.at,
        entry=defect.entry_seq if own else None,
    )


class DefectiveGear(Prerequisite):
    """Every movement has this check, whatever its form. It is silent while all the route's gear is in order."""

    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        found = [defects.RouteDefects.among(movement.standing_defects, route) for route in movement.routes]
        for defect in dict.fromkeys(defect for each in found for defect, _ in each.found):
            yield Check(f"The defect of {defect.gear} is on record", "SR 3.68.2", evidence=_evidence(defect))
        for signal in signals_left_out(movement):
            message = f"The paper does not list signal {signal}: cancel it, and issue another"
            yield Check(f"It lists signal {signal}", PERSONALLY, [Reason("wrong_form", message, "GR 3.68(1)", signal)])
        if any(each.disconnections for each in found):
            yield from Confirmed(item=Item.WORK_PERMISSION).checks(movement, DISCONNECTED)
        if loose := movement.points_to_clamp:
            clamped = Points(facing=Securing.CLAMPED, trailing=Securing.CLAMPED, only=sorted(loose))
            yield from clamped.checks(movement, DISCONNECTED if movement.defects.disconnections else PERSONALLY)
            yield from self._inspected(movement)

    def _inspected(self, movement: Movement) -> Iterator[Check]:
        item, seen = Item.POINTS_INSPECTED, movement.confirmations.get(Item.POINTS_INSPECTED)
        later = [r for r in movement.point_records.values() if seen and r.entry_seq > seen.entry_seq]
        if later and not movement.why_unconfirmed(item) and not (movement.issued and movement.further_routes):
            reason = Reason("not_confirmed", "A point has been worked since you inspected them", PERSONALLY, item.value)
            fixed = {"train": movement.train, "route": movement.route.code, "item": item.value}
            yield Check(item.label, PERSONALLY, [reason], Remedy("confirm", fixed))
        else:
            yield from Confirmed(item=item).checks(movement, PERSONALLY)


class RouteReadyAhead(Prerequisite):
    """The far station has advised us of its signal, and meets every condition for taking it OFF."""

    about: ClassVar[type[Occasion]] = Journey

    def checks(self, movement: Journey, rule: str) -> Iterator[Check]:
        side, train = movement.side, movement.train
        for defect in movement.signals_ahead:
            label, reasons = f"You have acknowledged the advice of {side} about {defect.gear}", []
            if not defect.acknowledged:
                reasons = [
                    Reason(
                        "not_acknowledged",
                        f"The advice about {defect.gear} is not acknowledged",
                        "GR 3.69(2)",
                        defect.gear,
                    )
                ]
            remedy = Remedy("acknowledge_failure", {"with": str(side)}, {"first_train": train})
            yield Check(label, "GR 3.69(2)", reasons, remedy, _evidence(defect, own=False))
        label, held = f"{side} has the route set, secured and held for the train", movement.awaited
        promised = (
            [item.detail for item in movement.issued.document.evidence if item.kind == "route"]
            if movement.issued
            else []
        )
        if held is None or any(f"line {held.line} under" not in detail for detail in promised):
            yield Check(label, rule, [Reason("route_not_ready", f"{side} holds no such route for train {train}", rule)])
            return
        there = run(held.document.terms.requirements, Movement.under(held, yard_of(side.neighbour)))
        lost = [
            Reason("route_not_ready", f"At {side}: {each.message}", rule) for check in there for each in check.reasons
        ]
        detail = f"On to line {held.line} under {held}"
        yield Check(
            label,
            rule,
            lost[:1],
            evidence=Evidence(kind="route", subject=str(side), label=f"Route at {side}", detail=detail),
        )


class MayDisconnect(Prerequisite):
    about: ClassVar[type[Occasion]] = GearWork

    def checks(self, movement: GearWork, rule: str) -> Iterator[Check]:
        if movement.issued:
            return
        gear, yard = movement.gear, movement.yard
        earlier = Defect.objects.filter(station=yard.station, gear=gear.name).exclude(notice=None)
        reasons = [Reason("already_disconnected", f"It is disconnected under {each.cause}", OURS) for each in earlier]
        evidence = Evidence(kind=gear.kind.value, subject=gear.code, label="Gear", detail=gear.name)
        yield Check("The gear is not disconnected already", OURS, reasons, evidence=evidence)
        if gear.kind == GearKind.INSTRUMENT:
            side = yard.sides.find(gear.code)
            tracks = dict.fromkeys([side.inward, side.outward])
            busy = [r for track in tracks for r in sections.not_clear(track, sections.trains_on(track), rule)]
            yield Check(f"No train has line clear or is in {side.section}", rule, busy)

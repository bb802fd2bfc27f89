"""Prerequisites inside the station: lines, points, gates, confirmations and people."""

from collections.abc import Iterator
from dataclasses import replace
from typing import ClassVar

from django.db.models import Q

from railops import clock, words
from railops.authorities.document import Evidence
from railops.authorities.models import Authority
from railops.authorities.movement import Movement
from railops.authorities.occasion import Occasion
from railops.authorities.prerequisites.check import Check, Prerequisite, Remedy
from railops.files.checking import Code, Name
from railops.layout.models import Limit, Point, RouteKind, RoutePoint
from railops.prepared import Prepared
from railops.reasons import Reason
from railops.working import lines, records, signalled
from railops.working.models import Hold, Item, PointRecord, Securing

_HOLDS = Hold.objects.select_related("authority", "point", "line").order_by("pk")
_holds = Prepared(lambda points, held_lines: _HOLDS.filter(Q(point__in=points) | Q(line__in=held_lines)))


class TrainOnLine(Prerequisite):
    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        line, train = movement.route.line, movement.train
        label = f"The train stands on line {line}"
        place = lines.standing(movement.yard.station, train)
        if place and place.line == line:
            evidence = Evidence(
                kind="line", subject=line.code, label=f"Line {line}", detail=f"Train {train} stands on it",
                at=place.at, entry=place.entry_seq,
            )  # fmt: skip
            yield Check(label, rule, evidence=evidence)
            return
        where = f"on line {place.line}, not line {line}" if place else "on no line here"
        reason = Reason("train_not_on_line", f"Train {train} is recorded {where}", rule)
        yield Check(label, rule, [reason], Remedy("place_train", {"train": train, "line": line.code}))


class LineUnobstructed(Prerequisite):
    """An authority marked `obstructed` allows for what was on the line when it was issued, and no more."""

    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        line, found = movement.route.line, movement.obstructions
        label = f"Line {line} is clear, or the paper warns that it is obstructed"
        warned = "obstructed" in movement.conditions
        known = movement.issued.document.terms.obstructions if movement.issued else found
        if surprises := [thing for thing in found if not warned or thing not in known]:
            message = f"Line {line} is obstructed by {words.listed(surprises)}"
            yield Check(label, rule, [Reason("line_obstructed", message, rule)], asks_for="obstructed")
            return
        detail = f"Obstructed by {words.listed(found)}" if found else "No train or block on record"
        evidence = Evidence(kind="line", subject=line.code, label=f"Line {line}", detail=detail)
        yield Check(label, rule, evidence=evidence, asks_for="obstructed")


def _on_top(movement: Movement, other: Authority) -> bool:
    """Several papers can go to one movement, such as a T/512 and a ticket. Two of one form cannot."""
    if other.train != movement.train or other.form == movement.form:
        return False
    routes = (movement.route, movement.yard.routes.find(other.route))
    leaving = all(r.kind == RouteKind.DEPARTURE or r.limit == Limit.BEYOND_FIRST_STOP_SIGNAL for r in routes)
    return routes[0] == routes[1] or (
        leaving
        and len({(r.line, r.side, r.kind) for r in routes}) == 2
        and other.line == routes[0].line.code
        and other.side == str(movement.side)
    )


class RouteFree(Prerequisite):
    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        shared: dict[Authority, list[str]] = {}
        for hold in _holds(movement.points, movement.lines):
            if hold.authority != movement.issued and not _on_top(movement, hold.authority):
                what = f"point {hold.point}" if hold.point else f"line {hold.line}"
                shared.setdefault(hold.authority, []).append(what)
        if not movement.issued:  # of two papers for one movement, only the first has the holds
            for other in movement.live_papers():
                if other.route and other.line == movement.route.line.code and not _on_top(movement, other):
                    shared.setdefault(other, [f"line {other.line}"])
        reasons = [
            Reason(
                "route_conflict",
                f"{other} for train {other.train} holds {words.listed(held)}",
                rule,
                str(other),
            )
            for other, held in shared.items()
        ]
        for move in signalled.moves_at(movement.yard):
            if signalled.crosses(move, movement.routes) and not signalled.goes_with(
                move, movement.train, movement.route
            ):
                message = f"Signals are OFF for train {move.train} over route {move.route}"
                reasons.append(Reason("route_conflict", message, "GR 5.16", move.route.code))
        yield Check("No other movement holds these points or this line", rule, reasons)


class Points(Prerequisite):
    facing: Securing = Securing.NONE
    trailing: Securing = Securing.NONE
    only: list[Code] | None = None

    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        # Once it is issued, a shunting order's own train may reset the points of its further routes.
        free = {s.point for route in movement.further_routes for s in route.settings.all() if movement.issued}
        for setting in movement.route.settings.all():
            if setting.point not in free and (self.only is None or setting.point.code in self.only):
                yield replace(self._lies(setting, movement, rule), topic=f"point {setting.point}")
        for point in free if self.only is None else ():
            yield self._left_alone(point, movement, rule)

    def _lies(self, setting: RoutePoint, movement: Movement, rule: str) -> Check:
        point, position = setting.point, setting.position
        need = self.facing if setting.facing else self.trailing
        label = f"Point {point} ({'facing' if setting.facing else 'trailing'}) is {position}"
        label += "" if need == Securing.NONE else f", {need.label}"
        record = movement.point_records.get(point.pk)
        faults = {}
        if why := records.why_not(record, movement.yard.station, movement.now):
            faults["point_not_set"] = f"Point {point} is not on record as set {position}: {why}"
        elif record:
            faults = _faults(record, setting, need)
        if record and not faults:
            evidence = Evidence(
                kind="point", subject=point.code, label=f"Point {point}",
                detail=f"{position.title()}, {record.get_secured_display()}",
                by=record.by, at=record.at, entry=record.entry_seq,
            )  # fmt: skip
            return Check(label, rule, evidence=evidence)
        fixed = {"train": movement.train, "point": point.code}
        remedy = Remedy("record_point", fixed, {"position": position, "secured": need.value})
        return Check(label, rule, [Reason(code, text, rule, point.code) for code, text in faults.items()], remedy)

    def _left_alone(self, point: Point, movement: Movement, rule: str) -> Check:
        assert movement.issued
        since_issue = PointRecord.objects.filter(point=point, entry_seq__gt=movement.issued.entry_seq)
        latest, own = since_issue.order_by("entry_seq").last(), movement.point_records.get(point.pk)
        agrees = own and not own.ended_at and not own.weakened_at
        reasons = []
        if latest and latest.train != movement.train and not agrees:
            message = f"Point {point} was worked for train {latest.train} at {clock.hhmm(latest.at)}"
            reasons.append(Reason("point_not_set", message, rule, point.code))
        return Check(f"Point {point} is worked for this train alone", rule, reasons)


def _faults(record: PointRecord, setting: RoutePoint, need: Securing) -> dict[str, str]:
    point, faults = setting.point, {}
    if record.position != setting.position:
        faults["point_not_set"] = f"Point {point} is recorded {record.position}, and must be {setting.position}"
    elif records.strength(record.secured) < records.strength(need):
        if record.weakened_at:
            when = clock.hhmm(record.weakened_at)
            faults["point_not_set"] = f"The record of point {point} was voided by a weaker one at {when}"
        faults["point_not_secured"] = f"Point {point} is set but not {need.value}"
    return faults


class Gates(Prerequisite):
    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        for gate in movement.gates:
            label = f"Gate {gate} is shut, under an exchange of PNs"
            closure = movement.closures.get(gate.pk)
            reasons = records.closure_missing(gate, closure, movement.now, rule)
            if closure and not reasons:
                evidence = Evidence(
                    kind="gate", subject=gate.code, label=f"Gate {gate}",
                    detail=f"Shut. PN given {words.figures_and_words(closure.pn_given)} at "
                    f"{clock.hhmm(closure.advised_at)}; PN received {words.figures_and_words(closure.pn_received)}",
                    by=closure.gateman, at=closure.at, entry=closure.entry_seq,
                    pn_given=closure.pn_given, pn_received=closure.pn_received,
                )  # fmt: skip
                yield Check(label, rule, evidence=evidence)
            else:
                yield Check(label, rule, reasons, gate_remedy(movement, gate.code))


def gate_remedy(movement: Movement, gate: str) -> Remedy | None:
    if (own := movement.yard.gates.get(gate)) is None:
        return None
    return Remedy(records.next_at_gate(own, movement.train), {"train": movement.train, "gate": gate})


class Confirmed(Prerequisite):
    item: Item
    label: Name = ""

    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        item, label = self.item.value, self.label or self.item.label
        if why := movement.why_unconfirmed(item):
            reason = Reason("not_confirmed", f"Not confirmed that {label[0].lower()}{label[1:]}: {why}", rule, item)
            yield Check(label, rule, [reason], _confirm(movement, item))
            return
        record = movement.confirmations[item]
        evidence = Evidence(
            kind="confirmation", subject=item, label="Confirmed", detail=label,
            by=record.by, at=record.at, entry=record.entry_seq,
        )  # fmt: skip
        yield Check(label, rule, evidence=evidence)


def _confirm(movement: Movement, item: str) -> Remedy:
    return Remedy("confirm", {"train": movement.train, "route": movement.route.code, "item": item})


class ShuntSignal(Prerequisite):
    """Offered where the route has one. An authority issued on it needs it OFF to the end."""

    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        label = f"Shunt signal {movement.route.shunt_signal} is OFF"
        if "by_shunt_signal" in movement.conditions:
            yield from Confirmed(item=Item.SHUNT_SIGNAL_OFF, label=label).checks(movement, rule)
        elif "has_shunt_signal" in movement.conditions:
            remedy = _confirm(movement, Item.SHUNT_SIGNAL_OFF.value)
            yield Check(f"{label}, so that the points need no clamps", rule, remedy=remedy, offer=True)


class FilledIn(Prerequisite):
    about: ClassVar[type[Occasion]] = Occasion
    field: Code
    code: Code
    label: Name
    message: Name

    def checks(self, movement: Occasion, rule: str) -> Iterator[Check]:
        reasons = [] if movement.given.get(self.field) else [Reason(self.code, self.message, rule)]
        yield Check(self.label, rule, reasons, asks_for=self.field)

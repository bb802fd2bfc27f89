"""Conditions that come of failed and disconnected gear."""

from collections.abc import Iterator
from dataclasses import replace

from railops.interlocking import gear, permissions
from railops.interlocking.conditions import yard
from railops.interlocking.layout import Detector, Gate, Point, Route, Setting, Side, Signal
from railops.interlocking.permission import Case, Check, Evidence, Remedy
from railops.interlocking.state import Defect, first
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.vocabulary import Item, RouteKind, Securing

PERSONALLY, DISCONNECTED = "SR 3.68.5", "SR 3.51.7.1"


def _evidence(defect: Defect) -> Evidence:
    detail = f"{'Disconnected under' if defect.notice_id else 'Failed:'} {defect.cause}"
    label = defect.gear[0].upper() + defect.gear[1:]
    return Evidence(
        kind="failure", subject=defect.gear, label=label, detail=detail, at=defect.at, entry=defect.entry_seq
    )


def only_the_last_stop(route: Route, defect: Defect) -> bool:
    """The Starter still works, and a ticket takes the train past a separate Last Stop signal."""
    over_points = {*gear.held_on(route, [defect])} & {*gear.signals_over_points(route)}
    return route.kind == RouteKind.DEPARTURE and isinstance(defect.piece, Signal | Detector) and not over_points


def over_failed_gear(case: Case, defect: Defect) -> Iterator[Check]:
    """What a paper needs, on each of its routes that the defect lies on."""
    yield Check(msg("The defect of {gear} is on record", gear=defect.gear), "SR 3.68.2", evidence=_evidence(defect))
    yield from _signals_listed(case)
    for route in case.permission.routes:
        if gear.defects_on(route, [defect]):
            # A shunt over the points of a further route does not use that route's main signals.
            by_its_signals = route == case.route or route.kind == RouteKind.SHUNT
            loose = gear.loose_points(route, case.state) if by_its_signals else gear.failed_points(route, case.state)
            if defect.notice_id:
                yield from yard.confirmed(
                    case, DISCONNECTED, Item.WORK_PERMISSION, route=_confirmed_on(case, route, Item.WORK_PERMISSION)
                )
            if isinstance(defect.piece, Detector):
                item = Item.TRACK_SEEN_CLEAR
                yield from yard.confirmed(case, OURS, item, route=_confirmed_on(case, route, item))
            yield from _clamped(case, DISCONNECTED if defect.notice_id else PERSONALLY, route, loose)


def past_signals_at_on(case: Case, rule: str) -> Iterator[Check]:
    """A ticket can take a train past a signal that has not failed. The points that it guards are clamped too."""
    if case.permission.held("over_points"):
        passed = case.paper.signals or gear.signals_over_points(case.route)
        yield from _clamped(case, rule, case.route, gear.points_proved_by(case.route, passed))


def _signals_listed(case: Case) -> Iterator[Check]:
    listed = case.permission.paper.signals if case.permission.paper else None
    for signal in gear.held_on(case.route, case.state.defects):
        if listed is not None and signal not in listed:
            message = msg("The paper does not list signal {signal}: cancel it, and issue another", signal=signal)
            reason = Reason(Code.WRONG_FORM, message, "GR 3.68(1)", signal)
            yield Check(
                msg("It lists signal {signal}", signal=signal), reason.rule, [reason], topic=signal, stricter=True
            )


def _confirmed_on(case: Case, route: Route, item: Item) -> Route:
    """A confirmation on the order's own route serves for its further routes."""
    return case.route if case.why_not(case.state.confirmation(route, case.train, item)) else route


def _clamped(case: Case, rule: str, route: Route, loose: set[Point]) -> Iterator[Check]:
    """And then inspected by the station master."""
    for setting in route.settings:
        if setting.point in loose:
            yield yard.lies(case, rule, _as_wanted(case, setting), Securing.CLAMPED)
    if loose:
        yield from _inspected(case, route)


def _as_wanted(case: Case, setting: Setting) -> Setting:
    """An order begins on its own route. A point that it may reset can lie as any of its routes wants it."""
    wanted = [each for route in case.permission.routes for each in route.settings if each.point == setting.point]
    record = case.state.point_record(setting.point, case.train)
    may_differ = case.permission.since or setting.point not in case.route.positions()
    return first(each for each in wanted if may_differ and record and each.position == record.position) or wanted[0]


def _inspected(case: Case, route: Route) -> Iterator[Check]:
    """Working a point afterwards undoes the inspection, unless the order is one that resets its points."""
    item, routes = Item.POINTS_INSPECTED, case.permission.routes
    confirmed_on = _confirmed_on(case, route, item)
    [line] = yard.confirmed(case, PERSONALLY, item, route=confirmed_on)
    seen = case.state.confirmation(confirmed_on, case.train, item)
    points = {point for each in routes for point in each.positions()}
    worked = (each for each in case.state.points if each.train == case.train and each.point in points)
    later = seen and any((each.at, each.entry_seq) > (seen.at, seen.entry_seq) for each in worked)
    if later and not line.reasons and not (case.permission.since and routes[1:]):
        reason = Reason(
            Code.NOT_CONFIRMED, msg("A point has been worked since you inspected them"), PERSONALLY, item.value
        )
        remedy = Remedy("confirm", {"train": case.train, "route": confirmed_on.code, "item": item.value})
        line = replace(line, reasons=[reason], remedy=remedy, evidence=None)
    yield line


def calling_on_works(case: Case, rule: str) -> Iterator[Check]:
    """It detects the route's points and gates, as the signal above it does. It needs no track to show clear."""
    posts, defects = [case.route.signal(code) for code in case.route.calling_on.values()], case.state.defects
    on_the_route = (each for each in gear.defects_on(case.route, defects) if isinstance(each.piece, Point | Gate))
    reasons = [
        Reason(
            Code.WRONG_FORM,
            msg("The Calling-on signal cannot be taken OFF, as {gear} is out of order", gear=defect.gear),
            rule,
        )
        for defect in (*(each for each in defects if each.piece in posts), *on_the_route)
    ]
    for signal in gear.held_on(case.route, defects):
        if signal not in case.route.calling_on:
            reasons.append(
                Reason(
                    Code.WRONG_FORM,
                    msg("Signal {signal} has no Calling-on signal below it", signal=signal),
                    rule,
                    signal,
                )
            )
    yield Check(msg("The Calling-on signal works"), rule, reasons)


def route_not_ready(case: Case, way_in: Side) -> Iterator[str]:
    """Why the station does not have a route set, secured and held for the train to come in by."""
    held = case.state.reception_paper(way_in, case.train)
    if held is None or held.routes[0].wrong_line:
        yield msg("{station} holds no such route for train {train}", station=way_in.station, train=case.train)
    else:
        lost = case.unmet(permissions.paper(case.state, held), case.state)
        yield from (
            msg("At {station}: {message}", station=way_in.station, message=reason.message) for reason in lost[:1]
        )


def route_ready_ahead(case: Case, rule: str) -> Iterator[Check]:
    """The far station has advised us of its signal, and meets every condition for taking it OFF."""
    far, advice_rule, way_in = case.side.neighbour, "GR 3.69(2)", case.state.far_side(case.side)
    for defect in case.state.defects_ahead(case.side):
        message = msg("The advice about {gear} is not acknowledged", gear=defect.gear)
        reasons = (
            []
            if way_in.name in defect.acknowledged_by
            else [Reason(Code.NOT_ACKNOWLEDGED, message, advice_rule, defect.gear)]
        )
        remedy = Remedy("acknowledge_failure", {"with": case.side.name}, {"first_train": case.train})
        label = msg("You have acknowledged the advice of {far} about {gear}", far=far, gear=defect.gear)
        yield Check(label, advice_rule, reasons, remedy, replace(_evidence(defect), entry=None))
    held, whys, evidence = case.state.reception_paper(way_in, case.train), list(route_not_ready(case, way_in)), None
    if held:
        line = held.routes[0].line
        if case.paper.line_ahead not in ("", line.code):
            whys = [msg("{far} holds no such route for train {train}", far=far, train=case.train)]
        evidence = Evidence(
            kind="route",
            subject=far,
            label=msg("Route at {far}", far=far),
            detail=msg("On to {line} under {held}", line=line, held=held),
        )
    reasons = [Reason(Code.ROUTE_NOT_READY, why, rule) for why in whys]
    yield Check(
        msg("{far} has the route set, secured and held for the train", far=far), rule, reasons, evidence=evidence
    )


def may_disconnect(case: Case, rule: str) -> Iterator[Check]:
    if case.permission.since:
        return
    state, notice = case.state, case.paper
    earlier = (each for each in state.defects if (each.station, each.gear) == (notice.station, notice.gear))
    reasons = [
        Reason(Code.ALREADY_DISCONNECTED, msg("It is disconnected under {cause}", cause=each.cause), OURS)
        for each in earlier
        if each.notice_id
    ]
    evidence = Evidence(kind="gear", subject=notice.gear, label=msg("Gear"), detail=notice.gear)
    yield Check(msg("The gear is not disconnected already"), OURS, reasons, evidence=evidence)
    if side := notice.instrument:
        busy = case.unmet(permissions.testing(side, rule), state)
        yield Check(msg("No train has line clear or is in {section}", section=side.section), rule, busy)

"""Conditions that come of failed and disconnected gear."""

from collections.abc import Iterator
from dataclasses import replace

from railops.interlocking import gear, permissions
from railops.interlocking.conditions import points, yard
from railops.interlocking.layout import Detector, Gate, Point, Route, Setting, Side, Signal
from railops.interlocking.permission import Case, Check, Evidence, Remedy
from railops.interlocking.state import Defect, first
from railops.messages import capitalised, msg
from railops.piece_names import gear_in_words
from railops.reasons import OURS, Code, Reason
from railops.vocabulary import Item, RouteKind, Securing

_INSPECTION_RULE = "SR 3.68.5"
_DISCONNECTION_RULE = "SR 3.51.7.1"
_ADVICE_RULE = "GR 3.69(2)"


def _evidence(defect: Defect) -> Evidence:
    if defect.notice_id:
        detail = msg("Disconnected under {notice}", notice=defect.cause)
    else:
        detail = msg("Failed: {cause}", cause=defect.cause)
    label = capitalised(str(defect))
    return Evidence(
        kind="failure", subject=defect.gear, label=label, detail=detail, at=defect.at, entry=defect.entry_seq
    )


def only_the_last_stop(route: Route, defect: Defect) -> bool:
    """Whether the defect keeps only a separate Last Stop signal at ON. The Starter can then still be taken OFF."""
    over_points = {*gear.signals_held_at_on(route, [defect])} & {*gear.signals_over_points(route)}
    return route.kind == RouteKind.DEPARTURE and isinstance(defect.piece, Signal | Detector) and not over_points


def over_failed_gear(case: Case, defect: Defect) -> Iterator[Check]:
    """What a paper needs, on each of its routes that the defect lies on."""
    yield Check(msg("The defect of {gear} is on record", gear=defect), "SR 3.68.2", evidence=_evidence(defect))
    yield from _signals_listed(case)
    for route in case.permission.routes:
        if gear.defects_on(route, [defect]):
            yield from _over_one_route(case, defect, route)


def _over_one_route(case: Case, defect: Defect, route: Route) -> Iterator[Check]:
    if defect.notice_id:
        yield from _confirmed(case, _DISCONNECTION_RULE, Item.WORK_PERMISSION, route)
    if isinstance(defect.piece, Detector):
        yield from _confirmed(case, OURS, Item.TRACK_SEEN_CLEAR, route)
    # A shunt over the points of a further route does not use that route's main signals.
    by_its_signals = route == case.route or route.kind == RouteKind.SHUNT
    loose = gear.loose_points(route, case.state) if by_its_signals else gear.failed_points(route, case.state)
    yield from _clamped(case, _DISCONNECTION_RULE if defect.notice_id else _INSPECTION_RULE, route, loose)


def past_signals_at_on(case: Case, rule: str) -> Iterator[Check]:
    """A ticket can take a train past a signal that has not failed. The points that it guards are clamped too."""
    if case.permission.issued_when("over_points"):
        passed = case.paper.signals or gear.signals_over_points(case.route)
        yield from _clamped(case, rule, case.route, gear.points_proved_by(case.route, passed))


def _signals_listed(case: Case) -> Iterator[Check]:
    listed = case.permission.paper.signals if case.permission.paper else None
    for signal in gear.signals_held_at_on(case.route, case.state.defects):
        if listed is not None and signal not in listed:
            message = msg("The paper does not list signal {signal}: cancel it, and issue another", signal=signal)
            reason = Reason(Code.WRONG_FORM, message, "GR 3.68(1)", subject=signal)
            label = msg("It lists signal {signal}", signal=signal)
            yield Check(label, reason.rule, [reason], topic=signal, stricter=True)


def _confirmed(case: Case, rule: str, item: Item, route: Route) -> Iterator[Check]:
    return yard.confirmed(case, rule, item, route=_confirmed_on(case, route, item))


def _confirmed_on(case: Case, route: Route, item: Item) -> Route:
    """A confirmation on the order's own route serves for its further routes."""
    return route if case.counts(case.state.confirmation(route, case.train, item)) else case.route


def _clamped(case: Case, rule: str, route: Route, loose: set[Point]) -> Iterator[Check]:
    """Each loose point must be clamped, and then inspected by the station master."""
    for setting in route.settings:
        if setting.point in loose:
            yield points.set_and_secured(case, rule, _as_wanted(case, setting), Securing.CLAMPED)
    if loose:
        yield from _inspected(case, route)


def _as_wanted(case: Case, setting: Setting) -> Setting:
    """How the point must lie.

    A shunting order begins with its own route set. A point that it may work can lie as any of its routes wants it.
    """
    wanted = [each for route in case.permission.routes for each in route.settings if each.point == setting.point]
    record = case.state.point_record(setting.point, case.train)
    may_differ = case.permission.since or setting.point not in case.route.positions()
    return first(each for each in wanted if may_differ and record and each.position == record.position) or wanted[0]


def _inspected(case: Case, route: Route) -> Iterator[Check]:
    """Working a point afterwards undoes the inspection, unless the order is one that works its own points."""
    item, routes = Item.POINTS_INSPECTED, case.permission.routes
    confirmed_on = _confirmed_on(case, route, item)
    [line] = yard.confirmed(case, _INSPECTION_RULE, item, route=confirmed_on)
    seen = case.state.confirmation(confirmed_on, case.train, item)
    its_points = {point for each in routes for point in each.positions()}
    worked = (each for each in case.state.points if each.train == case.train and each.point in its_points)
    worked_since = seen and any((each.at, each.entry_seq) > (seen.at, seen.entry_seq) for each in worked)
    may_work_points = case.permission.since and len(routes) > 1
    if worked_since and not line.reasons and not may_work_points:
        message = msg("A point has been worked since you inspected them")
        reason = Reason(Code.NOT_CONFIRMED, message, _INSPECTION_RULE, subject=item.value)
        remedy = Remedy("confirm", {"train": case.train, "route": confirmed_on.code, "item": item.value})
        line = replace(line, reasons=[reason], remedy=remedy, evidence=None)
    yield line


def calling_on_works(case: Case, rule: str) -> Iterator[Check]:
    """A Calling-on signal detects the route's points and gates, but does not need the track to show clear."""
    route, defects, reasons = case.route, case.state.defects, []
    posts = [route.signal(code) for code in route.calling_on.values()]
    of_the_signal = (defect for defect in defects if defect.piece in posts)
    on_the_route = (defect for defect in gear.defects_on(route, defects) if isinstance(defect.piece, Point | Gate))
    for defect in (*of_the_signal, *on_the_route):
        message = msg("The Calling-on signal cannot be taken OFF, as {gear} is out of order", gear=defect)
        reasons.append(Reason(Code.WRONG_FORM, message, rule))
    for signal in gear.signals_held_at_on(route, defects):
        if signal not in route.calling_on:
            message = msg("Signal {signal} has no Calling-on signal below it", signal=signal)
            reasons.append(Reason(Code.WRONG_FORM, message, rule, subject=signal))
    yield Check(msg("The Calling-on signal works"), rule, reasons)


def why_route_not_ready(case: Case, way_in: Side) -> str:
    """Why that station does not have a route set, secured and held for the train to come in by; or "" if it has."""
    paper = case.state.reception_paper(way_in, case.train)
    if paper is None or paper.routes[0].wrong_line:
        return _holds_no_route(way_in.station, case.train)
    lost = first(case.unmet(permissions.paper(case.state, paper), case.state))
    return msg("At {station}: {fault}", station=way_in.station, fault=lost.message) if lost else ""


def _holds_no_route(station: str, train: str) -> str:
    return msg("{station} holds no such route for train {train}", station=station, train=train)


def route_ready_ahead(case: Case, rule: str) -> Iterator[Check]:
    """The far station has advised us of its defective signal, and meets every condition for taking it OFF."""
    far, way_in = case.side.neighbour, case.state.far_side(case.side)
    yield from (_advice_acknowledged(case, defect, way_in) for defect in case.state.defects_ahead(case.side))
    why, evidence = why_route_not_ready(case, way_in), None
    if paper := case.state.reception_paper(way_in, case.train):
        line = paper.routes[0].line
        if case.paper.line_ahead not in ("", line.code):
            why = _holds_no_route(far, case.train)
        detail = msg("On to {line} under {paper}", line=line, paper=paper)
        evidence = Evidence(kind="route", subject=far, label=msg("Route at {station}", station=far), detail=detail)
    label = msg("{station} has the route set, secured and held for the train", station=far)
    yield Check(label, rule, [Reason(Code.ROUTE_NOT_READY, why, rule)] if why else [], evidence=evidence)


def _advice_acknowledged(case: Case, defect: Defect, way_in: Side) -> Check:
    reasons = []
    if way_in.name not in defect.acknowledged_by:
        message = msg("The advice about {gear} is not acknowledged", gear=defect)
        reasons.append(Reason(Code.NOT_ACKNOWLEDGED, message, _ADVICE_RULE, subject=defect.gear))
    label = msg("You have acknowledged the advice of {station} about {gear}", station=way_in.station, gear=defect)
    remedy = Remedy("acknowledge_failure", {"with": case.side.name}, suggested={"first_train": case.train})
    evidence = replace(_evidence(defect), entry=None)  # that entry is in the other station's register
    return Check(label, _ADVICE_RULE, reasons, remedy=remedy, evidence=evidence)


def may_disconnect(case: Case, rule: str) -> Iterator[Check]:
    """This is checked only before the notice is issued, since the notice then disconnects the gear itself."""
    if case.permission.since:
        return
    state, notice = case.state, case.paper
    earlier = (each for each in state.defects if (each.station, each.gear) == (notice.station, notice.gear))
    reasons = [
        Reason(Code.ALREADY_DISCONNECTED, msg("It is disconnected under {notice}", notice=each.cause), OURS)
        for each in earlier
        if each.notice_id
    ]
    evidence = Evidence(kind="gear", subject=notice.gear, label=msg("Gear"), detail=gear_in_words(notice.gear))
    yield Check(msg("The gear is not disconnected already"), OURS, reasons, evidence=evidence)
    if side := notice.instrument:
        busy = case.unmet(permissions.work_on_instruments(side, rule), state)
        yield Check(msg("No train has line clear or is in {section}", section=side.section), rule, busy)

"""Conditions about points: how they lie, and how well they are secured."""

from collections.abc import Collection, Iterator

from railops import clock
from railops.interlocking.layout import Point, Setting
from railops.interlocking.permission import Case, Check, Evidence, Remedy
from railops.interlocking.state import PointRecord
from railops.messages import join, msg
from railops.reasons import Code, Reason
from railops.vocabulary import Position, Securing


def route_set(
    case: Case,
    rule: str,
    facing: str = Securing.NONE,
    trailing: str = Securing.NONE,
    only: Collection[str] | None = None,
) -> Iterator[Check]:
    """Once a shunting order is issued, its own train may work the points of its further routes."""
    further_routes = case.permission.routes[1:] if case.permission.since else ()
    workable = dict.fromkeys(point for route in further_routes for point in route.positions())
    for setting in case.route.settings:
        if setting.point not in workable and (only is None or setting.point.code in only):
            yield set_and_secured(case, rule, setting, Securing(facing if setting.facing else trailing))
    yield from (_worked_for_no_other_train(case, rule, point) for point in workable)


def set_and_secured(case: Case, rule: str, setting: Setting, needed: Securing) -> Check:
    point, label = setting.point, _label(setting, needed)
    record = case.state.point_record(point, case.train)
    if record and case.counts(record):
        faults = _faults(record, setting.position, needed)
        if not faults:
            return Check(label, rule, evidence=_evidence(record), topic=point, stricter=True)
    else:
        message = msg(
            "Point {point} is not on record as set {position}: {why}",
            point=point.code,
            position=Position(setting.position).word,
            why=case.why_not_counted(record),
        )
        faults = {Code.POINT_NOT_SET: message}
    reasons = [Reason(code, message, rule, subject=point.code) for code, message in faults.items()]
    to_set = remedy(case, point, setting.position, needed)
    return Check(label, rule, reasons, remedy=to_set, topic=point, stricter=True, unrecorded=record is None)


def _label(setting: Setting, needed: Securing) -> str:
    point, position = setting.point.code, Position(setting.position).word
    lie = position if needed == Securing.NONE else join(", ", (position, needed.label))
    if setting.facing:
        return msg("Point {point} (facing) is {position}", point=point, position=lie)
    return msg("Point {point} (trailing) is {position}", point=point, position=lie)


def _evidence(record: PointRecord) -> Evidence:
    return Evidence(
        kind="point",
        subject=record.point.code,
        label=msg("Point {point}", point=record.point.code),
        detail=join(", ", (Position(record.position).label, Securing(record.secured).label)),
        by=record.by,
        at=record.at,
        entry=record.entry_seq,
    )


def wrong_way(record: PointRecord, needed_position: str) -> str:
    return msg(
        "Point {point} is recorded {position}, and must be {needed}",
        point=record.point.code,
        position=Position(record.position).word,
        needed=Position(needed_position).word,
    )


def _faults(record: PointRecord, position: str, needed: Securing) -> dict[Code, str]:
    point = record.point.code
    if record.position != position:
        return {Code.POINT_NOT_SET: wrong_way(record, position)}
    weakest_first = Securing.values
    if weakest_first.index(record.secured) >= weakest_first.index(needed):
        return {}
    faults: dict[Code, str] = {}
    if record.weakened_at:
        faults[Code.POINT_NOT_SET] = msg(
            "The record of point {point} was voided by a weaker one at {time}",
            point=point,
            time=clock.hhmm(record.weakened_at),
        )
    if needed == Securing.CLAMPED:
        faults[Code.POINT_NOT_SECURED] = msg("Point {point} is set but not clamped", point=point)
    else:
        faults[Code.POINT_NOT_SECURED] = msg("Point {point} is set but not locked", point=point)
    return faults


def remedy(case: Case, point: Point, position: str, needed: Securing = Securing.NONE) -> Remedy:
    fixed = {"train": case.train, "point": point.code}
    return Remedy("record_point", fixed, suggested={"position": position, "secured": needed.value})


def _worked_for_no_other_train(case: Case, rule: str, point: Point) -> Check:
    """A later record for another train is no fault if it left this train's own record standing."""
    since_issue = (each for each in case.state.points if each.point == point and each.entry_seq > case.paper.entry_seq)
    latest = max(since_issue, key=lambda record: record.entry_seq, default=None)
    own = case.state.point_record(point, case.train)
    own_stands = own and not own.ended_at and not own.weakened_at
    reasons = []
    if latest and latest.train != case.train and not own_stands:
        message = msg(
            "Point {point} was worked for train {train} at {time}",
            point=point.code,
            train=latest.train,
            time=clock.hhmm(latest.at),
        )
        reasons.append(Reason(Code.POINT_NOT_SET, message, rule, subject=point.code))
    return Check(msg("Point {point} is worked for this train alone", point=point.code), rule, reasons)

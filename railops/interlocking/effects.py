"""What each hazard does to the permissions that pass over its piece of the railway."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import KW_ONLY, dataclass, replace
from datetime import datetime

from railops.interlocking import gear, permissions
from railops.interlocking.conditions import failures, gates, points
from railops.interlocking.hazards import CAUTIONS, Danger, Hazard, hazards
from railops.interlocking.layout import Approach, Gate, Side
from railops.interlocking.permission import Case, Check, Kind
from railops.interlocking.permissions import LEAVING, SIGNALS, TRAINS
from railops.interlocking.state import BlockedLine, Defect, PointRecord, Restriction, StandingTrain, State
from railops.messages import msg
from railops.reasons import Code, Reason


def _bars(hazard: Hazard, case: Case) -> Iterator[Check]:
    """The usual effect: it stops the permission outright. Each function below makes some exception."""
    yield Check(hazard.reason.message, hazard.reason.rule, [hazard.reason], topic=hazard.piece)


def _stranded(hazard: Hazard, case: Case) -> Iterator[Check]:
    """A stranded vehicle bars all but another paper to bring that vehicle in."""
    if (case.permission.kind, case.train) != (Kind.RECEPTION, hazard.train):
        yield from _bars(hazard, case)


def _suspect(hazard: Hazard, case: Case) -> Iterator[Check]:
    """A train that is itself in doubt is not stopped, because it must get to where it can be examined."""
    suspects = (passage for passage in case.state.passages if passage.may_foul and passage.in_doubt())
    if case.permission.id not in map(permissions.run_id, suspects):
        yield from _bars(hazard, case)


def _unknown_section(hazard: Hazard, case: Case) -> Iterator[Check]:
    """A section whose state is not known bars all but a train that is already out on the line."""
    gone = (passage for passage in case.state.passages if passage.started())
    if not (case.permission.since and case.permission.id in map(permissions.run_id, gone)):
        yield from _bars(hazard, case)


def warned_of(hazard: Hazard, state: State, station: str, train: str) -> bool:
    if isinstance(hazard.source, Restriction):
        return state.was_cautioned(train, hazard.source)
    orders = state.papers_of(station, train)
    return train == hazard.train or any(hazard.reason.cause in order.cautions for order in orders)


def is_caution_for(hazard: Hazard, side: Side) -> bool:
    """Whether a train that leaves by this side must be warned of the hazard."""
    return hazard.danger in CAUTIONS and hazard.piece in (side.outward, side.far_approach())


def unwarned(state: State, side: Side, train: str) -> list[Hazard]:
    """What a train that leaves by this side would meet in the section, and has on no caution order."""
    ahead = (each for each in hazards(state) if is_caution_for(each, side))
    return [each for each in ahead if not warned_of(each, state, side.station, train)]


def _lies_towards(hazard: Hazard, side: Side) -> bool:
    return hazard.piece in (*side.tracks(), side.far_approach())


def _needs_caution(hazard: Hazard, case: Case) -> Iterator[Check]:
    state, station = case.state, case.permission.station
    side = next((side for side in state.stations[station].sides.values() if _lies_towards(hazard, side)), None)
    if side and not warned_of(hazard, state, station, case.train):
        message = msg("Train {train} has no caution order for {caution}", train=case.train, caution=hazard.words)
        reason = replace(hazard.reason, message=message)
        request = {"train": case.train, "with": side.name}
        label = msg("The train has its caution order")
        yield Check(label, reason.rule, [reason], topic="caution_order", paper_first=request)


def _defective_home(hazard: Hazard, case: Case) -> Iterator[Check]:
    """The far station must have its route ready if the train may run past its Home (SR 3.69).

    That is so if the Home is stuck at OFF, or the train has been told to pass it. Otherwise the train stops there.
    """
    defect, state = hazard.source, case.state
    assert isinstance(defect, Defect)
    assert isinstance(hazard.piece, Approach)
    side = state.side(defect.station, hazard.piece.side)
    passage = state.inbound(side, case.train)
    warned = passage is not None and passage.warned
    if not (defect.stuck_off or warned):
        return
    given_before_defect = passage and passage.given_at and passage.given_at < defect.at
    if failures.why_route_not_ready(case, side):
        yield from _bars(hazard, case)
    elif case.permission.kind in LEAVING and not warned and given_before_defect:
        message = msg(
            "Line clear was given before {gear} at {station} stuck: warn the train first",
            gear=defect,
            station=defect.station,
        )
        reason = Reason(Code.TRAIN_UNWARNED, message, "SR 3.69.5", subject=case.train)
        yield Check(msg("The train has been warned"), reason.rule, [reason], paper_first=case.section_fields())


def _line_obstructed(hazard: Hazard, case: Case) -> Iterator[Check]:
    """A paper that warns of an obstruction allows for what was on the line when it was issued, and no more."""
    permission, obstruction = case.permission, hazard.source
    assert isinstance(obstruction, StandingTrain | BlockedLine)
    warns = permission.issued_when("obstructed")
    came_later = warns and permission.since and obstruction.entry_seq > case.paper.entry_seq
    if came_later or not warns:
        yield from _bars(hazard, case)


def _standing_train(hazard: Hazard, case: Case) -> Iterator[Check]:
    """A train on the line obstructs it even if it has the same number, unless it came in on this very permission."""
    permission, place = case.permission, hazard.source
    assert isinstance(place, StandingTrain)
    if permission.kind == Kind.STARTER:
        # The record does not say which of two trains on a line is in front, so either may leave.
        # A train that is not on the line yet would be behind the other.
        harmless = any(own.line == place.line for own in case.state.places(permission.station, case.train))
    else:
        came_in = (place.train, place.came_from) == (case.train, permission.side and permission.side.neighbour)
        harmless = came_in and _since_given(place.at, case)
    if not harmless:
        yield from _line_obstructed(hazard, case)


def _since_given(at: datetime, case: Case) -> bool:
    return case.permission.since is not None and at >= case.permission.since


def _point_on_record(hazard: Hazard, case: Case) -> Iterator[Check]:
    """A record of a point the wrong way bars the route. With no record, or a lapsed one, the panel is trusted."""
    record = hazard.source
    assert isinstance(record, PointRecord)
    not_known_to_have_lapsed = case.counts(replace(record, age_unknown=False))
    stands = _since_given(record.at, case) if case.permission.since else not_known_to_have_lapsed
    for claim in case.permission.claims:
        wrong_way = claim.piece == record.point and claim.position not in (None, record.position)
        set_for_its_own_way_out = claim.overlap and record.train == case.train
        if stands and wrong_way and not set_for_its_own_way_out:
            needed = str(claim.position)
            reason = replace(hazard.reason, message=points.wrong_way(record, needed))
            remedy = points.remedy(case, record.point, needed)
            yield Check(reason.message, reason.rule, [reason], remedy=remedy, topic=record.point)


def _open_gate(hazard: Hazard, case: Case) -> Iterator[Check]:
    assert isinstance(hazard.piece, Gate)
    if not gates.caution_order_stands_in(case, hazard.piece):
        for check in _bars(hazard, case):
            yield replace(check, remedy=gates.remedy(case, hazard.piece))


def _failed_gear(hazard: Hazard, case: Case) -> Iterator[Check]:
    """A paper may pass failed gear, on further conditions. Signals cannot be taken OFF over it."""
    assert isinstance(hazard.source, Defect)
    if case.permission.kind not in SIGNALS:
        yield from failures.over_failed_gear(case, hazard.source)
    elif gear.defects_on(case.route, [hazard.source]) and not failures.only_the_last_stop(case.route, hazard.source):
        yield from _bars(hazard, case)


@dataclass(frozen=True)
class Effect:
    meets: Collection[Kind]  # the kinds of permission that the hazard concerns
    _: KW_ONLY
    does: Callable[[Hazard, Case], Iterator[Check]] = _bars  # the lines that it adds to their checklists
    # A paper that grants nothing meets the hazard only if its form lists one of these checks.
    asked_for_by: Collection[str] = ()


_INTO_A_SECTION = {Kind.ENQUIRY, Kind.LINE_CLEAR, Kind.SIDING_EXIT}
# Token, Starter and papers to leave rest on the train's run, so they are barred by whatever bars that.
_ON_A_TRACK = {*_INTO_A_SECTION, Kind.RUN, Kind.BLOCK, Kind.KEY, Kind.SHUNT, Kind.RESET}
_ON_TO_A_LINE = {Kind.HOME, Kind.RECEPTION, Kind.ARRIVAL, Kind.RESET}
_OVER_A_ROUTE = {Kind.HOME, Kind.RECEPTION, Kind.SHUNT, *LEAVING}

EFFECTS = {
    Danger.OBSTRUCTION: Effect(_ON_A_TRACK, asked_for_by=["section_free"]),
    Danger.RUNAWAY: Effect({*_ON_A_TRACK, Kind.PUSH_BACK}, asked_for_by=["section_free"]),
    Danger.STRANDED_VEHICLE: Effect(
        {*_ON_A_TRACK, Kind.RECEPTION, Kind.PUSH_BACK}, does=_stranded, asked_for_by=["section_free"]
    ),
    Danger.SUSPECT_TRAIN: Effect({*_ON_A_TRACK, Kind.PUSH_BACK}, does=_suspect, asked_for_by=["section_free"]),
    Danger.TRAIN_IN_TROUBLE: Effect({*LEAVING, Kind.SHUNT}, does=_needs_caution, asked_for_by=["crew_cautioned"]),
    Danger.DISTANT_AT_OFF: Effect({*LEAVING, Kind.SIDING_EXIT}, does=_needs_caution, asked_for_by=["crew_cautioned"]),
    Danger.RESTRICTION: Effect({*LEAVING, Kind.SIDING_EXIT}, does=_needs_caution, asked_for_by=["crew_cautioned"]),
    Danger.LOST_TOKEN: Effect({*_INTO_A_SECTION, *LEAVING}),
    Danger.NO_BLOCK_WORKING: Effect(_INTO_A_SECTION),  # an unused line clear is withdrawn as it begins
    Danger.UNKNOWN_SECTION: Effect(
        {*_ON_A_TRACK, Kind.PUSH_BACK}, does=_unknown_section, asked_for_by=["section_free"]
    ),
    Danger.DEFECTIVE_HOME: Effect({*TRAINS, *LEAVING}, does=_defective_home),
    Danger.STANDING_TRAIN: Effect(
        {*_ON_TO_A_LINE, Kind.STARTER}, does=_standing_train, asked_for_by=["line_unobstructed"]
    ),
    Danger.BLOCKED_LINE: Effect(
        {*_ON_TO_A_LINE, Kind.STARTER, Kind.START, Kind.TOKEN},
        does=_line_obstructed,
        asked_for_by=["line_unobstructed"],
    ),
    Danger.POINT_ON_RECORD: Effect(_OVER_A_ROUTE, does=_point_on_record),
    Danger.OPEN_GATE: Effect({*_OVER_A_ROUTE, *TRAINS, Kind.ENQUIRY}, does=_open_gate, asked_for_by=["gates"]),
    Danger.FAILED_GEAR: Effect(_OVER_A_ROUTE, does=_failed_gear, asked_for_by=["defective_gear"]),
}


def met_by(case: Case) -> Iterator[Check]:
    """The lines that come of the hazards on whatever the permission claims or passes over."""
    permission, pieces = case.permission, case.permission.pieces()
    listed = {need.check for need in permission.needs} if permission.kind == Kind.NOTE else set()
    for hazard in hazards(case.state):
        effect = EFFECTS[hazard.danger]
        if hazard.piece in pieces and (permission.kind in effect.meets or listed & {*effect.asked_for_by}):
            yield from effect.does(hazard, case)

"""Hazards: what is on record against a piece of the railway. effects.py says whom each one stops."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, replace
from enum import StrEnum, auto

from railops import clock
from railops.interlocking.layout import Approach, Distant, Gate, Line, Piece, Side, Track
from railops.interlocking.passage import IN_PART, Passage
from railops.interlocking.permission import Evidence
from railops.interlocking.permissions import GATE_RULE, RESET_RULE
from railops.interlocking.state import (
    BlockedLine,
    Defect,
    OpenGate,
    PointRecord,
    Restriction,
    StandingTrain,
    State,
    restriction_cause,
)
from railops.messages import Message, capitalised, msg
from railops.reasons import OURS, Code, Reason, identifier
from railops.vocabulary import Stoppage


class Danger(StrEnum):
    OBSTRUCTION = auto()
    RUNAWAY = auto()
    STRANDED_VEHICLE = auto()
    SUSPECT_TRAIN = auto()
    TRAIN_IN_TROUBLE = auto()  # overdue, divided or without its tail lamp
    DISTANT_AT_OFF = auto()
    RESTRICTION = auto()
    LOST_TOKEN = auto()
    NO_BLOCK_WORKING = auto()  # neither by the instruments, nor yet by paper
    UNKNOWN_SECTION = auto()
    DEFECTIVE_HOME = auto()
    STANDING_TRAIN = auto()
    BLOCKED_LINE = auto()
    POINT_ON_RECORD = auto()
    OPEN_GATE = auto()
    FAILED_GEAR = auto()


# A caution order is enough for these.
CAUTIONS = (Danger.RESTRICTION, Danger.TRAIN_IN_TROUBLE, Danger.DISTANT_AT_OFF)
_OF_A_STOPPAGE: dict[str, Danger] = {Stoppage.RUNAWAY: Danger.RUNAWAY, Stoppage.STRANDED: Danger.STRANDED_VEHICLE}
_DIVIDED = msg("train {train}, which has divided")
_OVERDUE = msg("train {train}, which is overdue")
_INCOMPLETE = msg("train {train}, which is incomplete")
_NO_TAIL_LAMP = msg("train {train}, which has no tail lamp")


@dataclass(frozen=True)
class Hazard:
    danger: Danger
    piece: Piece
    reason: Reason  # its cause tells this hazard from any other
    _: KW_ONLY
    source: object = None  # the record behind it
    train: str = ""  # the one that is itself the hazard
    words: str = ""  # its name in a sentence, such as "train 57651"
    warning: str = ""  # what a caution order tells the crew, unless it is a restriction

    def subject(self) -> str:
        return str(self.source.id) if isinstance(self.source, Restriction) else self.train

    def evidence(self) -> Evidence:
        """For the station's copy of a caution order that lists it."""
        if isinstance(self.source, Restriction):
            name = f"{self.source.station}/{self.source.serial}"
            return Evidence(
                kind="restriction", subject=self.subject(), label=msg("Restriction"), detail=name, at=self.source.at
            )
        label = msg("Other line") if self.danger == Danger.TRAIN_IN_TROUBLE else msg("Signal ahead")
        return Evidence(kind="trouble", subject=self.subject(), label=label, detail=self.words)


def hazards(state: State) -> list[Hazard]:
    return state.cached(_hazards)


def _hazards(state: State) -> list[Hazard]:
    return [
        *(hazard for side in state.sections() for hazard in _in_section(state, side)),
        *_on_lines(state),
        *(_point(record) for record in state.points if not record.ended_at),
        *(_open_gate(found) for found in state.open_gates),
        *(hazard for defect in state.defects for hazard in _defect(defect)),
    ]


def not_clear(track: Track, why: str, *, rule: str, cause: str) -> Reason:
    message = msg("{track} is not clear: {why}", track=capitalised(str(track)), why=why)
    return Reason(Code.SECTION_NOT_CLEAR, message, rule, cause=cause)


def _in_section(state: State, side: Side) -> Iterator[Hazard]:
    for track in side.tracks():
        for each in state.obstructions:
            if each.track == track:
                danger = _OF_A_STOPPAGE.get(each.kind, Danger.OBSTRUCTION)
                reason = not_clear(track, str(each), rule="GR 8.01", cause=identifier("obstruction", each.id))
                yield Hazard(danger, track, reason, train=each.train)
        for suspect in state.passages_between(side):
            if suspect.may_foul and suspect.in_doubt():
                why = msg("train {train} must first be in complete, and examined", train=suspect.train)
                reason = not_clear(track, why, rule="BWM A 5.6, SR 4.42.5", cause=identifier("suspect", suspect.id))
                yield Hazard(Danger.SUSPECT_TRAIN, track, reason)
        for restriction in state.restrictions:
            if restriction.lies_on(side.section, track.name):
                yield _restriction(restriction, track)
        for trouble in trains_in_trouble(state, side):
            yield replace(trouble, piece=track)
        for danger, reason in no_way_to_signal(state, side, track):
            yield Hazard(danger, track, reason)
        for end in sorted(state.catching_up & {side.station, side.neighbour}):
            message = msg(
                "What is in {section} is not known: {station} must first write up the trains it worked on paper",
                section=side.section,
                station=end,
            )
            yield Hazard(Danger.UNKNOWN_SECTION, track, Reason(Code.SECTION_UNKNOWN, message, OURS, subject=end))


def _no_caution_order(*, rule: str, cause: str) -> Reason:
    """It has no message yet. `effects.py` writes one when it knows which train lacks the order."""
    return Reason(Code.NO_CAUTION_ORDER, "", rule, cause=cause)


def _restriction(restriction: Restriction, track: Track) -> Hazard:
    reason = _no_caution_order(rule="GR 4.09", cause=restriction_cause(restriction.id))
    return Hazard(Danger.RESTRICTION, track, reason, source=restriction, words=str(restriction))


def cautions_ahead(state: State, side: Side, train: str) -> list[Hazard]:
    """All that the train's caution order must list."""
    beside = (trouble for trouble in trains_in_trouble(state, side) if trouble.train != train)
    distants = (each for defect in state.defects for each in _distant(defect) if each.piece == side.far_approach())
    return [*beside, *distants, *(_restriction(each, side.outward) for each in state.restrictions_ahead(side))]


def trains_in_trouble(state: State, side: Side) -> Iterator[Hazard]:
    """Where there is more than one line, each train that may have left something foul of another."""

    def trouble(train: str, wording: Message, *, rule: str, cause: str) -> Hazard:
        reason, words = _no_caution_order(rule=rule, cause=cause), wording.filled(train=train)
        warning = msg(
            "On the other line is {train}. Keep a sharp look-out, ready to stop short of any obstruction", train=words
        )
        return Hazard(Danger.TRAIN_IN_TROUBLE, side.outward, reason, train=train, words=words, warning=warning)

    # A double line is its own "other line". A single line has one only if a further section runs beside it.
    beside = {each.section for each in state.parallel_sections(side) if not (each == side and side.single)}
    for each in state.obstructions:
        if each.kind == Stoppage.DIVIDED and each.track.section in beside:
            yield trouble(each.train, _DIVIDED, rule="BWM C 5.10", cause=identifier("divided", each.id))
    for passage in (passage for passage in state.passages if passage.track.section in beside):
        due = passage.due_by(state.side_left_by(passage))
        if due and state.now > due and not passage.ran_on:
            yield trouble(passage.train, _OVERDUE, rule="BWM C 5.7", cause=identifier("overdue", passage.id))
        if passage.stage in IN_PART:
            yield trouble(passage.train, _INCOMPLETE, rule="BWM C 5.10", cause=identifier("incomplete", passage.id))
        if without_tail_lamp(state, passage):
            yield trouble(passage.train, _NO_TAIL_LAMP, rule="SR 4.17.2", cause=identifier("lampless", passage.id))


def without_tail_lamp(state: State, passage: Passage) -> Passage | None:
    """This passage or the train's next, if it is without its tail lamp and has yet to be found whole."""
    onward = (each for each in state.passages if (each.train, each.sender) == (passage.train, passage.receiver))
    return next((each for each in (*onward, passage) if each.no_tail_lamp and each.in_doubt()), None)


def no_way_to_signal(state: State, side: Side, track: Track) -> Iterator[tuple[Danger, Reason]]:
    """Why line clear can go neither by the instruments nor by paper. Paper needs both ends to have agreed to it."""
    suspension = state.suspension(side)
    if suspension is None:
        yield from ((Danger.LOST_TOKEN, reason) for reason in lost_tokens(state, side))
        for defect in failed_instruments(state, side):
            if defect.piece == track:
                message = msg("The axle counter of {track} has failed: reset it, or suspend block working", track=track)
                yield Danger.NO_BLOCK_WORKING, Reason(Code.INSTRUMENT_FAILED, message, RESET_RULE)
            elif not isinstance(defect.piece, Track):
                message = msg(
                    "The block instrument at {station} is out of order: suspend block working", station=defect.station
                )
                yield Danger.NO_BLOCK_WORKING, Reason(Code.INSTRUMENT_FAILED, message, "BWM A 8.1")
    elif suspension.resumed_by:
        message = msg("The resumption of block working on {section} is not yet agreed", section=side.section)
        yield Danger.NO_BLOCK_WORKING, Reason(Code.WORKING_NOT_AGREED, message, "BWM A 8.10")
    elif not suspension.agreed_at:
        message = msg("The suspension of block working on {section} is not yet agreed", section=side.section)
        yield Danger.NO_BLOCK_WORKING, Reason(Code.WORKING_NOT_AGREED, message, "BWM A 8.5")
    else:
        ends = (state.stations[side.station], state.stations[side.neighbour])
        for end in sorted(end.code for end in ends if not end.on_paper and end.code not in suspension.checked):
            message = msg("{station} has not cross-checked the last three trains", station=end)
            yield Danger.NO_BLOCK_WORKING, Reason(Code.NOT_CROSS_CHECKED, message, "BWM A 8.7(b)", subject=end)


def lost_tokens(state: State, side: Side) -> Iterator[Reason]:
    for lost in state.lost_tokens:
        if lost.section == side.section and lost.suspends and side.has_tokens:
            message = msg(
                "Token working on {section} is suspended: token {token} is lost", section=side.section, token=lost.token
            )
            yield Reason(Code.TOKEN_WORKING_SUSPENDED, message, "BWM A 8.2", cause=identifier("token", lost.id))


def failed_instruments(state: State, side: Side) -> list[Defect]:
    """The section's block instruments and axle counters that are out of order."""
    return [each for each in state.defects if each.section == side.section and not isinstance(each.piece, Gate)]


def _on_lines(state: State) -> Iterator[Hazard]:
    yield from map(obstruction_by, state.standing)
    yield from map(obstruction_by, state.blocked_lines)


def obstruction_by(by: StandingTrain | BlockedLine) -> Hazard:
    if isinstance(by, StandingTrain):
        danger, what = Danger.STANDING_TRAIN, msg("train {train}", train=by.train)
    else:
        danger, what = Danger.BLOCKED_LINE, msg("a line block ({reason})", reason=by.reason)
    message = msg("Line {line} is obstructed by {obstruction}", line=by.line.code, obstruction=what)
    reason = Reason(Code.LINE_OBSTRUCTED, message, "GR 3.38(1), GR 5.09(1)", cause=identifier(danger, by.id))
    return Hazard(danger, by.line, reason, source=by, words=what)


def obstructions_on(state: State, line: Line) -> list[str]:
    """Everything on record as obstructing the line, in words."""
    return [hazard.words for hazard in state.cached(_on_lines) if hazard.piece == line]


def _point(record: PointRecord) -> Hazard:
    """Its reason has no message yet. `effects.py` writes one if a route needs the point the other way."""
    reason = Reason(Code.POINT_NOT_SET, "", "GR 3.38(1)", subject=record.point.code)
    return Hazard(Danger.POINT_ON_RECORD, record.point, reason, source=record)


def _open_gate(found: OpenGate) -> Hazard:
    gate = found.gate
    message = msg(
        "Gate {gate} was found open at {time}, and has not been shut under PN since",
        gate=gate.code,
        time=clock.hhmm(found.at),
    )
    reason = Reason(
        Code.GATE_PN_MISSING, message, GATE_RULE, subject=gate.code, cause=identifier("open_gate", found.id)
    )
    return Hazard(Danger.OPEN_GATE, gate, reason)


def _defect(defect: Defect) -> Iterator[Hazard]:
    cause = identifier("defect", defect.id)
    yield from _distant(defect)
    if defect.piece and not isinstance(defect.piece, Distant | Track):
        message = msg("The route has a defect in {gear}: it needs a written authority", gear=defect)
        reason = Reason(Code.WRONG_FORM, message, "GR 3.68(1)", cause=cause)
        yield Hazard(Danger.FAILED_GEAR, defect.piece, reason, source=defect)
    for side in defect.approaches:
        if defect.stuck_off:
            wording = msg("With {gear} stuck at OFF, {station} must have the route ready under a hand signal order")
            rule = "SR 3.69.4"
        else:
            wording = msg("With {gear} out of order, {station} must have the route ready under a hand signal order")
            rule = "GR 3.69(3)(a)"
        reason = Reason(Code.ROUTE_NOT_READY, wording.filled(gear=defect, station=defect.station), rule, cause=cause)
        yield Hazard(Danger.DEFECTIVE_HOME, Approach(defect.station, side), reason, source=defect)


def _distant(defect: Defect) -> Iterator[Hazard]:
    """Only a Distant that is stuck at OFF is a hazard. One that stays at ON merely slows a train."""
    if isinstance(defect.piece, Distant) and defect.stuck_off:
        words = msg(
            "Distant signal {signal} of {station}, which is stuck at OFF",
            signal=defect.piece.code,
            station=defect.station,
        )
        warning = msg("Stop at {signal}. Pass it only on a hand signal", signal=words)
        reason = _no_caution_order(rule="GR 3.71(1)", cause=identifier("defect", defect.id))
        for side in defect.piece.sides:
            yield Hazard(Danger.DISTANT_AT_OFF, Approach(defect.station, side), reason, words=words, warning=warning)

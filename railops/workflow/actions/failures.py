"""The failure register: gear fails, is reported, and is put right (SR 3.68)."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from railops.interlocking import state as plain
from railops.interlocking.permissions import RESET_RULE
from railops.layout.gear import Gear
from railops.layout.models import Station
from railops.messages import msg
from railops.piece_names import gear_in_words
from railops.reasons import Code, Reason
from railops.vocabulary import GearKind
from railops.workflow.action import Action, unconfirmed
from railops.workflow.actions.common import add_details
from railops.workflow.actions.restrictions import impose, lift
from railops.workflow.fact import Fact
from railops.workflow.fields import (
    RARE,
    AFailure,
    Kilometre,
    OwnGate,
    Person,
    SomeGear,
    Text,
    Tick,
    Train,
    Why,
)
from railops.workflow.section_action import SideAction
from railops.workflow.turn import Turn
from railops.working import as_written, cautions, failing, passages
from railops.working.models import Defect, Restriction

_SUBJECT_LENGTH = 40  # of that column of an entry


def write_defect(turn: Turn, defect: Defect, text: str, *, alarm: bool = False) -> None:
    """Enter `text` about a defect in red, here and at each neighbour that the defect concerns."""
    gear = turn.yard.gear.get(defect.gear)
    turn.write(text, red=True, subject=_as_subject(defect.gear))
    for side in failing.sides_concerned(turn.yard, gear) if gear else ():
        turn.draft.columns.setdefault("neighbour", str(side))
        if not turn.far_draft(side):
            turn.write_at_far_end(
                side, msg("{station} reports: {text}", station=turn.station, text=text), red=True, alarm=alarm
            )
    add_details(turn, gear=defect.gear, defect=[turn.station.code, defect.entry_seq])


def _as_subject(gear_name: str) -> str:
    """The entries about `point 14` or `gate LC-12` are filed under `14` or `LC-12`, like other entries about them."""
    _kind, _, code = gear_name.partition(" ")
    return code[:_SUBJECT_LENGTH]


def _standing_failure(station: Station, gear: Gear, *, silent: bool = False) -> Defect | None:
    return Defect.objects.filter(station=station, gear=gear.name, notice=None, silent=silent).first()


class RecordFailure(Fact):
    name = "record_failure"
    title = msg("Gear has failed")
    advice = msg(
        "For a gate, this means its interlocking or barriers. A gate that does not answer has a page of its own."
    )
    alters_section = alters_lines = True

    gear: SomeGear
    cause: Why = Field(title=msg("What is wrong"))
    stuck_off: Tick = Field(False, title=msg("A signal that is stuck at OFF"))
    reported_to: Text = Field("", title=msg("Maintainer who has been told, if any"))

    @model_validator(mode="after")
    def _only_a_signal_sticks(self) -> Self:
        if self.stuck_off and self.gear.kind not in (GearKind.SIGNAL, GearKind.DISTANT):
            raise ValueError(msg("only a signal can be stuck at OFF"))
        return self

    def statement(self) -> str:
        return ""  # `record` writes it, since the neighbours must be told too

    def record(self, turn: Turn) -> None:
        if defect := _standing_failure(turn.station, self.gear):
            defect.stuck_off |= self.stuck_off
            defect.reported |= bool(self.reported_to)
            defect.save()
        else:
            defect = failing.put_out_of_order(
                turn.state,
                turn.yard,
                self.gear,
                self.cause,
                turn.stamp,
                stuck_off=self.stuck_off,
                reported=bool(self.reported_to),
            )
        turn.gives["failure"] = defect.entry_seq
        text = self.msg("Failure of {gear}: {cause}.", gear=gear_in_words(self.gear.name))
        if self.stuck_off:
            text += " " + msg("It is stuck at OFF.")
        write_defect(turn, defect, text, alarm=True)
        if self.reported_to:
            turn.write(self.msg("Reported to {reported_to}."))
        if self.stuck_off and self.gear.kind == GearKind.DISTANT:
            turn.write(
                msg("Show a Stop hand signal at its foot. The station in rear must warn each train to stop there.")
            )
        elif self.stuck_off:
            failing.interrupt_block_working(turn.state, turn.yard, self.gear, defect)
            self._warn_of_trains(turn)

    def _warn_of_trains(self, turn: Turn) -> None:
        ways_in = (turn.yard.sides.find(side) for side in self.gear.approaches)
        for passage in (passage for side in ways_in for passage in turn.passages_in(side)):
            if passage.receiver == turn.station.code and passage.on_its_way() and not passage.warned:
                message = msg("Train {train} may be misled by the signal. Have it stopped", train=passage.train)
                turn.flags.append(Reason(Code.TRAIN_UNWARNED, message, "SR 3.68.7", subject=passage.train))


class GateNotAnswering(Fact):
    """This imposes a restriction. A caution order that lists it takes the place of the gateman's PN (App II)."""

    name = "gate_not_answering"
    title = msg("Gate does not answer")
    advice = msg(
        "Try two or three times first. Each train then needs a caution order, until the telephone is put right."
    )
    far_reaching = True

    gate: OwnGate
    km: Kilometre | None = Field(None, title=msg("Its kilometre"))

    @model_validator(mode="after")
    def _gate_is_in_a_section(self) -> Self:
        if self.gate.section_id is None:
            raise ValueError(self.msg("gate {gate} is in the station: send someone to shut it, and take their PN"))
        return self

    def statement(self) -> str:
        return ""  # `record` writes it, since the neighbours must be told too

    def record(self, turn: Turn) -> None:
        gear = turn.yard.gear.find(f"gate {self.gate}")  # English only
        side = turn.yard.side_with(self.gate.section_id)
        assert side
        defect = _standing_failure(turn.station, gear, silent=True) or Defect.objects.create(
            station=turn.station,
            gear=gear.name,
            kind=gear.kind,
            cause=msg("It does not answer"),
            section=side.section,
            silent=True,
            at=turn.at,
            entry_seq=turn.stamp.entry_seq,
        )
        turn.gives["failure"] = defect.entry_seq
        write_defect(turn, defect, self.msg("Gate {gate} does not answer."))
        if not cautions.silent_gate(self.gate):
            reason = self.msg(
                "Gate {gate} does not answer. Whistle long and often. Unless the gateman signals you on, "
                "stop short of it, and pass only when your assistant has seen it shut"
            )
            km = [str(end) for end in as_written.places(self.km)] if self.km else []
            crossed = [(str(each.section), "") for each in turn.yard.sides_over(self.gate)]
            impose(turn, side, gate=self.gate, km=km, reason=reason, met_by=crossed)


class _OnFailure(Action):
    needs_certificate = False
    alters_section = alters_lines = True

    failure: AFailure


class ReportFailure(_OnFailure):
    name = "report_failure"
    title = msg("Failure is reported")

    to: Person = Field(title=msg("Maintainer who has been told"))

    def apply(self, turn: Turn) -> None:
        self.failure.reported = True
        self.failure.save()
        write_defect(
            turn,
            self.failure,
            self.msg("The failure of {gear} is reported to {to}.", gear=gear_in_words(self.failure.gear)),
        )


class AcknowledgeFailure(SideAction):
    """The station in rear answers the advice of a defective reception signal (GR 3.69(2))."""

    name = "acknowledge_failure"
    title = msg("Acknowledge a defective signal")
    reversible = True

    first_train: Train = Field(title=msg("First train to be warned"))

    def _advised(self, turn: Turn) -> list[plain.Defect]:
        ahead = turn.state.defects_ahead(turn.plain_side(self.side))
        return [defect for defect in ahead if self.side.far_name not in defect.acknowledged_by]

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self._advised(turn):
            yield Reason(Code.NOT_ASKED, self.msg("No advice from {side} is waiting to be acknowledged"), "GR 3.69(2)")

    def apply(self, turn: Turn) -> None:
        for defect in self._advised(turn):
            Defect.objects.filter(pk=defect.id).update(acknowledged_by=[*defect.acknowledged_by, self.side.far_name])
            turn.write_at_both_ends(
                self.side,
                self.msg(
                    "{station} acknowledges the defect of {gear} at {side}.",
                    station=turn.station,
                    gear=gear_in_words(defect.gear),
                ),
                red=True,
            )
        turn.write_at_both_ends(self.side, self.msg("The first train to be warned is {first_train}."))


def end_defect(turn: Turn, defect: Defect, text: str) -> None:
    """Enter that the gear works again. For a reception signal, also name the last train that was warned of it."""
    write_defect(turn, defect, text)
    gear = turn.yard.gear.get(defect.gear)
    if gear and gear.approaches:
        warned = turn.station.entries.filter(action="train_arrived", details__warned=True, seq__gt=defect.entry_seq)
        if last := warned.order_by("seq").last():
            turn.write(msg("The last train that came in warned was {train}.", train=last.train))
    defect.delete()


class RestoreFailure(_OnFailure):
    name = "restore_failure"
    title = msg("Failure is put right")
    reversible = True
    far_reaching = True

    by: Person = Field(title=msg("Who put it right"))
    tested: Tick = Field(False, title=msg("I have seen that it works"))
    remedy: Text = Field("", title=msg("What was done to it, if you know"))
    detained: Annotated[Text, RARE] = Field("", title=msg("Trains detained that the register does not show"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from unconfirmed(self.tested, "tested", msg("you have seen it work"), "SR 3.68.4")
        if self.failure.kind == GearKind.AXLE_COUNTER and turn.yard.gear.get(self.failure.gear):
            yield Reason(Code.NOT_RESET, msg("The failure of an axle counter ends only with its reset"), RESET_RULE)

    def apply(self, turn: Turn) -> None:
        gear = turn.yard.gear.get(self.failure.gear)
        end_defect(
            turn,
            self.failure,
            self.msg("The failure of {gear} is put right by {by}.", gear=gear_in_words(self.failure.gear)),
        )
        if self.remedy:
            turn.write(self.msg("Remedy: {remedy}."))
        if self.detained:
            turn.write(self.msg("Trains detained: {detained}."))
        if gear and self.failure.silent and (restriction := cautions.silent_gate(turn.yard.gates.find(gear.code))):
            _lift_for_silent_gate(turn, restriction)


def _lift_for_silent_gate(turn: Turn, restriction: Restriction) -> None:
    """A train that was warned of the gate goes on under its caution order, so it no longer holds the gate shut."""
    side = turn.yard.side_with(restriction.section_id)
    assert side
    [in_force] = (each for each in turn.state.restrictions if each.id == restriction.pk)
    for passage in turn.state.passages_between(turn.plain_side(side)):
        if passage.given_at and turn.state.crew_told_of(in_force, passage.train, passage.sender):
            passages.release_gates(passage, gate=restriction.gate)
    lift(turn, side, restriction)

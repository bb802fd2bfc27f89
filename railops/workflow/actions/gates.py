"""Level crossing gates, and the private numbers exchanged with their gatemen (App II)."""

from collections.abc import Iterator

from django.db.models import Q
from pydantic import Field

from railops.interlocking import permissions
from railops.interlocking.permissions import GATE_RULE
from railops.layout.values import plain_gate
from railops.messages import join, msg
from railops.reasons import OURS, Code, Reason
from railops.register.history import standing_entries
from railops.register.models import Entry
from railops.register.private_numbers import Purpose
from railops.workflow import ground
from railops.workflow.action import Action
from railops.workflow.fact import Fact
from railops.workflow.fields import AnyGate, OwnGate, Person, Pn, Train
from railops.workflow.turn import Turn
from railops.working import passages, records
from railops.working.models import GateAdvice, GateClosure, OpenGate

# The actions that send a train towards the gates of a section.
_SETTING_OUT = (
    "give_line_clear",
    "receive_line_clear",
    "train_entered",
    "acknowledge_entry",
    "leave_siding",
    "permit_push_back",
)


class AdviseGate(Action):
    name = "advise_gate"
    title = msg("Advise gate")

    train: Train
    gate: OwnGate

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(self.msg("Gate {gate} advised"), train=self.train)

    def apply(self, turn: Turn) -> None:
        records.make(GateAdvice, turn.stamp, {"pn": turn.pn}, gate=self.gate, train=self.train)
        turn.write(self.msg("Gate {gate} advised of train {train}."))


class GateClosed(Action):
    name = "gate_closed"
    title = msg("Gate is shut")
    reversible = True

    train: Train
    gate: OwnGate
    pn: Pn = Field(title=msg("Gateman's PN"))
    gateman: Person = Field(title=msg("Gateman"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        if why := turn.state.why_not_counted(turn.state.advice(plain_gate(self.gate), self.train), turn.station.code):
            message = self.msg("Gate {gate} has not been advised of train {train}: {why}. Advise it first", why=why)
            yield Reason(Code.GATE_NOT_ADVISED, message, GATE_RULE, subject=self.gate.code)

    def apply(self, turn: Turn) -> None:
        advice = turn.state.advice(plain_gate(self.gate), self.train)
        assert advice
        OpenGate.objects.filter(gate=self.gate).delete()
        values = {
            "advised_at": advice.at,
            "pn_given": advice.pn,
            "pn_received": self.pn,
            "gateman": self.gateman,
        }
        records.make(GateClosure, turn.stamp, values, gate=self.gate, train=self.train)
        turn.draft.details |= {"advice": advice.entry_seq, "advised_at": advice.at.isoformat(), "pn_given": advice.pn}
        turn.write(self.msg("Gate {gate} shut for train {train}, says {gateman}."), pn=self.pn)


class TrainPassedGate(Fact):
    name = "train_passed_gate"
    title = msg("Train has passed gate")
    correctable = ("train",)

    train: Train
    gate: AnyGate

    def _expected(self, turn: Turn) -> bool:
        """Whether the train is on record near the gate: in its section, on a paper that holds it, or in its station."""
        sides = turn.yard.sides_over(self.gate)
        near = [passage for side in sides for passage in turn.passages_in(side)] if sides else turn.passages
        if any(passage.train == self.train and passage.started() for passage in near):
            return True
        holders = permissions.holders(turn.state, plain_gate(self.gate))
        if any(held.train == self.train and held.paper for held in holders):
            return True
        return not sides and bool(turn.places(self.train))

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        if not self._expected(turn):
            message = self.msg("Train {train} is not on record anywhere near gate {gate}, so nothing is released")
            yield Reason(Code.TRAIN_NOT_EXPECTED, message, OURS)

    def statement(self) -> str:
        return self.msg("Train {train} has passed gate {gate}.")

    def superseding_entries(self, turn: Turn) -> Q:
        sides = [str(side) for side in turn.yard.sides_over(self.gate)]
        shut_again = Q(train=self.train, action="gate_closed", subject=self.gate.code)
        return shut_again | Q(train=self.train, neighbour__in=sides, action__in=_SETTING_OUT)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        gate = plain_gate(self.gate)
        for side in turn.yard.sides_over(self.gate):
            guarded = gate in turn.state.guarded_gates(turn.plain_side(side))
            for passage in turn.passages_in(side):
                if guarded and passage.train == self.train and passage.running():
                    passages.hold_gates(side, passage, [gate])

    def record(self, turn: Turn) -> None:
        if self._expected(turn):
            for passage in turn.passages:
                if passage.train == self.train and passage.started():
                    passages.release_gates(passage, gate=self.gate)
            ground.use_up_records(turn, self.train, gates=[plain_gate(self.gate)])


class AllowGateOpen(Action):
    name = "allow_gate_open"
    title = msg("Allow gate to open")

    gate: OwnGate

    def check(self, turn: Turn) -> Iterator[Reason]:
        if holders := [each.words for each in permissions.holders(turn.state, plain_gate(self.gate))]:
            message = self.msg("Gate {gate} must stay shut: {holders}", holders=join("; ", holders))
            yield Reason(Code.GATE_HELD, message, GATE_RULE, subject=self.gate.code)

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(self.msg("Gate {gate} allowed to open"))

    def apply(self, turn: Turn) -> None:
        records.open_gate(turn.state, plain_gate(self.gate), turn.stamp)
        turn.write(self.msg("Gate {gate} allowed to open."))


class GateFoundOpen(Fact):
    """Nothing is permitted over the gate until it is shut under PN, even if it is interlocked."""

    name = "gate_found_open"
    title = msg("Gate found open")

    gate: AnyGate

    def statement(self) -> str:
        return self.msg("Gate {gate} found open.")

    def record(self, turn: Turn) -> None:
        records.open_gate(turn.state, plain_gate(self.gate), turn.stamp)
        shut = standing_entries(self.gate.station).filter(action=GateClosed.name, subject=self.gate.code)
        shut_since = turn.stamp.late and shut.filter(at__gt=turn.at).exists()
        if not shut_since and not self.gate.station.on_paper:
            OpenGate.objects.filter(gate=self.gate).delete()  # a new row makes a second finding raise a new alarm
            OpenGate.objects.create(gate=self.gate, at=turn.at)
        turn.draft.red = True
        if side := turn.yard.side_with(self.gate.section_id):
            turn.write_at_far_end(
                side,
                self.msg("{station} reports gate {gate} open.", station=turn.station),
                red=True,
                subject=self.gate.code,
            )

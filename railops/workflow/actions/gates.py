"""Level crossing gates, and the private numbers exchanged with their gatemen (App II)."""

from collections.abc import Iterator

from django.db.models import Q
from pydantic import Field

from railops.authorities import life
from railops.reasons import OURS, Reason
from railops.register.models import Entry
from railops.register.private_numbers import Purpose
from railops.workflow.action import Action
from railops.workflow.fact import Fact
from railops.workflow.fields import AnyGate, OwnGate, Person, Pn, Train
from railops.workflow.turn import Turn
from railops.working import defects, lines, records, sections, signalled
from railops.working.models import GateAdvice, GateClosure, GateHold, Hold
from railops.working.sections import GATE_RULE


class AdviseGate(Action):
    name = "advise_gate"
    title = "Advise gate"

    train: Train
    gate: OwnGate

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(f"Gate {self.gate} advised", self.train)

    def apply(self, turn: Turn) -> None:
        records.put(GateAdvice, turn.stamp, {"pn": turn.pn}, gate=self.gate, train=self.train)
        turn.write(f"Gate {self.gate} advised of train {self.train}.")


class GateClosed(Action):
    name = "gate_closed"
    title = "Gate is shut"

    train: Train
    gate: OwnGate
    pn: Pn = Field(title="Gateman's PN")
    gateman: Person = Field(title="Gateman")

    def check(self, turn: Turn) -> Iterator[Reason]:
        advice = GateAdvice.objects.filter(gate=self.gate, train=self.train).first()
        if why := records.why_not(advice, turn.station, turn.now):
            message = f"Gate {self.gate} has not been advised of train {self.train}: {why}"
            yield Reason("gate_not_advised", message, GATE_RULE, self.gate.code)

    def apply(self, turn: Turn) -> None:
        advice = GateAdvice.objects.get(gate=self.gate, train=self.train)
        values = {
            "advised_at": advice.at,
            "pn_given": advice.pn,
            "pn_received": self.pn,
            "gateman": self.gateman,
        }
        records.put(GateClosure, turn.stamp, values, gate=self.gate, train=self.train)
        turn.draft.details |= {"advice": advice.entry_seq, "advised_at": advice.at.isoformat(), "pn_given": advice.pn}
        turn.write(f"Gate {self.gate} shut for train {self.train}, says {self.gateman}.", pn=self.pn)


class TrainPassedGate(Fact):
    name = "train_passed_gate"
    title = "Train has passed gate"
    correctable = ("train",)

    train: Train
    gate: AnyGate

    def _expected(self, turn: Turn) -> bool:
        side = turn.yard.side_with(self.gate.section_id)
        near = sections.passages(side.inward, side.outward) if side else sections.passages_at(turn.yard)
        if any(passage.train == self.train and passage.started for passage in near):
            return True
        under_authority = life.live_at(turn.station).filter(train=self.train, holds__gate=self.gate).exists()
        return under_authority or (not side and lines.standing(turn.station, self.train) is not None)

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        if not self._expected(turn):
            message = f"Train {self.train} is not on record anywhere near gate {self.gate}, so nothing is released"
            yield Reason("train_not_expected", message, OURS)

    def statement(self) -> str:
        return f"Train {self.train} has passed gate {self.gate}."

    def rivals(self, turn: Turn) -> Q:
        setting_out = ("give_line_clear", "receive_line_clear", "train_entered", "acknowledge_entry", "leave_siding")
        side = turn.yard.side_with(self.gate.section_id)
        ours = Q(train=self.train, action="gate_closed", subject=self.gate.code)
        return ours | Q(train=self.train, neighbour=str(side), action__in=setting_out) if side else ours

    def take_back(self, turn: Turn, entry: Entry) -> None:
        if (side := turn.yard.side_with(self.gate.section_id)) and self.gate in defects.guarded_gates(side):
            for passage in sections.passages(side.inward, side.outward):
                if passage.train == self.train and passage.running:
                    GateHold.objects.get_or_create(passage=passage, gate=self.gate)

    def record(self, turn: Turn) -> None:
        if self._expected(turn):
            left = [p for p in sections.passages_at(turn.yard) if p.train == self.train and p.started]
            GateHold.objects.filter(gate=self.gate, passage__in=left).delete()
            records.use_up_gates([self.gate], self.train, turn.now)


class AllowGateOpen(Action):
    name = "allow_gate_open"
    title = "Allow gate to open"

    gate: OwnGate

    def check(self, turn: Turn) -> Iterator[Reason]:
        held = [
            *(
                f"train {hold.passage.train} {sections.describe(hold.passage)}"
                for hold in GateHold.objects.filter(gate=self.gate)
            ),
            *(
                f"{hold.authority} is live for train {hold.authority.train}"
                for hold in Hold.objects.filter(gate=self.gate)
            ),
        ]
        if held:
            yield Reason("gate_held", f"Gate {self.gate} must stay shut: {'; '.join(held)}", GATE_RULE, self.gate.code)

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(f"Gate {self.gate} allowed to open")

    def apply(self, turn: Turn) -> None:
        records.open_gate(self.gate, turn.now)
        turn.write(f"Gate {self.gate} allowed to open.")


class GateFoundOpen(Fact):
    name = "gate_found_open"
    title = "Gate found open"

    gate: AnyGate

    def statement(self) -> str:
        return f"Gate {self.gate} found open."

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        for move in signalled.moves_at(turn.yard):
            if self.gate in move.route.gates.all():
                message = f"Signals are OFF for train {move.train} over this gate. Put them back"
                yield Reason("authority_endangered", message, OURS, signalled.name(move))

    def record(self, turn: Turn) -> None:
        records.open_gate(self.gate, turn.now)
        turn.draft.red = True
        if side := turn.yard.side_with(self.gate.section_id):
            turn.tell(side, f"{turn.station} reports gate {self.gate} open.", red=True, subject=self.gate.code)

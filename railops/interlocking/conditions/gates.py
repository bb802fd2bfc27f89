"""Conditions about level crossing gates, in the station and in the section."""

from collections.abc import Iterator

from railops import clock, words
from railops.interlocking.layout import Gate
from railops.interlocking.permission import Case, Check, Evidence, Remedy
from railops.interlocking.state import GateClosure, first
from railops.messages import msg
from railops.reasons import Code, Reason


def claimed_gates_shut(case: Case, rule: str, interlocked_too: bool = True) -> Iterator[Check]:
    """Signals leave out an interlocked gate, because they cannot come OFF unless it is shut."""
    for claim in case.permission.claims:
        if isinstance(claim.piece, Gate) and (interlocked_too or not claim.piece.interlocked):
            yield _gate_shut(case, rule, claim.piece)


def section_gates_shut(case: Case, rule: str) -> Iterator[Check]:
    """A gate that is held for the train but is no longer shut bars its permissions at both ends of that section."""
    ends = {case.side.station, case.side.neighbour}
    for passage in case.state.passages:
        relied_on = passage.given_at and passage.on_its_way()
        if passage.train == case.train and relied_on and ends & {passage.sender, passage.receiver}:
            doubtful = (gate for gate in passage.held_gates if not _closure_in_force(case, gate))
            lines = (_gate_shut(case, rule, gate) for gate in doubtful)
            yield from (line for line in lines if line.reasons)


def _closure_in_force(case: Case, gate: Gate) -> GateClosure | None:
    closure = case.state.closure(gate, case.train)
    return closure if case.state.counts(closure, gate.station, age_counts=_age_counts(case, gate)) else None


def _age_counts(case: Case, gate: Gate) -> bool:
    """A gate that is still held for the train has not opened, however long ago it was shut."""
    held = any(passage.train == case.train and gate in passage.held_gates for passage in case.state.passages)
    return not (held or case.permission.since)


def _gate_shut(case: Case, rule: str, gate: Gate) -> Check:
    label = msg("Gate {gate} is shut, under an exchange of PNs", gate=gate.code)
    if closure := _closure_in_force(case, gate):
        return Check(label, rule, evidence=_evidence(closure), topic=gate)
    if caution_order_stands_in(case, gate):
        return Check(msg("Gate {gate} is on the train's caution order", gate=gate.code), rule, topic=gate)
    if any(restriction.gate == gate for restriction in case.state.restrictions):
        reason = Reason(Code.GATE_PN_MISSING, _does_not_answer(case, gate), rule, subject=gate.code)
        return Check(label, rule, [reason], topic=gate)
    closure = case.state.closure(gate, case.train)
    why = case.state.why_not_counted(closure, gate.station)
    reason = Reason(Code.GATE_PN_MISSING, _not_shut(gate, why), rule, subject=gate.code)
    return Check(label, rule, [reason], remedy=remedy(case, gate), topic=gate, unrecorded=closure is None)


def _evidence(closure: GateClosure) -> Evidence:
    detail = msg(
        "Shut. PN given {pn_given} at {time}; PN received {pn_received}",
        pn_given=words.figures_and_words(closure.pn_given),
        time=clock.hhmm(closure.advised_at),
        pn_received=words.figures_and_words(closure.pn_received),
    )
    return Evidence(
        kind="gate",
        subject=closure.gate.code,
        label=msg("Gate {gate}", gate=closure.gate.code),
        detail=detail,
        by=closure.gateman,
        at=closure.at,
        entry=closure.entry_seq,
        pn_given=closure.pn_given,
        pn_received=closure.pn_received,
    )


def _does_not_answer(case: Case, gate: Gate) -> str:
    sender = _sender(case, gate)
    if case.state.stations[sender].on_paper:
        return msg(
            "Gate {gate} does not answer: {sender} must first acknowledge that under PN", gate=gate.code, sender=sender
        )
    return msg(
        "Gate {gate} does not answer: {sender} must first give train {train} a caution order",
        gate=gate.code,
        sender=sender,
        train=case.train,
    )


def _not_shut(gate: Gate, why: str) -> str:
    if gate.in_section:
        return msg(
            "Gate {gate}, which reports to {station}, is not shut under PN: {why}",
            gate=gate.code,
            station=gate.station,
            why=why,
        )
    return msg("Gate {gate} is not shut under PN: {why}", gate=gate.code, why=why)


def _sender(case: Case, gate: Gate) -> str:
    """The station that sends the train over the gate."""
    holding = (each for each in case.state.passages if each.train == case.train and gate in each.held_gates)
    return next((passage.sender for passage in holding), case.permission.station)


def caution_order_stands_in(case: Case, gate: Gate) -> bool:
    """A gate that does not answer can give no PN. It is enough that the crew has been warned of it."""
    no_answer = first(restriction for restriction in case.state.restrictions if restriction.gate == gate)
    return no_answer is not None and case.state.crew_told_of(no_answer, case.train, _sender(case, gate))


def remedy(case: Case, gate: Gate) -> Remedy:
    advised = case.state.counts(case.state.advice(gate, case.train), gate.station)
    return Remedy("gate_closed" if advised else "advise_gate", {"train": case.train, "gate": gate.code})

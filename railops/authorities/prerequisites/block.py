"""Prerequisites that lie in the block section."""

from collections.abc import Iterator
from typing import ClassVar

from railops import words
from railops.authorities.document import Evidence
from railops.authorities.movement import Movement
from railops.authorities.occasion import Occasion, OnSection
from railops.authorities.prerequisites.check import Check, Prerequisite, Remedy
from railops.authorities.prerequisites.yard import gate_remedy
from railops.layout.yard import Side
from railops.reasons import Reason
from railops.working import next_step, sections
from railops.working.models import Passage


def section_remedy(movement: OnSection, passage: Passage | None, first: str | None) -> Remedy | None:
    action = next_step.for_train(movement.side, passage) if passage else first
    return Remedy(action, {"train": movement.train, "with": str(movement.side)}) if action else None


class TrainExpected(Prerequisite):
    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        side, train = movement.side, movement.train
        label = f"The train is in the section from {side}"
        # On a single line this includes a train of our own that is pushing back.
        own = [passage for passage in sections.passages(side.inward) if passage.train == train]
        for passage in own:
            if passage.running:
                evidence = Evidence(
                    kind="section", subject=str(side), label=f"Section {side.section}",
                    detail=f"Train {train} is in it", at=passage.entered_at or passage.acknowledged_at,
                )  # fmt: skip
                yield Check(label, rule, evidence=evidence)
                return
        coming = next((passage for passage in own if passage.receiver == side.station), None)
        state = f": it {sections.describe(coming)}" if coming else ""
        reason = Reason("train_not_expected", f"Train {train} is not in the section from {side}{state}", rule)
        remedy = section_remedy(movement, coming, "give_line_clear" if side.on_paper else None)
        yield Check(label, rule, [reason], remedy)


class WrongLineFree(Prerequisite):
    """The train itself may be on record in that track: it went out on it, and is coming back."""

    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        track, own = movement.side.outward, movement.departure
        causes = sections.trains_on(track, apart_from=[own] if own and own.running else [])
        causes += sections.authorities_on(track, but=movement.issued)
        detail = "No line clear and no other train"
        evidence = Evidence(kind="section", subject=str(movement.side), label=f"{track.name} line", detail=detail)
        label = f"No line clear and no other train holds {track}"
        yield Check(label, rule, list(sections.not_clear(track, causes, rule)), evidence=evidence)


class LineClear(Prerequisite):
    about: ClassVar[type[Occasion]] = OnSection

    def checks(self, movement: OnSection, rule: str) -> Iterator[Check]:
        side, passage = movement.side, movement.departure
        label = f"Line clear is in hand from {side}"
        missing = list(sections.no_line_clear(side, passage, movement.train))
        if missing or not passage:
            yield Check(label, rule, missing, section_remedy(movement, passage, "ask_line_clear"))
        elif lost := list(sections.intruders(passage)):
            yield Check(label, rule, [Reason("no_line_clear", "Line clear no longer holds", rule), *lost])
        else:
            yield Check(label, rule, evidence=line_clear_evidence(side, passage))


def line_clear_evidence(side: Side, passage: Passage) -> Evidence:
    return Evidence(
        kind="line_clear", subject=str(side), label="Line clear",
        detail=f"From {side.neighbour.name}, PN {words.figures_and_words(passage.pn or '')}",
        at=passage.received_at, entry=passage.received_seq, pn_received=passage.pn,
    )  # fmt: skip


class SectionGatesShut(Prerequisite):
    """Silent unless a gate on which this train's line clear rests has been found open."""

    def checks(self, movement: Movement, rule: str) -> Iterator[Check]:
        if not any(side.gates for side in movement.yard.sides):
            return
        for passage in sections.passages_at(movement.yard):
            if passage.train == movement.train:
                for reason in sections.open_gates(passage):
                    label = f"Gate {reason.subject} in the section is shut again"
                    yield Check(label, rule, [reason], gate_remedy(movement, reason.subject))

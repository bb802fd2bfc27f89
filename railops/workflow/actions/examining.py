"""A train that must be stopped and examined, and its examination (GR 14.05, BWM A chapter V)."""

from collections.abc import Iterator
from typing import ClassVar

from pydantic import Field

from railops.interlocking.passage import AT_RECEIVER, BACK_AT_SENDER, IN_PART, Passage
from railops.interlocking.state import first
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.workflow.actions.bells import BellSignal
from railops.workflow.actions.common import where_it_is
from railops.workflow.fields import Why
from railops.workflow.section_action import SectionAction
from railops.workflow.turn import Turn
from railops.working import passages


class _CallsForExamination(SectionAction, BellSignal):
    """The next station must stop and examine the train before it gives train out."""

    passage_flag: ClassVar[str]  # the field of the passage that this signal sets to True

    def _why(self) -> str:
        raise NotImplementedError

    def _passage(self, turn: Turn) -> Passage | None:
        ours, theirs = turn.outbound(self.side, self.train), turn.inbound(self.side, self.train)
        return first(passage for passage in (ours, theirs) if passage and passage.holds_track())

    def statement(self) -> str:
        return self.msg(
            "{sender} signals that train {train} must be stopped and examined: {why}.",
            sender=self.sender(self.side),
            why=self._why(),
        )

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        if not self._passage(turn):
            yield Reason(
                Code.TRAIN_NOT_EXPECTED,
                self.msg("Train {train} is not on record in {section}", section=self.side.section),
                OURS,
            )

    def record(self, turn: Turn) -> None:
        turn.write(alarm=True)
        turn.write_at_far_end(self.side, self.statement(), alarm=True)
        if passage := self._passage(turn):
            passages.change(passage, to_examine=self._why(), **{self.passage_flag: True})
            turn.put_in_train_row(self.side, passage)


class StopAndExamine(_CallsForExamination):
    """Both lines of a double line are closed until the train is in complete, and examined."""

    name = "stop_and_examine"
    title = msg("Stop and examine train")
    bell = "6-1"
    passage_flag = "may_foul"

    reason: Why

    def _why(self) -> str:
        return self.reason


class NoTailLamp(_CallsForExamination):
    """The station that saw it also withholds train out from the station in rear, until the train is found whole."""

    name = "no_tail_lamp"
    title = msg("Train passed without tail lamp")
    bell = "6-2"
    passage_flag = "no_tail_lamp"

    def _why(self) -> str:
        return msg("it has no tail lamp or board")


class TrainExamined(SectionAction):
    name = "train_examined"
    title = msg("Train examined")
    reversible = True

    finding: Why = Field(title=msg("What was found and done"))

    def _passage(self, turn: Turn) -> Passage | None:
        return first(each for each in turn.passages_in(self.side) if each.train == self.train and each.to_examine)

    def check(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage(turn)
        if passage is None:
            yield Reason(Code.NOT_ASKED, self.msg("Nobody has asked for train {train} to be examined"), "BWM A 5.6")
            return
        examiner = passage.sender if passage.stage in BACK_AT_SENDER else passage.receiver
        stands_here = examiner == turn.station.code and passage.stage in AT_RECEIVER | BACK_AT_SENDER
        if not (stands_here or passage.siding or turn.state.stations[examiner].on_paper):
            yield Reason(Code.NOT_ARRIVED, where_it_is(passage), "BWM A 5.6")

    def apply(self, turn: Turn) -> None:
        passage = self._passage(turn)
        assert passage
        passages.change(passage, to_examine="", may_foul=passage.may_foul and passage.stage in IN_PART)
        turn.write_at_both_ends(self.side, self.msg("Train {train} examined: {finding}."), red=True)
        turn.put_in_train_row(self.side, passage)

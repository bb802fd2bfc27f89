"""The everyday bell signals: attention, signal given in error, and testing (GR 14.05, BWM A chapter V)."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from railops.interlocking import permissions
from railops.layout.models import Station
from railops.layout.yard import Side
from railops.messages import msg
from railops.reasons import Reason
from railops.workflow.fact import Fact
from railops.workflow.fields import RARE, Person, Remark, Tick, Train, Why
from railops.workflow.section_action import SideAction
from railops.workflow.turn import Turn
from railops.working import passages


class BellSignal(Fact):
    """A signal that this station sent, or that it heard from a neighbour on paper."""

    heard: Annotated[Tick, RARE] = Field(False, title=msg("A neighbour on paper sent it, not I"))

    def sender(self, side: Side) -> Side | Station:
        return side if self.heard and side.on_paper else side.station


class CallAttention(SideAction, BellSignal):
    name = "call_attention"
    title = msg("Call attention")
    bell = "1"

    def statement(self) -> str:
        return msg("{sender} signals attention.", sender=self.sender(self.side))

    def record(self, turn: Turn) -> None:
        turn.write_at_far_end(self.side, self.statement())
        if notice := turn.far_draft(self.side):
            notice.alarm = True


class SignalInError(SideAction, BellSignal):
    """It withdraws the train's enquiry, if that is still unanswered.

    Anything later than an enquiry needs a cancellation or a correction.
    """

    name = "signal_in_error"
    title = msg("Signal given in error")
    bell = "5"

    train: Train = Field("", title=msg("Train, if it was about one"))
    reason: Why

    def statement(self) -> str:
        return self.msg(
            "{sender} signals that the last signal was given in error: {reason}.", sender=self.sender(self.side)
        )

    def record(self, turn: Turn) -> None:
        turn.draft.red = True
        turn.write_at_far_end(self.side, self.statement(), alarm=True)
        if passage := turn.outbound(self.side, self.train) or turn.inbound(self.side, self.train):
            turn.put_in_train_row(self.side, passage)
            if passage.holds_track():
                turn.write_at_both_ends(
                    self.side, self.msg("Train {train} {state}; that stands.", state=passage.describe())
                )
            else:
                turn.write_at_both_ends(self.side, self.msg("The enquiry for train {train} is withdrawn."))
                passages.close(passage)


class InstrumentTest(SideAction):
    name = "test_instrument"
    title = msg("Testing")
    bell = "16"

    by: Person = Field(title=msg("Signal official who tests"))
    result: Remark = Field("", title=msg("Result"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from turn.unmet(permissions.work_on_instruments(turn.plain_side(self.side), "BWM A 7.3", blocks_too=True))

    def apply(self, turn: Turn) -> None:
        if self.result:
            text = self.msg("Testing signals exchanged with {by} at {station}: {result}.", station=turn.station)
        else:
            text = self.msg("Testing signals exchanged with {by} at {station}.", station=turn.station)
        turn.write_at_both_ends(self.side, text, red=True)

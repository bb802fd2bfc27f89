"""Train out of section: the section is closed behind a train."""

from collections.abc import Iterator
from datetime import datetime

from pydantic import Field

from railops import clock
from railops.interlocking import hazards, permissions
from railops.interlocking.conditions.section import unexamined
from railops.interlocking.passage import BACK_AT_SENDER, Passage, Stage
from railops.interlocking.state import first
from railops.layout.yard import Side
from railops.messages import msg
from railops.reasons import Code, Reason
from railops.register import runs
from railops.register.history import standing_entries
from railops.vocabulary import Grant, RouteKind
from railops.workflow import ground
from railops.workflow.action import unconfirmed
from railops.workflow.actions.common import awaited_back
from railops.workflow.fields import HappenedAt, LateReason, Tick
from railops.workflow.section_action import InstrumentAction
from railops.workflow.turn import Turn
from railops.working import cautions, passages


def close_behind(turn: Turn, side: Side, passage: Passage) -> None:
    """End the train's passage, and use up its caution orders and the records of the section's gates."""
    passages.close(passage)
    cautions.use_up_orders(side.section, passage.train, passage.receiver)
    if gates := turn.plain_side(side).gates:
        ground.use_up_records(turn, passage.train, gates=gates)


class TrainOut(InstrumentAction):
    name = "train_out"
    title = msg("Train out of section")
    bell = "4"
    reversible = True

    signals_on: Tick = Field(False, title=msg("Signals are back ON and the approach is clear"))
    happened_at: HappenedAt = None
    late_reason: LateReason = ""

    def event_time(self, turn: Turn) -> datetime:
        return self.happened_at or turn.now

    def _passage(self, turn: Turn) -> Passage | None:
        """The neighbour's train; or else our own, which a neighbour on paper reports out by telephone."""
        theirs = turn.inbound(self.side, self.train)
        if self.side.on_paper and not (theirs and theirs.started()):
            return turn.outbound(self.side, self.train) or theirs
        return theirs

    def check(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage(turn)
        if passage and passage.sender == turn.station.code:
            # A station on paper reports no arrival, so its train out is taken as proof of one.
            arrived = passage.started() and passage.stage not in BACK_AT_SENDER
            for paper in turn.papers_for(self.side, self.train):
                if paper.has_route_of(RouteKind.RECEPTION):
                    yield awaited_back(paper)
        else:
            arrived = bool(passage and passage.stage == Stage.ARRIVED)
            if passage:
                yield from self._not_all_in(turn, passage)
        if not arrived:
            state = passage.describe() if passage else msg("is not in {section}", section=self.side.section)
            message = self.msg("No complete arrival is on record: train {train} {state}", state=state)
            yield Reason(Code.NOT_ARRIVED_COMPLETE, message, "GR 14.10")
        elif passage and self.happened_at:
            yield from self._too_early(turn, passage)
        yield from unexamined(passage)
        yield from unconfirmed(self.signals_on, "signals_on", msg("the signals are back ON"), "GR 14.10")

    def _too_early(self, turn: Turn, passage: Passage) -> Iterator[Reason]:
        """A train cannot be out before it arrived or, where no arrival is on record, before it entered."""
        times = runs.times_of(standing_entries(turn.station).filter(passage=passage.id).order_by("at", "seq"))
        earliest = times.get("arrived") or passage.left_at()
        if earliest and clock.book_time(turn.at) < clock.book_time(earliest):
            if "arrived" in times:
                wording = msg("Train {train} arrived at {time}, so it was not out at {out_time}")
            else:
                wording = msg("Train {train} entered the section at {time}, so it was not out at {out_time}")
            message = wording.filled(train=self.train, time=clock.hhmm(earliest), out_time=clock.hhmm(turn.at))
            yield Reason(Code.NOT_ARRIVED_COMPLETE, message, "GR 14.10")

    def _not_all_in(self, turn: Turn, passage: Passage) -> Iterator[Reason]:
        if passage.token_out():
            yield Reason(
                Code.TOKEN_NOT_RETURNED, msg("Token {token} has not been handed in", token=passage.token), "BWM A 3.19"
            )
        if (onward := hazards.without_tail_lamp(turn.state, passage)) and onward != passage:
            message = self.msg(
                "Train {train} went on with no tail lamp, and {receiver} has yet to find it whole",
                receiver=onward.receiver,
            )
            yield Reason(Code.NOT_ARRIVED_COMPLETE, message, "BWM A 5.7")

    def apply(self, turn: Turn) -> None:
        passage = self._passage(turn)
        assert passage
        turn.write_at_both_ends(
            self.side, self.msg("Train {train} out of section at {receiver}.", receiver=passage.receiver)
        )
        turn.put_in_train_row(self.side, passage)
        on_memo = any(paper.grants == Grant.RETURN for paper in turn.papers_for(self.side, self.train))
        if passage.sender == turn.station.code and (on_memo or passage.stage == Stage.PUSHING_BACK):
            message = self.msg("Train {train} was to come back here, and has gone on to {side}")
            turn.flags.append(Reason(Code.NO_AUTHORITY, message, "BWM A 3.4.2" if on_memo else "SR 4.12.2.1"))
        self._warn_of_shunting_behind(turn, passage)
        close_behind(turn, self.side, passage)
        if self.late_reason:
            turn.write(self.msg("Entered late: {late_reason}."))

    def _warn_of_shunting_behind(self, turn: Turn, passage: Passage) -> None:
        """On a double line, shunting behind a departing train needs a block forward once that train is out."""
        holders = permissions.holders(turn.state, passage.track)
        order = first(each.paper for each in holders if each.paper and each.station == passage.sender)
        if order and not self.side.section.single and all(block.track != passage.track for block in turn.state.blocks):
            text = msg("Shunting goes on behind it under {order}: block forward now (GR 8.06(3)).", order=order)
            if passage.sender == turn.station.code:
                turn.write(text, alarm=True)
            else:
                turn.write_at_far_end(self.side, text, alarm=True)

"""Cancelling a line clear. With a neighbour on paper, our station records both halves of the exchange."""

from collections.abc import Iterator

from pydantic import Field

from railops import words
from railops.interlocking.conditions.section import unexamined
from railops.interlocking.passage import Passage, Stage, Step
from railops.interlocking.state import Paper
from railops.layout.yard import Side
from railops.messages import msg
from railops.reasons import Code, Reason
from railops.register.private_numbers import Purpose
from railops.vocabulary import RouteKind
from railops.workflow.actions.common import close_paper_first, pn_mismatch, where_it_is
from railops.workflow.actions.tokens import change_token_balance
from railops.workflow.fields import Pn, Token, Why
from railops.workflow.section_action import SectionAction
from railops.workflow.turn import Turn
from railops.working import passages

CANCELLING = "BWM A 3.3"


def _why_not_to_cancel(turn: Turn, side: Side, passage: Passage) -> Iterator[Reason]:
    if passage.in_section():
        yield Reason(Code.TRAIN_IN_SECTION, where_it_is(passage), CANCELLING)
    yield from unexamined(passage)
    way_out = (passage.train, RouteKind.DEPARTURE, turn.plain_side(side))
    still_off = (move for move in turn.signalled if not move.put_back_at)
    if any((move.train, move.route.kind, move.route.side) == way_out for move in still_off):
        message = msg("Signals are still OFF for train {train}: put them back first", train=passage.train)
        yield Reason(Code.SIGNALS_OFF, message, CANCELLING)
    sending = passage.sender == turn.station.code
    for paper in turn.papers_for(side, passage.train):
        rests_on_it = _needs_line_clear(paper) if sending else paper.has_route_of(RouteKind.RECEPTION)
        if rests_on_it:
            yield close_paper_first(paper, CANCELLING)


def _needs_line_clear(paper: Paper) -> bool:
    sends_train_out = bool(paper.routes) and paper.routes[0].leaves_on_line_clear()
    return sends_train_out or any(need.check == "line_clear" for need in paper.needs)


class CancelLineClear(SectionAction):
    """An enquiry that was never answered is simply withdrawn, with no PN."""

    name = "cancel_line_clear"
    title = msg("Cancel line clear")
    reversible = True
    bell = "5"

    reason: Why
    token: Token = Field("", title=msg("Token taken back, if one was issued"))

    def _passage(self, turn: Turn) -> Passage | None:
        ours = turn.outbound(self.side, self.train)
        return ours or (turn.inbound(self.side, self.train) if self.side.on_paper else None)

    def check(self, turn: Turn) -> Iterator[Reason]:
        if (passage := self._passage(turn)) is None or passage.stage == Stage.CANCELLED:
            message = self.msg("Train {train} has no line clear from {side} to cancel")
            yield Reason(Code.NO_LINE_CLEAR, message, CANCELLING)
            return
        yield from _why_not_to_cancel(turn, self.side, passage)
        in_the_cab = passage.token_out() and not words.same_token(self.token, passage.token)
        if passage.sender == turn.station.code and in_the_cab:
            yield Reason(
                Code.TOKEN_NOT_RETURNED,
                msg("Token {token} has not come back from the cab", token=passage.token),
                CANCELLING,
            )

    def wants_pn(self, turn: Turn) -> Purpose | None:
        passage = self._passage(turn)
        if passage and passage.holds_track():
            return Purpose(self.msg("Line clear cancelled with {side}"), train=self.train)
        return None

    def apply(self, turn: Turn) -> None:
        passage = self._passage(turn)
        assert passage
        if passage.holds_track():
            text = self.msg("{sender} cancels line clear for train {train}: {reason}.", sender=passage.sender)
        else:
            text = self.msg("{sender} withdraws its enquiry for train {train}: {reason}.", sender=passage.sender)
        turn.write_at_both_ends(self.side, text)
        turn.put_in_train_row(self.side, passage)
        if passage.token_out() and passage.sender == turn.station.code:
            change_token_balance(turn, self.side, by=+1)
        if self.side.on_paper or not passage.holds_track():
            passages.close(passage)
        else:
            passages.take_step(passage, Step.CANCEL, cancel_pn=turn.pn, token_back=True)


class AgreeCancellation(SectionAction):
    name = "agree_cancellation"
    title = msg("Agree to cancellation")
    reversible = True
    bell = "5"
    reads_back_pn = True

    pn: Pn

    def check(self, turn: Turn) -> Iterator[Reason]:
        passage = turn.inbound(self.side, self.train)
        if not passage or not (passage.stage == Stage.CANCELLED or self.side.on_paper):
            message = self.msg("{side} has not cancelled line clear for train {train}. Ask them to do that first")
            yield Reason(Code.PN_MISMATCH, message, CANCELLING)
            return
        if not self.side.on_paper and self.pn != passage.cancel_pn:
            yield pn_mismatch(self.side)
        yield from _why_not_to_cancel(turn, self.side, passage)

    def apply(self, turn: Turn) -> None:
        passage = turn.inbound_or_begin(self.side, self.train)
        text = self.msg(
            "{station} agrees with {side} that line clear for train {train} is cancelled.", station=turn.station
        )
        turn.write_at_both_ends(self.side, text, pn=self.pn)
        turn.put_in_train_row(self.side, passage)
        passages.close(passage)

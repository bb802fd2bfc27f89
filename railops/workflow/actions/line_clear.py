"""Asking, giving, receiving and cancelling line clear.

With a neighbour on paper, our station records both halves of each exchange.
"""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field

from railops import clock, words
from railops.interlocking import hazards, permissions
from railops.interlocking.conditions.section import unexamined
from railops.interlocking.passage import Passage, Stage, Step
from railops.interlocking.state import Paper
from railops.layout.checks import adequate_distance
from railops.layout.yard import Side, Yard
from railops.messages import msg
from railops.reasons import Code, Reason
from railops.register import private_numbers
from railops.register.private_numbers import Purpose
from railops.vocabulary import Means, RouteKind
from railops.workflow.action import unconfirmed
from railops.workflow.actions.tokens import token_moves
from railops.workflow.fields import RARE, Pn, Remark, Tick, Token, TypeOfTrain, Why
from railops.workflow.section_action import InstrumentAction, SectionAction
from railops.workflow.turn import Turn
from railops.working import paper, passages
from railops.working.models import HeardNumber

CANCELLING = "BWM A 3.3"


def _not_asked(side: Side, train: str) -> Reason:
    return Reason(
        Code.NOT_ASKED, msg("{side} is not asking line clear for train {train}", side=side, train=train), "BWM A 3.2"
    )


def mismatch(side: Side) -> Reason:
    return Reason(
        Code.PN_MISMATCH, msg("That is not the PN that {side} gave: ask for it again", side=side), private_numbers.RULE
    )


def _note_means(turn: Turn, side: Side, passage: Passage, *, asking: bool) -> Passage:
    """While block working is suspended, each enquiry of ours is numbered, from 1 each midnight."""
    if (suspension := turn.state.suspension(turn.plain_side(side))) is None:
        return passage
    if not asking and passage.asked_at:
        return passages.change(passage, paper=suspension.means)
    enquiry = passage.enquiry
    if passage.sender == turn.station.code:
        enquiry = paper.next_number(turn.station, msg("enquiries to {side}", side=side), str(clock.today()))
        turn.gives["enquiry"] = turn.draft.details["enquiry"] = enquiry
        turn.both(side, msg("Enquiry {enquiry}, by {means}.", enquiry=enquiry, means=Means(suspension.means).label))
    return passages.change(passage, paper=suspension.means, asked_at=turn.now, enquiry=enquiry)


class _Describes(SectionAction):
    """Whichever end first enters a train may say what it is, and that it goes out only to shunt."""

    bell = "2"

    train_type: Annotated[TypeOfTrain | None, RARE] = None
    shunting: Annotated[Remark, RARE] = Field("", title=msg("Reason, if it is to shunt beyond the First Stop signal"))

    def _describe(self, turn: Turn, passage: Passage) -> None:
        if self.train_type or self.shunting:
            train_type, shunting = self.train_type or passage.train_type, self.shunting or passage.shunting
            passage = passages.change(passage, train_type=train_type, shunting=shunting)
        passage = _note_means(turn, self.side, passage, asking=passage.sender == turn.station.code)
        turn.file_under(self.side, passage)
        if passage.shunting:
            turn.both(
                self.side,
                msg("For shunting beyond the First Stop signal: {shunting}.", shunting=passage.shunting),
                red=True,
            )


class AskLineClear(_Describes):
    name = "ask_line_clear"
    title = msg("Ask line clear")

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from turn.unmet(permissions.enquiry(turn.state, turn.plain_side(self.side), self.train))

    def apply(self, turn: Turn) -> None:
        turn.write(self.msg("Line clear asked of {side} for train {train}."))
        turn.tell(self.side, self.msg("{station} asks line clear for train {train}.", station=turn.station))
        self._describe(turn, turn.open_outbound(self.side, self.train))


class GiveLineClear(_Describes, InstrumentAction):
    name = "give_line_clear"
    title = msg("Give line clear")

    approach_clear: Tick = Field(False, title=msg("The approach is clear"))

    @classmethod
    def hints(cls, yard: Yard) -> dict[str, str]:
        station = yard.station
        hint = msg(
            "Clear for {adequate_distance} m past the First Stop signal",
            adequate_distance=adequate_distance(station.signalling),
        )
        if station.station_class == "A":
            hint += msg(", the reception line clear and its points locked")
        return {"approach_clear": msg("{hint}; reception signals lit and ON.", hint=hint)}

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self.side.on_paper and not turn.inbound(self.side, self.train):
            yield _not_asked(self.side, self.train)
        way_here = turn.state.far_side(turn.plain_side(self.side))
        yield from turn.unmet(permissions.line_clear(turn.state, way_here, self.train))
        yield from unconfirmed(self.approach_clear, "approach_clear", msg("the approach is clear"), "GR 8.01")

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(self.msg("Line clear to {side}"), self.train, line_clear_to=str(self.side))

    def apply(self, turn: Turn) -> None:
        passage = passages.take(turn.open_inbound(self.side, self.train), Step.GIVE, given_at=turn.now, pn=turn.pn)
        passages.hold_guarded_gates(turn.state, self.side, passage)
        turn.write(self.msg("Line clear given to {side} for train {train}."))
        turn.tell(self.side, self.msg("{station} gives line clear for train {train}.", station=turn.station))
        if self.side.on_paper:
            passage = passages.take(passage, Step.READ_BACK, received_at=turn.now)
            for trouble in hazards.troubles(turn.state, turn.plain_side(self.side)):
                turn.write(
                    self.msg("{side} must give it a caution order for {words}.", words=trouble.words), alarm=True
                )
        self._describe(turn, passage)


class RefuseLineClear(SectionAction):
    """With a neighbour on paper, this also records its refusal of our own enquiry."""

    name = "refuse_line_clear"
    title = msg("Refuse line clear")
    reversible = True
    bell = "6"

    reason: Why

    def _enquiry(self, turn: Turn) -> Passage | None:
        ours = turn.outbound(self.side, self.train) if self.side.on_paper else None
        return ours if ours and not ours.holds_track() else turn.inbound(self.side, self.train)

    def check(self, turn: Turn) -> Iterator[Reason]:
        passage = self._enquiry(turn)
        if passage.holds_track() if passage else not self.side.on_paper:
            yield _not_asked(self.side, self.train)

    def apply(self, turn: Turn) -> None:
        passage = self._enquiry(turn) or turn.open_inbound(self.side, self.train)
        text = self.msg(
            "{receiver} refuses line clear to {sender} for train {train}: {reason}.",
            receiver=passage.receiver,
            sender=passage.sender,
        )
        turn.both(self.side, text)
        turn.file_under(self.side, passage)
        passages.close(passage)


def _heard_from(side: Side) -> dict[str, Any]:
    return {"station": side.station, "neighbour": side.neighbour, "block_line": side.section.block_line}


class ReceiveLineClear(SectionAction):
    name = "receive_line_clear"
    title = msg("Receive line clear")
    reversible = True
    reads_back = True

    pn: Pn

    def check(self, turn: Turn) -> Iterator[Reason]:
        side, passage = self.side, turn.outbound(self.side, self.train)
        heard_last = HeardNumber.objects.filter(**_heard_from(side), value=self.pn)
        fresh = False
        if side.on_paper:
            yield from turn.unmet(permissions.enquiry(turn.state, turn.plain_side(side), self.train))
        elif not passage or not passage.pn or not passage.may(Step.READ_BACK):
            yield Reason(
                Code.NOT_GIVEN, self.msg("{side} has not given line clear for train {train}", side=side), "GR 8.01(1)"
            )
        else:
            if self.pn != passage.pn:
                yield mismatch(side)
            yield from turn.lost_by_line_clear(passage)
            # The giver's own sheet has already made sure that this one is no repeat.
            fresh = self.pn == passage.pn and not passage.received_at
        if not fresh and heard_last.exists():
            message = msg("The last line clear from {side} had this same PN: ask for the next number", side=side)
            yield Reason(Code.PN_REPEATED, message, private_numbers.RULE)

    def apply(self, turn: Turn) -> None:
        side, passage = self.side, turn.open_outbound(self.side, self.train)
        if side.on_paper:
            passage = passages.take(passage, Step.GIVE, given_at=turn.now, pn=self.pn)
            passages.hold_guarded_gates(turn.state, side, passage)
        passage = passages.take(passage, Step.READ_BACK, received_at=turn.now, received_seq=turn.stamp.entry_seq)
        passage = _note_means(turn, side, passage, asking=False)
        HeardNumber.objects.update_or_create(**_heard_from(side), defaults={"value": self.pn})
        turn.write(self.msg("Line clear received from {side} for train {train}.", side=side), pn=self.pn)
        turn.tell(side, self.msg("{station} reads back the PN for train {train}.", station=turn.station), pn=self.pn)
        turn.file_under(side, passage)


def _may_close(turn: Turn, side: Side, passage: Passage) -> Iterator[Reason]:
    if passage.in_section():
        yield Reason(
            Code.TRAIN_IN_SECTION,
            msg("Train {train} {describe}", train=passage.train, describe=passage.describe()),
            CANCELLING,
        )
    yield from unexamined(passage)
    way_out = (passage.train, RouteKind.DEPARTURE, turn.plain_side(side))
    if any(
        (move.train, move.route.kind, move.route.side) == way_out for move in turn.signalled if not move.put_back_at
    ):
        yield Reason(
            Code.SIGNALS_OFF,
            msg("Signals are still OFF for train {train}: put them back first", train=passage.train),
            CANCELLING,
        )
    for held in turn.papers_for(side, passage.train):
        if _rests_on_line_clear(held) if passage.sender == turn.station.code else held.goes_by(RouteKind.RECEPTION):
            message = msg("{held} is live: take it back, and close it first", held=held)
            yield Reason(Code.AUTHORITY_OUTSTANDING, message, CANCELLING, str(held))


def _rests_on_line_clear(held: Paper) -> bool:
    return any(route.leaves() for route in held.routes[:1]) or any(need.check == "line_clear" for need in held.needs)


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
        yield from _may_close(turn, self.side, passage)
        in_the_cab = passage.token_out() and not words.same_token(self.token, passage.token)
        if passage.sender == turn.station.code and in_the_cab:
            yield Reason(
                Code.TOKEN_NOT_RETURNED,
                msg("Token {token} has not come back from the cab", token=passage.token),
                CANCELLING,
            )

    def wants_pn(self, turn: Turn) -> Purpose | None:
        passage = self._passage(turn)
        return (
            Purpose(self.msg("Line clear cancelled with {side}"), self.train)
            if passage and passage.holds_track()
            else None
        )

    def apply(self, turn: Turn) -> None:
        passage = self._passage(turn)
        assert passage
        what = msg("cancels line clear") if passage.holds_track() else msg("withdraws its enquiry")
        text = self.msg("{sender} {what} for train {train}: {reason}.", sender=passage.sender, what=what)
        turn.both(self.side, text)
        turn.file_under(self.side, passage)
        if passage.token_out() and passage.sender == turn.station.code:
            token_moves(turn, self.side, +1)
        if self.side.on_paper or not passage.holds_track():
            passages.close(passage)
        else:
            passages.take(passage, Step.CANCEL, cancel_pn=turn.pn, token_back=True)


class AgreeCancellation(SectionAction):
    name = "agree_cancellation"
    title = msg("Agree to cancellation")
    reversible = True
    bell = "5"
    reads_back = True

    pn: Pn

    def check(self, turn: Turn) -> Iterator[Reason]:
        passage = turn.inbound(self.side, self.train)
        if not passage or not (passage.stage == Stage.CANCELLED or self.side.on_paper):
            message = self.msg("{side} has not cancelled line clear for train {train}. Ask them to do that first")
            yield Reason(Code.PN_MISMATCH, message, CANCELLING)
            return
        if not self.side.on_paper and self.pn != passage.cancel_pn:
            yield mismatch(self.side)
        yield from _may_close(turn, self.side, passage)

    def apply(self, turn: Turn) -> None:
        passage = turn.open_inbound(self.side, self.train)
        text = self.msg(
            "{station} agrees with {side} that line clear for train {train} is cancelled.", station=turn.station
        )
        turn.both(self.side, text, pn=self.pn)
        turn.file_under(self.side, passage)
        passages.close(passage)

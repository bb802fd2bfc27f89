"""Asking, giving, receiving and cancelling line clear.

With a neighbour on paper, our station records both halves of each exchange.
"""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from railops import clock
from railops.authorities import life
from railops.layout.checks import adequate_distance
from railops.layout.models import RouteKind
from railops.layout.yard import Side, Yard
from railops.reasons import Reason
from railops.register import private_numbers
from railops.register.private_numbers import Purpose
from railops.workflow.action import unconfirmed
from railops.workflow.actions.leaving import live_authority
from railops.workflow.actions.tokens import token_moves
from railops.workflow.fields import RARE, Pn, Remark, Tick, Token, TypeOfTrain, Why
from railops.workflow.section_action import InstrumentAction, SectionAction
from railops.workflow.turn import Turn
from railops.working import paper, sections, signalled
from railops.working.models import HeardNumber, Passage

CANCELLING = "BWM A 3.3"


def _not_asked(side: Side, train: str) -> Reason:
    return Reason("not_asked", f"{side} is not asking line clear for train {train}", "BWM A 3.2")


def mismatch(side: Side) -> Reason:
    return Reason("pn_mismatch", f"That is not the PN that {side} gave: ask for it again", private_numbers.RULE)


def _note_means(turn: Turn, side: Side, passage: Passage, *, asking: bool) -> None:
    """While block working is suspended, each enquiry of ours is numbered, from 1 each midnight."""
    if suspension := paper.suspension_of(side.section):
        passage.paper = suspension.means
        if asking or not passage.asked_at:
            passage.asked_at = turn.now
            if passage.sender_id == turn.station.pk:
                passage.enquiry = paper.next_number(turn.station, f"enquiries to {side}", str(clock.today()))
                turn.gives["enquiry"] = turn.draft.details["enquiry"] = passage.enquiry
                turn.both(side, f"Enquiry {passage.enquiry}, by {suspension.get_means_display()}.")


class _Describes(SectionAction):
    """Whichever end first enters a train may say what it is, and that it goes out only to shunt."""

    bell = "2"

    train_type: Annotated[TypeOfTrain | None, RARE] = None
    shunting: Annotated[Remark, RARE] = Field("", title="Reason, if it is to shunt beyond the First Stop signal")

    def _describe(self, turn: Turn, passage: Passage) -> None:
        passage.train_type = self.train_type or passage.train_type
        passage.shunting = self.shunting or passage.shunting
        _note_means(turn, self.side, passage, asking=passage.sender_id == turn.station.pk)
        passage.save()
        turn.file_under(self.side, passage)
        if passage.shunting:
            turn.both(self.side, f"For shunting beyond the First Stop signal: {passage.shunting}.", red=True)


class AskLineClear(_Describes):
    name = "ask_line_clear"
    title = "Ask line clear"

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from sections.may_ask(self.side, self.train, turn.now)

    def apply(self, turn: Turn) -> None:
        turn.write(f"Line clear asked of {self.side} for train {self.train}.")
        turn.tell(self.side, f"{turn.station} asks line clear for train {self.train}.")
        self._describe(turn, sections.open_outbound(self.side, self.train))


class GiveLineClear(_Describes, InstrumentAction):
    name = "give_line_clear"
    title = "Give line clear"

    approach_clear: Tick = Field(False, title="The approach is clear")

    @classmethod
    def hints(cls, yard: Yard) -> dict[str, str]:
        station = yard.station
        hint = f"Clear for {adequate_distance(station.signalling)} m past the First Stop signal"
        if station.station_class == "A":
            hint += ", the reception line clear and its points locked"
        return {"approach_clear": f"{hint}; reception signals lit and ON."}

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self.side.on_paper and not sections.inbound(self.side, self.train):
            yield _not_asked(self.side, self.train)
        yield from sections.may_give(self.side, self.train, turn.now)
        stuck = turn.station.defects.filter(approach=self.side.neighbour, stuck_off=True).first()
        if stuck and not live_authority(self.side, self.train, RouteKind.RECEPTION):
            message = f"With {stuck.gear} stuck at OFF, the route must be ready first: issue the hand signal order"
            yield Reason("route_not_ready", message, "SR 3.69.4")
        yield from unconfirmed(self.approach_clear, "approach_clear", "the approach is clear", "GR 8.01")

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(f"Line clear to {self.side}", self.train, line_clear_to=str(self.side))

    def apply(self, turn: Turn) -> None:
        passage = sections.open_inbound(self.side, self.train)
        passage.given_at, passage.pn = turn.now, turn.pn
        if self.side.on_paper:
            passage.received_at = turn.now
        sections.hold_gates(self.side, passage)
        turn.write(f"Line clear given to {self.side} for train {self.train}.")
        turn.tell(self.side, f"{turn.station} gives line clear for train {self.train}.")
        self._describe(turn, passage)


class RefuseLineClear(SectionAction):
    """With a neighbour on paper, this also records its refusal of our own enquiry."""

    name = "refuse_line_clear"
    title = "Refuse line clear"
    bell = "6"

    reason: Why

    def _enquiry(self) -> Passage | None:
        ours = sections.outbound(self.side, self.train) if self.side.on_paper else None
        return ours if ours and not ours.holds_track else sections.inbound(self.side, self.train)

    def check(self, turn: Turn) -> Iterator[Reason]:
        passage = self._enquiry()
        if passage.holds_track if passage else not self.side.on_paper:
            yield _not_asked(self.side, self.train)

    def apply(self, turn: Turn) -> None:
        passage = self._enquiry() or sections.open_inbound(self.side, self.train)
        text = f"{passage.receiver} refuses line clear to {passage.sender} for train {self.train}: {self.reason}."
        turn.both(self.side, text)
        turn.file_under(self.side, passage)
        passage.delete()


class ReceiveLineClear(SectionAction):
    name = "receive_line_clear"
    title = "Receive line clear"
    reads_back = True

    pn: Pn

    def check(self, turn: Turn) -> Iterator[Reason]:
        side, passage = self.side, sections.outbound(self.side, self.train)
        heard_last = HeardNumber.objects.filter(station=turn.station, neighbour=side.neighbour, value=self.pn)
        fresh = False
        if side.on_paper:
            yield from sections.may_ask(side, self.train, turn.now)
        elif not passage or not passage.given_at or passage.cancelled_at or passage.withdrawn:
            yield Reason("not_given", f"{side} has not given line clear for train {self.train}", "GR 8.01(1)")
        else:
            if self.pn != passage.pn:
                yield mismatch(side)
            yield from sections.lost_conditions(passage)
            yield from sections.gates_open_for(side, self.train)
            # The giver's own sheet has already made sure that this one is no repeat.
            fresh = self.pn == passage.pn and not passage.received_at
        if not fresh and heard_last.exists():
            message = f"The last line clear from {side} had this same PN: ask for the next number"
            yield Reason("pn_repeated", message, private_numbers.RULE)

    def apply(self, turn: Turn) -> None:
        side, passage = self.side, sections.open_outbound(self.side, self.train)
        passage.received_at, passage.received_seq, passage.pn = turn.now, turn.stamp.entry_seq, self.pn
        passage.given_at = passage.given_at or turn.now
        _note_means(turn, side, passage, asking=False)
        passage.save()
        if side.on_paper:
            sections.hold_gates(side, passage)
        HeardNumber.objects.update_or_create(
            station=turn.station, neighbour=side.neighbour, defaults={"value": self.pn}
        )
        turn.write(f"Line clear received from {side} for train {self.train}.", pn=self.pn)
        turn.tell(side, f"{turn.station} reads back the PN for train {self.train}.", pn=self.pn)
        turn.file_under(side, passage)


def _may_close(turn: Turn, side: Side, passage: Passage) -> Iterator[Reason]:
    if passage.in_section:
        yield Reason("train_in_section", f"Train {passage.train} {sections.describe(passage)}", CANCELLING)
    yield from sections.unexamined(passage)
    for move in signalled.moves_at(turn.yard):
        if (move.train, move.route.kind, move.route.side) == (passage.train, RouteKind.DEPARTURE, side.neighbour):
            yield Reason(
                "signals_off", f"Signals are still OFF for train {move.train}: put them back first", CANCELLING
            )
    kind = RouteKind.DEPARTURE if passage.sender_id == turn.station.pk else RouteKind.RECEPTION
    for authority in life.live_at(turn.station).filter(train=passage.train, side=str(side)):
        rests_on_it = any(item.kind == "line_clear" for item in authority.document.evidence)
        if authority.kind == kind or (
            kind == RouteKind.DEPARTURE and (rests_on_it or life.is_memo(authority, turn.yard))
        ):
            message = f"{authority} is live: take it back, and close it first"
            yield Reason("authority_outstanding", message, CANCELLING, str(authority))


class CancelLineClear(SectionAction):
    """An enquiry that was never answered is simply withdrawn, with no PN."""

    name = "cancel_line_clear"
    title = "Cancel line clear"
    bell = "5"

    reason: Why
    token: Token = Field("", title="Token taken back, if one was issued")

    def _passage(self) -> Passage | None:
        ours = sections.outbound(self.side, self.train)
        return ours or (sections.inbound(self.side, self.train) if self.side.on_paper else None)

    def check(self, turn: Turn) -> Iterator[Reason]:
        if (passage := self._passage()) is None or (passage.cancelled_at and not passage.started):
            message = f"Train {self.train} has no line clear from {self.side} to cancel"
            yield Reason("no_line_clear", message, CANCELLING)
            return
        yield from _may_close(turn, self.side, passage)
        if passage.sender_id == turn.station.pk and passage.token_out and self.token != passage.token:
            yield Reason("token_not_returned", f"Token {passage.token} has not come back from the cab", CANCELLING)

    def wants_pn(self, turn: Turn) -> Purpose | None:
        passage = self._passage()
        return (
            Purpose(f"Line clear cancelled with {self.side}", self.train) if passage and passage.holds_track else None
        )

    def apply(self, turn: Turn) -> None:
        passage = self._passage()
        assert passage
        what = "cancels line clear" if passage.holds_track else "withdraws its enquiry"
        text = f"{passage.sender} {what} for train {self.train}: {self.reason}."
        turn.both(self.side, text)
        turn.file_under(self.side, passage)
        if passage.token_out and passage.sender_id == turn.station.pk:
            token_moves(turn, self.side, +1)
        if self.side.on_paper or not passage.holds_track:
            passage.delete()
        else:
            passage.cancelled_at, passage.cancel_pn, passage.token_back = turn.now, turn.pn, True
            passage.save()


class AgreeCancellation(SectionAction):
    name = "agree_cancellation"
    title = "Agree to cancellation"
    bell = "5"
    reads_back = True

    pn: Pn

    def check(self, turn: Turn) -> Iterator[Reason]:
        passage = sections.inbound(self.side, self.train)
        if not passage or not (passage.cancelled_at or self.side.on_paper):
            message = f"No cancellation from {self.side} is waiting for train {self.train}, so no PN can match"
            yield Reason("pn_mismatch", message, CANCELLING)
            return
        if not self.side.on_paper and self.pn != passage.cancel_pn:
            yield mismatch(self.side)
        yield from _may_close(turn, self.side, passage)

    def apply(self, turn: Turn) -> None:
        passage = sections.open_inbound(self.side, self.train)
        text = f"{turn.station} agrees with {self.side} that line clear for train {self.train} is cancelled."
        turn.both(self.side, text, pn=self.pn)
        turn.file_under(self.side, passage)
        passage.delete()

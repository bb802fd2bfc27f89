"""Asking, giving, refusing and receiving line clear.

With a neighbour on paper, our station records both halves of each exchange.
"""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field

from railops import clock
from railops.interlocking import hazards, permissions
from railops.interlocking.passage import Passage, Step
from railops.layout.checks import adequate_distance
from railops.layout.yard import Side, Yard
from railops.messages import msg
from railops.reasons import Code, Reason
from railops.register import private_numbers
from railops.register.private_numbers import Purpose
from railops.vocabulary import Means
from railops.workflow.action import unconfirmed
from railops.workflow.actions.common import pn_mismatch
from railops.workflow.fields import RARE, Pn, Remark, Tick, TypeOfTrain, Why
from railops.workflow.section_action import InstrumentAction, SectionAction
from railops.workflow.turn import Turn
from railops.working import paper, passages
from railops.working.models import HeardNumber


def _not_asked(side: Side, train: str) -> Reason:
    return Reason(
        Code.NOT_ASKED, msg("{side} is not asking line clear for train {train}", side=side, train=train), "BWM A 3.2"
    )


def _note_paper_working(turn: Turn, side: Side, passage: Passage, *, asking: bool) -> Passage:
    """While block working is suspended, note on the passage how line clear was asked.

    Each enquiry of our own is also numbered, from 1 each midnight.
    """
    if (suspension := turn.state.suspension(turn.plain_side(side))) is None:
        return passage
    if not asking and passage.asked_at:
        return passages.change(passage, paper=suspension.means)
    enquiry = passage.enquiry
    if passage.sender == turn.station.code:
        series = f"enquiries to {side}"  # English only
        enquiry = paper.next_number(turn.station, series, period=str(clock.today()))
        turn.gives["enquiry"] = turn.draft.details["enquiry"] = enquiry
        turn.write_at_both_ends(
            side, msg("Enquiry {enquiry}, by {means}.", enquiry=enquiry, means=Means(suspension.means).label)
        )
    return passages.change(passage, paper=suspension.means, asked_at=turn.now, enquiry=enquiry)


class _OpensPassage(SectionAction):
    """Whichever end first enters a train may give its type, and say that it goes out only to shunt."""

    bell = "2"

    train_type: Annotated[TypeOfTrain | None, RARE] = None
    shunting: Annotated[Remark, RARE] = Field("", title=msg("Reason, if it is to shunt beyond the First Stop signal"))

    def _record_particulars(self, turn: Turn, passage: Passage) -> None:
        if self.train_type or self.shunting:
            train_type, shunting = self.train_type or passage.train_type, self.shunting or passage.shunting
            passage = passages.change(passage, train_type=train_type, shunting=shunting)
        passage = _note_paper_working(turn, self.side, passage, asking=passage.sender == turn.station.code)
        turn.put_in_train_row(self.side, passage)
        if passage.shunting:
            turn.write_at_both_ends(
                self.side,
                msg("For shunting beyond the First Stop signal: {shunting}.", shunting=passage.shunting),
                red=True,
            )


class AskLineClear(_OpensPassage):
    name = "ask_line_clear"
    title = msg("Ask line clear")

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from turn.unmet(permissions.enquiry(turn.state, turn.plain_side(self.side), self.train))

    def apply(self, turn: Turn) -> None:
        turn.write(self.msg("Line clear asked of {side} for train {train}."))
        turn.write_at_far_end(self.side, self.msg("{station} asks line clear for train {train}.", station=turn.station))
        self._record_particulars(turn, turn.outbound_or_begin(self.side, self.train))


class GiveLineClear(_OpensPassage, InstrumentAction):
    name = "give_line_clear"
    title = msg("Give line clear")

    approach_clear: Tick = Field(False, title=msg("The approach is clear"))

    @classmethod
    def hints(cls, yard: Yard) -> dict[str, str]:
        metres = adequate_distance(yard.station.signalling)
        if yard.station.station_class == "A":
            hint = msg(
                "Clear for {metres} m past the First Stop signal, the reception line clear and its points locked; "
                "reception signals lit and ON.",
                metres=metres,
            )
        else:
            hint = msg("Clear for {metres} m past the First Stop signal; reception signals lit and ON.", metres=metres)
        return {"approach_clear": hint}

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self.side.on_paper and not turn.inbound(self.side, self.train):
            yield _not_asked(self.side, self.train)
        way_here = turn.state.far_side(turn.plain_side(self.side))
        yield from turn.unmet(permissions.line_clear(turn.state, way_here, self.train))
        yield from unconfirmed(self.approach_clear, "approach_clear", msg("the approach is clear"), "GR 8.01")

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(self.msg("Line clear to {side}"), train=self.train, line_clear_to=str(self.side))

    def apply(self, turn: Turn) -> None:
        passage = passages.take_step(
            turn.inbound_or_begin(self.side, self.train), Step.GIVE, given_at=turn.now, pn=turn.pn
        )
        passages.hold_guarded_gates(turn.state, self.side, passage)
        turn.write(self.msg("Line clear given to {side} for train {train}."))
        turn.write_at_far_end(
            self.side, self.msg("{station} gives line clear for train {train}.", station=turn.station)
        )
        if self.side.on_paper:
            passage = passages.take_step(passage, Step.READ_BACK, received_at=turn.now)
            for trouble in hazards.trains_in_trouble(turn.state, turn.plain_side(self.side)):
                turn.write(
                    self.msg("{side} must give it a caution order for {hazard}.", hazard=trouble.words), alarm=True
                )
        self._record_particulars(turn, passage)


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
        # A neighbour on paper asks by telephone, so its enquiry need not be on record.
        is_asking = not passage.holds_track() if passage else self.side.on_paper
        if not is_asking:
            yield _not_asked(self.side, self.train)

    def apply(self, turn: Turn) -> None:
        passage = self._enquiry(turn) or turn.inbound_or_begin(self.side, self.train)
        text = self.msg(
            "{receiver} refuses line clear to {sender} for train {train}: {reason}.",
            receiver=passage.receiver,
            sender=passage.sender,
        )
        turn.write_at_both_ends(self.side, text)
        turn.put_in_train_row(self.side, passage)
        passages.close(passage)


def _last_heard_key(side: Side) -> dict[str, Any]:
    """Names the row that keeps the last line clear PN heard from that side."""
    return {"station": side.station, "neighbour": side.neighbour, "block_line": side.section.block_line}


class ReceiveLineClear(SectionAction):
    name = "receive_line_clear"
    title = msg("Receive line clear")
    reversible = True
    reads_back_pn = True

    pn: Pn

    def check(self, turn: Turn) -> Iterator[Reason]:
        side, passage = self.side, turn.outbound(self.side, self.train)
        heard_last = HeardNumber.objects.filter(**_last_heard_key(side), value=self.pn)
        known_to_be_new = False
        if side.on_paper:
            yield from turn.unmet(permissions.enquiry(turn.state, turn.plain_side(side), self.train))
        elif not passage or not passage.pn or not passage.may(Step.READ_BACK):
            yield Reason(Code.NOT_GIVEN, self.msg("{side} has not given line clear for train {train}"), "GR 8.01(1)")
        else:
            if self.pn != passage.pn:
                yield pn_mismatch(side)
            yield from turn.conditions_lost_by_line_clear(passage)
            # The giver's own sheet has already made sure that this one is no repeat.
            known_to_be_new = self.pn == passage.pn and not passage.received_at
        if not known_to_be_new and heard_last.exists():
            message = msg("The last line clear from {side} had this same PN: ask for the next number", side=side)
            yield Reason(Code.PN_REPEATED, message, private_numbers.RULE)

    def apply(self, turn: Turn) -> None:
        side, passage = self.side, turn.outbound_or_begin(self.side, self.train)
        if side.on_paper:
            passage = passages.take_step(passage, Step.GIVE, given_at=turn.now, pn=self.pn)
            passages.hold_guarded_gates(turn.state, side, passage)
        passage = passages.take_step(passage, Step.READ_BACK, received_at=turn.now, received_seq=turn.stamp.entry_seq)
        passage = _note_paper_working(turn, side, passage, asking=False)
        HeardNumber.objects.update_or_create(**_last_heard_key(side), defaults={"value": self.pn})
        turn.write(self.msg("Line clear received from {side} for train {train}."), pn=self.pn)
        turn.write_at_far_end(
            side, self.msg("{station} reads back the PN for train {train}.", station=turn.station), pn=self.pn
        )
        turn.put_in_train_row(side, passage)

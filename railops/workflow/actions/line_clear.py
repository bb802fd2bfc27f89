"""Asking, giving, receiving and cancelling line clear.

With a neighbour on paper, our station records both halves of each exchange.
"""

from collections.abc import Iterator

from pydantic import Field

from railops.authorities import life
from railops.authorities.movement import Movement
from railops.authorities.prerequisites.yard import Points
from railops.layout.checks import adequate_distance
from railops.layout.models import RouteKind, Starter
from railops.layout.yard import Side, Yard
from railops.reasons import OURS, Reason
from railops.register import private_numbers
from railops.register.private_numbers import Purpose
from railops.workflow.action import SectionAction, unconfirmed
from railops.workflow.fields import GivenToken, Pn, Tick, Token, Why
from railops.workflow.turn import Turn
from railops.working import lines, sections
from railops.working.models import HeardNumber, Passage, Securing

CANCELLING = "BWM A 3.3"


def _not_asked(side: Side, train: str) -> Reason:
    return Reason("not_asked", f"{side} is not asking line clear for train {train}", "BWM A 3.2")


def mismatch(side: Side) -> Reason:
    return Reason("pn_mismatch", f"That is not the PN that {side} gave: ask for it again", private_numbers.RULE)


class AskLineClear(SectionAction):
    name = "ask_line_clear"
    title = "Ask line clear"

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from sections.may_ask(self.side, self.train, turn.now)

    def apply(self, turn: Turn) -> None:
        passage = sections.open_outbound(self.side, self.train)
        turn.write(f"Line clear asked of {self.side} for train {self.train}.", passage=passage.pk)
        turn.tell(self.side, f"{turn.station} asks line clear for train {self.train}.", passage=passage.pk)


class GiveLineClear(SectionAction):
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
        yield from unconfirmed(self.approach_clear, "approach_clear", "the approach is clear", "GR 8.01")

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(f"Line clear to {self.side}", self.train, line_clear_to=str(self.side))

    def apply(self, turn: Turn) -> None:
        passage = sections.open_inbound(self.side, self.train)
        passage.given_at, passage.pn = turn.now, turn.pn
        if self.side.on_paper:
            passage.received_at = turn.now
        passage.save()
        sections.hold_gates(self.side, passage)
        turn.write(f"Line clear given to {self.side} for train {self.train}.", passage=passage.pk)
        turn.tell(self.side, f"{turn.station} gives line clear for train {self.train}.", passage=passage.pk)


class RefuseLineClear(SectionAction):
    """With a neighbour on paper, this also records its refusal of our own enquiry."""

    name = "refuse_line_clear"
    title = "Refuse line clear"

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
        turn.write(text, passage=passage.pk)
        turn.tell(self.side, text, passage=passage.pk)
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
        elif not passage or not passage.given_at or passage.cancelled_at:
            yield Reason("not_given", f"{side} has not given line clear for train {self.train}", "GR 8.01(1)")
        else:
            if self.pn != passage.pn:
                yield mismatch(side)
            yield from sections.lost_conditions(passage)
            # The giver's own sheet has already made sure that this one is no repeat.
            fresh = self.pn == passage.pn and not passage.received_at
        if not fresh and heard_last.exists():
            message = f"The last line clear from {side} had this same PN: ask for the next number"
            yield Reason("pn_repeated", message, private_numbers.RULE)

    def apply(self, turn: Turn) -> None:
        side, passage = self.side, sections.open_outbound(self.side, self.train)
        passage.received_at, passage.received_seq, passage.pn = turn.now, turn.stamp.entry_seq, self.pn
        passage.given_at = passage.given_at or turn.now
        passage.save()
        if side.on_paper:
            sections.hold_gates(side, passage)
        HeardNumber.objects.update_or_create(
            station=turn.station, neighbour=side.neighbour, defaults={"value": self.pn}
        )
        turn.write(f"Line clear received from {side} for train {self.train}.", pn=self.pn, passage=passage.pk)
        turn.tell(side, f"{turn.station} reads back the PN for train {self.train}.", pn=self.pn, passage=passage.pk)


def _may_close(turn: Turn, side: Side, passage: Passage) -> Iterator[Reason]:
    if passage.in_section:
        yield Reason("train_in_section", f"Train {passage.train} {sections.describe(passage)}", CANCELLING)
    kind = RouteKind.DEPARTURE if passage.sender_id == turn.station.pk else RouteKind.RECEPTION
    for authority in life.live_at(turn.station).filter(train=passage.train, side=str(side), kind=kind):
        message = f"{authority} is live: take it back and cancel it first"
        yield Reason("authority_outstanding", message, CANCELLING, str(authority))


class CancelLineClear(SectionAction):
    """An enquiry that was never answered is simply withdrawn, with no PN."""

    name = "cancel_line_clear"
    title = "Cancel line clear"

    reason: Why
    token: Token = Field("", title="Token taken back, if one was issued")

    def _passage(self) -> Passage | None:
        ours = sections.outbound(self.side, self.train)
        return ours or (sections.inbound(self.side, self.train) if self.side.on_paper else None)

    def check(self, turn: Turn) -> Iterator[Reason]:
        if (passage := self._passage()) is None:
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
        turn.write(text, passage=passage.pk)
        turn.tell(self.side, text, passage=passage.pk)
        if self.side.on_paper or not passage.holds_track:
            passage.delete()
        else:
            passage.cancelled_at, passage.cancel_pn, passage.token_back = turn.now, turn.pn, True
            passage.save()


class AgreeCancellation(SectionAction):
    name = "agree_cancellation"
    title = "Agree to cancellation"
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
        turn.write(text, pn=self.pn, passage=passage.pk)
        turn.tell(self.side, text, pn=self.pn, passage=passage.pk)
        passage.delete()


class IssueToken(SectionAction):
    name = "issue_token"
    title = "Issue token"

    token: GivenToken

    def check(self, turn: Turn) -> Iterator[Reason]:
        side, passage = self.side, sections.outbound(self.side, self.train)
        if not side.section.has_tokens:
            yield Reason("not_token_section", f"{side.section} is not worked with tokens", OURS)
        yield from sections.no_line_clear(side, passage, self.train)
        if passage:
            yield from sections.lost_conditions(passage)
        for other in sections.passages(side.outward):
            if other.token_out:
                yield Reason("token_already_out", f"Token {other.token} is out with train {other.train}", "BWM A 3.14")
        yield from self._points(turn)

    def _points(self, turn: Turn) -> Iterator[Reason]:
        """Where no Starter of its own proves the train's road, the token waits for the points."""
        place = lines.standing(turn.station, self.train)
        if not place or place.line.starter == Starter.OWN:
            return
        rule = "GR 5.11(2)" if place.line.starter == Starter.NONE else "GR 5.12(2)"
        ways_out = [
            [
                reason
                for check in Points(facing=Securing.LOCKED).checks(
                    Movement(turn.yard, self.train, route, turn.now), rule
                )
                for reason in check.reasons
            ]
            for route in turn.yard.routes
            if (route.kind, route.line, route.side) == (RouteKind.DEPARTURE, place.line, self.side.neighbour)
        ]
        no_route = Reason("no_route", f"The layout has no route from line {place.line} towards {self.side}", rule)
        yield from min(ways_out, key=len, default=[no_route])

    def apply(self, turn: Turn) -> None:
        passage = sections.open_outbound(self.side, self.train)
        passage.token = self.token
        passage.save()
        text = f"Token {self.token} issued at {turn.station} to train {self.train}."
        turn.write(text, passage=passage.pk)
        turn.tell(self.side, text, passage=passage.pk)

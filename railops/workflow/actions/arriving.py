"""A train arrives from a block section, or comes back to the station that it left."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from railops import words
from railops.interlocking import arrivals
from railops.interlocking.passage import AT_RECEIVER, BACK_AT_SENDER, Passage, Stage, Step
from railops.messages import msg
from railops.reasons import Code, Reason
from railops.workflow.actions.coming_in import ComesIn
from railops.workflow.actions.tokens import change_token_balance
from railops.workflow.fields import RARE, ALine, Token
from railops.workflow.turn import Turn
from railops.working import models, passages


class TrainArrived(ComesIn):
    name = "train_arrived"
    title = msg("Train arrived")
    alters_far_lines = True  # if its sender never reported it leaving, it is taken off its line there

    line: ALine
    token: Token = Field("", title=msg("Token handed in"))
    token_class: Annotated[Token, RARE] = Field("", title=msg("Its class"))

    def statement(self) -> str:
        arrived = self.msg(
            "Train {train} arrived from {side} on line {line}, {completeness}.", completeness=self._completeness
        )
        return arrived + " " + self.msg("Token {token} handed in.") if self.token else arrived

    def _passage(self, turn: Turn) -> Passage | None:
        """The neighbour's train; or else our own, if it is coming back by permission or under a written authority."""
        theirs, ours = turn.inbound(self.side, self.train), turn.outbound(self.side, self.train)
        if theirs and theirs.holds_track():
            return theirs
        if not ours:
            return None
        awaited = ours.running() and arrivals.way_in(turn.state, turn.plain_side(self.side), self.train)
        return ours if awaited or ours.stage in {*BACK_AT_SENDER, Stage.PUSHING_BACK} else None

    def _is_the_token_issued(self, passage: Passage) -> bool:
        issued_class = passage.token_class or self.side.section.token_class
        same_class = not (self.token_class and issued_class) or words.same_token(self.token_class, issued_class)
        return words.same_token(self.token, passage.token) and same_class

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage(turn)
        if not (self._came_back(turn, passage) or (passage and passage.stage in AT_RECEIVER)):
            yield from self._why_unexpected(turn, passage)
        yield from self._faults_of_arrival(turn, self.line, self._without_far_line(turn, passage))
        if passage and passage.token and self.token and not self._is_the_token_issued(passage):
            message = msg(
                "Token {handed} was handed in, but token {issued} was issued",
                handed=f"{self.token} {self.token_class}".strip(),
                issued=f"{passage.token} {passage.token_class}".strip(),
            )
            yield Reason(Code.WRONG_TOKEN, message, "BWM A 3.19")

    def _why_unexpected(self, turn: Turn, passage: Passage | None) -> Iterator[Reason]:
        if not self._by_wrong_line(turn):
            if not passage or not passage.in_section():
                yield self._not_expected()
            if passage and not passage.acknowledged_at:
                yield Reason(Code.STEP_MISSING, msg("The train's entry was never acknowledged"), "GR 14.06")
        if passage and passage.shunting and not passage.turned:
            message = self.msg("Train {train} had line clear only to shunt and go back to {side}")
            yield Reason(Code.NO_AUTHORITY, message, "BWM A 3.4.2")
        elif passage and passage.stage == Stage.PUSHING_BACK:
            yield Reason(Code.NO_AUTHORITY, self.msg("Train {train} was to push back to {side}"), "SR 4.12.2.1")

    def record(self, turn: Turn) -> None:
        passage = self._without_far_line(turn, self._passage(turn))
        if passage and self._came_back(turn, passage):
            self._record_return(turn, self.line, passage)
            return
        if not passage and (enquiry := turn.inbound(self.side, self.train)):
            passages.close(enquiry)  # the train is here, so the enquiry needs no answer
        if not passage and not self.complete and not self._by_wrong_line(turn):
            # The rest of the train is still out on the line, so it must occupy the section.
            passage = passages.begin(self.side, self.train, outward=False)
            turn.draft.details["made_passage"] = True
            passages.hold_guarded_gates(turn.state, self.side, passage)
        if passage:
            self._settle_unreported_departure(turn, passage)
            passage = self._take_token(turn, passage)
        self._record_arrival(turn, self.line, passage, step=Step.ARRIVE if self.complete else Step.ARRIVE_IN_PART)

    def _take_token(self, turn: Turn, passage: Passage) -> Passage:
        if self.token and not passage.token:
            passage = passages.change(passage, token=self.token)
        if passage.token_out() and self._is_the_token_issued(passage):
            turn.draft.details["token_in"] = True
            change_token_balance(turn, self.side, by=+1)
            return passages.change(passage, token_back=True)
        return passage


class TrainReturned(ComesIn):
    """A train has come back to the station that it left.

    Leave `line` out to record that a neighbour on paper has its own train back.
    """

    name = "train_returned"
    title = msg("Train came back")

    line: ALine | None = None

    @model_validator(mode="after")
    def _needs_line(self) -> Self:
        theirs = models.Passage.objects.filter(track=self.side.inward, sender=self.side.neighbour, train=self.train)
        if not self.line and not (self.side.on_paper and theirs.exists()):
            raise ValueError(msg("say which line the train came back on"))
        return self

    def statement(self) -> str:
        if self.line:
            return self.msg(
                "Train {train} came back from {side} on line {line}, {completeness}.", completeness=self._completeness
            )
        return self.msg("Train {train} went back to {side}, {completeness}.", completeness=self._completeness)

    def _passage(self, turn: Turn) -> Passage | None:
        """Our own train; or else the neighbour's, if the neighbour is on paper or the train turned in a siding."""
        found, theirs = turn.outbound(self.side, self.train), turn.inbound(self.side, self.train)
        if not found and theirs and (self.side.on_paper or theirs.turned):
            found = theirs
        if found and found.started() and found.stage != Stage.ARRIVED:
            return self._without_far_line(turn, found)
        return None

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage(turn)
        if not passage and not self._by_wrong_line(turn):
            yield self._not_expected()
        if self.line and (not passage or passage.turned or self._came_back(turn, passage)):
            yield from self._faults_of_arrival(turn, self.line, passage)

    def record(self, turn: Turn) -> None:
        passage = self._passage(turn)
        if not passage and not self.complete and self.line and not self._by_wrong_line(turn):
            # The rest of the train is still out on the line, so it must occupy the section.
            passage = turn.outbound_or_begin(self.side, self.train)
            passage = passages.change(passage, entered_at=passage.entered_at or turn.at, line="")
            passages.hold_guarded_gates(turn.state, self.side, passage)
        if passage and passage.turned and self.line and passage.receiver == turn.station.code:
            passage = passages.head_for(self.side, passage, towards=self.side.neighbour.code, turned=False)
        if self.line and passage and self._came_back(turn, passage):
            self._record_return(turn, self.line, passage)
        elif passage:
            turn.put_in_train_row(
                self.side, passages.take_step(passage, Step.RETURN if self.complete else Step.RETURN_IN_PART)
            )
        elif self.line:
            self._record_arrival(turn, self.line, passage=None)

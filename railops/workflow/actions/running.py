"""A train's run through a block section: entering, arriving or returning, and train out."""

from collections.abc import Iterator
from datetime import datetime
from typing import Self

from pydantic import Field, model_validator

from railops import words
from railops.authorities import life
from railops.authorities.models import Authority, Status
from railops.layout.models import Line, RouteKind, Starter
from railops.layout.yard import Side, Yard, yard_of
from railops.reasons import OURS, Reason
from railops.workflow.action import SectionAction, unconfirmed
from railops.workflow.fields import ALine, Tick, Token, YesNo
from railops.workflow.turn import Turn
from railops.working import lines, records, sections
from railops.working.models import Passage


def _authority(side: Side, train: str, kind: RouteKind) -> Authority | None:
    return life.live_at(side.station).filter(train=train, side=str(side), kind=kind).first()


def _depart(yard: Yard, side: Side, train: str, at: datetime) -> Authority | None:
    """Settle what a train leaves behind at a station, and return the authority that its leaving ends."""
    lines.vacate(yard.station, train)
    Passage.objects.filter(receiver=yard.station, train=train).exclude(sender=side.neighbour).update(ran_on=True)
    if authority := _authority(side, train, RouteKind.DEPARTURE):
        life.close(authority, yard, Status.COMPLETED, f"The train entered the section towards {side}", at)
    records.use_up(yard.station, train, yard.routes, at)
    return authority


def _start(side: Side, passage: Passage) -> None:
    """The train is out on the line, whatever was reported of it before."""
    passage.arrived_at = passage.returned_at = None
    passage.complete = False
    sections.hold_gates(side, passage)


class TrainEntered(SectionAction):
    name = "train_entered"
    title = "Train entering section"
    fact = True

    def check(self, turn: Turn) -> Iterator[Reason]:
        side, train, passage = self.side, self.train, sections.outbound(self.side, self.train)
        if not passage or not passage.has_line_clear or self._second_run(passage):
            yield Reason("no_line_clear", f"Train {train} left without line clear from {side}", "GR 8.01(1)")
        token = passage and passage.token
        if side.section.has_tokens and not token:
            yield Reason("no_token", f"Train {train} left without a token on record", "GR 14.08")
        place = lines.standing(turn.station, train)
        if not place or place.line.starter == Starter.OWN or _authority(side, train, RouteKind.DEPARTURE):
            return
        if place.line.starter == Starter.COMMON:
            message = f"Line {place.line} has a common Starter, and no T/512 is live for the train"
            yield Reason("no_authority", message, "GR 5.12(1)")
        elif not token:
            message = f"Line {place.line} has no Starter, and no T/511 is live for the train"
            yield Reason("no_authority", message, "GR 5.11(1)")

    @staticmethod
    def _second_run(passage: Passage) -> bool:
        return bool(passage.entered_at and (passage.arrived_at or passage.returned_at))

    def apply(self, turn: Turn) -> None:
        passage = sections.open_outbound(self.side, self.train)
        if self._second_run(passage):
            passage.entered_at = passage.acknowledged_at = passage.arrived_at = passage.received_at = None
        if not passage.started:
            _start(self.side, passage)
        passage.entered_at = passage.entered_at or turn.now
        passage.save()
        turn.write(f"Train {self.train} entered the section towards {self.side}.", passage=passage.pk)
        turn.tell(self.side, f"{turn.station} signals train {self.train} entering the section.", passage=passage.pk)
        if ended := _depart(turn.yard, self.side, self.train, turn.now):
            turn.write(f"{ended} is completed.", authority=ended.pk)


class AcknowledgeEntry(SectionAction):
    name = "acknowledge_entry"
    title = "Acknowledge train entering"
    fact = True

    token: Token = Field("", title="Token number, if a station on paper told it")

    def _passage(self) -> Passage | None:
        """Or a train of our own, whose entry a neighbour on paper acknowledges by telephone."""
        theirs = sections.inbound(self.side, self.train)
        ours = sections.outbound(self.side, self.train) if self.side.on_paper and not theirs else None
        return ours if ours and ours.running else theirs

    def check(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage()
        if not passage or not passage.given_at or passage.cancelled_at or passage.returned_at:
            message = f"Train {self.train} entered from {self.side} without line clear"
            yield Reason("no_line_clear", message, "GR 8.01(1)")

    def apply(self, turn: Turn) -> None:
        passage = self._passage() or sections.open_inbound(self.side, self.train)
        if not passage.started or passage.returned_at:
            _start(self.side, passage)
        passage.acknowledged_at = passage.acknowledged_at or turn.now
        if self.side.on_paper:
            passage.entered_at = passage.entered_at or turn.now
            passage.token = passage.token or self.token
        passage.save()
        text = f"Train {self.train} entering the section from {passage.sender}: acknowledged by {passage.receiver}."
        turn.write(text, passage=passage.pk)
        turn.tell(self.side, text, passage=passage.pk)


class _ComesIn(SectionAction):
    """A train comes to a stand in the station, from either direction of travel."""

    fact = True

    complete: YesNo = Field(title="Complete")

    def _reception(self) -> Authority | None:
        return _authority(self.side, self.train, RouteKind.RECEPTION)

    def _by_wrong_line(self, turn: Turn) -> bool:
        authority = self._reception()
        return bool(authority and turn.yard.routes.find(authority.route).wrong_line)

    def _wrong_line_used(self, line: Line) -> Iterator[Reason]:
        if (authority := self._reception()) and authority.line != line.code:
            message = f"Train {self.train} came in on line {line}, but {authority} is for line {authority.line}"
            yield Reason("wrong_line_used", message, OURS)

    def _not_expected(self) -> Reason:
        return Reason("train_not_expected", f"Train {self.train} was not on record in {self.side.section}", OURS)

    def _stand(self, turn: Turn, line: Line, passage: Passage | None, verb: str) -> None:
        """Put the train on its line. A repeated report adds only what is new."""
        news = passage is None or passage.line != line.code
        newly_complete = self.complete and not (passage and passage.complete)
        if news and not (passage and passage.ran_on):
            lines.place(line, self.train, turn.stamp)
        whole = "complete" if self.complete else "INCOMPLETE"
        turn.write(
            f"Train {self.train} {verb} from {self.side} on line {line}, {whole}.",
            red=not self.complete,
            passage=passage and passage.pk,
        )
        turn.tell(
            self.side,
            f"Train {self.train} {verb} at {turn.station}, {whole}.",
            red=not self.complete,
            passage=passage and passage.pk,
        )
        if passage:
            passage.line, passage.complete = line.code, self.complete
            passage.save()
        if newly_complete:
            self._end_movement(turn, line, passage)

    def _end_movement(self, turn: Turn, line: Line, passage: Passage | None) -> None:
        if passage:
            passage.gate_holds.all().delete()
        if authority := self._reception():
            life.close(authority, turn.yard, Status.COMPLETED, f"The train arrived on line {line}", turn.now)
            turn.write(f"{authority} is completed.", authority=authority.pk)
        way_in = (RouteKind.RECEPTION, self.side.neighbour, line)
        routes = [route for route in turn.yard.routes if (route.kind, route.side, route.line) == way_in]
        records.use_up(turn.station, self.train, routes, turn.now)
        records.use_up_gates(self.side.gates, self.train, turn.now)


class TrainArrived(_ComesIn):
    name = "train_arrived"
    title = "Train arrived"

    line: ALine
    token: Token = Field("", title="Token handed in, if any")

    def _coming_back(self) -> Passage | None:
        """Our own train, received again under a written authority."""
        ours = sections.outbound(self.side, self.train)
        return ours if ours and ours.running and self._reception() else None

    def check(self, turn: Turn) -> Iterator[Reason]:
        passage = sections.inbound(self.side, self.train)
        if not ((passage and passage.arrived_at) or self._by_wrong_line(turn) or self._coming_back()):
            if not passage or not passage.in_section:
                yield self._not_expected()
            if passage and passage.holds_track and not passage.acknowledged_at:
                yield Reason("step_missing", "The train's entry was never acknowledged", "GR 14.06")
        if not passage or passage.line != self.line.code:
            yield from self._needed_a_form()
            yield from self._wrong_line_used(self.line)
        if passage and passage.token and self.token and self.token != passage.token:
            message = f"Token {self.token} was handed in, but token {passage.token} was issued"
            yield Reason("wrong_token", message, "BWM A 3.18")

    def _needed_a_form(self) -> Iterator[Reason]:
        if self._reception():
            return
        if not self.line.reception_signal:
            message = f"Line {self.line} is not signalled for reception, and no T/510 is live for the train"
            yield Reason("no_authority", message, "GR 5.10(1)")
        elif found := lines.obstructions(self.line, other_than=self.train):
            message = f"Line {self.line} is obstructed by {words.listed(found)}, and no T/509 is live for the train"
            yield Reason("no_authority", message, "GR 5.09(2)")

    def apply(self, turn: Turn) -> None:
        passage = sections.inbound(self.side, self.train)
        if not (passage and passage.holds_track) and (ours := self._coming_back()):
            ours.returned_at = turn.now
            self._stand(turn, self.line, ours, "came back")
            return
        if passage and not passage.holds_track:
            passage.delete()  # a bare enquiry, overtaken by events
            passage = None
        if not passage and not self.complete and not self._by_wrong_line(turn):
            passage = sections.open_inbound(self.side, self.train)  # the rest of it is still out there
            sections.hold_gates(self.side, passage)
        if passage:
            self._catch_up_sender(turn, passage)
            passage.arrived_at, passage.returned_at = passage.arrived_at or turn.now, None
            passage.token_back |= bool(self.token) and self.token == passage.token
        self._stand(turn, self.line, passage, "arrived")
        if self.token:
            turn.write(f"Token {self.token} handed in.")

    def _catch_up_sender(self, turn: Turn, passage: Passage) -> None:
        """The train has plainly left the far station, even if that end never said so."""
        if not passage.entered_at and not passage.arrived_at and not self.side.on_paper:
            far = yard_of(self.side.neighbour)
            if ended := _depart(far, far.sides.find(turn.station.code), self.train, turn.now):
                turn.tell(self.side, f"{ended} is completed.", authority=ended.pk)


class TrainReturned(_ComesIn):
    """Without `line`, it records that a neighbour on paper has its own train back."""

    name = "train_returned"
    title = "Train came back"

    line: ALine | None = None

    @model_validator(mode="after")
    def _needs_line(self) -> Self:
        if not self.line and not (self.side.on_paper and sections.inbound(self.side, self.train)):
            raise ValueError("say which line the train came back on")
        return self

    def _passage(self) -> Passage | None:
        ours = sections.outbound(self.side, self.train)
        found = ours or (sections.inbound(self.side, self.train) if self.side.on_paper else None)
        return found if found and found.started and not (found.arrived_at and found.complete) else None

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self._passage() and not self._by_wrong_line(turn):
            yield self._not_expected()
        if self.line:
            yield from self._wrong_line_used(self.line)

    def apply(self, turn: Turn) -> None:
        passage = self._passage()
        if passage:
            passage.returned_at, passage.arrived_at, passage.ran_on = (
                passage.returned_at or turn.now,
                None,
                False,
            )
        if self.line and not (passage and passage.sender != turn.station):
            self._stand(turn, self.line, passage, "came back")
            return
        whole = "complete" if self.complete else "INCOMPLETE"
        home = passage.sender if passage else turn.station
        turn.write(f"Train {self.train} is back at {home}, {whole}.", passage=passage and passage.pk)
        if passage:
            passage.complete = self.complete
            passage.save()


class TrainOut(SectionAction):
    name = "train_out"
    title = "Train out of section"

    signals_on: Tick = Field(False, title="Signals are back ON and the approach is clear")

    def _passage(self) -> Passage | None:
        theirs = sections.inbound(self.side, self.train)
        if self.side.on_paper and not (theirs and theirs.started):
            return sections.outbound(self.side, self.train) or theirs
        return theirs

    def check(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage()
        if passage and passage.sender == turn.station:
            arrived = passage.started and not passage.returned_at  # on the word of the station on paper
        else:
            arrived = bool(passage and passage.arrived_at and passage.complete)
            if passage and passage.token_out:
                yield Reason("token_not_returned", f"Token {passage.token} has not been handed in", "BWM A 3.19")
        if not arrived:
            state = sections.describe(passage) if passage else f"is not in {self.side.section}"
            message = f"No complete arrival is on record: train {self.train} {state}"
            yield Reason("not_arrived_complete", message, "GR 14.10")
        yield from unconfirmed(self.signals_on, "signals_on", "the signals are back ON", "GR 14.10")

    def apply(self, turn: Turn) -> None:
        passage = self._passage()
        assert passage
        text = f"Train {self.train} out of section at {passage.receiver}."
        turn.write(text, passage=passage.pk)
        turn.tell(self.side, text, passage=passage.pk)
        passage.delete()
        records.use_up_gates(self.side.gates, self.train, turn.now)

"""A train arrives or comes back, and the section is closed behind it."""

from collections.abc import Iterator
from typing import Annotated, Self

from django.db.models import Q, TextChoices
from pydantic import Field, model_validator

from railops import words
from railops.authorities import life
from railops.authorities.models import Authority, Status
from railops.authorities.movement import Movement, awaits_warned_train
from railops.files.checking import Keyword
from railops.layout.models import Line, RouteKind
from railops.layout.yard import yard_of
from railops.reasons import OURS, Reason
from railops.register.models import Entry
from railops.register.private_numbers import Purpose
from railops.workflow.action import unconfirmed
from railops.workflow.actions.leaving import depart, live_authority, set_running
from railops.workflow.actions.tokens import token_moves
from railops.workflow.actions.yard import moves_of, note_where, put_back
from railops.workflow.fact import Fact, later_entry, run_of
from railops.workflow.fields import RARE, ALine, Pn, Text, Tick, Token, YesNo, one_of
from railops.workflow.section_action import InstrumentAction
from railops.workflow.turn import Turn
from railops.working import cautions, lines, records, sections, signalled
from railops.working.models import Block, Hold, Passage


class Proof(TextChoices):
    """How a train is known to be complete (SR 14.10)."""

    TAIL_LAMP = "tail_lamp", "its tail lamp or board"
    AXLE_COUNTER = "axle_counter", "the axle counter"
    GUARD_PN = "guard_pn", "the Guard's PN"


class _ComesIn(InstrumentAction, Fact):
    """A train comes to a stand in the station, from either direction of travel."""

    alters_lines = True
    correctable = ("train", "line")

    complete: YesNo = Field(title="Complete")
    complete_by: Annotated[Proof, Keyword, one_of(Proof, "Known by")] | None = None
    guard: Annotated[Text, RARE] = Field("", title="Guard who gave a PN")
    guard_pn: Annotated[Pn | None, RARE] = Field(None, title="Guard's PN")

    @model_validator(mode="after")
    def _guard_is_named(self) -> Self:
        if (self.complete_by == Proof.GUARD_PN or self.guard_pn) and not (self.guard and self.guard_pn):
            raise ValueError("an arrival under the Guard's PN needs both the Guard's name and that PN")
        return self

    def wants_pn(self, turn: Turn) -> Purpose | None:
        """The station master answers the Guard's PN with one of their own (SR 14.10.2)."""
        return Purpose("Complete arrival, to the Guard", self.train) if self.guard_pn and self.complete else None

    def rivals(self, turn: Turn) -> Q:
        return run_of(self.train, self.side)

    @property
    def _whole(self) -> str:
        if not self.complete:
            return "INCOMPLETE"
        if self.guard_pn:
            return f"complete, says {self.guard} with PN {self.guard_pn}"
        return f"complete by {self.complete_by.label}" if self.complete_by else "complete"

    def _reception(self) -> Authority | None:
        return live_authority(self.side, self.train, RouteKind.RECEPTION)

    def _by_wrong_line(self, turn: Turn) -> bool:
        authority = self._reception()
        return bool(authority and turn.yard.routes.find(authority.route).wrong_line)

    def _not_expected(self) -> Reason:
        return Reason("train_not_expected", f"Train {self.train} was not on record in {self.side.section}", OURS)

    def _wrong_line_used(self, line: Line, authority: Authority | None) -> Iterator[Reason]:
        if authority and authority.line != line.code:
            message = f"Train {self.train} came in on line {line}, but {authority} is for line {authority.line}"
            yield Reason("wrong_line_used", message, OURS)

    def _needed_a_form(self, line: Line) -> Iterator[Reason]:
        if not line.reception_signal:
            message = f"Line {line} is not signalled for reception, and no T/510 is live for the train"
            yield Reason("no_authority", message, "GR 5.10(1)")
        elif found := lines.obstructions(line, other_than=self.train):
            message = f"Line {line} is obstructed by {words.listed(found)}, and no T/509 is live for the train"
            yield Reason("no_authority", message, "GR 5.09(2)")

    def _stand(self, turn: Turn, line: Line, passage: Passage | None) -> None:
        """Put the train on its line. A repeated report adds only what is new."""
        newly_complete = self.complete and not (passage and passage.complete)
        note_where(turn, self.train)
        news = not passage or (passage.line != line.code and not passage.ran_on)
        if news and not later_entry(turn, moves_of(self.train)):
            lines.place(line, self.train, turn.stamp)
        turn.draft.red |= not self.complete
        whole = "complete" if self.complete else "INCOMPLETE"
        turn.tell(self.side, f"Train {self.train} is at {turn.station}, {whole}.", red=not self.complete)
        for draft in (turn.draft, *turn.notices.values()):
            draft.details["complete"] = self.complete
        if passage:
            passage.line, passage.complete, passage.siding = line.code, self.complete, None
            passage.save()
            turn.file_under(self.side, passage)
        if newly_complete:
            self._end_movement(turn, line, passage)

    def _end_movement(self, turn: Turn, line: Line, passage: Passage | None) -> None:
        if passage:
            passage.gate_holds.all().delete()
        signalled.release(self.side, self.train, RouteKind.RECEPTION)
        ended = list(life.live_at(turn.station).filter(train=self.train, side=str(self.side), kind=RouteKind.RECEPTION))
        for authority in ended:
            life.close(authority, turn.yard, Status.COMPLETED, f"The train arrived on line {line}", turn.now)
        turn.ended(ended)
        cautions.use_up(self.side.section, self.train, turn.station)
        if passage and passage.warned:
            turn.draft.details["warned"] = True
        way_in = (RouteKind.RECEPTION, self.side.neighbour, line)
        routes = [route for route in turn.yard.routes if (route.kind, route.side, route.line) == way_in]
        records.use_up(turn.station, self.train, routes, turn.now)
        records.use_up_gates(self.side.gates, self.train, turn.now)

    def cannot_take_back(self, turn: Turn, entry: Entry, right: Self | None) -> Iterator[Reason]:
        passage = Passage.objects.filter(pk=entry.passage or 0).first()
        closing = entry.passage and (not passage or passage.cancelled_at)
        if (closing or (entry.authority and not entry.passage)) and not (right and right.train == self.train):
            message = (
                f"The section was cleared on this arrival. If train {self.train} is still out there, record it as "
                "entering, which occupies the section again; otherwise correct only the wording"
            )
            yield Reason("later_entries_stand", message, OURS)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        put_back(turn, self.train, entry)
        if passage := Passage.objects.filter(pk=entry.passage or 0).first():
            passage.acknowledged_at = passage.acknowledged_at or (None if passage.entered_at else entry.at)
            if entry.details.get("token_in"):
                passage.token_back = False
                token_moves(turn, self.side, -1)
            set_running(self.side, passage)
            passage.save()

    def put_right(self, turn: Turn, entry: Entry, right: Self) -> None:
        line = getattr(right, "line", None)
        if right.train != self.train or line is None:
            # An occupation that only the wrong entry made passes to the right train, which is just as incomplete.
            if entry.details.get("made_passage") and not right.overtaken_by(turn):
                Passage.objects.filter(
                    pk=entry.passage or 0, complete=False, given_at=None, acknowledged_at=None
                ).delete()
            super().put_right(turn, entry, right)
            return
        # Only the line was wrong, so the run through the section stands as it is.
        turn.write(right.statement(), passage=entry.passage, authority=entry.authority)
        turn.draft.details |= {
            k: v for k, v in entry.details.items() if k in ("was_on", "token_in", "direction", "complete")
        }
        authority = Authority.objects.filter(pk=entry.authority or 0).first()
        Passage.objects.filter(pk=entry.passage or 0).update(line=line.code)
        place = lines.standing(turn.station, self.train)
        if place and place.entry_seq == entry.seq:
            turn.flags.extend(self._wrong_line_used(line, authority) if authority else self._needed_a_form(line))
            lines.place(line, self.train, turn.stamp)


class TrainArrived(_ComesIn):
    name = "train_arrived"
    title = "Train arrived"

    line: ALine
    token: Token = Field("", title="Token handed in")
    token_class: Annotated[Token, RARE] = Field("", title="Its class")

    def statement(self) -> str:
        token = f" Token {self.token} handed in." if self.token else ""
        return f"Train {self.train} arrived from {self.side} on line {self.line}, {self._whole}.{token}"

    def _coming_back(self) -> Passage | None:
        """Our own train, received again under a written authority."""
        ours = sections.outbound(self.side, self.train)
        return ours if ours and (ours.returned_at or (ours.running and self._reception())) else None

    def _right_token(self, passage: Passage) -> bool:
        issued_class = passage.token_class or words.key(self.side.section.token_class)
        same_class = not (self.token_class and issued_class) or self.token_class == issued_class
        return self.token == passage.token and same_class

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        passage = sections.inbound(self.side, self.train)
        if not ((passage and passage.arrived_at) or self._by_wrong_line(turn) or self._coming_back()):
            if not passage or not passage.in_section:
                yield self._not_expected()
            if passage and passage.holds_track and not passage.acknowledged_at:
                yield Reason("step_missing", "The train's entry was never acknowledged", "GR 14.06")
        if passage and passage.shunting and not passage.arrived_at:
            message = f"Train {self.train} had line clear only to shunt and go back to {self.side}"
            yield Reason("no_authority", message, "BWM A 3.4.2")
        passage = passage if passage and passage.holds_track else self._coming_back()
        if not passage or passage.line != self.line.code:
            authority = self._reception()
            if authority:
                yield from self._wrong_line_used(self.line, authority)
            elif not (passage and passage.ran_on and self.line.reception_signal):
                yield from self._needed_a_form(self.line)
            if not (passage and passage.arrived_at):
                yield from self._past_a_defect(turn)
        if passage and passage.token and self.token and not self._right_token(passage):
            handed, issued = f"{self.token} {self.token_class}", f"{passage.token} {passage.token_class}"
            message = f"Token {handed.strip()} was handed in, but token {issued.strip()} was issued"
            yield Reason("wrong_token", message, "BWM A 3.18")

    def _past_a_defect(self, turn: Turn) -> Iterator[Reason]:
        way_in = (RouteKind.RECEPTION, self.side.neighbour, self.line, self._by_wrong_line(turn))
        for route in turn.yard.routes:
            if (route.kind, route.side, route.line, route.wrong_line) == way_in:
                movement = Movement(turn.yard, self.train, route, None)
                if not movement.so("signal_held_on") or movement.so("warned_in_rear"):
                    return
                papers = (p for p in movement.live_papers() if p.route == route.code and not p.document.terms.added)
                if any(not awaits_warned_train(paper) for paper in papers):
                    return
                signals = words.listed(movement.defects.held_on)
                message = f"Train {self.train} passed {signals} at ON, with no written authority"
                yield Reason("no_authority", message, "SR 3.69.3")

    def record(self, turn: Turn) -> None:
        passage = sections.inbound(self.side, self.train)
        if not (passage and passage.holds_track) and (ours := self._coming_back()):
            ours.returned_at = ours.returned_at or turn.at
            self._stand(turn, self.line, ours)
            return
        if passage and not passage.holds_track:
            passage.delete()  # a bare enquiry, overtaken by events
            passage = None
        if not passage and not self.complete and not self._by_wrong_line(turn):
            passage = sections.open_inbound(self.side, self.train)  # the rest of it is still out there
            turn.draft.details["made_passage"] = True
            sections.hold_gates(self.side, passage)
        if passage:
            self._catch_up_sender(turn, passage)
            passage.arrived_at, passage.returned_at = passage.arrived_at or turn.at, None
            passage.token = passage.token or self.token
            if passage.token_out and self._right_token(passage):
                passage.token_back = turn.draft.details["token_in"] = True
                token_moves(turn, self.side, +1)
        self._stand(turn, self.line, passage)

    def _catch_up_sender(self, turn: Turn, passage: Passage) -> None:
        """The train has plainly left the far station, even if that end never said so."""
        if not passage.entered_at and not passage.arrived_at and not self.side.on_paper:
            far = yard_of(self.side.neighbour)
            turn.ended(depart(far, far.sides.find(turn.station.code), self.train, turn.now))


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

    def statement(self) -> str:
        place = f"came back from {self.side} on line {self.line}" if self.line else f"went back to {self.side}"
        return f"Train {self.train} {place}, {self._whole}."

    def _passage(self) -> Passage | None:
        theirs = sections.inbound(self.side, self.train)
        found = sections.outbound(self.side, self.train) or (
            theirs if theirs and (self.side.on_paper or theirs.turned) else None
        )
        return found if found and found.started and not (found.arrived_at and found.complete) else None

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        if not self._passage() and not self._by_wrong_line(turn):
            yield self._not_expected()
        if self.line:
            yield from self._wrong_line_used(self.line, self._reception())

    def record(self, turn: Turn) -> None:
        passage = self._passage()
        if not passage and not self.complete and self.line and not self._by_wrong_line(turn):
            passage = sections.open_outbound(self.side, self.train)  # the rest of it is still out there
            passage.entered_at = passage.entered_at or turn.at
            sections.hold_gates(self.side, passage)
        if passage:
            passage.returned_at = passage.returned_at or turn.at
            passage.arrived_at, passage.ran_on = None, False
            if passage.turned and self.line and passage.receiver == turn.station:
                passage.sender, passage.receiver, passage.turned = turn.station, self.side.neighbour, False
        if self.line and not (passage and passage.sender != turn.station):
            self._stand(turn, self.line, passage)
        elif passage:
            passage.complete, passage.siding = self.complete, None
            passage.save()
            turn.file_under(self.side, passage)


class TrainOut(InstrumentAction):
    name = "train_out"
    title = "Train out of section"
    bell = "4"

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
            for authority in life.live_at(turn.station).filter(train=self.train, side=str(self.side)):
                if authority.kind == RouteKind.RECEPTION or life.is_memo(authority, turn.yard):
                    message = f"{authority} is live, to bring train {self.train} back here"
                    yield Reason("authority_outstanding", message, OURS, str(authority))
        else:
            arrived = bool(passage and passage.arrived_at and passage.complete)
            if passage and passage.token_out:
                yield Reason("token_not_returned", f"Token {passage.token} has not been handed in", "BWM A 3.19")
            if (onward := sections.unproven_complete(turn.station, self.train)) and onward != passage:
                message = (
                    f"Train {self.train} went on with no tail lamp, and {onward.receiver} has yet to find it whole"
                )
                yield Reason("not_arrived_complete", message, "BWM A 5.7")
        if not arrived:
            state = sections.describe(passage) if passage else f"is not in {self.side.section}"
            message = f"No complete arrival is on record: train {self.train} {state}"
            yield Reason("not_arrived_complete", message, "GR 14.10")
        yield from sections.unexamined(passage)
        yield from unconfirmed(self.signals_on, "signals_on", "the signals are back ON", "GR 14.10")

    def apply(self, turn: Turn) -> None:
        passage = self._passage()
        assert passage
        turn.both(self.side, f"Train {self.train} out of section at {passage.receiver}.")
        turn.file_under(self.side, passage)
        self._shunting_behind(turn, passage)
        passage.delete()
        cautions.use_up(self.side.section, self.train, passage.receiver)
        records.use_up_gates(self.side.gates, self.train, turn.now)

    def _shunting_behind(self, turn: Turn, passage: Passage) -> None:
        hold = Hold.objects.filter(track=passage.track, authority__station=passage.sender).first()
        if hold and not self.side.section.single and not Block.objects.filter(track=passage.track).exists():
            text = f"Shunting goes on behind it under {hold.authority}: block forward now (GR 8.06(3))."
            if passage.sender == turn.station:
                turn.write(text, alarm=True)
            else:
                turn.tell(self.side, text, alarm=True)

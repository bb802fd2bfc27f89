"""What an arrival and a return have in common: judging it, putting the train on its line, and correcting it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Self

from django.db.models import Q, TextChoices
from pydantic import Field, model_validator

from railops.authorities.models import Authority
from railops.files.checking import Keyword
from railops.interlocking import arrivals, movements
from railops.interlocking.passage import AT_RECEIVER, BACK_AT_SENDER, COMPLETE, IN_PART, Passage, Stage, Step
from railops.interlocking.state import StandingTrain, State, first
from railops.layout.models import Line
from railops.messages import in_sense, msg
from railops.reasons import OURS, Code, Reason
from railops.register.models import Entry
from railops.register.private_numbers import Purpose
from railops.vocabulary import RouteKind, Stoppage
from railops.workflow import ground
from railops.workflow.actions.common import add_details
from railops.workflow.actions.signals import hold_freed_route_again
from railops.workflow.actions.tokens import change_token_balance
from railops.workflow.fact import Fact, entries_of_run, later_entry
from railops.workflow.fields import RARE, Pn, Text, YesNo, one_of
from railops.workflow.section_action import InstrumentAction
from railops.workflow.turn import Turn
from railops.working import lines, models, passages
from railops.working.records import Stamp


class Proof(TextChoices):
    """How a train is known to be complete (SR 14.10)."""

    TAIL_LAMP = "tail_lamp", msg("its tail lamp or board")
    AXLE_COUNTER = "axle_counter", msg("the axle counter")
    GUARD_PN = "guard_pn", msg("the Guard's PN")


class ComesIn(InstrumentAction, Fact):
    """A train comes to a stand in the station, from either direction of travel."""

    alters_lines = True
    correctable = ("train", "line")

    complete: YesNo = Field(title=in_sense("of a train", "Complete"))
    complete_by: Annotated[Proof, Keyword, one_of(Proof, msg("Known by"))] | None = None
    guard: Annotated[Text, RARE] = Field("", title=msg("Guard who gave a PN"))
    guard_pn: Annotated[Pn | None, RARE] = Field(None, title=msg("Guard's PN"))

    @model_validator(mode="after")
    def _guard_is_named(self) -> Self:
        if (self.complete_by == Proof.GUARD_PN or self.guard_pn) and not (self.guard and self.guard_pn):
            raise ValueError(msg("an arrival under the Guard's PN needs both the Guard's name and that PN"))
        return self

    def wants_pn(self, turn: Turn) -> Purpose | None:
        """The station master answers the Guard's PN with one of their own (SR 14.10.2)."""
        return (
            Purpose(msg("Complete arrival, to the Guard"), train=self.train)
            if self.guard_pn and self.complete
            else None
        )

    def superseding_entries(self, turn: Turn) -> Q:
        return entries_of_run(self.train, self.side)

    @property
    def _completeness(self) -> str:
        """Whether the whole train is in, and how that is known."""
        if self.complete and self.guard_pn:
            return self.msg("complete, says {guard} with PN {guard_pn}")
        if self.complete and self.complete_by:
            return msg("complete by {proof}", proof=self.complete_by.label)
        return self._complete_or_not

    @property
    def _complete_or_not(self) -> str:
        return in_sense("of a train", "complete") if self.complete else in_sense("of a train", "INCOMPLETE")

    def _by_wrong_line(self, turn: Turn) -> bool:
        paper = turn.state.reception_paper(turn.plain_side(self.side), self.train)
        return bool(paper and paper.routes[0].wrong_line)

    def _proved_by_failed_counter(self, turn: Turn, passage: Passage | None) -> Iterator[Reason]:
        track = passage.track if passage else turn.plain_side(self.side).inward
        failed = any(defect.piece == track and turn.stamp.follows(defect.at) for defect in turn.state.defects)
        if failed and self.complete and self.complete_by == Proof.AXLE_COUNTER:
            message = msg(
                "The axle counter of {track} has failed, and proves nothing: see the train's last vehicle", track=track
            )
            yield Reason(Code.NOT_CONFIRMED, message, "GR 4.17(3)", subject="complete_by")

    def _not_expected(self) -> Reason:
        return Reason(
            Code.TRAIN_NOT_EXPECTED,
            self.msg("Train {train} was not on record in {section}", section=self.side.section),
            OURS,
        )

    def _own_places(self, turn: Turn, line: Line, passage: Passage | None) -> list[StandingTrain]:
        """The lines on which this train is already on record. Any other train with its number is another rake."""
        if passage:
            return [place for place in turn.places(self.train) if movements.came_in_by(place, passage)]
        return [
            place
            for place in turn.places(self.train)
            if (place.line.code, place.came_from) == (line.code, self.side.neighbour.code)
        ]

    def _onward_passage(self, turn: Turn, passage: Passage | None) -> Passage | None:
        """The train's passage through the next section, if its departure was entered before this arrival."""
        onward = (p for p in turn.passages if (p.sender, p.train) == (turn.station.code, self.train) and p.entered_at)
        return first(onward) if passage and passage.ran_on else None

    def _state_on_arrival(self, turn: Turn, line: Line, passage: Passage | None) -> State:
        """The state as the train found it: without the train itself, and without what happened after it came in."""
        state, own = turn.state, self._own_places(turn, line, passage)
        arrival = turn.stamp
        if (onward := self._onward_passage(turn, passage)) and onward.entered_at:
            arrival = Stamp(at=min(turn.at, onward.entered_at), entry_seq=0, late=True)
        return replace(
            state,
            standing=tuple(place for place in state.standing if arrival.follows(place.at) and place not in own),
            blocked_lines=tuple(blocked for blocked in state.blocked_lines if arrival.follows(blocked.at)),
            defects=tuple(defect for defect in state.defects if arrival.follows(defect.at)),
        )

    def _came_back(self, turn: Turn, passage: Passage | None) -> bool:
        return passage is not None and passage.sender == turn.station.code

    def _without_far_line(self, turn: Turn, passage: Passage | None) -> Passage | None:
        """Forget the passage's line unless it is a line of this station. Part of the train may be in at the far end."""
        here = BACK_AT_SENDER if self._came_back(turn, passage) else AT_RECEIVER
        return replace(passage, line="") if passage and passage.stage not in here else passage

    def _faults_of_arrival(self, turn: Turn, line: Line, passage: Passage | None) -> Iterator[Reason]:
        """If the train is already on record on that line, only the proof that it is complete is checked."""
        yield from self._proved_by_failed_counter(turn, passage)
        if passage and passage.line == line.code:
            return
        state = self._state_on_arrival(turn, line, passage)
        side, on_to = turn.plain_side(self.side), turn.plain_line(line)
        yield from arrivals.on_to_line(state, side, self.train, on_to)
        if passage and passage.line:
            return
        came_back = self._came_back(turn, passage)
        routes = arrivals.routes_taken(state, side, self.train, on_to, came_back=came_back)
        yield from arrivals.past_a_defect(state, side, self.train, routes)
        if passage and came_back:
            if later_entry(turn, Q(action="permit_push_back", train=self.train)):
                passage = replace(passage, stage=Stage.RUNNING)  # it came back before it was permitted to
            yield from arrivals.coming_back(state, side, passage)

    def _record_arrival(
        self, turn: Turn, line: Line, passage: Passage | None, *, step: Step | None = None, **changes: object
    ) -> None:
        """Put the train on its line. `passage` is as it was before this report; `step` and `changes` move it on."""
        turn.draft.red |= not self.complete
        text = self.msg(
            "Train {train} is at {station}, {completeness}.", station=turn.station, completeness=self._complete_or_not
        )
        turn.write_at_far_end(self.side, text, red=not self.complete)
        add_details(turn, complete=self.complete)
        if not passage or passage.line != line.code:
            self._void_records_run_over(turn, line, passage)
            self._put_on_line(turn, line, passage)
        if passage and step:
            turn.put_in_train_row(self.side, passages.take_step(passage, step, line=line.code, **changes))
        if self.complete and not (passage and passage.stage in COMPLETE):
            ground.end_arrival(turn, self.side, self.train, line, passage)

    def _void_records_run_over(self, turn: Turn, line: Line, passage: Passage | None) -> None:
        """The train's route proves how the points lay, so any record that says otherwise is out of date."""
        side, on_to = turn.plain_side(self.side), turn.plain_line(line)
        ways_in = arrivals.routes_taken(turn.state, side, self.train, on_to, came_back=self._came_back(turn, passage))
        positions = movements.points_proved(ways_in)
        if onward := self._onward_passage(turn, passage):
            way_out = turn.state.side_left_by(onward)
            positions |= movements.points_proved(turn.plain_station.routes_by(way_out, RouteKind.DEPARTURE, on_to))
        ground.ran_over(turn, self.train, positions, on_to)

    def _put_on_line(self, turn: Turn, line: Line, passage: Passage | None) -> None:
        gone_on = passage and passage.ran_on and not self._came_back(turn, passage)
        if gone_on or later_entry(turn, ground.entries_that_place(self.train)):
            return
        # The rest of an incomplete train may come in on another line, and then the train stands on both.
        part_is_in = passage and passage.stage in IN_PART
        own = self._own_places(turn, line, passage)
        if old_place := first(place for place in own if place.line.code == line.code or not part_is_in):
            ground.vacate(turn, old_place)
        lines.place(line, self.train, turn.stamp, came_from=self.side.neighbour.code)

    def _settle_unreported_departure(self, turn: Turn, passage: Passage) -> None:
        """An arrival proves that the train left. If its sender never said so, bring the sender's yard up to date."""
        way_out = self.side if self._came_back(turn, passage) else self.side.from_the_far_end()
        if not (passage.entered_at or passage.line or way_out.station.on_paper):
            left = Stamp(at=passage.left_at() or turn.at, entry_seq=turn.stamp.entry_seq, late=True)
            ground.depart(turn, way_out, self.train, left)
            turn.refresh()

    def _record_return(self, turn: Turn, line: Line, passage: Passage) -> None:
        self._settle_unreported_departure(turn, passage)
        if passage.stage == Stage.PUSHING_BACK:
            turn.draft.details["pushed_back"] = True
        self._record_arrival(
            turn, line, passage, step=Step.RETURN if self.complete else Step.RETURN_IN_PART, ran_on=False
        )

    def record_superseded(self, turn: Turn) -> None:
        if line := getattr(self, "line", None):
            self._void_records_run_over(turn, line, passage=None)

    def cannot_take_back(self, turn: Turn, entry: Entry, right: Self | None) -> Iterator[Reason]:
        passage = turn.passage_numbered(entry.passage)
        passage_closed = entry.passage and (not passage or passage.stage == Stage.CANCELLED)
        came_on_paper_alone = entry.authority and not entry.passage
        same_train = right and right.train == self.train
        if (passage_closed or came_on_paper_alone) and not same_train:
            message = self.msg(
                "The section was cleared on this arrival. If train {train} is still out there, take back the "
                "train out first, or record the train as entering. Otherwise correct only the wording"
            )
            yield Reason(Code.LATER_ENTRIES_STAND, message, OURS)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        ground.return_to_old_line(turn, self.train, entry)
        if passage := turn.passage_numbered(entry.passage):
            if not passage.left_at():
                passages.change(passage, acknowledged_at=entry.at)
            if entry.details.get("token_in"):
                passages.change(passage, token_back=False)
                change_token_balance(turn, self.side, by=-1)
            passage = passages.set_running(turn.state, self.side, passage)
            if entry.details.get("pushed_back"):
                passages.take_step(passage, Step.PUSH_BACK)
            turn.refresh()
            hold_freed_route_again(turn, entry)
        if stranded := entry.details.get("stranded"):
            models.Obstruction.objects.create(kind=Stoppage.STRANDED, train=self.train, at=entry.at, **stranded)

    def put_right(self, turn: Turn, entry: Entry, right: Self) -> None:
        line = getattr(right, "line", None)
        if right.train != self.train or line is None:
            # If only the wrong entry occupied the section, remove that passage. The right train, which is just as
            # incomplete, will occupy it instead.
            if entry.details.get("made_passage") and not right.superseded_by(turn):
                made = models.Passage.objects.filter(pk=entry.passage or 0, given_at=None, acknowledged_at=None)
                made.filter(stage=Stage.PART_ARRIVED).delete()
                turn.refresh()
            super().put_right(turn, entry, right)
            return
        # Only the line was wrong, so the run through the section stands as it is.
        turn.write(right.statement(), passage=entry.passage, authority=entry.authority)
        kept = ("was_on", "token_in", "direction", "complete", "pushed_back", "freed", "stranded")
        turn.draft.details |= {name: entry.details[name] for name in kept if name in entry.details}
        models.Passage.objects.filter(pk=entry.passage or 0).update(line=line.code)
        self._void_records_run_over(turn, line, turn.passage_numbered(entry.passage))
        if place := first(place for place in turn.places(self.train) if place.entry_seq == entry.seq):
            lines.vacate(place)
            turn.refresh()
            turn.flags.extend(self._faults_of_corrected_line(turn, line, entry))
            lines.place(line, self.train, turn.stamp, came_from=self.side.neighbour.code)

    def _faults_of_corrected_line(self, turn: Turn, line: Line, entry: Entry) -> Iterator[Reason]:
        authority = Authority.objects.filter(pk=entry.authority or 0).first()
        if not authority:
            yield from arrivals.with_no_paper(turn.state, turn.plain_line(line))
        elif authority.line != line.code:
            message = self.msg(
                "Train {train} came in on line {line}, but {authority} is for line {authorised_line}",
                line=line,
                authority=authority,
                authorised_line=authority.line,
            )
            yield Reason(Code.WRONG_LINE_USED, message, OURS)

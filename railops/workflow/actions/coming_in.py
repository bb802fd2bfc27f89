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
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.register.models import Entry
from railops.register.private_numbers import Purpose
from railops.vocabulary import RouteKind, Stoppage
from railops.workflow import ground
from railops.workflow.actions.signals import hold_again
from railops.workflow.actions.tokens import token_moves
from railops.workflow.fact import Fact, later_entry, run_of
from railops.workflow.fields import RARE, Pn, Text, YesNo, one_of
from railops.workflow.section_action import InstrumentAction
from railops.workflow.turn import Turn
from railops.working import lines, models, passages
from railops.working.records import Stamp


class Proof(TextChoices):
    """How a train is known to be complete (SR 14.10)."""

    TAIL_LAMP = "tail_lamp", msg("its tail lamp or board")
    AXLE_COUNTER = "axle_counter", msg("the axle counter")
    GUARD_PN = "guard_pn", "the Guard's PN"


class ComesIn(InstrumentAction, Fact):
    """A train comes to a stand in the station, from either direction of travel."""

    alters_lines = True
    correctable = ("train", "line")

    complete: YesNo = Field(title=msg("Complete"))
    complete_by: Annotated[Proof, Keyword, one_of(Proof, "Known by")] | None = None
    guard: Annotated[Text, RARE] = Field("", title=msg("Guard who gave a PN"))
    guard_pn: Annotated[Pn | None, RARE] = Field(None, title=msg("Guard's PN"))

    @model_validator(mode="after")
    def _guard_is_named(self) -> Self:
        if (self.complete_by == Proof.GUARD_PN or self.guard_pn) and not (self.guard and self.guard_pn):
            raise ValueError(msg("an arrival under the Guard's PN needs both the Guard's name and that PN"))
        return self

    def wants_pn(self, turn: Turn) -> Purpose | None:
        """The station master answers the Guard's PN with one of their own (SR 14.10.2)."""
        return Purpose(msg("Complete arrival, to the Guard"), self.train) if self.guard_pn and self.complete else None

    def rivals(self, turn: Turn) -> Q:
        return run_of(self.train, self.side)

    @property
    def _whole(self) -> str:
        if not self.complete:
            return "INCOMPLETE"
        if self.guard_pn:
            return self.msg("complete, says {guard} with PN {guard_pn}")
        return msg("complete by {complete_by}", complete_by=self.complete_by.label) if self.complete_by else "complete"

    def _by_wrong_line(self, turn: Turn) -> bool:
        paper = turn.state.reception_paper(turn.plain_side(self.side), self.train)
        return bool(paper and paper.routes[0].wrong_line)

    def _unproved(self, turn: Turn, passage: Passage | None) -> Iterator[Reason]:
        track = passage.track if passage else turn.plain_side(self.side).inward
        failed = any(defect.piece == track and turn.stamp.follows(defect.at) for defect in turn.state.defects)
        if failed and self.complete and self.complete_by == Proof.AXLE_COUNTER:
            message = msg(
                "The axle counter of {track} has failed, and proves nothing: see the train's last vehicle", track=track
            )
            yield Reason(Code.NOT_CONFIRMED, message, "GR 4.17(3)", "complete_by")

    def _not_expected(self) -> Reason:
        return Reason(
            Code.TRAIN_NOT_EXPECTED,
            self.msg("Train {train} was not on record in {section}", section=self.side.section),
            OURS,
        )

    def _own_places(self, turn: Turn, line: Line, passage: Passage | None) -> list[StandingTrain]:
        """Where this very train is already on record. Any other of its number is another rake."""
        if passage:
            return [place for place in turn.places(self.train) if movements.is_its_place(place, passage)]
        return [
            place
            for place in turn.places(self.train)
            if (place.line.code, place.came_from) == (line.code, self.side.neighbour.code)
        ]

    def _onward(self, turn: Turn, passage: Passage | None) -> Passage | None:
        """Its run into the next section, if that was entered first."""
        onward = (p for p in turn.passages if (p.sender, p.train) == (turn.station.code, self.train) and p.entered_at)
        return first(onward) if passage and passage.ran_on else None

    def _as_it_found_things(self, turn: Turn, line: Line, passage: Passage | None) -> State:
        """Without the train itself, and without what happened after it came in."""
        state, own, onward = turn.state, self._own_places(turn, line, passage), self._onward(turn, passage)
        then = Stamp(min(turn.at, onward.entered_at), 0, late=True) if onward and onward.entered_at else turn.stamp
        return replace(
            state,
            standing=tuple(place for place in state.standing if then.follows(place.at) and place not in own),
            blocked_lines=tuple(blocked for blocked in state.blocked_lines if then.follows(blocked.at)),
            defects=tuple(defect for defect in state.defects if then.follows(defect.at)),
        )

    def _came_back(self, turn: Turn, passage: Passage | None) -> bool:
        return passage is not None and passage.sender == turn.station.code

    def _as_here(self, turn: Turn, passage: Passage | None) -> Passage | None:
        """The line that a passage names may be the far station's, where another part of the train came in."""
        here = BACK_AT_SENDER if self._came_back(turn, passage) else AT_RECEIVER
        return replace(passage, line="") if passage and passage.stage not in here else passage

    def _judge(self, turn: Turn, line: Line, passage: Passage | None) -> Iterator[Reason]:
        """A repeated report is judged only for what is new in it."""
        yield from self._unproved(turn, passage)
        if passage and passage.line == line.code:
            return
        state, side, on = (
            self._as_it_found_things(turn, line, passage),
            turn.plain_side(self.side),
            turn.plain_line(line),
        )
        yield from arrivals.on_to_line(state, side, self.train, on)
        if not (passage and passage.line):
            came_back = self._came_back(turn, passage)
            routes = arrivals.routes_taken(state, side, self.train, on, came_back=came_back)
            yield from arrivals.past_a_defect(state, side, self.train, routes)
            if passage and came_back:
                if later_entry(turn, Q(action="permit_push_back", train=self.train)):
                    passage = replace(passage, stage=Stage.RUNNING)  # it came back before it was permitted to
                yield from arrivals.coming_back(state, side, passage)

    def _stand(self, turn: Turn, line: Line, passage: Passage | None, step: Step | None = None, **more: object) -> None:
        """Put the train on its line. `passage` is as it stood before this report, and takes `step`."""
        turn.draft.red |= not self.complete
        whole = "complete" if self.complete else "INCOMPLETE"
        turn.tell(
            self.side,
            self.msg("Train {train} is at {station}, {whole}.", station=turn.station, whole=whole),
            red=not self.complete,
        )
        for draft in (turn.draft, *turn.notices.values()):
            draft.details["complete"] = self.complete
        if not passage or passage.line != line.code:
            self._ran_over(turn, line, passage)
            self._place(turn, line, passage)
        if passage and step:
            turn.file_under(self.side, passages.take(passage, step, line=line.code, **more))
        if self.complete and not (passage and passage.stage in COMPLETE):
            ground.end_arrival(turn, self.side, self.train, line, passage)

    def _ran_over(self, turn: Turn, line: Line, passage: Passage | None) -> None:
        side, on, came_back = turn.plain_side(self.side), turn.plain_line(line), self._came_back(turn, passage)
        lay = movements.proved(arrivals.routes_taken(turn.state, side, self.train, on, came_back=came_back))
        if onward := self._onward(turn, passage):
            way_out = turn.state.way_of(onward)
            lay |= movements.proved(turn.plain_station.routes_by(way_out, RouteKind.DEPARTURE, on))
        ground.ran_over(turn, self.train, lay, on)

    def _place(self, turn: Turn, line: Line, passage: Passage | None) -> None:
        """The rest of an incomplete train may come in on another line, and then it stands on both."""
        if (passage and passage.ran_on and not self._came_back(turn, passage)) or later_entry(
            turn, ground.moves_of(self.train)
        ):
            return
        own = self._own_places(turn, line, passage)
        moved = [place for place in own if place.line.code == line.code or not (passage and passage.stage in IN_PART)]
        for place in moved[:1]:
            ground.vacate(turn, place)
        lines.place(line, self.train, turn.stamp, came_from=self.side.neighbour.code)

    def _catch_up_sender(self, turn: Turn, passage: Passage) -> None:
        """The train has plainly left, even if its station never said so."""
        way_out = self.side if self._came_back(turn, passage) else self.side.from_the_far_end()
        if not (passage.entered_at or passage.line or way_out.station.on_paper):
            left = Stamp(passage.left_at() or turn.at, turn.stamp.entry_seq, late=True)
            ground.depart(turn, way_out, self.train, left)
            turn.refresh()

    def _come_back(self, turn: Turn, line: Line, passage: Passage) -> None:
        self._catch_up_sender(turn, passage)
        turn.draft.details |= {"pushed_back": True} if passage.stage == Stage.PUSHING_BACK else {}
        self._stand(turn, line, passage, Step.RETURN if self.complete else Step.RETURN_IN_PART, ran_on=False)

    def record_overtaken(self, turn: Turn) -> None:
        if line := getattr(self, "line", None):
            self._ran_over(turn, line, None)

    def cannot_take_back(self, turn: Turn, entry: Entry, right: Self | None) -> Iterator[Reason]:
        passage = turn.passage_numbered(entry.passage)
        closing = entry.passage and (not passage or passage.stage == Stage.CANCELLED)
        if (closing or (entry.authority and not entry.passage)) and not (right and right.train == self.train):
            message = self.msg(
                "The section was cleared on this arrival. If train {train} is still out there, take back the "
                "train out first, or record the train as entering. Otherwise correct only the wording"
            )
            yield Reason(Code.LATER_ENTRIES_STAND, message, OURS)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        ground.put_back(turn, self.train, entry)
        if passage := turn.passage_numbered(entry.passage):
            if not passage.left_at():
                passages.change(passage, acknowledged_at=entry.at)
            if entry.details.get("token_in"):
                passages.change(passage, token_back=False)
                token_moves(turn, self.side, -1)
            passage = passages.set_running(turn.state, self.side, passage)
            if entry.details.get("pushed_back"):
                passages.take(passage, Step.PUSH_BACK)
            turn.refresh()
            hold_again(turn, entry)
        if stranded := entry.details.get("stranded"):
            models.Obstruction.objects.create(kind=Stoppage.STRANDED, train=self.train, at=entry.at, **stranded)

    def put_right(self, turn: Turn, entry: Entry, right: Self) -> None:
        line = getattr(right, "line", None)
        if right.train != self.train or line is None:
            # An occupation that only the wrong entry made passes to the right train, which is just as incomplete.
            if entry.details.get("made_passage") and not right.overtaken_by(turn):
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
        self._ran_over(turn, line, turn.passage_numbered(entry.passage))
        if place := first(place for place in turn.places(self.train) if place.entry_seq == entry.seq):
            lines.vacate(place)
            turn.refresh()
            turn.flags.extend(self._judge_corrected(turn, line, entry))
            lines.place(line, self.train, turn.stamp, came_from=self.side.neighbour.code)

    def _judge_corrected(self, turn: Turn, line: Line, entry: Entry) -> Iterator[Reason]:
        authority = Authority.objects.filter(pk=entry.authority or 0).first()
        if not authority:
            yield from arrivals.with_no_paper(turn.state, turn.plain_line(line))
        elif authority.line != line.code:
            message = self.msg(
                "Train {train} came in on line {line}, but {authority} is for line {line_2}",
                line=line,
                authority=authority,
                line_2=authority.line,
            )
            yield Reason(Code.WRONG_LINE_USED, message, OURS)

"""The bell signals other than those of an ordinary train (GR 14.05, BWM A chapter V)."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from django.db.models import Q, QuerySet
from pydantic import Field

from railops.layout.models import Track
from railops.reasons import OURS, Reason
from railops.workflow.action import unconfirmed
from railops.workflow.fact import Fact
from railops.workflow.fields import RARE, Person, Remark, Tick, Train, Why
from railops.workflow.section_action import SectionAction, SideAction
from railops.workflow.turn import Turn
from railops.working import sections
from railops.working.models import Obstruction, Passage


class _Signal(Fact):
    heard: Annotated[Tick, RARE] = Field(False, title="A neighbour on paper sent it, not I")

    def _from(self) -> str:
        side = dict(self)["side"]
        return f"{side if self.heard and side.on_paper else side.station} signals"


class CallAttention(SideAction, _Signal):
    name = "call_attention"
    title = "Call attention"
    bell = "1"

    def statement(self) -> str:
        return f"{self._from()} attention."

    def record(self, turn: Turn) -> None:
        turn.tell(self.side, self.statement())
        if notice := turn.notices.get(str(self.side)):
            notice.alarm = True


class SignalInError(SideAction, _Signal):
    """It withdraws the train's unanswered enquiry. Anything further on needs a cancellation or a correction."""

    name = "signal_in_error"
    title = "Signal given in error"
    bell = "5"

    train: Train = Field("", title="Train, if it was about one")
    reason: Why

    def statement(self) -> str:
        return f"{self._from()} that the last signal was given in error: {self.reason}."

    def record(self, turn: Turn) -> None:
        turn.draft.red = True
        turn.tell(self.side, self.statement(), alarm=True)
        if passage := sections.outbound(self.side, self.train) or sections.inbound(self.side, self.train):
            turn.file_under(self.side, passage)
            if passage.holds_track:
                turn.both(self.side, f"Train {self.train} {sections.describe(passage)}; that stands.")
            else:
                turn.both(self.side, f"The enquiry for train {self.train} is withdrawn.")
                passage.delete()


class _Danger(SideAction, _Signal):
    """Stops all traffic on its tracks, and withdraws any line clear on which a train has not yet left."""

    either_end: ClassVar[bool] = True

    def _tracks(self) -> set[Track]:
        return {self.side.inward, self.side.outward}

    def _what(self) -> str:
        raise NotImplementedError

    def statement(self) -> str:
        return f"{self._from()} {self._what()}."

    def record(self, turn: Turn) -> None:
        turn.write("Let no train into the section.", alarm=True)
        turn.tell(self.side, f"{self.statement()} Let no train into the section.", alarm=True)
        for track in self._tracks():
            Obstruction.objects.create(
                track=track, station=turn.station, what=self._what(), either_end=self.either_end, at=turn.at
            )
        unused = [p.pk for p in sections.passages(*self._tracks()) if p.given_at and not p.started]
        Passage.objects.filter(pk__in=unused).update(withdrawn=True)


class ObstructionDanger(_Danger):
    name = "obstruction_danger"
    title = "Obstruction danger"
    bell = "6"
    either_end = False

    reason: Why

    def _what(self) -> str:
        return f"obstruction danger ({self.reason})"


class TrainDivided(_Danger):
    name = "train_divided"
    title = "Train divided"
    bell = "6-3"

    train: Train

    def _passage(self) -> Passage | None:
        found = (sections.inbound(self.side, self.train), sections.outbound(self.side, self.train))
        return next((passage for passage in found if passage and passage.started), None)

    def _tracks(self) -> set[Track]:
        return {passage.track} if (passage := self._passage()) else super()._tracks()

    def _what(self) -> str:
        return f"that train {self.train} has divided"

    def record(self, turn: Turn) -> None:
        super().record(turn)
        if passage := self._passage():
            passage.complete = False
            passage.save()
            turn.file_under(self.side, passage)


class VehiclesRunningAway(_Danger):
    name = "vehicles_running_away"
    title = "Vehicles running away"
    bell = "6-4"

    reason: Why = Field(title="What is running away")
    right_direction: Tick = Field(False, title="On a double line, in the right direction")

    def _what(self) -> str:
        return f"vehicles running away into the section ({self.reason})"

    def record(self, turn: Turn) -> None:
        super().record(turn)
        if self.right_direction and not self.side.section.single:
            for draft in (turn.draft, *turn.notices.values()):
                draft.details["bell"] = "6-5"


class ObstructionRemoved(SideAction):
    """Only the station that signalled obstruction danger can remove it. It frees no train's own occupation."""

    name = "obstruction_removed"
    title = "Obstruction removed"
    bell = "4"

    section_clear: Tick = Field(False, title="I know that the obstruction is gone and the line is safe")
    reason: Remark = Field("", title="Who said so")

    def _standing(self) -> QuerySet[Obstruction]:
        return Obstruction.objects.filter(track__section=self.side.section)

    def _removable(self) -> QuerySet[Obstruction]:
        return self._standing().filter(Q(station=self.side.station) | Q(either_end=True))

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self._removable().exists():
            theirs = self._standing().exists()
            message = (
                f"Only {self.side}, which signalled it, can remove it" if theirs else "No obstruction is signalled"
            )
            yield Reason("no_obstruction", message, OURS)
        yield from unconfirmed(self.section_clear, "section_clear", "the obstruction is gone", "BWM A 5.2")

    def apply(self, turn: Turn) -> None:
        self._removable().delete()
        text = f"{turn.station} signals obstruction removed{f': {self.reason}' if self.reason else ''}."
        text += f" The danger signal of {self.side} still stands." if self._standing().exists() else ""
        turn.both(self.side, text, alarm=True)


class _Suspect(SectionAction, _Signal):
    """The next station must stop and examine the train before it gives train out."""

    def _why(self) -> str:
        raise NotImplementedError

    def _passage(self) -> Passage | None:
        ours, theirs = sections.outbound(self.side, self.train), sections.inbound(self.side, self.train)
        return next((p for p in (ours, theirs) if p and p.holds_track), None)

    def statement(self) -> str:
        return f"{self._from()} that train {self.train} must be stopped and examined: {self._why()}."

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        if not self._passage():
            yield Reason("train_not_expected", f"Train {self.train} is not on record in {self.side.section}", OURS)

    def record(self, turn: Turn) -> None:
        turn.write("", alarm=True)
        turn.tell(self.side, self.statement(), alarm=True)
        if passage := self._passage():
            passage.to_examine = self._why()
            passage.no_tail_lamp |= isinstance(self, NoTailLamp)
            passage.save()
            turn.file_under(self.side, passage)


class StopAndExamine(_Suspect):
    name = "stop_and_examine"
    title = "Stop and examine train"
    bell = "6-1"

    reason: Why

    def _why(self) -> str:
        return self.reason


class NoTailLamp(_Suspect):
    """The station that saw it also withholds train out from the station in rear, until the train is found whole."""

    name = "no_tail_lamp"
    title = "Train passed without tail lamp"
    bell = "6-2"

    def _why(self) -> str:
        return "it has no tail lamp or board"


class TrainExamined(SectionAction):
    name = "train_examined"
    title = "Train examined"

    finding: Why = Field(title="What was found and done")

    def _passage(self) -> Passage | None:
        return next(
            (
                p
                for p in sections.passages(self.side.inward, self.side.outward)
                if p.train == self.train and p.to_examine
            ),
            None,
        )

    def check(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage()
        if passage is None:
            yield Reason("not_asked", f"Nobody has asked for train {self.train} to be examined", "BWM A 5.6")
            return
        where = passage.sender if passage.returned_at else passage.receiver
        stopped = passage.returned_at or passage.arrived_at
        if not (passage.siding_id or where.on_paper or (stopped and where == turn.station)):
            yield Reason("not_arrived", f"Train {self.train} {sections.describe(passage)}", "BWM A 5.6")

    def apply(self, turn: Turn) -> None:
        passage = self._passage()
        assert passage
        passage.to_examine = ""
        passage.save()
        turn.both(self.side, f"Train {self.train} examined: {self.finding}.", red=True)
        turn.file_under(self.side, passage)


class InstrumentTest(SideAction):
    name = "test_instrument"
    title = "Testing"
    bell = "16"

    by: Person = Field(title="Signal official who tests")
    result: Remark = Field("", title="Result")

    def check(self, turn: Turn) -> Iterator[Reason]:
        for track in (self.side.inward, self.side.outward):
            yield from sections.not_clear(track, [*sections.trains_on(track), *sections.blocks_on(track)], "BWM A 7.3")

    def apply(self, turn: Turn) -> None:
        result = f": {self.result}" if self.result else ""
        turn.both(self.side, f"Testing signals exchanged with {self.by} at {turn.station}{result}.", red=True)

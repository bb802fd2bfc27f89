"""The bell signals other than those of an ordinary train (GR 14.05, BWM A chapter V)."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from django.db.models import Q, QuerySet
from pydantic import Field

from railops.interlocking import permissions
from railops.interlocking.passage import AT_RECEIVER, BACK_AT_SENDER, IN_PART, Passage, Step
from railops.interlocking.state import first
from railops.layout.models import Track
from railops.layout.values import plain_track
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.vocabulary import Stoppage
from railops.workflow.action import unconfirmed
from railops.workflow.fact import Fact
from railops.workflow.fields import RARE, Person, Remark, Tick, Train, Why
from railops.workflow.section_action import SectionAction, SideAction
from railops.workflow.turn import Turn
from railops.working import passages
from railops.working.models import Obstruction


class _Signal(Fact):
    heard: Annotated[Tick, RARE] = Field(False, title=msg("A neighbour on paper sent it, not I"))

    def _from(self) -> str:
        side = dict(self)["side"]
        return msg("{side} signals", side=side if self.heard and side.on_paper else side.station)


class CallAttention(SideAction, _Signal):
    name = "call_attention"
    title = msg("Call attention")
    bell = "1"

    def statement(self) -> str:
        return msg("{from_} attention.", from_=self._from())

    def record(self, turn: Turn) -> None:
        turn.tell(self.side, self.statement())
        if notice := turn.notice_for(self.side):
            notice.alarm = True


class SignalInError(SideAction, _Signal):
    """It withdraws the train's unanswered enquiry. Anything further on needs a cancellation or a correction."""

    name = "signal_in_error"
    title = msg("Signal given in error")
    bell = "5"

    train: Train = Field("", title=msg("Train, if it was about one"))
    reason: Why

    def statement(self) -> str:
        return self.msg("{from_} that the last signal was given in error: {reason}.", from_=self._from())

    def record(self, turn: Turn) -> None:
        turn.draft.red = True
        turn.tell(self.side, self.statement(), alarm=True)
        if passage := turn.outbound(self.side, self.train) or turn.inbound(self.side, self.train):
            turn.file_under(self.side, passage)
            if passage.holds_track():
                turn.both(self.side, self.msg("Train {train} {describe}; that stands.", describe=passage.describe()))
            else:
                turn.both(self.side, self.msg("The enquiry for train {train} is withdrawn."))
                passages.close(passage)


class _Danger(SideAction, _Signal):
    """Stops all traffic on its tracks, and withdraws any line clear on which a train has not yet left."""

    stoppage: ClassVar[Stoppage]

    def _tracks(self, turn: Turn) -> list[Track]:
        """Until it is known which lines are foul, all those between the two stations are."""
        sides = turn.yard.sides_to(self.side.neighbour.code)
        return list(dict.fromkeys(track for side in sides for track in (side.inward, side.outward)))

    def _what(self) -> str:
        raise NotImplementedError

    def statement(self) -> str:
        return f"{self._from()} {self._what()}."

    def record(self, turn: Turn) -> None:
        turn.write(msg("Let no train into the section."), alarm=True)
        turn.tell(self.side, msg("{statement} Let no train into the section.", statement=self.statement()), alarm=True)
        report = {"kind": self.stoppage, "train": dict(self).get("train", ""), "what": self._what(), "at": turn.at}
        for track in self._tracks(turn):
            Obstruction.objects.create(track=track, station=turn.station, **report)
            for passage in turn.passages:
                if passage.track == plain_track(track):
                    passages.withdraw(passage)


class ObstructionDanger(_Danger):
    name = "obstruction_danger"
    title = msg("Obstruction danger")
    bell = "6"
    stoppage = Stoppage.DANGER

    reason: Why

    def _what(self) -> str:
        return self.msg("obstruction danger ({reason})")


class TrainDivided(_Danger):
    name = "train_divided"
    title = msg("Train divided")
    bell = "6-3"
    stoppage = Stoppage.DIVIDED

    train: Train

    def _passage(self, turn: Turn) -> Passage | None:
        found = (turn.inbound(self.side, self.train), turn.outbound(self.side, self.train))
        return next((passage for passage in found if passage and passage.started()), None)

    def _tracks(self, turn: Turn) -> list[Track]:
        passage = self._passage(turn)
        return [track for track in super()._tracks(turn) if not passage or passage.track == plain_track(track)]

    def _what(self) -> str:
        return self.msg("that train {train} has divided")

    def record(self, turn: Turn) -> None:
        super().record(turn)
        if passage := self._passage(turn):
            turn.file_under(self.side, passages.take(passage, Step.DIVIDE))


class VehiclesRunningAway(_Danger):
    name = "vehicles_running_away"
    title = msg("Vehicles running away")
    bell = "6-4"
    stoppage = Stoppage.RUNAWAY

    reason: Why = Field(title=msg("What is running away"))
    right_direction: Tick = Field(False, title=msg("On a double line, in the right direction"))

    def _what(self) -> str:
        return self.msg("vehicles running away into the section ({reason})")

    def record(self, turn: Turn) -> None:
        super().record(turn)
        if self.right_direction and not self.side.section.single:
            for draft in (turn.draft, *turn.notices.values()):
                draft.details["bell"] = "6-5"


class ObstructionRemoved(SideAction):
    """Only the station that signalled obstruction danger can remove it. It frees no train's own occupation."""

    name = "obstruction_removed"
    title = msg("Obstruction removed")
    reversible = True
    bell = "4"

    section_clear: Tick = Field(False, title=msg("I know that the obstruction is gone and the line is safe"))
    reason: Remark = Field("", title=msg("Who said so"))

    def _standing(self) -> QuerySet[Obstruction]:
        return Obstruction.objects.filter(track__section=self.side.section)

    def _removable(self) -> QuerySet[Obstruction]:
        return self._standing().filter(Q(station=self.side.station) | ~Q(kind=Stoppage.DANGER))

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self._removable().exists():
            theirs = self._standing().exists()
            message = (
                self.msg("Only {side}, which signalled it, can remove it")
                if theirs
                else msg("No obstruction is signalled")
            )
            yield Reason(Code.NO_OBSTRUCTION, message, OURS)
        yield from unconfirmed(self.section_clear, "section_clear", msg("the obstruction is gone"), "BWM A 5.2")

    def apply(self, turn: Turn) -> None:
        self._removable().delete()
        text = msg(
            "{station} signals obstruction removed{value}.",
            station=turn.station,
            value=f": {self.reason}" if self.reason else "",
        )
        text += self.msg(" The danger signal of {side} still stands.") if self._standing().exists() else ""
        turn.both(self.side, text, alarm=True)


class _Suspect(SectionAction, _Signal):
    """The next station must stop and examine the train before it gives train out."""

    marks: ClassVar[str]  # the passage's field that it sets

    def _why(self) -> str:
        raise NotImplementedError

    def _passage(self, turn: Turn) -> Passage | None:
        ours, theirs = turn.outbound(self.side, self.train), turn.inbound(self.side, self.train)
        return next((p for p in (ours, theirs) if p and p.holds_track()), None)

    def statement(self) -> str:
        return self.msg(
            "{from_} that train {train} must be stopped and examined: {why}.", from_=self._from(), why=self._why()
        )

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        if not self._passage(turn):
            yield Reason(
                Code.TRAIN_NOT_EXPECTED,
                self.msg("Train {train} is not on record in {section}", section=self.side.section),
                OURS,
            )

    def record(self, turn: Turn) -> None:
        turn.write("", alarm=True)
        turn.tell(self.side, self.statement(), alarm=True)
        if passage := self._passage(turn):
            passages.change(passage, to_examine=self._why(), **{self.marks: True})
            turn.file_under(self.side, passage)


class StopAndExamine(_Suspect):
    """Both lines of a double line are closed until the train is in complete, and examined."""

    name = "stop_and_examine"
    title = msg("Stop and examine train")
    bell = "6-1"
    marks = "may_foul"

    reason: Why

    def _why(self) -> str:
        return self.reason


class NoTailLamp(_Suspect):
    """The station that saw it also withholds train out from the station in rear, until the train is found whole."""

    name = "no_tail_lamp"
    title = msg("Train passed without tail lamp")
    bell = "6-2"
    marks = "no_tail_lamp"

    def _why(self) -> str:
        return msg("it has no tail lamp or board")


class TrainExamined(SectionAction):
    name = "train_examined"
    title = msg("Train examined")
    reversible = True

    finding: Why = Field(title=msg("What was found and done"))

    def _passage(self, turn: Turn) -> Passage | None:
        return first(p for p in turn.passages_in(self.side) if p.train == self.train and p.to_examine)

    def check(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage(turn)
        if passage is None:
            yield Reason(Code.NOT_ASKED, self.msg("Nobody has asked for train {train} to be examined"), "BWM A 5.6")
            return
        where = passage.sender if passage.stage in BACK_AT_SENDER else passage.receiver
        here = where == turn.station.code and passage.stage in AT_RECEIVER | BACK_AT_SENDER
        if not (here or passage.siding or turn.state.stations[where].on_paper):
            yield Reason(
                Code.NOT_ARRIVED, self.msg("Train {train} {describe}", describe=passage.describe()), "BWM A 5.6"
            )

    def apply(self, turn: Turn) -> None:
        passage = self._passage(turn)
        assert passage
        passages.change(passage, to_examine="", may_foul=passage.may_foul and passage.stage in IN_PART)
        turn.both(self.side, self.msg("Train {train} examined: {finding}."), red=True)
        turn.file_under(self.side, passage)


class InstrumentTest(SideAction):
    name = "test_instrument"
    title = msg("Testing")
    bell = "16"

    by: Person = Field(title=msg("Signal official who tests"))
    result: Remark = Field("", title=msg("Result"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from turn.unmet(permissions.testing(turn.plain_side(self.side), "BWM A 7.3", blocks_too=True))

    def apply(self, turn: Turn) -> None:
        result = f": {self.result}" if self.result else ""
        turn.both(
            self.side,
            self.msg("Testing signals exchanged with {by} at {station}{result}.", station=turn.station, result=result),
            red=True,
        )

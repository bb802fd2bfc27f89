"""The danger signals that close a block section, and their removal (GR 14.05, BWM A chapter V)."""

from collections.abc import Iterator
from typing import ClassVar

from django.db.models import Q, QuerySet
from pydantic import Field

from railops.interlocking.passage import Passage, Step
from railops.interlocking.state import first
from railops.layout.models import Track
from railops.layout.values import plain_track
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.vocabulary import Stoppage
from railops.workflow.action import unconfirmed
from railops.workflow.actions.bells import BellSignal
from railops.workflow.actions.common import add_details
from railops.workflow.fields import Remark, Tick, Train, Why
from railops.workflow.section_action import SideAction
from railops.workflow.turn import Turn
from railops.working import passages
from railops.working.models import Obstruction


class _DangerSignal(SideAction, BellSignal):
    """Stops all traffic on its tracks, and withdraws any line clear on which a train has not yet left."""

    stoppage: ClassVar[Stoppage]

    def _tracks(self, turn: Turn) -> list[Track]:
        """Every track between the two stations is closed, since it is not yet known which are obstructed."""
        sides = turn.yard.sides_to(self.side.neighbour.code)
        return list(dict.fromkeys(track for side in sides for track in (side.inward, side.outward)))

    def _danger(self) -> str:
        """What was reported. The obstruction keeps it, to be quoted in each refusal that it causes."""
        raise NotImplementedError

    def statement(self) -> str:
        return msg("{sender} signals {danger}.", sender=self.sender(self.side), danger=self._danger())

    def record(self, turn: Turn) -> None:
        warning = msg("Let no train into the section.")
        turn.write(warning, alarm=True)
        turn.write_at_far_end(self.side, self.statement() + " " + warning, alarm=True)
        for track in self._tracks(turn):
            Obstruction.objects.create(
                track=track,
                station=turn.station,
                kind=self.stoppage,
                train=getattr(self, "train", ""),
                what=self._danger(),
                at=turn.at,
            )
            for passage in turn.passages:
                if passage.track == plain_track(track):
                    passages.withdraw(passage)


class ObstructionDanger(_DangerSignal):
    name = "obstruction_danger"
    title = msg("Obstruction danger")
    bell = "6"
    stoppage = Stoppage.DANGER

    reason: Why

    def _danger(self) -> str:
        return self.msg("obstruction danger ({reason})")


class TrainDivided(_DangerSignal):
    name = "train_divided"
    title = msg("Train divided")
    bell = "6-3"
    stoppage = Stoppage.DIVIDED

    train: Train

    def _passage(self, turn: Turn) -> Passage | None:
        found = (turn.inbound(self.side, self.train), turn.outbound(self.side, self.train))
        return first(passage for passage in found if passage and passage.started())

    def _tracks(self, turn: Turn) -> list[Track]:
        passage = self._passage(turn)
        return [track for track in super()._tracks(turn) if not passage or passage.track == plain_track(track)]

    def _danger(self) -> str:
        return self.msg("that train {train} has divided")

    def record(self, turn: Turn) -> None:
        super().record(turn)
        if passage := self._passage(turn):
            turn.put_in_train_row(self.side, passages.take_step(passage, Step.DIVIDE))


class VehiclesRunningAway(_DangerSignal):
    name = "vehicles_running_away"
    title = msg("Vehicles running away")
    bell = "6-4"
    stoppage = Stoppage.RUNAWAY

    reason: Why = Field(title=msg("What is running away"))
    right_direction: Tick = Field(False, title=msg("On a double line, in the right direction"))

    def _danger(self) -> str:
        return self.msg("vehicles running away into the section ({reason})")

    def record(self, turn: Turn) -> None:
        super().record(turn)
        if self.right_direction and not self.side.section.single:
            add_details(turn, bell="6-5")


class ObstructionRemoved(SideAction):
    """Only the station that signalled obstruction danger can remove it.

    A train that is in the section still occupies it afterwards.
    """

    name = "obstruction_removed"
    title = msg("Obstruction removed")
    reversible = True
    bell = "4"

    section_clear: Tick = Field(False, title=msg("I know that the obstruction is gone and the line is safe"))
    reason: Remark = Field("", title=msg("Who said so"))

    def _in_the_section(self) -> QuerySet[Obstruction]:
        return Obstruction.objects.filter(track__section=self.side.section)

    def _removable(self) -> QuerySet[Obstruction]:
        return self._in_the_section().filter(Q(station=self.side.station) | ~Q(kind=Stoppage.DANGER))

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self._removable().exists():
            if self._in_the_section().exists():
                message = self.msg("Only {side}, which signalled it, can remove it")
            else:
                message = msg("No obstruction is signalled")
            yield Reason(Code.NO_OBSTRUCTION, message, OURS)
        yield from unconfirmed(self.section_clear, "section_clear", msg("the obstruction is gone"), "BWM A 5.2")

    def apply(self, turn: Turn) -> None:
        self._removable().delete()
        if self.reason:
            text = self.msg("{station} signals obstruction removed: {reason}.", station=turn.station)
        else:
            text = msg("{station} signals obstruction removed.", station=turn.station)
        turn.write_at_both_ends(self.side, text, alarm=True)
        if self._in_the_section().exists():
            turn.write_at_both_ends(self.side, self.msg("The danger signal of {side} still stands."))

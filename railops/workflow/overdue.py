"""Raising the alarm for a train that is overdue. A background job calls this, since no one at a desk does anything."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta

from railops import clock
from railops.interlocking.passage import Passage, Stage
from railops.interlocking.state import State
from railops.layout.yard import yard_of
from railops.messages import msg
from railops.reasons import Code, Reason
from railops.vocabulary import with_block_line
from railops.workflow.engine import RAILOPS_ITSELF, perform
from railops.workflow.reading import Reading
from railops.workflow.section_action import SectionAction
from railops.workflow.turn import Turn
from railops.working import models, passages


class _AlarmNotNeeded(Exception):
    """While we waited for the lock, the train arrived, or another process raised its alarm."""


def _newly_overdue(state: State) -> dict[Passage, datetime]:
    """The overdue trains whose alarm has not been raised, each with the time at which it was due."""
    times = {passage: passage.due_by(state.side_left_by(passage)) for passage in state.passages}
    return {passage: due for passage, due in times.items() if due and state.now > due and not passage.overdue}


class _TrainOverdue(SectionAction):
    """It is not in the list of actions, so only RailOps itself can do it."""

    name = "train_overdue"
    title = msg("Train overdue")
    fact = endangers = True
    needs_duty = False

    def _passages(self, turn: Turn) -> dict[Passage, datetime]:
        own = [passage for passage in turn.passages_in(self.side) if passage.train == self.train]
        return {passage: due for passage, due in _newly_overdue(turn.state).items() if passage in own}

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self._passages(turn):
            raise _AlarmNotNeeded
        message = msg("Find out why, tell Control, and send someone into the section")
        yield Reason(Code.TRAIN_OVERDUE, message, rule="BWM A 5.5")

    def state_before(self, turn: Turn) -> State:
        """It is the clock that has changed things, so compare with the last moment before the train was overdue."""
        return replace(turn.state, now=min(self._passages(turn).values()))

    def apply(self, turn: Turn) -> None:
        for passage in self._passages(turn):
            turn.write_at_both_ends(
                self.side, self.msg("Train {train} is overdue: it {is_doing}.", is_doing=passage.describe())
            )
            turn.put_in_train_row(self.side, passage)
            passages.change(passage, overdue=True)


def raise_overdue_alarms() -> None:
    """Alarm both desks, once, for each train that is overdue."""
    running = models.Passage.objects.filter(overdue=False, stage__in=(Stage.RUNNING, Stage.PUSHING_BACK))
    # No train is overdue before its running time is up. Loading a station's state is left for those that are past it.
    rows = running.values_list("track__section__running_minutes", "entered_at", "acknowledged_at", "pk")
    for minutes, entered_at, acknowledged_at, pk in rows:
        if (left := entered_at or acknowledged_at) and clock.now() > left + timedelta(minutes=minutes):
            _raise_if_overdue(pk)


def _raise_if_overdue(pk: int) -> None:
    for row in models.Passage.objects.filter(pk=pk).select_related("sender", "receiver", "track__section"):
        # The receiver reports it, unless it keeps its register on paper.
        near, far = (row.sender, row.receiver) if row.receiver.on_paper else (row.receiver, row.sender)
        if any(passage.id == pk for passage in _newly_overdue(Reading(yard_of(near)).state)):
            with suppress(_AlarmNotNeeded):
                side = with_block_line(far.code, row.track.section.block_line)
                perform(RAILOPS_ITSELF, near.code, _TrainOverdue, {"train": row.train, "with": side})

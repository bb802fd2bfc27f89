"""What RailOps notices by itself as time passes."""

from collections.abc import Iterator
from contextlib import suppress

from railops import clock
from railops.reasons import Reason
from railops.workflow.engine import WATCH, perform
from railops.workflow.section_action import SectionAction
from railops.workflow.turn import Turn
from railops.working import sections
from railops.working.models import Passage


class _NothingToSay(Exception):
    """While we waited for the lock, the train arrived, or another process raised its alarm."""


def _is_overdue(passage: Passage) -> bool:
    due = sections.due_by(passage)
    return bool(due and clock.now() > due and not passage.overdue)


class _TrainOverdue(SectionAction):
    name = "train_overdue"
    title = "Train overdue"
    fact = True
    needs_duty = False

    def _passages(self) -> list[Passage]:
        both_ways = sections.passages(self.side.inward, self.side.outward)
        return [passage for passage in both_ways if passage.train == self.train and _is_overdue(passage)]

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self._passages():
            raise _NothingToSay
        yield Reason("train_overdue", "Find out why, tell Control, and send someone into the section", "BWM A 5.5")

    def apply(self, turn: Turn) -> None:
        for passage in self._passages():
            turn.both(self.side, f"Train {self.train} is overdue: it {sections.describe(passage)}.")
            turn.file_under(self.side, passage)
            Passage.objects.filter(pk=passage.pk).update(overdue=True)


def raise_overdue_alarms() -> None:
    """Alarm both desks, once, for each train that is overdue."""
    running = Passage.objects.filter(overdue=False, arrived_at=None, returned_at=None)
    for passage in running.select_related("track__section", "sender", "receiver"):
        if _is_overdue(passage):
            near, far = passage.receiver, passage.sender
            near, far = (far, near) if near.on_paper else (near, far)
            with suppress(_NothingToSay):
                perform(WATCH, near.code, _TrainOverdue, {"train": passage.train, "with": far.code})

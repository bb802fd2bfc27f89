"""Actions that report what has happened. They can be entered late, and put right."""

from collections.abc import Iterable
from datetime import datetime
from typing import ClassVar, Self

from django.db.models import Q

from railops import clock
from railops.messages import msg
from railops.reasons import Reason
from railops.register.history import standing_entries
from railops.register.models import Entry
from railops.workflow.action import Action
from railops.workflow.fields import HappenedAt, LateReason
from railops.workflow.turn import Turn

# Each of these settles afresh where a train is in a section, so an older report of it counts for nothing.
_RUN = (
    *("give_line_clear", "receive_line_clear", "train_entered", "acknowledge_entry", "handwritten_movement"),
    *("enter_siding", "lock_siding", "leave_siding", "train_divided", "train_arrived", "train_returned"),
    *("train_out", "cancel_line_clear", "agree_cancellation"),
)


def run_of(train: str, neighbour: object) -> Q:
    return Q(train=train, neighbour=str(neighbour), action__in=_RUN)


def later_entry(turn: Turn, which: Q) -> Entry | None:
    """The first such entry that tells of a time after the one being entered."""
    if turn.at >= turn.now:
        return None
    return standing_entries(turn.station).filter(which, at__gt=turn.at).order_by("at").first()


class Fact(Action):
    """A subclass gives `breaches` and `record` where a permission gives `check` and `apply`."""

    fact = True
    endangers = True
    correctable: ClassVar[tuple[str, ...]] = ()  # the fields that a correction may change

    happened_at: HappenedAt = None
    late_reason: LateReason = ""

    def statement(self) -> str:
        """The entry's first sentence."""
        raise NotImplementedError

    def breaches(self, turn: Turn) -> Iterable[Reason]:
        return ()

    def record(self, turn: Turn) -> None:
        """Change the state, and add to the entry."""

    def rivals(self, turn: Turn) -> Q | None:
        """Entries that, if they tell of a later time, leave this fact nothing to change."""
        return None

    def record_overtaken(self, turn: Turn) -> None:
        """What stays true of it, even though a later entry stands."""

    def take_back(self, turn: Turn, entry: Entry) -> None:
        """Undo what `entry` did, so far as that still stands and undoing it frees nothing."""

    def cannot_take_back(self, turn: Turn, entry: Entry, right: Self | None) -> Iterable[Reason]:
        return ()

    def put_right(self, turn: Turn, entry: Entry, right: Self) -> None:
        self.take_back(turn, entry)
        turn.refresh()
        turn.flags.extend(right.check(turn))
        right.apply(turn)

    def event_time(self, turn: Turn) -> datetime:
        return self.happened_at or turn.now

    def overtaken_by(self, turn: Turn) -> Entry | None:
        rivals = self.rivals(turn) if turn.at < turn.now else None
        return None if rivals is None else later_entry(turn, rivals)

    def check(self, turn: Turn) -> Iterable[Reason]:
        return () if self.overtaken_by(turn) else self.breaches(turn)

    def apply(self, turn: Turn) -> None:
        turn.write(self.statement())
        if later := self.overtaken_by(turn):
            turn.write(msg("Entry {entry} of {time} is later, and stands.", entry=later.seq, time=clock.hhmm(later.at)))
            if side := turn.yard.sides.get(self.about()["neighbour"]):
                row = later.passage if later.neighbour == str(side) else None
                turn.write("", passage=row)
                turn.tell(
                    side,
                    msg("{station} enters late: {statement}", station=turn.station, statement=self.statement()),
                    passage=row,
                )
            self.record_overtaken(turn)
        else:
            self.record(turn)
        if self.late_reason:
            turn.write(self.msg("Entered late: {late_reason}."))

"""Actions that report what has already happened. No rule refuses one: it is recorded, and flagged if it broke a rule.

A fact can be entered late, with the time at which it happened. If the register by then has newer word of the same
thing, the fact is superseded: it gets its entry, but leaves the state as it is.
"""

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

_STEPS_OF_A_RUN = (
    *("give_line_clear", "receive_line_clear", "train_entered", "acknowledge_entry", "handwritten_movement"),
    *("enter_siding", "lock_siding", "leave_siding", "train_divided", "train_arrived", "train_returned"),
    *("train_out", "cancel_line_clear", "agree_cancellation"),
)


def entries_of_run(train: str, neighbour: object) -> Q:
    """Entries that say where the train is in the section towards that neighbour."""
    return Q(train=train, neighbour=str(neighbour), action__in=_STEPS_OF_A_RUN)


def later_entry(turn: Turn, which: Q) -> Entry | None:
    """The first such entry about something that happened after `turn.at`. Only a late entry can have one."""
    if turn.at >= turn.now:
        return None
    return standing_entries(turn.station).filter(which, at__gt=turn.at).order_by("at").first()


class Fact(Action):
    """A subclass overrides `statement`, `breaches` and `record`, in place of `check` and `apply`."""

    fact = True
    endangers = True
    correctable: ClassVar[tuple[str, ...]] = ()  # the fields that a correction may change

    happened_at: HappenedAt = None
    late_reason: LateReason = ""

    def statement(self) -> str:
        """The entry's first sentence."""
        raise NotImplementedError

    def breaches(self, turn: Turn) -> Iterable[Reason]:
        """The rules that were broken. This must save nothing."""
        return ()

    def record(self, turn: Turn) -> None:
        """Change the state, and add anything more to the entry."""

    # For a fact that may be entered late.

    def superseding_entries(self, turn: Turn) -> Q | None:
        """Which entries are about the same thing. Any of them with a later time supersedes this fact."""
        return None

    def record_superseded(self, turn: Turn) -> None:
        """Called in place of `record` when the fact is superseded, to record any part of it that still holds."""

    # For a fact that is `correctable`. `self` is what `entry` said, and `right` is what it should have said.

    def cannot_take_back(self, turn: Turn, entry: Entry, right: Self | None) -> Iterable[Reason]:
        """Reasons to refuse the correction. `right` is None if the entry is only to be struck out."""
        return ()

    def take_back(self, turn: Turn, entry: Entry) -> None:
        """Undo what the entry did. Leave whatever has changed since, and whatever holds a line or a section."""

    def put_right(self, turn: Turn, entry: Entry, right: Self) -> None:
        self.take_back(turn, entry)
        turn.refresh()
        turn.flags.extend(right.check(turn))
        right.apply(turn)

    # What the engine calls.

    def event_time(self, turn: Turn) -> datetime:
        return self.happened_at or turn.now

    def check(self, turn: Turn) -> Iterable[Reason]:
        return () if self.superseded_by(turn) else self.breaches(turn)

    def apply(self, turn: Turn) -> None:
        turn.write(self.statement())
        if later := self.superseded_by(turn):
            self._say_it_is_superseded(turn, later)
            self.record_superseded(turn)
        else:
            self.record(turn)
        if self.late_reason:
            turn.write(self.msg("Entered late: {late_reason}."))

    def superseded_by(self, turn: Turn) -> Entry | None:
        """The entry that supersedes this fact, if there is one."""
        which = self.superseding_entries(turn) if turn.at < turn.now else None
        return None if which is None else later_entry(turn, which)

    def _say_it_is_superseded(self, turn: Turn, later: Entry) -> None:
        turn.write(msg("Entry {entry} of {time} is later, and stands.", entry=later.seq, time=clock.hhmm(later.at)))
        if side := turn.yard.sides.get(self.entry_columns()["neighbour"]):
            passage = later.passage if later.neighbour == str(side) else None
            turn.write(passage=passage)
            text = msg("{station} enters late: {statement}", station=turn.station, statement=self.statement())
            turn.write_at_far_end(side, text, passage=passage)

"""Taking back an entry that was made by mistake, such as a train out, as long as nothing later depends on it.

A `reversible` action needs no code to undo it. The engine calls `keep`, which stores each row of present state that the
action changed. A correction then calls `kept_for`, `obstacles` and `take_back`, which puts the old rows back.
"""

from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta
from typing import Any, NamedTuple

from django.apps import apps
from django.db import IntegrityError, models, transaction
from django.db.models import F, Q

from railops.interlocking import passage as plain
from railops.interlocking import permissions, watch
from railops.interlocking.passage import Step
from railops.interlocking.state import State, first
from railops.layout.models import Gate
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.register.history import standing_entries
from railops.register.models import Entry, Outcome
from railops.register.runs import PAPER_ROW
from railops.workflow.ground import entries_that_place
from railops.workflow.loading import Row
from railops.workflow.models import Reversal
from railops.workflow.turn import Turn
from railops.workflow.whole_rows import WholeRows, as_instance
from railops.working import passages
from railops.working.models import Block, GateAdvice, GateClosure, Passage, Record, Suspension, TokenBalance

KEPT_FOR = timedelta(hours=12)  # one shift; the books set no figure
_USES_OF_A_TRACK = (
    *("give_line_clear", "receive_line_clear", "allow_block", "receive_block", "leave_siding"),
    *("train_entered", "acknowledge_entry", PAPER_ROW),
)


class _Change(NamedTuple):
    """One item of `Reversal.rows`. `before` is None if the action made the row, and `after` if it removed the row."""

    table: str
    id: int
    before: Any
    after: Any

    @property
    def model(self) -> type[models.Model]:
        return apps.get_model(self.table)

    @property
    def is_of_an_earlier_record(self) -> bool:
        """Whether the action ended a record of a point, gate or confirmation that was already there."""
        return issubclass(self.model, Record) and bool(self.before)


def _changes(reversal: Reversal) -> list[_Change]:
    return [_Change(**row) for row in reversal.rows]


def keep(turn: Turn, before: WholeRows) -> None:
    after = turn.whole_rows()
    changed = [
        _Change(table, pk, before=before.row(table, pk), after=after.row(table, pk))._asdict()
        for table, pk in before.differing_from(after)
    ]
    Reversal.objects.filter(station=turn.station, at__lt=turn.now - KEPT_FOR).delete()
    Reversal.objects.create(
        station=turn.station, entry_seq=turn.stamp.entry_seq, edition=turn.station.edition, at=turn.now, rows=changed
    )


def kept_for(turn: Turn, entry: Entry) -> Reversal | None:
    """None if the entry is too old or is itself a correction, or if the layout or the tables have changed since."""
    recent = Reversal.objects.filter(station=turn.station, edition=turn.station.edition, at__gte=turn.now - KEPT_FOR)
    kept = None if entry.corrects else recent.filter(entry_seq=entry.seq).first()
    return kept if kept and all(map(_fits_its_table, _changes(kept))) else None


def _fits_its_table(change: _Change) -> bool:
    """A row that an earlier release kept may have other columns, or its table may be gone."""
    tables = {model._meta.label: model._meta.concrete_fields for model in apps.get_app_config("working").get_models()}
    return set(change.before or change.after) == {field.attname for field in tables.get(change.table, ())}


def obstacles(turn: Turn, entry: Entry, reversal: Reversal, *, for_another_train: bool = False) -> Iterator[Reason]:
    """Why the entry cannot be taken back.

    Taking back must never show an occupied section as clear. So an entry that put a train in a section can be taken
    back only with `for_another_train`, which says that the caller will enter the right train in its place.
    """
    if later := _later_entry_of_the_train(turn, entry):
        yield _depended_on(entry, msg("entry {entry} has more to say of that train", entry=later.seq))
    elif later := _later_use_of_the_track(turn, entry, reversal):
        yield _depended_on(entry, msg("entry {entry} has used the section since", entry=later.seq))
    elif (undone := _state_if_taken_back(turn, entry, reversal)) is None:
        yield _depended_on(entry, msg("a later entry has changed the same thing. Take that one back first"))
    elif unsafe := first(watch.endangered(turn.state, undone)):
        why = msg(
            "{permission} for train {train} rests on it. Cancel that first", permission=unsafe.name, train=unsafe.train
        )
        yield _depended_on(entry, why)
    elif not for_another_train and _trains_in_section(turn.state) - _trains_in_section(undone):
        message = msg("A correction cannot free a section: record that the train came back, and cancel under PN")
        yield Reason(Code.WOULD_FREE_SECTION, message, rule=OURS)


def take_back(turn: Turn, entry: Entry, reversal: Reversal) -> None:
    """Put the old rows back.

    A line clear or a block that comes back holds its track again, but lets nothing move, because the far end may
    already have heard that it was given up.
    """
    usable, in_force = _usable_line_clears(turn), _blocks_in_force(turn)
    _put_back(turn, entry, reversal)
    turn.refresh()
    for passage in _usable_line_clears(turn).values():
        if passage.id not in usable:
            passages.withdraw(passage)
            turn.write(
                msg("Train {train} may not leave on the old line clear: cancel it, and ask again.", train=passage.train)
            )
    Block.objects.filter(pk__in=_blocks_in_force(turn) - in_force).update(received_at=None, received_seq=None)
    turn.refresh()


def _usable_line_clears(turn: Turn) -> dict[int, plain.Passage]:
    """By id. Those given to a station on paper are left out, since RailOps cannot stop it from using them."""
    unused = (passage for passage in turn.passages if passage.may(Step.WITHDRAW))
    return {passage.id: passage for passage in unused if not turn.state.stations[passage.sender].on_paper}


def _blocks_in_force(turn: Turn) -> set[int]:
    own = (block for block in turn.state.blocks if block.station == turn.station.code)
    return {block.id for block in own if block.received_at and not block.lift_pn}


def _depended_on(entry: Entry, why: str) -> Reason:
    message = msg(
        "Entry {entry} cannot be taken back: {why}. If a train is in danger, send obstruction danger",
        entry=entry.seq,
        why=why,
    )
    return Reason(Code.LATER_ENTRIES_STAND, message, rule=OURS)


def _trains_in_section(state: State) -> set[str]:
    return {permissions.run_id(passage) for passage in state.passages if passage.in_section()}


def _later_entry_of_the_train(turn: Turn, entry: Entry) -> Entry | None:
    """Only for a paper row. A later row skips what this one has done, so it depends on it without changing its rows."""
    if entry.action != PAPER_ROW:
        return None
    later = standing_entries(turn.station).filter(seq__gt=entry.seq)
    of_the_train = later.filter(Q(passage=entry.passage) | entries_that_place(entry.train))
    return of_the_train.exclude(action__in=("train_overdue", "correct_entry")).order_by("seq").first()


def _later_use_of_the_track(turn: Turn, entry: Entry, reversal: Reversal) -> Entry | None:
    """The first entry that let something else on to a track that this entry freed.

    A suspension or resumption of block working concerns both tracks of the section.
    """
    side = turn.yard.sides.get(entry.neighbour)
    if not side:
        return None
    changes = _changes(reversal)
    freed = {change.before.get("track_id") for change in changes if change.before and not change.after}
    both_tracks = any(change.model is Suspension for change in changes)
    tracks = [track for track in (side.inward, side.outward) if both_tracks or track.pk in freed]
    if not tracks:
        return None
    track_by_direction = {side.inward_direction: side.inward, side.outward_direction: side.outward}
    later = standing_entries(turn.station).filter(seq__gt=entry.seq, neighbour=entry.neighbour)
    for use in later.filter(action__in=_USES_OF_A_TRACK).order_by("seq"):
        same_run = entry.passage and use.passage == entry.passage
        track = track_by_direction.get(use.details.get("direction", ""))
        if not same_run and (track is None or track in tracks):  # a use with no direction may be of either track
            return use
    return None


def _state_if_taken_back(turn: Turn, entry: Entry, reversal: Reversal) -> State | None:
    """Try it, and roll it back. None if the old rows cannot be put back."""
    present = turn.whole_rows()
    if any(_changed_again(change, present) for change in _changes(reversal)):
        return None
    undone = None
    with suppress(IntegrityError), transaction.atomic():
        _put_back(turn, entry, reversal)
        turn.refresh()
        undone = turn.state
        transaction.set_rollback(True)
    turn.refresh()
    return undone


def _changed_again(change: _Change, present: WholeRows) -> bool:
    """Whether the row is no longer as the entry left it.

    Three changes do not count, since they do not depend on the entry: a newer record of a point, gate or confirmation;
    the count of tokens, which other trains move; and a train's becoming overdue.
    """
    if change.is_of_an_earlier_record or change.model is TokenBalance:
        return False
    return _without_overdue(present.row(change.table, change.id)) != _without_overdue(change.after)


def _without_overdue(row: Row | None) -> Row | None:
    return row and {column: cell for column, cell in row.items() if column != "overdue"}


def _put_back(turn: Turn, entry: Entry, reversal: Reversal) -> None:
    changes = _changes(reversal)
    for change in changes:
        if not change.before:
            change.model._default_manager.filter(pk=change.id).delete()
    passages_first = sorted(changes, key=lambda change: change.model is not Passage)  # gate holds refer to them
    for change in passages_first:
        if change.model is TokenBalance:
            not_counted_since = TokenBalance.objects.filter(pk=change.id, counted_at=change.before["counted_at"])
            not_counted_since.update(count=F("count") + change.before["count"] - change.after["count"])
        elif change.before and _still_true(entry, change) and _foreign_keys_exist(change.model, change.before):
            as_instance(change.model, change.before).save()


def _still_true(entry: Entry, change: _Change) -> bool:
    """A record that the entry ended comes back only if it is of a gate, and no later entry is about that gate."""
    if not change.is_of_an_earlier_record:
        return True
    if change.model not in (GateAdvice, GateClosure):
        return False
    gate = Gate.objects.get(pk=change.before["gate_id"])
    at_either_end = Q(station=gate.station) | Q(station=entry.station)
    later = Entry.objects.filter(at_either_end, written_at__gte=entry.written_at, pk__gt=entry.pk, subject=gate.code)
    still_there = change.model._default_manager.filter(pk=change.id)
    return still_there.exists() and not later.exclude(outcome=Outcome.REFUSED).exists()


def _foreign_keys_exist(model: type[models.Model], row: Row) -> bool:
    """One may not: a `Cautioned` row, for instance, whose restriction has been removed since."""
    keys = (field for field in model._meta.concrete_fields if isinstance(field, models.ForeignKey))
    return all(
        key.related_model._default_manager.filter(pk=row[key.attname]).exists()
        for key in keys
        if row[key.attname] is not None
    )

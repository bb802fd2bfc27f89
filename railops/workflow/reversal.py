"""Taking back an entry that freed something or recorded another's words, while nothing rests on it.

No action says how it is undone. The engine keeps the rows of present state that it changed, and they are put back.
"""

from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.apps import apps
from django.db import IntegrityError, models, transaction
from django.db.models import F, Q

from railops.interlocking import passage as plain
from railops.interlocking import permissions, watch
from railops.interlocking.passage import Step
from railops.interlocking.state import State
from railops.layout.models import Gate
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.register.history import standing_entries
from railops.register.models import Entry, Outcome
from railops.register.runs import PAPER_ROW
from railops.workflow.ground import moves_of
from railops.workflow.loading import Row
from railops.workflow.models import Reversal
from railops.workflow.turn import Turn
from railops.workflow.whole_rows import WholeRows
from railops.working import passages
from railops.working.models import Block, GateAdvice, GateClosure, Passage, Record, Suspension, TokenBalance

KEPT_FOR = timedelta(hours=12)  # ours: a shift


def keep(turn: Turn, before: WholeRows) -> None:
    after = turn.whole_rows()
    changed = [
        {"table": table, "id": pk, "before": before.row(table, pk), "after": after.row(table, pk)}
        for table, pk in before.unlike(after)
    ]
    Reversal.objects.filter(station=turn.station, at__lt=turn.now - KEPT_FOR).delete()
    Reversal.objects.create(
        station=turn.station, entry_seq=turn.stamp.entry_seq, edition=turn.station.edition, at=turn.now, rows=changed
    )


def kept_for(turn: Turn, entry: Entry) -> Reversal | None:
    """None once it is old, or the layout has changed, or a new release has changed its tables."""
    recent = Reversal.objects.filter(station=turn.station, edition=turn.station.edition, at__gte=turn.now - KEPT_FOR)
    kept = None if entry.corrects else recent.filter(entry_seq=entry.seq).first()
    return kept if kept and all(map(_fits_its_table, kept.rows)) else None


def _fits_its_table(row: Row) -> bool:
    tables = {model._meta.label: model._meta.concrete_fields for model in apps.get_app_config("working").get_models()}
    return {*(row["before"] or row["after"])} == {field.attname for field in tables.get(row["table"], ())}


def obstacles(turn: Turn, entry: Entry, reversal: Reversal, *, hands_on: bool = False) -> Iterator[Reason]:
    """With `hands_on`, the train that it put in a section gives its place to another."""
    if later := _later_word(turn, entry):
        yield _rested_on(entry, msg("entry {entry} has more to say of that train", entry=later.seq))
    elif later := _later_use(turn, entry, reversal):
        yield _rested_on(entry, msg("entry {entry} has used the section since", entry=later.seq))
    elif (undone := _tried(turn, entry, reversal)) is None:
        yield _rested_on(entry, msg("a later entry has changed the same thing. Take that one back first"))
    elif lost := watch.endangered(turn.state, undone):
        yield _rested_on(
            entry,
            msg("{lost} for train {train} rests on it. Cancel that first", lost=lost[0].name, train=lost[0].train),
        )
    elif not hands_on and _trains_in_section(turn.state) - _trains_in_section(undone):
        message = msg("A correction cannot free a section: record that the train came back, and cancel under PN")
        yield Reason(Code.WOULD_FREE_SECTION, message, OURS)


def take_back(turn: Turn, entry: Entry, reversal: Reversal) -> None:
    """What comes back holds its track and permits nothing, since the far end may have heard it given up."""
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
    """A station on paper sends its train whatever RailOps holds."""
    unused = (passage for passage in turn.passages if passage.may(Step.WITHDRAW))
    return {passage.id: passage for passage in unused if not turn.state.stations[passage.sender].on_paper}


def _blocks_in_force(turn: Turn) -> set[int]:
    own = (block for block in turn.state.blocks if block.station == turn.station.code)
    return {block.id for block in own if block.received_at and not block.lift_pn}


def _rested_on(entry: Entry, why: str) -> Reason:
    message = msg(
        "Entry {entry} cannot be taken back: {why}. If a train is in danger, send obstruction danger",
        entry=entry.seq,
        why=why,
    )
    return Reason(Code.LATER_ENTRIES_STAND, message, OURS)


def _trains_in_section(state: State) -> set[str]:
    return {permissions.run_id(passage) for passage in state.passages if passage.in_section()}


def _later_word(turn: Turn, entry: Entry) -> Entry | None:
    """A row leaves undone whatever an earlier row has settled, so it rests on that row without touching the state."""
    if entry.action != PAPER_ROW:
        return None
    later = (
        standing_entries(turn.station).filter(seq__gt=entry.seq).exclude(action__in=("train_overdue", "correct_entry"))
    )
    return later.filter(Q(passage=entry.passage) | moves_of(entry.train)).order_by("seq").first()


def _later_use(turn: Turn, entry: Entry, reversal: Reversal) -> Entry | None:
    """Of a track that the entry freed, or whose way of working it settled."""
    freed = {row["before"].get("track_id") for row in reversal.rows if row["before"] and not row["after"]}
    side = turn.yard.sides.get(entry.neighbour)
    both_ways = any(_model(row) is Suspension for row in reversal.rows)
    if not side or not (tracks := [track for track in (side.inward, side.outward) if both_ways or track.pk in freed]):
        return None
    letting_in = ("give_line_clear", "receive_line_clear", "allow_block", "receive_block", "leave_siding")
    entering = ("train_entered", "acknowledge_entry", PAPER_ROW)
    later = standing_entries(turn.station).filter(seq__gt=entry.seq, neighbour=entry.neighbour)
    ways = {side.inward_direction: side.inward, side.outward_direction: side.outward}
    for each in later.filter(action__in=(*letting_in, *entering)).order_by("seq"):
        same_run = entry.passage and each.passage == entry.passage
        if not same_run and ways.get(each.details.get("direction", ""), tracks[0]) in tracks:
            return each
    return None


def _tried(turn: Turn, entry: Entry, reversal: Reversal) -> State | None:
    """The state as it would be, or None if the rows cannot be put back. Nothing is left changed."""
    now = turn.whole_rows()
    if any(_changed_since(row, now) for row in reversal.rows):
        return None
    undone = None
    with suppress(IntegrityError), transaction.atomic():
        _put_back(turn, entry, reversal)
        turn.refresh()
        undone = turn.state
        transaction.set_rollback(True)
    turn.refresh()
    return undone


def _changed_since(row: Row, now: WholeRows) -> bool:
    """Other trains move the count of tokens, and the clock makes a train overdue. Neither rests on the entry."""
    if _is_older_record(row) or _model(row) is TokenBalance:
        return False
    present, left = (cells and cells | {"overdue": None} for cells in (now.row(row["table"], row["id"]), row["after"]))
    return present != left


def _is_older_record(row: Row) -> bool:
    """Of a point, gate or confirmation, which the entry ended. If it has been replaced since, that stops nothing."""
    return issubclass(_model(row), Record) and bool(row["before"])


def _model(row: Row) -> type[models.Model]:
    return apps.get_model(row["table"])


def _put_back(turn: Turn, entry: Entry, reversal: Reversal) -> None:
    for row in reversal.rows:
        if not row["before"]:
            _model(row)._default_manager.filter(pk=row["id"]).delete()
    parents_first = sorted(reversal.rows, key=lambda row: _model(row) is not Passage)
    for row in parents_first:
        model, old = _model(row), row["before"]
        if model is TokenBalance:
            not_counted_since = TokenBalance.objects.filter(pk=row["id"], counted_at=old["counted_at"])
            not_counted_since.update(count=F("count") + old["count"] - row["after"]["count"])
        elif old and _still_true(entry, row) and _parents_stand(model, old):
            model(**old).save()


def _still_true(entry: Entry, row: Row) -> bool:
    """A record that the entry ended counts again only if it is of a gate, and nothing has been said of that since."""
    if not _is_older_record(row):
        return True
    if _model(row) not in (GateAdvice, GateClosure):
        return False
    gate = Gate.objects.get(pk=row["before"]["gate_id"])
    ends = Q(station=gate.station) | Q(station=entry.station)
    said = Entry.objects.filter(ends, written_at__gte=entry.written_at, pk__gt=entry.pk, subject=gate.code)
    still_there = _model(row)._default_manager.filter(pk=row["id"])
    return still_there.exists() and not said.exclude(outcome=Outcome.REFUSED).exists()


def _parents_stand(model: type[models.Model], values: dict[str, Any]) -> bool:
    """A caution order's line goes with its restriction, if that has been removed since."""
    keys = (field for field in model._meta.concrete_fields if isinstance(field, models.ForeignKey))
    return all(
        key.related_model._default_manager.filter(pk=values[key.attname]).exists()
        for key in keys
        if values[key.attname] is not None
    )

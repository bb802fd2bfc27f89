"""Facts about lines, points and the weather. The engine finds out what each one endangers."""

from django.db.models import Q
from pydantic import Field

from railops.layout.models import Line
from railops.register.models import Entry
from railops.workflow.fact import Fact, later_entry
from railops.workflow.fields import (
    ALine,
    APoint,
    ARoute,
    ConfirmedItem,
    Person,
    PointPosition,
    PointSecuring,
    Remark,
    Train,
    Why,
    YesNo,
)
from railops.workflow.turn import Turn
from railops.working import lines, records
from railops.working.models import BlockedLine, Confirmation, Ending, Fog, Item, PointRecord


def moves_of(train: str) -> Q:
    """The station's own entries that say where a train stands."""
    actions = ("place_train", "remove_train", "train_entered", "train_arrived", "train_returned")
    return Q(train=train, action__in=actions) & ~Q(outcome="received")


def end_of_movement(train: str) -> Q:
    ended = ("train_entered", "train_arrived", "train_returned", "complete")
    return Q(train=train, action__in=ended) & ~Q(outcome="received")


def note_where(turn: Turn, train: str) -> None:
    """Keep the train's present line in the entry, so that a correction can put it back."""
    if place := lines.standing(turn.station, train):
        turn.draft.details["was_on"] = place.line.code


def put_back(turn: Turn, train: str, entry: Entry) -> None:
    """Return a train to where it stood before `entry`, unless it has been reported since."""
    if not turn.station.entries.filter(moves_of(train), seq__gt=entry.seq).exclude(outcome="refused").exists():
        lines.vacate(turn.station, train)
        if line := turn.yard.lines.get(entry.details.get("was_on", "")):
            lines.place(line, train, turn.stamp)


class _TrainOnLine(Fact):
    alters_lines = True
    correctable = ("train", "line")

    train: Train
    line: ALine

    def rivals(self, turn: Turn) -> Q:
        return moves_of(self.train)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        put_back(turn, self.train, entry)


class PlaceTrain(_TrainOnLine):
    name = "place_train"
    title = "Train stands on a line"

    def statement(self) -> str:
        return f"Train {self.train} stands on line {self.line}."

    def record(self, turn: Turn) -> None:
        note_where(turn, self.train)
        lines.place(self.line, self.train, turn.stamp)


class RemoveTrain(_TrainOnLine):
    name = "remove_train"
    title = "Train has left a line"

    def statement(self) -> str:
        return f"Train {self.train} is clear of line {self.line}."

    def record(self, turn: Turn) -> None:
        note_where(turn, self.train)
        place = lines.standing(turn.station, self.train)
        if place and place.line == self.line:
            place.delete()
        elif place:
            turn.write(f"It stays on record on line {place.line}.")


class _LineBlock(Fact):
    alters_lines = True
    correctable = ("line",)

    line: ALine

    def rivals(self, turn: Turn) -> Q:
        return Q(action__in=("block_line", "clear_line"), subject=self.line.code)

    def _set(self, turn: Turn, reason: str | None) -> None:
        if before := BlockedLine.objects.filter(line=self.line).first():
            turn.draft.details["was_blocked"] = before.reason
        _block(self.line, reason, turn)
        turn.draft.red = True

    def take_back(self, turn: Turn, entry: Entry) -> None:
        if not turn.station.entries.filter(self.rivals(turn), seq__gt=entry.seq).exclude(outcome="refused").exists():
            _block(self.line, entry.details.get("was_blocked"), turn)


def _block(line: Line, reason: str | None, turn: Turn) -> None:
    BlockedLine.objects.filter(line=line).delete()
    if reason is not None:
        BlockedLine.objects.create(line=line, reason=reason, at=turn.at)


class BlockLine(_LineBlock):
    name = "block_line"
    title = "Line is blocked"

    reason: Why

    def statement(self) -> str:
        return f"Line {self.line} is blocked: {self.reason}."

    def record(self, turn: Turn) -> None:
        self._set(turn, self.reason)


class ClearLine(_LineBlock):
    name = "clear_line"
    title = "Line block is removed"

    reason: Remark = ""

    def statement(self) -> str:
        return f"Line {self.line} is no longer blocked{f': {self.reason}' if self.reason else ''}."

    def record(self, turn: Turn) -> None:
        self._set(turn, None)


class RecordPoint(Fact):
    name = "record_point"
    title = "Record point"
    correctable = ("train", "point")

    train: Train
    point: APoint
    position: PointPosition
    secured: PointSecuring
    by: Person = Field(title="Reported by")

    def statement(self) -> str:
        return f"Point {self.point} {self.position}, {self.secured.label}, for train {self.train}, by {self.by}."

    def rivals(self, turn: Turn) -> Q:
        return Q(action=self.name, subject=self.point.code)

    def record(self, turn: Turn) -> None:
        records.record_point(self.point, self.train, self.position, self.secured, self.by, turn.stamp)
        if ended := later_entry(turn, end_of_movement(self.train)):
            records.end(PointRecord.objects.filter(point=self.point, train=self.train), Ending.USED, ended.at)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        records.end(PointRecord.objects.filter(point=self.point, entry_seq=entry.seq), Ending.VOIDED, turn.now)


class Confirm(Fact):
    name = "confirm"
    title = "Confirm"
    correctable = ("train",)

    train: Train
    route: ARoute
    item: ConfirmedItem
    holds: YesNo = Field(True, title="It is so (No withdraws it)")

    def statement(self) -> str:
        verb = "Confirmed" if self.holds else "Withdrawn"
        return f"{verb} for train {self.train}, route {self.route}: {self.item.label}."

    def rivals(self, turn: Turn) -> Q | None:
        """A late confirmation gives way to any later word on the item, and to the end of the movement."""
        same = Q(action=self.name, details__request__item=self.item.value)
        ended = end_of_movement(self.train)
        return (same & (Q(train=self.train) | Q(details__request__holds=False))) | ended if self.holds else None

    def record(self, turn: Turn) -> None:
        if self.holds:
            identity = {"route": self.route, "train": self.train, "item": self.item.value}
            records.put(Confirmation, turn.stamp, {"by": turn.staff.name}, **identity)
        else:
            records.end(Confirmation.objects.filter(item=self.item, **self._reach(turn)), Ending.VOIDED, turn.now)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        records.end(Confirmation.objects.filter(route=self.route, entry_seq=entry.seq), Ending.VOIDED, turn.now)

    def _reach(self, turn: Turn) -> dict[str, object]:
        """A moving train is moving on every route, and a signal shows one aspect to every train."""
        if self.item in (Item.TRAIN_STOPPED, Item.TAIL_LAMP):
            return {"train": self.train, "route__station": turn.station}
        if self.item == Item.SHUNT_SIGNAL_OFF:
            return {"route": self.route}
        if self.item == Item.SIGNALS_ON:
            return {"route__station": turn.station, "route__side": self.route.side}
        return {"train": self.train, "route": self.route}


class RecordWeather(Fact):
    name = "record_weather"
    title = "Fog begins or ends"
    alters_lines = True

    fog: YesNo = Field(title="Thick, foggy or stormy weather impairs the view")

    def statement(self) -> str:
        return "Fog or storm impairs the view." if self.fog else "The weather is clear."

    def rivals(self, turn: Turn) -> Q:
        return Q(action=self.name)

    def record(self, turn: Turn) -> None:
        if self.fog:
            Fog.objects.get_or_create(station=turn.station, defaults={"since": turn.at})
        else:
            Fog.objects.filter(station=turn.station).delete()

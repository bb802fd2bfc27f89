"""Facts about lines and points. The engine finds out what each one endangers."""

from pydantic import Field

from railops.workflow.action import Action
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
from railops.working.models import BlockedLine, Confirmation, Ending, Item


class PlaceTrain(Action):
    name = "place_train"
    title = "Train stands on a line"
    fact = True

    train: Train
    line: ALine

    def apply(self, turn: Turn) -> None:
        lines.place(self.line, self.train, turn.stamp)
        turn.write(f"Train {self.train} stands on line {self.line}.")


class RemoveTrain(Action):
    name = "remove_train"
    title = "Train has left a line"
    fact = True

    train: Train
    line: ALine

    def apply(self, turn: Turn) -> None:
        place = lines.standing(turn.station, self.train)
        turn.write(f"Train {self.train} is clear of line {self.line}.")
        if place and place.line == self.line:
            place.delete()
        elif place:
            turn.write(f"It stays on record on line {place.line}.")


class BlockLine(Action):
    name = "block_line"
    title = "Line is blocked"
    fact = True

    line: ALine
    reason: Why

    def apply(self, turn: Turn) -> None:
        BlockedLine.objects.update_or_create(line=self.line, defaults={"reason": self.reason, "at": turn.now})
        turn.write(f"Line {self.line} is blocked: {self.reason}.", red=True)


class ClearLine(Action):
    name = "clear_line"
    title = "Line block is removed"
    fact = True

    line: ALine
    reason: Remark = ""

    def apply(self, turn: Turn) -> None:
        BlockedLine.objects.filter(line=self.line).delete()
        turn.write(f"Line {self.line} is no longer blocked{f': {self.reason}' if self.reason else ''}.", red=True)


class RecordPoint(Action):
    name = "record_point"
    title = "Record point"
    fact = True

    train: Train
    point: APoint
    position: PointPosition
    secured: PointSecuring
    by: Person = Field(title="Reported by")

    def apply(self, turn: Turn) -> None:
        records.record_point(self.point, self.train, self.position, self.secured, self.by, turn.stamp)
        turn.write(f"Point {self.point} {self.position}, {self.secured.label}, for train {self.train}, by {self.by}.")


class Confirm(Action):
    name = "confirm"
    title = "Confirm"
    fact = True

    train: Train
    route: ARoute
    item: ConfirmedItem
    holds: YesNo = Field(True, title="It is so (No withdraws it)")

    def apply(self, turn: Turn) -> None:
        if self.holds:
            identity = {"route": self.route, "train": self.train, "item": self.item.value}
            records.put(Confirmation, turn.stamp, {"by": turn.staff.name}, **identity)
        else:
            records.end(Confirmation.objects.filter(item=self.item, **self._reach(turn)), Ending.VOIDED, turn.now)
        verb = "Confirmed" if self.holds else "Withdrawn"
        turn.write(f"{verb} for train {self.train}, route {self.route}: {self.item.label}.")

    def _reach(self, turn: Turn) -> dict[str, object]:
        """A moving train is moving on every route, and a signal at ON is at ON for every train."""
        if self.item in (Item.TRAIN_STOPPED, Item.TAIL_LAMP):
            return {"train": self.train, "route__station": turn.station}
        if self.item == Item.SHUNT_SIGNAL_OFF:
            return {"route": self.route}
        return {"train": self.train, "route": self.route}

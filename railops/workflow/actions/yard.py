"""Facts about lines, points and the weather. The engine finds out what each one endangers."""

from django.db.models import Q
from pydantic import Field

from railops.interlocking import movements
from railops.interlocking import state as plain
from railops.interlocking.layout import Point
from railops.interlocking.state import first
from railops.layout.models import Line
from railops.messages import msg
from railops.register.models import Entry
from railops.vocabulary import Ending, Item, Position, RouteKind, Securing
from railops.workflow import ground
from railops.workflow.actions.signals import free_put_back, hold_again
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
from railops.workflow.ground import moves_of, put_back
from railops.workflow.turn import Turn
from railops.working import lines, records
from railops.working.models import BlockedLine, Confirmation, Fog, PointRecord


def end_of_movement(train: str) -> Q:
    ended = ("train_entered", "train_arrived", "train_returned", "complete")
    return Q(train=train, action__in=ended) & ~Q(outcome="received")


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
    title = msg("Train stands on a line")

    def statement(self) -> str:
        return self.msg("Train {train} stands on line {line}.")

    def record(self, turn: Turn) -> None:
        places = turn.places(self.train)
        if not any(place.line.code == self.line.code for place in places):
            came_from = ""
            for place in places[:1]:
                ground.vacate(turn, place)
                if any(
                    passage.train == self.train and movements.is_its_place(place, passage) for passage in turn.passages
                ):
                    came_from = place.came_from
            lines.place(self.line, self.train, turn.stamp, came_from)


class RemoveTrain(_TrainOnLine):
    name = "remove_train"
    title = msg("Train has left a line")

    def statement(self) -> str:
        return self.msg("Train {train} is clear of line {line}.")

    def record(self, turn: Turn) -> None:
        places = turn.places(self.train)
        if left := first(place for place in places if place.line.code == self.line.code):
            ground.vacate(turn, left)
        for place in places:
            if place != left:
                turn.write(
                    msg(
                        "{value} stays on record on {line}.",
                        value=msg("Another of that number") if left else msg("It"),
                        line=place.line,
                    )
                )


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
        BlockedLine.objects.create(line=line, reason=reason, at=turn.at, entry_seq=turn.stamp.entry_seq)


class BlockLine(_LineBlock):
    name = "block_line"
    title = msg("Line is blocked")

    reason: Why

    def statement(self) -> str:
        return self.msg("Line {line} is blocked: {reason}.")

    def record(self, turn: Turn) -> None:
        self._set(turn, self.reason)


class ClearLine(_LineBlock):
    name = "clear_line"
    title = msg("Line block is removed")

    reason: Remark = ""

    def statement(self) -> str:
        return self.msg("Line {line} is no longer blocked{value}.", value=f": {self.reason}" if self.reason else "")

    def record(self, turn: Turn) -> None:
        self._set(turn, None)


class RecordPoint(Fact):
    name = "record_point"
    title = msg("Record point")
    correctable = ("train", "point")

    train: Train
    point: APoint
    position: PointPosition
    secured: PointSecuring
    by: Person = Field(title=msg("Reported by"))

    def statement(self) -> str:
        return self.msg("Point {point} {position}, {secured}, for train {train}, by {by}.", secured=self.secured.label)

    def rivals(self, turn: Turn) -> Q:
        """A later record that agrees with this one, for another train, leaves it standing."""
        weaker = Securing.values[: Securing.values.index(self.secured)]
        [other_way] = (position for position in Position.values if position != self.position)
        differs = Q(train=self.train) | Q(details__request__position=other_way)
        for secured in weaker:
            differs |= Q(details__request__secured=secured)
        out_of_order = Q(action__in=("record_failure", "issue"), details__gear=self.msg("point {point}"))
        return (Q(action=self.name, subject=self.point.code) & differs) | (out_of_order & ~Q(outcome="received"))

    def record(self, turn: Turn) -> None:
        report = {"position": self.position.value, "secured": self.secured.value, "by": self.by}
        records.record_point(turn.state, self.point, self.train, turn.stamp, **report)
        point, seq = Point(turn.station.code, self.point.code), turn.stamp.entry_seq
        for moved in ground.later_movements(turn):
            if moved.lay.get(point, self.position) != self.position:
                records.end_entry(PointRecord, Ending.VOIDED, moved.at, seq, point=self.point)
        if ended := later_entry(turn, end_of_movement(self.train)):
            records.end_entry(PointRecord, Ending.USED, ended.at, seq, point=self.point)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        records.end_entry(PointRecord, Ending.VOIDED, turn.now, entry.seq, point=self.point)


class Confirm(Fact):
    name = "confirm"
    title = msg("Confirm")
    correctable = ("train",)

    train: Train
    route: ARoute
    item: ConfirmedItem
    holds: YesNo = Field(True, title=msg("It is so (No withdraws it)"))

    def statement(self) -> str:
        verb = msg("Confirmed") if self.holds else msg("Withdrawn")
        return self.msg("{verb} for train {train}, route {route}: {item}.", verb=verb, item=self.item.label)

    def rivals(self, turn: Turn) -> Q | None:
        """A late confirmation gives way to any later word on the item, and to the end of the movement."""
        same = Q(action=self.name, details__request__item=self.item.value)
        ended = end_of_movement(self.train)
        if self.item == Item.TRAIN_STOPPED and self.route.kind == RouteKind.RECEPTION:
            set_off = Q(action__in=("train_entered", "acknowledge_entry"), neighbour=self.route.side)
            ended |= Q(train=self.train) & (set_off | Q(action="signal_route"))
        return (same & (Q(train=self.train) | Q(details__request__holds=False))) | ended if self.holds else None

    def record(self, turn: Turn) -> None:
        if not self.holds:
            records.end(self._withdrawn(turn), Ending.VOIDED, turn.stamp)
            return
        route, seq = turn.plain_route(self.route), turn.stamp.entry_seq
        records.put(
            Confirmation, turn.stamp, {"by": turn.staff.name}, route=self.route, train=self.train, item=self.item
        )
        made = plain.Confirmation(id=0, train=self.train, at=turn.at, entry_seq=seq, route=route, item=self.item, by="")
        for moved in ground.later_movements(turn):
            if movements.disproves(made, moved.train, moved.lay, moved.on_to):
                records.end_entry(Confirmation, Ending.VOIDED, moved.at, seq, route=self.route)
        free_put_back(turn, made)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        records.end_entry(Confirmation, Ending.VOIDED, turn.now, entry.seq, route=self.route)
        hold_again(turn, entry)

    def _withdrawn(self, turn: Turn) -> list[plain.Confirmation]:
        """A moving train is moving on every route, and a signal shows one aspect to every train."""
        route = turn.plain_route(self.route)

        def reached(record: plain.Confirmation) -> bool:
            if self.item in (Item.TRAIN_STOPPED, Item.TAIL_LAMP):
                return (record.train, record.route.side.station) == (self.train, route.side.station)
            if self.item == Item.SIGNALS_ON:
                return record.route.side == route.side
            return record.route == route and (self.item == Item.SHUNT_SIGNAL_OFF or record.train == self.train)

        return [record for record in turn.state.confirmations if record.item == self.item and reached(record)]


class RecordWeather(Fact):
    name = "record_weather"
    title = msg("Fog begins or ends")
    alters_lines = True

    fog: YesNo = Field(title=msg("Thick, foggy or stormy weather impairs the view"))

    def statement(self) -> str:
        return msg("Fog or storm impairs the view.") if self.fog else msg("The weather is clear.")

    def rivals(self, turn: Turn) -> Q:
        return Q(action=self.name)

    def record(self, turn: Turn) -> None:
        if self.fog:
            Fog.objects.get_or_create(station=turn.station, defaults={"since": turn.at})
        else:
            Fog.objects.filter(station=turn.station).delete()

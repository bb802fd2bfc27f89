"""What staff report for one movement: how a point lies, and what the station master has confirmed."""

from django.db.models import Q
from pydantic import Field

from railops.interlocking import movements
from railops.interlocking import state as plain
from railops.interlocking.layout import Point
from railops.messages import msg
from railops.register.models import Entry
from railops.vocabulary import Ending, Item, Position, RouteKind, Securing
from railops.workflow import ground
from railops.workflow.actions.signals import free_routes_put_back, hold_freed_route_again
from railops.workflow.fact import Fact, later_entry
from railops.workflow.fields import (
    APoint,
    ARoute,
    ConfirmedItem,
    Person,
    PointPosition,
    PointSecuring,
    Train,
    YesNo,
)
from railops.workflow.turn import Turn
from railops.working import records
from railops.working.models import Confirmation, PointRecord


def _entries_ending_movement(train: str) -> Q:
    ended = ("train_entered", "train_arrived", "train_returned", "complete")
    return Q(train=train, action__in=ended) & ~Q(outcome="received")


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
        return self.msg(
            "Point {point} {position}, {secured}, for train {train}, by {by}.",
            position=self.position.word,
            secured=self.secured.label,
        )

    def superseding_entries(self, turn: Turn) -> Q:
        """A late record gives way to a later one for the same train, to one that disagrees, and to a failure.

        A later record for another train that agrees with it leaves it standing.
        """
        weaker = Securing.values[: Securing.values.index(self.secured)]
        [other_way] = (position for position in Position.values if position != self.position)
        differs = Q(train=self.train) | Q(details__request__position=other_way)
        for secured in weaker:
            differs |= Q(details__request__secured=secured)
        gear_name = f"point {self.point}"  # English only
        out_of_order = Q(action__in=("record_failure", "issue"), details__gear=gear_name)
        return (Q(action=self.name, subject=self.point.code) & differs) | (out_of_order & ~Q(outcome="received"))

    def record(self, turn: Turn) -> None:
        report = {"position": self.position.value, "secured": self.secured.value, "by": self.by}
        records.record_point(turn.state, self.point, self.train, turn.stamp, **report)
        point, seq = Point(turn.station.code, self.point.code), turn.stamp.entry_seq
        for moved in ground.later_movements(turn):
            if moved.lay.get(point, self.position) != self.position:
                records.end_entry(PointRecord, Ending.VOIDED, moved.at, seq, point=self.point)
        if ended := later_entry(turn, _entries_ending_movement(self.train)):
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
        if self.holds:
            return self.msg("Confirmed for train {train}, route {route}: {item}.", item=self.item.label)
        return self.msg("Withdrawn for train {train}, route {route}: {item}.", item=self.item.label)

    def superseding_entries(self, turn: Turn) -> Q | None:
        """A late confirmation gives way to any later word on the item, and to the end of the movement."""
        if not self.holds:
            return None
        same_item = Q(action=self.name, details__request__item=self.item.value)
        ended = _entries_ending_movement(self.train)
        if self.item == Item.TRAIN_STOPPED and self.route.kind == RouteKind.RECEPTION:
            set_off = Q(action__in=("train_entered", "acknowledge_entry"), neighbour=self.route.side)
            ended |= Q(train=self.train) & (set_off | Q(action="signal_route"))
        return (same_item & (Q(train=self.train) | Q(details__request__holds=False))) | ended

    def record(self, turn: Turn) -> None:
        if not self.holds:
            records.end(self._withdrawn(turn), Ending.VOIDED, turn.stamp)
            return
        route, seq = turn.plain_route(self.route), turn.stamp.entry_seq
        records.make(
            Confirmation, turn.stamp, {"by": turn.staff.name}, route=self.route, train=self.train, item=self.item
        )
        made = plain.Confirmation(id=0, train=self.train, at=turn.at, entry_seq=seq, route=route, item=self.item, by="")
        for moved in ground.later_movements(turn):
            if movements.disproves(made, moved.train, moved.lay, moved.on_to):
                records.end_entry(Confirmation, Ending.VOIDED, moved.at, seq, route=self.route)
        free_routes_put_back(turn, made)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        records.end_entry(Confirmation, Ending.VOIDED, turn.now, entry.seq, route=self.route)
        hold_freed_route_again(turn, entry)

    def _withdrawn(self, turn: Turn) -> list[plain.Confirmation]:
        """The confirmations that a withdrawal ends. They may be of other routes or other trains.

        A train that is moving is moving on every route, and a signal shows the same aspect to every train.
        """
        route = turn.plain_route(self.route)

        def is_ended(record: plain.Confirmation) -> bool:
            if self.item in (Item.TRAIN_STOPPED, Item.TAIL_LAMP):
                return (record.train, record.route.side.station) == (self.train, route.side.station)
            if self.item == Item.SIGNALS_ON:
                return record.route.side == route.side
            return record.route == route and (self.item == Item.SHUNT_SIGNAL_OFF or record.train == self.train)

        return [record for record in turn.state.confirmations if record.item == self.item and is_ended(record)]

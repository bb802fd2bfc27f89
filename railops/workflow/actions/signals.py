"""Taking signals OFF for a train, and putting them back."""

from typing import Self

from django.db.models import Q
from pydantic import model_validator

from railops.interlocking import movements, permissions
from railops.interlocking import state as plain
from railops.interlocking.layout import Side
from railops.layout.yard import yard_of
from railops.messages import msg
from railops.reasons import Reason
from railops.register.history import standing_entries
from railops.register.models import Entry
from railops.vocabulary import Ending, Item, RouteKind
from railops.workflow.action import Action
from railops.workflow.fact import Fact
from railops.workflow.fields import ARoute, Train
from railops.workflow.turn import Turn
from railops.working import records
from railops.working.models import SignalledMove


class SignalRoute(Action):
    """The route is held until the train has arrived complete or entered the section, or until it is freed."""

    name = "signal_route"
    title = msg("Take signals OFF for a train")
    alters_lines = True

    train: Train
    route: ARoute

    @model_validator(mode="after")
    def _for_a_train(self) -> Self:
        if self.route.kind == RouteKind.SHUNT:
            raise ValueError(self.msg("{route} is a shunt route; name a reception or a departure"))
        return self

    def check(self, turn: Turn) -> list[Reason]:
        return turn.unmet(permissions.signals(turn.state, turn.plain_route(self.route), self.train))

    def apply(self, turn: Turn) -> None:
        route, state = turn.plain_route(self.route), turn.state
        if route.kind == RouteKind.RECEPTION:
            kept_on = (
                each for each in state.confirmations if (each.item, each.route.side) == (Item.SIGNALS_ON, route.side)
            )
            records.end(
                [*movements.no_longer_at_a_stand(state, route.side, self.train), *kept_on], Ending.VOIDED, turn.stamp
            )
        off = {
            "train": self.train,
            "at": turn.now,
            "put_back_at": None,
            "from_a_stand": state.at_a_stand(route.side, self.train),
        }
        SignalledMove.objects.update_or_create(route=self.route, defaults=off)
        turn.write(self.msg("Signals OFF for train {train}. {movement}.", movement=self.route.description))


class RestoreSignals(Fact):
    """The train may still run past the signals, so its route stays held.

    A Starter's route is held until the Loco Pilot has acknowledged. If the train is in the section, a Home's route is
    held until the train is confirmed stopped.
    """

    name = "restore_signals"
    title = msg("Signals are put back")
    endangers = False
    alters_lines = True

    train: Train
    route: ARoute

    def statement(self) -> str:
        return self.msg("Signals put back to ON for train {train}, route {route}.")

    def superseding_entries(self, turn: Turn) -> Q:
        return Q(action="signal_route", train=self.train, subject=self.route.code)

    def record(self, turn: Turn) -> None:
        route = turn.plain_route(self.route)
        for move in turn.signalled:
            if (move.route, move.train, move.put_back_at) == (route, self.train, None):
                row = SignalledMove.objects.filter(pk=move.id)
                if movements.may_run_past(turn.state, move, turn.at):
                    row.update(put_back_at=turn.at)
                    turn.write(msg("The route stays held until {condition}.", condition=permissions.held_until(route)))
                else:
                    row.delete()


def free_routes_put_back(turn: Turn, confirmation: plain.Confirmation) -> None:
    """Free each route whose signals were put back, and that was waiting for this confirmation."""
    for move in turn.signalled:
        if move.put_back_at and turn.stamp.follows(move.put_back_at) and movements.releases_route(confirmation, move):
            SignalledMove.objects.filter(pk=move.id).delete()
            turn.draft.details["freed"] = move.route.code
            turn.write(msg("Route {route} is free.", route=move.route.code))


def hold_freed_route_again(turn: Turn, entry: Entry) -> None:
    """`entry` is being struck out. If it freed a route, and its train is still on its way, hold the route again."""
    route = turn.yard.routes.get(entry.details.get("freed", ""))
    if route and any(passage.train == entry.train and passage.on_its_way() for passage in turn.passages):
        held = {"train": entry.train, "at": entry.at, "put_back_at": entry.at}
        SignalledMove.objects.get_or_create(route=route, defaults=held)


def hold_homes_put_back_since(turn: Turn, way_in: Side, train: str) -> None:
    """A late entry shows that the train was already in the section when its Home was put back: hold that route."""
    if not turn.stamp.late:
        return
    [station] = (each for each in turn.stations_in_view() if each.code == way_in.station)
    since = standing_entries(station).filter(train=train, at__gte=turn.at)
    stopped = since.filter(action="confirm", details__request__item=Item.TRAIN_STOPPED.value)
    for entry in since.filter(action=RestoreSignals.name):
        route = yard_of(station).routes.get(entry.subject)
        home = route and (route.kind, route.side) == (RouteKind.RECEPTION, way_in.name)
        if home and not stopped.filter(at__gte=entry.at).exists():
            held = {"train": train, "at": entry.at, "put_back_at": entry.at}
            SignalledMove.objects.get_or_create(route=route, defaults=held)

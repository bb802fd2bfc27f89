"""A movement is a fact about the ground. It uses up its own records, and outdates those that it proves wrong."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from railops.interlocking import permissions
from railops.interlocking.layout import Gate, Line, Point, Route, Side
from railops.interlocking.passage import Passage
from railops.interlocking.permission import Kind
from railops.interlocking.state import Confirmation, Record, SignalledMove, StandingTrain, State, first
from railops.vocabulary import Item, RouteKind


def route_given(state: State, side: Side, train: str) -> Route | None:
    """The route that the train has signals or a paper to leave by."""
    own = (each for each in permissions.live(state) if (each.side, each.train) == (side, train))
    return first(each.routes[0] for each in own if each.kind in (Kind.STARTER, Kind.START, Kind.MEMO))


def _passages_to(state: State, station: str, train: str) -> list[Passage]:
    return [passage for passage in state.passages if (passage.receiver, passage.train) == (station, train)]


def line_to_leave(state: State, side: Side, train: str) -> Line | None:
    """Where a train starts from: the line that it was given, if it may be there, or else the one that it stands on."""
    route = route_given(state, side, train)
    lines = [place.line for place in state.places(side.station, train)]
    coming = any(passage.running() for passage in _passages_to(state, side.station, train))
    return route.line if route and (coming or not lines or route.line in lines) else first(lines)


def came_in_by(place: StandingTrain, passage: Passage) -> bool:
    """Whether the standing train came in by this passage. If not, it is another rake with the same number."""
    came_in = passage.started() and place.came_from in (passage.sender, passage.receiver)
    return came_in and place.at >= (passage.left_at() or place.at)


@dataclass(frozen=True, kw_only=True)
class Departure:
    routes: list[Route]  # the train took one of these
    place: StandingTrain | None  # where it stood
    ran_on: list[Passage]  # those that brought it to this station


def departure(state: State, side: Side, train: str) -> Departure:
    """What a train's leaving shows. If it may be either of two rakes, the standing one still obstructs its line."""
    given, line = route_given(state, side, train), line_to_leave(state, side, train)
    routes = state.stations[side.station].routes_by(side, RouteKind.DEPARTURE, line)
    place = first(place for place in state.places(side.station, train) if place.line == line)
    coming = [passage for passage in _passages_to(state, side.station, train) if passage.sender != side.neighbour]
    same = [passage for passage in coming if not place or came_in_by(place, passage)]
    in_doubt = not given and any(passage.running() for passage in coming if passage not in same)
    if in_doubt:
        return Departure(
            routes=state.stations[side.station].routes_by(side, RouteKind.DEPARTURE), place=None, ran_on=[]
        )
    return Departure(routes=[given] if given and given.line == line else routes, place=place, ran_on=same)


def points_proved(routes: Collection[Route]) -> dict[Point, str]:
    """How the points lay under a train that took one of these routes, whichever it was."""
    settings = [set(route.positions().items()) for route in routes]
    return dict(set.intersection(*settings)) if settings else {}


def outdated(state: State, train: str, lay: dict[Point, str], on_to: Line | None = None) -> Iterator[Record]:
    """The records, of any train, that cannot have stayed true while this one ran over the points as they `lay`."""
    yield from (record for record in state.points if lay.get(record.point, record.position) != record.position)
    yield from (record for record in state.confirmations if disproves(record, train, lay, on_to))


def disproves(record: Confirmation, train: str, lay: dict[Point, str], on_to: Line | None) -> bool:
    """Whether the confirmation is untrue once this train has run over the points as they `lay`, and `on_to` a line."""
    wanted = record.route.positions()
    shared = wanted.keys() & lay.keys()
    if record.item in (Item.POINTS_INSPECTED, Item.SHUNT_SIGNAL_OFF):
        return any(wanted[point] != lay[point] for point in shared)
    if record.train == train:
        return False
    if record.item == Item.CONFLICTING_MOVES_STOPPED:
        return record.route.line == on_to or any(wanted[point] != lay[point] for point in shared)
    if record.item == Item.TRACK_SEEN_CLEAR:
        return record.route.line == on_to or bool(shared)
    return record.item == Item.LINE_CLEAR_TO_STOP and record.route.line == on_to


def no_longer_at_a_stand(state: State, way_in: Side, train: str) -> Iterator[Record]:
    """The confirmations that the train stands outside. They end when it enters the section, or is given the Home."""
    for record in state.confirmations:
        route = record.route
        coming_in = (route.side, route.kind) == (way_in, RouteKind.RECEPTION)
        if coming_in and (record.train, record.item) == (train, Item.TRAIN_STOPPED):
            yield record


def releases_route(confirmation: Confirmation, move: SignalledMove) -> bool:
    """Whether it ends the hold on a route whose signals were put back. Any route of that side may be named."""
    named, held = confirmation.route, move.route
    wanted = (move.train, permissions.releasing_item(held), held.side, held.kind)
    return (confirmation.train, confirmation.item, named.side, named.kind) == wanted


def may_run_past(state: State, move: SignalledMove, put_back_at: datetime) -> bool:
    """Whether signals that are put back must still hold their route, because the crew may have seen them OFF.

    A Home that goes back before the train has entered the section cannot have been seen.
    """
    if any(releases_route(each, move) and each.at > put_back_at and not each.ended_at for each in state.confirmations):
        return False
    own = (passage for passage in state.passages_in(move.route.side) if passage.train == move.train)
    seen = any(passage.running() and (passage.left_at() or put_back_at) <= put_back_at for passage in own)
    return seen or move.route.kind == RouteKind.DEPARTURE


def used_up(state: State, train: str, routes: Collection[Route], gates: Iterable[Gate] = ()) -> Iterator[Record]:
    """The train's own records on these routes and gates, except those that one of its live permissions still needs."""
    held = {claim.piece for each in permissions.live(state) if each.train == train for claim in each.claims}
    points = {point for route in routes for point in route.positions()} - held
    passed = {*gates, *(gate for route in routes for gate in route.gates)} - held
    done_with = [route for route in routes if route.line not in held]
    records: list[Record] = [
        *(record for record in state.points if record.point in points),
        *(record for record in state.advices if record.gate in passed),
        *(record for record in state.closures if record.gate in passed),
        *(record for record in state.confirmations if record.route in done_with),
    ]
    return (record for record in records if record.train == train)

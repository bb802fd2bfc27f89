"""What a movement does to the station's records, and to the list of what stands on its lines."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q

from railops.interlocking import layout as plain
from railops.interlocking import movements
from railops.interlocking.passage import Passage
from railops.interlocking.state import Paper, StandingTrain, first
from railops.layout.models import Line
from railops.layout.yard import Side
from railops.messages import msg
from railops.register.history import standing_entries
from railops.register.models import Entry
from railops.register.runs import PAPER_ROW
from railops.vocabulary import End, Ending, RouteKind, Stoppage
from railops.workflow.turn import Turn
from railops.working import cautions, lines, passages, records
from railops.working.models import GateHold, Obstruction, SignalledMove
from railops.working.records import Stamp


def ran_over(
    turn: Turn, train: str, lay: dict[plain.Point, str], on_to: plain.Line | None = None, stamp: Stamp | None = None
) -> None:
    """Void what the movement disproves. Its entry keeps how the points lay, for any record that is entered late."""
    records.end(movements.outdated(turn.state, train, lay, on_to), Ending.VOIDED, stamp or turn.stamp)
    here = {point.code: position for point, position in lay.items() if point.station == turn.station.code}
    if here or on_to:
        turn.draft.details["ran_over"] = {"points": here, "line": on_to.code if on_to else ""}


def shunted_over(turn: Turn, order: Paper) -> None:
    """A point that its routes want both ways was left in neither for certain."""
    lay: dict[plain.Point, str] = {}
    for route in order.routes:
        for point, position in route.positions().items():
            lay[point] = position if lay.get(point, position) == position else "either"
    ran_over(turn, order.train, lay, turn.plain_station.lines.get(order.to_line))


def shunted_across(turn: Turn, order: Paper, *, left_clear: bool) -> None:
    """Unless its old line is reported clear, part of the train may be on each."""
    origin, places = order.routes[0].line, turn.places(order.train)
    if not any(place.line.code == order.to_line and place.entry_seq > order.entry_seq for place in places):
        lines.place(turn.yard.lines.find(order.to_line), order.train, turn.stamp)
    turn.write(msg("Train {train} stands on line {to_line}.", train=order.train, to_line=order.to_line))
    if (left := first(place for place in places if place.line == origin)) and left_clear:
        vacate(turn, left)
    elif left:
        turn.write(msg("It stays on record on {origin} too, until that is reported clear.", origin=origin))


@dataclass(frozen=True)
class LaterMovement:
    at: datetime
    train: str
    lay: dict[plain.Point, str]
    on_to: plain.Line | None


def later_movements(turn: Turn) -> Iterator[LaterMovement]:
    if turn.stamp.late:
        for entry in standing_entries(turn.station).filter(at__gt=turn.at, details__has_key="ran_over").order_by("at"):
            ran = entry.details["ran_over"]
            lay = {plain.Point(turn.station.code, code): position for code, position in ran["points"].items()}
            yield LaterMovement(entry.at, entry.train, lay, turn.plain_station.lines.get(ran["line"]))


def use_up(
    turn: Turn,
    train: str,
    routes: Collection[plain.Route] = (),
    gates: Iterable[plain.Gate] = (),
    stamp: Stamp | None = None,
) -> None:
    """Call it last: it spares what the train's permissions, as they then stand, still rest on."""
    turn.refresh()
    records.end(movements.used_up(turn.state, train, routes, gates), Ending.USED, stamp or turn.stamp)
    records.forget_old(turn.state, turn.station.code)


def free_routes(turn: Turn, side: plain.Side, train: str, kind: RouteKind) -> list[plain.Route]:
    own = (move for move in turn.state.signalled if move.train == train)
    moves = [move for move in own if (move.route.side, move.route.kind) == (side, kind)]
    if moves:
        SignalledMove.objects.filter(pk__in=[move.id for move in moves]).delete()
    return [move.route for move in moves]


def depart(turn: Turn, side: Side, train: str, stamp: Stamp | None = None) -> None:
    """Settle what a train leaves behind. `side` may be a neighbour's, which never reported the train leaving."""
    stamp, seen = stamp or turn.stamp, turn.plain_side(side)
    left = movements.departure(turn.state, seen, train)
    ran_over(turn, train, movements.proved(left.routes), stamp=stamp)
    if left.place and stamp.follows(left.place.at):
        vacate(turn, left.place)
    for passage in left.ran_on:
        if stamp.follows(passage.left_at() or passage.given_at or turn.now):  # or else that is a later run
            passages.change(passage, ran_on=True)
    free_routes(turn, seen, train, RouteKind.DEPARTURE)
    end_papers_to_leave(turn, side, train)
    use_up(turn, train, turn.state.stations[seen.station].routes.values(), stamp=stamp)


def end_arrival(
    turn: Turn, side: Side, train: str, line: Line, passage: Passage | None, stamp: Stamp | None = None
) -> None:
    """Settle what a train that is in complete has finished with."""
    seen = turn.plain_side(side)
    if passage:
        GateHold.objects.filter(passage=passage.id).delete()
        turn.draft.details |= {"warned": True} if passage.warned else {}
    for each in turn.state.obstructions:
        if (each.track.section, each.kind, each.train) == (seen.section, Stoppage.STRANDED, train):
            row = Obstruction.objects.filter(pk=each.id)
            turn.draft.details["stranded"] = row.values("track_id", "station_id", "what").get()
            row.delete()
    for route in free_routes(turn, seen, train, RouteKind.RECEPTION):
        turn.draft.details["freed"] = route.code
    papers = (paper for paper in turn.papers_for(side, train) if paper.ends == End.ARRIVAL)
    turn.complete(papers, msg("The train arrived on line {line}", line=line))
    cautions.use_up(side.section, train, turn.station.code)
    ways_in = turn.plain_station.routes_by(seen, RouteKind.RECEPTION, turn.plain_line(line))
    use_up(turn, train, ways_in, seen.gates, stamp)


def end_papers_to_leave(turn: Turn, side: Side, train: str) -> None:
    papers = (paper for paper in turn.papers_for(side, train) if paper.ends == End.DEPARTURE)
    turn.complete(papers, msg("The train entered the section towards {side}", side=side))


def vacate(turn: Turn, place: StandingTrain) -> None:
    """The entry keeps the line, so that a correction can put the train back."""
    lines.vacate(place)
    if place.line.station == turn.station.code:
        turn.draft.details["was_on"] = place.line.code


def moves_of(train: str) -> Q:
    """The station's own entries that say where a train stands."""
    actions = ("place_train", "remove_train", "train_entered", "train_arrived", "train_returned")
    on_paper = Q(action=PAPER_ROW, details__has_key="moved")
    return Q(train=train) & (Q(action__in=actions) | on_paper) & ~Q(outcome="received")


def put_back(turn: Turn, train: str, entry: Entry) -> None:
    """Return a train to where it stood before `entry`, unless it has been reported since."""
    if turn.station.entries.filter(moves_of(train), seq__gt=entry.seq).exclude(outcome="refused").exists():
        return
    for place in turn.places(train):
        if place.entry_seq == entry.seq:
            lines.vacate(place)
    others = {place.line.code for place in turn.places(train) if place.entry_seq != entry.seq}
    if (line := turn.yard.lines.get(entry.details.get("was_on", ""))) and line.code not in others:
        lines.place(line, train, turn.stamp)

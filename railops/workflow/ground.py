"""What a train's movement does to the records of points, gates and confirmations, and to what stands on each line.

A movement is evidence: it shows how each point under it lay, and that the line it ran on to is no longer clear.
Here a `lay` is each such point with its position.
"""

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
from railops.register.models import Entry, Outcome
from railops.register.runs import PAPER_ROW
from railops.vocabulary import End, Ending, RouteKind, Stoppage
from railops.workflow.turn import Turn
from railops.working import cautions, lines, passages, records
from railops.working.models import GateHold, Obstruction, SignalledMove
from railops.working.records import Stamp

_EITHER_WAY = "either"  # matches no recorded position


def ran_over(
    turn: Turn, train: str, lay: dict[plain.Point, str], on_to: plain.Line | None = None, stamp: Stamp | None = None
) -> None:
    """Void the records that the movement disproves. The entry keeps the lay, to judge records that are entered late."""
    records.end(movements.outdated(turn.state, train, lay, on_to), Ending.VOIDED, stamp or turn.stamp)
    here = {point.code: position for point, position in lay.items() if point.station == turn.station.code}
    if here or on_to:
        turn.draft.details["ran_over"] = {"points": here, "line": on_to.code if on_to else ""}


def shunted_over(turn: Turn, order: Paper) -> None:
    """As `ran_over`, for a shunting order. If its routes need a point both ways, every record of that point is void."""
    lay: dict[plain.Point, str] = {}
    for route in order.routes:
        for point, position in route.positions().items():
            lay[point] = position if lay.get(point, position) == position else _EITHER_WAY
    ran_over(turn, order.train, lay, turn.plain_station.lines.get(order.to_line))


def shunted_across(turn: Turn, order: Paper, *, left_clear: bool) -> None:
    """Put the train on the line that its order ends on. It stays on its old line too, unless that was left clear."""
    origin, places = order.routes[0].line, turn.places(order.train)
    if not any(place.line.code == order.to_line and place.entry_seq > order.entry_seq for place in places):
        lines.place(turn.yard.lines.find(order.to_line), order.train, turn.stamp)
    turn.write(msg("Train {train} stands on line {line}.", train=order.train, line=order.to_line))
    old_place = first(place for place in places if place.line == origin)
    if old_place and left_clear:
        vacate(turn, old_place)
    elif old_place:
        turn.write(msg("It stays on record on {line} too, until that is reported clear.", line=origin))


@dataclass(frozen=True)
class LaterMovement:
    at: datetime
    train: str
    lay: dict[plain.Point, str]
    on_to: plain.Line | None


def later_movements(turn: Turn) -> Iterator[LaterMovement]:
    """For a record that is entered late: the movements since its time, which may already have disproved it."""
    if not turn.stamp.late:
        return
    for entry in standing_entries(turn.station).filter(at__gt=turn.at, details__has_key="ran_over").order_by("at"):
        ran = entry.details["ran_over"]
        lay = {plain.Point(turn.station.code, code): position for code, position in ran["points"].items()}
        yield LaterMovement(at=entry.at, train=entry.train, lay=lay, on_to=turn.plain_station.lines.get(ran["line"]))


def use_up_records(
    turn: Turn,
    train: str,
    routes: Collection[plain.Route] = (),
    gates: Iterable[plain.Gate] = (),
    stamp: Stamp | None = None,
) -> None:
    """Mark the train's records for these routes and gates as used, so that they cannot serve a second movement.

    Records that a live permission of the train still needs are spared. So end its permissions before calling this.
    """
    turn.refresh()
    records.end(movements.used_up(turn.state, train, routes, gates), Ending.USED, stamp or turn.stamp)
    records.forget_old(turn.state, turn.station.code)


def _free_routes(turn: Turn, side: plain.Side, train: str, kind: RouteKind) -> list[plain.Route]:
    """The train has passed its signals, so they no longer hold a route. Returns the routes that they held."""
    own = (move for move in turn.state.signalled if move.train == train)
    moves = [move for move in own if (move.route.side, move.route.kind) == (side, kind)]
    if moves:
        SignalledMove.objects.filter(pk__in=[move.id for move in moves]).delete()
    return [move.route for move in moves]


def depart(turn: Turn, side: Side, train: str, stamp: Stamp | None = None) -> None:
    """A train has left by `side`: vacate its line, free its route, end its papers and use up its records.

    `side` may be a neighbour's, if that station never reported the train leaving.
    """
    stamp, plain_side = stamp or turn.stamp, turn.plain_side(side)
    left = movements.departure(turn.state, plain_side, train)
    ran_over(turn, train, movements.points_proved(left.routes), stamp=stamp)
    if left.place and stamp.follows(left.place.at):
        vacate(turn, left.place)
    for passage in left.ran_on:
        if stamp.follows(passage.left_at() or passage.given_at or turn.now):  # if not, it is a later run
            passages.change(passage, ran_on=True)
    _free_routes(turn, plain_side, train, RouteKind.DEPARTURE)
    end_papers_to_leave(turn, side, train)
    use_up_records(turn, train, routes=turn.state.stations[plain_side.station].routes.values(), stamp=stamp)


def end_arrival(
    turn: Turn, side: Side, train: str, line: Line, passage: Passage | None, stamp: Stamp | None = None
) -> None:
    """A train has arrived complete: release its gates, free its route, end its papers and use up its records.

    The entry keeps what was removed, so that a correction can put it back.
    """
    plain_side = turn.plain_side(side)
    if passage:
        GateHold.objects.filter(passage=passage.id).delete()
        if passage.warned:
            turn.draft.details["warned"] = True
    for each in turn.state.obstructions:
        if (each.track.section, each.kind, each.train) == (plain_side.section, Stoppage.STRANDED, train):
            row = Obstruction.objects.filter(pk=each.id)
            turn.draft.details["stranded"] = row.values("track_id", "station_id", "what").get()
            row.delete()
    for route in _free_routes(turn, plain_side, train, RouteKind.RECEPTION):
        turn.draft.details["freed"] = route.code
    papers = (paper for paper in turn.papers_for(side, train) if paper.ends == End.ARRIVAL)
    turn.complete_papers(papers, msg("The train arrived on line {line}", line=line))
    cautions.use_up_orders(side.section, train, arrived_at=turn.station.code)
    ways_in = turn.plain_station.routes_by(plain_side, RouteKind.RECEPTION, turn.plain_line(line))
    use_up_records(turn, train, routes=ways_in, gates=plain_side.gates, stamp=stamp)


def end_papers_to_leave(turn: Turn, side: Side, train: str) -> None:
    papers = (paper for paper in turn.papers_for(side, train) if paper.ends == End.DEPARTURE)
    turn.complete_papers(papers, msg("The train entered the section towards {side}", side=side))


def vacate(turn: Turn, place: StandingTrain) -> None:
    """Take the train off its line. The entry keeps the line, so that a correction can put the train back."""
    lines.vacate(place)
    if place.line.station == turn.station.code:
        turn.draft.details["was_on"] = place.line.code


def entries_that_place(train: str) -> Q:
    """The station's own entries that say where a train stands."""
    actions = ("place_train", "remove_train", "train_entered", "train_arrived", "train_returned")
    on_paper = Q(action=PAPER_ROW, details__has_key="moved")
    return Q(train=train) & (Q(action__in=actions) | on_paper) & ~Q(outcome=Outcome.RECEIVED)


def return_to_old_line(turn: Turn, train: str, entry: Entry) -> None:
    """Return a train to where it stood before `entry`, unless it has been reported since."""
    reported_since = turn.station.entries.filter(entries_that_place(train), seq__gt=entry.seq).exclude(
        outcome=Outcome.REFUSED
    )
    if reported_since.exists():
        return
    for place in turn.places(train):
        if place.entry_seq == entry.seq:
            lines.vacate(place)
    others = {place.line.code for place in turn.places(train) if place.entry_seq != entry.seq}
    if (line := turn.yard.lines.get(entry.details.get("was_on", ""))) and line.code not in others:
        lines.place(line, train, turn.stamp)

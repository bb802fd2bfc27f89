"""Judging a train that has come into a station, whether it arrives or comes back."""

from collections.abc import Iterator

from railops import words
from railops.interlocking import gear, permissions
from railops.interlocking.check import unmet
from railops.interlocking.layout import Line, Route, Side
from railops.interlocking.passage import Passage, Stage
from railops.interlocking.permission import Kind, Permission
from railops.interlocking.state import State, first
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.vocabulary import Grant, RouteKind


def way_in(state: State, side: Side, train: str) -> Permission | None:
    """The train's paper to come in from that side, or else its Home signal if that is OFF."""
    if paper := state.reception_paper(side, train):
        return permissions.paper(state, paper)
    homes = (
        permissions.signalled(state, move) for move in state.signalled if move.train == train and not move.put_back_at
    )
    return first(each for each in homes if (each.kind, each.side) == (Kind.HOME, side))


def routes_taken(state: State, side: Side, train: str, line: Line, *, came_back: bool) -> list[Route]:
    """The routes that the train may have come in by. There is just one if it came in where it was let in."""
    given = way_in(state, side, train)
    if given and given.routes[0].line == line:
        return [given.routes[0]]
    wrong_line = (came_back and not side.single) or bool(given and given.routes[0].wrong_line)
    ways_in = state.stations[side.station].routes_by(side, RouteKind.RECEPTION, line)
    return [route for route in ways_in if route.wrong_line == wrong_line]


def on_to_line(state: State, side: Side, train: str, line: Line) -> Iterator[Reason]:
    """What is wrong with the train's coming in on this line. `state` must not yet show the train there."""
    given = way_in(state, side, train)
    if given and (meant := given.routes[0].line) != line:
        message = msg(
            "Train {train} came in on {line}, but {authority} is for {meant_line}",
            train=train,
            line=line,
            authority=given.paper or msg("its Home"),
            meant_line=meant,
        )
        yield Reason(Code.WRONG_LINE_USED, message, OURS)
    if not (given and given.paper and given.routes[0].line == line):
        yield from with_no_paper(state, line)
    elif lost := first(reason for reason in unmet(given, state) if reason.code == Code.LINE_OBSTRUCTED):
        message = msg("{paper} no longer held. {fault}", paper=given.name, fault=lost.message)
        yield Reason(Code.NO_AUTHORITY, message, lost.rule)


def with_no_paper(state: State, line: Line) -> Iterator[Reason]:
    """Why a train should have had a paper to come in on this line."""
    if not line.reception_signal:
        message = msg("Line {line} is not signalled for reception, and no T/510 is live for the train", line=line.code)
        yield Reason(Code.NO_AUTHORITY, message, "GR 5.10(1)")
    elif obstructed := first(unmet(permissions.arrival(line), state)):
        message = msg("{fault}, and no T/509 is live for the train", fault=obstructed.message)
        yield Reason(Code.NO_AUTHORITY, message, "GR 5.09(2)")


def past_a_defect(state: State, side: Side, train: str, routes: list[Route]) -> Iterator[Reason]:
    """The train is at fault if each route that it may have taken had a signal at ON, and no paper to pass it.

    A route that is only held ready counts as a paper if the train was warned at the station in rear.
    """
    coming = state.inbound(side, train)
    warned = coming is not None and (coming.warned or side.on_paper)
    papers = [paper for paper in state.papers_of(side.station, train) if paper.is_authority_for(RouteKind.RECEPTION)]
    covered = [paper.routes[0] for paper in papers if warned or paper.grants != Grant.READY_ROUTE]
    passed = [[] if route in covered else gear.signals_held_at_on(route, state.defects) for route in routes]
    if passed and all(passed):
        message = msg(
            "Train {train} passed {signals} at ON, with no written authority",
            train=train,
            signals=words.listed(passed[0]),
        )
        yield Reason(Code.NO_AUTHORITY, message, "SR 3.69.3", cause="signal")


def coming_back(state: State, side: Side, passage: Passage) -> Iterator[Reason]:
    """For a train of our own that is reported back for the first time."""
    train, paper = passage.train, state.reception_paper(side, passage.train)
    if not (passage.stage == Stage.PUSHING_BACK or paper or state.has_paper_to_return(side, train)):
        message = msg("Train {train} came back with no permission to push back, and no paper to return", train=train)
        yield Reason(Code.NO_AUTHORITY, message, "SR 4.12.2.1", cause="permission")
    if not side.single and not paper:
        message = msg("Train {train} came back by the wrong line, and no T/510 is live for it", train=train)
        yield Reason(Code.NO_AUTHORITY, message, "SR 4.12.5", cause="wrong_line")

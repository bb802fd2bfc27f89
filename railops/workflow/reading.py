"""One station's reading of what is on record. The engine and the pages both start from one."""

from datetime import datetime

from django.utils.functional import cached_property

from railops import clock
from railops.authorities.models import Authority
from railops.interlocking import layout as plain
from railops.interlocking import permissions
from railops.interlocking.check import check, unmet
from railops.interlocking.passage import Passage
from railops.interlocking.permission import Check, Permission
from railops.interlocking.state import Paper, SignalledMove, StandingTrain, State, first
from railops.layout.models import Line, Route, Station
from railops.layout.yard import Side, Yard, yard_of
from railops.reasons import Reason, distinct
from railops.workflow.loading import load
from railops.working import tokens
from railops.working.models import TokenBalance


class Reading:
    """The layout's rows name things for the tables and the pages; `plain_...` finds the interlocking's own."""

    def __init__(self, yard: Yard, now: datetime | None = None) -> None:
        self.yard, self.now = yard, now or clock.now()

    @property
    def station(self) -> Station:
        return self.yard.station

    def in_view(self) -> list[Station]:
        """The stations whose records are read."""
        return [self.station, *dict.fromkeys(side.neighbour for side in self.yard.sides)]

    @cached_property  # Django's: that of Python 3.11 holds one lock for all threads while it waits for the database
    def state(self) -> State:
        return load(self.yards_in_view(), self.now)

    def yards_in_view(self) -> tuple[Yard, ...]:
        return (self.yard, *map(yard_of, self.in_view()[1:]))

    @cached_property
    def token_balances(self) -> dict[int, TokenBalance]:
        """By section, for pages. An instrument has none until it has first been counted."""
        wanted = any(side.section.has_tokens for side in self.yard.sides)
        return {each.section_id: each for each in tokens.balances(self.station)} if wanted else {}

    def refresh(self) -> None:
        """After a change, so that `state` is read again when it is next wanted."""
        self.__dict__.pop("state", None)

    @property
    def plain_station(self) -> plain.Station:
        return self.state.stations[self.station.code]

    def plain_side(self, side: Side) -> plain.Side:
        return self.state.side(side.station.code, str(side))

    def plain_route(self, route: Route) -> plain.Route:
        return self.plain_station.routes[route.code]

    def plain_line(self, line: Line) -> plain.Line:
        return self.plain_station.lines[line.code]

    def outbound(self, side: Side, train: str) -> Passage | None:
        return self.state.outbound(self.plain_side(side), train)

    def inbound(self, side: Side, train: str) -> Passage | None:
        return self.state.inbound(self.plain_side(side), train)

    def passages_in(self, side: Side) -> list[Passage]:
        return self.state.passages_in(self.plain_side(side))

    def passage_numbered(self, pk: int | None) -> Passage | None:
        return first(passage for passage in self.state.passages if passage.id == pk)

    @property
    def passages(self) -> list[Passage]:
        """Those of this station's own sections."""
        return [passage for passage in self.state.passages if self.station.code in (passage.sender, passage.receiver)]

    def places(self, train: str) -> list[StandingTrain]:
        return self.state.places(self.station.code, train)

    def papers_for(self, side: Side, train: str) -> list[Paper]:
        seen = self.plain_side(side)
        return [paper for paper in self.state.papers_of(seen.station, train) if paper.side == seen]

    @property
    def signalled(self) -> list[SignalledMove]:
        return [move for move in self.state.signalled if move.route.side.station == self.station.code]

    def paper(self, authority: Authority) -> Paper | None:
        """None once it is no longer live."""
        return first(paper for paper in self.state.papers if paper.id == authority.pk)

    def unmet(self, permission: Permission, state: State | None = None) -> list[Reason]:
        return distinct(unmet(permission, state or self.state))

    def lost_by_line_clear(self, passage: Passage) -> list[Reason]:
        """What it has lost since it was given."""
        held = permissions.run(self.state, passage)
        return self.unmet(held) if held.since else []

    def recheck(self, authority: Authority) -> list[Check]:
        """A live authority's prerequisites as they stand now, age aside."""
        paper = self.paper(authority)
        return check(permissions.paper(self.state, paper), self.state) if paper else []

    def lost_by(self, authority: Authority) -> list[Reason]:
        return distinct(reason for line in self.recheck(authority) for reason in line.reasons)

"""The present state as one station sees it. A `Turn` is a reading, and so is a desk page."""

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
    """The state, loaded when it is first wanted, with short ways to ask about this station.

    A piece of the layout comes in two forms. Actions and pages hold database rows, such as `layout.models.Line`.
    The interlocking has no database, and holds plain values, such as `interlocking.layout.Line`.
    The `plain_...` methods give the second for the first.
    """

    def __init__(self, yard: Yard, now: datetime | None = None) -> None:
        self.yard, self.now = yard, now or clock.now()

    @property
    def station(self) -> Station:
        return self.yard.station

    def stations_in_view(self) -> list[Station]:
        """The stations whose state is loaded, this one first."""
        return [self.station, *dict.fromkeys(side.neighbour for side in self.yard.sides)]

    @cached_property  # Django's, because Python 3.11's would make all threads wait while one of them queries
    def state(self) -> State:
        return load(self.yards_in_view(), self.now)

    def yards_in_view(self) -> tuple[Yard, ...]:
        _this_station, *others = self.stations_in_view()
        return (self.yard, *map(yard_of, others))

    @cached_property
    def token_balances(self) -> dict[int, TokenBalance]:
        """By the section's key. An instrument has no balance until its tokens have first been counted."""
        wanted = any(side.section.has_tokens for side in self.yard.sides)
        return {each.section_id: each for each in tokens.balances(self.station)} if wanted else {}

    def refresh(self) -> None:
        """Call this after a change, so that `state` is loaded again when it is next wanted."""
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
        """The train's passage from here to that neighbour."""
        return self.state.outbound(self.plain_side(side), train)

    def inbound(self, side: Side, train: str) -> Passage | None:
        """The train's passage from that neighbour to here."""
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
        """Where the train stands at this station. A train that is in two parts has two places."""
        return self.state.places(self.station.code, train)

    def papers_for(self, side: Side, train: str) -> list[Paper]:
        """The train's live papers for movements on that side."""
        plain_side = self.plain_side(side)
        return [paper for paper in self.state.papers_of(plain_side.station, train) if paper.side == plain_side]

    @property
    def signalled(self) -> list[SignalledMove]:
        """The routes of this station that signals hold."""
        return [move for move in self.state.signalled if move.route.side.station == self.station.code]

    def paper(self, authority: Authority) -> Paper | None:
        """The authority as the interlocking sees it, or None if it is no longer live."""
        return first(paper for paper in self.state.papers if paper.id == authority.pk)

    def unmet(self, permission: Permission, state: State | None = None) -> list[Reason]:
        """Why the permission cannot be given. Empty if it can."""
        return distinct(unmet(permission, state or self.state))

    def conditions_lost_by_line_clear(self, passage: Passage) -> list[Reason]:
        """The conditions of a line clear that no longer hold. Empty if it has not been given."""
        held = permissions.run(self.state, passage)
        return self.unmet(held) if held.since else []

    def recheck(self, authority: Authority) -> list[Check]:
        """A live authority's checklist as it stands now. Its records do not lapse with age once it is issued."""
        paper = self.paper(authority)
        return check(permissions.paper(self.state, paper), self.state) if paper else []

    def prerequisites_lost_by(self, authority: Authority) -> list[Reason]:
        """The prerequisites of a live authority that no longer hold."""
        return distinct(reason for item in self.recheck(authority) for reason in item.reasons)

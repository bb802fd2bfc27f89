"""What follows the issue of a written authority: it is printed, delivered, and then completed or cancelled."""

from collections.abc import Iterator

from pydantic import Field

from railops import clock
from railops.authorities import life
from railops.authorities.models import Authority, Status
from railops.interlocking.passage import AT_RECEIVER
from railops.interlocking.state import Paper
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.vocabulary import End, Grant, RouteKind, Stoppage
from railops.workflow import ground
from railops.workflow.action import Action, unconfirmed
from railops.workflow.actions.common import where_it_is
from railops.workflow.actions.held_tracks import tell_of_tracks_released
from railops.workflow.fields import (
    AnAuthority,
    Person,
    Text,
    Tick,
    Why,
)
from railops.workflow.turn import Turn
from railops.working.models import Obstruction


class _OnAuthority(Action):
    authority: AnAuthority


def _already_closed(authority: Authority) -> Iterator[Reason]:
    if authority.closed_at:
        moment = clock.day_and_time(authority.closed_at)
        if authority.status == Status.CANCELLED:
            message = msg("{authority} was cancelled at {moment}", authority=authority, moment=moment)
        else:
            message = msg("{authority} was completed at {moment}", authority=authority, moment=moment)
        yield Reason(Code.AUTHORITY_CLOSED, message, OURS)


def _reached_next_station(turn: Turn, paper: Paper) -> bool:
    """Whether a train that went out on a Memo to return has run on to the next station, taking the paper along."""
    if not (paper.has_route_of(RouteKind.SHUNT) and paper.routes[0].leaves_on_line_clear()):
        return False
    passage = turn.state.outbound(paper.routes[0].side, paper.train)
    return passage is None or passage.stage in AT_RECEIVER


def _vehicles_not_confirmed_back(turn: Turn, paper: Paper, *, all_vehicles_back: bool) -> Iterator[Reason]:
    if paper.has_route_of(RouteKind.SHUNT) and not _reached_next_station(turn, paper):
        yield from unconfirmed(all_vehicles_back, "all_vehicles_back", msg("every vehicle is back"), OURS)


def _why_it_must_stay_live(turn: Turn, paper: Paper) -> Iterator[Reason]:
    """A paper cannot be closed while its gear is disconnected, or while its vehicles are out in the section."""
    if paper.ends == End.RECONNECTION:
        message = msg("{paper} ends only by a joint test and reconnection", paper=paper)
        yield Reason(Code.NOT_TESTED, message, "SR 3.51.6")
    if not paper.routes:
        return
    route = paper.routes[0]
    passage = turn.state.outbound(route.side, paper.train)
    if route.kind == RouteKind.SHUNT and route.leaves_on_line_clear() and passage and passage.running():
        yield Reason(Code.TRAIN_IN_SECTION, where_it_is(passage), "BWM A 3.3(B)")
    if route.wrong_line and any(place.entry_seq > paper.entry_seq for place in turn.places(paper.train)):
        message = msg("Train {train} has come in, and is not reported complete", train=paper.train)
        yield Reason(Code.TRAIN_IN_SECTION, message, OURS)


class PrintAuthority(_OnAuthority):
    """Logs a print. Every print after the first is marked as a reprint."""

    name = "print_authority"
    title = msg("Print")

    def apply(self, turn: Turn) -> None:
        authority = self.authority
        authority.prints += 1
        authority.save(update_fields=["prints"])
        turn.gives |= {"authority": authority.pk, "print": authority.prints}
        if reprint := authority.prints - 1:
            turn.write(self.msg("{authority} reprinted (reprint {reprint}).", reprint=reprint))
        else:
            turn.write(self.msg("{authority} printed."))


class Deliver(_OnAuthority):
    name = "deliver"
    title = msg("Record delivery")

    to: Person = Field(title=msg("Signed for by"))
    guard: Text = Field("", title=msg("Guard who signed too"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from _already_closed(self.authority)
        yield from turn.prerequisites_lost_by(self.authority)

    def apply(self, turn: Turn) -> None:
        life.deliver(self.authority, self.to, turn.now)
        turn.write(self.msg("{authority} delivered to {to}."))
        if self.guard:
            turn.write(self.msg("{guard} signed too."))


class Complete(_OnAuthority):
    name = "complete"
    title = msg("Shunting is over")
    alters_lines = True

    all_vehicles_back: Tick = Field(False, title=msg("Every vehicle is back, and the order is returned"))
    line_left_clear: Tick = Field(False, title=msg("It went to another line, and left nothing on the first"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from _already_closed(self.authority)
        if (paper := turn.paper(self.authority)) is None:
            return
        if paper.ends == End.ARRIVAL:
            yield Reason(
                Code.WRONG_FORM, msg("{paper} ends by itself when the train arrives complete", paper=paper), OURS
            )
        elif paper.ends == End.DEPARTURE:
            yield Reason(
                Code.WRONG_FORM, msg("{paper} ends by itself when the train enters the section", paper=paper), OURS
            )
        else:
            yield from _vehicles_not_confirmed_back(turn, paper, all_vehicles_back=self.all_vehicles_back)
            yield from _why_it_must_stay_live(turn, paper)

    def apply(self, turn: Turn) -> None:
        paper = turn.paper(self.authority)
        assert paper
        if paper.has_route_of(RouteKind.SHUNT) and not _reached_next_station(turn, paper):
            life.close(self.authority, Status.COMPLETED, msg("The shunting is over"), turn.now)
            turn.write(msg("{paper} is completed: every vehicle is back.", paper=paper))
            ground.shunted_over(turn, paper)
            if paper.to_line:
                ground.shunted_across(turn, paper, left_clear=self.line_left_clear)
        else:
            life.close(self.authority, Status.COMPLETED, msg("It is no longer needed"), turn.now)
            turn.write(msg("{paper} is completed.", paper=paper))
        tell_of_tracks_released(turn, paper)
        ground.use_up_records(turn, paper.train, paper.routes)


class CancelAuthority(_OnAuthority):
    name = "cancel_authority"
    title = msg("Cancel authority")
    endangers = alters_section = True  # another paper, or a line clear, can rest on it
    needs_certificate = False

    reason: Why
    recovered: Tick = Field(False, title=msg("The paper is back from the Loco Pilot"))
    all_vehicles_back: Tick = Field(False, title=msg("Every shunted vehicle is back"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        authority, paper = self.authority, turn.paper(self.authority)
        yield from _already_closed(authority)
        if paper is None:
            return
        # A Memo to return may be cancelled while its train is out towards a station on paper, since that station
        # cannot report the train's arrival. The train still holds the section.
        if not (paper.grants == Grant.RETURN and paper.side and paper.side.on_paper):
            yield from _why_it_must_stay_live(turn, paper)
        if authority.status == Status.DELIVERED and not _reached_next_station(turn, paper):
            if not self.recovered:
                message = self.msg("{authority} is still with {holder}", holder=authority.delivered_to)
                yield Reason(Code.NOT_RECOVERED, message, OURS)
            yield from _vehicles_not_confirmed_back(turn, paper, all_vehicles_back=self.all_vehicles_back)

    def apply(self, turn: Turn) -> None:
        paper, delivered = turn.paper(self.authority), self.authority.status == Status.DELIVERED
        assert paper
        life.close(self.authority, Status.CANCELLED, self.reason, turn.now)
        turn.write(self.msg("{paper} is cancelled: {reason}.", paper=paper), red=True)
        tell_of_tracks_released(turn, paper)
        if delivered and paper.is_authority_for(RouteKind.RECEPTION) and paper.routes[0].wrong_line:
            self._leave_stranded(turn, paper)

    def _leave_stranded(self, turn: Turn, paper: Paper) -> None:
        """A wrong-line paper is handed over out on the line, so a vehicle is still there: obstruct the track for it."""
        side = turn.yard.sides.find(self.authority.side)
        if (passage := turn.outbound(side, paper.train)) and passage.running():
            return  # its own passage holds the track already
        Obstruction.objects.create(
            track=side.outward,
            station=turn.station,
            kind=Stoppage.STRANDED,
            train=paper.train,
            what=msg(
                "train {train} is outside the station, and its {paper} is cancelled", train=paper.train, paper=paper
            ),
            at=turn.now,
        )
        turn.write_at_both_ends(
            side, msg("Train {train} still obstructs {track}.", train=paper.train, track=side.outward), red=True
        )

"""One row of a paper Train Signal Register, written up afterwards (GR 5.07(2))."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from railops import clock, words
from railops.interlocking import arrivals, movements, permissions
from railops.interlocking.conditions.section import unexamined
from railops.interlocking.passage import Passage, Stage, Step
from railops.reasons import OURS, Code, Reason
from railops.register import runs
from railops.register.history import standing_entries
from railops.register.models import Outcome
from railops.vocabulary import RouteKind
from railops.workflow import ground, joining, reserve_numbers
from railops.workflow.actions.closing import close_behind
from railops.workflow.actions.handwritten import Handwritten
from railops.workflow.actions.tokens import token_moves
from railops.workflow.fields import ALine, Ask, Moment, Pn, Tick, Token, YesNo
from railops.workflow.joining import CLOCKS_MAY_DIFFER, Known, PaperRow
from railops.workflow.section_action import SectionAction
from railops.workflow.turn import Turn
from railops.working import lines, passages, tokens
from railops.working.records import Stamp

_WAYS = [("true", "We sent it"), ("false", "We received it")]
_STEPS = {"entered": "entered the section", "arrived": "arrived", "out": "was out of the section"}


class HandwrittenMovement(Handwritten, SectionAction):
    """It joins what either end already has of that run. Without `out_at` the train still holds the section.

    It frees nothing without `finishes`, and then only as train out would: on the word of the station that received it.
    """

    name = "handwritten_movement"
    title = "Enter a handwritten train movement"
    alters_lines = reversible = True

    sent: Annotated[YesNo, Ask("choice", choices=lambda _: _WAYS)] = Field(title="Which way")
    asked_at: Moment | None = Field(None, title="Line clear asked at")
    line_clear_at: Moment | None = Field(None, title="Line clear given at")
    pn: Pn | None = Field(None, title="Its PN")
    entered_at: Moment | None = Field(None, title="Entered the section at")
    arrived_at: Moment | None = Field(None, title="Arrived complete at, if it has")
    out_at: Moment | None = Field(None, title="Out of the section at, if it is")
    line: ALine | None = Field(None, title="The line that it arrived on")
    token: Token = Field("", title="Token or ticket number")
    finishes: Tick = Field(False, title="It finishes what is on record of this train")

    @model_validator(mode="after")
    def _makes_sense(self) -> Self:
        times = self._row.times
        if "entered" not in times and ("given" not in times or times.keys() & {"arrived", "out"}):
            raise ValueError("write the time when the train entered the section")
        for earlier, later in pairwise(step for step in _STEPS if step in times):
            if times[later] < times[earlier]:
                raise ValueError(f"the row says that the train {_STEPS[later]} before it {_STEPS[earlier]}")
        if self.sent and self.line:
            raise ValueError("a line is written only for a train that you received")
        came_in = not self.sent and (self.line or self.arrived_at or (self.finishes and self.out_at))
        if came_in and not (self.line and self.arrived_at):
            raise ValueError("write both when the train arrived complete, and on which line")
        return self

    @property
    def _row(self) -> PaperRow:
        times = {column: at for column, name in runs.FIELD_OF.items() if (at := getattr(self, name))}
        return PaperRow(times, self.pn, self.token)

    def event_time(self, turn: Turn) -> datetime:
        return self.entered_at or self.line_clear_at or turn.now

    def _run(self, turn: Turn) -> Known | None:
        if "run" not in turn.memo:
            turn.memo["run"] = joining.run_for(turn, self.side, self.train, self._row, sent=self.sent)
        run: Known | None = turn.memo["run"]
        return run

    def _open(self, turn: Turn) -> Passage | None:
        """The train's open passage that way, which may be another run's."""
        return turn.outbound(self.side, self.train) if self.sent else turn.inbound(self.side, self.train)

    def _holds_the_section(self, turn: Turn) -> bool:
        """The receiver's word that the train is out stands against the sender's silence."""
        run = self._run(turn)
        return not self.out_at and not (self.sent and run and not run.passage and "out" in run.times)

    def _differences(self, turn: Turn) -> list[joining.Difference]:
        run = self._run(turn)
        return list(joining.differences(run, self._row, turn.station.code, self.side.neighbour.code)) if run else []

    def check(self, turn: Turn) -> Iterator[Reason]:
        run = self._run(turn) or Known(0)
        given = self.line_clear_at or run.times.get("given")
        in_time = given and clock.book_time(given) <= clock.book_time(turn.at)
        if not (in_time and (self.pn or run.pn)):
            message = f"No line clear with its PN is shown before train {self.train} entered"
            yield Reason(Code.NO_LINE_CLEAR, message, "GR 8.01(1)")
        if serious := [each.words for each in self._differences(turn) if each.serious]:
            message = f"The records of train {self.train} differ: {'; '.join(serious)}"
            yield Reason(Code.ROWS_DIFFER, message, OURS, self.train)
        if self._holds_the_section(turn):
            way = turn.plain_side(self.side) if self.sent else turn.state.far_side(turn.plain_side(self.side))
            # One that its sender has written up as out waits only for the receiver's row.
            gone = {each.number for each in joining.known_runs(turn, self.side, turn.now) if "out" in each.times}
            state = replace(turn.state, passages=tuple(each for each in turn.state.passages if each.id not in gone))
            yield from turn.unmet(permissions.lone_run(state, way, self.train), state)

    def apply(self, turn: Turn) -> None:
        run = self._run(turn)
        self._write(turn)
        if self.pn and not self.sent and not self._pn_accounted_for(turn, run):
            turn.flags.extend(reserve_numbers.account_for(turn, self.pn, f"Line clear to {self.side}", self.train))
        holds = self._holds_the_section(turn)
        passage = run.passage if run else None
        if holds and not passage:
            number = run.number if run else None
            passage = self._open(turn) or passages.begin(self.side, self.train, outward=self.sent, number=number)
        number = passage.id if passage else run.number if run else passages.spare_number(self.side)
        turn.both(self.side, "", passage=number)
        if not self.entered_at:
            self._hold_for_cancelling(turn, passage)
        elif holds or self.finishes or (self.line and not passage):
            self._move(turn, run or Known(number), passage)

    def _pn_accounted_for(self, turn: Turn, run: Known | None) -> bool:
        """RailOps drew it before the outage, or it was scored out for this run by a row that may since be struck."""
        if run and any(entry.pn == self.pn and entry.outcome != Outcome.RECEIVED for entry in run.entries):
            return True
        near = (turn.at - clock.A_DAY / 2, turn.at + clock.A_DAY / 2)
        rows = turn.station.entries.filter(action=self.name, at__range=near, pn=self.pn, details__request__sent=False)
        scored_out = rows.filter(details__has_key="given_on_paper").count()
        return scored_out > standing_entries(turn.station).filter(pk__in=rows).count()

    def _write(self, turn: Turn) -> None:
        side = self.side
        ends = (side.station, side.neighbour) if self.sent else (side.neighbour, side.station)
        parts = [f"entered at {clock.hhmm(self.entered_at)}" if self.entered_at else "not yet entered"]
        parts += [f"arrived at {clock.hhmm(self.arrived_at)}"] if self.arrived_at else []
        parts += [f"on line {self.line}"] if self.line else []
        parts += [f"out at {clock.hhmm(self.out_at)}"] if self.out_at else []
        parts += ["still in the section"] if self.entered_at and not self.out_at else []
        text = (
            f"Handwritten at {turn.station}: train {self.train} from {ends[0]} to {ends[1]}, {', '.join(parts)}. "
            f"Done on paper because: {self.reason}."
        )
        slight = [f"The records differ a little: {each.words}." for each in self._differences(turn) if not each.serious]
        turn.both(side, " ".join([text, *slight]), red=True, pn=self.pn)
        turn.tell(side, "", alarm=not self.out_at)
        row = {"direction": side.outward_direction if self.sent else side.inward_direction}
        row |= {"token": self.token} if self.token else {}
        written = {runs.FIELD_OF[column]: at.isoformat() for column, at in self._row.times.items()}
        for draft in filter(None, (turn.draft, turn.notice_for(side))):
            draft.details |= row | {"row": written}

    def _hold_for_cancelling(self, turn: Turn, passage: Passage | None) -> None:
        """A line clear that RailOps did not check holds the section, and lets no train go."""
        if passage and not passage.started() and not (passage.stage == Stage.IN_HAND and passage.pn == self.pn):
            passages.change(passage, stage=Stage.WITHDRAWN, given_at=passage.given_at or self.line_clear_at)
            turn.both(self.side, f"Cancel this line clear and ask again, before train {self.train} leaves.")

    def _move(self, turn: Turn, run: Known, passage: Passage | None) -> None:
        """Do what the signals would have done, leaving out those that this station has already entered."""
        later_run = not passage and self._open(turn)  # whose signals and papers are not this row's to end
        unreported = not (passage and passage.entered_at)
        if passage:
            passage = self._set_off(turn, passage)
        if self.sent and not run.has_own("entered"):
            self._count_token(turn, -1, already=any(entry.action == "issue_token" for entry in run.entries))
            if not later_run:
                self._leave(turn)
        elif passage and unreported and not self.sent and not self.side.on_paper:
            ground.depart(turn, self.side.from_the_far_end(), self.train, self._stamp(turn, self.entered_at))
        if self.line and self.arrived_at:
            passage = self._arrive(turn, run, passage, ends_movement=not later_run)
        if passage and self.out_at:
            self._finish(turn, passage)

    def _stamp(self, turn: Turn, at: datetime | None) -> Stamp:
        return Stamp(at or turn.at, turn.stamp.entry_seq, late=True)

    def _set_off(self, turn: Turn, passage: Passage) -> Passage:
        if not passage.in_section():
            passage = passages.set_running(turn.state, self.side, passage)
        passage = passages.change(
            passage,
            entered_at=passage.entered_at or self.entered_at,
            acknowledged_at=passage.acknowledged_at or self.entered_at,
            token=passage.token or self.token,
        )
        turn.file_under(self.side, passage)
        turn.draft.details |= {"token": self.token} if self.token else {}
        turn.refresh()
        return passage

    def _count_token(self, turn: Turn, change: int, *, already: bool) -> None:
        """A count of the instrument that was made since has already taken it in."""
        counted = tokens.balance(self.side) if self.token and not already else None
        if counted and counted.counted_at < (self.arrived_at if change > 0 and self.arrived_at else turn.at):
            token_moves(turn, self.side, change)

    def _leave(self, turn: Turn) -> None:
        turn.draft.details["moved"] = True
        ground.depart(turn, self.side, self.train)
        for place in turn.places(self.train):  # a train that runs through is in complete only after it has entered
            if turn.at < place.at <= turn.at + CLOCKS_MAY_DIFFER and place.came_from:
                ground.vacate(turn, place)

    def _arrive(self, turn: Turn, run: Known, passage: Passage | None, *, ends_movement: bool) -> Passage | None:
        assert self.line
        token_was_in = any(entry.details.get("token_in") for entry in run.entries)
        if self.token and not token_was_in and (not passage or words.same_token(self.token, passage.token)):
            turn.draft.details["token_in"] = True
            self._count_token(turn, +1, already=False)
            passage = passage and passages.change(passage, token_back=True)
        if run.has_own("arrived") and not (passage and passage.running()):
            return passage
        turn.draft.details |= {"moved": True, "complete": True}
        stamp, side, on = self._stamp(turn, self.arrived_at), turn.plain_side(self.side), turn.plain_line(self.line)
        routes = arrivals.routes_taken(turn.state, side, self.train, on, came_back=False)
        ground.ran_over(turn, self.train, movements.proved(routes), on, stamp)
        since = standing_entries(turn.station).filter(ground.moves_of(self.train), at__gt=turn.at)
        front_is_in = passage and passage.line == self.line.code
        if not (front_is_in or since.exclude(passage=run.number).exists()):
            lines.place(self.line, self.train, stamp, came_from=self.side.neighbour.code)
        passage = passage and passages.take(passage, Step.ARRIVE, line=self.line.code)
        if ends_movement:
            ground.end_arrival(turn, self.side, self.train, self.line, passage, stamp)
        return passage

    def _finish(self, turn: Turn, passage: Passage) -> None:
        if self.sent and not self.side.on_paper:
            passages.change(passage, given_at=None)  # no train relies on its line clear any longer
            turn.both(self.side, f"The section stays occupied until {self.side} has written this train up too.")
        elif left := list(self._left_to_do(turn, passage)):
            turn.flags.extend(left)
            turn.write("The section stays occupied: see to that, and then give train out.")
        else:
            close_behind(turn, self.side, passage)

    def _left_to_do(self, turn: Turn, passage: Passage) -> Iterator[Reason]:
        yield from unexamined(passage)
        if not self.sent and passage.token_out():
            message = f"The row does not show the token that train {self.train} was given"
            yield Reason(Code.TOKEN_NOT_RETURNED, message, "BWM A 3.19")
        for paper in turn.papers_for(self.side, self.train) if self.sent else ():
            if paper.goes_by(RouteKind.RECEPTION):
                message = f"{paper} is live, to bring train {self.train} back here"
                yield Reason(Code.AUTHORITY_OUTSTANDING, message, OURS, str(paper))

"""What a row of a paper register does to the section and the yard.

It does all that the actions for each of its steps would have done, and skips any step that is already on record.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from railops import words
from railops.interlocking import arrivals, movements
from railops.interlocking.conditions.section import unexamined
from railops.interlocking.passage import Passage, Step
from railops.layout.models import Line
from railops.layout.yard import Side
from railops.messages import msg
from railops.reasons import Code, Reason
from railops.register.history import standing_entries
from railops.register.models import Entry
from railops.vocabulary import RouteKind
from railops.workflow import ground
from railops.workflow.actions.closing import close_behind
from railops.workflow.actions.common import awaited_back
from railops.workflow.actions.tokens import change_token_balance
from railops.workflow.joining import CLOCKS_MAY_DIFFER, KnownRun, PaperRow
from railops.workflow.turn import Turn
from railops.working import lines, passages, tokens
from railops.working.records import Stamp


@dataclass(frozen=True, kw_only=True)
class RowMoves:
    turn: Turn
    side: Side
    train: str
    sent: bool
    row: PaperRow
    line: Line | None
    run: KnownRun  # includes the row that this one replaces, so that its work is not done twice
    replaces: Entry | None
    has_later_run: bool  # the train is on a later run, whose signals and papers this row must not end

    def apply(self, passage: Passage | None) -> None:
        unreported = bool(passage and not passage.entered_at)
        if self.replaces:
            self._take_over_from(self.replaces)
        if passage:
            passage = self._set_off(passage)
        if self.sent and not self.run.has_own("entered"):
            self._leave()
        elif unreported and not self.sent and not self.side.on_paper:
            ground.depart(self.turn, self.side.from_the_far_end(), self.train, self._stamp(self.turn.at))
        if self.line:
            passage = self._arrive(self.line, self._take_token(passage))
        if passage and "out" in self.row.times:
            self._finish(passage)

    def _stamp(self, at: datetime) -> Stamp:
        return Stamp(at=at, entry_seq=self.turn.stamp.entry_seq, late=True)

    def _take_over_from(self, old: Entry) -> None:
        """Take the train off any line that the old row put it on. This row says afresh where it is."""
        self.turn.draft.details |= {name: old.details[name] for name in ("moved", "token_in") if name in old.details}
        for place in self.turn.places(self.train):
            if place.entry_seq == old.seq:
                lines.vacate(place)

    def _set_off(self, passage: Passage) -> Passage:
        if not passage.in_section() or (self.replaces and self.replaces.subject):
            passage = passages.set_running(self.turn.state, self.side, passage)
        passage = passages.change(
            passage,
            entered_at=passage.entered_at or self.turn.at,
            acknowledged_at=passage.acknowledged_at or self.turn.at,
            token=passage.token or self.row.token,
        )
        self.turn.put_in_train_row(self.side, passage)
        if self.row.token:
            self.turn.draft.details["token"] = self.row.token
        self.turn.refresh()
        return passage

    def _count_token(self, change: int, at: datetime) -> None:
        """Change the balance, unless the instrument has been counted since `at`: that count includes the change."""
        if (counted := tokens.balance(self.side)) and counted.counted_at < at:
            change_token_balance(self.turn, self.side, by=change)

    def _leave(self) -> None:
        turn = self.turn
        if self.row.token and not any(entry.action == "issue_token" for entry in self.run.entries):
            self._count_token(-1, turn.at)
        turn.draft.details["moved"] = True
        if not self.has_later_run:
            ground.depart(turn, self.side, self.train)
            # A train that runs through may be written up as arriving just after it left. It is on no line.
            for place in turn.places(self.train):
                if turn.at < place.at <= turn.at + CLOCKS_MAY_DIFFER and place.came_from:
                    ground.vacate(turn, place)

    def _take_token(self, passage: Passage | None) -> Passage | None:
        if not self.row.token or (passage and not words.same_token(self.row.token, passage.token)):
            return passage
        if not any(entry.details.get("token_in") for entry in self.run.entries):
            self.turn.draft.details["token_in"] = True
            self._count_token(+1, self.row.times["arrived"])
        return passage and passages.change(passage, token_back=True)

    def _arrive(self, line: Line, passage: Passage | None) -> Passage | None:
        turn = self.turn
        said_afresh = self.replaces and self.replaces.details.get("moved")
        if self.run.has_own("arrived") and not said_afresh and not (passage and passage.running()):
            return passage
        turn.draft.details |= {"moved": True, "complete": True}
        stamp, on_to = self._stamp(self.row.times["arrived"]), turn.plain_line(line)
        routes = arrivals.routes_taken(turn.state, turn.plain_side(self.side), self.train, on_to, came_back=False)
        ground.ran_over(turn, self.train, movements.points_proved(routes), on_to, stamp)
        since = standing_entries(turn.station).filter(ground.entries_that_place(self.train), at__gt=turn.at)
        front_is_in = passage and passage.line == line.code
        if not (front_is_in or since.exclude(passage=self.run.number).exists()):
            lines.place(line, self.train, stamp, came_from=self.side.neighbour.code)
        passage = passage and passages.take_step(passage, Step.ARRIVE, line=line.code)
        if not self.has_later_run:
            ground.end_arrival(turn, self.side, self.train, line, passage, stamp)
        return passage

    def _finish(self, passage: Passage) -> None:
        turn = self.turn
        if self.sent and not self.side.on_paper:
            # The train has gone, so neither its line clear nor its running time should raise an alarm.
            passages.change(passage, given_at=None, overdue=True)
            turn.write_at_both_ends(
                self.side, msg("The section stays occupied until {side} has written this train up too.", side=self.side)
            )
        elif left := list(self._left_to_do(passage)):
            turn.flags.extend(left)
            turn.write(msg("The section stays occupied: see to that, and then give train out."))
        else:
            close_behind(turn, self.side, passage)

    def _left_to_do(self, passage: Passage) -> Iterator[Reason]:
        yield from unexamined(passage)
        if not self.sent and passage.token_out():
            message = msg("The row does not show the token that train {train} was given", train=self.train)
            yield Reason(Code.TOKEN_NOT_RETURNED, message, "BWM A 3.19")
        for paper in self.turn.papers_for(self.side, self.train) if self.sent else ():
            if paper.has_route_of(RouteKind.RECEPTION):
                yield awaited_back(paper)

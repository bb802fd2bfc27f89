"""One row of a paper Train Signal Register, written up afterwards (GR 5.07(2))."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from railops import clock, words
from railops.interlocking import permissions
from railops.interlocking.passage import Passage, Stage
from railops.messages import join, msg
from railops.reasons import OURS, Code, Reason
from railops.register import runs
from railops.register.history import standing_entries
from railops.register.models import Outcome
from railops.workflow import joining, reserve_numbers
from railops.workflow.actions.handwritten import Handwritten
from railops.workflow.actions.row_moves import RowMoves
from railops.workflow.fields import RARE, ALine, AnEntry, Ask, Moment, Pn, Tick, Token, YesNo
from railops.workflow.joining import KnownRun, PaperRow
from railops.workflow.section_action import SectionAction
from railops.workflow.striking import strike
from railops.workflow.turn import Turn
from railops.working import passages

_WAYS = [("true", msg("We sent it")), ("false", msg("We received it"))]
# A row's times must be in order. Each pair of columns, earlier first, has the complaint for when they are not.
_OUT_OF_ORDER = {
    ("entered", "arrived"): msg("the row says that the train arrived before it entered the section"),
    ("arrived", "out"): msg("the row says that the train was out of the section before it arrived"),
    ("entered", "out"): msg("the row says that the train was out of the section before it entered the section"),
}


class HandwrittenMovement(Handwritten, SectionAction):
    """The row is joined to whatever either end already has on record of that run.

    Without `out_at`, the train still holds the section. A section that is held on record is freed only with `finishes`,
    and only on the word of the station that received the train, as with train out.
    """

    name = "handwritten_movement"
    title = msg("Enter a handwritten train movement")
    alters_lines = reversible = True
    correctable: ClassVar[tuple[str, ...]] = ("train",)

    sent: Annotated[YesNo, Ask("choice", choices=lambda _: _WAYS)] = Field(title=msg("Which way"))
    asked_at: Moment | None = Field(None, title=msg("Line clear asked at"))
    line_clear_at: Moment | None = Field(None, title=msg("Line clear given at"))
    pn: Pn | None = Field(None, title=msg("Its PN"))
    entered_at: Moment | None = Field(None, title=msg("Entered the section at"))
    arrived_at: Moment | None = Field(None, title=msg("Arrived complete at, if it has"))
    out_at: Moment | None = Field(None, title=msg("Out of the section at, if it is"))
    line: ALine | None = Field(None, title=msg("The line that it arrived on"))
    token: Token = Field("", title=msg("Token or ticket number"))
    finishes: Tick = Field(False, title=msg("It finishes what is on record of this train"))
    replaces: Annotated[AnEntry | None, RARE] = Field(None, title=msg("The entry of the row that it puts right"))

    @model_validator(mode="after")
    def _times_and_line_agree(self) -> Self:
        times = self._row.times
        if "entered" not in times and ("given" not in times or times.keys() & {"arrived", "out"}):
            raise ValueError(msg("write the time when the train entered the section"))
        for (earlier, later), complaint in _OUT_OF_ORDER.items():
            if earlier in times and later in times and times[later] < times[earlier]:
                raise ValueError(complaint)
        if self.sent and self.line:
            raise ValueError(msg("a line is written only for a train that you received"))
        came_in = not self.sent and (self.line or self.arrived_at or (self.finishes and self.out_at))
        if came_in and not (self.line and self.arrived_at):
            raise ValueError(msg("write both when the train arrived complete, and on which line"))
        return self

    @model_validator(mode="after")
    def _replaces_a_row_of_the_same_run(self) -> Self:
        if not (old := self.replaces):
            return self
        if not (runs.is_our_paper_row(old) and old.passage and old.outcome != Outcome.REFUSED):
            raise ValueError(
                msg("entry {entry} is not a row of this station that can still be put right", entry=old.seq)
            )
        old_run = (words.train_key(old.train), old.neighbour, old.details["request"]["sent"])
        if old_run != (words.train_key(self.train), str(self.side), self.sent):
            raise ValueError(
                msg("entry {entry} is of another train, section or direction: correct that entry", entry=old.seq)
            )
        if old.station.entries.filter(corrects=old.seq).exists():
            raise ValueError(msg("entry {entry} is already corrected", entry=old.seq))
        if not (self.finishes and self.entered_at):
            raise ValueError(msg("a row that puts another right needs its time of entering, and must finish the run"))
        return self

    @property
    def _row(self) -> PaperRow:
        times = {column: at for column, name in runs.FIELD_OF.items() if (at := getattr(self, name))}
        return PaperRow(times=times, pn=self.pn, token=self.token)

    def event_time(self, turn: Turn) -> datetime:
        return self.entered_at or self.line_clear_at or turn.now

    def _run(self, turn: Turn) -> KnownRun | None:
        """What the register already has of this run, leaving out any row that this one replaces."""
        if "run" not in turn.worked_out:
            turn.worked_out["run"] = (
                joining.run_without_row(turn, self.side, self.replaces)
                if self.replaces
                else joining.run_of_row(turn, self.side, self.train, self._row, sent=self.sent)
            )
        run: KnownRun | None = turn.worked_out["run"]
        return run

    def _open_passage(self, turn: Turn) -> Passage | None:
        """The train's open passage in this direction. It may belong to another run of the same train."""
        return turn.outbound(self.side, self.train) if self.sent else turn.inbound(self.side, self.train)

    def _holds_the_section(self, turn: Turn) -> bool:
        """The train holds the section unless the row shows it out, or the run is already over on record.

        A run is over if its line clear was cancelled, or if its receiver has said that the train is out.
        """
        run = self._run(turn)
        over = run and not run.passage and (not self.entered_at or (self.sent and "out" in run.times))
        return not (self.out_at or over)

    def _differences(self, turn: Turn) -> list[joining.Difference]:
        run = self._run(turn)
        return list(joining.differences(run, self._row, turn.station.code, self.side.neighbour.code)) if run else []

    def check(self, turn: Turn) -> Iterator[Reason]:
        run = self._run(turn) or KnownRun(number=0)
        given = self.line_clear_at or run.times.get("given")
        in_time = given and clock.book_time(given) <= clock.book_time(turn.at)
        if not (in_time and (self.pn or run.pn)):
            message = self.msg("No line clear with its PN is shown before train {train} entered")
            yield Reason(Code.NO_LINE_CLEAR, message, "GR 8.01(1)")
        if differences := [each.words for each in self._differences(turn) if each.serious]:
            message = self.msg(
                "The records of train {train} differ: {differences}", differences=join("; ", differences)
            )
            yield Reason(Code.ROWS_DIFFER, message, OURS, subject=self.train)
        if self._holds_the_section(turn):
            way = turn.plain_side(self.side) if self.sent else turn.state.far_side(turn.plain_side(self.side))
            # A train that its sender has written up as out has gone, though it waits for the receiver's row.
            gone = {each.number for each in joining.known_runs(turn, self.side, turn.now) if "out" in each.times}
            state = replace(turn.state, passages=tuple(each for each in turn.state.passages if each.id not in gone))
            yield from turn.unmet(permissions.reported_run(state, way, self.train), state)

    def apply(self, turn: Turn) -> None:
        run = self._run(turn)
        self._write_entries(turn)
        if self.pn and not self.sent and not self._pn_accounted_for(turn, run):
            purpose = self.msg("Line clear to {side}")
            turn.flags.extend(reserve_numbers.account_for(turn, self.pn, purpose, self.train))
        holds_section = self._holds_the_section(turn)
        passage = run.passage if run else None
        if holds_section and not passage:
            passage = self._occupy(turn, run)
        number = passage.id if passage else self._number_of_closed_run(run)
        turn.write_at_both_ends(self.side, passage=number)
        if not self.entered_at:
            self._hold_for_cancelling(turn, passage)
        elif holds_section or self.finishes or (self.line and not passage):
            so_far = [*(run.entries if run else ()), *filter(None, [self.replaces])]
            RowMoves(
                turn=turn,
                side=self.side,
                train=self.train,
                sent=self.sent,
                row=self._row,
                line=self.line,
                run=KnownRun(number=number, entries=so_far),
                replaces=self.replaces,
                has_later_run=not passage and bool(self._open_passage(turn)),
            ).apply(passage)
        if self.replaces:
            strike(turn, self.replaces, msg("The row was copied wrongly"))

    def _number_of_closed_run(self, run: KnownRun | None) -> int:
        return run.number if run else passages.spare_number(self.side)

    def _occupy(self, turn: Turn, run: KnownRun | None) -> Passage | None:
        """Open a passage for this run, unless a later run of the same train already holds the section.

        A train can have only one passage in each direction, so any other that it has open is closed first.
        """
        if other := self._open_passage(turn):
            if run and other.holds_track():
                return None
            passages.close(other)
        return passages.begin(self.side, self.train, outward=self.sent, number=run.number if run else None)

    def _pn_accounted_for(self, turn: Turn, run: KnownRun | None) -> bool:
        """Whether the PN is scored out already, by RailOps before the outage or by an earlier row of this run.

        That row counts even if it has since been struck out.
        """
        earlier = [*(run.entries if run else ()), *filter(None, [self.replaces or turn.worked_out.get("struck")])]
        if any(entry.pn == self.pn and entry.outcome != Outcome.RECEIVED for entry in earlier):
            return True
        # A row that was struck out leaves its number scored out, so this row may take that number over.
        near = (turn.at - clock.A_DAY / 2, turn.at + clock.A_DAY / 2)
        rows = turn.station.entries.filter(action=self.name, at__range=near, pn=self.pn, details__request__sent=False)
        scored_out = rows.filter(details__has_key="given_on_paper").count()
        return scored_out > standing_entries(turn.station).filter(pk__in=rows).count()

    def _write_entries(self, turn: Turn) -> None:
        side = self.side
        sender, receiver = (side.station, side.neighbour) if self.sent else (side.neighbour, side.station)
        text = self.msg(
            "Handwritten at {station}: train {train} from {sender} to {receiver}, {progress}. "
            "Done on paper because: {reason}.",
            station=turn.station,
            sender=sender,
            receiver=receiver,
            progress=join(", ", self._progress()),
        )
        turn.write_at_both_ends(side, text, red=True, pn=self.pn)
        for difference in self._differences(turn):
            if not difference.serious:
                turn.write_at_both_ends(
                    side, msg("The records differ a little: {difference}.", difference=difference.words)
                )
        turn.write_at_far_end(side, alarm=not self.out_at)
        row = {"direction": side.outward_direction if self.sent else side.inward_direction}
        if self.token:
            row["token"] = self.token
        written = {runs.FIELD_OF[column]: at.isoformat() for column, at in self._row.times.items()}
        for draft in turn.drafts_at_both_ends(side):
            draft.details |= row | {"row": written}

    def _progress(self) -> Iterator[str]:
        yield msg("entered at {time}", time=clock.hhmm(self.entered_at)) if self.entered_at else msg("not yet entered")
        if self.arrived_at:
            yield msg("arrived at {time}", time=clock.hhmm(self.arrived_at))
        if self.line:
            yield self.msg("on line {line}")
        if self.out_at:
            yield msg("out at {time}", time=clock.hhmm(self.out_at))
        elif self.entered_at:
            yield msg("still in the section")

    def _hold_for_cancelling(self, turn: Turn, passage: Passage | None) -> None:
        """An unused line clear that RailOps did not check holds the section, but no train may leave on it."""
        if passage and not passage.started() and not (passage.stage == Stage.IN_HAND and passage.pn == self.pn):
            passages.change(passage, stage=Stage.WITHDRAWN, given_at=passage.given_at or self.line_clear_at)
            turn.write_at_both_ends(
                self.side, self.msg("Cancel this line clear and ask again, before train {train} leaves.")
            )

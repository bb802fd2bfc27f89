"""A train enters a block section."""

from collections.abc import Iterator
from typing import Annotated, Self

from django.db.models import Q
from pydantic import Field

from railops import clock
from railops.authorities.owed import owed_on_leaving
from railops.interlocking import hazards, movements, permissions
from railops.interlocking.conditions.section import held_for_examination
from railops.interlocking.passage import AT_RECEIVER, BACK_AT_SENDER, Passage, Stage
from railops.layout.models import Signalling
from railops.layout.yard import Yard
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.register.models import Entry
from railops.vocabulary import End, Ending, Grant, RouteKind, Starter
from railops.workflow import ground
from railops.workflow.action import unconfirmed
from railops.workflow.actions.signals import hold_homes_put_back_since
from railops.workflow.fact import Fact
from railops.workflow.fields import RARE, Tick, Token
from railops.workflow.section_action import InstrumentAction, SectionAction
from railops.workflow.turn import Turn
from railops.working import models, passages, records

_AT_A_STATION = AT_RECEIVER | BACK_AT_SENDER
_LINE_CLEAR_SPENT = BACK_AT_SENDER | {Stage.WITHDRAWN, Stage.CANCELLED}  # no train may leave on such a line clear


class _ReportOfEntering(InstrumentAction, Fact):
    """What the sender's report and the receiver's acknowledgement have in common. Either one occupies the section."""

    bell = "3"
    correctable = ("train",)

    def _passage(self, turn: Turn) -> Passage | None:
        """The open passage that this report is about, if there is one."""
        raise NotImplementedError

    def _already_reported(self, passage: Passage) -> bool:
        """Whether this station has reported the train entering before."""
        raise NotImplementedError

    def superseding_entries(self, turn: Turn) -> Q | None:
        """A late report changes nothing only if the run is over, by train out or by cancellation."""
        if (passage := self._passage(turn)) and passage.holds_track():
            return None
        closing = ("train_out", "cancel_line_clear", "agree_cancellation")
        return Q(train=self.train, neighbour=str(self.side), action__in=closing)

    def _would_hold_track_of(self, turn: Turn, wrong: Passage) -> bool:
        """Whether this train would hold the track in place of the one entered by mistake."""
        own = self._passage(turn)
        if self.superseded_by(turn):
            return False
        return not own or (
            own.track == wrong.track and not self._already_reported(own) and own.stage not in _AT_A_STATION
        )

    def cannot_take_back(self, turn: Turn, entry: Entry, right: Self | None) -> Iterator[Reason]:
        passage = turn.passage_numbered(entry.passage)
        if not passage or passage.stage != Stage.RUNNING:
            message = self.msg("Train {train} has later entries. Correct the latest one first")
            yield Reason(Code.LATER_ENTRIES_STAND, message, OURS)
        elif right is None or not right._would_hold_track_of(turn, passage):
            message = msg("A correction cannot free a section: record that the train came back, and cancel under PN")
            yield Reason(Code.WOULD_FREE_SECTION, message, OURS)

    def _start(self, turn: Turn, passage: Passage) -> Passage:
        """Set the train running, unless the other end has already reported this run."""
        if passage.started() and passage.stage not in BACK_AT_SENDER:
            return passage
        way_in = turn.state.side_with(passage.receiver, passage.track)
        records.end(movements.no_longer_at_a_stand(turn.state, way_in, self.train), Ending.VOIDED, turn.stamp)
        hold_homes_put_back_since(turn, way_in, self.train)
        if passage.stage in BACK_AT_SENDER:  # a second run, on a line clear that is spent
            passage = passages.change(passage, entered_at=None, acknowledged_at=None, received_at=None)
        return passages.set_running(turn.state, self.side, passage)

    def _withdraw_reports(self, turn: Turn, passage: Passage, *, times: list[str]) -> None:
        """Clear those times of the passage. The train stays in the section while the other end's report stands."""
        if passages.change(passage, **dict.fromkeys(times)).left_at():
            turn.write(
                self.msg("Train {train} stays in the section until {side} corrects its entry too.", train=passage.train)
            )
        else:
            passages.undo_departure(passage)


class TrainEntered(_ReportOfEntering):
    name = "train_entered"
    title = msg("Train entering section")
    alters_lines = True

    def _passage(self, turn: Turn) -> Passage | None:
        return turn.outbound(self.side, self.train)

    def _already_reported(self, passage: Passage) -> bool:
        return bool(passage.entered_at)

    def statement(self) -> str:
        return self.msg("Train {train} entered the section towards {side}.")

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage(turn)
        yield from self._line_clear_lacking(turn, passage)
        arrived = passage and passage.stage in AT_RECEIVER
        if not (passage and passage.paper):
            had_token = passage and passage.token and (passage.token_out() or arrived)
            if self.side.section.has_tokens and not had_token:
                yield Reason(Code.NO_TOKEN, self.msg("Train {train} left without a token on record"), "GR 14.08")
            yield from hazards.lost_tokens(turn.state, turn.plain_side(self.side))
        if arrived:
            return  # its arrival has closed its papers, so they can no longer be checked
        yield from self._left_on_lapsed_permission(turn)
        if self._is_first_report(passage):  # the first report closes its papers, so a second would find them missing
            yield from held_for_examination(turn.state, turn.station.code, self.train)
            yield from self._papers_lacking(turn, shunting=bool(passage and passage.shunting))

    def _line_clear_lacking(self, turn: Turn, passage: Passage | None) -> Iterator[Reason]:
        held_since = passage.received_at if passage and passage.stage not in _LINE_CLEAR_SPENT else None
        if not passage or not held_since or clock.book_time(held_since) > clock.book_time(turn.at):
            yield Reason(
                Code.NO_LINE_CLEAR, self.msg("Train {train} left without line clear from {side}"), "GR 8.01(1)"
            )
        elif not passage.started() and (lost := turn.conditions_lost_by_line_clear(passage)):
            message = self.msg("Train {train} left on a line clear that no longer held. {why}", why=lost[0].message)
            yield Reason(Code.NO_LINE_CLEAR, message, "GR 8.01(1)")

    def _is_first_report(self, passage: Passage | None) -> bool:
        if not passage or passage.stage in BACK_AT_SENDER:
            return True
        return not passage.entered_at and passage.stage not in AT_RECEIVER

    def _left_on_lapsed_permission(self, turn: Turn) -> Iterator[Reason]:
        """Check again each permission that the train has left on: its token, its Starter and its papers."""
        own = (self.train, turn.plain_side(self.side))
        for held in permissions.live(turn.state):
            left_on = held.kind in permissions.LEAVING or (held.paper and held.paper.ends == End.DEPARTURE)
            if left_on and (held.train, held.side) == own and (lost := turn.unmet(held)):
                unwarned = lost[0].code in (Code.NO_CAUTION_ORDER, Code.CAUTION_ORDER_STALE)
                code = Code.NO_CAUTION_ORDER if unwarned else Code.NO_AUTHORITY
                message = msg("{permission} no longer held. {why}", permission=held.name, why=lost[0].message)
                yield Reason(code, message, lost[0].rule)

    def _papers_lacking(self, turn: Turn, *, shunting: bool) -> Iterator[Reason]:
        papers = turn.papers_for(self.side, self.train)
        if shunting and not any(paper.grants == Grant.RETURN and not paper.added for paper in papers):
            yield Reason(
                Code.NO_AUTHORITY, self.msg("Train {train} left to shunt with no memo to return"), "BWM A 3.4.2"
            )
        for form, _ in owed_on_leaving(turn.state, turn.yard, self.side, self.train):
            if not shunting or form.ticket or form.about == "section":
                message = self.msg(
                    "Train {train} left without {form}, which is for {purpose}", form=form, purpose=form.purpose
                )
                yield Reason(form.missing, message, form.rule, subject=form.form)
        way_out = turn.plain_side(self.side)
        line = None if shunting else movements.line_to_leave(turn.state, way_out, self.train)
        if (
            line
            and line.starter != Starter.OWN
            and not turn.plain_station.routes_by(way_out, RouteKind.DEPARTURE, line)
        ):
            message = self.msg("Line {line} has no Starter of its own, and no route towards {side}", line=line.code)
            yield Reason(Code.NO_AUTHORITY, message, "GR 5.11-5.12")

    def record(self, turn: Turn) -> None:
        first_report = self._is_first_report(self._passage(turn))
        passage = self._start(turn, turn.outbound_or_begin(self.side, self.train))
        passage = passages.change(passage, entered_at=passage.entered_at or turn.at)
        turn.write_at_far_end(
            self.side, self.msg("{station} signals train {train} entering the section.", station=turn.station)
        )
        turn.put_in_train_row(self.side, passage)
        if first_report:
            ground.depart(turn, self.side, self.train)
        else:
            ground.end_papers_to_leave(turn, self.side, self.train)

    def record_superseded(self, turn: Turn) -> None:
        routes = turn.plain_station.routes_by(turn.plain_side(self.side), RouteKind.DEPARTURE)
        ground.ran_over(turn, self.train, movements.points_proved(routes))

    def take_back(self, turn: Turn, entry: Entry) -> None:
        passage = turn.outbound_or_begin(self.side, self.train)
        self._withdraw_reports(
            turn, passage, times=["entered_at", "acknowledged_at"] if self.side.on_paper else ["entered_at"]
        )
        models.Passage.objects.filter(receiver=turn.station, train=self.train).update(ran_on=False)
        ground.return_to_old_line(turn, self.train, entry)


class AcknowledgeEntry(_ReportOfEntering):
    name = "acknowledge_entry"
    title = msg("Acknowledge train entering")

    token: Annotated[Token, RARE] = Field("", title=msg("Token number, if a station on paper told it"))

    def _passage(self, turn: Turn) -> Passage | None:
        """The neighbour's train; or else our own, whose entry a neighbour on paper acknowledges by telephone."""
        theirs = turn.inbound(self.side, self.train)
        ours = turn.outbound(self.side, self.train) if self.side.on_paper and not theirs else None
        return ours if ours and ours.running() else theirs

    def _already_reported(self, passage: Passage) -> bool:
        return bool(passage.acknowledged_at)

    def statement(self) -> str:
        return self.msg("Train {train} entering {section}: acknowledged.", section=self.side.section)

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage(turn)
        if not passage or passage.stage in _LINE_CLEAR_SPENT or not (passage.pn or passage.received_at):
            message = self.msg("Train {train} entered from {side} without line clear")
            yield Reason(Code.NO_LINE_CLEAR, message, "GR 8.01(1)")

    def record(self, turn: Turn) -> None:
        passage = self._start(turn, self._passage(turn) or turn.inbound_or_begin(self.side, self.train))
        passage = passages.change(passage, acknowledged_at=passage.acknowledged_at or turn.at)
        if self.side.on_paper:
            passage = passages.change(
                passage, entered_at=passage.entered_at or turn.at, token=passage.token or self.token
            )
        turn.write_at_far_end(
            self.side, self.msg("{station} acknowledges train {train} entering the section.", station=turn.station)
        )
        turn.put_in_train_row(self.side, passage)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        passage = turn.passage_numbered(entry.passage)
        assert passage
        theirs = self.side.on_paper and passage.sender == self.side.neighbour.code
        self._withdraw_reports(
            turn, passage, times=["acknowledged_at", "entered_at"] if theirs else ["acknowledged_at"]
        )


class LastStopReverted(SectionAction, Fact):
    """The Last Stop signal has gone back to ON, so the signal behind it must be looked at."""

    name = "last_stop_reverted"
    title = msg("Last Stop signal went back to ON")

    signal_behind: Tick = Field(False, title=msg("I have checked the signal behind it"))

    @classmethod
    def hints(cls, yard: Yard) -> dict[str, str]:
        return {"signal_behind": msg("Make sure that {aspect}.", aspect=_signal_behind(yard.station.signalling))}

    def statement(self) -> str:
        text = self.msg("The Last Stop signal towards {side} went back to ON for train {train}.")
        if self.signal_behind:
            text += " " + msg("Checked: {aspect}.", aspect=_signal_behind(self.side.station.signalling))
        return text

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        wanted = _signal_behind(turn.station.signalling)
        yield from unconfirmed(self.signal_behind, "signal_behind", wanted, "BWM B 3.14(b)")

    def record(self, turn: Turn) -> None:
        if passage := turn.outbound(self.side, self.train):
            turn.write(passage=passage.id)


def _signal_behind(signalling: str) -> str:
    """What the signal behind the Last Stop signal must show."""
    return msg("the Warner is ON") if signalling == Signalling.TWO_ASPECT else msg("the Home shows Caution")

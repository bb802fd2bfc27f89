"""A train enters a block section."""

from collections.abc import Iterator
from datetime import datetime
from typing import Annotated, Self

from django.db.models import Q
from pydantic import Field

from railops import clock
from railops.authorities import life
from railops.authorities.checklist import lost_prerequisites
from railops.authorities.models import Authority, Kind, Status
from railops.authorities.owed import owed_on_leaving
from railops.layout.models import RouteKind, Signalling, Starter
from railops.layout.yard import Side, Yard
from railops.reasons import OURS, Reason
from railops.register.models import Entry
from railops.workflow.action import unconfirmed
from railops.workflow.actions.yard import note_where, put_back
from railops.workflow.fact import Fact
from railops.workflow.fields import RARE, Tick, Token
from railops.workflow.section_action import InstrumentAction, SectionAction
from railops.workflow.turn import Turn
from railops.working import lines, records, sections, signalled, tokens
from railops.working.models import Passage


def live_authority(side: Side, train: str, kind: RouteKind) -> Authority | None:
    """A form that the railway has added does not count."""
    papers = life.live_at(side.station).filter(train=train, side=str(side), kind=kind)
    return next((paper for paper in papers if not paper.document.terms.added), None)


def papers_to_leave(side: Side, train: str) -> list[Authority]:
    return list(life.live_at(side.station).filter(train=train, side=str(side), kind__in=(Kind.DEPARTURE, Kind.SECTION)))


def depart(yard: Yard, side: Side, train: str, at: datetime) -> list[Authority]:
    """Settle what a train leaves behind at a station, and return the authorities that its leaving ends."""
    lines.vacate(yard.station, train)
    signalled.release(side, train, RouteKind.DEPARTURE)
    Passage.objects.filter(receiver=yard.station, train=train).exclude(sender=side.neighbour).update(ran_on=True)
    for authority in (ended := papers_to_leave(side, train)):
        life.close(authority, yard, Status.COMPLETED, f"The train entered the section towards {side}", at)
    records.use_up(yard.station, train, yard.routes, at)
    return ended


def set_running(side: Side, passage: Passage) -> None:
    """The train is out on the line, whatever was reported of it before."""
    passage.arrived_at = passage.returned_at = None
    passage.complete, passage.overdue, passage.line = False, False, ""
    sections.hold_gates(side, passage)


class _Enters(InstrumentAction, Fact):
    bell = "3"
    correctable = ("train",)

    def _passage(self) -> Passage | None:
        """The one that this report is about, if it is open."""
        raise NotImplementedError

    def _reported(self, passage: Passage) -> bool:
        raise NotImplementedError

    def rivals(self, turn: Turn) -> Q | None:
        """Only a run that is over and done with can leave this nothing to change."""
        if (passage := self._passage()) and passage.holds_track:
            return None
        closing = ("train_out", "cancel_line_clear", "agree_cancellation")
        return Q(train=self.train, neighbour=str(self.side), action__in=closing)

    def _takes_over(self, turn: Turn, wrong: Passage) -> bool:
        """Whether this train would hold the track in place of the one entered by mistake."""
        own = self._passage()
        return not self.overtaken_by(turn) and (
            own is None
            or (own.track_id == wrong.track_id and not (self._reported(own) or own.arrived_at or own.returned_at))
        )

    def cannot_take_back(self, turn: Turn, entry: Entry, right: Self | None) -> Iterator[Reason]:
        passage = Passage.objects.filter(pk=entry.passage or 0).first()
        if not passage or passage.arrived_at or passage.returned_at or passage.siding_id:
            message = f"Later entries rest on this run of train {self.train}: correct only the wording"
            yield Reason("later_entries_stand", message, OURS)
        elif right is None or not right._takes_over(turn, passage):
            message = "A correction cannot free a section: record that the train came back, and cancel under PN"
            yield Reason("would_free_section", message, OURS)

    def _unstart(self, turn: Turn, passage: Passage) -> None:
        passage.save()
        if passage.started:
            turn.write(f"Train {passage.train} stays in the section until {self.side} corrects its entry too.")
        elif not passage.holds_track:
            passage.delete()


class TrainEntered(_Enters):
    name = "train_entered"
    title = "Train entering section"
    alters_lines = True

    def _passage(self) -> Passage | None:
        return sections.outbound(self.side, self.train)

    def _reported(self, passage: Passage) -> bool:
        return bool(passage.entered_at)

    def statement(self) -> str:
        return f"Train {self.train} entered the section towards {self.side}."

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        side, train, passage = self.side, self.train, sections.outbound(self.side, self.train)
        held_since = passage.received_at if passage and passage.has_line_clear and not passage.returned_at else None
        if not passage or not held_since or clock.book_time(held_since) > clock.book_time(turn.at):
            yield Reason("no_line_clear", f"Train {train} left without line clear from {side}", "GR 8.01(1)")
        elif not passage.started and (lost := sections.lost_conditions(passage)):
            message = f"Train {train} left on a line clear that no longer held. {lost[0].message}"
            yield Reason("no_line_clear", message, "GR 8.01(1)")
        if not (passage and passage.paper):
            token = passage and passage.token and (passage.token_out or passage.arrived_at)
            if side.section.has_tokens and not token:
                yield Reason("no_token", f"Train {train} left without a token on record", "GR 14.08")
            yield from tokens.suspended(side.section)
        if not (passage and passage.arrived_at):  # or else its arrival has already settled its papers
            yield from self._papers(turn, passage)

    def _papers(self, turn: Turn, passage: Passage | None) -> Iterator[Reason]:
        side, train = self.side, self.train
        if shunting := passage and passage.shunting:
            memo = live_authority(side, train, RouteKind.SHUNT)
            if not (memo and life.is_memo(memo, turn.yard)):
                yield Reason("no_authority", f"Train {train} left to shunt with no memo to return", "BWM A 3.4.2")
        held = papers_to_leave(side, train)
        for authority in held:
            if lost := lost_prerequisites(authority, turn.yard):
                code = "no_caution_order" if "caution_order" in lost[0].code else "no_authority"
                yield Reason(code, f"{authority} no longer held. {lost[0].message}", lost[0].rule)
        if passage and passage.entered_at and not passage.returned_at:
            return  # a repeated report: the first one used its papers up
        for form, _ in owed_on_leaving(turn.yard, side, train):
            if not shunting or form.ticket or form.about == "section":
                yield Reason(
                    form.missing,
                    f"Train {train} left without {form}, which is for {form.purpose}",
                    form.rule,
                    form.form,
                )
        place = lines.standing(turn.station, train)
        routed = place and any(
            (r.kind, r.line, r.side) == (RouteKind.DEPARTURE, place.line, side.neighbour) for r in turn.yard.routes
        )
        if place and not routed and not shunting and place.line.starter != Starter.OWN:
            message = f"Line {place.line} has no Starter of its own, and no route towards {side}"
            yield Reason("no_authority", message, "GR 5.11-5.12")

    def record(self, turn: Turn) -> None:
        passage = sections.open_outbound(self.side, self.train)
        if passage.returned_at:  # a second run, on a line clear that is spent
            passage.entered_at = passage.acknowledged_at = passage.arrived_at = passage.received_at = None
        if not passage.started:
            set_running(self.side, passage)
        passage.entered_at = passage.entered_at or turn.at
        passage.save()
        turn.tell(self.side, f"{turn.station} signals train {self.train} entering the section.")
        turn.file_under(self.side, passage)
        note_where(turn, self.train)
        turn.ended(depart(turn.yard, self.side, self.train, turn.now))

    def take_back(self, turn: Turn, entry: Entry) -> None:
        passage = sections.open_outbound(self.side, self.train)
        passage.entered_at = None
        if self.side.on_paper:
            passage.acknowledged_at = None
        self._unstart(turn, passage)
        Passage.objects.filter(receiver=turn.station, train=self.train).update(ran_on=False)
        put_back(turn, self.train, entry)


class AcknowledgeEntry(_Enters):
    name = "acknowledge_entry"
    title = "Acknowledge train entering"

    token: Annotated[Token, RARE] = Field("", title="Token number, if a station on paper told it")

    def _passage(self) -> Passage | None:
        """Or a train of our own, whose entry a neighbour on paper acknowledges by telephone."""
        theirs = sections.inbound(self.side, self.train)
        ours = sections.outbound(self.side, self.train) if self.side.on_paper and not theirs else None
        return ours if ours and ours.running else theirs

    def _reported(self, passage: Passage) -> bool:
        return bool(passage.acknowledged_at)

    def statement(self) -> str:
        return f"Train {self.train} entering {self.side.section}: acknowledged."

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage()
        if not passage or not passage.given_at or passage.cancelled_at or passage.withdrawn or passage.returned_at:
            message = f"Train {self.train} entered from {self.side} without line clear"
            yield Reason("no_line_clear", message, "GR 8.01(1)")

    def record(self, turn: Turn) -> None:
        passage = self._passage() or sections.open_inbound(self.side, self.train)
        if not passage.started or passage.returned_at:
            set_running(self.side, passage)
        passage.acknowledged_at = passage.acknowledged_at or turn.at
        if self.side.on_paper:
            passage.entered_at = passage.entered_at or turn.at
            passage.token = passage.token or self.token
        passage.save()
        turn.tell(self.side, f"{turn.station} acknowledges train {self.train} entering the section.")
        turn.file_under(self.side, passage)

    def take_back(self, turn: Turn, entry: Entry) -> None:
        passage = Passage.objects.get(pk=entry.passage or 0)
        passage.acknowledged_at = None
        if passage.sender.on_paper:
            passage.entered_at = None
        self._unstart(turn, passage)


class LastStopReverted(SectionAction, Fact):
    """The Last Stop signal has gone back to ON, so the signal behind it must be looked at."""

    name = "last_stop_reverted"
    title = "Last Stop signal went back to ON"

    signal_behind: Tick = Field(False, title="I have checked the signal behind it")

    @classmethod
    def hints(cls, yard: Yard) -> dict[str, str]:
        return {"signal_behind": f"Make sure that {_signal_behind(yard.station.signalling)}."}

    def statement(self) -> str:
        checked = f" Checked: {_signal_behind(self.side.station.signalling)}." if self.signal_behind else ""
        return f"The Last Stop signal towards {self.side} went back to ON for train {self.train}.{checked}"

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        wanted = _signal_behind(turn.station.signalling)
        yield from unconfirmed(self.signal_behind, "signal_behind", wanted, "BWM B 3.14(b)")

    def record(self, turn: Turn) -> None:
        if passage := sections.outbound(self.side, self.train):
            turn.write("", passage=passage.pk)


def _signal_behind(signalling: str) -> str:
    return "the Warner is ON" if signalling == Signalling.TWO_ASPECT else "the Home shows Caution"

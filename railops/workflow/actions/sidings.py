"""Outlying sidings, which the section's token unlocks (GR 3.35, BWM A 3.5)."""

from collections.abc import Iterator
from typing import Any, Self

from django.db.models import Q
from pydantic import Field, ValidationInfo, model_validator

from railops import words
from railops.interlocking import permissions
from railops.interlocking import state as plain
from railops.interlocking.conditions.section import unexamined
from railops.interlocking.passage import Passage, Step
from railops.interlocking.state import first
from railops.layout.yard import Side, Yard
from railops.reasons import OURS, Code, Reason
from railops.register.models import Entry
from railops.vocabulary import End
from railops.workflow import ground
from railops.workflow.action import Action, unconfirmed
from railops.workflow.fact import Fact, run_of
from railops.workflow.fields import ASiding, Text, Tick, Token, Train
from railops.workflow.turn import Turn
from railops.working import models, passages
from railops.working.models import SidingTrain

RULE = "BWM A 3.5"


class _AtSiding(Action):
    alters_section = True

    train: Train
    siding: ASiding

    def _side(self, yard: Yard) -> Side:
        side = yard.side_with(self.siding.section_id)
        assert side
        return side

    def _passage(self, turn: Turn) -> Passage | None:
        in_section = turn.passages_in(self._side(turn.yard))
        return first(passage for passage in in_section if passage.train == self.train and passage.holds_track())

    def _inside(self, turn: Turn) -> Passage | None:
        """Its passage, if the train is in this siding and still holds the section."""
        passage = self._passage(turn)
        return passage if passage and passage.siding and passage.siding.code == self.siding.code else None

    def _not_in_siding(self) -> Reason:
        return Reason(Code.NOT_IN_SIDING, f"Train {self.train} is not on record in siding {self.siding}", RULE)


class EnterSiding(_AtSiding, Fact):
    name = "enter_siding"
    title = "Train is in a siding"
    correctable = ("train",)

    def statement(self) -> str:
        unlocked = (
            "the siding key, released by the token in the exchanger" if self.siding.token_exchanger else "the token"
        )
        return f"Train {self.train} is in siding {self.siding}, unlocked with {unlocked}."

    def rivals(self, turn: Turn) -> Q:
        return run_of(self.train, self._side(turn.yard))

    def take_back(self, turn: Turn, entry: Entry) -> None:
        if (passage := self._inside(turn)) and passage.id == entry.passage:
            passages.take(passage, Step.LEAVE_SIDING)

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage(turn)
        if not (passage and passage.token_out()):
            yield Reason(Code.NO_TOKEN, f"Train {self.train} has no token on record to unlock the siding", RULE)
        if not (passage and passage.started()):
            yield Reason(Code.TRAIN_NOT_EXPECTED, f"Train {self.train} was not on record in the section", OURS)

    def record(self, turn: Turn) -> None:
        side = self._side(turn.yard)
        passage = self._passage(turn) or turn.open_outbound(side, self.train)
        passage = passages.take(passage, Step.ENTER_SIDING, entered_at=passage.entered_at or turn.at, line="")
        models.Passage.objects.filter(pk=passage.id).update(siding=self.siding)
        SidingTrain.objects.filter(siding=self.siding, train=self.train).delete()
        turn.tell(side, self.statement())
        turn.file_under(side, passage)


class LockSiding(_AtSiding):
    """The crew lock themselves in and give up the token there, which frees the section."""

    name = "lock_siding"
    title = "Train is locked into a siding"

    points_locked: Tick = Field(False, title="The points are set and locked for the main line")

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self.siding.auxiliary_instrument:
            yield Reason(Code.NO_AUXILIARY_INSTRUMENT, f"Siding {self.siding} has no auxiliary token instrument", RULE)
        if not self._inside(turn):
            yield self._not_in_siding()
        yield from unexamined(self._passage(turn))
        yield from unconfirmed(self.points_locked, "points_locked", "the siding points are locked", RULE)

    def apply(self, turn: Turn) -> None:
        side, passage = self._side(turn.yard), self._passage(turn)
        assert passage
        SidingTrain.objects.create(
            siding=self.siding,
            train=self.train,
            train_type=passage.train_type,
            bound_for=side.station if passage.receiver == side.station.code else side.neighbour,
            gave_up_token=passage.token_out(),
        )
        token = f" Token {passage.token} is in the auxiliary instrument." if passage.token_out() else ""
        turn.both(side, f"Train {self.train} is locked in siding {self.siding}, clear of the section.{token}")
        turn.file_under(side, passage)
        passages.close(passage)
        ground.use_up(turn, self.train, gates=turn.plain_side(side).gates)


class LeaveSiding(_AtSiding):
    name = "leave_siding"
    title = "Let a train out of a siding"

    token: Token = Field("", title="Token drawn from the auxiliary instrument")
    towards: Text = Field("", title="Towards which station, if it turns back")

    @model_validator(mode="after")
    def _towards_an_end(self, info: ValidationInfo) -> Self:
        context: Any = info.context
        side = self._side(context)
        if self.towards and words.key(self.towards) not in (side.station.code, side.neighbour.code):
            raise ValueError(f"towards must be {side.station} or {side.neighbour}")
        return self

    def _locked(self, turn: Turn) -> plain.SidingTrain | None:
        here = (str(self._side(turn.yard).section), self.siding.code, self.train)
        return first(
            each for each in turn.state.siding_trains if (each.siding.section, each.siding.code, each.train) == here
        )

    def _bound_for(self, turn: Turn) -> str | None:
        """When it went in. None if it is not there."""
        inside, locked = self._inside(turn), self._locked(turn)
        return inside.receiver if inside else locked.bound_for if locked else None

    def check(self, turn: Turn) -> list[Reason]:
        if (bound_for := self._bound_for(turn)) is None:
            return [self._not_in_siding()]
        way = turn.plain_side(self._side(turn.yard))
        if (words.key(self.towards) or bound_for) == turn.station.code:
            way = turn.state.far_side(way)
        return turn.unmet(permissions.siding_exit(turn.state, way, self.train, self._inside(turn), self.token))

    def apply(self, turn: Turn) -> None:
        side, bound_for = self._side(turn.yard), self._bound_for(turn)
        assert bound_for
        towards = words.key(self.towards) or bound_for
        passage = self._inside(turn) or self._draw_token(turn, side)
        passage = passages.head_for(side, passage, towards=towards, turned=towards != bound_for)
        # Its run begins again here: both ends know of it, and its running time counts from now.
        passage = passages.take(
            passage, Step.LEAVE_SIDING, overdue=False, entered_at=turn.now, acknowledged_at=turn.now
        )
        passages.hold_guarded_gates(turn.state, side, passage)
        turn.both(side, f"Train {self.train} leaves siding {self.siding} towards {passage.receiver}.")
        turn.file_under(side, passage)
        given_in_siding = (paper for paper in turn.papers_for(side, self.train) if not paper.routes)
        turn.complete(
            (paper for paper in given_in_siding if paper.ends == End.DEPARTURE), f"The train left siding {self.siding}"
        )

    def _draw_token(self, turn: Turn, side: Side) -> Passage:
        """A train that was locked in takes up the section afresh."""
        locked = self._locked(turn)
        assert locked
        SidingTrain.objects.filter(pk=locked.id).delete()
        passage = turn.open_outbound(side, self.train)
        held = {"token": self.token, "train_type": locked.train_type, "given_at": turn.now, "received_at": turn.now}
        return passages.take(passage, Step.ENTER_SIDING, **held)

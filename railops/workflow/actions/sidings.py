"""Outlying sidings, which the section's token unlocks (GR 3.35, BWM A 3.5)."""

from collections.abc import Iterator
from typing import Any, Self

from django.db.models import Q
from pydantic import Field, ValidationInfo, model_validator

from railops import words
from railops.layout.models import Station
from railops.layout.yard import Side, Yard
from railops.reasons import OURS, Reason
from railops.register.models import Entry
from railops.workflow.action import Action, unconfirmed
from railops.workflow.fact import Fact, run_of
from railops.workflow.fields import ASiding, Text, Tick, Token, Train
from railops.workflow.turn import Turn
from railops.working import defects, paper, records, sections, tokens
from railops.working.models import Passage, SidingTrain

RULE = "BWM A 3.5"


class _AtSiding(Action):
    alters_section = True

    train: Train
    siding: ASiding

    def _side(self, yard: Yard) -> Side:
        side = yard.side_with(self.siding.section_id)
        assert side
        return side

    def _passage(self, yard: Yard) -> Passage | None:
        on_track = sections.passages(self._side(yard).outward)
        return next((passage for passage in on_track if passage.train == self.train and passage.holds_track), None)

    def _not_in_siding(self) -> Reason:
        return Reason("not_in_siding", f"Train {self.train} is not on record in siding {self.siding}", RULE)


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
        Passage.objects.filter(pk=entry.passage or 0, siding=self.siding).update(siding=None)

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage(turn.yard)
        if not (passage and passage.token_out):
            yield Reason("no_token", f"Train {self.train} has no token on record to unlock the siding", RULE)
        if not (passage and passage.started):
            yield Reason("train_not_expected", f"Train {self.train} was not on record in the section", OURS)

    def record(self, turn: Turn) -> None:
        side = self._side(turn.yard)
        passage = self._passage(turn.yard) or sections.open_outbound(side, self.train)
        passage.siding, passage.entered_at = self.siding, passage.entered_at or turn.at
        passage.arrived_at, passage.returned_at, passage.complete = None, None, False
        passage.save()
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
            yield Reason("no_auxiliary_instrument", f"Siding {self.siding} has no auxiliary token instrument", RULE)
        passage = self._passage(turn.yard)
        if not passage or passage.siding != self.siding:
            yield self._not_in_siding()
        yield from sections.unexamined(passage)
        yield from unconfirmed(self.points_locked, "points_locked", "the siding points are locked", RULE)

    def apply(self, turn: Turn) -> None:
        side, passage = self._side(turn.yard), self._passage(turn.yard)
        assert passage
        SidingTrain.objects.create(
            siding=self.siding,
            train=self.train,
            train_type=passage.train_type,
            bound_for=passage.receiver,
            gave_up_token=passage.token_out,
        )
        token = f" Token {passage.token} is in the auxiliary instrument." if passage.token_out else ""
        turn.both(side, f"Train {self.train} is locked in siding {self.siding}, clear of the section.{token}")
        turn.file_under(side, passage)
        passage.delete()
        records.use_up_gates(side.gates, self.train, turn.now)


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

    def _locked(self) -> SidingTrain | None:
        return SidingTrain.objects.filter(siding=self.siding, train=self.train).first()

    def check(self, turn: Turn) -> Iterator[Reason]:
        side, passage = self._side(turn.yard), self._passage(turn.yard)
        if passage and passage.siding == self.siding:
            yield from sections.intruders(passage)
        elif self._locked():
            yield from sections.unfit_for_a_train(side.outward)
            yield from tokens.unusable(side.section, self.token, "")
            if paper.suspension_of(side.section):
                yield Reason(
                    "block_working_suspended", "No token can be drawn while block working is suspended", paper.RULE
                )
            for gate in defects.guarded_gates(side):
                yield from records.gate_not_shut(gate, self.train, turn.now, sections.GATE_RULE)
        else:
            yield self._not_in_siding()

    def apply(self, turn: Turn) -> None:
        side, locked = self._side(turn.yard), self._locked()
        passage = self._passage(turn.yard) or Passage(track=side.outward, train=self.train, token=self.token)
        bound_for = locked.bound_for if locked else passage.receiver
        if locked:
            passage.train_type, passage.given_at, passage.received_at = locked.train_type, turn.now, turn.now
            locked.delete()
        ends: dict[str, Station] = {end.code: end for end in (side.station, side.neighbour)}
        passage.receiver = ends.pop(words.key(self.towards) or bound_for.code)
        [passage.sender] = ends.values()
        passage.turned = passage.receiver != bound_for
        # Its run begins again here: both ends know of it, and its running time counts from now.
        passage.siding, passage.overdue = None, False
        passage.entered_at = passage.acknowledged_at = turn.now
        Passage.objects.filter(track=side.outward, train=self.train).exclude(pk=passage.pk or 0).delete()
        passage.save()
        sections.hold_gates(side, passage)
        turn.both(side, f"Train {self.train} leaves siding {self.siding} towards {passage.receiver}.")
        turn.file_under(side, passage)

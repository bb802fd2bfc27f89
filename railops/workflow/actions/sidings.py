"""Outlying sidings, which the section's token unlocks, or on a tokenless section a key (GR 3.35, BWM A 3.5)."""

from collections.abc import Iterator
from typing import Self

from django.db.models import Q
from pydantic import Field, ValidationInfo, model_validator

from railops import words
from railops.interlocking import layout as plain_layout
from railops.interlocking import permissions
from railops.interlocking import state as plain
from railops.interlocking.conditions.section import unexamined
from railops.interlocking.passage import IN_PART, OUT_ON_THE_LINE, Passage, Step
from railops.interlocking.permissions import SIDING_RULE
from railops.interlocking.state import first
from railops.layout.models import Siding
from railops.layout.yard import Side, Yard
from railops.messages import msg
from railops.reasons import OURS, Code, Reason
from railops.register.models import Entry
from railops.vocabulary import End
from railops.workflow import ground
from railops.workflow.action import Action, unconfirmed
from railops.workflow.actions.common import where_it_is
from railops.workflow.fact import Fact, entries_of_run
from railops.workflow.fields import ASiding, Text, Tick, Token, Train
from railops.workflow.turn import Turn
from railops.working import models, passages
from railops.working.models import SidingKey, SidingTrain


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

    def _passage_in_siding(self, turn: Turn) -> Passage | None:
        """The train's passage, if the train is in this siding and still holds the section."""
        passage = self._passage(turn)
        return passage if passage and passage.siding and passage.siding.code == self.siding.code else None

    @property
    def _by_key(self) -> bool:
        return not self.siding.section.has_tokens

    @property
    def _rule(self) -> str:
        return SIDING_RULE if self._by_key else "BWM A 3.5"

    def _take_key(self, turn: Turn) -> None:
        held = {"track": self._side(turn.yard).outward, "station": turn.station, "train": self.train}
        SidingKey.objects.update_or_create(siding=self.siding, defaults=held)

    def _not_in_siding(self) -> Reason:
        return Reason(Code.NOT_IN_SIDING, self.msg("Train {train} is not on record in siding {siding}"), self._rule)


def _key_if_out(turn: Turn, siding: Siding) -> plain.SidingKey | None:
    wanted = (str(siding.section), siding.code)
    return first(key for key in turn.state.siding_keys if (key.siding.section, key.siding.code) == wanted)


class GiveSidingKey(_AtSiding):
    """On a tokenless section. No other train can have the section until the key is back."""

    name = "give_siding_key"
    title = msg("Give a train the siding key")

    def check(self, turn: Turn) -> Iterator[Reason]:
        side = turn.plain_side(self._side(turn.yard))
        if not self._by_key:
            yield Reason(Code.NO_SIDING_KEY, self.msg("Siding {siding} is unlocked by the token"), self._rule)
        elif key := _key_if_out(turn, self.siding):
            yield Reason(
                Code.SIDING_KEY_OUT,
                self.msg("The key of siding {siding} is with train {train}", train=key.train),
                self._rule,
            )
        else:
            siding = plain_layout.Siding(side.section, self.siding.code)
            yield from turn.unmet(permissions.siding_key(side.station, siding, side.outward, self.train))

    def apply(self, turn: Turn) -> None:
        self._take_key(turn)
        turn.write_at_both_ends(
            self._side(turn.yard), self.msg("The key of siding {siding} is given to train {train}."), red=True
        )


class ReturnSidingKey(Action):
    """Either end may take it back.

    The key comes out of the siding's lock only when the points are locked for the main line.
    """

    name = "return_siding_key"
    title = msg("Siding key is back")
    reversible = True
    alters_section = True

    siding: ASiding

    def check(self, turn: Turn) -> Iterator[Reason]:
        if (key := _key_if_out(turn, self.siding)) is None:
            yield Reason(Code.NO_SIDING_KEY, self.msg("The key of siding {siding} is not out"), SIDING_RULE)
            return
        for passage in turn.state.passages:
            if (passage.track, passage.train) == (key.track, key.train) and passage.stage in OUT_ON_THE_LINE - IN_PART:
                yield Reason(Code.TRAIN_IN_SECTION, where_it_is(passage), SIDING_RULE)

    def apply(self, turn: Turn) -> None:
        side = turn.yard.side_with(self.siding.section_id)
        assert side
        SidingKey.objects.filter(siding=self.siding).delete()
        turn.write_at_both_ends(
            side, self.msg("The key of siding {siding} is back, at {station}.", station=turn.station), red=True
        )


class EnterSiding(_AtSiding, Fact):
    name = "enter_siding"
    title = msg("Train is in a siding")
    correctable = ("train",)

    def statement(self) -> str:
        if self.siding.token_exchanger:
            return self.msg(
                "Train {train} is in siding {siding}, unlocked with the siding key, "
                "released by the token in the exchanger."
            )
        if self._by_key:
            return self.msg("Train {train} is in siding {siding}, unlocked with its key.")
        return self.msg("Train {train} is in siding {siding}, unlocked with the token.")

    def superseding_entries(self, turn: Turn) -> Q:
        return entries_of_run(self.train, self._side(turn.yard))

    def take_back(self, turn: Turn, entry: Entry) -> None:
        if (passage := self._passage_in_siding(turn)) and passage.id == entry.passage:
            passages.take_step(passage, Step.LEAVE_SIDING)

    def breaches(self, turn: Turn) -> Iterator[Reason]:
        passage = self._passage(turn)
        if self._by_key:
            if not ((key := _key_if_out(turn, self.siding)) and key.train == self.train):
                yield Reason(
                    Code.NO_SIDING_KEY, self.msg("Train {train} has no key on record for the siding"), self._rule
                )
        elif not (passage and passage.token_out()):
            yield Reason(
                Code.NO_TOKEN, self.msg("Train {train} has no token on record to unlock the siding"), self._rule
            )
        if not (passage and passage.started()):
            yield Reason(Code.TRAIN_NOT_EXPECTED, self.msg("Train {train} was not on record in the section"), OURS)

    def record(self, turn: Turn) -> None:
        side = self._side(turn.yard)
        passage = self._passage(turn) or turn.outbound_or_begin(side, self.train)
        passage = passages.take_step(passage, Step.ENTER_SIDING, entered_at=passage.entered_at or turn.at, line="")
        models.Passage.objects.filter(pk=passage.id).update(siding=self.siding)
        SidingTrain.objects.filter(siding=self.siding, train=self.train).delete()
        if self._by_key:
            self._take_key(turn)
        turn.write_at_far_end(side, self.statement())
        turn.put_in_train_row(side, passage)


class LockSiding(_AtSiding):
    """The crew lock themselves in and give up the token or key there, which frees the section."""

    name = "lock_siding"
    title = msg("Train is locked into a siding")
    reversible = True

    points_locked: Tick = Field(False, title=msg("The points are set and locked for the main line"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self.siding.auxiliary_instrument:
            yield Reason(
                Code.NO_AUXILIARY_INSTRUMENT, self.msg("Siding {siding} has no auxiliary instrument"), self._rule
            )
        if not self._passage_in_siding(turn):
            yield self._not_in_siding()
        yield from unexamined(self._passage(turn))
        yield from unconfirmed(self.points_locked, "points_locked", msg("the siding points are locked"), self._rule)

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
        SidingKey.objects.filter(siding=self.siding).delete()
        turn.write_at_both_ends(side, self.msg("Train {train} is locked in siding {siding}, clear of the section."))
        if self._by_key:
            turn.write_at_both_ends(side, msg("Its key is in the auxiliary instrument."))
        elif passage.token_out():
            turn.write_at_both_ends(side, msg("Token {token} is in the auxiliary instrument.", token=passage.token))
        turn.put_in_train_row(side, passage)
        passages.close(passage)
        ground.use_up_records(turn, self.train, gates=turn.plain_side(side).gates)


class LeaveSiding(_AtSiding):
    name = "leave_siding"
    title = msg("Let a train out of a siding")

    token: Token = Field("", title=msg("Token drawn from the auxiliary instrument"))
    towards: Text = Field("", title=msg("Towards which station, if it turns back"))

    @model_validator(mode="after")
    def _towards_an_end(self, info: ValidationInfo) -> Self:
        assert isinstance(info.context, Yard)
        side = self._side(info.context)
        if self.towards and words.key(self.towards) not in (side.station.code, side.neighbour.code):
            raise ValueError(
                msg("towards must be {station} or {neighbour}", station=side.station, neighbour=side.neighbour)
            )
        return self

    def _locked_in(self, turn: Turn) -> plain.SidingTrain | None:
        here = (str(self._side(turn.yard).section), self.siding.code, self.train)
        return first(
            each for each in turn.state.siding_trains if (each.siding.section, each.siding.code, each.train) == here
        )

    def _bound_for(self, turn: Turn) -> str | None:
        """The station that the train was heading for when it went in, or None if it is not in the siding."""
        if passage := self._passage_in_siding(turn):
            return passage.receiver
        locked = self._locked_in(turn)
        return locked.bound_for if locked else None

    def check(self, turn: Turn) -> list[Reason]:
        if (bound_for := self._bound_for(turn)) is None:
            return [self._not_in_siding()]
        way = turn.plain_side(self._side(turn.yard))
        if (words.key(self.towards) or bound_for) == turn.station.code:
            way = turn.state.far_side(way)
        return turn.unmet(
            permissions.siding_exit(turn.state, way, self.train, self._passage_in_siding(turn), self.token)
        )

    def apply(self, turn: Turn) -> None:
        side, bound_for = self._side(turn.yard), self._bound_for(turn)
        assert bound_for
        towards = words.key(self.towards) or bound_for
        passage = self._passage_in_siding(turn) or self._take_up_section(turn, side)
        passage = passages.head_for(side, passage, towards=towards, turned=towards != bound_for)
        # Its run begins again here: both ends know of it, and its running time counts from now.
        passage = passages.take_step(
            passage, Step.LEAVE_SIDING, overdue=False, entered_at=turn.now, acknowledged_at=turn.now
        )
        passages.hold_guarded_gates(turn.state, side, passage)
        turn.write_at_both_ends(
            side, self.msg("Train {train} leaves siding {siding} towards {receiver}.", receiver=passage.receiver)
        )
        turn.put_in_train_row(side, passage)
        given_in_siding = (paper for paper in turn.papers_for(side, self.train) if not paper.routes)
        turn.complete_papers(
            (paper for paper in given_in_siding if paper.ends == End.DEPARTURE),
            self.msg("The train left siding {siding}"),
        )

    def _take_up_section(self, turn: Turn, side: Side) -> Passage:
        """A train that was locked in takes up the section afresh."""
        locked = self._locked_in(turn)
        assert locked
        SidingTrain.objects.filter(pk=locked.id).delete()
        passage = turn.outbound_or_begin(side, self.train)
        if self._by_key:
            self._take_key(turn)
        return passages.take_step(
            passage,
            Step.ENTER_SIDING,
            token="" if self._by_key else self.token,
            train_type=locked.train_type,
            given_at=turn.now,
            received_at=turn.now,
        )

"""Resetting an axle counter that has failed (SR 3.68.8). One in a block section takes both station masters."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Self

from pydantic import Field, model_validator

from railops.interlocking import permissions
from railops.interlocking import state as plain
from railops.interlocking.layout import Detector, Track
from railops.interlocking.permissions import RESET_RULE
from railops.interlocking.state import first
from railops.messages import msg
from railops.piece_names import gear_in_words
from railops.reasons import OURS, Code, Reason
from railops.register.private_numbers import Purpose
from railops.vocabulary import GearKind
from railops.workflow.action import Action, unconfirmed
from railops.workflow.actions.common import add_details, pn_mismatch
from railops.workflow.actions.failures import end_defect, write_defect
from railops.workflow.fields import AFailure, Person, Pn, Text, Tick
from railops.workflow.section_action import SideAction
from railops.workflow.turn import Turn
from railops.working.models import Defect


def _note_ended(turn: Turn, failures: list[tuple[str, int]]) -> None:
    """Name each failure that the reset ends, by station and entry. Both ends may have recorded the same one."""
    add_details(turn, reset=[list(failure) for failure in failures])


class ResetAxleCounter(Action):
    """A reset inside the station ends the failure at once. In a block section, the far end must agree first."""

    name = "reset_axle_counter"
    title = msg("Reset an axle counter")
    advice = msg("A reset makes the track show clear, whatever is on it. First make sure that it is clear.")
    alters_section = alters_lines = True

    failure: AFailure
    together_with: Person = Field(title=msg("Who resets it with you"))
    seen_clear: Tick = Field(False, title=msg("I have made sure that no vehicle is on that track"))
    reading: Text = Field("", title=msg("Number on the reset counter, if it has one"))

    @model_validator(mode="after")
    def _of_an_axle_counter(self) -> Self:
        if self.failure.kind != GearKind.AXLE_COUNTER:
            raise ValueError(msg("{gear} is not an axle counter", gear=gear_in_words(self.failure.gear)))
        return self

    def check(self, turn: Turn) -> Iterator[Reason]:
        piece = first(defect.piece for defect in turn.state.defects if defect.id == self.failure.pk)
        if isinstance(piece, Track):
            yield from turn.unmet(permissions.section_reset(turn.station.code, piece))
        elif isinstance(piece, Detector):
            yield from turn.unmet(permissions.yard_reset(turn.state, piece))
        yield from unconfirmed(self.seen_clear, "seen_clear", msg("the track is clear"), RESET_RULE)

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(msg("Reset of {gear}", gear=gear_in_words(self.failure.gear)))

    def apply(self, turn: Turn) -> None:
        gear = gear_in_words(self.failure.gear)
        if self.failure.section_id:
            Defect.objects.filter(pk=self.failure.pk).update(reset_pn=turn.pn, reset_asked_at=turn.now)
            text = self.msg("The track is clear, and {gear} is to be reset with {together_with}.", gear=gear)
            write_defect(turn, self.failure, text)
        else:
            text = self.msg("The track is seen clear, and {gear} is reset with {together_with}.", gear=gear)
            end_defect(turn, self.failure, text)
            _note_ended(turn, [(turn.station.code, self.failure.entry_seq)])
        if self.reading:
            turn.write(self.msg("The reset counter reads {reading}."))


class AgreeReset(SideAction):
    """The far end reads the PN back, and gives its own.

    If the far end is on paper, our station records the PN that it heard.
    """

    name = "agree_reset"
    title = msg("Agree to the reset")
    reversible = True
    reads_back_pn = alters_lines = True

    pn: Pn
    last_train_complete: Tick = Field(False, title=msg("The last train on that track has arrived complete"))

    def _asked(self, turn: Turn) -> list[plain.Defect]:
        asker = self.side.station if self.side.on_paper else self.side.neighbour
        return [each for each in turn.state.resets_asked(turn.plain_side(self.side)) if each.station == asker.code]

    def _agreed(self, turn: Turn) -> plain.Defect | None:
        return first(each for each in self._asked(turn) if self.side.on_paper or each.reset_pn == self.pn)

    def check(self, turn: Turn) -> Iterator[Reason]:
        if (defect := self._agreed(turn)) is None:
            not_asked = Reason(Code.NOT_ASKED, self.msg("No reset with {side} is waiting for you to agree"), RESET_RULE)
            yield pn_mismatch(self.side) if self._asked(turn) else not_asked
            return
        assert isinstance(defect.piece, Track)
        assert defect.reset_asked_at
        minutes = turn.state.stations[defect.station].record_lapse_minutes
        if turn.now - defect.reset_asked_at > timedelta(minutes=minutes):
            yield Reason(
                Code.NOT_ASKED,
                msg(
                    "{station} asked over {minutes} minutes ago, and must ask again",
                    station=defect.station,
                    minutes=minutes,
                ),
                OURS,
            )
        yield from turn.unmet(permissions.section_reset(turn.station.code, defect.piece))
        yield from unconfirmed(self.last_train_complete, "last_train_complete", msg("the last train is in"), RESET_RULE)

    def wants_pn(self, turn: Turn) -> Purpose | None:
        return None if self.side.on_paper else Purpose(self.msg("Axle counter reset with {side}"))

    def apply(self, turn: Turn) -> None:
        defect = self._agreed(turn)
        assert defect
        text = msg(
            "The axle counter of {track} is reset, as both ends agree that the track is clear.", track=defect.piece
        )
        turn.write_at_both_ends(self.side, text, red=True, pn=turn.pn or self.pn)
        turn.write_at_both_ends(self.side, msg("{station} gave PN {pn}.", station=defect.station, pn=defect.reset_pn))
        ended = [each for each in turn.state.defects if each.piece == defect.piece and not each.notice_id]
        add_details(turn, gear=defect.gear, defect=[defect.station, defect.entry_seq])
        _note_ended(turn, [(each.station, each.entry_seq) for each in ended])
        Defect.objects.filter(pk__in=[each.id for each in ended]).delete()

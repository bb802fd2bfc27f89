"""Who has charge of the station, and what they must have seen."""

from collections.abc import Iterator

from pydantic import Field

from railops import words
from railops.authorities import life
from railops.reasons import OURS, Reason
from railops.register.models import Duty
from railops.workflow.action import Action, unconfirmed
from railops.workflow.fields import Colleague, Remark, Tick, Why
from railops.workflow.turn import Turn
from railops.working import sections

TESTING = "BWM A 2.6"


def _trains_on_hand(turn: Turn) -> list[str]:
    held = (passage for passage in sections.passages_at(turn.yard) if passage.holds_track)
    return [f"train {passage.train} {sections.describe(passage)}" for passage in held]


def _write_open_matters(turn: Turn) -> None:
    live = (f"{authority} is live for train {authority.train}" for authority in life.live_at(turn.station))
    if matters := [*_trains_on_hand(turn), *live]:
        turn.write(f"Still open: {'; '.join(matters)}.")


class HandOver(Action):
    name = "hand_over"
    title = "Hand over"

    to: Colleague
    section_occupied: Tick = Field(False, title="A train is still in a section, and we both sign for it")
    reason: Remark = Field("", title="Why it is still there")

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self.section_occupied and (trains := _trains_on_hand(turn)):
            message = f"Stay until the section is clear, or both sign for it: {words.listed(trains)}"
            yield Reason("train_in_section", message, "SR 14.07")

    def apply(self, turn: Turn) -> None:
        kept = self.to == turn.staff
        Duty.objects.filter(station=turn.station).update(reliever=None if kept else self.to)
        turn.write(f"{turn.staff} stays on duty." if kept else f"{turn.staff} hands over to {self.to}.")
        _write_open_matters(turn)
        if self.reason:
            turn.write(f"Reason: {self.reason}.")


class _TakesCharge(Action):
    needs_duty = False

    instruments_tested: Tick = Field(False, title="I have tested the block instruments")

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from unconfirmed(self.instruments_tested, "instruments_tested", "the instruments are tested", TESTING)

    def apply(self, turn: Turn) -> None:
        relieved = f" from {turn.duty.staff}" if turn.duty else ""
        Duty.objects.update_or_create(
            station=turn.station, defaults={"staff": turn.staff, "since": turn.now, "reliever": None}
        )
        turn.write(f"{turn.staff} takes charge{relieved}. Instruments tested.")
        _write_open_matters(turn)


class TakeCharge(_TakesCharge):
    name = "take_charge"
    title = "Take charge"

    def check(self, turn: Turn) -> Iterator[Reason]:
        if turn.duty and turn.duty.reliever != turn.staff:
            own = turn.duty.staff == turn.staff
            message = "You are on duty already" if own else f"{turn.duty.staff} has not handed over to you"
            yield Reason("not_handed_over", message, "SR 14.07")
        yield from super().check(turn)


class TakeChargeAlone(_TakesCharge):
    """For when the station master on duty is ill or absent. It is always flagged."""

    name = "take_charge_alone"
    title = "Take charge without a handover"

    reason: Why

    def apply(self, turn: Turn) -> None:
        super().apply(turn)
        turn.write(f"Reason: {self.reason}.")
        turn.flags.append(Reason("no_handover", "Charge was taken without a handover", "SR 14.07"))


class AcknowledgeAlarm(Action):
    """Takes an alarm off the desk. Its red entry stays, and so does any refusal that it causes."""

    name = "acknowledge_alarm"
    title = "Acknowledge alarm"

    entry: int = Field(ge=1, le=2**53, title="Entry number")

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not turn.station.alarms.filter(entry__seq=self.entry).exists():
            yield Reason("no_alarm", f"No alarm is waiting for entry {self.entry}", OURS)

    def apply(self, turn: Turn) -> None:
        turn.station.alarms.filter(entry__seq=self.entry).delete()
        turn.write(f"Alarm of entry {self.entry} acknowledged.")

"""Who has charge of the station, and what they must have seen."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from railops import clock, words
from railops.files.checking import Keyword
from railops.reasons import OURS, Code, Reason
from railops.register.models import Duty, PrivateNumber
from railops.staff.models import Certificate, Role, Staff
from railops.workflow.action import Action, unconfirmed
from railops.workflow.fact import Fact
from railops.workflow.fields import Colleague, Day, LongText, Remark, Tick, Why, one_of
from railops.workflow.standing import open_matters, trains_on_hand
from railops.workflow.turn import Turn

TESTING = "BWM A 2.6"


def certificate_lapsed(staff: Staff, turn: Turn) -> list[Reason]:
    if Certificate.COMPETENCY not in staff.lapsed_on(turn.now.astimezone(clock.INDIA).date()):
        return []
    message = f"The block competency certificate of {staff} ran out on {staff.competent_until:%d-%m-%Y}"
    return [Reason(Code.COMPETENCY_LAPSED, message, "GR 14.04", staff.username)]


def last_number(number: PrivateNumber) -> str:
    return f"Last PN given: sheet {number.sheet.serial}, place {number.position}."


def _write_relief(turn: Turn, counters: str) -> None:
    if counters:
        turn.draft.details["counters"] = counters
        turn.write(f"Counters: {counters}.")
    matters = open_matters(turn)
    turn.write(f"Still open: {'; '.join(matters)}." if matters else "Nothing is open.")
    last = turn.station.private_numbers.filter(cancelled=False).order_by("-entry_seq").first()
    if last:
        turn.write(last_number(last))


class HandOver(Action):
    name = "hand_over"
    title = "Hand over"
    needs_certificate = False

    to: Colleague = Field(title="Reliever")
    counters: Remark = Field("", title="Counter readings")
    section_occupied: Tick = Field(False, title="A train is still in a section, and we both sign for it")
    reason: Remark = Field("", title="Why it is still there")

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from certificate_lapsed(self.to, turn)
        if not self.section_occupied and (trains := trains_on_hand(turn)):
            message = f"Stay until the section is clear, or both sign for it: {words.listed(trains)}"
            yield Reason(Code.TRAIN_IN_SECTION, message, "SR 14.07")

    def apply(self, turn: Turn) -> None:
        kept = self.to == turn.staff
        Duty.objects.filter(station=turn.station).update(reliever=None if kept else self.to, counters=self.counters)
        turn.write(f"{turn.staff} stays on duty." if kept else f"{turn.staff} hands over to {self.to}.")
        _write_relief(turn, self.counters)
        if self.reason:
            turn.write(f"Reason: {self.reason}.")


class _TakesCharge(Action):
    needs_duty = False

    instruments_tested: Tick = Field(False, title="I have tested the block instruments")
    counters: Remark = Field("", title="Counter readings")

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from unconfirmed(self.instruments_tested, "instruments_tested", "the instruments are tested", TESTING)

    def apply(self, turn: Turn) -> None:
        turn.draft.details |= {"relieved": turn.duty.staff.username} if turn.duty else {}
        relieved = f" from {turn.duty.staff}" if turn.duty else ""
        handed = turn.duty.counters if turn.duty and turn.duty.reliever == turn.staff else ""
        if handed and self.counters and words.key(handed) != words.key(self.counters):
            turn.flags.append(Reason(Code.COUNTERS_DIFFER, f"The counters were handed over as: {handed}", TESTING))
        Duty.objects.update_or_create(
            station=turn.station, defaults={"staff": turn.staff, "since": turn.now, "reliever": None, "counters": ""}
        )
        turn.write(f"{turn.staff} takes charge{relieved}. Instruments tested.")
        _write_relief(turn, self.counters or handed)


class TakeCharge(_TakesCharge):
    name = "take_charge"
    title = "Take charge"

    def check(self, turn: Turn) -> Iterator[Reason]:
        if turn.duty and turn.duty.reliever != turn.staff:
            own = turn.duty.staff == turn.staff
            waiting = f"{turn.duty.staff} has not handed over to you. Ask them to hand over first"
            message = "You are on duty already" if own else waiting
            yield Reason(Code.NOT_HANDED_OVER, message, "SR 14.07")
        yield from super().check(turn)


class TakeChargeAlone(_TakesCharge):
    """For when the station master on duty is ill or absent. It is always flagged."""

    name = "take_charge_alone"
    title = "Take charge without a handover"

    reason: Why

    def apply(self, turn: Turn) -> None:
        super().apply(turn)
        turn.write(f"Reason: {self.reason}.")
        turn.flags.append(Reason(Code.NO_HANDOVER, "Charge was taken without a handover", "SR 14.07"))


class AcknowledgeAlarm(Action):
    """Takes an alarm off the desk. Its red entry stays, and so does any refusal that it causes."""

    name = "acknowledge_alarm"
    title = "Acknowledge alarm"
    needs_certificate = False

    entry: int = Field(ge=1, le=2**53, title="Entry number")

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not turn.station.alarms.filter(entry__seq=self.entry).exists():
            yield Reason(Code.NO_ALARM, f"No alarm is waiting for entry {self.entry}", OURS)

    def apply(self, turn: Turn) -> None:
        turn.station.alarms.filter(entry__seq=self.entry).delete()
        turn.write(f"Alarm of entry {self.entry} acknowledged.")


class RecordCompetency(Action):
    name = "record_competency"
    title = "Record a certificate, refresher or medical"
    role = Role.INSPECTOR
    needs_duty = False

    staff: Colleague
    until: Day = Field(title="Valid until")
    certificate: Annotated[Certificate, Keyword, one_of(Certificate, "Which")] = Certificate.COMPETENCY

    def apply(self, turn: Turn) -> None:
        Staff.objects.filter(pk=self.staff.pk).update(**{self.certificate.column: self.until})
        turn.write(f"The {self.certificate.label} of {self.staff} is valid until {self.until:%d-%m-%Y}.")


class DiaryNote(Fact):
    name = "diary_note"
    title = "Note in the diary"

    note: LongText = Field(min_length=1)

    def statement(self) -> str:
        return self.note


class CheckClock(Fact):
    """The daily check at 16:00 (SR 4.01)."""

    name = "check_clock"
    title = "Clock checked"

    remark: Remark = Field("", title="How it was out, if it was")

    def statement(self) -> str:
        return f"Clock checked: {self.remark or 'correct'}."

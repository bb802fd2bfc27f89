"""Handing over and taking charge of a station, its alarms, and the certificates of its station masters."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from railops import words
from railops.files.checking import Keyword
from railops.messages import join, msg
from railops.reasons import OURS, Code, Reason
from railops.register.models import Duty, PrivateNumber
from railops.staff.models import Certificate, Role, Staff
from railops.workflow.action import Action, unconfirmed
from railops.workflow.fields import Colleague, Day, Remark, Tick, Why, one_of
from railops.workflow.fitness import certificate_lapsed
from railops.workflow.standing import open_matters, trains_in_open_matters, trains_on_hand
from railops.workflow.turn import Turn

RELIEF_RULE = "BWM A 2.6"


def _last_pn_given(number: PrivateNumber) -> str:
    return msg("Last PN given: sheet {serial}, place {position}.", serial=number.sheet.serial, position=number.position)


def _write_state_of_station(turn: Turn, counters: str) -> None:
    """What both station masters sign for at a relief: the counters, what is still open, and the last PN."""
    if counters:
        turn.draft.details["counters"] = counters
        turn.write(msg("Counters: {counters}.", counters=counters))
    matters = open_matters(turn)
    turn.write(msg("Still open: {matters}.", matters=join("; ", matters)) if matters else msg("Nothing is open."))
    last = turn.station.private_numbers.filter(cancelled=False).order_by("-entry_seq").first()
    if last:
        turn.write(_last_pn_given(last))
    # The same facts as data, for the inspector's check that the handover left nothing out.
    standing_here = (place for place in turn.state.standing if place.line.station == turn.station.code)
    turn.draft.details["handed_over"] = {
        "trains": trains_in_open_matters(turn),
        "on_lines": [[place.train, place.line.code] for place in standing_here],
        "last_pn_entry": last.entry_seq if last else None,
    }


class HandOver(Action):
    """Name yourself as the reliever to withdraw a handover that has not been taken up."""

    name = "hand_over"
    title = msg("Hand over")
    needs_certificate = False

    to: Colleague = Field(title=msg("Reliever"))
    counters: Remark = Field("", title=msg("Counter readings"))
    section_occupied: Tick = Field(False, title=msg("A train is still in a section, and we both sign for it"))
    reason: Remark = Field("", title=msg("Why it is still there"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from certificate_lapsed(self.to, turn)
        if not self.section_occupied and (trains := trains_on_hand(turn)):
            message = msg("Stay until the section is clear, or both sign for it: {trains}", trains=words.listed(trains))
            yield Reason(Code.TRAIN_IN_SECTION, message, "SR 14.07")

    def apply(self, turn: Turn) -> None:
        stays = self.to == turn.staff
        Duty.objects.filter(station=turn.station).update(reliever=None if stays else self.to, counters=self.counters)
        if stays:
            turn.write(msg("{staff} stays on duty.", staff=turn.staff))
        else:
            turn.write(self.msg("{staff} hands over to {to}.", staff=turn.staff))
        _write_state_of_station(turn, self.counters)
        if self.reason:
            turn.write(self.msg("Reason: {reason}."))


class _TakesCharge(Action):
    needs_duty = False

    instruments_tested: Tick = Field(False, title=msg("I have tested the block instruments"))
    counters: Remark = Field("", title=msg("Counter readings"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from unconfirmed(
            self.instruments_tested, "instruments_tested", msg("the instruments are tested"), RELIEF_RULE
        )

    def apply(self, turn: Turn) -> None:
        if turn.duty:
            turn.draft.details["relieved"] = turn.duty.staff.username
            turn.write(msg("{staff} takes charge from {relieved}.", staff=turn.staff, relieved=turn.duty.staff))
        else:
            turn.write(msg("{staff} takes charge.", staff=turn.staff))
        turn.write(msg("Instruments tested."))
        handed = turn.duty.counters if turn.duty and turn.duty.reliever == turn.staff else ""
        if handed and self.counters and words.key(handed) != words.key(self.counters):
            turn.flags.append(
                Reason(
                    Code.COUNTERS_DIFFER,
                    msg("The counters were handed over as: {readings}", readings=handed),
                    RELIEF_RULE,
                )
            )
        Duty.objects.update_or_create(
            station=turn.station, defaults={"staff": turn.staff, "since": turn.now, "reliever": None, "counters": ""}
        )
        _write_state_of_station(turn, self.counters or handed)


class TakeCharge(_TakesCharge):
    name = "take_charge"
    title = msg("Take charge")

    def check(self, turn: Turn) -> Iterator[Reason]:
        if turn.duty and turn.duty.reliever != turn.staff:
            if turn.duty.staff == turn.staff:
                message = msg("You are on duty already")
            else:
                message = msg("{staff} has not handed over to you. Ask them to hand over first", staff=turn.duty.staff)
            yield Reason(Code.NOT_HANDED_OVER, message, "SR 14.07")
        yield from super().check(turn)


class TakeChargeAlone(_TakesCharge):
    """For when the station master on duty is ill or absent. It is always flagged."""

    name = "take_charge_alone"
    title = msg("Take charge without a handover")

    reason: Why

    def apply(self, turn: Turn) -> None:
        super().apply(turn)
        turn.write(self.msg("Reason: {reason}."))
        turn.flags.append(Reason(Code.NO_HANDOVER, msg("Charge was taken without a handover"), "SR 14.07"))


class AcknowledgeAlarm(Action):
    """Takes an alarm off the desk. Its red entry stays, and so does any refusal that it causes."""

    name = "acknowledge_alarm"
    title = msg("Acknowledge alarm")
    needs_certificate = False

    entry: int = Field(ge=1, le=2**53, title=msg("Entry number"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not turn.station.alarms.filter(entry__seq=self.entry).exists():
            yield Reason(Code.NO_ALARM, self.msg("No alarm is waiting for entry {entry}"), OURS)

    def apply(self, turn: Turn) -> None:
        turn.station.alarms.filter(entry__seq=self.entry).delete()
        turn.write(self.msg("Alarm of entry {entry} acknowledged."))


class RecordCompetency(Action):
    name = "record_competency"
    title = msg("Record a certificate, refresher or medical")
    role = Role.INSPECTOR
    needs_duty = False

    staff: Colleague
    until: Day = Field(title=msg("Valid until"))
    certificate: Annotated[Certificate, Keyword, one_of(Certificate, msg("Which"))] = Certificate.COMPETENCY

    def apply(self, turn: Turn) -> None:
        Staff.objects.filter(pk=self.staff.pk).update(**{self.certificate.column: self.until})
        turn.write(
            self.msg(
                "The {certificate} of {staff} is valid until {until}.",
                certificate=self.certificate.label,
                until=f"{self.until:%d-%m-%Y}",
            )
        )

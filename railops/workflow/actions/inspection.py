"""Signing the books, and taking a finding from note to reply to closure."""

from collections.abc import Iterator
from datetime import date
from typing import Any, ClassVar

from pydantic import Field

from railops import clock, words
from railops.findings.models import Stage
from railops.messages import Message, msg
from railops.reasons import OURS, Code, Reason
from railops.register.history import signature_for
from railops.staff.models import Role
from railops.workflow.action import Action
from railops.workflow.fields import AFinding, Day, LongText, station_masters
from railops.workflow.turn import Turn

SIGNING = "BWM A 2.7"
_AT_STAGE = {
    Stage.NEW: msg("{finding} is new"),
    Stage.NOTED: msg("{finding} is waiting for the station"),
    Stage.REPLIED: msg("{finding} is waiting for the inspector"),
    Stage.CLOSED: msg("{finding} is closed"),
}


class SignDay(Action):
    """Where nobody is marked as in charge, any station master of the station may sign."""

    name = "sign_day"
    title = msg("Sign a day's entries")
    advice = msg("Your signature says that you have checked the day's entries and noted every irregularity.")
    needs_duty = needs_certificate = False

    day: Day | None = Field(None, title=msg("Which day, if not yesterday"))
    remarks: LongText = Field("", title=msg("Remarks"))

    def _day(self) -> date:
        return self.day or clock.today() - clock.A_DAY

    def check(self, turn: Turn) -> Iterator[Reason]:
        in_charge = [staff for staff in station_masters(turn.yard) if staff.in_charge]
        if in_charge and turn.staff not in in_charge:
            yield Reason(
                Code.NOT_IN_CHARGE,
                msg("This is for {in_charge} to sign", in_charge=words.listed(in_charge, "or")),
                SIGNING,
            )
        if self._day() >= clock.today():
            yield Reason(Code.DAY_NOT_OVER, msg("{day} is not over yet", day=f"{self._day():%d-%m-%Y}"), SIGNING)
        elif earlier := signature_for(turn.station, self._day()):
            yield Reason(
                Code.ALREADY_SIGNED,
                msg("{author} has signed that day, in entry {entry}", author=earlier.author, entry=earlier.seq),
                OURS,
            )

    def apply(self, turn: Turn) -> None:
        turn.draft.details["day"] = self._day().isoformat()
        turn.write(msg("Entries of {day} checked and signed.", day=f"{self._day():%d-%m-%Y}"))
        turn.write(self.remarks)


class InspectorVisit(Action):
    name = "inspector_visit"
    title = msg("Sign the register as inspector")
    role = Role.INSPECTOR
    needs_duty = False

    remarks: LongText = Field("", title=msg("Remarks"))

    def apply(self, turn: Turn) -> None:
        turn.write(msg("Registers examined by {staff}.", staff=turn.staff))
        turn.write(self.remarks)


class _OnFinding(Action):
    needs_duty = needs_certificate = False
    comes_from: ClassVar[tuple[Stage, ...]]
    leads_to: ClassVar[Stage]
    wording: ClassVar[Message]  # of its entry

    finding: AFinding
    remarks: LongText = Field(min_length=1, title=msg("Remarks"))

    def entry_columns(self) -> dict[str, Any]:
        return super().entry_columns() | {"train": self.finding.train}

    def check(self, turn: Turn) -> Iterator[Reason]:
        if self.finding.stage not in self.comes_from:
            yield Reason(Code.WRONG_STAGE, _AT_STAGE[Stage(self.finding.stage)].filled(finding=self.finding), OURS)

    def apply(self, turn: Turn) -> None:
        finding = self.finding
        finding.stage, finding.talk = self.leads_to, [*finding.talk, turn.stamp.entry_seq]
        finding.save(update_fields=["stage", "talk"])
        turn.write(self.wording.filled(finding=finding, title=finding.title, remarks=self.remarks))


class NoteFinding(_OnFinding):
    """Puts the finding to the station, or puts it again after a reply."""

    name = "note_finding"
    title = msg("Put a finding to the station")
    role = Role.INSPECTOR
    comes_from = (Stage.NEW, Stage.REPLIED)
    leads_to = Stage.NOTED
    wording = msg("{finding} ({title}) noted: {remarks}")


class ReplyToFinding(_OnFinding):
    name = "reply_to_finding"
    title = msg("Reply to a finding")
    comes_from = (Stage.NOTED, Stage.REPLIED)
    leads_to = Stage.REPLIED
    wording = msg("{finding} ({title}) answered: {remarks}")


class CloseFinding(_OnFinding):
    name = "close_finding"
    title = msg("Close a finding")
    role = Role.INSPECTOR
    comes_from = (Stage.NEW, Stage.NOTED, Stage.REPLIED)
    leads_to = Stage.CLOSED
    wording = msg("{finding} ({title}) closed: {remarks}")

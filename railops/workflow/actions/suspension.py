"""Suspending block working for paper line clear, and resuming it. All of it is written in red.

With a neighbour on paper, our station records both halves, with the PN that it heard.
"""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from railops import words
from railops.files.checking import Keyword
from railops.interlocking import hazards, permissions
from railops.interlocking.state import first
from railops.messages import join, msg
from railops.reasons import Code, Reason
from railops.register.private_numbers import Purpose
from railops.vocabulary import Means
from railops.workflow.action import unconfirmed
from railops.workflow.actions.common import pn_mismatch
from railops.workflow.fields import HeardNumbers, Person, Pn, Text, Tick, Why, one_of
from railops.workflow.section_action import SideAction
from railops.workflow.turn import Turn
from railops.working import failing, paper
from railops.working.models import Suspension
from railops.working.paper import CROSS_CHECK_RULE, RESUMING_RULE, RULE


class _OnSuspension(SideAction):
    def _suspension(self) -> Suspension | None:
        return Suspension.objects.filter(section=self.side.section).first()

    def _existing_suspension(self) -> Suspension:
        suspension = self._suspension()
        assert suspension
        return suspension

    def _not_suspended(self) -> Reason:
        return Reason(
            Code.NOT_SUSPENDED,
            msg("Block working on {section} is not agreed to be suspended", section=self.side.section),
            RULE,
        )


class SuspendBlockWorking(_OnSuspension):
    """Do it again to change the means of communication, which must then be agreed and cross-checked afresh."""

    name = "suspend_block_working"
    title = msg("Suspend block working")
    advice = msg("Choose the first means in the list that works. If none does, RailOps does not cover it.")
    endangers = True

    reason: Why
    means: Annotated[Means, Keyword, one_of(Means, msg("Means of communication"))]

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(self.msg("Block working suspended with {side}"))

    def apply(self, turn: Turn) -> None:
        section = self.side.section
        Suspension.objects.filter(section=section).delete()
        Suspension.objects.create(
            section=section, station=turn.station, cause=self.reason, means=self.means, pn=turn.pn
        )
        failing.withdraw_unused(turn.state, self.side)
        turn.write_at_both_ends(
            self.side,
            self.msg("{station} suspends block working on {section}: {reason}.", station=turn.station, section=section),
            red=True,
        )
        turn.write_at_both_ends(self.side, msg("Trains will be signalled by {means}.", means=self.means.label))


class AgreeSuspension(_OnSuspension):
    name = "agree_suspension"
    title = msg("Agree to the suspension")
    reversible = True
    reads_back_pn = True

    pn: Pn

    def check(self, turn: Turn) -> Iterator[Reason]:
        asked = self._suspension()
        if not asked or asked.agreed_at or (asked.station == turn.station and not self.side.on_paper):
            yield Reason(Code.NOT_ASKED, self.msg("{side} is not asking to suspend block working"), RULE)
        elif not self.side.on_paper and asked.pn != self.pn:
            yield pn_mismatch(self.side)

    def apply(self, turn: Turn) -> None:
        Suspension.objects.filter(section=self.side.section).update(agreed_at=turn.now)
        turn.write_at_both_ends(
            self.side,
            msg("Block working on {section} is suspended, as both ends agree.", section=self.side.section),
            red=True,
            pn=self.pn,
        )


class CrossCheckTrains(_OnSuspension):
    """Each end makes sure that it is speaking to the other, by the PNs of the last three trains.

    Over the control telephone it is the controller who checks their times against the chart (BWM A 8.8).
    """

    name = "cross_check_trains"
    title = msg("Cross-check the last three trains")
    reversible = True
    reads_back_pn = True

    station_master: Person = Field(title=msg("Name of the far station master"))
    pns: HeardNumbers = Field(
        [], max_length=3, title=msg("PNs of the last three trains as they tell them, latest first")
    )
    controller: Text = Field("", title=msg("Or, by control telephone, the controller who checked the times"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not (suspension := self._suspension()) or not suspension.agreed_at:
            yield self._not_suspended()
        elif suspension.means == Means.CONTROL_PHONE:
            yield from unconfirmed(
                bool(self.controller), "controller", msg("the controller has checked the times"), "BWM A 8.8"
            )
        elif self.pns != (ours := [last.pn for last in paper.last_trains(self.side) if last.pn]):
            message = msg("Those are not the PNs of the last {count} line clears in your register", count=len(ours))
            yield Reason(Code.PN_MISMATCH, message, CROSS_CHECK_RULE)

    def apply(self, turn: Turn) -> None:
        suspension = self._existing_suspension()
        suspension.checked[turn.station.code] = self.station_master
        suspension.save()
        trains = join("; ", map(_with_its_pn, paper.last_trains(self.side))) or msg("none on record")
        who = words.listed(filter(None, [self.station_master, self.controller]))
        turn.write_at_both_ends(
            self.side,
            msg(
                "{station} has cross-checked the last trains with {who}: {trains}.",
                station=turn.station,
                who=who,
                trains=trains,
            ),
            red=True,
        )


def _with_its_pn(last: paper.LastTrain) -> str:
    return msg("{train}, PN {pn}", train=last, pn=last.pn) if last.pn else msg("{train}, PN none", train=last)


class ResumeBlockWorking(_OnSuspension):
    name = "resume_block_working"
    title = msg("Resume block working")
    endangers = True

    instruments_tested: Tick = Field(False, title=msg("The instruments have been tested"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        side = turn.plain_side(self.side)
        if not self._suspension():
            yield self._not_suspended()
        if defect := first(hazards.failed_instruments(turn.state, side)):
            yield Reason(
                Code.INSTRUMENT_FAILED,
                msg("The instrument at {station} is not on record as put right", station=defect.station),
                RESUMING_RULE,
            )
        yield from hazards.lost_tokens(turn.state, side)
        yield from turn.unmet(permissions.work_on_instruments(side, RESUMING_RULE))
        yield from unconfirmed(
            self.instruments_tested, "instruments_tested", msg("the instruments are tested"), RESUMING_RULE
        )

    def wants_pn(self, turn: Turn) -> Purpose:
        return Purpose(self.msg("Block working resumed with {side}"))

    def apply(self, turn: Turn) -> None:
        Suspension.objects.filter(section=self.side.section).update(resumed_by=turn.station, pn=turn.pn)
        failing.withdraw_unused(turn.state, self.side, on_paper_too=True)
        turn.write_at_both_ends(
            self.side,
            msg("{station} resumes block working on {section}.", station=turn.station, section=self.side.section),
            red=True,
        )
        if last := first(paper.last_trains(self.side)):
            turn.write_at_both_ends(self.side, msg("The last train was {train}.", train=last))


class AgreeResumption(_OnSuspension):
    name = "agree_resumption"
    title = msg("Agree to the resumption")
    reversible = True
    reads_back_pn = True

    pn: Pn

    def check(self, turn: Turn) -> Iterator[Reason]:
        asked = self._suspension()
        if not asked or not asked.resumed_by or (asked.resumed_by == turn.station and not self.side.on_paper):
            yield Reason(Code.NOT_ASKED, self.msg("{side} is not asking to resume block working"), RESUMING_RULE)
        elif not self.side.on_paper and asked.pn != self.pn:
            yield pn_mismatch(self.side)

    def apply(self, turn: Turn) -> None:
        self._existing_suspension().delete()
        turn.write_at_both_ends(
            self.side,
            msg("Block working on {section} is resumed, as both ends agree.", section=self.side.section),
            red=True,
            pn=self.pn,
        )

"""The end of a disconnection (SR 3.51.6). A disconnection begins when its T/351 is issued."""

from collections.abc import Iterator

from django.db.models import QuerySet
from pydantic import Field

from railops.authorities import life
from railops.authorities.models import Status
from railops.messages import msg
from railops.piece_names import gear_in_words
from railops.reasons import Code, Reason
from railops.workflow.action import Action
from railops.workflow.actions.failures import end_defect, write_defect
from railops.workflow.fields import (
    AnAuthority,
    Person,
    Tick,
)
from railops.workflow.turn import Turn
from railops.working.models import Defect

RECONNECTING = "SR 3.51.6"


class _OnDisconnection(Action):
    needs_certificate = False

    authority: AnAuthority = Field(title=msg("Disconnection notice"))

    def _disconnected(self) -> QuerySet[Defect]:
        """The gear that is disconnected under this notice: one row, or none."""
        return Defect.objects.filter(notice=self.authority)

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not self._disconnected().exists():
            yield Reason(Code.NOT_DISCONNECTED, self.msg("No gear is disconnected under {authority}"), RECONNECTING)


class RecordTrackSafe(_OnDisconnection):
    name = "record_track_safe"
    title = msg("Track is certified safe")
    reversible = True

    by: Person = Field(title=msg("Engineering official"))

    def apply(self, turn: Turn) -> None:
        self._disconnected().update(track_safe=True)
        write_defect(
            turn,
            self._disconnected().get(),
            self.msg("{by} certifies the track safe after the work under {authority}."),
        )


class RecordJointTest(_OnDisconnection):
    """A failed test takes back an earlier one that passed."""

    name = "record_joint_test"
    title = msg("Record the joint test")
    reversible = True

    by: Person = Field(title=msg("Tested together with"))
    works: Tick = Field(False, title=msg("The gear works properly, and agrees with its indications"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from super().check(turn)
        if (defect := self._disconnected().first()) and defect.joint_work and not defect.track_safe:
            yield Reason(
                Code.NO_TRACK_CERTIFICATE,
                msg("The engineering official has not certified the track safe"),
                "SR 3.51.7.4",
            )

    def apply(self, turn: Turn) -> None:
        self._disconnected().update(tested=self.works)
        defect = self._disconnected().get()
        if self.works:
            text = self.msg("Joint test of {gear} with {by}: passed.", gear=gear_in_words(defect.gear))
        else:
            text = self.msg("Joint test of {gear} with {by}: FAILED.", gear=gear_in_words(defect.gear))
        write_defect(turn, defect, text)


class Reconnect(_OnDisconnection):
    name = "reconnect"
    title = msg("Acknowledge reconnection")
    alters_section = alters_lines = True

    by: Person = Field(title=msg("Who signed the reconnection notice"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from super().check(turn)
        if (defect := self._disconnected().first()) and not defect.tested:
            yield Reason(
                Code.NOT_TESTED,
                msg("No joint test of {gear} is on record as passed", gear=gear_in_words(defect.gear)),
                RECONNECTING,
            )

    def apply(self, turn: Turn) -> None:
        defect = self._disconnected().get()
        end_defect(
            turn,
            defect,
            self.msg(
                "Reconnection of {gear} by {by} is acknowledged. {authority} is completed.",
                gear=gear_in_words(defect.gear),
            ),
        )
        life.close(self.authority, Status.COMPLETED, self.msg("Reconnected by {by}"), turn.now)

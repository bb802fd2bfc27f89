"""Notes in the station diary, and the daily check of the clock."""

from pydantic import Field

from railops.messages import msg
from railops.workflow.fact import Fact
from railops.workflow.fields import LongText, Remark


class DiaryNote(Fact):
    name = "diary_note"
    title = msg("Note in the diary")

    note: LongText = Field(min_length=1, title=msg("Note"))

    def statement(self) -> str:
        return self.note


class CheckClock(Fact):
    """The daily check at 16:00 (SR 4.01)."""

    name = "check_clock"
    title = msg("Clock checked")

    remark: Remark = Field("", title=msg("How it was out, if it was"))

    def statement(self) -> str:
        return self.msg("Clock checked: {remark}.") if self.remark else msg("Clock checked: correct.")

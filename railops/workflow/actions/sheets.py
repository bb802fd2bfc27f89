"""Supplying and losing private number sheets."""

from collections.abc import Iterator
from itertools import islice

from pydantic import Field

from railops.reasons import OURS, Code, Reason
from railops.register import private_numbers, reserve_sheets
from railops.register.models import PRINTED_STATES, PrivateNumber, Sheet, SheetState
from railops.register.private_numbers import RULE, SHEETS_IN_HAND
from railops.staff.models import Role
from railops.workflow.action import Action
from railops.workflow.fields import Numbers, Why
from railops.workflow.turn import Turn

LARGEST_SHEET = 2000


class SupplyPnSheet(Action):
    """The inspector types in a paper sheet, or leaves `numbers` out to have them drawn at random."""

    name = "supply_pn_sheet"
    title = "Supply a PN sheet"
    role = Role.INSPECTOR
    needs_duty = False

    numbers: Numbers = Field([], max_length=LARGEST_SHEET, title="Numbers from a paper sheet, in order of use")
    count: int = Field(500, ge=1, le=LARGEST_SHEET, title="Or how many to draw at random")
    replaces: int | None = Field(None, ge=1, le=2**30, title="The sheet in hand that you take away, if any")

    def check(self, turn: Turn) -> Iterator[Reason]:
        in_hand = [sheet.serial for sheet in private_numbers.in_hand(turn.station)]
        if self.replaces and self.replaces not in in_hand:
            yield Reason(Code.NOT_IN_HAND, f"Sheet {self.replaces} is not in hand at {turn.station}", RULE)
        elif not self.replaces and len(in_hand) >= SHEETS_IN_HAND:
            yield Reason(Code.TOO_MANY_SHEETS, f"{turn.station} already has {SHEETS_IN_HAND} sheets in hand", RULE)
        near = [turn.station, *(side.neighbour for side in turn.yard.sides)]
        twins = Sheet.objects.filter(station__in=near, secret=private_numbers.as_secret(self.numbers))
        if twin := twins.first():
            yield Reason(Code.SHEET_NOT_UNIQUE, f"These are the numbers of sheet {twin.serial} at {twin.station}", RULE)

    def apply(self, turn: Turn) -> None:
        numbers = self.numbers or private_numbers.random_numbers(self.count)
        sheet = private_numbers.add_sheet(turn.station, numbers, turn.now, turn.staff.name)
        turn.gives["sheet"] = turn.draft.details["sheet"] = sheet.serial
        source = "typed from a paper sheet" if self.numbers else "drawn at random"
        turn.write(f"PN sheet {sheet.serial} supplied: {sheet.size} numbers, {source}.")
        if self.replaces:
            turn.station.sheets.filter(serial=self.replaces).update(state=SheetState.WITHDRAWN)
            turn.write(f"Sheet {self.replaces} is withdrawn.")


class OpeningSheet(SupplyPnSheet):
    """The administrator may draw a new station's first two sheets, so that it can open before an inspector comes."""

    role = Role.ADMINISTRATOR

    def check(self, turn: Turn) -> Iterator[Reason]:
        if turn.station.sheets.exclude(state__in=PRINTED_STATES).count() >= SHEETS_IN_HAND:
            yield Reason(Code.TOO_MANY_SHEETS, f"{turn.station} has had its first sheets: ask the inspector", RULE)


class LosePnSheet(Action):
    """The sheet in use is lost or has been seen, so the reserve is taken up."""

    name = "lose_pn_sheet"
    title = "PN sheet is lost"
    needs_certificate = False

    reason: Why

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not private_numbers.in_hand(turn.station):
            yield Reason(Code.PN_SHEET_EXHAUSTED, f"{turn.station} has no sheet in hand", RULE)

    def apply(self, turn: Turn) -> None:
        lost, *reserve = private_numbers.in_hand(turn.station)
        lost.state = SheetState.LOST
        lost.save(update_fields=["state"])
        now_in_use = f"Sheet {reserve[0].serial} is taken into use." if reserve else "No sheet is left."
        turn.write(f"PN sheet {lost.serial} is lost: {self.reason}. {now_in_use}", red=True)


class IssueReserveSheet(Action):
    """A sheet to print and keep for an outage. RailOps never draws from it. It replaces the station's last one."""

    name = "issue_reserve_sheet"
    title = "Issue a printed reserve PN sheet"
    advice = "The new sheet replaces the old one at once. Print it from the Outage page, and take the old one away."
    role = Role.INSPECTOR
    needs_duty = False

    count: int = Field(reserve_sheets.USUAL_SIZE, ge=1, le=reserve_sheets.LARGEST, title="How many numbers")

    def apply(self, turn: Turn) -> None:
        old = reserve_sheets.held(turn.station)
        numbers = reserve_sheets.draw(self.count)
        sheet = private_numbers.add_sheet(turn.station, numbers, turn.now, turn.staff.name, SheetState.PRINTED)
        turn.gives["sheet"] = turn.draft.details["sheet"] = sheet.serial
        turn.write(f"Printed reserve sheet {sheet.serial} issued: {sheet.size} numbers.")
        if old:
            old.state = SheetState.REPLACED
            old.save(update_fields=["state"])
            turn.write(f"Sheet {old.serial} is withdrawn.")


class LoseReserveSheet(Action):
    """The printed reserve sheet is lost or has been seen. Numbers given from it before now still count."""

    name = reserve_sheets.LOSING
    title = "Printed reserve PN sheet is lost"
    needs_certificate = False

    reason: Why

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not reserve_sheets.held(turn.station):
            yield Reason(Code.NOT_IN_HAND, f"{turn.station} has no printed reserve sheet", OURS)

    def apply(self, turn: Turn) -> None:
        sheet = reserve_sheets.held(turn.station)
        assert sheet
        sheet.state = SheetState.MISSING
        sheet.save(update_fields=["state"])
        turn.draft.details["sheet"] = sheet.serial
        turn.write(f"Printed reserve sheet {sheet.serial} is lost: {self.reason}.", red=True)
        turn.write("Ask the inspector for a new one.")


class ScoreOutNumbers(Action):
    """For a sheet that also exists on paper, and was used while RailOps was not."""

    name = "score_out_numbers"
    title = "PNs were used on paper"

    count: int = Field(ge=1, le=200, title="How many, from where RailOps left off")
    reason: Why

    def _numbers(self, turn: Turn) -> list[PrivateNumber]:
        return list(islice(private_numbers.unused(turn.station, turn.now, turn.stamp.entry_seq), self.count))

    def check(self, turn: Turn) -> Iterator[Reason]:
        if (left := len(self._numbers(turn))) < self.count:
            yield Reason(Code.PN_SHEET_EXHAUSTED, f"Only {left} numbers are left", RULE)

    def apply(self, turn: Turn) -> None:
        numbers = self._numbers(turn)
        for number in numbers:
            number.purpose, number.cancelled = "Used on paper", True
        private_numbers.score_out(numbers)
        turn.draft.details["scored_out"] = [number.as_chained() for number in numbers]
        turn.write(f"{self.count} PNs were used on paper, and are scored out: {self.reason}.", red=True)

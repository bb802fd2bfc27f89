"""Supplying and losing private number sheets."""

from collections.abc import Iterator
from itertools import islice

from pydantic import Field

from railops.messages import msg, plural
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
    title = msg("Supply a PN sheet")
    role = Role.INSPECTOR
    needs_duty = False

    numbers: Numbers = Field([], max_length=LARGEST_SHEET, title=msg("Numbers from a paper sheet, in order of use"))
    count: int = Field(500, ge=1, le=LARGEST_SHEET, title=msg("Or how many to draw at random"))
    replaces: int | None = Field(None, ge=1, le=2**30, title=msg("The sheet in hand that you take away, if any"))

    def check(self, turn: Turn) -> Iterator[Reason]:
        in_hand = [sheet.serial for sheet in private_numbers.in_hand(turn.station)]
        if self.replaces and self.replaces not in in_hand:
            yield Reason(
                Code.NOT_IN_HAND, self.msg("Sheet {replaces} is not in hand at {station}", station=turn.station), RULE
            )
        elif not self.replaces and len(in_hand) >= SHEETS_IN_HAND:
            yield Reason(
                Code.TOO_MANY_SHEETS,
                msg(
                    "{station} already has {count} sheets in hand",
                    station=turn.station,
                    count=SHEETS_IN_HAND,
                ),
                RULE,
            )
        near = [turn.station, *(side.neighbour for side in turn.yard.sides)]
        twins = Sheet.objects.filter(station__in=near, secret=private_numbers.as_secret(self.numbers))
        if twin := twins.first():
            yield Reason(
                Code.SHEET_NOT_UNIQUE,
                msg("These are the numbers of sheet {serial} at {station}", serial=twin.serial, station=twin.station),
                RULE,
            )

    def apply(self, turn: Turn) -> None:
        numbers = self.numbers or private_numbers.random_numbers(self.count)
        sheet = private_numbers.add_sheet(turn.station, numbers, turn.now, turn.staff.name)
        turn.gives["sheet"] = turn.draft.details["sheet"] = sheet.serial
        if self.numbers:
            wording = msg("PN sheet {serial} supplied: {size} numbers, typed from a paper sheet.")
        else:
            wording = msg("PN sheet {serial} supplied: {size} numbers, drawn at random.")
        turn.write(wording.filled(serial=sheet.serial, size=sheet.size))
        if self.replaces:
            turn.station.sheets.filter(serial=self.replaces).update(state=SheetState.WITHDRAWN)
            turn.write(msg("Sheet {serial} is withdrawn.", serial=self.replaces))


class OpeningSheet(SupplyPnSheet):
    """The administrator may draw a new station's first two sheets, so that it can open before an inspector comes."""

    role = Role.ADMINISTRATOR

    def check(self, turn: Turn) -> Iterator[Reason]:
        if turn.station.sheets.exclude(state__in=PRINTED_STATES).count() >= SHEETS_IN_HAND:
            yield Reason(
                Code.TOO_MANY_SHEETS,
                msg("{station} has had its first sheets: ask the inspector", station=turn.station),
                RULE,
            )


class LosePnSheet(Action):
    """The sheet in use is lost or has been seen, so the reserve is taken up."""

    name = "lose_pn_sheet"
    title = msg("PN sheet is lost")
    needs_certificate = False

    reason: Why

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not private_numbers.in_hand(turn.station):
            yield Reason(Code.PN_SHEET_EXHAUSTED, msg("{station} has no sheet in hand", station=turn.station), RULE)

    def apply(self, turn: Turn) -> None:
        lost, *reserve = private_numbers.in_hand(turn.station)
        lost.state = SheetState.LOST
        lost.save(update_fields=["state"])
        turn.write(self.msg("PN sheet {serial} is lost: {reason}.", serial=lost.serial), red=True)
        if reserve:
            turn.write(msg("Sheet {serial} is taken into use.", serial=reserve[0].serial))
        else:
            turn.write(msg("No sheet is left."))


class IssueReserveSheet(Action):
    """A sheet to print and keep for an outage. RailOps never draws from it. It replaces the station's last one."""

    name = "issue_reserve_sheet"
    title = msg("Issue a printed reserve PN sheet")
    advice = msg(
        "The new sheet replaces the old one at once. Print it from the Outage page, and take the old one away."
    )
    role = Role.INSPECTOR
    needs_duty = False

    count: int = Field(reserve_sheets.USUAL_SIZE, ge=1, le=reserve_sheets.LARGEST_SIZE, title=msg("How many numbers"))

    def apply(self, turn: Turn) -> None:
        old = reserve_sheets.held(turn.station)
        numbers = reserve_sheets.draw(self.count)
        sheet = private_numbers.add_sheet(turn.station, numbers, turn.now, turn.staff.name, state=SheetState.PRINTED)
        turn.gives["sheet"] = turn.draft.details["sheet"] = sheet.serial
        turn.write(msg("Printed reserve sheet {serial} issued: {size} numbers.", serial=sheet.serial, size=sheet.size))
        if old:
            old.state = SheetState.REPLACED
            old.save(update_fields=["state"])
            turn.write(msg("Sheet {serial} is withdrawn.", serial=old.serial))


class LoseReserveSheet(Action):
    """The printed reserve sheet is lost or has been seen. Numbers given from it before now still count."""

    name = reserve_sheets.LOSS_ACTION
    title = msg("Printed reserve PN sheet is lost")
    needs_certificate = False

    reason: Why

    def check(self, turn: Turn) -> Iterator[Reason]:
        if not reserve_sheets.held(turn.station):
            yield Reason(Code.NOT_IN_HAND, msg("{station} has no printed reserve sheet", station=turn.station), OURS)

    def apply(self, turn: Turn) -> None:
        sheet = reserve_sheets.held(turn.station)
        assert sheet
        sheet.state = SheetState.MISSING
        sheet.save(update_fields=["state"])
        turn.draft.details["sheet"] = sheet.serial
        turn.write(self.msg("Printed reserve sheet {serial} is lost: {reason}.", serial=sheet.serial), red=True)
        turn.write(msg("Ask the inspector for a new one."))


class ScoreOutNumbers(Action):
    """For a sheet that also exists on paper, and was used while RailOps was not."""

    name = "score_out_numbers"
    title = msg("PNs were used on paper")

    count: int = Field(ge=1, le=200, title=msg("How many, from where RailOps left off"))
    reason: Why

    def _numbers(self, turn: Turn) -> list[PrivateNumber]:
        return list(islice(private_numbers.unused(turn.station, turn.now, turn.stamp.entry_seq), self.count))

    def check(self, turn: Turn) -> Iterator[Reason]:
        if (left := len(self._numbers(turn))) < self.count:
            yield Reason(
                Code.PN_SHEET_EXHAUSTED,
                plural("Only {count} number is left", "Only {count} numbers are left", count=left),
                RULE,
            )

    def apply(self, turn: Turn) -> None:
        numbers = self._numbers(turn)
        for number in numbers:
            number.purpose, number.cancelled = msg("Used on paper"), True
        private_numbers.score_out(numbers)
        turn.draft.details["scored_out"] = [number.as_chained() for number in numbers]
        text = plural(
            "{count} PN was used on paper, and is scored out: {reason}.",
            "{count} PNs were used on paper, and are scored out: {reason}.",
            count=self.count,
            reason=self.reason,
        )
        turn.write(text, red=True)

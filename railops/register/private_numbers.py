"""Private number sheets and their use (BWM A 3.22).

A private number (PN) is the next unused two-digit number on a station's secret sheet. Giving one with a message proves
later that the message was given. Each is scored out as it is used.
"""

import secrets
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet

from railops.layout.models import Station
from railops.messages import msg, plural
from railops.prepared import prepared
from railops.register.models import PrivateNumber, Sheet, SheetState

RULE = "BWM A 3.22"
SHEETS_IN_HAND = 2
LOW_STOCK = 50  # the desk warns when this many numbers are left; the books set no figure


@dataclass(frozen=True)
class Purpose:
    """What is written beside a number as it is scored out."""

    text: str
    train: str = ""
    line_clear_to: str = ""  # the neighbour, if the number goes with a line clear


@dataclass(frozen=True, kw_only=True)
class Draw:
    """The number to give, and any before it on the sheet that must be cancelled, each with the reason."""

    given: PrivateNumber
    cancelled: list[tuple[PrivateNumber, str]]

    @property
    def numbers(self) -> list[PrivateNumber]:
        """In the order of the sheet."""
        return [*(number for number, _why in self.cancelled), self.given]


def random_numbers(count: int) -> list[int]:
    """For a new sheet. No number comes twice running."""
    numbers: list[int] = []
    while len(numbers) < count:
        number = 10 + secrets.randbelow(90)
        if not numbers or number != numbers[-1]:
            numbers.append(number)
    return numbers


def as_secret(numbers: Iterable[int]) -> str:
    """As `Sheet.secret` holds them."""
    return "".join(str(number) for number in numbers)


@prepared
def in_hand(station: Station) -> QuerySet[Sheet]:
    """The sheet in use, then the reserve."""
    return Sheet.objects.filter(station=station, state=SheetState.IN_HAND)


def stock_warning(station: Station) -> str:
    """Empty while the station has numbers enough."""
    sheets = in_hand(station)
    if (left := sum(sheet.left for sheet in sheets)) <= LOW_STOCK:
        return plural("Only {count} private number is left", "Only {count} private numbers are left", count=left)
    return msg("There is no reserve PN sheet") if len(sheets) < SHEETS_IN_HAND else ""


def add_sheet(
    station: Station, numbers: Iterable[int], at: datetime, by: str, state: SheetState = SheetState.IN_HAND
) -> Sheet:
    serial = station.sheets.count() + 1
    return station.sheets.create(serial=serial, secret=as_secret(numbers), supplied_at=at, supplied_by=by, state=state)


def unused(station: Station, at: datetime, entry_seq: int) -> Iterator[PrivateNumber]:
    """The numbers still to come, in order, as unsaved rows."""
    for sheet in in_hand(station):
        for position in range(sheet.spent + 1, sheet.size + 1):
            value = sheet.number_at(position)
            yield PrivateNumber(
                station=station, sheet=sheet, position=position, value=value, at=at, entry_seq=entry_seq
            )


@prepared
def _last_given(station: Station, line_clear_to: str) -> QuerySet[PrivateNumber, int]:
    """The last number given with a line clear to that neighbour; or if none is named, the last given for anything."""
    given = PrivateNumber.objects.filter(station=station, cancelled=False).order_by("-entry_seq")
    return (given.filter(line_clear_to=line_clear_to) if line_clear_to else given).values_list("value", flat=True)[:1]


def next_draw(station: Station, purpose: Purpose, *, at: datetime, entry_seq: int) -> Draw | None:
    """Choose the next number, passing over any that repeats the last one. Nothing is saved until `score_out`.

    None if the sheets have no number to give.
    """
    why_barred: dict[int, str] = {}
    if neighbour := purpose.line_clear_to:
        for value in _last_given(station, neighbour):
            why_barred[value] = msg("same as the last line clear to {neighbour}", neighbour=neighbour)
    for value in _last_given(station, ""):
        why_barred[value] = msg("same as the last given")

    cancelled: list[tuple[PrivateNumber, str]] = []
    for number in unused(station, at, entry_seq):
        if number.value not in why_barred:
            number.train, number.purpose, number.line_clear_to = purpose.train, purpose.text, purpose.line_clear_to
            return Draw(given=number, cancelled=cancelled)
        why = why_barred[number.value]
        number.cancelled, number.purpose = True, msg("Cancelled: {why}", why=why)
        cancelled.append((number, why))
    return None


def score_out(numbers: list[PrivateNumber]) -> None:
    """Save the numbers as used. They must be in the order of their sheets."""
    PrivateNumber.objects.bulk_create(numbers)
    last_positions = {number.sheet: number.position for number in numbers}
    for sheet, position in last_positions.items():
        sheet.spent = position
        sheet.state = SheetState.IN_HAND if sheet.left else SheetState.USED_UP
        sheet.save(update_fields=["spent", "state"])

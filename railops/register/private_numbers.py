"""Private number sheets and their use (BWM A 3.22)."""

import secrets
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet

from railops.layout.models import Station
from railops.messages import msg
from railops.prepared import prepared
from railops.register.models import PrivateNumber, Sheet, SheetState

RULE = "BWM A 3.22"
SHEETS_IN_HAND = 2
LOW_STOCK = 50  # numbers; ours


@dataclass(frozen=True)
class Purpose:
    text: str
    train: str = ""
    line_clear_to: str = ""


def random_numbers(count: int) -> list[int]:
    numbers: list[int] = []
    while len(numbers) < count:
        number = 10 + secrets.randbelow(90)
        if numbers[-1:] != [number]:
            numbers.append(number)
    return numbers


def as_secret(numbers: Iterable[int]) -> str:
    return "".join(str(number) for number in numbers)


@prepared
def in_hand(station: Station) -> QuerySet[Sheet]:
    """The sheet in use, then the reserve."""
    return Sheet.objects.filter(station=station, state=SheetState.IN_HAND)


def stock_warning(station: Station) -> str:
    sheets = in_hand(station)
    if (left := sum(sheet.left for sheet in sheets)) <= LOW_STOCK:
        return msg("Only {left} private numbers are left", left=left)
    return msg("There is no reserve PN sheet") if len(sheets) < SHEETS_IN_HAND else ""


def add_sheet(
    station: Station, numbers: Iterable[int], at: datetime, by: str, state: SheetState = SheetState.IN_HAND
) -> Sheet:
    serial = station.sheets.count() + 1
    return station.sheets.create(serial=serial, secret=as_secret(numbers), supplied_at=at, supplied_by=by, state=state)


def unused(station: Station, at: datetime, entry_seq: int) -> Iterator[PrivateNumber]:
    for sheet in in_hand(station):
        for index in range(sheet.spent, sheet.size):
            value = int(sheet.secret[2 * index : 2 * index + 2])
            yield PrivateNumber(
                station=station, sheet=sheet, position=index + 1, value=value, at=at, entry_seq=entry_seq
            )


@prepared
def _last_given(station: Station, line_clear_to: str) -> QuerySet[PrivateNumber, int]:
    given = PrivateNumber.objects.filter(station=station, cancelled=False).order_by("-entry_seq")
    return (given.filter(line_clear_to=line_clear_to) if line_clear_to else given).values_list("value", flat=True)[:1]


def next_numbers(station: Station, purpose: Purpose, at: datetime, entry_seq: int) -> list[PrivateNumber]:
    """What giving a number would score out: any that must be cancelled, then the one to give.

    Empty if the sheets have none to give. Nothing is saved until `score_out`.
    """
    barred: dict[int, str] = {}
    if neighbour := purpose.line_clear_to:
        barred = dict.fromkeys(
            _last_given(station, neighbour), msg("same as the last line clear to {neighbour}", neighbour=neighbour)
        )
    barred |= dict.fromkeys(_last_given(station, ""), msg("same as the last given"))

    taken = []
    for number in unused(station, at, entry_seq):
        taken.append(number)
        if number.value not in barred:
            number.train, number.purpose, number.line_clear_to = purpose.train, purpose.text, purpose.line_clear_to
            return taken
        number.cancelled, number.purpose = True, msg("Cancelled: {barred}", barred=barred[number.value])
    return []


def score_out(numbers: list[PrivateNumber]) -> None:
    PrivateNumber.objects.bulk_create(numbers)
    for sheet, spent in {number.sheet: number.position for number in numbers}.items():
        sheet.spent = spent
        sheet.state = SheetState.IN_HAND if sheet.left else SheetState.USED_UP
        sheet.save(update_fields=["spent", "state"])

"""The printed reserve sheet: private numbers that a station keeps on paper for an outage. No rule prescribes it."""

import secrets
from datetime import datetime

from railops.layout.models import Station
from railops.register.models import PRINTED_STATES, Outcome, Sheet, SheetState

USUAL_SIZE = 48  # as on the specimen page in BWM A 3.22
LARGEST_SIZE = 180
LOSS_ACTION = "lose_reserve_sheet"  # the action whose entry says when a sheet was lost


def draw(count: int) -> list[int]:
    """No number comes again until all ninety have come, so that a number tells its place on the sheet."""
    numbers: list[int] = []
    while len(numbers) < count:
        shuffled = secrets.SystemRandom().sample(range(10, 100), 90)
        if not numbers or shuffled[0] != numbers[-1]:  # nor may one come twice running
            numbers += shuffled
    return numbers[:count]


def numbers_on(sheet: Sheet) -> list[int]:
    return [sheet.number_at(position) for position in range(1, sheet.size + 1)]


def held(station: Station) -> Sheet | None:
    """The one that the station has now."""
    return station.sheets.filter(state=SheetState.PRINTED).first()


def held_at(station: Station, moment: datetime) -> Sheet | None:
    """The last one issued by then, even if it was lost. If none had been issued yet, the first that was."""
    printed = station.sheets.filter(state__in=PRINTED_STATES)
    return printed.filter(supplied_at__lte=moment).last() or printed.first()


def lost_before(sheet: Sheet, moment: datetime) -> bool:
    if sheet.state != SheetState.MISSING:
        return False
    losses = sheet.station.entries.filter(action=LOSS_ACTION, outcome=Outcome.ACCEPTED, at__lt=moment)
    return losses.filter(details__sheet=sheet.serial).exists()

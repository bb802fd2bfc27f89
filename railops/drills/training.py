"""Making a training line: staff at every station, sheets in hand, and someone on duty."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from django.contrib.auth.hashers import make_password

from railops.layout.models import Railway, Station
from railops.reasons import Reason
from railops.staff.models import Role, Staff
from railops.staff.roster import save_staff
from railops.workflow.actions.sheets import SupplyPnSheet
from railops.workflow.engine import perform
from railops.workflow.turn import Turn

PASSWORD = "training"
INSPECTOR = "inspector"


class _ScriptedSheet(SupplyPnSheet):
    """A drill's sheets are part of its scene, so they may be as many and as alike as it wants."""

    def check(self, turn: Turn) -> Iterator[Reason]:
        yield from ()


def working_stations() -> list[Station]:
    return list(Station.objects.filter(on_paper=False, retired=False))


def station_master(code: str, number: int = 1) -> str:
    return f"{code.lower()}.sm{number}"


def appoint_staff() -> None:
    Railway.objects.update(training=True)
    stations = working_stations()
    for station in stations:
        for number in (1, 2):
            name = f"Station Master {number}, {station}"
            save_staff(
                station_master(station.code, number),
                name=name,
                role=Role.STATION_MASTER,
                stations=[station.code],
            )
    Staff.objects.update(competent_until=date(2099, 12, 31))
    save_staff(INSPECTOR, name="Traffic Inspector", role=Role.INSPECTOR, stations=[s.code for s in stations])


def open_stations(sheets: Mapping[str, Sequence[Sequence[int]]]) -> None:
    staff = Staff.objects.in_bulk(field_name="username")
    for station in working_stations():
        scripted = sheets.get(station.code)
        bodies = [{"count": 1000}] * 2 if scripted is None else [{"numbers": list(sheet)} for sheet in scripted]
        answers = [perform(staff[INSPECTOR], station.code, _ScriptedSheet, body) for body in bodies]
        first = staff[station_master(station.code)]
        answers.append(perform(first, station.code, "take_charge", {"instruments_tested": True}))
        if failed := [reason.message for answer in answers for reason in answer.reasons]:
            raise ValueError(f"{station} cannot be opened: {failed[0]}")


def set_passwords() -> None:
    # Hashed once: it is slow by design.
    Staff.objects.update(password=make_password(PASSWORD))

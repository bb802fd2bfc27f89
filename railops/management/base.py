"""What every RailOps command does before and around its own work."""

from argparse import ArgumentTypeError
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError

from railops import words
from railops.audit.datasets import BadQuery
from railops.audit.filters import DayField
from railops.audit.signing import Broken
from railops.database import described, make_ready
from railops.files.text import BadFile
from railops.layout.models import Station
from railops.staff.models import Staff


class RailOpsCommand(BaseCommand):
    requires_system_checks = ["catalogue"]
    suppressed_base_arguments = {
        *("--version", "--verbosity", "--settings", "--pythonpath", "--traceback"),
        *("--no-color", "--force-color", "--skip-checks"),
    }
    uses_live_data = True
    takes_any_encoding = False

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            if self.uses_live_data:
                make_ready(in_any_encoding=self.takes_any_encoding)
            self.run(**options)
        except BadFile as error:
            count = len(error.faults)
            raise CommandError(f"{count} faults:\n{error}" if count > 1 else str(error)) from error
        except Broken as error:
            place = f"\nThe database is {described()}." if self.uses_live_data else ""
            raise CommandError(f"The records are not whole: {error}{place}") from error
        except BadQuery as error:
            raise CommandError(str(error)) from error
        except DatabaseError as error:
            cause = str(error).partition("\n")[0]
            raise CommandError(f"The database cannot be used ({described()}): {cause}") from error
        except BrokenPipeError:
            return  # whoever was reading the output has seen enough
        except OSError as error:
            raise CommandError(str(error)) from error

    def run(self, **options: Any) -> None:
        raise NotImplementedError


def find_station(code: str) -> Station:
    stations = {station.code: station for station in Station.objects.all()}
    if not stations:
        raise CommandError("There is no layout yet: run `railops import-layout FILE` first")
    if (station := stations.get(code.strip().upper())) is None:
        raise CommandError(f"There is no station {code}; the layout has {words.listed(stations)}")
    return station


def find_staff(username: str) -> Staff:
    staff = Staff.objects.filter(username=username.strip().lower()).first()
    if staff is None:
        raise CommandError(f"There is no user {username}")
    return staff


def day_argument(text: str) -> date:
    try:
        day: date = DayField().clean(text)
    except ValidationError as error:
        raise ArgumentTypeError(error.messages[0]) from error
    return day

from typing import Any

from django.core.management import CommandParser

from railops.audit import seals
from railops.layout.models import Station
from railops.management.base import RailOpsCommand, find_station


class Command(RailOpsCommand):
    help = "Sign each register's head now, and print every seal for keeping."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("stations", nargs="*", metavar="STATION", help="default: all")

    def run(self, **options: Any) -> None:
        chosen = [find_station(code).pk for code in options["stations"]]
        stations = Station.objects.filter(register__length__gt=0, **({"pk__in": chosen} if chosen else {}))
        for station in stations:
            seals.seal(station, station.register.length, "on request")
        for line in seals.for_keeping(stations):
            self.stdout.write(line)

from typing import Any

from django.core.management import CommandParser

from railops import clock
from railops.audit.checks import check_day
from railops.layout.models import Station
from railops.management.base import RailOpsCommand, day_argument


class Command(RailOpsCommand):
    help = "Run the inspector's checks now. They also run each night."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("days", nargs="*", type=day_argument, metavar="DATE", help="default: yesterday and today")

    def run(self, **options: Any) -> None:
        days = options["days"] or [clock.today() - clock.A_DAY, clock.today()]
        stations = Station.objects.filter(on_paper=False, retired=False)
        new = sum(check_day(station, day) for station in stations for day in days)
        self.stdout.write(f"{new} new findings. `railops query findings --user USER` lists them all.")

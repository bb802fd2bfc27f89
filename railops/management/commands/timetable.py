import csv
from typing import Any

from django.core.management import CommandParser

from railops.files.table import safe_for_spreadsheets
from railops.management.base import RailOpsCommand, find_station
from railops.timetable.calls import calls_at


class Command(RailOpsCommand):
    help = "Print a station's timetable as CSV."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("station", help="the station's code")

    def run(self, **options: Any) -> None:
        calls = calls_at(find_station(options["station"]))
        rows = csv.writer(self.stdout, lineterminator="\n")
        rows.writerow(["train", "name", "arrival", "departure"])
        for call in calls:
            times = (f"{time:%H:%M}" if time else "" for time in (call.arrival, call.departure))
            rows.writerow([safe_for_spreadsheets(call.train.number), safe_for_spreadsheets(call.train.name), *times])

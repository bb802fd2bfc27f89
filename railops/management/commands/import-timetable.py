from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from railops.layout.models import Station
from railops.management.base import RailOpsCommand
from railops.timetable.calls import store_timetable
from railops.timetable.reader import read_timetable


class Command(RailOpsCommand):
    help = "Load the trains that call at our stations from a CSV file, zipped or not."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--replace", action="store_true", help="also drop the trains that this file lacks")

    def run(self, **options: Any) -> None:
        stations = set(Station.objects.filter(retired=False).values_list("code", flat=True))
        if not stations:
            raise CommandError("There is no layout yet: run `railops import-layout FILE` first")
        timetable = read_timetable(options["file"], stations)
        for line, why in timetable.why_skipped:
            self.stdout.write(f"Skipped line {line}: {why}")
        if unlisted := timetable.skipped - len(timetable.why_skipped):
            self.stdout.write(f"Skipped {unlisted} more rows.")
        if not timetable.spans:
            raise CommandError(f"{options['file']}: has no row that can be read, so nothing changed")
        trains, calls = store_timetable(timetable, replace=options["replace"])
        self.stdout.write(
            f"Read {timetable.rows} rows of {len(timetable.spans)} trains, and skipped {timetable.skipped}. "
            f"Loaded {trains} trains, with {calls} calls at our stations."
        )

from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from railops.management.base import RailOpsCommand
from railops.timetable.importing import import_timetable

SAY_EVERY = 25_000  # rows


class Command(RailOpsCommand):
    help = "Load the trains that call at our stations from a CSV or Excel file, zipped or not."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--replace", action="store_true", help="also drop the trains that this file lacks")

    def run(self, **options: Any) -> None:
        report = import_timetable(options["file"], replace=options["replace"], progress=self.progress)
        self.stdout.write("\n".join(report))

    def progress(self, rows: int) -> None:
        if rows % SAY_EVERY == 0:
            self.stderr.write(f"{rows} rows read", style_func=str)

from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from railops import folders
from railops.audit.bundle import write_bundle
from railops.management.base import RailOpsCommand, day_argument, find_station


class Command(RailOpsCommand):
    help = "Write a station's records for a period as one signed file, for an inquiry."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("station")
        parser.add_argument("first", type=day_argument, metavar="FROM")
        parser.add_argument("last", type=day_argument, metavar="TO")
        parser.add_argument("file", type=Path)

    def run(self, **options: Any) -> None:
        station = find_station(options["station"])
        try:
            with folders.written_whole(options["file"]) as file:
                write_bundle(file, station, options["first"], options["last"])
        except ValueError as error:
            raise CommandError(str(error)) from error
        self.stdout.write(f"Wrote {options['file']}. Check it with `railops verify-bundle` and the public key.")

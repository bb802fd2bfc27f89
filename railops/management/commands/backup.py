from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser

from railops.backup.writing import write_backup
from railops.layout.models import Station
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Write all the records, keys and seals to one file. The server can go on meanwhile."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="a zip file that does not exist yet")

    def run(self, **options: Any) -> None:
        if (file := options["file"]).exists():
            raise CommandError(f"{file} exists already: give a new name")
        if not Station.objects.exists():
            raise CommandError(f"There are no records to back up. The data folder is {settings.DATA_DIR}.")
        write_backup(file)
        self.stdout.write(f"Wrote {file}. It holds the unused private numbers and the keys: keep it private.")

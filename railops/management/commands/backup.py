from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from railops import database
from railops.audit import signing
from railops.backup.writing import write_backup
from railops.layout.models import Station
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Write all the records, keys and seals to one file. The server can go on meanwhile."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="a zip file that does not exist yet")
        parser.add_argument("--key", type=Path, metavar="FILE", help="the public key, if the signing key is elsewhere")

    def run(self, **options: Any) -> None:
        if (file := options["file"]).exists():
            raise CommandError(f"{file} exists already: give a new name")
        if not file.parent.is_dir():
            raise CommandError(f"There is no folder {file.parent}")
        if not Station.objects.exists():
            raise CommandError(f"There are no records to back up in {database.described()}")
        if options["key"]:
            signing.check_fits_the_seals(key := signing.read_public_key(options["key"]), options["key"])
        else:
            key = signing.private_key().public_key()
        write_backup(file, key)
        self.stdout.write(f"Wrote {file}. It holds the unused private numbers: keep it private.")

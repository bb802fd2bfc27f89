from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from railops.audit import signing
from railops.backup import encryption
from railops.backup.restoring import restore
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Put a backup into an empty installation, on SQLite or PostgreSQL, and verify it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="if it is encrypted, the passphrase is typed or piped in")

    def run(self, **options: Any) -> None:
        tally = restore(options["file"], encryption.passphrase)
        self.stdout.write(f"Restored. {tally}")
        if tally.seals and not signing.key_file().exists():
            self.stdout.write(f"Its signing key was kept apart. Put that at {signing.key_file()} before you serve.")

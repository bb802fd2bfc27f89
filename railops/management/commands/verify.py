from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from railops.audit import seals, signing
from railops.audit.verify import verify
from railops.database import described
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Check that no record has been altered or removed."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--seals", type=Path, metavar="FILE", help="also check the seals that you kept")
        parser.add_argument("--key", type=Path, metavar="FILE", help="the public key that you kept")

    def run(self, **options: Any) -> None:
        kept = seals.lines_in(options["seals"]) if options["seals"] else None
        tally = verify(kept, signing.read_public_key(options["key"]) if options["key"] else None)
        if not tally.stations:
            self.stdout.write(f"There are no records to verify in {described()}.")
            return
        self.stdout.write(str(tally))

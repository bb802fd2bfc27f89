from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from railops.audit import seals, signing
from railops.audit.keyring import Unvouched
from railops.audit.verify import verify
from railops.database import described
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Check that no record has been altered or removed."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--seals", type=Path, metavar="FILE", help="also check the seals that you kept")
        parser.add_argument("--key", type=Path, metavar="FILE", help="the public key that you kept")
        parser.add_argument("--since-seals", action="store_true", help="read only what follows the seals that you kept")

    def run(self, **options: Any) -> None:
        if options["since_seals"] and not options["seals"]:
            raise CommandError("--since-seals needs the seals that you kept: give --seals FILE")
        kept = seals.lines_in(options["seals"]) if options["seals"] else None
        key = signing.read_public_key(options["key"]) if options["key"] else None
        try:
            tally = verify(kept, key, since_kept=options["since_seals"])
        except Unvouched as error:
            raise CommandError(f"The records agree with the seals, but this key cannot prove them. {error}") from error
        if not tally.stations:
            self.stdout.write(f"There are no records to verify in {described()}.")
            return
        self.stdout.write(str(tally))

from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from railops.audit import seals, signing
from railops.audit.bundle import verify_bundle
from railops.audit.keyring import Unvouched
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Check an inquiry bundle with the public key alone."
    uses_live_data = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--key", type=Path, required=True, metavar="FILE", help="the railway's public key")
        parser.add_argument(
            "--seals", type=Path, metavar="FILE", help="the seals that you kept, with any changes of key"
        )

    def run(self, **options: Any) -> None:
        kept = seals.lines_in(options["seals"]) if options["seals"] else []
        try:
            found = verify_bundle(options["file"], signing.read_public_key(options["key"]), kept)
        except Unvouched as error:
            raise CommandError(f"This key cannot prove the bundle. {error}") from error
        training = " These are training records." if found["training"] else ""
        self.stdout.write(
            f"The bundle is whole: {found['station']}, {found['from']} to {found['to']}, entries {found['first']} to "
            f"{found['last']}, signed with key {found['key']}.{training}"
        )
        if found["replaced"]:
            self.stdout.write(
                "That key has been replaced. If it may have been stolen, ask for the bundle to be made again."
            )

from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from railops.audit import signing
from railops.audit.bundle import verify_bundle
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Check an inquiry bundle with the public key alone."
    uses_live_data = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--key", type=Path, required=True, metavar="FILE", help="the railway's public key")

    def run(self, **options: Any) -> None:
        found = verify_bundle(options["file"], signing.read_public_key(options["key"]))
        training = " These are training records." if found["training"] else ""
        self.stdout.write(
            f"The bundle is whole: {found['station']}, {found['from']} to {found['to']}, entries {found['first']} to "
            f"{found['last']}, signed with key {found['key']}.{training}"
        )

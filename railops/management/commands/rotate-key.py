from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from railops.audit import rotation
from railops.management.base import RailOpsCommand

LONGEST_REASON = 200


class Command(RailOpsCommand):
    help = "Replace the signing key, and put the change on record. Old seals still verify."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--reason", default="", help="why, for the record")
        parser.add_argument("--lost", action="store_true", help="the old key is gone for ever, and cannot sign this")
        parser.add_argument("--key", type=Path, metavar="FILE", help="with --lost: the public half of the lost key")

    def run(self, **options: Any) -> None:
        reason = " ".join(options["reason"].split())
        if len(reason) > LONGEST_REASON or not reason.isprintable():
            raise CommandError(f"--reason must be plain text of at most {LONGEST_REASON} characters")
        if options["key"] and not options["lost"]:
            raise CommandError("--key goes only with --lost")
        change = rotation.replace_lost(reason, options["key"]) if options["lost"] else rotation.rotate(reason)
        self.stdout.write(str(change))
        if change.old_key is None:
            self.stdout.write("Its public half was not found, so the signatures of its seals cannot be checked here.")
        if change.lost:
            self.stdout.write("Give each inspector the new public key yourself: the old one does not vouch for it.")
        self.stdout.write("Make a backup now, since no earlier one holds the new key.")

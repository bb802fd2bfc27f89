from pathlib import Path
from typing import Any

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.core.management import CommandError, CommandParser

from railops import database
from railops.audit import signing
from railops.backup import encryption
from railops.backup.writing import holds_the_key, write_backup
from railops.layout.models import Station
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Write all the records, keys and seals to one file, and prove that it restores. The desks go on."
    takes_any_encoding = True  # it is the way out of a database that is not in UTF-8

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="a zip file that does not exist yet")
        parser.add_argument("--key", type=Path, metavar="FILE", help="the public key, if the signing key is elsewhere")
        parser.add_argument("--encrypt", action="store_true", help="under a passphrase, typed or piped in")

    def run(self, **options: Any) -> None:
        if (file := options["file"]).exists():
            raise CommandError(f"{file} exists already: give a new name")
        if not file.parent.is_dir():
            raise CommandError(f"There is no folder {file.parent}")
        if not Station.objects.exists():
            raise CommandError(f"There are no records to back up in {database.described()}")
        key = _public_key(options["key"])
        encrypted = options["encrypt"] or encryption.passphrase_on_file() is not None
        tally = write_backup(file, key, encryption.passphrase(new=True) if encrypted else None)
        self.stdout.write(f"Wrote {file}, and restored it on trial. {tally}")
        if encrypted:
            self.stdout.write("It is encrypted. Without the passphrase, nobody can ever restore it.")
        else:
            self.stdout.write("It is not encrypted, and holds the unused private numbers: keep it private.")
        if not holds_the_key(key):
            self.stdout.write("It does not hold the signing key.")


def _public_key(given: Path | None) -> Ed25519PublicKey:
    """The loss of the signing key must not stop the backups too."""
    if given or (not signing.key_file().exists() and signing.public_copy().exists()):
        return signing.public_key_of_the_seals(given or signing.public_copy())
    return signing.private_key().public_key()

"""Making a backup while the desks go on. docs/division.md gives its format."""

import json
import shutil
import sqlite3
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import IO

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connection, transaction

from railops import clock, folders
from railops.audit import signing
from railops.audit.verify import Tally
from railops.backup import encryption, last_good
from railops.backup.restoring import DATA_FILES, FORMAT, MANIFEST, check_room, restore_on_trial
from railops.backup.tables import copy_tables
from railops.database import beside, make_ready, sqlite_database
from railops.files.text import MEGABYTE, BadFile

_SCRATCH = ".railops-scratch-"
_LEFT_FOR_THE_DESKS = 100 * MEGABYTE


def write_backup(file: Path, key: Ed25519PublicKey, passphrase: str | None = None) -> Tally:
    """`file` appears only once it has been restored and verified. Raises BadFile or Broken.

    `key` goes into the manifest, to check the seals when it is restored.
    """
    made_at = clock.now()
    manifest = {"kind": "backup", "format": FORMAT, "made_at": made_at.isoformat()}
    manifest["public_key"] = signing.public_pem(key)
    # What is to be encrypted is never put down in the clear outside the data folder.
    with _scratch(settings.DATA_DIR if passphrase else file.parent) as scratch:
        check_room(scratch.parent, _room_needed(key), str(file))
        with folders.written_whole(file, private=True) as output:
            if passphrase:
                with tempfile.TemporaryFile(dir=scratch) as plain:
                    _pack(plain, json.dumps(manifest), key, scratch)
                    plain.seek(0)
                    encryption.encrypt(plain, output, passphrase)
            else:
                _pack(output, json.dumps(manifest), key, scratch)
            output.flush()
            tally = restore_on_trial(Path(output.name), lambda: passphrase or "", str(file), scratch / "trial")
    last_good.note(made_at)
    return tally


@contextmanager
def _scratch(parent: Path) -> Iterator[Path]:
    folders.make_private(parent)
    for left in parent.glob(f"{_SCRATCH}*"):  # by a backup that was killed
        with suppress(OSError):
            if time.time() - left.stat().st_mtime > clock.A_DAY.total_seconds():
                shutil.rmtree(left)
    with tempfile.TemporaryDirectory(prefix=_SCRATCH, dir=parent) as folder:
        yield Path(folder)


def holds_the_key(key: Ed25519PublicKey) -> bool:
    """Whether the data folder's `signing.key` is the private half of `key`. Only then does it go into a backup."""
    try:
        return signing.stored_key(settings.DATA_DIR / "signing.key").public_key() == key
    except BadFile:
        return False


def _files(key: Ed25519PublicKey) -> list[Path]:
    patterns = (pattern for pattern in DATA_FILES if pattern != "signing.key" or holds_the_key(key))
    return sorted(path for pattern in patterns for path in settings.DATA_DIR.glob(pattern))


def _room_needed(key: Ed25519PublicKey) -> int:
    """The file itself, what the trial unpacks, and the trial's database with its log."""
    asked = {
        "sqlite": "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size",
        "postgresql": "SELECT pg_database_size(current_database())",
    }
    with connection.cursor() as cursor:
        cursor.execute(asked[connection.vendor])
        database: int = cursor.fetchone()[0]
    return 4 * database + 3 * sum(path.stat().st_size for path in _files(key)) + _LEFT_FOR_THE_DESKS


def _pack(output: IO[bytes], manifest: str, key: Ed25519PublicKey, scratch: Path) -> None:
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as archive:
        # The seals before the database, so that none of them is of an entry that it lacks.
        for path in _files(key):
            archive.write(path, path.relative_to(settings.DATA_DIR).as_posix())
        _snapshot(database := scratch / folders.DATABASE_FILE)
        archive.write(database, database.name)
        archive.writestr(MANIFEST, manifest)
    database.unlink()


def _snapshot(file: Path) -> None:
    """The whole database as it stood at one instant, as a SQLite file."""
    if connection.vendor == "sqlite":
        connection.ensure_connection()
        with closing(sqlite3.connect(file)) as copy:
            connection.connection.backup(copy)
            copy.execute("PRAGMA secure_delete=ON")
            copy.execute("DELETE FROM django_session")
            copy.commit()
        return
    with sqlite_database(file):
        make_ready()
    with beside(file) as alias, transaction.atomic(), transaction.atomic(alias), connection.cursor() as cursor:
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        copy_tables(DEFAULT_DB_ALIAS, alias)

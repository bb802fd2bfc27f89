"""Making a backup while the desks go on. docs/division.md gives its format."""

import json
import sqlite3
import tempfile
import zipfile
from contextlib import closing
from pathlib import Path

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connection, transaction

from railops import clock, folders
from railops.audit import signing
from railops.backup.tables import copy_tables
from railops.database import beside, make_ready, sqlite_database

FORMAT = 1
MANIFEST = "backup.json"
KEPT = ("secret.key", "signing.key", "seals/*.jsonl", "archive/*/*/*.pdf")


def write_backup(file: Path, key: Ed25519PublicKey) -> None:
    """`key` goes into the manifest, to check the seals when it is restored."""
    data: Path = settings.DATA_DIR
    manifest = {"kind": "backup", "format": FORMAT, "made_at": clock.now().isoformat()}
    manifest["public_key"] = signing.public_pem(key)
    with (
        folders.written_whole(file, private=True) as output,
        zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as archive,
        tempfile.TemporaryDirectory(dir=file.parent) as scratch,
    ):
        # The seals before the database, so that none of them is of an entry that it lacks.
        for path in sorted(path for pattern in KEPT for path in data.glob(pattern)):
            archive.write(path, path.relative_to(data).as_posix())
        _snapshot(database := Path(scratch) / folders.DATABASE_FILE)
        archive.write(database, database.name)
        archive.writestr(MANIFEST, json.dumps(manifest))


def _snapshot(file: Path) -> None:
    """The whole database as it stood at one instant, as a SQLite file."""
    if connection.vendor == "sqlite":
        connection.ensure_connection()
        with closing(sqlite3.connect(file)) as copy:
            connection.connection.backup(copy)
            copy.execute("DELETE FROM django_session")
            copy.commit()
        return
    with sqlite_database(file):
        make_ready()
    with beside(file) as alias, transaction.atomic(), transaction.atomic(alias), connection.cursor() as cursor:
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        copy_tables(DEFAULT_DB_ALIAS, alias)

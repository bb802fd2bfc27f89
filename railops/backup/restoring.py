"""Putting a backup into an empty installation, on either kind of database."""

import json
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, DatabaseError, transaction
from django.db.migrations.loader import MigrationLoader

from railops import disk, folders
from railops.audit import signing
from railops.audit.verify import Tally, verify
from railops.backup import encryption
from railops.backup.tables import copy_tables, railops_models
from railops.database import beside, described, make_ready, sqlite_database
from railops.files.text import MEGABYTE, BadFile, unreadable

FORMAT = 1
MANIFEST = "backup.json"
DATA_FILES = ("secret.key", "signing.key", "seals/*.jsonl", "archive/*/*/*.pdf")  # beside the database


def restore(file: Path, passphrase: Callable[[], str], name: str = "") -> Tally:
    """Raises BadFile or Broken, and then has changed nothing. `passphrase` is asked only if there is need."""
    name = name or str(file)
    data: Path = settings.DATA_DIR
    if any(model._base_manager.exists() for model in railops_models()):
        raise BadFile(f"{described()}: holds records already. Restore into an empty data folder and database")
    if any(data.glob("seals/*")):
        raise BadFile(f"{data}: holds seals already. Restore into an empty data folder and database")
    folders.make_private(data)
    with tempfile.TemporaryDirectory(dir=data) as scratch:
        staged = Path(scratch)
        key = _unpack(file, staged, passphrase, name)
        if key and signing.key_file().exists() and signing.stored_key().public_key() != key:
            raise BadFile(f"{signing.key_file()}: is not the signing key of this backup. Move it away first")
        _upgrade(database := staged / folders.DATABASE_FILE, name)
        with beside(database) as source, transaction.atomic():
            copy_tables(source, DEFAULT_DB_ALIAS)
            with _as_data_folder(staged):
                tally = verify(key=key)
            _move_in(staged, data)
            if key:
                signing.keep_public_copy(key)
    return tally


def restore_on_trial(file: Path, passphrase: Callable[[], str], name: str, scratch: Path) -> Tally:
    """Restore into `scratch`, just as on a new machine. No other thread may use the database meanwhile."""
    with _as_data_folder(scratch), sqlite_database(scratch / folders.DATABASE_FILE):
        make_ready()
        tally = restore(file, passphrase, name)
        if signing.key_file().exists():
            signing.private_key()  # it must be able to go on sealing
    return tally


def _move_in(staged: Path, data: Path) -> None:
    if (packed := staged / "signing.key").exists():
        folders.made_once(signing.key_file(), packed.read_bytes)
        packed.unlink()
    changed = set()
    for path in [path for pattern in DATA_FILES for path in staged.glob(pattern)]:
        folders.make_private((target := data / path.relative_to(staged)).parent)
        path.chmod(0o600)
        with path.open("r+b") as opened:
            disk.sync_file(opened)
        changed.add(path.replace(target).parent)
    for folder in changed:
        disk.sync_folder(folder)


def check_room(folder: Path, size: int, name: str) -> None:
    if size > shutil.disk_usage(folder).free:
        raise BadFile(f"{name}: needs {size // MEGABYTE} MB of room in {folder}, and there is less")


def _opened(file: Path, name: str) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(file)
    except zipfile.BadZipFile as error:
        with file.open("rb") as opened:
            cause = "is cut short or damaged" if opened.read(2) == b"PK" else "is not a RailOps backup"
        raise BadFile(f"{name}: {cause}") from error


def _decrypted(file: Path, folder: Path, passphrase: Callable[[], str], name: str) -> Path:
    with _opened(file, name) as archive:
        if not encryption.is_encrypted(archive):
            return file
        check_room(folder.parent, archive.getinfo(encryption.CONTENTS).file_size, name)
        with (plain := folder / "decrypted.zip").open("wb") as output:
            encryption.decrypt(archive, output, passphrase(), name)
    return plain


def _unpack(file: Path, folder: Path, passphrase: Callable[[], str], name: str) -> Ed25519PublicKey | None:
    """Unpack the backup into `folder`, and return the public key that checks its seals."""
    try:
        with _opened(_decrypted(file, folder, passphrase, name), name) as archive:
            if not {MANIFEST, folders.DATABASE_FILE} <= set(archive.namelist()):
                raise BadFile(f"{name}: is not a RailOps backup")
            with archive.open(MANIFEST) as member:
                manifest = json.loads(member.read(MEGABYTE))
            if manifest["format"] != FORMAT:
                raise _from_a_later_release(name)
            wanted = [member for member in archive.infolist() if _belongs(member.filename)]
            # Once unpacked, and once more in the database.
            check_room(folder.parent, 2 * sum(member.file_size for member in wanted), name)
            archive.extractall(folder, wanted)
            (public := folder / "public.pem").write_text(manifest["public_key"], encoding="utf-8")
    except (
        OSError,
        EOFError,
        ValueError,
        LookupError,
        TypeError,
        RuntimeError,
        zipfile.BadZipFile,
        zlib.error,
    ) as error:
        raise unreadable(name, error) from error
    return signing.read_public_key(public) if manifest["public_key"] else None


def _belongs(name: str) -> bool:
    return any(PurePosixPath("/", name).match(f"/{pattern}") for pattern in (folders.DATABASE_FILE, *DATA_FILES))


def _from_a_later_release(name: str) -> BadFile:
    return BadFile(f"{name}: was made by a later release of RailOps; upgrade this one first")


def _upgrade(database: Path, name: str) -> None:
    try:
        with sqlite_database(database) as opened:
            loader = MigrationLoader(opened)
            if not loader.applied_migrations:
                raise BadFile(f"{name}: holds no RailOps database")
            if loader.applied_migrations.keys() - loader.disk_migrations.keys():
                raise _from_a_later_release(name)
            make_ready()
    except DatabaseError as error:
        raise unreadable(name, error) from error


@contextmanager
def _as_data_folder(folder: Path) -> Iterator[None]:
    live = settings.DATA_DIR, settings.SIGNING_KEY_FILE
    settings.DATA_DIR, settings.SIGNING_KEY_FILE = folder, None
    try:
        yield
    finally:
        settings.DATA_DIR, settings.SIGNING_KEY_FILE = live

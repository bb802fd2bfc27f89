"""Where things are kept: the user's data, and the files that ship with the package."""

import os
import secrets
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from platformdirs import user_data_path

from railops import disk

PACKAGE = Path(__file__).resolve().parent
DATABASE_FILE = "railops.sqlite3"


def shipped(name: str) -> Path:
    """A top-level folder of the checkout, which a wheel carries inside the package."""
    in_wheel = PACKAGE / "_data" / name
    return in_wheel if in_wheel.exists() else PACKAGE.parent / name


def data_folder() -> Path:
    chosen = os.environ.get("RAILOPS_DATA")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("railops", appauthor=False)


def make_private(folder: Path) -> None:
    """Create a data folder that only its owner can read, since it holds the unused private numbers."""
    new = [each for each in (folder, *folder.parents) if not each.exists()]
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    for each in new:
        disk.sync_folder(each.parent)


def sqlite_settings(file: Path | str) -> dict[str, Any]:
    return {
        "ENGINE": "railops.backends.sqlite3",
        "NAME": str(file),
        "OPTIONS": {
            # IMMEDIATE takes the write lock before the checks read anything.
            "transaction_mode": "IMMEDIATE",
            # Without recursive_triggers, INSERT OR REPLACE would get past the register's guard.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA recursive_triggers=ON",
        },
    }


def made_once(file: Path, make: Callable[[], bytes]) -> bytes:
    """The contents of a file that only its owner can read. If it does not exist, it is made with what `make` gives."""
    if not file.exists():
        make_private(file.parent)
        with tempfile.NamedTemporaryFile(dir=file.parent, delete=False) as draft:
            draft.write(make())
            disk.sync_file(draft)
        # A link fails if the name exists, so processes that start together agree on one file.
        with suppress(FileExistsError):
            os.link(draft.name, file)
        Path(draft.name).unlink()
        disk.sync_folder(file.parent)
    return file.read_bytes()


def secret_key(folder: Path) -> str:
    return made_once(folder / "secret.key", lambda: secrets.token_urlsafe(50).encode()).decode().strip()


@contextmanager
def written_whole(file: Path, *, private: bool = False) -> Iterator[IO[bytes]]:
    """`file` appears, or is replaced, only once all of it has been written."""
    make_private(file.parent)
    draft = file.with_name(f"{file.name}.{secrets.token_hex(4)}.part")
    try:
        draft.touch(0o600 if private else 0o666)
        with draft.open("w+b") as opened:
            yield opened
            disk.sync_file(opened)
        draft.replace(file)
        disk.sync_folder(file.parent)
    finally:
        draft.unlink(missing_ok=True)

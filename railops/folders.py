"""Where things are kept: the user's data, and the files that ship with the package."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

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
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)


def sqlite_settings(file: Path | str) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": str(file),
        "OPTIONS": {
            # IMMEDIATE takes the write lock before the checks read anything.
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            # Without recursive_triggers, INSERT OR REPLACE would get past the register's guard.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA recursive_triggers=ON",
        },
    }


def secret_key(folder: Path) -> str:
    """The folder's own signing key, made on first use."""
    file = folder / "secret.key"
    if not file.exists():
        make_private(folder)
        with tempfile.NamedTemporaryFile("w", dir=folder, delete=False) as draft:
            draft.write(secrets.token_urlsafe(50))
        # A link fails if the name exists, so processes that start together agree on one key.
        with suppress(FileExistsError):
            os.link(draft.name, file)
        Path(draft.name).unlink()
    return file.read_text().strip()

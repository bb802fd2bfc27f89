"""When the last backup that restored was made. It is a file, so that it is not itself carried to another machine."""

from datetime import datetime
from pathlib import Path

from django.conf import settings

from railops import folders


def _file() -> Path:
    file: Path = settings.DATA_DIR / "last-backup.txt"
    return file


def note(made_at: datetime) -> None:
    with folders.written_whole(_file()) as file:
        file.write(made_at.isoformat().encode())


def made_at() -> datetime | None:
    try:
        return datetime.fromisoformat(_file().read_text(encoding="ascii").strip()).astimezone()
    except (OSError, ValueError):
        return None

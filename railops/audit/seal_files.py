"""The copies of the seals in `seals/`. Someone who can alter only the database cannot alter these."""

import json
import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.core.files import locks

from railops import disk, folders
from railops.files.text import MEGABYTE, decode, read_bytes
from railops.messages import msg

SIZE_LIMIT = 100 * MEGABYTE

SignedLine = tuple[str, str]  # where a signed line was found, and the line


def folder() -> Path:
    found: Path = settings.DATA_DIR / "seals"
    return found


def of_station(code: str) -> Path:
    return folder() / f"{code}.jsonl"


def of_key_changes() -> Path:
    return folder() / "key-changes.jsonl"


@contextmanager
def one_writer() -> Iterator[None]:
    """Whoever signs, or changes the key, holds this. No desk does."""
    folders.make_private(settings.DATA_DIR)
    with (settings.DATA_DIR / "signing.lock").open("ab") as file:
        locks.lock(file, locks.LOCK_EX)
        try:
            yield
        finally:
            locks.unlock(file)


def signed_lines(raw: bytes, path: Path) -> list[SignedLine]:
    """Each line of a file of seals, with words that say where it was found."""
    numbered = enumerate(decode(raw, str(path)).splitlines(), start=1)
    return [
        (msg("The seal in {file}, line {line},", file=path, line=number), line.strip())
        for number, line in numbered
        if line.strip()
    ]


def _without_torn_line(raw: bytes) -> bytes:
    """Without what a cut-off write leaves: the start of a line with no end, or zeros, or both."""
    whole, newline, last = raw.rstrip(b"\0").rpartition(b"\n")
    if last.startswith(b'{"') or last == b"{":
        try:
            json.JSONDecoder().raw_decode(last.decode(errors="replace"))
        except (ValueError, RecursionError):
            last = b""
    return whole + newline + last


def read(path: Path) -> list[SignedLine]:
    """Leaves out a torn last line, which the database still holds. Any other damage is left in, to be reported."""
    return signed_lines(_without_torn_line(read_bytes(path, SIZE_LIMIT)), path) if path.exists() else []


def read_all() -> list[SignedLine]:
    return [line for path in sorted(folder().glob("*.jsonl")) for line in read(path)]


def append(path: Path, lines: Iterable[str]) -> None:
    """Add the lines that the file lacks, replacing a torn last line. The caller holds `one_writer`."""
    held = {line for _, line in read(path)}
    new = "".join(f"{line}\n" for line in lines if line not in held).encode()
    folders.make_private(path.parent)
    with path.open("a+b") as file:
        file.seek(0)
        kept = _without_torn_line(raw := file.read())
        if kept != raw:
            logging.getLogger("railops").error("%s ended in a torn line, which has been replaced", path.name)
            file.truncate(len(kept))
        file.write(new if not kept or kept.endswith(b"\n") else b"\n" + new)
        disk.sync_file(file)
    disk.sync_folder(path.parent)

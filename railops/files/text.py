"""Opening a file as text, whatever encoding it was saved in."""

import codecs
from collections.abc import Iterable
from pathlib import Path

from railops.messages import Message, join, msg

MEGABYTE = 1024 * 1024

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


class BadFile(Exception):
    """A file that cannot be used, with every fault found in it."""

    def __init__(self, faults: str | Iterable[str]) -> None:
        self.faults = [faults] if isinstance(faults, str) else list(faults)
        super().__init__(join("\n", self.faults))


def at_line(name: str, line: int, fault: object) -> Message:
    """A fault, with the name of its file and the number of its line."""
    return msg("{file}, line {line}: {fault}", file=name, line=line, fault=fault)


def too_large(name: str, limit: int) -> BadFile:
    return BadFile(msg("{file}: is larger than the limit of {limit} MB", file=name, limit=limit // MEGABYTE))


def unreadable(name: str, error: Exception) -> BadFile:
    cause = getattr(error, "strerror", None) or error
    return BadFile(msg("{file}: cannot be read: {cause}", file=name, cause=cause))


def declared_encoding(start: bytes) -> str | None:
    """The encoding that a file's first bytes give away, if they do."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    # With no mark, UTF-16 still shows itself: every other byte of Latin text is zero.
    even, odd = start[0:200:2], start[1:200:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 > odd.count(0):
        return "utf-16-be"
    return None


def decode(raw: bytes, name: str) -> str:
    """Unmarked text that is not UTF-8 is taken as Windows-1252, which is what Indian PCs save."""
    declared = declared_encoding(raw)
    try:
        return raw.decode(declared or "utf-8")
    except UnicodeDecodeError as error:
        # Some good UTF-8 beside the bad byte means a damaged file, which a code page would turn into nonsense.
        if declared is None and raw.decode("utf-8", "ignore").isascii():
            try:
                return raw.decode("cp1252")
            except UnicodeDecodeError:
                pass
        line = raw.count(b"\n", 0, error.start) + 1
        raise BadFile(at_line(name, line, msg("is not readable text; save the file as UTF-8"))) from error


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            raw = file.read(limit + 1)
    except OSError as error:
        raise unreadable(str(path), error) from error
    if len(raw) > limit:
        raise too_large(str(path), limit)
    return raw

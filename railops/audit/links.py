"""Reading a chain back, link by link, and trusting no column of it."""

from collections.abc import Iterator
from hashlib import sha256
from operator import itemgetter
from typing import Any, NamedTuple

from django.db import DatabaseError, connection
from django.db.models import Func, QuerySet, TextField
from pydantic_core import from_json

from railops.audit.signing import Broken
from railops.layout.models import Station
from railops.register import chain

BATCH = 5000
UNREADABLE = (ValueError, TypeError, LookupError, AttributeError)

_PLAIN = tuple(name for name in chain.CHAINED_COLUMNS if name != "details")
_plain_columns = itemgetter(*_PLAIN)


class Link(NamedTuple):
    seq: int
    hash: str
    canonical: str
    says: dict[str, Any]  # the canonical text, parsed


class Stored(Func):
    """A column as the database holds it. Django would read several spellings of a time as one, or fail on it."""

    template = "%(expressions)s::text"
    output_field = TextField()

    def as_sqlite(self, *args: Any, **extra: Any) -> Any:
        return self.as_sql(*args, template="+%(expressions)s", **extra)  # type: ignore[misc]


def stored_time(chained_time: str, vendor: str) -> str:
    """How the database spells a time of the chain."""
    if vendor == "sqlite":
        return chained_time[:26].replace("T", " ").removesuffix(".000000")
    return chained_time[:26].replace("T", " ").rstrip("0").removesuffix(".") + "+00"


def in_batches(rows: QuerySet[Any, Any], column: str, after: int, last: int, what: str) -> Iterator[Any]:
    """The rows whose `column` is past `after` and up to `last`. No cursor stays open between two of them."""

    def read(low: int, high: int) -> Iterator[Any]:
        try:
            found = list(rows.filter(**{f"{column}__gt": low, f"{column}__lte": high}))
        except (DatabaseError, *UNREADABLE) as error:
            if isinstance(error, DatabaseError) and "decode" not in str(error):
                raise
            if high - low == 1:
                raise Broken(f"{what} {high} holds a value that cannot be read") from error
            yield from read(low, (low + high) // 2)
            yield from read((low + high) // 2, high)
        else:
            yield from found

    for start in range(after, last, BATCH):
        yield from read(start, min(start + BATCH, last))


def chained(station: Station, after: int, previous: str, last: int) -> Iterator[Link]:
    """The entries after number `after`, whose hash was `previous`, up to `last`. Raises Broken."""
    code, seq, vendor = station.code, after, connection.vendor
    stored = (Stored(name) for name in ("at", "written_at", "details"))
    rows = station.entries.order_by("seq").values_list(*_PLAIN, *stored, "canonical", "hash")
    top = station.entries.filter(seq__lte=last).order_by("-seq").values_list("seq", flat=True).first() or 0
    for row in in_batches(rows, "seq", after, min(last, int(top) + 1), f"{code} entry"):
        seq += 1
        if row[0] != seq:
            raise Broken(f"{code} entry {seq} is missing")
        at, written_at, details, canonical, digest = row[-5:]
        try:
            says = from_json(text := canonical.encode(), cache_strings="keys")
            same = (
                row[:-5] == _plain_columns(says)
                and (says["format"], says["station"], says["previous"]) == (chain.FORMAT, code, previous)
                and at == stored_time(says["at"], vendor)
                and written_at == (at if says["written_at"] == says["at"] else stored_time(says["written_at"], vendor))
                and from_json(details + "", cache_strings="keys") == says["details"]
            )
            whole = digest == sha256(text).hexdigest()
        except UNREADABLE:
            same = whole = False
        if not same:
            raise Broken(f"{code} entry {seq} has been altered, or does not follow the entry before it")
        if not whole:
            raise Broken(f"{code} entry {seq} does not match its hash")
        previous = digest
        yield Link(seq, digest, canonical, says)
    if seq < last:
        raise Broken(f"{code} entry {seq + 1} is missing")

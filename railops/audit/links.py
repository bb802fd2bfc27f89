"""Reading a chain back, link by link, and trusting no column of it."""

import json
from collections.abc import Callable, Iterator
from hashlib import sha256
from itertools import chain as joined
from math import isfinite
from typing import Any

import orjson
from django.db import DatabaseError, connection
from django.db.models import Func, QuerySet, TextField

from railops.audit.signing import Broken
from railops.layout.models import Station
from railops.messages import msg
from railops.register import chain

BATCH = 20_000  # entries, of which few have a number or a paper
_ENTRIES_AT_ONCE = 500  # few enough to stay in the processor's cache
UNREADABLE = (ValueError, TypeError, LookupError, AttributeError)

_KEYS = sorted([*chain.CHAINED_COLUMNS, "at", "written_at", "format", "station", "previous"])
# Written out, because Django takes longer to build it than the database does to answer it.
_ENTRIES = (
    "SELECT seq, action, author, authority, corrects, ink, neighbour, outcome, passage, pn, subject, text, train, "
    "username, {}, {}, {}, canonical, hash FROM register_entry "
    "WHERE station_id = %s AND seq > %s AND seq <= %s ORDER BY seq"
)


# An entry's number, hash, canonical text, details, authority, and time of writing as the database spells it.
Link = tuple[int, str, str, dict[str, Any], int | None, str]


class Stored(Func):
    """A column as the database holds it. Django would read several spellings of a time as one, or fail on it."""

    template = "%(expressions)s::text"
    output_field = TextField()

    def as_sqlite(self, *args: Any, **extra: Any) -> Any:
        return self.as_sql(*args, template="+%(expressions)s", **extra)  # type: ignore[misc]


def _stored_time(chained_time: str, vendor: str) -> str:
    """How the database spells a time of the chain."""
    if vendor == "sqlite":
        return chained_time[:26].replace("T", " ").removesuffix(".000000")
    return chained_time[:26].replace("T", " ").rstrip("0").removesuffix(".") + "+00"


def _chained_time(stored: str, vendor: str) -> str:
    """The reverse. Raises ValueError for any other spelling than the database's own."""
    if vendor == "sqlite" and stored[10] == " ":  # the usual spellings, the short way
        if len(stored) == 19:
            return stored.replace(" ", "T") + ".000000+00:00"
        if len(stored) == 26 and not stored.endswith(".000000"):
            return stored.replace(" ", "T") + "+00:00"
    fraction = stored[20:] if vendor == "sqlite" else stored[20:-3]
    time = f"{stored[:10]}T{stored[11:19]}.{fraction:0<6}+00:00"
    if _stored_time(time, vendor) != stored:
        raise ValueError(stored)
    return time


def _batches(read: Callable[[int, int], list[Any]], after: int, last: int, size: int, what: str) -> Iterator[Any]:
    """No cursor stays open between two rows."""

    def readable(low: int, high: int) -> Iterator[list[Any]]:
        try:
            found = read(low, high)
        except (DatabaseError, *UNREADABLE) as error:
            if isinstance(error, DatabaseError) and "decode" not in str(error):
                raise
            if high - low == 1:
                raise Broken(msg("{what} {high} holds a value that cannot be read", what=what, high=high)) from error
            yield from readable(low, (low + high) // 2)
            yield from readable((low + high) // 2, high)
        else:
            yield found

    starts = range(after, last, size)
    return joined.from_iterable(batch for start in starts for batch in readable(start, min(start + size, last)))


def in_batches(rows: QuerySet[Any, Any], column: str, after: int, last: int, what: str) -> Iterator[Any]:
    """The rows whose `column` is past `after` and up to `last`."""

    def read(low: int, high: int) -> list[Any]:
        return list(rows.filter(**{f"{column}__gt": low, f"{column}__lte": high}))

    return _batches(read, after, last, BATCH, what)


def _entries(station: Station, after: int, last: int) -> Iterator[Any]:
    as_stored = "+{}" if connection.vendor == "sqlite" else "{}::text"
    query = _ENTRIES.format(*map(as_stored.format, ("at", "written_at", "details")))

    def read(low: int, high: int) -> list[Any]:
        with connection.cursor() as cursor:
            cursor.execute(query, [station.pk, low, high])
            rows: list[Any] = cursor.fetchall()
        return rows

    top = station.entries.filter(seq__lte=last).order_by("-seq").values_list("seq", flat=True).first() or 0
    return _batches(read, after, min(last, int(top) + 1), _ENTRIES_AT_ONCE, msg("{station} entry", station=station))


def chained(station: Station, after: int, previous: str, last: int) -> Iterator[Link]:
    """The entries after number `after`, whose hash was `previous`, up to `last`. Raises Broken."""
    code, seq, vendor = station.code, after, connection.vendor
    loads, dumps, sort = orjson.loads, orjson.dumps, orjson.OPT_SORT_KEYS
    # Each row is read into the one dict, from which its canonical text is written out afresh.
    says: dict[str, Any] = dict.fromkeys(_KEYS)
    says |= {"format": chain.FORMAT, "station": code, "previous": previous}
    for (
        says["seq"], says["action"], says["author"], says["authority"], says["corrects"], says["ink"],
        says["neighbour"], says["outcome"], says["passage"], says["pn"], says["subject"], says["text"], says["train"],
        says["username"], at, written_at, stored_details, canonical, digest,
    ) in _entries(station, after, last):  # fmt: skip
        seq += 1
        if says["seq"] != seq:
            raise Broken(msg("{code} entry {entry} is missing", code=code, entry=seq))
        try:
            says["at"] = time = _chained_time(at, vendor)
            says["written_at"] = time if written_at == at else _chained_time(written_at, vendor)
            says["details"] = details = loads(stored_details + "")
            text = canonical.encode()
            # Writing is quicker than reading, but a number can be written in more ways than one.
            same = dumps(says, option=sort) == text or json.loads(canonical) == says | {
                "details": json.loads(stored_details)
            }
            # Infinity would have been written as null.
            same &= isfinite(
                (says["pn"] or 0) + (says["authority"] or 0) + (says["passage"] or 0) + (says["corrects"] or 0)
            )
            whole = digest == sha256(text).hexdigest()
        except (*UNREADABLE, RecursionError):
            same = whole = False
        if not same:
            raise Broken(
                msg(
                    "{code} entry {entry} has been altered, or does not follow the entry before it",
                    code=code,
                    entry=seq,
                )
            )
        if not whole:
            raise Broken(msg("{code} entry {entry} does not match its hash", code=code, entry=seq))
        says["previous"] = digest
        yield seq, digest, canonical, details, says["authority"], written_at
    if seq < last:
        raise Broken(msg("{code} entry {entry} is missing", code=code, entry=seq + 1))

"""Reading a station's entries back in order, and checking each against its hash and the entry before it."""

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

BATCH = 20_000  # entries whose private numbers or authorities are read at once; few entries have either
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
CheckedEntry = tuple[int, str, str, dict[str, Any], int | None, str]


class Stored(Func):
    """A column as the database holds it. Django would read several spellings of a time as one, or fail on it."""

    template = "%(expressions)s::text"
    output_field = TextField()

    def as_sqlite(self, *args: Any, **extra: Any) -> Any:
        return self.as_sql(*args, template="+%(expressions)s", **extra)  # type: ignore[misc]


def _stored_time(chained_time: str, vendor: str) -> str:
    """How the database spells a time that the chain spells as `2026-03-02T04:30:00.000000+00:00`."""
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


def _read_in_batches(
    read: Callable[[int, int], list[Any]], *, after: int, last: int, size: int, name_of: Callable[[int], str]
) -> Iterator[Any]:
    """No cursor stays open between batches. One that cannot be read is halved until the row at fault is found."""

    def readable(low: int, high: int) -> Iterator[list[Any]]:
        try:
            found = read(low, high)
        except (DatabaseError, *UNREADABLE) as error:
            # SQLite's driver has no error class of its own for text that is not UTF-8.
            if isinstance(error, DatabaseError) and "decode" not in str(error):
                raise
            if high - low == 1:
                raise Broken(msg("{record} holds a value that cannot be read", record=name_of(high))) from error
            yield from readable(low, (low + high) // 2)
            yield from readable((low + high) // 2, high)
        else:
            yield found

    starts = range(after, last, size)
    return joined.from_iterable(batch for start in starts for batch in readable(start, min(start + size, last)))


def in_batches(rows: QuerySet[Any, Any], *, after: int, last: int, name_of: Callable[[int], str]) -> Iterator[Any]:
    """The rows made by the entries past number `after`, up to `last`. `name_of` names one by its entry, in an error."""

    def read(low: int, high: int) -> list[Any]:
        return list(rows.filter(entry_seq__gt=low, entry_seq__lte=high))

    return _read_in_batches(read, after=after, last=last, size=BATCH, name_of=name_of)


def _entries(station: Station, after: int, last: int) -> Iterator[Any]:
    as_stored = "+{}" if connection.vendor == "sqlite" else "{}::text"
    query = _ENTRIES.format(*map(as_stored.format, ("at", "written_at", "details")))

    def read(low: int, high: int) -> list[Any]:
        with connection.cursor() as cursor:
            cursor.execute(query, [station.pk, low, high])
            rows: list[Any] = cursor.fetchall()
        return rows

    top = station.entries.filter(seq__lte=last).order_by("-seq").values_list("seq", flat=True).first() or 0
    return _read_in_batches(
        read,
        after=after,
        last=min(last, int(top) + 1),
        size=_ENTRIES_AT_ONCE,
        name_of=lambda seq: msg("{station} entry {entry}", station=station, entry=seq),
    )


def checked_entries(station: Station, *, after: int, previous: str, last: int) -> Iterator[CheckedEntry]:
    """The entries after number `after`, whose hash was `previous`, up to `last`. Raises Broken."""
    code, seq, vendor = station.code, after, connection.vendor
    loads, dumps, sort = orjson.loads, orjson.dumps, orjson.OPT_SORT_KEYS
    # Each row is read into the one dict, from which its canonical text is written out afresh.
    row: dict[str, Any] = dict.fromkeys(_KEYS)
    row |= {"format": chain.FORMAT, "station": code, "previous": previous}
    for (
        row["seq"], row["action"], row["author"], row["authority"], row["corrects"], row["ink"],
        row["neighbour"], row["outcome"], row["passage"], row["pn"], row["subject"], row["text"], row["train"],
        row["username"], at, written_at, stored_details, canonical, digest,
    ) in _entries(station, after, last):  # fmt: skip
        seq += 1
        if row["seq"] != seq:
            raise Broken(msg("{station} entry {entry} is missing", station=code, entry=seq))
        try:
            row["at"] = time = _chained_time(at, vendor)
            row["written_at"] = time if written_at == at else _chained_time(written_at, vendor)
            row["details"] = details = loads(stored_details + "")
            text = canonical.encode()
            # Comparing the bytes is quick. If they differ, compare the values: a number has several spellings.
            same = dumps(row, option=sort) == text or json.loads(canonical) == row | {
                "details": json.loads(stored_details)
            }
            # orjson writes infinity as null, so it would pass for an empty column.
            same &= isfinite(
                (row["pn"] or 0) + (row["authority"] or 0) + (row["passage"] or 0) + (row["corrects"] or 0)
            )
            hash_matches = digest == sha256(text).hexdigest()
        except (*UNREADABLE, RecursionError):
            same = hash_matches = False
        if not same:
            raise Broken(
                msg(
                    "{station} entry {entry} has been altered, or does not follow the entry before it",
                    station=code,
                    entry=seq,
                )
            )
        if not hash_matches:
            raise Broken(msg("{station} entry {entry} does not match its hash", station=code, entry=seq))
        row["previous"] = digest
        yield seq, digest, canonical, details, row["authority"], written_at
    if seq < last:
        raise Broken(msg("{station} entry {entry} is missing", station=code, entry=seq + 1))

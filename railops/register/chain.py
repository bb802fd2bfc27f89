"""Adding to a station's hash chain. docs/records.md gives the format."""

import hashlib
import json
from collections.abc import Iterable
from datetime import UTC
from typing import Any

from django.db import connection
from django.db.models import QuerySet

from railops.layout.models import Station
from railops.prepared import insert, prepared
from railops.register.models import Entry, Register
from railops.stored_messages import messages_in

FORMAT = 1
CHAINED_COLUMNS = (
    *("seq", "username", "author", "action", "outcome", "ink", "train", "neighbour", "subject"),
    *("pn", "authority", "passage", "corrects", "text", "details"),
)

_MOVE_HEAD = "UPDATE register_register SET length = %s, head = %s, written_at = %s WHERE station_id = %s"


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def canonical(value: Any) -> str:
    """JSON in one fixed spelling, so that equal values have equal hashes."""
    return json.dumps(value, sort_keys=True, separators=(",", ":"), ensure_ascii=False)


def canonical_text(entry: Entry, station_code: str, previous: str) -> str:
    """What an entry's hash is taken of. It includes the hash of the `previous` entry, which makes the chain."""
    times = {
        name: getattr(entry, name).astimezone(UTC).isoformat(timespec="microseconds") for name in ("at", "written_at")
    }
    columns = {name: getattr(entry, name) for name in CHAINED_COLUMNS}
    return canonical({"format": FORMAT, "station": station_code, "previous": previous, **times, **columns})


def lock(stations: Iterable[Station]) -> dict[str, Register]:
    """Lock the registers, and return them by station code. The order is fixed, so that two actions cannot deadlock."""
    if not connection.in_atomic_block:
        raise RuntimeError("A register can be locked only inside a transaction")
    return {register.station.code: register for register in _locked(*(station.pk for station in stations))}


@prepared
def _locked(*stations: int) -> QuerySet[Register]:
    return (
        Register.objects.filter(pk__in=stations).select_related("station").order_by("pk").select_for_update(no_key=True)
    )


def append(register: Register, entry: Entry) -> Entry:
    """Add `entry` to a register that `lock` returned."""
    entry.station = register.station
    entry.seq = register.length + 1
    entry.canonical = canonical_text(entry, register.station.code, register.head)
    entry.hash = digest(entry.canonical)
    entry.messages = messages_in({"text": entry.text, "author": entry.author, "details": entry.details})
    insert(entry)
    register.length, register.head, register.written_at = entry.seq, entry.hash, entry.written_at
    with connection.cursor() as cursor:  # every entry pays for this, and save() is slow
        written_at = connection.ops.adapt_datetimefield_value(entry.written_at)
        cursor.execute(_MOVE_HEAD, [entry.seq, entry.hash, written_at, register.pk])
    return entry

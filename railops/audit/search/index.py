"""Writing the search index. It is written after the entries, so that no action waits for it."""

import hashlib
import threading
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from functools import lru_cache

from django.db import connection, transaction
from django.db.models import F, OuterRef, Subquery
from django.db.models.functions import Coalesce

from railops.audit.search.terms import searchable_records
from railops.register.models import Indexed, Register

BLOCK = 63  # the records that share a row: one for each bit of a positive 64-bit integer
STRETCH = 500  # the entries whose terms are written in one transaction
IN_A_TICK = 5_000  # the entries that the worker indexes before it turns to other work
LEFT_UNINDEXED = 100  # up to so many, a search reads the entries themselves, which is quicker than indexing them
_WAIT_SECONDS = 3
_catching_up = threading.Lock()

_ADD = """
    INSERT INTO register_term (term, station, hour, block, bits) VALUES {}
    ON CONFLICT (term, station, hour, block) DO UPDATE SET bits = register_term.bits | excluded.bits
    WHERE register_term.bits | excluded.bits <> register_term.bits
"""

Gap = tuple[int, int, int]  # a station, the last entry that is indexed, and its last entry


@lru_cache(maxsize=20_000)
def term_number(dataset: str, term: str) -> int:
    digest = hashlib.blake2b(f"{dataset} {term}".encode(errors="replace"), digest_size=8).digest()
    return int.from_bytes(digest) >> 1


def hour_of(moment: datetime) -> int:
    return int(moment.timestamp() // 3600)


def gaps(stations: list[int] | None = None) -> list[Gap]:
    """Where the index is behind the register."""
    heads = Register.objects.all() if stations is None else Register.objects.filter(pk__in=stations)
    done = Subquery(Indexed.objects.filter(station=OuterRef("pk")).values("length"))
    behind = heads.annotate(done=Coalesce(done, 0, output_field=Indexed._meta.get_field("length")))
    return list(behind.filter(length__gt=F("done")).order_by("pk").values_list("pk", "done", "length"))


def stretches(behind: list[Gap]) -> Iterator[Gap]:
    for station, done, length in behind:
        for after in range(done, length, STRETCH):
            yield station, after, min(after + STRETCH, length)


def keep_up() -> None:
    """For the worker, which has alarms to raise and so does only a little at a time."""
    left = IN_A_TICK
    for station, after, until in stretches(gaps()):
        _add(station, after, until)
        if (left := left - (until - after)) <= 0:
            return


def catch_up(stations: list[int] | None = None) -> bool:
    """Index all that is behind. False if another search is doing so: only one may take a thread from the desks."""
    if not _catching_up.acquire(timeout=_WAIT_SECONDS):
        return False
    try:
        for stretch in stretches(gaps(stations)):
            _add(*stretch)
    finally:
        _catching_up.release()
    return True


def mend() -> dict[str, int]:
    """Index every register again. Gives, by station, how many rows were missing from the part marked as indexed."""
    claimed, missing = dict(Indexed.objects.values_list("station", "length")), {}
    for station, code, length in Register.objects.order_by("pk").values_list("pk", "station__code", "length"):
        done = min(claimed.get(station, 0), length)
        if changed := sum(_add(*stretch) for stretch in stretches([(station, 0, done)])):
            missing[code] = changed
        for stretch in stretches([(station, done, length)]):
            _add(*stretch)
        Indexed.objects.filter(station=station).update(length=length)
    return missing


def _add(station: int, after: int, until: int) -> int:
    """Gives the number of rows changed. It only sets bits, so two processes can safely do the same stretch."""
    rows: dict[tuple[int, int, int], int] = defaultdict(int)
    for dataset, number, at, terms in searchable_records(station, after, until):
        hour, (block, bit) = hour_of(at), divmod(number, BLOCK)
        for term in terms:
            rows[term_number(dataset, term), hour, block] |= 1 << bit
    # In order, so that two writers cannot deadlock.
    values = ",".join(f"({term},{station},{hour},{block},{bits})" for (term, hour, block), bits in sorted(rows.items()))
    with transaction.atomic(), connection.cursor() as cursor:
        if not after:
            Indexed.objects.bulk_create([Indexed(station=station, length=0)], ignore_conflicts=True)
        Indexed.objects.filter(station=station, length__lt=until).update(length=until)
        if not values:
            return 0
        cursor.execute(_ADD.format(values))
        return int(cursor.rowcount)

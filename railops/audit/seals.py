"""Signed heads. Whoever keeps one can later prove that the register up to it has not been rewritten."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.conf import settings
from django.db import transaction

from railops import clock, folders
from railops.audit import signing
from railops.audit.models import Seal
from railops.audit.signing import Broken
from railops.files.text import MEGABYTE, BadFile, decode, read_bytes
from railops.layout.models import Station
from railops.register import chain
from railops.register.models import Entry

SIZE_LIMIT = 100 * MEGABYTE


def copies_folder() -> Path:
    folder: Path = settings.DATA_DIR / "seals"
    return folder


def chained(station: Station, after: int, previous: str, last: int) -> Iterator[Entry]:
    """The entries after number `after`, whose hash was `previous`, up to `last`. Raises Broken."""
    seq = after
    for entry in station.entries.filter(seq__gt=after, seq__lte=last).order_by("seq").iterator(2000):
        seq += 1
        if entry.seq != seq:
            raise Broken(f"{station} entry {seq} is missing")
        if entry.canonical != chain.canonical_text(entry, station.code, previous):
            raise Broken(f"{station} entry {seq} has been altered, or does not follow the entry before it")
        if entry.hash != chain.digest(entry.canonical):
            raise Broken(f"{station} entry {seq} does not match its hash")
        previous = entry.hash
        yield entry
    if seq < last:
        raise Broken(f"{station} entry {seq + 1} is missing")


def seal(station: Station, seq: int, occasion: str) -> None:
    """Sign the register as far as entry `seq`, if it still follows on from the last seal. Raises Broken."""
    before = station.seals.filter(seq__lte=seq).last()
    if not (before and before.seq == seq):
        head = json.loads(before.line)["hash"] if before else ""
        for entry in chained(station, before.seq if before else 0, head, seq):
            head = entry.hash
        now = clock.now()
        statement = {"kind": "seal", "station": station.code, "seq": seq, "hash": head, "occasion": occasion}
        line = signing.sign(statement | {"signed_at": now.isoformat()})
        with transaction.atomic():
            Seal.objects.get_or_create(
                station=station, seq=seq, defaults={"signed_at": now, "occasion": occasion, "line": line}
            )
    _copy_out(station, station.seals.get(seq=seq).line)


def _copy_out(station: Station, line: str) -> None:
    """A copy beside the key outlasts anyone who can reach only the database."""
    folders.make_private(copies_folder())
    with (copies_folder() / f"{station}.jsonl").open("a", encoding="utf-8") as file:
        file.write(f"{line}\n")


def lines_in(path: Path) -> list[tuple[str, str]]:
    """Each seal in a file, with its place."""
    numbered = enumerate(decode(read_bytes(path, SIZE_LIMIT), str(path)).splitlines(), start=1)
    found = [(f"The seal in {path}, line {number},", line) for number, line in numbered if line.strip()]
    if not found:
        raise BadFile(f"{path}: holds no seal")
    return found


def check_seals(lines: Iterable[tuple[str, str]], key: Ed25519PublicKey) -> int:
    """Compare seals with registers whose chains have been verified. Returns how many there were."""
    seen: set[str] = set()
    for where, line in lines:
        if line in seen:
            continue
        seen.add(line)
        sealed = signing.read_signed(line, "seal", key, where)
        entries = Entry.objects.filter(station__code=sealed["station"])
        name, found = f"{sealed['station']} entry {sealed['seq']}", entries.filter(seq=sealed["seq"]).first()
        signed = f"was signed on {sealed['signed_at'][:10]}"
        if found is None:
            raise Broken(f"{sealed['station']} entry {entries.count() + 1} is missing: {name} {signed}")
        if found.hash != sealed["hash"]:
            raise Broken(f"{name} is not the one that {signed}: the register was rewritten at or before it")
    return len(seen)

"""Signed heads. Whoever keeps one can later prove that the register up to it has not been rewritten."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.db.models import QuerySet

from railops import clock
from railops.audit import copies, keyring, signing
from railops.audit.copies import Placed
from railops.audit.keyring import Keyring
from railops.audit.links import chained
from railops.audit.models import Seal
from railops.audit.rotation import key_in_use
from railops.audit.signing import Broken
from railops.files.text import BadFile, read_bytes
from railops.layout.models import Station
from railops.messages import msg
from railops.register.models import Entry

_BATCH = 500


def lines_in(path: Path) -> list[Placed]:
    """An inspector's file, of which every line must be whole."""
    if not (found := copies.placed(read_bytes(path, copies.SIZE_LIMIT), path)):
        raise BadFile(msg("{path}: holds no seal", path=path))
    return found


def _heads(lines: Iterable[Placed]) -> dict[int, str]:
    heads = {}
    for where, line in lines:
        try:
            sealed = json.loads(line)
            heads[int(sealed["seq"])] = sealed["hash"]
        except signing.MALFORMED as error:
            raise Broken(msg("{where} is not a signed seal", where=where)) from error
    return heads


def stored(seals: QuerySet[Seal]) -> list[Placed]:
    rows = seals.values_list("station__code", "seq", "line")
    return [(msg("The seal of {code} entry {entry}", code=code, entry=seq), line) for code, seq, line in rows]


def vouch_for(station: Station, seq: int) -> str:
    """The hash of entry `seq`, if the register still agrees with the seals on either side of it. Raises Broken.

    Only a copy outside the database can be a starting point: whoever rewrote the one could rewrite the other.
    """
    copied = _heads(copies.read(copies.of_station(station.code)))
    start = max((each for each in copied if each < seq), default=0)
    known = _heads(stored(station.seals.filter(seq__gt=start))) | copied
    head = ""
    end = min((each for each in known if each >= seq), default=seq)
    for number, digest, *_ in chained(station, start, copied.get(start, ""), end):
        if known.get(number, digest) != digest:
            raise Broken(msg("{station} entry {number} is not the one that was sealed", station=station, number=number))
        head = digest if number == seq else head
    if known and not station.entries.filter(seq=(latest := max(known)), hash=known[latest]).exists():
        raise Broken(
            msg(
                "{station} entry {latest} is missing, or is not the one that was sealed", station=station, latest=latest
            )
        )
    return head


def seal(station: Station, seq: int, occasion: str) -> None:
    """Sign the register as far as entry `seq`. Raises Broken."""
    now = clock.now()
    statement = {"kind": "seal", "station": station.code, "seq": seq, "hash": vouch_for(station, seq)}
    with key_in_use() as key:
        ring = Keyring(key.public_key(), signing.changes_on_record())
        line = signing.sign(statement | {"occasion": occasion, "signed_at": now.isoformat()}, key)
        values = {"signed_at": now, "occasion": occasion, "line": line}
        Seal.objects.get_or_create(station=station, seq=seq, defaults=values)
        _copy_out(station, ring)


def _copy_out(station: Station, ring: Keyring) -> None:
    """Each seal that the file lacks, which after a power cut is not only the newest."""
    file = copies.of_station(station.code)
    held = {line for _, line in copies.read(file)}
    lacking = [(where, line) for where, line in stored(station.seals.all()) if line not in held]
    proven = [line for where, line in lacking if ring.can_check(ring.read(line, "seal", where)["key"])]
    copies.append(file, proven)
    if ring.changes:
        copies.append(copies.of_key_changes(), (change.line for change in ring.changes))


def for_keeping(stations: QuerySet[Station]) -> Iterator[str]:
    """What an inspector takes away: the changes of key, then the seals."""
    yield from dict.fromkeys(line for _, line in signing.changes_on_record())
    own = Seal.objects.filter(station__in=stations).order_by("station", "seq")
    yield from own.values_list("line", flat=True).iterator()


def read_seals(lines: Iterable[Placed], ring: Keyring) -> Iterator[dict[str, Any]]:
    """Each distinct seal among `lines`. Raises Broken."""
    seen: set[str] = set()
    for where, line in lines:
        if line not in seen and not keyring.is_change(line):
            seen.add(line)
            said = ring.read(line, "seal", where)
            if not all(isinstance(said.get(name), str) for name in ("station", "hash", "signed_at")):
                raise Broken(msg("{where} is not a signed seal", where=where))
            yield said


def check_seals(lines: list[Placed], key: Ed25519PublicKey) -> list[str]:
    """Compare seals with registers whose chains have been verified. Gives the key that signed each."""
    signers, read = [], read_seals(lines, Keyring(key, lines))
    while batch := list(islice(read, _BATCH)):
        by_station = defaultdict(list)
        for sealed in batch:
            by_station[sealed["station"]].append(sealed)
            signers.append(sealed["key"])
        for code, own in by_station.items():
            compare(code, own)
    return signers


def compare(code: str, own: list[dict[str, Any]]) -> None:
    """Raises Broken unless the station's entries have the hashes that these seals give them."""
    entries = Entry.objects.filter(station__code=code)
    hashes = dict(entries.filter(seq__in=[sealed["seq"] for sealed in own]).values_list("seq", "hash"))
    for sealed in own:
        name, signed = (
            msg("{code} entry {entry}", code=code, entry=sealed["seq"]),
            msg("was signed on {signed_at}", signed_at=sealed["signed_at"][:10]),
        )
        if sealed["seq"] not in hashes:
            raise Broken(
                msg(
                    "{code} entry {min} is missing: {name} {signed}",
                    code=code,
                    min=min(entries.count() + 1, int(sealed["seq"])),
                    name=name,
                    signed=signed,
                )
            )
        if hashes[sealed["seq"]] != sealed["hash"]:
            raise Broken(
                msg(
                    "{name} is not the one that {signed}: the register was rewritten at or before it",
                    name=name,
                    signed=signed,
                )
            )

"""Seals: signed hashes of a register's latest entry. Whoever keeps one can prove that nothing before it changed."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.db.models import QuerySet

from railops import clock
from railops.audit import keyring, seal_files, signing
from railops.audit.chain_reading import checked_entries
from railops.audit.keyring import Keyring
from railops.audit.models import Seal
from railops.audit.rotation import key_in_use
from railops.audit.seal_files import SignedLine
from railops.audit.signing import Broken
from railops.files.text import BadFile, read_bytes
from railops.layout.models import Station
from railops.messages import msg
from railops.register.models import Entry

_BATCH = 500


def lines_in(path: Path) -> list[SignedLine]:
    """An inspector's file, of which every line must be whole."""
    if not (found := seal_files.signed_lines(read_bytes(path, seal_files.SIZE_LIMIT), path)):
        raise BadFile(msg("{file}: holds no seal", file=path))
    return found


def _sealed_hashes(lines: Iterable[SignedLine]) -> dict[int, str]:
    heads = {}
    for where, line in lines:
        try:
            sealed = json.loads(line)
            heads[int(sealed["seq"])] = sealed["hash"]
        except signing.MALFORMED as error:
            raise signing.not_signed("seal", where) from error
    return heads


def stored(seals: QuerySet[Seal]) -> list[SignedLine]:
    rows = seals.values_list("station__code", "seq", "line")
    return [(msg("The seal of {station} entry {entry}", station=code, entry=seq), line) for code, seq, line in rows]


def vouch_for(station: Station, seq: int) -> str:
    """The hash of entry `seq`, if the register still agrees with the seals on either side of it. Raises Broken.

    It starts only from a seal that is copied outside the database, since whoever rewrote the register could have
    rewritten the seals in the database too.
    """
    copied = _sealed_hashes(seal_files.read(seal_files.of_station(station.code)))
    start = max((each for each in copied if each < seq), default=0)
    known = _sealed_hashes(stored(station.seals.filter(seq__gt=start))) | copied
    head = ""
    end = min((each for each in known if each >= seq), default=seq)
    for number, digest, *_ in checked_entries(station, after=start, previous=copied.get(start, ""), last=end):
        if known.get(number, digest) != digest:
            raise Broken(msg("{station} entry {entry} is not the one that was sealed", station=station, entry=number))
        head = digest if number == seq else head
    if known and not station.entries.filter(seq=(latest := max(known)), hash=known[latest]).exists():
        raise Broken(
            msg("{station} entry {entry} is missing, or is not the one that was sealed", station=station, entry=latest)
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
    """Copy each seal that the station's file lacks. After a power cut that may be more than the newest."""
    file = seal_files.of_station(station.code)
    held = {line for _, line in seal_files.read(file)}
    lacking = [(where, line) for where, line in stored(station.seals.all()) if line not in held]
    proven = [line for where, line in lacking if ring.can_check(ring.read(line, "seal", where)["key"])]
    seal_files.append(file, proven)
    if ring.changes:
        seal_files.append(seal_files.of_key_changes(), (change.line for change in ring.changes))


def for_keeping(stations: QuerySet[Station]) -> Iterator[str]:
    """What an inspector takes away: the changes of key, then the seals."""
    yield from dict.fromkeys(line for _, line in signing.changes_on_record())
    own = Seal.objects.filter(station__in=stations).order_by("station", "seq")
    yield from own.values_list("line", flat=True).iterator()


def read_seals(lines: Iterable[SignedLine], ring: Keyring) -> Iterator[dict[str, Any]]:
    """Each distinct seal among `lines`. Raises Broken."""
    seen: set[str] = set()
    for where, line in lines:
        if line not in seen and not keyring.is_change(line):
            seen.add(line)
            said = ring.read(line, "seal", where)
            if not all(isinstance(said.get(name), str) for name in ("station", "hash", "signed_at")):
                raise signing.not_signed("seal", where)
            yield said


def check_seals(lines: list[SignedLine], key: Ed25519PublicKey) -> list[str]:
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


def compare(code: str, seals: list[dict[str, Any]]) -> None:
    """Raises Broken unless the station's entries have the hashes that these seals give them."""
    entries = Entry.objects.filter(station__code=code)
    hashes = dict(entries.filter(seq__in=[sealed["seq"] for sealed in seals]).values_list("seq", "hash"))
    for sealed in seals:
        seq, (day, _, _time) = sealed["seq"], sealed["signed_at"].partition("T")
        if seq not in hashes:
            first_missing = min(entries.count() + 1, int(seq))
            raise Broken(
                msg(
                    "{station} entry {missing} is missing: {station} entry {entry} was signed on {day}",
                    station=code,
                    missing=first_missing,
                    entry=seq,
                    day=day,
                )
            )
        if hashes[seq] != sealed["hash"]:
            raise Broken(
                msg(
                    "{station} entry {entry} is not the one that was signed on {day}: "
                    "the register was rewritten at or before it",
                    station=code,
                    entry=seq,
                    day=day,
                )
            )

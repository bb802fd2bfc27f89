"""A station's records for a period, in one signed file that can be checked with the public key alone."""

import hashlib
import io
import json
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import IO, Any

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.db.models import Max, Min, Q

from railops import clock
from railops.audit import chain_reading, seals, signing
from railops.audit.datasets import DATASETS
from railops.audit.exports import csv_lines
from railops.audit.keyring import Keyring
from railops.audit.rotation import key_in_use
from railops.audit.seal_files import SignedLine
from railops.audit.signing import Broken
from railops.files.text import MEGABYTE, unreadable
from railops.layout.models import Railway, Station
from railops.messages import msg
from railops.register import chain
from railops.register.history import with_strikes

MANIFEST = "manifest.json"
KEY_CHANGES = "key-changes.jsonl"
_UNSIGNED_LIMIT = 10 * MEGABYTE  # for what has to be read before any signature is checked


def span(station: Station, first_day: date, last_day: date) -> tuple[int, int] | None:
    """The unbroken run of entries that takes in everything done or written in the period."""
    after, until = clock.day_bounds(first_day)[0], clock.day_bounds(last_day)[1]
    inside = Q(at__gt=after, at__lte=until) | Q(written_at__gt=after, written_at__lte=until)
    ends = station.entries.filter(inside).aggregate(first=Min("seq"), last=Max("seq"))
    return (ends["first"], ends["last"]) if ends["first"] else None


def write_bundle(
    file: IO[bytes], station: Station, first_day: date, last_day: date, progress: Callable[[int], None] = lambda _: None
) -> None:
    """Raises ValueError if the period is empty, and Broken rather than sign records that have been altered."""
    if (ends := span(station, first_day, last_day)) is None:
        raise ValueError(
            msg(
                "{station} has no entries from {first_day} to {last_day}",
                station=station,
                first_day=f"{first_day:%d-%m-%Y}",
                last_day=f"{last_day:%d-%m-%Y}",
            )
        )
    first, last = ends
    previous = station.entries.filter(seq=first - 1).values_list("hash", flat=True).first() or ""
    entries = with_strikes(station.entries.filter(seq__range=ends)).select_related("station").order_by("seq")
    # The bundle runs on to the first seal after the period, so that its end can be compared with a seal kept elsewhere.
    sealed = [*station.seals.filter(seq__range=ends), *station.seals.filter(seq__gt=last)[:1]]
    last = max([last, *(seal.seq for seal in sealed)])
    seals.vouch_for(station, last)

    def entry_lines() -> Iterator[str]:
        checked = chain_reading.checked_entries(station, after=first - 1, previous=previous, last=last)
        for count, (_, _, canonical, *_) in enumerate(checked, start=1):
            progress(count)
            yield f"{canonical}\n"

    issued = station.authorities.filter(entry_seq__range=(first, last)).order_by("entry_seq")
    contents: dict[str, Iterable[str]] = {
        "entries.jsonl": entry_lines(),
        "authorities.jsonl": (f"{frozen}\n" for frozen in issued.values_list("frozen", flat=True).iterator()),
        "seals.jsonl": (f"{seal.line}\n" for seal in sealed),
        "register.csv": csv_lines(DATASETS["entries"], entries.iterator(2000)),
    }
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        files = {name: _add(archive, name, lines) for name, lines in contents.items()}
        railway = Railway.objects.get()
        statement = {
            "kind": "bundle",
            "railway": railway.name,
            "training": railway.training,
            "station": station.code,
            "from": first_day.isoformat(),
            "to": last_day.isoformat(),
            "made_at": clock.now().isoformat(),
            "first": first,
            "last": last,
            "previous": previous,
            "files": files,
        }
        with key_in_use() as key:
            if changes := Keyring(key.public_key(), signing.changes_on_record()).changes:
                files[KEY_CHANGES] = _add(archive, KEY_CHANGES, (f"{change.line}\n" for change in changes))
            archive.writestr(MANIFEST, signing.sign(statement, key))
    with zipfile.ZipFile(file) as written:
        _check(written, key.public_key(), ())


def _add(archive: zipfile.ZipFile, name: str, lines: Iterable[str]) -> dict[str, Any]:
    digest, size = hashlib.sha256(), 0
    with archive.open(name, "w", force_zip64=True) as member:
        for line in lines:
            digest.update(raw := line.encode())
            size += member.write(raw)
    return {"sha256": digest.hexdigest(), "bytes": size}


def verify_bundle(path: Path, key: Ed25519PublicKey, kept: Iterable[SignedLine] = ()) -> dict[str, Any]:
    """Returns the manifest. Raises Broken, or BadFile if it is no bundle at all. It uses no database.

    `kept` is an inspector's own file: seals that the bundle must agree with, and any later changes of key.
    The manifest gains `replaced`, which is true if its key is known to have been replaced.
    """
    try:
        with zipfile.ZipFile(path) as archive:
            return _check(archive, key, list(kept))
    except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        raise unreadable(str(path), error) from error


def _read_unsigned(archive: zipfile.ZipFile, name: str) -> str:
    if name not in archive.namelist() or archive.getinfo(name).file_size > _UNSIGNED_LIMIT:
        raise Broken(msg("The bundle has no {file} that can be read", file=name))
    return archive.read(name).decode(errors="replace")


def _check(archive: zipfile.ZipFile, key: Ed25519PublicKey, kept: Sequence[SignedLine]) -> dict[str, Any]:
    names = archive.namelist()
    changes = _read_unsigned(archive, KEY_CHANGES).split("\n") if KEY_CHANGES in names else []
    ring = Keyring(key, [*kept, *((msg("A change of key in the bundle"), line) for line in changes)])
    manifest = ring.read(_read_unsigned(archive, MANIFEST), "bundle", MANIFEST)
    if not ring.can_check(manifest["key"]):
        raise Broken(
            msg(
                "{manifest} was signed with another key ({key}), whose public half is not on record",
                manifest=MANIFEST,
                key=manifest["key"],
            )
        )
    ring.check_vouched(manifest["key"])
    if sorted(names) != sorted([MANIFEST, *manifest["files"]]):
        raise Broken(msg("A file has been added to the bundle, or taken out of it"))
    for name, signed in manifest["files"].items():
        # The signed size is checked first, so that nothing larger is ever unpacked.
        with archive.open(name) as member:
            same_size = archive.getinfo(name).file_size == signed["bytes"]
            if not same_size or hashlib.file_digest(member, "sha256").hexdigest() != signed["sha256"]:  # type: ignore[call-overload]
                raise Broken(msg("{file} has been altered since the bundle was signed", file=name))
    _check_chain(archive, manifest, ring, kept)
    return manifest | {"replaced": any(change.old == manifest["key"] for change in ring.changes)}


def _lines(archive: zipfile.ZipFile, name: str) -> Iterator[str]:
    with archive.open(name) as member:
        yield from (line.rstrip("\n") for line in io.TextIOWrapper(member, "utf-8", newline="\n"))


def _check_chain(archive: zipfile.ZipFile, manifest: dict[str, Any], ring: Keyring, kept: Sequence[SignedLine]) -> None:
    station, seq, previous = manifest["station"], manifest["first"] - 1, manifest["previous"]
    signed = (ring.read(line, "seal", msg("A seal in the bundle")) for line in _lines(archive, "seals.jsonl"))
    sealed = defaultdict(set)
    for seal in (*signed, *(seal for seal in seals.read_seals(kept, ring) if seal["station"] == station)):
        sealed[seal["seq"]].add(seal["hash"])
    if sealed[seq] - {previous}:
        raise Broken(
            msg("{station} entry {entry} does not follow the entry that was sealed", station=station, entry=seq + 1)
        )
    documents = _lines(archive, "authorities.jsonl")
    for line in _lines(archive, "entries.jsonl"):
        seq += 1
        entry = json.loads(line)
        if (entry["station"], entry["seq"], entry["previous"]) != (station, seq, previous):
            raise Broken(msg("{station} entry {entry} does not follow the entry before it", station=station, entry=seq))
        previous = chain.digest(line)
        if sealed.get(seq, set()) - {previous}:
            raise Broken(msg("{station} entry {entry} is not the one that was sealed", station=station, entry=seq))
        if "document" in entry["details"] and chain.digest(next(documents, "")) != entry["details"]["document"]:
            raise Broken(
                msg(
                    "The authority of {station} entry {entry} differs from what the entry recorded",
                    station=station,
                    entry=seq,
                )
            )
    if seq != manifest["last"]:
        raise Broken(msg("{station} entry {entry} is missing", station=station, entry=seq + 1))

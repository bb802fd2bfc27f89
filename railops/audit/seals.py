"""Signed heads. Whoever keeps one can later prove that the register up to it has not been rewritten."""

import json
from collections.abc import Iterable
from pathlib import Path

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.conf import settings

from railops import clock, folders
from railops.audit import signing
from railops.audit.links import UNREADABLE, chained
from railops.audit.models import Seal
from railops.audit.signing import Broken
from railops.files.text import MEGABYTE, BadFile, decode, read_bytes
from railops.layout.models import Station
from railops.register.models import Entry

SIZE_LIMIT = 100 * MEGABYTE


def copies_folder() -> Path:
    folder: Path = settings.DATA_DIR / "seals"
    return folder


def _copies_of(station: Station) -> list[tuple[str, str]]:
    file = copies_folder() / f"{station}.jsonl"
    return lines_in(file) if file.exists() else []


def _heads(lines: Iterable[tuple[str, str]]) -> dict[int, str]:
    heads = {}
    for where, line in lines:
        try:
            sealed = json.loads(line)
            heads[int(sealed["seq"])] = sealed["hash"]
        except UNREADABLE as error:
            raise Broken(f"{where} is not a signed seal") from error
    return heads


def vouch_for(station: Station, seq: int) -> str:
    """The hash of entry `seq`, if the register still agrees with the seals on either side of it. Raises Broken.

    Only a copy outside the database can be a starting point: whoever rewrote the one could rewrite the other.
    """
    copies = _heads(_copies_of(station))
    start = max((each for each in copies if each < seq), default=0)
    stored = station.seals.filter(seq__gt=start).values_list("seq", "line")
    known = _heads((f"The seal of {station} entry {at}", line) for at, line in stored) | copies
    head = ""
    end = min((each for each in known if each >= seq), default=seq)
    for link in chained(station, start, copies.get(start, ""), end):
        if known.get(link.seq, link.hash) != link.hash:
            raise Broken(f"{station} entry {link.seq} is not the one that was sealed")
        head = link.hash if link.seq == seq else head
    if known and not station.entries.filter(seq=(latest := max(known)), hash=known[latest]).exists():
        raise Broken(f"{station} entry {latest} is missing, or is not the one that was sealed")
    return head


def seal(station: Station, seq: int, occasion: str) -> None:
    """Sign the register as far as entry `seq`. Raises Broken."""
    now = clock.now()
    statement = {"kind": "seal", "station": station.code, "seq": seq, "hash": vouch_for(station, seq)}
    line = signing.sign(statement | {"occasion": occasion, "signed_at": now.isoformat()})
    values = {"signed_at": now, "occasion": occasion, "line": line}
    line = Seal.objects.get_or_create(station=station, seq=seq, defaults=values)[0].line
    # A copy beside the key outlasts anyone who can reach only the database.
    if line not in (copy for _, copy in _copies_of(station)):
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

"""Recomputing the chains, and comparing every record and seal with them."""

from collections import Counter
from dataclasses import dataclass, field

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.db import transaction
from django.db.models import OuterRef, Subquery

from railops.audit import seals, signing
from railops.audit.models import Seal
from railops.audit.signing import Broken
from railops.authorities.models import Authority
from railops.layout.models import Station
from railops.register import chain
from railops.register.models import Entry, Outcome, Register


@dataclass
class Tally:
    stations: int = 0
    entries: int = 0
    authorities: int = 0
    private_numbers: int = 0
    seals: int = 0
    told: Counter[str] = field(default_factory=Counter)  # the last entry at each station that a neighbour's names


def verify(kept: list[tuple[str, str]] | None = None, key: Ed25519PublicKey | None = None) -> Tally:
    """Raises Broken. It reads up to each register's head as it stood at the start, so desks can go on.

    `kept` are seals from an inspector's file. `key` defaults to this installation's own.
    """
    tally = Tally()
    for station in Station.objects.all():
        with transaction.atomic():
            head = chain.lock([station]).get(station.code) or Register(station=station)
            _check_nothing_past(station, head.length)
        _verify_station(station, head, tally)
        tally.stations += not station.on_paper
    for code, seq in tally.told.items():
        if (length := Register.objects.filter(station__code=code).values_list("length", flat=True).first() or 0) < seq:
            raise Broken(f"{code} entry {length + 1} is missing: a neighbour's register names entry {seq}")

    stored = [(f"The seal of {s.station} entry {s.seq}", s.line) for s in Seal.objects.select_related("station")]
    copies = [line for path in sorted(seals.copies_folder().glob("*.jsonl")) for line in seals.lines_in(path)]
    if every := [*(kept or ()), *copies, *stored]:
        if key is None and not signing.key_file().exists():
            raise Broken(
                f"The seals cannot be checked: {signing.key_file()} is missing. Give the public key with --key"
            )
        tally.seals = seals.check_seals(every, key or signing.private_key().public_key())
    return tally


def _check_nothing_past(station: Station, length: int) -> None:
    if stray := station.entries.filter(seq__gt=length).order_by("seq").first():
        raise Broken(f"{station} entry {stray.seq} lies past the head of the register")
    if authority := station.authorities.filter(entry_seq__gt=length).first():
        raise Broken(f"{station} {authority} has no entry in the register")
    if number := station.private_numbers.filter(entry_seq__gt=length).first():
        raise Broken(f"{station} entry {number.entry_seq} is missing: a private number refers to it")


def _verify_station(station: Station, head: Register, tally: Tally) -> None:
    used = station.private_numbers.filter(entry_seq__lte=head.length).order_by("entry_seq", "pk")
    numbers = used.select_related("sheet").defer("sheet__secret").iterator(2000)
    # One query, so that an authority and its latest entry are read at the same instant.
    about = Entry.objects.filter(station=station, authority__gt=0, authority=OuterRef("pk")).exclude(
        outcome=Outcome.REFUSED
    )
    issued = (
        station.authorities.filter(entry_seq__lte=head.length)
        .annotate(last_details=Subquery(about.order_by("-seq").values("details")[:1]))
        .order_by("entry_seq")
        .iterator(200)
    )
    last_hash = ""
    for entry in seals.chained(station, 0, "", head.length):
        last_hash = entry.hash
        tally.entries += 1
        for code, seq in entry.details.get("told", {}).items():
            tally.told[code] = max(tally.told[code], seq)
        for scored in entry.details.get("scored_out", ()):
            tally.private_numbers += 1
            number = next(numbers, None)
            if not number or (number.entry_seq, number.at, number.as_chained()) != (
                entry.seq,
                entry.written_at,
                scored,
            ):
                raise Broken(f"{station} sheet {scored[0]}, number {scored[1]} differs from entry {entry.seq}")
        if "document" in entry.details:
            tally.authorities += 1
            _check_authority(next(issued, None), entry, station)
    if last_hash != head.head:
        raise Broken(f"{station} entry {head.length} is not the one that the head of the register records")
    if extra := next(numbers, None):
        raise Broken(f"{station} sheet {extra.sheet.serial}, number {extra.position} has no entry in the register")
    if stray := next(issued, None):
        raise Broken(f"{station} {stray} has no entry in the register")


def _check_authority(authority: Authority | None, entry: Entry, station: Station) -> None:
    name = f"{station} {entry.details['form']} No. {entry.details['serial']}"
    if authority is None or authority.pk != entry.authority:
        raise Broken(f"{name}, issued by entry {entry.seq}, is missing")
    if chain.digest(authority.frozen) != entry.details["document"]:
        raise Broken(f"{name}: its wording differs from what entry {entry.seq} recorded")
    if authority.state_digest() != getattr(authority, "last_details", {}).get("authority_state"):
        raise Broken(f"{name} differs from what the register last recorded of it")

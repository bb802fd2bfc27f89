"""Recomputing the chains, and comparing authorities and private numbers with them."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db import connection, transaction

from railops.authorities.models import Authority
from railops.layout.models import Station
from railops.register import chain
from railops.register.models import Entry, Register


class Broken(Exception):
    """Names the first record that is not as it was written."""


@dataclass
class Tally:
    stations: int = 0
    entries: int = 0
    authorities: int = 0
    private_numbers: int = 0


def verify() -> Tally:
    """Raises Broken. It reads up to each register's head as it stood at the start, so desks can go on."""
    tally = Tally()
    for station in Station.objects.all():
        with transaction.atomic():
            head = chain.lock([station]).get(station.code) or Register(station=station)
            _check_nothing_past(station, head.length)
        _verify_station(station, head, tally)
        tally.stations += not station.on_paper
    return tally


def _check_nothing_past(station: Station, length: int) -> None:
    assert connection.in_atomic_block
    if stray := station.entries.filter(seq__gt=length).order_by("seq").first():
        raise Broken(f"{station} entry {stray.seq} lies past the head of the register")
    if authority := station.authorities.filter(entry_seq__gt=length).first():
        raise Broken(f"{station} {authority} has no entry in the register")
    if number := station.private_numbers.filter(entry_seq__gt=length).first():
        raise Broken(f"{station} entry {number.entry_seq} is missing: a private number refers to it")


def _chained(station: Station, head: Register) -> Iterator[Entry]:
    seq, previous = 0, ""
    for entry in station.entries.filter(seq__lte=head.length).order_by("seq").iterator(2000):
        seq += 1
        if entry.seq != seq:
            raise Broken(f"{station} entry {seq} is missing")
        if entry.canonical != chain.canonical_text(entry, station.code, previous):
            raise Broken(f"{station} entry {seq} has been altered, or does not follow the entry before it")
        if entry.hash != chain.digest(entry.canonical):
            raise Broken(f"{station} entry {seq} does not match its hash")
        previous = entry.hash
        yield entry
    if seq != head.length:
        raise Broken(f"{station} entry {seq + 1} is missing")
    if previous != head.head:
        raise Broken(f"{station} entry {seq} is not the one that the head of the register records")


def _verify_station(station: Station, head: Register, tally: Tally) -> None:
    used = station.private_numbers.filter(entry_seq__lte=head.length).order_by("entry_seq", "pk")
    numbers = used.values_list("entry_seq", "sheet__serial", "position", "value").iterator(2000)
    issued = station.authorities.filter(entry_seq__lte=head.length).order_by("entry_seq").iterator(200)
    for entry in _chained(station, head):
        tally.entries += 1
        for scored in entry.details.get("scored_out", ()):
            tally.private_numbers += 1
            if next(numbers, None) != (entry.seq, *scored):
                raise Broken(f"{station} sheet {scored[0]}, number {scored[1]} differs from entry {entry.seq}")
        if "document" in entry.details:
            tally.authorities += 1
            _check_authority(next(issued, None), entry, station)
    if extra := next(numbers, None):
        raise Broken(f"{station} sheet {extra[1]}, number {extra[2]} has no entry in the register")
    if stray := next(issued, None):
        raise Broken(f"{station} {stray} has no entry in the register")


def _check_authority(authority: Authority | None, entry: Entry, station: Station) -> None:
    name = f"{station} {entry.details['form']} No. {entry.details['serial']}"
    if authority is None or authority.pk != entry.authority:
        raise Broken(f"{name}, issued by entry {entry.seq}, is missing")
    recorded = (
        entry.details["form"],
        entry.details["serial"],
        entry.train,
        entry.subject,
        entry.at,
        entry.username,
    )
    stored = (authority.form, authority.serial, authority.train, authority.route)
    if (*stored, authority.issued_at, authority.issued_by) != recorded:
        raise Broken(f"{name} differs from entry {entry.seq}")
    if chain.digest(authority.frozen) != entry.details["document"]:
        raise Broken(f"{name}: its wording differs from what entry {entry.seq} recorded")

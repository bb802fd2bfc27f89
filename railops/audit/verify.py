"""Recomputing the chains, and comparing every record and seal with them."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.db import connection, transaction
from django.db.models import OuterRef, QuerySet, Subquery
from pydantic_core import from_json

from railops.audit import seals, signing
from railops.audit.links import UNREADABLE, Link, Stored, chained, in_batches, stored_time
from railops.audit.models import Seal
from railops.audit.signing import Broken
from railops.authorities.models import Authority
from railops.files.text import BadFile
from railops.files.yaml_file import YamlFile
from railops.layout.models import LayoutRevision, Station
from railops.layout.spec import LayoutSpec
from railops.register import chain
from railops.register.history import at_stations
from railops.register.models import Entry, Outcome, PrivateNumber, Register


@dataclass
class Tally:
    stations: int = 0
    entries: int = 0
    authorities: int = 0
    private_numbers: int = 0
    seals: int = 0
    told: Counter[str] = field(default_factory=Counter)  # the last entry at each station that a neighbour's names

    def __str__(self) -> str:
        return (
            f"The records are whole: {self.entries} entries, {self.authorities} authorities and "
            f"{self.private_numbers} private numbers at {self.stations} stations, under {self.seals} seals."
        )


def verify(kept: list[tuple[str, str]] | None = None, key: Ed25519PublicKey | None = None) -> Tally:
    """Raises Broken. It reads up to each register's head as it stood at the start, so desks can go on.

    `kept` are seals from an inspector's file. `key` defaults to this installation's own.
    """
    tally = Tally()
    _check_no_station_is_gone()
    for station in Station.objects.all():
        with transaction.atomic():
            head = chain.lock([station]).get(station.code) or Register(station=station)
            _check_nothing_outside(station, head.length)
        _verify_station(station, head, tally)
        tally.stations += not station.on_paper
    for code, seq in tally.told.items():
        if (length := Register.objects.filter(station__code=code).values_list("length", flat=True).first() or 0) < seq:
            raise Broken(f"{code} entry {length + 1} is missing: a neighbour's register names entry {seq}")

    rows = Seal.objects.values_list("station__code", "seq", "line")
    stored = [(f"The seal of {code} entry {seq}", line) for code, seq, line in rows]
    copies = [line for path in sorted(seals.copies_folder().glob("*.jsonl")) for line in seals.lines_in(path)]
    if every := [*(kept or ()), *copies, *stored]:
        if key is None and not signing.key_file().exists():
            raise Broken(
                f"The seals cannot be checked: {signing.key_file()} is missing. Give the public key with --key"
            )
        tally.seals = seals.check_seals(every, key or signing.stored_key().public_key())
    return tally


def _check_no_station_is_gone() -> None:
    for model in (Entry, Authority, PrivateNumber):
        owners = model.objects.values_list("station", flat=True).distinct().order_by()
        if gone := set(owners) - set(Station.objects.values_list("pk", flat=True)):
            first = Entry.objects.filter(station__in=gone).order_by("seq").values_list("canonical", flat=True).first()
            code = re.search(r'"station":"(\w+)"', first or "")
            raise Broken(f"Station {code[1] if code else gone.pop()} has been removed from under its records")
    written = set(Station.objects.filter(register__length__gt=0).values_list("code", flat=True))
    for revision in LayoutRevision.objects.all():
        try:
            layout = YamlFile(revision.text.encode(), "").read(LayoutSpec)
        except (BadFile, AttributeError) as error:
            raise Broken(f"Layout revision {revision.pk} has been altered") from error
        for spec in layout.stations:
            if not spec.on_paper and spec.code not in written:
                raise Broken(f"{spec.code} entry 1 is missing: layout revision {revision.pk} opened its register")


def _check_nothing_outside(station: Station, length: int) -> None:
    def outside(rows: QuerySet[Any], column: str) -> Any:
        beyond = (rows.filter(**{f"{column}__{side}": edge}) for side, edge in (("lt", 1), ("gt", length)))
        firsts = (found.order_by(column).values_list(column, flat=True).first() for found in beyond)
        return next((first for first in firsts if first is not None), None)

    if (seq := outside(station.entries.all(), "seq")) is not None:
        raise Broken(f"{station} entry {seq} lies {'past the head' if seq else 'before the start'} of the register")
    for rows, what in (
        (station.authorities.all(), "an authority"),
        (station.private_numbers.all(), "a private number"),
    ):
        if (seq := outside(rows, "entry_seq")) is not None:
            raise Broken(f"{station} entry {seq} is missing: {what} refers to it")


def _verify_station(station: Station, head: Register, tally: Tally) -> None:
    used = station.private_numbers.order_by("entry_seq", "pk").values_list(
        "entry_seq", Stored("at"), "sheet__station", *PrivateNumber.CHAINED
    )
    numbers = in_batches(used, "entry_seq", 0, head.length, f"The private number of {station} entry")
    # One query, so that an authority and its latest entry are read at the same instant.
    about = at_stations(Entry.objects.filter(authority__gt=0, authority=OuterRef("pk")), [station.pk])
    latest = about.exclude(outcome=Outcome.REFUSED).order_by("-seq").values("canonical")[:1]
    papers = station.authorities.annotate(last_said=Subquery(latest)).order_by("entry_seq")
    issued = in_batches(papers, "entry_seq", 0, head.length, f"The authority of {station} entry")
    last_hash, vendor = "", connection.vendor
    for link in chained(station, 0, "", head.length):
        last_hash, details = link.hash, link.says["details"]
        if "told" in details:
            for code, seq in details["told"].items():
                tally.told[code] = max(tally.told[code], seq)
        for scored in (*details.get("scored_out", ()), *details.get("given_on_paper", ())):
            tally.private_numbers += 1
            if next(numbers, None) != (link.seq, stored_time(link.says["written_at"], vendor), station.pk, *scored):
                raise Broken(f"{station} sheet {scored[0]}, number {scored[1]} differs from entry {link.seq}")
        if "document" in details:
            tally.authorities += 1
            _check_authority(next(issued, None), link, station)
        elif "revision" in details and not _is_on_file(details["revision"], details["digest"]):
            raise Broken(f"Layout revision {details['revision']} differs from what {station} entry {link.seq} recorded")
    tally.entries += head.length
    if last_hash != head.head:
        raise Broken(f"{station} entry {head.length} is not the one that the head of the register records")
    if extra := next(numbers, None):
        raise Broken(f"{station} sheet {extra[3]}, number {extra[4]} has no entry in the register")
    if stray := next(issued, None):
        raise Broken(f"{station} {stray} has no entry in the register")


def _is_on_file(revision: int, digest: str) -> bool:
    text = LayoutRevision.objects.filter(pk=revision).values_list("text", flat=True).first()
    return text is not None and chain.digest(text) == digest


def _check_authority(authority: Authority | None, link: Link, station: Station) -> None:
    details = link.says["details"]
    name = f"{station} {details['form']} No. {details['serial']}"
    if authority is None or authority.pk != link.says["authority"]:
        raise Broken(f"{name}, issued by entry {link.seq}, is missing")
    try:
        if chain.digest(authority.frozen) != details["document"]:
            raise Broken(f"{name}: its wording differs from what entry {link.seq} recorded")
        if authority.state_digest() != from_json(getattr(authority, "last_said", ""))["details"]["authority_state"]:
            raise Broken(f"{name} differs from what the register last recorded of it")
    except UNREADABLE as error:
        raise Broken(f"{name}, or the last entry about it, holds a value that cannot be read") from error

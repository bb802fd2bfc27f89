"""Verifying one station's register, and the records that its entries vouch for."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from django.db.models import OuterRef, Subquery
from pydantic_core import from_json

from railops.audit.chain_reading import UNREADABLE, Stored, checked_entries, in_batches
from railops.audit.keyring import Change
from railops.audit.signing import Broken
from railops.authorities.models import Authority
from railops.authorities.names import authority_name
from railops.layout.models import LayoutRevision, Station
from railops.messages import join, msg
from railops.register import chain
from railops.register.history import at_stations
from railops.register.models import Entry, Outcome, PrivateNumber, Register


@dataclass
class Tally:
    """How much was verified."""

    stations: int = 0
    entries: int = 0
    authorities: int = 0
    private_numbers: int = 0
    seals: int = 0
    unread: int = 0  # entries before the seals that it started from
    unproven: int = 0  # seals whose public key is lost
    changes: list[Change] = field(default_factory=list)
    told: Counter[str] = field(default_factory=Counter)  # by station, its last entry that a neighbour names

    def __str__(self) -> str:
        if self.unread:
            whole = msg("The records since the kept seals are whole: {counts}.", counts=self._counts())
        else:
            whole = msg("The records are whole: {counts}.", counts=self._counts())
        lines: list[str] = [whole]
        if self.unread:
            lines.append(
                msg(
                    "The {count} entries before those seals were not read, and may have been altered.",
                    count=self.unread,
                )
            )
        lines += map(str, self.changes)
        if self.unproven:
            lines.append(
                msg(
                    "The signatures of {count} seals were not checked: their public key is lost too.",
                    count=self.unproven,
                )
            )
        return join("\n", lines)

    def _counts(self) -> str:
        return msg(
            "{entries} entries, {authorities} authorities and {private_numbers} private numbers at {stations} "
            "stations, under {seals} seals",
            entries=self.entries,
            authorities=self.authorities,
            private_numbers=self.private_numbers,
            stations=self.stations,
            seals=self.seals,
        )


def verify_station(station: Station, head: Register, *, after: int, tally: Tally) -> None:
    """Check the entries after number `after`, and the numbers, authorities and layouts that they record."""
    if not (head.length or head.head):
        return
    used = station.private_numbers.order_by("entry_seq", "pk").values_list(
        "entry_seq", Stored("at"), "sheet__station", *PrivateNumber.CHAINED
    )
    numbers = in_batches(
        used,
        after=after,
        last=head.length,
        name_of=lambda seq: msg("The private number of {station} entry {entry}", station=station, entry=seq),
    )
    # One query, so that an authority and its latest entry are read at the same instant.
    about = at_stations(Entry.objects.filter(authority__gt=0, authority=OuterRef("pk")), [station.pk])
    latest = about.exclude(outcome=Outcome.REFUSED).order_by("-seq").values("canonical")[:1]
    papers = station.authorities.annotate(latest_entry=Subquery(latest)).order_by("entry_seq")
    issued = in_batches(
        papers,
        after=after,
        last=head.length,
        name_of=lambda seq: msg("The authority of {station} entry {entry}", station=station, entry=seq),
    )
    # The first entry that is read names this hash, and is itself under the seal.
    previous = last_hash = station.entries.filter(seq=after).values_list("hash", flat=True).first() or ""
    told: dict[str, int] = {}
    changed_since_the_seal: set[int | None] = set()
    for seq, digest, _, details, authority, written_at in checked_entries(
        station, after=after, previous=previous, last=head.length
    ):
        last_hash = digest
        if "told" in details:
            for code, far_seq in details["told"].items():
                if far_seq > told.get(code, 0):
                    told[code] = far_seq
        if "scored_out" in details or "given_on_paper" in details:
            for scored in (*details.get("scored_out", ()), *details.get("given_on_paper", ())):
                tally.private_numbers += 1
                if next(numbers, None) != (seq, written_at, station.pk, *scored):
                    raise Broken(
                        msg(
                            "{station} sheet {sheet}, number {place} differs from entry {entry}",
                            station=station,
                            sheet=scored[0],
                            place=scored[1],
                            entry=seq,
                        )
                    )
        if "document" in details:
            tally.authorities += 1
            _check_authority(next(issued, None), pk=authority, details=details, station=station, seq=seq)
        elif "revision" in details and not _is_on_file(details["revision"], details["digest"]):
            raise Broken(
                msg(
                    "Layout revision {revision} differs from what {station} entry {entry} recorded",
                    revision=details["revision"],
                    station=station,
                    entry=seq,
                )
            )
        elif after and "authority_state" in details:
            changed_since_the_seal.add(authority)
    tally.told |= Counter(told)
    tally.entries += head.length - after
    tally.unread += after
    if last_hash != head.head:
        raise Broken(
            msg(
                "{station} entry {entry} is not the one that the head of the register records",
                station=station,
                entry=head.length,
            )
        )
    if extra := next(numbers, None):
        _entry, _at, _station, sheet, place, *_ = extra
        raise Broken(
            msg(
                "{station} sheet {sheet}, number {place} has no entry in the register",
                station=station,
                sheet=sheet,
                place=place,
            )
        )
    if stray := next(issued, None):
        raise Broken(msg("{station} {authority} has no entry in the register", station=station, authority=stray))
    for pk in sorted(
        filter(None, changed_since_the_seal)
    ):  # it may have been issued before the seal, and changed since
        if paper := papers.filter(pk=pk).first():
            _check_state(paper, join(" ", (station, paper)))
        elif not Authority.objects.filter(pk=pk).exists():
            raise Broken(msg("An authority that the register of {station} names is missing", station=station))


def _is_on_file(revision: int, digest: str) -> bool:
    text = LayoutRevision.objects.filter(pk=revision).values_list("text", flat=True).first()
    return text is not None and chain.digest(text) == digest


def _check_authority(
    authority: Authority | None, *, pk: int | None, details: dict[str, Any], station: Station, seq: int
) -> None:
    """Compare the authority with entry `seq`, which issued it under the key `pk`."""
    name = join(" ", (station, authority_name(details["form"], details["serial"])))
    if authority is None or authority.pk != pk:
        raise Broken(msg("{authority}, issued by entry {entry}, is missing", authority=name, entry=seq))
    try:
        if chain.digest(authority.frozen) != details["document"]:
            raise Broken(
                msg("{authority}: its wording differs from what entry {entry} recorded", authority=name, entry=seq)
            )
    except UNREADABLE as error:
        raise Broken(msg("{record} holds a value that cannot be read", record=name)) from error
    _check_state(authority, name)


def _check_state(authority: Authority, name: str) -> None:
    try:
        if authority.state_digest() != from_json(getattr(authority, "latest_entry", ""))["details"]["authority_state"]:
            raise Broken(msg("{authority} differs from what the register last recorded of it", authority=name))
    except UNREADABLE as error:
        raise Broken(
            msg("{authority}, or the last entry about it, holds a value that cannot be read", authority=name)
        ) from error

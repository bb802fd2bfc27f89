"""Recomputing the chains, and comparing every record and seal with them."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.db.models import OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from pydantic_core import from_json

from railops.audit import copies, seals, signing
from railops.audit.copies import Placed
from railops.audit.keyring import Change, Keyring
from railops.audit.links import UNREADABLE, Stored, chained, in_batches
from railops.audit.models import Seal
from railops.audit.signing import Broken
from railops.authorities.models import Authority
from railops.files.text import BadFile
from railops.files.yaml_file import YamlFile
from railops.layout.models import LayoutRevision, Station
from railops.layout.spec import LayoutSpec
from railops.messages import msg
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
    unread: int = 0  # entries before the seals that it started from
    unproven: int = 0  # seals whose public key is lost
    changes: list[Change] = field(default_factory=list)
    told: Counter[str] = field(default_factory=Counter)  # the last entry at each station that a neighbour's names

    def __str__(self) -> str:
        lines = [
            msg(
                "The records {value}are whole: {entries} entries, {authorities} authorities and "
                "{private_numbers} private numbers at {stations} stations, under {seals} seals.",
                value=msg("since the kept seals ") if self.unread else "",
                entries=self.entries,
                authorities=self.authorities,
                private_numbers=self.private_numbers,
                stations=self.stations,
                seals=self.seals,
            )
        ]
        if self.unread:
            lines.append(
                msg(
                    "The {unread} entries before those seals were not read, and may have been altered.",
                    unread=self.unread,
                )
            )
        lines += map(str, self.changes)
        if self.unproven:
            lines.append(
                msg(
                    "The signatures of {unproven} seals were not checked: their public key is lost too.",
                    unproven=self.unproven,
                )
            )
        return "\n".join(lines)


def verify(kept: list[Placed] | None = None, key: Ed25519PublicKey | None = None, *, since_kept: bool = False) -> Tally:
    """Raises Broken. It takes no lock, and reads up to each register's head as it finds it, so desks can go on.

    `kept` are seals from an inspector's file; with `since_kept`, each register is read from the last of them.
    `key` defaults to this installation's own.
    """
    tally, kept = Tally(), kept or []
    signed = [*kept, *copies.read_all(), *seals.stored(Seal.objects.all())]
    signed += signing.changes_on_record()  # after the seals, so that none is of a key that is not known yet
    starts = _last_seals(kept, Keyring(key or _own_key(), signed)) if since_kept else {}
    _check_no_station_is_gone()
    _check_nothing_outside()
    for station in Station.objects.all():
        if start := starts.get(station.code):
            seals.compare(station.code, [start])
        head = Register.objects.filter(station=station).first() or Register(station=station)
        _verify_station(station, head, start["seq"] - 1 if start else 0, tally)
        tally.stations += not station.on_paper
    lengths = dict(Register.objects.values_list("station__code", "length"))
    for code, seq in tally.told.items():
        if (length := lengths.get(code, 0)) < seq:
            raise Broken(
                msg(
                    "{code} entry {length} is missing: a neighbour's register names entry {entry}",
                    code=code,
                    length=length + 1,
                    entry=seq,
                )
            )
    if signed:
        ring = Keyring(key or _own_key(), signed)
        signers = seals.check_seals(signed, ring.trusted)
        for code, seq in (head for change in ring.changes for head in change.heads.items()):
            if (length := lengths.get(code, 0)) < seq:
                raise Broken(
                    msg(
                        "{code} entry {length} is missing: a change of key names entry {entry}",
                        code=code,
                        length=length + 1,
                        entry=seq,
                    )
                )
        ring.check_vouched()
        tally.seals, tally.changes = len(signers), ring.changes
        tally.unproven = sum(not ring.can_check(signer) for signer in signers)
    return tally


def _own_key() -> Ed25519PublicKey:
    if not signing.key_file().exists():
        raise Broken(
            msg(
                "The seals cannot be checked: {key_file} is missing. Give the public key with --key",
                key_file=signing.key_file(),
            )
        )
    return signing.stored_key().public_key()


def _last_seals(kept: list[Placed], ring: Keyring) -> dict[str, dict[str, Any]]:
    proven = (sealed for sealed in seals.read_seals(kept, ring) if ring.can_check(sealed["key"]))
    return {sealed["station"]: sealed for sealed in sorted(proven, key=lambda sealed: sealed["seq"])}


def _owners(rows: QuerySet[Any]) -> Iterator[Any]:
    """Each station that has any. It hops along the index, where DISTINCT would read all of it."""
    owners = rows.order_by("station_id").values_list("station", flat=True)
    owner = owners.first()
    while owner is not None:
        yield owner
        owner = owners.filter(station__gt=owner).first()


def _check_no_station_is_gone() -> None:
    known = set(Station.objects.values_list("pk", flat=True))
    for rows in (Entry.objects.all(), Authority.objects.all(), PrivateNumber.objects.all()):
        for owner in _owners(rows):
            if owner not in known and not (isinstance(owner, int) and Station.objects.filter(pk=owner).exists()):
                entries = Entry.objects.filter(station=owner if isinstance(owner, int) else None).order_by("seq")
                code = re.search(r'"station":"(\w+)"', entries.values_list("canonical", flat=True).first() or "")
                raise Broken(
                    msg("Station {code} has been removed from under its records", code=code[1] if code else owner)
                )
    revisions = list(LayoutRevision.objects.all())
    written = set(Station.objects.filter(register__length__gt=0).values_list("code", flat=True))
    for revision in revisions:
        try:
            layout = YamlFile(revision.text.encode(), "").read(LayoutSpec)
        except (BadFile, AttributeError) as error:
            raise Broken(msg("Layout revision {revision} has been altered", revision=revision.pk)) from error
        for spec in layout.stations:
            if not spec.on_paper and spec.code not in written:
                raise Broken(
                    msg(
                        "{spec} entry 1 is missing: layout revision {revision} opened its register",
                        spec=spec.code,
                        revision=revision.pk,
                    )
                )


def _check_nothing_outside() -> None:
    def outside(rows: QuerySet[Any], column: str) -> Iterator[tuple[str, int]]:
        # One query, so that a head and its rows are read at the same instant.
        own = rows.filter(station=OuterRef("pk")).order_by(column).values(column)
        ends = Station.objects.annotate(
            length=Coalesce("register__length", 0), first=Subquery(own[:1]), last=Subquery(own.reverse()[:1])
        )
        for pk, code, length, first, last in ends.values_list("pk", "code", "length", "first", "last"):
            if first is not None and not (isinstance(last, int) and isinstance(first, int)):
                raise Broken(msg("{code} has a record whose entry number cannot be read", code=code))
            if first is not None and (first < 1 or last > length):
                beyond = rows.filter(station=pk, **{f"{column}__gt": length}).order_by(column)
                yield code, first if first < 1 else beyond.values_list(column, flat=True)[0]

    for code, seq in outside(Entry.objects.all(), "seq"):
        raise Broken(
            msg(
                "{code} entry {entry} lies {value} of the register",
                code=code,
                entry=seq,
                value=msg("past the head") if seq > 0 else msg("before the start"),
            )
        )
    for rows, what in (
        (Authority.objects.all(), msg("an authority")),
        (PrivateNumber.objects.all(), msg("a private number")),
    ):
        for code, seq in outside(rows, "entry_seq"):
            raise Broken(msg("{code} entry {entry} is missing: {what} refers to it", code=code, entry=seq, what=what))


def _verify_station(station: Station, head: Register, after: int, tally: Tally) -> None:
    """From the entry that follows number `after`."""
    if not (head.length or head.head):
        return
    used = station.private_numbers.order_by("entry_seq", "pk").values_list(
        "entry_seq", Stored("at"), "sheet__station", *PrivateNumber.CHAINED
    )
    numbers = in_batches(
        used, "entry_seq", after, head.length, msg("The private number of {station} entry", station=station)
    )
    # One query, so that an authority and its latest entry are read at the same instant.
    about = at_stations(Entry.objects.filter(authority__gt=0, authority=OuterRef("pk")), [station.pk])
    latest = about.exclude(outcome=Outcome.REFUSED).order_by("-seq").values("canonical")[:1]
    papers = station.authorities.annotate(last_said=Subquery(latest)).order_by("entry_seq")
    issued = in_batches(
        papers, "entry_seq", after, head.length, msg("The authority of {station} entry", station=station)
    )
    # The first entry that is read names this hash, and is itself under the seal.
    previous = last_hash = station.entries.filter(seq=after).values_list("hash", flat=True).first() or ""
    told: dict[str, int] = {}
    named: set[int | None] = set()
    for seq, digest, _, details, authority, written_at in chained(station, after, previous, head.length):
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
                            "{station} sheet {scored}, number {scored_2} differs from entry {entry}",
                            station=station,
                            scored=scored[0],
                            scored_2=scored[1],
                            entry=seq,
                        )
                    )
        if "document" in details:
            tally.authorities += 1
            _check_authority(next(issued, None), authority, details, station, seq)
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
            named.add(authority)
    tally.told |= Counter(told)
    tally.entries += head.length - after
    tally.unread += after
    if last_hash != head.head:
        raise Broken(
            msg(
                "{station} entry {length} is not the one that the head of the register records",
                station=station,
                length=head.length,
            )
        )
    if extra := next(numbers, None):
        raise Broken(
            msg(
                "{station} sheet {extra}, number {extra_2} has no entry in the register",
                station=station,
                extra=extra[3],
                extra_2=extra[4],
            )
        )
    if stray := next(issued, None):
        raise Broken(msg("{station} {stray} has no entry in the register", station=station, stray=stray))
    for pk in sorted(filter(None, named)):  # it may have been issued before the seal, and changed since
        if paper := papers.filter(pk=pk).first():
            _check_state(paper, f"{station} {paper}")
        elif not Authority.objects.filter(pk=pk).exists():
            raise Broken(msg("An authority that the register of {station} names is missing", station=station))


def _is_on_file(revision: int, digest: str) -> bool:
    text = LayoutRevision.objects.filter(pk=revision).values_list("text", flat=True).first()
    return text is not None and chain.digest(text) == digest


def _check_authority(
    authority: Authority | None, pk: int | None, details: dict[str, Any], station: Station, seq: int
) -> None:
    """Against the entry that issued it."""
    name = f"{station} {details['form']} No. {details['serial']}"
    if authority is None or authority.pk != pk:
        raise Broken(msg("{name}, issued by entry {entry}, is missing", name=name, entry=seq))
    try:
        if chain.digest(authority.frozen) != details["document"]:
            raise Broken(msg("{name}: its wording differs from what entry {entry} recorded", name=name, entry=seq))
    except UNREADABLE as error:
        raise Broken(msg("{name} holds a value that cannot be read", name=name)) from error
    _check_state(authority, name)


def _check_state(authority: Authority, name: str) -> None:
    try:
        if authority.state_digest() != from_json(getattr(authority, "last_said", ""))["details"]["authority_state"]:
            raise Broken(msg("{name} differs from what the register last recorded of it", name=name))
    except UNREADABLE as error:
        raise Broken(msg("{name}, or the last entry about it, holds a value that cannot be read", name=name)) from error

"""Verifying a whole installation: that no station or record is gone, each register, and every seal."""

import re
from collections.abc import Iterator
from typing import Any

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.db.models import OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce

from railops.audit import seal_files, seals, signing
from railops.audit.keyring import Keyring
from railops.audit.models import Seal
from railops.audit.seal_files import SignedLine
from railops.audit.signing import Broken
from railops.audit.verify_station import Tally as Tally
from railops.audit.verify_station import verify_station
from railops.authorities.models import Authority
from railops.files.text import BadFile
from railops.files.yaml_file import YamlFile
from railops.layout.models import LayoutRevision, Station
from railops.layout.spec import LayoutSpec
from railops.messages import msg
from railops.register.models import Entry, PrivateNumber, Register


def verify(
    kept: list[SignedLine] | None = None, key: Ed25519PublicKey | None = None, *, since_kept: bool = False
) -> Tally:
    """Raises Broken. It takes no lock, and reads up to each register's head as it finds it, so desks can go on.

    `kept` are seals from an inspector's file; with `since_kept`, each register is read from the last of them.
    `key` defaults to this installation's own.
    """
    tally, kept = Tally(), kept or []
    signed = [*kept, *seal_files.read_all(), *seals.stored(Seal.objects.all())]
    signed += signing.changes_on_record()  # after the seals, so that none is of a key that is not known yet
    starts = _last_seals(kept, Keyring(key or _own_key(), signed)) if since_kept else {}
    _check_no_station_is_gone()
    _check_nothing_outside()
    for station in Station.objects.all():
        if start := starts.get(station.code):
            seals.compare(station.code, [start])
        head = Register.objects.filter(station=station).first() or Register(station=station)
        verify_station(station, head, after=start["seq"] - 1 if start else 0, tally=tally)
        tally.stations += not station.on_paper
    lengths = dict(Register.objects.values_list("station__code", "length"))
    for code, seq in tally.told.items():
        if (length := lengths.get(code, 0)) < seq:
            raise Broken(
                msg(
                    "{station} entry {missing} is missing: a neighbour's register names entry {entry}",
                    station=code,
                    missing=length + 1,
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
                        "{station} entry {missing} is missing: a change of key names entry {entry}",
                        station=code,
                        missing=length + 1,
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
                "The seals cannot be checked: {file} is missing. Give the public key with --key",
                file=signing.key_file(),
            )
        )
    return signing.stored_key().public_key()


def _last_seals(kept: list[SignedLine], ring: Keyring) -> dict[str, dict[str, Any]]:
    proven = (sealed for sealed in seals.read_seals(kept, ring) if ring.can_check(sealed["key"]))
    return {sealed["station"]: sealed for sealed in sorted(proven, key=lambda sealed: sealed["seq"])}


def _owners(rows: QuerySet[Any]) -> Iterator[Any]:
    """The key of each station that has any of these rows. It hops along the index, which DISTINCT would read whole."""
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
                    msg("Station {station} has been removed from under its records", station=code[1] if code else owner)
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
                        "{station} entry 1 is missing: layout revision {revision} opened its register",
                        station=spec.code,
                        revision=revision.pk,
                    )
                )


def _check_nothing_outside() -> None:
    """Raises Broken if a record has an entry number below 1, or past the head of its register."""

    def outside(rows: QuerySet[Any], column: str) -> Iterator[tuple[str, int]]:
        # One query, so that a head and its rows are read at the same instant.
        own = rows.filter(station=OuterRef("pk")).order_by(column).values(column)
        ends = Station.objects.annotate(
            length=Coalesce("register__length", 0), first=Subquery(own[:1]), last=Subquery(own.reverse()[:1])
        )
        for pk, code, length, first, last in ends.values_list("pk", "code", "length", "first", "last"):
            if first is not None and not (isinstance(last, int) and isinstance(first, int)):
                raise Broken(msg("{station} has a record whose entry number cannot be read", station=code))
            if first is not None and (first < 1 or last > length):
                beyond = rows.filter(station=pk, **{f"{column}__gt": length}).order_by(column)
                yield code, first if first < 1 else beyond.values_list(column, flat=True)[0]

    for code, seq in outside(Entry.objects.all(), "seq"):
        if seq > 0:
            raise Broken(msg("{station} entry {entry} lies past the head of the register", station=code, entry=seq))
        raise Broken(msg("{station} entry {entry} lies before the start of the register", station=code, entry=seq))
    for code, seq in outside(Authority.objects.all(), "entry_seq"):
        raise Broken(msg("{station} entry {entry} is missing: an authority refers to it", station=code, entry=seq))
    for code, seq in outside(PrivateNumber.objects.all(), "entry_seq"):
        raise Broken(msg("{station} entry {entry} is missing: a private number refers to it", station=code, entry=seq))

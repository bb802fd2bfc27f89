"""Which keys have signed for an installation, as far as the holder of one of them can tell."""

import base64
import json
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from railops import clock
from railops.audit import signing
from railops.audit.seal_files import SignedLine
from railops.audit.signing import Broken
from railops.messages import msg
from railops.register import chain

KIND = "key change"  # English only
_SIGNED_BY_THE_OLD_KEY = (
    "kind",
    "number",
    "follows",
    "old",
    "old_public",
    "new_public",
    "heads",
    "reason",
    "signed_at",
)


class Unvouched(Broken):
    """The records agree with their seals, but the trusted key never handed over to the key of some seal."""


@dataclass(frozen=True)
class Change:
    line: str
    number: int
    follows: str  # the digest of the change before it
    old: str
    old_key: Ed25519PublicKey | None  # None if even the public half was lost
    new_key: Ed25519PublicKey
    lost: bool
    heads: dict[str, int]  # how long each register was: the old key signs for nothing later
    reason: str
    at: datetime

    @property
    def new(self) -> str:
        return signing.fingerprint(self.new_key)

    def __str__(self) -> str:
        day = f"{clock.book_time(self.at):%d-%m-%Y}"
        if self.lost:
            return msg(
                "Key {old} was declared LOST on {day}, and did not sign its replacement by key {new}.",
                old=self.old,
                day=day,
                new=self.new,
            )
        return msg("Key {old} handed over to key {new} on {day}.", old=self.old, new=self.new, day=day)


def _as_base64(key: Ed25519PublicKey) -> str:
    return base64.b64encode(key.public_bytes_raw()).decode()


def _from_base64(written: str) -> Ed25519PublicKey:
    return Ed25519PublicKey.from_public_bytes(base64.b64decode(written))


def _handover_text(statement: dict[str, Any]) -> bytes:
    return chain.canonical({name: statement[name] for name in _SIGNED_BY_THE_OLD_KEY}).encode()


def write_change(
    earlier: list[Change],
    old: Ed25519PrivateKey | Ed25519PublicKey | str,
    new: Ed25519PrivateKey,
    heads: dict[str, int],
    reason: str,
) -> str:
    """`old` is as much as is left of that key: all of it, its public half, or its fingerprint."""
    public = old.public_key() if isinstance(old, Ed25519PrivateKey) else old
    statement = {
        "kind": KIND,
        "number": len(earlier) + 1,
        "follows": chain.digest(earlier[-1].line) if earlier else "",
        "old": public if isinstance(public, str) else signing.fingerprint(public),
        "old_public": None if isinstance(public, str) else _as_base64(public),
        "new_public": _as_base64(new.public_key()),
        "heads": heads,
        "reason": reason,
        "signed_at": clock.now().isoformat(),
        "handover": None,
    }
    if isinstance(old, Ed25519PrivateKey):
        statement["handover"] = base64.b64encode(old.sign(_handover_text(statement))).decode()
    return signing.sign(statement, new)


def is_change(line: str) -> bool:
    return f'"kind":"{KIND}"' in line


def _read_change(where: str, line: str) -> Change:
    try:
        new_key = _from_base64(json.loads(line)["new_public"])
        statement = signing.read_signed(line, KIND, new_key, where)
        old_key = _from_base64(statement["old_public"]) if statement["old_public"] else None
        if old_key and signing.fingerprint(old_key) != statement["old"]:
            raise InvalidSignature
        if statement["handover"] is not None:
            _from_base64(statement["old_public"]).verify(
                base64.b64decode(statement["handover"]), _handover_text(statement)
            )
        return Change(
            line=line,
            number=int(statement["number"]),
            follows=statement["follows"],
            old=str(statement["old"]),
            old_key=old_key,
            new_key=new_key,
            lost=statement["handover"] is None,
            heads={code: int(length) for code, length in statement["heads"].items()},
            reason=str(statement["reason"]),
            at=datetime.fromisoformat(statement["signed_at"]),
        )
    except InvalidSignature as error:
        raise Broken(msg("{where} was not signed by the key that it replaces", where=where)) from error
    except signing.MALFORMED as error:
        raise signing.not_signed(KIND, where) from error


def read_changes(lines: Iterable[SignedLine]) -> list[Change]:
    """The changes among `lines`, oldest first. Raises Broken unless each follows from the one before."""
    distinct = {line: where for where, line in lines if is_change(line)}
    changes = sorted((_read_change(where, line) for line, where in distinct.items()), key=lambda each: each.number)
    for number, (before, change) in enumerate(zip([None, *changes], changes, strict=False), start=1):
        follows = not before or (change.follows, change.old_key) == (chain.digest(before.line), before.new_key)
        if change.number != number or not follows:
            raise Broken(msg("{where} does not follow the change of key before it", where=distinct[change.line]))
    return changes


class Keyring:
    """A key vouches for the one that it replaced, and for one that it handed over to. Raises Broken."""

    def __init__(self, trusted: Ed25519PublicKey, lines: Iterable[SignedLine]) -> None:
        self.trusted, self.changes = trusted, read_changes(lines)
        self._keys = {change.old: change.old_key for change in self.changes}
        self._keys |= {change.new: change.new_key for change in self.changes}
        own = signing.fingerprint(trusted)
        if self.changes and (own not in self._keys or self._keys[own] not in (None, trusted)):
            raise Broken(
                msg(
                    "The changes of key on record are those of another key ({found}, not {expected})",
                    found=self.changes[-1].new,
                    expected=own,
                )
            )
        self._keys[own] = trusted
        self._since_trusted = self.changes[list(self._keys).index(own) :]

    def can_check(self, fingerprint: str) -> bool:
        return self._keys.get(fingerprint) is not None

    def read(self, line: str, kind: str, where: str) -> dict[str, Any]:
        """The statement in a seal or a bundle's manifest. Raises Broken.

        If the public half of its key is lost (see `can_check`), its signature cannot be checked, and only its form is.
        """
        try:
            statement: dict[str, Any] = json.loads(line)
            if key := self._keys.get(statement["key"], self.trusted):
                statement = signing.read_signed(line, kind, key, where)
            station, last = str(statement["station"]), int(statement["seq" if kind == "seal" else "last"])
        except signing.MALFORMED as error:
            raise signing.not_signed(kind, where) from error
        for change in self.changes:
            if change.old == statement["key"] and last > change.heads.get(station, 0):
                raise Broken(
                    msg("{where} was signed with key {old} after that key was replaced", where=where, old=change.old)
                )
        return statement

    def check_vouched(self, up_to: str | None = None) -> None:
        """Raises Unvouched if a lost key lies between the trusted one and key `up_to`, or the latest."""
        later = [change.new for change in self._since_trusted]
        if up_to is not None and up_to not in later:
            return
        for change in self._since_trusted[: later.index(up_to) + 1 if up_to else None]:
            if change.lost:
                raise Unvouched(
                    msg(
                        "{change} Anyone could have written that. Ask the railway whether it is so, get the new "
                        "public key from them, and check again with that",
                        change=change,
                    )
                )

"""Ed25519 signatures, with a key that lives outside the database."""

import base64
import hashlib
import json
import re
from pathlib import Path
from typing import Any

from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization as pem
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey
from django.conf import settings

from railops import folders
from railops.audit import seal_files
from railops.audit.models import KeyChange, Seal
from railops.files.text import MEGABYTE, BadFile, decode, read_bytes
from railops.messages import msg
from railops.register import chain

MALFORMED = (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError)


_NOT_SIGNED = {
    "seal": msg("{where} is not a signed seal"),
    "bundle": msg("{where} is not a signed bundle"),
    "key change": msg("{where} is not a signed key change"),  # English only
}


class Broken(Exception):
    """Names the first record that is not as it was written."""


def not_signed(kind: str, where: str) -> Broken:
    return Broken(_NOT_SIGNED[kind].filled(where=where))


def key_file() -> Path:
    file: Path = settings.SIGNING_KEY_FILE or settings.DATA_DIR / "signing.key"
    return file


def public_copy() -> Path:
    """With this the seals can be checked even if the key is lost."""
    file: Path = settings.DATA_DIR / "public-key.pem"
    return file


def new_key() -> bytes:
    return Ed25519PrivateKey.generate().private_bytes(pem.Encoding.PEM, pem.PrivateFormat.PKCS8, pem.NoEncryption())


def private_key() -> Ed25519PrivateKey:
    """It is made on first use. Raises BadFile if the records say that another key signs now."""
    if not key_file().exists() and fingerprint_on_record() is not None:
        raise BadFile(
            msg(
                "{file}: is missing, and the registers are sealed with it. Put it back. If it is lost "
                "for ever, run `railops rotate-key --lost`",
                file=key_file(),
            )
        )
    folders.made_once(key_file(), new_key)
    check_fits_the_seals((key := stored_key()).public_key(), key_file())
    return key


def changes_on_record() -> list[seal_files.SignedLine]:
    """The changes of key in the file and in the database, unchecked. A `Keyring` checks them."""
    rows = KeyChange.objects.values_list("number", "line")
    return [
        *seal_files.read(seal_files.of_key_changes()),
        *((msg("Change of key No. {number}", number=number), line) for number, line in rows),
    ]


def fingerprint_on_record() -> str | None:
    """Of the key that signs now: the one from the latest change, or else that of the first seal."""
    try:
        changes = [json.loads(line) for _, line in changes_on_record()]
        if changes:
            return str(max(changes, key=lambda change: change["number"])["key"])
    except MALFORMED as error:
        raise Broken(msg("A change of key cannot be read; `railops verify` names it")) from error
    first = Seal.objects.order_by("pk").values_list("line", flat=True).first()
    named = re.search(r'"key":"(\w+)"', first or "")
    return named[1] if named else None


def check_fits_the_seals(key: Ed25519PublicKey, file: Path) -> None:
    if (named := fingerprint_on_record()) not in (None, fingerprint(key)):
        raise BadFile(
            msg(
                "{file}: is not the key with which the registers are sealed ({expected}, not {found})",
                file=file,
                expected=named,
                found=fingerprint(key),
            )
        )


def public_key_of_the_seals(file: Path) -> Ed25519PublicKey:
    check_fits_the_seals(key := read_public_key(file), file)
    return key


def stored_key(file: Path | None = None) -> Ed25519PrivateKey:
    file = file or key_file()
    try:
        key = pem.load_pem_private_key(read_bytes(file, MEGABYTE), None)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        key = None
    if not isinstance(key, Ed25519PrivateKey):
        raise BadFile(msg("{file}: is not an Ed25519 private key in PEM form, without a password", file=file))
    return key


def keep_public_copy(key: Ed25519PublicKey) -> None:
    text = public_pem(key).encode()
    if not public_copy().exists() or public_copy().read_bytes() != text:
        with folders.written_whole(public_copy()) as file:
            file.write(text)


def public_pem(key: Ed25519PublicKey | None = None) -> str:
    key = key or private_key().public_key()
    return key.public_bytes(pem.Encoding.PEM, pem.PublicFormat.SubjectPublicKeyInfo).decode()


def read_public_key(path: Path) -> Ed25519PublicKey:
    try:
        key = pem.load_pem_public_key(decode(read_bytes(path, MEGABYTE), str(path)).encode())
    except (ValueError, UnsupportedAlgorithm):
        key = None
    if not isinstance(key, Ed25519PublicKey):
        raise BadFile(
            msg("{file}: is not an Ed25519 public key in PEM form, as `railops public-key` prints it", file=path)
        )
    return key


def fingerprint(key: Ed25519PublicKey) -> str:
    return hashlib.sha256(key.public_bytes_raw()).hexdigest()[:16]


def sign(statement: dict[str, Any], key: Ed25519PrivateKey | None = None) -> str:
    """The statement as one line of JSON, with the key's fingerprint and the signature added."""
    key = key or private_key()
    statement = statement | {"format": 1, "key": fingerprint(key.public_key())}
    signature = base64.b64encode(key.sign(chain.canonical(statement).encode())).decode()
    return chain.canonical(statement | {"signature": signature})


def read_signed(line: str, kind: str, key: Ed25519PublicKey, where: str) -> dict[str, Any]:
    """The statement in `line`. Raises Broken unless `key` signed it as a `kind`."""
    try:
        statement: dict[str, Any] = json.loads(line)
        signature = base64.b64decode(statement.pop("signature"))
        if statement["key"] != fingerprint(key):
            raise Broken(
                msg(
                    "{where} was signed with another key ({found}, not {expected})",
                    where=where,
                    found=f"{statement['key']!s:.16}",
                    expected=fingerprint(key),
                )
            )
        key.verify(signature, chain.canonical(statement).encode())
    except InvalidSignature as error:
        raise Broken(msg("{where} has been altered since it was signed", where=where)) from error
    except MALFORMED as error:
        raise not_signed(kind, where) from error
    if statement.get("kind") != kind:
        raise not_signed(kind, where)
    return statement

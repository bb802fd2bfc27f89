"""Replacing the signing key, so that a power cut at any step leaves one that works."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from railops import disk, folders
from railops.audit import keyring, seal_files, signing
from railops.audit.keyring import Change, Keyring
from railops.audit.models import KeyChange
from railops.files.text import BadFile
from railops.messages import msg
from railops.register.models import Register


def _next_key_file() -> Path:
    return signing.key_file().with_name(f"{signing.key_file().name}.next")


@contextmanager
def key_in_use() -> Iterator[Ed25519PrivateKey]:
    """The signing key, which is not replaced meanwhile. Raises BadFile or Broken."""
    with seal_files.one_writer():
        _finish_a_change()
        signing.keep_public_copy((key := signing.private_key()).public_key())
        yield key


def rotate(reason: str) -> Change:
    with key_in_use() as old:
        return _change(old, Keyring(old.public_key(), signing.changes_on_record()).changes, reason)


def replace_lost(reason: str, public_file: Path | None) -> Change:
    """`public_file` holds the public half of the lost key, with which its seals are checked from now on."""
    with seal_files.one_writer():
        _finish_a_change()
        if signing.key_file().exists():
            raise BadFile(
                msg(
                    "{file}: is there. If it is damaged, or is the wrong key, move it away first",
                    file=signing.key_file(),
                )
            )
        if (lost := signing.fingerprint_on_record()) is None:
            raise BadFile(msg("Nothing has been sealed yet, so no key is lost"))
        earlier = keyring.read_changes(signing.changes_on_record())
        public = earlier[-1].new_key if earlier else None
        if public_file or signing.public_copy().exists():
            public = signing.public_key_of_the_seals(public_file or signing.public_copy())
        return _change(public or lost, earlier, reason)


def _change(old: Ed25519PrivateKey | Ed25519PublicKey | str, earlier: list[Change], reason: str) -> Change:
    with folders.written_whole(_next_key_file(), private=True) as file:
        file.write(signing.new_key())
    heads = dict(Register.objects.filter(length__gt=0).values_list("station__code", "length"))
    line = keyring.write_change(earlier, old, signing.stored_key(_next_key_file()), heads, reason)
    KeyChange.objects.create(number=len(earlier) + 1, line=line)  # from here on, the change has happened
    _finish_a_change()
    return keyring.read_changes(signing.changes_on_record())[-1]


def _finish_a_change() -> None:
    """Put the next key in place if its change is on record. One whose change was never recorded is ignored."""
    if not _next_key_file().exists():
        return
    public = signing.stored_key(_next_key_file()).public_key()
    if signing.fingerprint(public) == signing.fingerprint_on_record():
        changes = Keyring(public, signing.changes_on_record()).changes
        seal_files.append(seal_files.of_key_changes(), (change.line for change in changes))
        signing.keep_public_copy(public)
        _next_key_file().replace(signing.key_file())
        disk.sync_folder(signing.key_file().parent)

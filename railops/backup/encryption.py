"""Encrypting a backup with age (age-encryption.org), so that it can be opened without RailOps.

The library streams only to a key. So each backup has a key of its own, which goes with it under the passphrase.
"""

import os
import sys
import zipfile
from getpass import getpass
from pathlib import Path
from typing import IO

import pyrage

from railops.files.text import MEGABYTE, BadFile, decode, read_bytes

KEY, CONTENTS = "key.age", "backup.zip.age"
SHORTEST_PASSPHRASE = 12
_VARIABLE = "RAILOPS_BACKUP_PASSPHRASE_FILE"


def passphrase_on_file() -> str | None:
    if not (name := os.environ.get(_VARIABLE, "").strip()):
        return None
    try:
        return decode(read_bytes(Path(name).expanduser(), MEGABYTE), name).partition("\n")[0].removesuffix("\r")
    except BadFile as error:
        raise BadFile(f"{_VARIABLE}: {error}") from error


def passphrase(*, new: bool = False) -> str:
    """From the file that the settings name, or else from a pipe or the keyboard."""
    if (given := passphrase_on_file()) is None:
        if not sys.stdin.isatty():
            given = sys.stdin.readline().rstrip("\r\n")
        else:
            given = getpass("Passphrase: ")
            if new and given != getpass("Again: "):
                raise BadFile("The two passphrases differ")
    if not given:
        raise BadFile(f"An encrypted backup needs a passphrase: type it, pipe it in, or set {_VARIABLE}")
    if new and len(given) < SHORTEST_PASSPHRASE:
        raise BadFile(f"The passphrase must have at least {SHORTEST_PASSPHRASE} characters")
    return given


def encrypt(plain: IO[bytes], output: IO[bytes], phrase: str) -> None:
    key = pyrage.x25519.Identity.generate()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr(KEY, pyrage.passphrase.encrypt(f"{key}\n".encode(), phrase))
        with archive.open(CONTENTS, "w", force_zip64=True) as member:
            try:
                pyrage.encrypt_io(plain, member, [key.to_public()])
            except pyrage.EncryptError as error:
                raise OSError(f"The backup could not be written: {error}") from error


def is_encrypted(archive: zipfile.ZipFile) -> bool:
    return {KEY, CONTENTS} <= set(archive.namelist())


def decrypt(archive: zipfile.ZipFile, output: IO[bytes], phrase: str, name: str) -> None:
    with archive.open(KEY) as member:
        locked = member.read(MEGABYTE)  # the zip's checksum tells damage from a wrong passphrase
    try:
        key = pyrage.x25519.Identity.from_str(pyrage.passphrase.decrypt(locked, phrase).decode().strip())
    except (pyrage.DecryptError, pyrage.IdentityError) as error:
        cause = "the passphrase is wrong" if "Decryption failed" in str(error) else f"its key cannot be opened: {error}"
        raise BadFile(f"{name}: {cause}") from error
    try:
        with archive.open(CONTENTS) as member:
            pyrage.decrypt_io(member, output, [key])
    except (pyrage.DecryptError, OSError) as error:
        raise BadFile(f"{name}: is damaged or cut short, or could not be unpacked: {error}") from error

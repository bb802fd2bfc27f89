"""What a power cut can leave of the files that must not be lost."""

import os
import stat

import pytest

from railops import folders
from railops.audit import seal_files, signing
from railops.audit.signing import Broken
from railops.audit.verify import verify
from tests.audit.test_proof import seal_now
from tests.shift import tamper


@pytest.fixture
def file(shift):
    """With two seals in it."""
    for _ in range(2):
        seal_now(shift)
        shift.do("GT", "check_clock")
    return seal_files.of_station("GT")


def test_sealing_goes_on_from_a_torn_last_line_and_puts_it_back(shift, file):
    first, second = file.read_bytes().splitlines(keepends=True)
    cut = [first + second[:length] for length in (0, 1, 2, 90, -2, -1)]
    for torn in (*cut, first + second[:90] + bytes(200), first + bytes(200), first[:90], b""):
        file.write_bytes(torn)
        assert verify().seals == shift.station().seals.count()
        seal_now(shift)
        assert file.read_text().splitlines() == [seal.line for seal in shift.station().seals.all()]


def test_any_other_damage_is_reported_and_left_as_it_is(shift, file):
    first, second = file.read_bytes().splitlines(keepends=True)
    for damaged, line in (
        (first[:90] + b"\n" + second, 1),
        (first + second[:90] + b"\n", 2),
        (first + second[:-1] + b"x", 2),
        (first + second + b"notes", 3),
    ):
        file.write_bytes(damaged)
        for work in (verify, lambda: seal_now(shift)):
            with pytest.raises(Broken, match=f"GT.jsonl, line {line}, is not a signed seal"):
                work()
        assert file.read_bytes() == damaged
    file.unlink()
    seal_now(shift)
    assert file.read_bytes().startswith(first + second)


def test_a_seal_that_was_forged_in_the_database_is_not_copied_out(shift, file):
    file.write_bytes(first := file.read_bytes().splitlines(keepends=True)[0])
    tamper("UPDATE audit_seal SET line = replace(line, 'test', 'relief') WHERE seq = 5")
    with pytest.raises(Broken, match="The seal of GT entry 5 has been altered"):
        seal_now(shift)
    assert file.read_bytes() == first


@pytest.fixture
def on_disk(monkeypatch):
    """Says whether a file would outlast a power cut: its present bytes, and its name and its folder's."""
    sizes, names, fsync = {}, set(), os.fsync

    def watched(descriptor):
        fsync(descriptor)
        if stat.S_ISDIR((found := os.fstat(descriptor)).st_mode):
            names.update((each.name, each.inode()) for each in os.scandir(descriptor))
        else:
            sizes[found.st_ino] = found.st_size

    def safe(path, *, folder=False):
        named = all((each.name, each.stat().st_ino) in names for each in ([path, path.parent] if folder else [path]))
        return (named or os.name == "nt") and sizes.get(path.stat().st_ino) == path.stat().st_size

    monkeypatch.setattr(os, "fsync", watched)
    return safe


def test_keys_seals_and_whole_files_are_on_disk_before_anything_rests_on_them(on_disk, shift, file, tmp_path):
    assert on_disk(signing.key_file())
    assert on_disk(file, folder=True)
    with folders.written_whole(page := tmp_path / "archive/diary.pdf") as opened:
        opened.write(b"%PDF")
    assert on_disk(page, folder=True)

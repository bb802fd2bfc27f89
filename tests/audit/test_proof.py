"""Seals and bundles, against someone who can write to the database."""

import json
import shutil
import zipfile

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.urls import reverse

from railops import clock, folders
from railops.audit import bundle, seal_files, seals, signing
from railops.audit.signing import Broken
from railops.audit.verify import verify
from railops.files.text import BadFile
from railops.register import chain
from railops.register.models import Entry, Register
from tests.processes import railops
from tests.shift import TRAIN, tamper


def seal_now(shift, code="GT"):
    station = shift.station(code)
    seals.seal(station, station.register.length, "test")
    return station.seals.last()


def rewrite(shift, change):
    """Alter GT's entries, and make its chain and head agree with the result."""
    tamper()
    station = shift.station()
    change(station.entries)
    previous = ""
    for entry in station.entries.order_by("seq"):
        text = chain.canonical_text(entry, "GT", previous)
        previous = chain.digest(text)
        Entry.objects.filter(pk=entry.pk).update(canonical=text, hash=previous)
    Register.objects.filter(station=station).update(length=station.entries.count(), head=previous)


def reworded(entries):
    entries.filter(seq=5).update(text="Nothing happened.")


def cut_short(entries):
    entries.filter(seq__gte=5).delete()


@pytest.mark.parametrize(
    ("change", "fault"), [(reworded, "GT entry 5 is not the one"), (cut_short, "GT entry 5 is missing")]
)
def test_a_wholesale_rewrite_is_caught_by_any_surviving_seal(shift, change, fault):
    shift.do("GT", "place_train", train=TRAIN, line="1")
    kept = [("Kept", seal_now(shift).line)]
    assert verify(kept).seals == 1
    rewrite(shift, change)
    with pytest.raises(Broken, match=fault):
        verify()
    tamper("DELETE FROM audit_seal")
    with pytest.raises(Broken, match=fault):
        verify()  # by the copy beside the key
    shutil.rmtree(seal_files.folder())
    assert verify().seals == 0  # which is why an inspector keeps their own
    with pytest.raises(Broken, match=fault):
        verify(kept)


def test_a_cut_tail_is_given_away_by_the_neighbour(shift):
    shift.do("BN", "ask_line_clear", train=TRAIN, side="GT")
    rewrite(shift, cut_short)
    with pytest.raises(Broken, match="GT entry 5 is missing: a neighbour's register names"):
        verify()


def test_a_rewritten_register_is_not_sealed_again(shift):
    shift.do("GT", "place_train", train=TRAIN, line="1")
    seal_now(shift)
    rewrite(shift, reworded)
    shift.do("GT", "place_train", train=TRAIN, line="2")
    with pytest.raises(Broken, match="GT entry 6"):
        seal_now(shift)


@pytest.mark.parametrize("change", [reworded, cut_short])
def test_nothing_is_signed_against_the_copies_of_the_seals(shift, tmp_path, change):
    shift.do("GT", "place_train", train=TRAIN, line="1")
    seal_now(shift)
    rewrite(shift, change)
    tamper("DELETE FROM audit_seal")
    with pytest.raises(Broken, match="GT entry 5"):
        seal_now(shift)
    with pytest.raises(Broken, match="GT entry 5"), folders.written_whole(tmp_path / "b.zip") as file:
        bundle.write_bundle(file, shift.station(), clock.today() - clock.A_DAY, clock.today())


def test_a_bundle_shows_what_was_struck(shift, tmp_path):
    wrong = shift.do("GT", "place_train", train=TRAIN, line="1")["entry"]
    shift.do("GT", "correct_entry", entry=wrong, reason="Misheard", line="2")
    with folders.written_whole(tmp_path / "b.zip") as file:
        bundle.write_bundle(file, shift.station(), clock.today() - clock.A_DAY, clock.today())
    assert "Struck through by entry 6" in zipfile.ZipFile(tmp_path / "b.zip").read("register.csv").decode()


def test_a_forged_seal_is_refused(shift, monkeypatch):
    line, key = seal_now(shift).line, signing.private_key().public_key()
    with pytest.raises(Broken, match="has been altered"):
        verify([("Kept", line.replace('"seq":4', '"seq":3'))])
    with pytest.raises(Broken, match="is not a signed seal"):
        verify([("Kept", "[1, 2]")])
    monkeypatch.setattr(signing, "private_key", Ed25519PrivateKey.generate)
    with pytest.raises(Broken, match="another key"):
        verify([("Kept", signing.sign(json.loads(line)))], key)


def test_nothing_is_signed_while_the_key_of_the_seals_is_missing_or_changed(shift, client, tmp_path):
    seal_now(shift)
    shift.do("GT", "check_clock")
    own = signing.key_file().rename(tmp_path / "own.key")
    with pytest.raises(BadFile, match="is missing"):
        seal_now(shift)
    client.force_login(shift.user("inspector"))
    assert "signing.key: is missing" in client.get(reverse("public_key"), follow=True).text
    assert not signing.key_file().exists()
    railops("public-key", data=tmp_path / "other")
    (tmp_path / "other/signing.key").rename(signing.key_file())
    with pytest.raises(BadFile, match="is not the key"):
        seal_now(shift)
    own.replace(signing.key_file())
    seal_now(shift)
    assert verify().seals == 2


@pytest.fixture
def inquiry(shift, tmp_path):
    shift.wait(3 * 24 * 60)
    day = clock.book_time(shift.t510(by="श्रीनिवास").issued_at).date()
    seal_now(shift)
    with folders.written_whole(tmp_path / "bundle.zip") as file:
        bundle.write_bundle(file, shift.station(), day, day)
    (tmp_path / "key.pem").write_text(signing.public_pem())
    return tmp_path / "bundle.zip"


def test_a_bundle_verifies_elsewhere_with_the_public_key_alone(inquiry, tmp_path):
    done = railops("verify-bundle", inquiry, "--key", tmp_path / "key.pem", data=tmp_path / "elsewhere")
    assert "The bundle is whole: GT" in done.stdout
    assert "entries 5 to 15" in done.stdout
    assert not (tmp_path / "elsewhere").exists()
    (tmp_path / "other.pem").write_text(railops("public-key", data=tmp_path / "other").stdout)
    wrong = railops("verify-bundle", inquiry, "--key", tmp_path / "other.pem", data=tmp_path / "elsewhere")
    assert (wrong.returncode, "another key" in wrong.stderr) == (1, True)


@pytest.mark.parametrize(
    ("name", "old", "new", "fault"),
    [
        ("entries.jsonl", "reverse", "normal!", "entries.jsonl has been altered"),
        ("authorities.jsonl", "Five", "Four", "authorities.jsonl has been altered"),
        ("register.csv", TRAIN, "57652", "register.csv has been altered"),
        ("manifest.json", '"first":5', '"first":6', "manifest.json has been altered"),
        ("seals.jsonl", None, None, "taken out of it"),
    ],
)
def test_any_change_to_a_bundle_is_found(inquiry, tmp_path, name, old, new, fault):
    with zipfile.ZipFile(inquiry) as whole, zipfile.ZipFile(tmp_path / "changed.zip", "w") as changed:
        for member in whole.namelist():
            text = whole.read(member).decode()
            if member != name or old:
                changed.writestr(member, text.replace(old, new) if member == name else text)
    with pytest.raises(Broken, match=fault):
        bundle.verify_bundle(tmp_path / "changed.zip", signing.private_key().public_key())


def test_no_bundle_is_made_of_rewritten_records(shift, tmp_path):
    shift.do("GT", "place_train", train=TRAIN, line="1")
    seal_now(shift)
    rewrite(shift, reworded)
    with pytest.raises(Broken, match="not the one that was sealed"), folders.written_whole(tmp_path / "b.zip") as file:
        bundle.write_bundle(file, shift.station(), clock.today() - clock.A_DAY, clock.today())
    assert list(tmp_path.iterdir()) == []

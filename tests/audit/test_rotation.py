"""Changing the signing key, and what each key's holder can then prove."""

import io
import json
import shutil

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.core.management import CommandError, call_command
from django.db import IntegrityError, transaction

from railops import clock, folders
from railops.audit import bundle, keyring, rotation, seal_files, seals, signing
from railops.audit.keyring import Unvouched
from railops.audit.models import KeyChange
from railops.audit.signing import Broken
from railops.audit.verify import verify
from railops.files.text import BadFile
from railops.layout.models import Station
from railops.staff.roster import save_staff
from tests.audit.test_proof import reworded, rewrite, seal_now
from tests.shift import tamper


def run(*arguments):
    call_command(*arguments, stdout=(said := io.StringIO()))
    return said.getvalue()


def seal_anew(shift):
    shift.do("GT", "check_clock")
    return seal_now(shift)


def public():
    return signing.private_key().public_key()


def make_bundle(shift, path):
    with folders.written_whole(path) as file:
        bundle.write_bundle(file, shift.station(), clock.today() - clock.A_DAY, clock.today())
    return path


@pytest.fixture
def old(shift):
    """The first key, which has sealed GT entry 5."""
    seal_anew(shift)
    return signing.private_key()


def test_any_of_the_keys_proves_every_seal_and_bundle(shift, old, tmp_path, client):
    keys, bundles = [public()], [make_bundle(shift, tmp_path / "0.zip")]
    for number in (1, 2):
        assert "handed over to key" in run("rotate-key", "--reason", "Yearly <change>")
        assert signing.fingerprint(public()) in seal_anew(shift).line
        keys.append(public())
        bundles.append(make_bundle(shift, tmp_path / f"{number}.zip"))
    assert len(set(map(signing.fingerprint, keys))) == 3
    client.force_login(shift.user("inspector"))
    assert "Yearly &lt;change&gt;" in client.get("/proof/").text
    kept = [("Kept", line) for line in client.get("/proof/seals.jsonl").getvalue().decode().splitlines()]
    for key in keys:
        assert (verify(kept, key).seals, str(verify(key=key)).count("handed over")) == (3, 2)
        assert [bundle.verify_bundle(each, key, kept)["last"] for each in bundles] == [5, 6, 7]
    assert [bundle.verify_bundle(each, keys[0])["last"] for each in bundles] == [5, 6, 7]
    with pytest.raises(Broken, match="another key"):
        verify(key=Ed25519PrivateKey.generate().public_key())
    with pytest.raises(IntegrityError), transaction.atomic():
        KeyChange.objects.all().delete()


def test_a_lost_key_is_replaced_and_everyone_is_told_so(shift, old, tmp_path, client):
    before = make_bundle(shift, tmp_path / "before.zip")
    with pytest.raises(CommandError, match="is there"):
        run("rotate-key", "--lost")
    signing.key_file().unlink()
    client.force_login(save_staff("admin", name="Administrator", role="administrator"))
    assert "Nothing can be signed" in (page := client.get("/administration/").text)
    assert "A lost key is lost for ever" in page
    with pytest.raises(CommandError, match="rotate-key --lost"):
        run("rotate-key")
    assert "declared LOST" in run("rotate-key", "--lost")
    seal_anew(shift)
    assert (verify().seals, verify().unproven, "declared LOST" in run("verify")) == (2, 0, True)
    client.force_login(shift.user("inspector"))
    assert "was declared lost" in client.get("/proof/").text

    (key := tmp_path / "old.pem").write_text(signing.public_pem(old.public_key()))
    (kept := tmp_path / "kept.jsonl").write_text(run("seals", "GT"))
    with pytest.raises(CommandError, match=r"agree with the seals, but this key cannot prove them.*declared LOST"):
        run("verify", "--key", key)
    with pytest.raises(CommandError, match=r"This key cannot prove the bundle.*declared LOST"):
        run("verify-bundle", make_bundle(shift, tmp_path / "after.zip"), "--key", key)
    assert "is whole" in run("verify-bundle", before, "--key", key, "--seals", kept)


def test_seals_whose_public_key_is_lost_too_still_bind_but_prove_no_bundle(shift, old, settings, tmp_path):
    before = make_bundle(shift, tmp_path / "before.zip")
    shutil.rmtree(settings.DATA_DIR)
    assert "cannot be checked" in run("rotate-key", "--lost")
    assert "The signatures of 1 seals were not checked" in run("verify")
    assert verify(key=public()).unproven == 1
    with pytest.raises(Broken, match="public half is not on record"):
        bundle.verify_bundle(before, public(), signing.changes_on_record())
    rewrite(shift, reworded)
    with pytest.raises(Broken, match="GT entry 5 is not the one"):
        verify()


def test_a_writer_of_the_database_gains_nothing_by_a_change_of_their_own(shift, old):
    theirs = Ed25519PrivateKey.generate()
    lost = keyring.write_change([], old.public_key(), theirs, {"GT": 5}, "")
    KeyChange.objects.create(number=1, line=lost)
    with pytest.raises(Unvouched, match="Anyone could have written that"):
        verify()
    with pytest.raises(BadFile, match="is not the key"):
        seal_anew(shift)
    signing.key_file().unlink()
    with pytest.raises(BadFile, match=r"public-key\.pem: is not the key"):
        rotation.replace_lost("", None)  # which would vouch for theirs

    claimed = json.loads(lost) | {"handover": json.loads(lost)["signature"]}
    del claimed["signature"]
    tamper()
    KeyChange.objects.update(line=signing.sign(claimed, theirs))
    with pytest.raises(Broken, match="was not signed by the key that it replaces"):
        verify(key=old.public_key())


def test_a_replaced_key_can_neither_seal_later_entries_nor_hand_over_again(shift, old):
    rotation.rotate("")
    statement = json.loads(seal_anew(shift).line)
    del statement["signature"]
    with pytest.raises(Broken, match="after that key was replaced"):
        verify([("Kept", signing.sign(statement, old))])
    with pytest.raises(Broken, match="does not follow the change of key before it"):
        verify([("Kept", keyring.write_change([], old, Ed25519PrivateKey.generate(), {}, ""))])
    tamper("DELETE FROM audit_keychange")
    assert len(verify().changes) == 1  # by the copy


@pytest.mark.parametrize(("step", "changes"), [((KeyChange.objects, "create"), 0), ((seal_files, "append"), 1)])
def test_a_change_that_is_cut_off_is_either_finished_or_forgotten(shift, old, monkeypatch, step, changes):
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(*step, lambda *_, **__: 1 / 0)
        rotation.rotate("")
    seal_anew(shift)
    assert (verify(key=old.public_key()).seals, len(seal_files.read(seal_files.of_key_changes()))) == (2, changes)
    assert (public() != old.public_key()) == bool(changes)
    assert rotation.rotate("").number == changes + 1


def test_a_register_cut_short_of_a_change_of_key_is_found(shift, old):
    shift.do("GT", "place_train", train="57651", line="1")
    rotation.rotate("Yearly change")
    rewrite(shift, lambda entries: entries.filter(seq=6).delete())
    with pytest.raises(Broken, match="a change of key names entry 6"):
        verify()


def test_a_bundle_forged_with_a_replaced_key_disagrees_with_the_kept_seals(shift, old, settings, tmp_path):
    stolen, honest = signing.key_file().read_bytes(), make_bundle(shift, tmp_path / "honest.zip")
    new = rotation.rotate("Stolen").new_key
    kept = [("Kept", line) for line in seals.for_keeping(Station.objects.all())]
    settings.DATA_DIR = tmp_path
    signing.key_file().write_bytes(stolen)
    tamper("DELETE FROM audit_seal", "DELETE FROM audit_keychange")
    rewrite(shift, reworded)
    assert bundle.verify_bundle(honest, new, kept)["replaced"]
    with pytest.raises(Broken, match="entry 5 is not the one that was sealed"):
        bundle.verify_bundle(make_bundle(shift, tmp_path / "forged.zip"), new, kept)

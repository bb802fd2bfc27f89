import io
import json
import sqlite3
import zipfile
from contextlib import closing

import pyrage
import pytest
from django.db import connection

from railops.audit import rotation, seal_files, seals, signing
from railops.backup import last_good, writing
from railops.files.text import BadFile
from railops.register.guards import install_guards
from railops.register.models import Entry
from railops.staff.models import ApiToken
from tests.faults.load import Load, tokens_for
from tests.processes import Server, act, call, railops, this_installation, web_process
from tests.shift import TRAIN, Shift, tamper


@pytest.fixture
def backed_up(transactional_db, tmp_path):
    """With a passage that has come and gone, a live T/510, a seal whose copy is torn, and a change of key."""
    shift = Shift()
    shift.t510(by="श्रीनिवास")
    shift.do("GT", "ask_line_clear", train="11111", side="BN")
    shift.do("GT", "cancel_line_clear", train="11111", side="BN", reason="Late")
    seals.seal(shift.station(), 9, "relief")
    seal_files.of_station("GT").write_bytes(seal_files.of_station("GT").read_bytes()[:90])
    rotation.rotate("")
    token = ApiToken.make(shift.user("gt.sm1"))
    assert railops("backup", tmp_path / "backup.zip", **this_installation()).returncode == 0
    return tmp_path / "backup.zip", token


def test_a_backup_made_under_load_restores_whole(transactional_db, tmp_path):
    with web_process() as server, Load(server.address, tokens_for(Shift())) as load:
        load.wait_for(20)
        before = Entry.objects.count()
        assert railops("backup", tmp_path / "backup.zip", **this_installation()).returncode == 0
        load.wait_for(5)
    done = railops("restore", tmp_path / "backup.zip", data=tmp_path / "new")
    assert "Restored. The records are whole" in done.stdout
    assert before <= int(done.stdout.split()[5]) < Entry.objects.count()
    assert (tmp_path / "backup.zip").stat().st_mode & 0o077 == 0


def test_data_moves_to_postgresql_and_back_and_work_goes_on(backed_up, cluster, tmp_path):
    file, token = backed_up
    hashes = list(Entry.objects.filter(station__code="GT").order_by("seq").values_list("hash", flat=True))
    last_passage = max(filter(None, Entry.objects.values_list("passage", flat=True)))
    division = {"data": tmp_path / "division", "DATABASE_URL": cluster.url()}
    assert "under 1 seals" in railops("restore", file, **division).stdout
    with Server(REDIS_URL="unused by a web process", **division) as server:
        arrival = {"train": TRAIN, "with": "CHZ", "line": "5", "complete": True}
        assert act(server.address, token, "GT", "train_arrived", arrival)[1]["outcome"] == "accepted"
        assert act(server.address, token, "GT", "ask_line_clear", {"train": "22222", "with": "BN"})[0] == 201
        assert call(server.address, token, "authorities/")["results"][0]["status"] == "completed"
        assert railops("backup", tmp_path / "division.zip", **division).returncode == 0
    assert railops("seals", **division).returncode == 0
    assert "The records are whole" in railops("restore", tmp_path / "division.zip", data=tmp_path / "back").stdout
    with closing(sqlite3.connect(tmp_path / "back/railops.sqlite3")) as database:
        rows = database.execute(
            "SELECT hash, passage FROM register_entry e JOIN layout_station s ON s.id = station_id "
            "WHERE code = 'GT' ORDER BY seq"
        ).fetchall()
    assert [row[0] for row in rows[:-2]] == hashes
    assert rows[-1][1] > last_passage


def test_a_backup_needs_the_key_of_its_seals_and_a_folder_that_is_there(backed_up, tmp_path):
    (public := tmp_path / "public.pem").write_text(signing.public_pem())
    file, no_key = tmp_path / "second.zip", this_installation() | {"data": tmp_path / "mistyped"}
    assert "signing.key: is missing" in railops("backup", file, **no_key).stderr
    assert "There is no folder" in railops("backup", tmp_path / "drive/b.zip", **this_installation()).stderr
    assert not file.exists()
    assert railops("backup", file, "--key", public, **no_key).returncode == 0
    signing.key_file().unlink()
    assert "does not hold the signing key" in railops("backup", tmp_path / "third.zip", **this_installation()).stdout
    assert "Its signing key was kept apart" in railops("restore", file, data=tmp_path / "new").stdout


def test_restoring_overwrites_no_key_and_puts_its_own_where_the_settings_say(backed_up, tmp_path):
    file, data = backed_up[0], tmp_path / "new"
    other = railops("public-key", data=data).stdout
    assert "is not the signing key of this backup" in railops("restore", file, data=data).stderr
    assert railops("public-key", data=data).stdout == other
    apart = {"data": tmp_path / "apart", "RAILOPS_SIGNING_KEY": str(tmp_path / "safe/key")}
    assert "kept apart" not in railops("restore", file, **apart).stdout
    assert railops("public-key", **apart).stdout == signing.public_pem()
    assert not (tmp_path / "apart/signing.key").exists()


def test_a_backup_that_would_not_restore_leaves_no_file(transactional_db, tmp_path, monkeypatch):
    shift, file = Shift(), tmp_path / "backup.zip"
    key = signing.private_key().public_key()
    with monkeypatch.context() as patch, pytest.raises(BadFile, match=r"backup\.zip: cannot be read"):
        patch.setattr(writing, "_snapshot", lambda copy: copy.write_bytes(b"x" * 5000))
        writing.write_backup(file, key)
    with monkeypatch.context() as patch, pytest.raises(BadFile, match="MB of room"):
        patch.setattr(writing, "_LEFT_FOR_THE_DESKS", 2**60)
        writing.write_backup(file, key)
    tamper(f"UPDATE register_entry SET text = 'x' WHERE seq = 3 AND station_id = {shift.station().pk}")
    install_guards(connection)
    done = railops("backup", file, **this_installation())
    assert (done.returncode, done.stdout, "GT entry 3 has been altered" in done.stderr) == (1, "", True)
    assert (list(tmp_path.iterdir()), last_good.made_at()) == ([], None)


def test_an_encrypted_backup_opens_only_whole_and_with_its_passphrase(transactional_db, tmp_path):
    seals.seal(Shift().station(), 4, "relief")
    file, phrase, data = tmp_path / "drive.zip", "सात trains at midnight", tmp_path / "new"
    assert "at least 12" in railops("backup", file, "--encrypt", stdin="short", **this_installation()).stderr
    (on_file := tmp_path / "phrase.txt").write_text(f"{phrase}\r\n", encoding="utf-16", newline="")
    done = railops("backup", file, RAILOPS_BACKUP_PASSPHRASE_FILE=str(on_file), **this_installation())
    assert "It is encrypted" in done.stdout
    good = file.read_bytes()
    with zipfile.ZipFile(file) as archive:  # as docs/division.md says to open it without RailOps
        key = pyrage.x25519.Identity.from_str(pyrage.passphrase.decrypt(archive.read("key.age"), phrase).decode()[:-1])
        assert (
            "signing.key"
            in zipfile.ZipFile(io.BytesIO(pyrage.decrypt(archive.read("backup.zip.age"), [key]))).namelist()
        )
    assert b"signing.key" not in good

    def refusal(stdin):
        return railops("restore", file, data=data, stdin=stdin).stderr

    assert "needs a passphrase" in refusal("")
    assert "drive.zip: the passphrase is wrong" in refusal("seven trains at midnight")
    rewritten(file, lambda parts: parts | {"backup.zip.age": parts["backup.zip.age"][:-100]})
    assert "drive.zip: is damaged or cut short" in refusal(phrase)
    file.write_bytes(good[:-100])
    assert "drive.zip: is cut short" in refusal(phrase)
    file.write_bytes(good)
    assert "under 1 seals" in railops("restore", file, data=data, stdin=f"{phrase}\n").stdout


def rewritten(file, change):
    with zipfile.ZipFile(file) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in change(parts).items():
            archive.writestr(name, content)


def in_the_database(script):
    def change(parts):
        with closing(sqlite3.connect(":memory:")) as database:
            image = bytearray(parts["railops.sqlite3"])
            image[18:20] = b"\1\1"  # in memory it cannot be in WAL mode
            database.deserialize(image)
            database.executescript(script)
            return parts | {"railops.sqlite3": database.serialize()}

    return change


SPOILT = {
    "GT entry 3 has been altered": in_the_database(
        "DROP TRIGGER register_entry_no_update; UPDATE register_entry SET text = 'x' WHERE seq = 3"
    ),
    "later release of RailOps": in_the_database(
        "INSERT INTO django_migrations VALUES (999, 'register', '0999', '2030-01-01')"
    ),
    "made by a later release": lambda parts: parts | {"backup.json": json.dumps({"format": 2})},
    "is not a RailOps backup": lambda parts: {"a.csv": ""},
    "cannot be read": lambda parts: parts | {"railops.sqlite3": b"x" * 5000},
}


def test_a_bad_backup_is_refused_and_leaves_room_for_a_good_one(backed_up, tmp_path):
    (file, _), data = backed_up, tmp_path / "new"
    good = file.read_bytes()
    for message, change in SPOILT.items():
        rewritten(file, change)
        done = railops("restore", file, data=data)
        assert (done.returncode, message in done.stderr) == (1, True), done.stderr
        assert [path.name for path in data.iterdir() if "sqlite3" not in path.name] == []
        file.write_bytes(good)
    rewritten(file, lambda parts: parts | {"../outside": "", "seals/../../outside.jsonl": ""})
    assert railops("restore", file, data=data).returncode == 0
    assert not list(tmp_path.rglob("outside*"))
    assert "holds records already" in railops("restore", file, data=data).stderr
    assert "exists already" in railops("backup", file, data=data).stderr

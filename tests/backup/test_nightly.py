import subprocess
import zipfile
from datetime import timedelta

import pytest

from railops import clock
from railops.backup import last_good
from railops.files.text import BadFile
from railops.jobs import nightly_backup, processes, queue, schedule
from railops.jobs.models import Job
from railops.layout.models import Railway
from railops.staff.roster import save_staff
from tests.processes import railops, this_installation
from tests.shift import Shift


def work_in(hours):
    with clock.stopped_at(clock.now() + timedelta(hours=hours)):
        schedule.tick()
        for job in queue.due().filter(kind="backup"):
            queue.run(job.pk)


def test_a_backup_is_made_each_night_and_a_failure_is_shown_until_one_is_good(
    transactional_db, client, monkeypatch, tmp_path
):
    def forked(command, **_):
        assert command[:3] == processes.command()
        return railops(*command[3:], **this_installation())

    monkeypatch.setattr(subprocess, "run", forked)
    client.force_login(Shift().user("inspector"))
    work_in(0)
    assert not Job.objects.filter(kind="backup")

    monkeypatch.setenv("RAILOPS_BACKUPS", str(drive := tmp_path / "drive"))
    monkeypatch.setenv("RAILOPS_BACKUPS_KEPT", "2")
    work_in(0)
    assert f"will be tried again. There is no folder {drive}" in client.get("/overview/").text
    assert last_good.made_at() is None

    drive.mkdir()
    for name in (
        "railops-2020-01-01.zip",
        "railops-2020-01-02.zip",
        "railops-mine.zip",
        "railops-2020-01-03.zip.ab.part",
    ):
        (drive / name).touch()
    work_in(24)
    tonight = f"railops-{clock.today() + clock.A_DAY}.zip"
    assert {file.name for file in drive.iterdir()} == {"railops-2020-01-02.zip", tonight, "railops-mine.zip"}
    assert "railops.sqlite3" in zipfile.ZipFile(drive / tonight).namelist()
    assert [job.state for job in Job.objects.filter(kind="backup").order_by("pk")] == ["failed", "done"]
    assert "has failed" not in (page := client.get("/proof/").text)
    assert "The last good backup was made on" in page


def test_a_number_to_keep_that_is_no_number_removes_nothing(monkeypatch, tmp_path):
    monkeypatch.setenv("RAILOPS_BACKUPS", str(tmp_path))
    monkeypatch.setenv("RAILOPS_BACKUPS_KEPT", "0")
    for day in (clock.today(), "2020-01-01"):
        (tmp_path / f"railops-{day}.zip").touch()
    with pytest.raises(BadFile, match="RAILOPS_BACKUPS_KEPT must be a whole number"):
        nightly_backup.make(clock.today())
    assert len(list(tmp_path.iterdir())) == 2


def test_the_administrator_and_the_inspector_are_warned_of_an_old_backup_or_none(shift, client):
    administrator = save_staff("admin", name="Administrator", role="administrator")
    readers = {"/administration/": administrator, "/proof/": shift.user("inspector")}
    readers["/overview/"] = readers["/proof/"]

    def warned(hours, words="all that is not backed up is lost"):
        found = set()
        for path, user in readers.items():
            client.force_login(user)
            with clock.stopped_at(clock.now() + timedelta(hours=hours)):
                found.add(words in client.get(path).text)
        return found

    Railway.objects.update(training=False)
    assert (warned(35), warned(37)) == ({False}, {True})
    last_good.note(clock.now() + timedelta(hours=10))
    assert (warned(45), warned(47, "The last good backup is old")) == ({False}, {True})
    Railway.objects.update(training=True)
    assert warned(47) == {False}

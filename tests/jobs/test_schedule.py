import io
import re
import sys
from datetime import datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from railops import clock
from railops.audit.datasets import DATASETS, BadQuery
from railops.audit.verify import verify
from railops.findings.models import Finding
from railops.jobs import queue, schedule, work
from railops.jobs.models import Job
from railops.management.commands import work as command
from tests.shift import TRAIN, Shift, pdf_pages

START = datetime(2026, 3, 2, 10, 0, tzinfo=clock.INDIA)


@pytest.fixture
def shift(db):
    with clock.stopped_at(START):
        yield Shift()


def work_at(**later):
    with clock.stopped_at(START + timedelta(**later)):
        schedule.tick()
        schedule.run_what_is_due()


def test_a_relief_is_sealed_at_once_and_a_day_when_it_is_over(shift, settings):
    shift.do("GT", "hand_over", to="gt.sm2")
    relief = shift.do("GT", "take_charge", user="gt.sm2", instruments_tested=True)["entry"]
    last = shift.attempt("GT", "train_returned", user="gt.sm2", train=TRAIN, side="BN", line="1", complete=True)
    work_at(minutes=1)
    assert shift.station().seals.last().seq == relief
    assert not Finding.objects.exists()

    work_at(days=1)
    assert (shift.station().seals.last().seq, shift.station().seals.last().occasion) == (
        last.gives["entry"],
        "end of 2026-03-02",
    )
    assert Finding.objects.get().check_name == "flagged"
    archive = settings.DATA_DIR / "archive" / "GT" / "2026-03-02"
    assert {file.stem for file in archive.iterdir()} == {
        "tsr-CHZ",
        "tsr-BN",
        "gates",
        "used-numbers",
        "diary",
        "failures",
        "cautions",
    }
    assert TRAIN in pdf_pages((archive / "tsr-BN.pdf").read_bytes())[0]
    assert verify().seals == 8


def test_missed_nights_are_caught_up_and_none_is_done_twice(shift):
    work_at(days=3)
    checked = Job.objects.filter(key__startswith="check:GT:")
    assert [(job.arguments["day"], job.state) for job in checked.order_by("key")] == [
        (f"2026-03-0{day}", "done") for day in (2, 3, 4)
    ]
    work_at(days=3, hours=1)
    assert {job.attempts for job in Job.objects.all()} == {1}


def test_a_job_that_fails_is_tried_again_and_shown_meanwhile(shift, monkeypatch, client):
    with monkeypatch.context() as patch:
        patch.setitem(work.KINDS, "seal", lambda *_: (_ for _ in ()).throw(OSError("No space left")))
        work_at(minutes=1)
    client.force_login(shift.user("inspector"))
    assert "No space left" in client.get("/overview/").text
    work_at(minutes=7)
    assert set(Job.objects.values_list("state", "error")) == {("done", "")}


def test_the_job_of_a_dead_worker_is_taken_up_when_its_lease_runs_out(shift):
    job = queue.order_export(shift.user("inspector"), DATASETS["entries"], {}, "csv")
    Job.objects.update(state="running", attempts=1, due_at=START + queue.LEASE)
    work_at(minutes=1)
    assert not work.file_of(job).exists()
    work_at(minutes=3)
    assert "takes charge" in work.file_of(job).read_text(encoding="utf-8")
    work_at(days=8)
    assert not work.file_of(job).exists()


def test_a_tick_asks_the_same_few_questions_however_many_stations_have_written(shift):
    def queries(about=""):
        with CaptureQueriesContext(connection) as captured:
            schedule.tick(seen)
        return sum(bool(re.search(about, query["sql"])) for query in captured)

    schedule.tick(seen := schedule.Seen())
    assert queries() < 5
    for code in ("GT", "BN", "NRDP", "VLG"):
        shift.do(code, "check_clock")
    assert queries("charge|audit_seal|check:") == 1
    shift.do("BN", "hand_over", to="bn.sm2")
    relief = shift.do("BN", "take_charge", user="bn.sm2", instruments_tested=True)["entry"]
    with clock.stopped_at(START + clock.A_DAY):
        schedule.tick(seen)
    assert Job.objects.get(key=f"seal:BN:{relief}").arguments["occasion"] == "relief"
    assert Job.objects.filter(key="check:VLG:2026-03-02").exists()


def test_the_beat_outlives_an_error_in_any_of_its_steps(monkeypatch):
    rounds = []
    monkeypatch.setattr(command.time, "sleep", lambda _: len(rounds) < 3 or sys.exit())
    monkeypatch.setattr(command, "connection", io.StringIO())
    with pytest.raises(SystemExit):
        command._for_ever(lambda: 1 / 0, lambda: rounds.append(1))
    assert len(rounds) == 3


def test_one_user_cannot_fill_the_queue(shift):
    with pytest.raises(BadQuery, match="5 files being made"):
        for _ in range(6):
            queue.order_export(shift.user("inspector"), DATASETS["entries"], {}, "csv")
    with pytest.raises(BadQuery, match="5 files being made"):
        queue.order_timetable(shift.user("inspector"), "trains.csv", [b"train"], replace=False)
    assert list(work.exports_folder().iterdir()) == []

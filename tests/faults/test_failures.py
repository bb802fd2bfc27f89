"""The server, the disk, the database and the clock fail under a working desk."""

import json
from contextlib import contextmanager
from itertools import count
from subprocess import DEVNULL

import pytest
from django.db import OperationalError, connection
from django.db.backends.utils import CursorWrapper

from railops.audit.verify import verify
from railops.backup.tables import railops_models
from railops.register.models import Alarm, Entry
from railops.staff.models import ApiToken
from tests.faults.load import Load, check_against_the_register, kill_under_load, tokens_for
from tests.processes import ROOT, Server, act, eventually, railops, web_process
from tests.shift import TRAIN, Shift, codes


def test_sigkill_under_load_loses_nothing_and_doubles_nothing(transactional_db):
    assert kill_under_load(Shift(), times=5).repeats >= 5


def everything():
    return {model: list(model._base_manager.order_by("pk").values_list()) for model in railops_models()}


def a_t510(shift):
    return "GT", "issue", shift.ready_for_t510()


def a_line_clear(shift):
    shift.do("GT", "ask_line_clear", train=TRAIN, side="BN")
    return "BN", "give_line_clear", {"train": TRAIN, "with": "GT", "approach_clear": True}


def an_arrival_that_ends_a_paper(shift):
    shift.t510()
    return "GT", "train_arrived", {"train": TRAIN, "with": "CHZ", "line": "5", "complete": True}


def an_alarm(shift):
    shift.t510()
    return "GT", "gate_found_open", {"gate": "LC-12"}


@pytest.mark.parametrize("prepare", [a_t510, a_line_clear, an_arrival_that_ends_a_paper, an_alarm])
def test_a_failure_at_any_write_leaves_nothing_behind(live_server, monkeypatch, prepare):
    shift = Shift()
    code, action, body = prepare(shift)
    token, before = ApiToken.make(shift.user(f"{code.lower()}.sm1")), everything()
    execute, commit, writes_left = CursorWrapper._execute, type(connection.cursor().db)._commit, [0]

    def write():
        writes_left[0] -= 1
        if writes_left[0] == 0:
            raise OperationalError("planted")

    def failing_execute(cursor, sql, *rest):
        if sql.startswith(("INSERT", "UPDATE", "DELETE")):
            write()
        return execute(cursor, sql, *rest)

    monkeypatch.setattr(CursorWrapper, "_execute", failing_execute)
    monkeypatch.setattr(type(connection.cursor().db), "_commit", lambda database: (write(), commit(database)))
    for step in count(1):
        writes_left[0] = step
        status, answer = act(live_server.url, token, code, action, body, key="one key")
        if writes_left[0] > 0:
            break
        assert (status, answer["reasons"][0]["code"]) == (503, "database_unavailable")
        assert everything() == before
    monkeypatch.undo()
    assert (status, step > 5) == (201, True)
    assert Entry.objects.filter(station__code=code, action=action).count() == 1
    verify()


@contextmanager
def no_room(server):
    """SQLite's process may write no more to any file. PostgreSQL raises the error of a full disk from a trigger."""
    if connection.vendor == "sqlite":
        resource = pytest.importorskip("resource")
        usual = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (1, resource.RLIM_INFINITY))
        yield
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, usual)
        return
    with connection.cursor() as cursor:
        cursor.execute(
            "CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;"
            "CREATE TRIGGER no_room BEFORE INSERT ON register_entry EXECUTE FUNCTION no_room()"
        )
        try:
            yield
        finally:
            cursor.execute("DROP FUNCTION no_room CASCADE")


def test_a_full_disk_is_named_and_work_goes_on_once_there_is_room(transactional_db):
    tokens = tokens_for(Shift())
    with web_process(log=DEVNULL) as server, Load(server.address, tokens) as load:
        load.wait_for(10)
        with no_room(server):
            eventually(lambda: len(load.failures) > 5)
        load.wait_for(10)
    assert {failure["reasons"][0]["code"] for failure in load.failures} == {"disk_full"}
    check_against_the_register(load)


def test_the_desk_is_told_why(shift, client, monkeypatch):
    def no_space(*_):
        raise OSError(28, "No space left on device")

    client.force_login(shift.user("gt.sm1"))
    client.raise_request_exception = False
    monkeypatch.setattr("railops.register.chain.append", no_space)
    page = client.post("/stations/GT/actions/diary_note/", {"note": "Lost"})
    assert (page.status_code, "disk is full" in page.text) == (503, True)


def test_postgresql_crashes_and_comes_back_under_load(cluster, tmp_path):
    drill = tmp_path / "open.yaml"
    layout, step = ROOT / "railops/drills/sample/layout.yaml", {"station": "GT", "action": "check_clock"}
    drill.write_text(json.dumps({"title": "Open", "layout": str(layout), "steps": [step]}))
    division = {"data": tmp_path / "division", "DATABASE_URL": cluster.url()}
    railops("drill", drill, "--keep", tmp_path / "station", data=tmp_path / "unused")
    railops("backup", tmp_path / "moving.zip", data=tmp_path / "station")
    assert railops("restore", tmp_path / "moving.zip", **division).returncode == 0
    tokens = {c: railops("token", f"{c.lower()}.sm1", **division).stdout for c in ("GT", "BN", "NRDP", "VLG")}

    def entries():
        return int(railops("verify", **division).stdout.split()[4])

    before = entries()
    with Server(log=DEVNULL, **division) as server, Load(server.address, tokens) as load:
        for _ in range(2):
            load.wait_for(10)
            cluster.crash()
            load.failures.clear()
            eventually(lambda: len(load.failures) > 5)
            cluster.start()
        load.wait_for(10)
    assert "does not answer" in load.failures[-1]["reasons"][0]["message"]
    at_one_station = ("issue", "cancel_authority")
    assert entries() - before == sum(1 if action in at_one_station else 2 for _, action, _ in load.answered)


def test_a_clock_that_steps_back_raises_one_alarm_and_revives_no_record(shift):
    body = shift.ready_for_t510()
    shift.wait(40)
    assert "point_not_set 14" in codes(shift.attempt("GT", "issue", **body))
    shift.wait(-30)
    refused = shift.attempt("GT", "issue", **body)
    assert {"point_not_set 14", "gate_pn_missing LC-12", "not_confirmed train_stopped"} <= codes(refused)
    assert "the clock stepped back" in refused.reasons[0].message
    shift.set_route("GT", "CHZ-5")
    for item in ("train_stopped", "line_clear_to_stop"):
        shift.do("GT", "confirm", train=TRAIN, route="CHZ-5", item=item)
    shift.do("GT", "issue", **body)
    [alarm] = Alarm.objects.all()
    assert "clock has stepped back from" in alarm.entry.text
    verify()


def test_a_small_correction_of_the_clock_passes_unremarked(shift):
    body = shift.ready_for_t510()
    shift.wait(-0.5)
    shift.do("GT", "issue", **body)
    assert not Alarm.objects.exists()

"""Nothing keeps a desk waiting for long, and nothing is done after the desk has given up."""

import os
import signal
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path
from types import SimpleNamespace

import psycopg
import pytest
from django.db import DEFAULT_DB_ALIAS, DatabaseError, OperationalError, connection, connections, transaction
from django.test.utils import CaptureQueriesContext
from waitress.adjustments import Adjustments

from railops import database, patience
from railops.backends.postgresql.base import DatabaseWrapper as PostgreSQL
from railops.backends.sqlite3 import base as sqlite_backend
from railops.database_url import database_settings
from railops.layout.models import Route
from railops.management import request_timing
from railops.pages.time_limits import ARRIVED_AT
from railops.register import chain
from railops.register.models import Entry
from railops.staff import lists
from railops.staff.models import Staff
from railops.timetable.importing import import_timetable
from railops.timetable.models import Call, Train
from railops.workflow import engine, loading
from railops.workflow.layouts import adopt_layout
from tests.shift import Shift, layout_with

STOPS = ((1, "GT"), (2, "BN"))
NOTE = "/api/v1/stations/GT/actions/diary_note/"


def elsewhere(work):
    """On a connection of its own."""

    def run():
        try:
            return work()
        finally:
            connection.close()

    with ThreadPoolExecutor() as pool:
        return pool.submit(run).result()


def test_an_action_gives_up_on_a_stuck_lock_and_works_once_it_is_free(transactional_db, monkeypatch):
    shift = Shift()
    backend = type(connections[DEFAULT_DB_ALIAS])
    monkeypatch.setattr(backend, "set_limits", backend.set_limits.replace("'2s'", "'50ms'").replace("5000", "50"))
    with transaction.atomic():
        chain.lock([shift.station()])
        with pytest.raises(OperationalError, match="lock"):
            elsewhere(lambda: shift.attempt("GT", "diary_note", note="Stuck"))
    elsewhere(lambda: shift.do("GT", "diary_note", note="Free"))
    assert Entry.objects.filter(action="diary_note").count() == 1


def test_a_desk_is_read_on_a_new_connection_while_a_writer_is_stuck(transactional_db, client):
    shift = Shift()
    shift.t510()
    client.force_login(shift.user("gt.sm1"))
    loading._scope.cache_clear()
    with transaction.atomic():
        chain.lock([shift.station()])
        assert elsewhere(lambda: client.get("/stations/GT/")).status_code == 200


def test_the_limits_hold_only_while_somebody_waits(transactional_db):
    def limits():
        asked = ["lock_timeout", "statement_timeout", "idle_in_transaction_session_timeout"]
        with connection.cursor() as cursor:
            statements = ["PRAGMA busy_timeout"] if connection.vendor == "sqlite" else [f"SHOW {n}" for n in asked]
            return [(cursor.execute(each), cursor.fetchone()[0])[1] for each in statements]

    with patience.somebody_waiting():
        hurried = limits()
    wanted = ([5000], [20000]) if connection.vendor == "sqlite" else (["2s", "7s", "10s"], ["0", "0", "0"])
    assert (hurried, limits()) == wanted


def test_a_request_that_has_queued_too_long_is_not_acted_on(api):
    client, arrived = api("gt.sm1"), time.monotonic() - patience.ANSWER_SECONDS - 1
    client.raise_request_exception = False
    answer = client.post(NOTE, {"note": "Late"}, **{ARRIVED_AT: arrived})
    assert (answer.status_code, answer.json()["reasons"][0]["code"]) == (503, "database_unavailable")
    assert not Entry.objects.filter(action="diary_note").exists()


def test_the_server_says_when_a_request_arrived_and_not_when_a_thread_took_it():
    channel = SimpleNamespace(
        server=SimpleNamespace(adj=Adjustments(), effective_port=80, server_name="x"), addr=("::1", 1)
    )
    channel.check_client_disconnected = None
    request, before = request_timing.Channel.parser_class(channel.server.adj), time.monotonic()
    request.received(b"GET / HTTP/1.1\r\n\r\n")
    queued = time.monotonic()
    assert before <= request_timing.Channel.task_class(channel, request).get_environment()[ARRIVED_AT] <= queued


def test_an_action_that_finishes_too_late_is_undone(shift, monkeypatch):
    def slowly(*arguments):
        monkeypatch.setattr(patience, "ANSWER_SECONDS", -1)
        return make_entries(*arguments)

    make_entries = engine.make_entries
    monkeypatch.setattr(engine, "make_entries", slowly)
    with pytest.raises(patience.TooLate):
        shift.attempt("GT", "diary_note", note="Late")
    assert not Entry.objects.filter(action="diary_note").exists()


def test_the_desk_waits_longer_than_the_server_may_take():
    script = (Path(patience.__file__).parent / "pages/static/railops/desk.js").read_text(encoding="utf-8")
    assert int(script.partition("page: ")[2].partition(" ")[0]) >= (patience.ANSWER_SECONDS + 2) * 1000


@contextmanager
def connected_to(url):
    settings = connections.configure_settings({DEFAULT_DB_ALIAS: database_settings(url)})[DEFAULT_DB_ALIAS]
    with closing(PostgreSQL(settings)) as opened:
        yield opened


def test_a_postgresql_that_hangs_or_is_not_in_utf8_is_given_up(cluster, django_db_blocker, monkeypatch):
    monkeypatch.setattr(patience, "ANSWER_SECONDS", 0.2)
    with django_db_blocker.unblock():
        with connected_to(cluster.url()) as hung, patience.somebody_waiting():
            cursor = hung.cursor()
            os.kill(server := hung.connection.info.backend_pid, signal.SIGSTOP)
            try:
                with pytest.raises(OperationalError, match="does not answer"):
                    cursor.execute("SELECT 1")
            finally:
                os.kill(server, signal.SIGCONT)
            assert not hung.is_usable()
        for encoding in ("SQL_ASCII", "LATIN1"):
            with psycopg.connect(cluster.url(), autocommit=True) as admin:
                admin.execute(f"CREATE DATABASE {encoding} ENCODING '{encoding}' TEMPLATE template0")
            with connected_to(cluster.url(encoding.lower())) as other:
                monkeypatch.setattr(database, "connection", other)
                with pytest.raises(DatabaseError, match=f"it is in {encoding}"):
                    database.make_ready()


def test_a_sqlite_file_in_utf16_is_refused(tmp_path, django_db_blocker):
    with closing(sqlite3.connect(tmp_path / "other")) as made:
        made.executescript("PRAGMA encoding = 'UTF-16le'; CREATE TABLE notes (text)")
    refused = pytest.raises(DatabaseError, match="it is in UTF-16le")
    with django_db_blocker.unblock(), database.sqlite_database(tmp_path / "other"), refused:
        database.make_ready()


def test_sqlite_makes_checkpoints_but_none_while_another_could_commit(tmp_path, django_db_blocker, monkeypatch):
    monkeypatch.setattr(sqlite_backend, "LOG_LIMIT", 50_000)
    file, others_could_write = tmp_path / "busy", []

    def watch(statement):
        if "wal_checkpoint" in statement:
            with closing(sqlite3.connect(file, timeout=0)) as other:
                others_could_write.append(False)
                other.execute("BEGIN IMMEDIATE")  # a tracer's errors are dropped
                others_could_write[-1] = True

    with django_db_blocker.unblock(), database.sqlite_database(file) as opened, opened.cursor() as cursor:
        opened.connection.set_trace_callback(watch)
        assert cursor.execute("PRAGMA wal_autocheckpoint").fetchone() == (0,)
        cursor.execute("CREATE TABLE notes (text)")
        for _ in range(30):
            with transaction.atomic():
                cursor.execute("INSERT INTO notes VALUES (zeroblob(10000))")
        assert Path(f"{file}-wal").stat().st_size < 100_000 < file.stat().st_size
    assert set(others_could_write) == {False}


def test_a_far_reaching_action_locks_only_the_stations_that_it_reaches(shift, monkeypatch):
    locked, lock = [], chain.lock
    monkeypatch.setattr(chain, "lock", lambda stations: (locked.extend(map(str, stations)), lock(stations))[1])
    shift.restrict("GT", "BN")
    told = set(Entry.objects.filter(action="impose_restriction").values_list("station__code", flat=True))
    assert told - {"GT", "BN"} and told <= set(locked)
    assert "TRGJN" not in locked


@pytest.fixture
def between_turns(transactional_db, monkeypatch):
    """Works an action from another connection after each of an import's transactions. Gives their answers."""
    shift, answers = Shift(), []
    monkeypatch.setattr(database, "ROWS_IN_A_TURN", 10)

    def act():
        answers.append(elsewhere(lambda: shift.attempt("GT", "diary_note", note="Meanwhile").outcome))

    monkeypatch.setattr(database.time, "sleep", lambda _: act())
    return answers, act


def test_a_desk_works_while_a_staff_list_is_read_and_written(between_turns, tmp_path, monkeypatch):
    (answers, act), details = between_turns, lists._details
    monkeypatch.setattr(lists, "_details", lambda row: (row["user name"] == "u3" and act(), details(row))[1])
    (tmp_path / "staff").write_text("User,Name,Role,Stations\n" + "".join(f"u{n},Master,SM,GT\n" for n in range(6)))
    assert lists.import_staff(tmp_path / "staff") == "Staff added: 6, changed: 0, unchanged: 0."
    assert answers == ["accepted"] * 4
    assert Staff.objects.filter(name="Master", postings__code="GT").count() == 6


def test_a_desk_works_while_a_timetable_is_written(between_turns, tmp_path):
    rows = "".join(f"{n},Mail,{at},{code},0{at}:00,0{at}:02\n" for n in range(101, 109) for at, code in STOPS)
    (tmp_path / "trains").write_text("Train No,Train Name,SEQ,Station Code,Arrival time,Departure Time\n" + rows)
    import_timetable(tmp_path / "trains")
    assert between_turns[0] == ["accepted"] * 2
    assert (Train.objects.count(), Call.objects.count()) == (8, 16)


def test_a_new_layout_rewrites_only_the_stations_that_it_changes(shift):
    with CaptureQueriesContext(connection) as made:
        adopt_layout(layout_with(("name: Ghatkesar", "name: Ghatkesar Town")))
    assert sum(query["sql"].startswith(f'INSERT INTO "{Route._meta.db_table}" ') for query in made) == 1
    assert shift.station().name == "Ghatkesar Town"

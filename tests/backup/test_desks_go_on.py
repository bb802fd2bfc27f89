"""A desk acts, from a connection of its own, in the middle of each long piece of work."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from django.db import connection, connections
from django.db.backends.base.base import BaseDatabaseWrapper

from railops import clock, folders
from railops.audit import bundle, seals, signing
from railops.audit.checks import check_what_was_written
from railops.audit.verify import verify
from railops.backup.writing import write_backup
from railops.jobs import queue
from tests.shift import Shift


@contextmanager
def impatient_desk(shift):
    """Gives a function that acts at GT, and fails if it meets any lock."""

    def connect():
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA busy_timeout = 0" if connection.vendor == "sqlite" else "SET lock_timeout = 1")

    with ThreadPoolExecutor(1) as thread:
        thread.submit(connect).result()
        try:
            yield lambda: thread.submit(shift.do, "GT", "check_clock").result()
        finally:
            thread.submit(connections.close_all).result()


def test_no_backup_seal_bundle_check_verify_or_upload_keeps_an_action_waiting(transactional_db, tmp_path, monkeypatch):
    # During a test, Django refuses to open a scratch database.
    monkeypatch.setattr(BaseDatabaseWrapper, "ensure_connection", lambda self: self.connection or self.connect())
    shift, today = Shift(), clock.today()
    shift.t510()
    station, acts = shift.station(), []

    def make_bundle():
        with folders.written_whole(tmp_path / "bundle.zip") as file:
            bundle.write_bundle(file, station, today - clock.A_DAY, today)

    with impatient_desk(shift) as act:

        def between_reads(execute, query, *rest):
            result = execute(query, *rest)
            if "register_register" in query or ("register_entry" in query and len(acts) < 5):
                acts.append(act())
            return result

        for work in (
            lambda: seals.seal(station, 15, "test"),
            verify,
            make_bundle,
            lambda: check_what_was_written(station, today),
        ):
            acts.clear()
            with connection.execute_wrapper(between_reads):
                work()
            assert acts

        acts.clear()
        with connection.execute_wrapper(between_reads), acting_as_sqlite_copies(lambda: acts.append(act())):
            write_backup(tmp_path / "backup.zip", signing.private_key().public_key())
        assert acts

        chunks = (str(act()).encode() for _ in range(2))
        queue.order_timetable(shift.user("inspector"), "trains.csv", chunks, replace=False)
    assert verify().seals == 1


@contextmanager
def acting_as_sqlite_copies(act):
    """SQLite copies itself in one call, and reports its progress before that returns."""
    if connection.vendor != "sqlite":
        yield
        return
    live = connections["default"]
    real = live.connection

    class Watched:
        def __getattr__(self, name):
            return getattr(real, name)

        def backup(self, target):
            real.backup(target, progress=lambda *_: act())

    live.connection = Watched()
    try:
        yield
    finally:
        live.connection = real

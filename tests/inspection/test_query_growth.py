"""The database's own count of its work, for every filter, on a history and on one five times as long."""

from contextlib import contextmanager
from copy import deepcopy

from django.db import connection, transaction

from railops.audit.datasets import DATASETS
from railops.audit.search import results
from railops.audit.search.by_danger import ByDanger
from railops.register.history import spellings_of
from railops.staff.models import Staff
from tests.benchmark import filters
from tests.benchmark.history import History

_ROWS_READ = (
    "SELECT sum(pg_stat_get_xact_tuples_returned(oid)) FROM pg_class WHERE relnamespace = 'public'::regnamespace"
)


@contextmanager
def counting():
    """Gives a function that tells the work so far: tens of SQLite's steps, or the rows that PostgreSQL has read."""
    if connection.vendor == "postgresql":
        cursor = connection.cursor()
        cursor.execute("ANALYZE; SET LOCAL enable_seqscan = off")  # it would rightly read the whole of so small a table
        yield lambda: int(cursor.execute(_ROWS_READ).fetchone()[0])
        return
    steps = []
    connection.connection.set_progress_handler(lambda: steps.append(None), 10)
    yield steps.__len__
    connection.connection.set_progress_handler(None, 0)


def work_of_each(history, entries):
    with transaction.atomic():
        deepcopy(history).grow_to(entries)
        filters.prepare()
        everywhere, quiet = (Staff.objects.get(username=name) for name in ("inspector", "quiet.inspector"))
        work = {}
        with counting() as so_far:
            DATASETS["entries"].find(everywhere, {})[:2]  # the first query passes the rows that were rolled back
            for name, dataset, query in filters.queries():
                # A date costs the same with a station, and the quiet inspector has no BN.
                dated, placed = any(key.startswith(("date", "since", "until")) for key in query), "station" in query
                for staff in [everywhere] * (not (dated and placed)) + [quiet] * (not (dated or placed)):
                    before = so_far()
                    (rows := DATASETS[dataset].find(staff, query))[:2]
                    if dataset == "findings":
                        ByDanger.of(rows)[:2]
                    work[f"{name}, for {staff.username}"] = so_far() - before
            before = so_far()
            assert spellings_of("GOODS0") == ["GOODS 0", "GOODS0"]
            work["spellings"] = so_far() - before
        transaction.set_rollback(True)
    return work


def test_no_filter_does_more_work_on_a_longer_history(db, monkeypatch):
    monkeypatch.setattr(results, "_PROBE", 3)  # as small beside this history as the real one is beside a real one
    history = History(trains=2)
    short, long = work_of_each(history, 600), work_of_each(history, 3000)
    assert len(short) > 300
    assert min(short.values()) > 0
    assert {name: (short[name], work) for name, work in long.items() if work > short[name] * 1.1 + 3} == {}

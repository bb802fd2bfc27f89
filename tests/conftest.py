import gc
import os
from contextlib import closing
from functools import lru_cache, partial

import django.conf
import pytest
from django.db.backends.base.operations import BaseDatabaseOperations
from django.db.backends.sqlite3.base import SQLiteCursorWrapper
from rest_framework.test import APIClient

from railops.desk import booked
from railops.register.guards import install_guards, remove_guards
from railops.staff.models import ApiToken
from tests import chromium, postgres
from tests.demonstration import Demonstration
from tests.migrated import migrate_once
from tests.shift import Shift


def pytest_configure():
    migrate_once(django.conf.settings.SHARED_DIR)
    # Django rewrites a query's placeholders for SQLite each time, and the same few queries come again and again.
    convert = lru_cache(maxsize=2048)(partial(SQLiteCursorWrapper.convert_query, None))
    SQLiteCursorWrapper.convert_query = staticmethod(convert)
    gc.set_threshold(20_000)  # by default it runs after every 700 new objects


def _tries_the_database(item):
    """Browsers, the matrix and the simulation try pages and rules. The drills send the same queries."""
    opens = {"db", "transactional_db"} & {*item.fixturenames} or item.get_closest_marker("django_db")
    return opens and "browser" not in item.fixturenames and item.path.parent.name not in ("matrix", "simulation")


def pytest_collection_modifyitems(config, items):
    """On another database, the other tests would only repeat themselves."""
    if os.environ.get("RAILOPS_TEST_DATABASE_URL"):
        config.hook.pytest_deselected(items=[item for item in items if not _tries_the_database(item)])
        items[:] = filter(_tries_the_database, items)


def pytest_collection_finish():
    """What has been imported stays to the end, and the collector need not look through it again and again."""
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def _flush_past_the_guards():
    """Emptying the database between tests is the very thing that the triggers refuse."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def unguarded(self, statements):
        remove_guards(self.connection)
        flush(self, statements)
        install_guards(self.connection)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", unguarded)
        yield


@pytest.fixture
def shift(db):
    """The sample line, staffed and open."""
    return Shift()


@pytest.fixture(autouse=True)
def _own_data_folder(settings, tmp_path_factory):
    """Keys, seals and exports are files, which one test must not leave for the next."""
    settings.DATA_DIR = tmp_path_factory.mktemp("data")


@pytest.fixture(autouse=True)
def _own_timetable():
    """Only a test's rollback lets the keys of calls be used again."""
    booked._booked_calls.cache_clear()


@pytest.fixture
def api(shift):
    def as_user(username):
        client = APIClient(headers={"Authorization": f"Token {ApiToken.make(shift.user(username))}"})
        client.default_format = "json"
        return client

    return as_user


@pytest.fixture(scope="session")
def _chromium():
    if not chromium.program():
        pytest.skip("needs Chromium, on the PATH or in RAILOPS_CHROMIUM")
    with closing(chromium.Chromium()) as started:
        yield started


@pytest.fixture
def browser(_chromium, monkeypatch):
    # Playwright keeps an event loop in this thread, which Django would take for async code.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    with _chromium.lent() as lent:
        yield lent


@pytest.fixture(scope="session")
def demonstration():
    return Demonstration(django.conf.settings.SHARED_DIR)


@pytest.fixture
def cluster():
    """A PostgreSQL server that is this test's alone."""
    if not postgres.programs():
        pytest.skip("needs the PostgreSQL server programs")
    with postgres.Cluster() as started:
        yield started


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """In CI no test may be skipped."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
    return report

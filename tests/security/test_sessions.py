"""A sign-in lasts while it is used, and ends when it is not."""

from contextlib import closing
from datetime import timedelta

import pytest
from django.contrib.sessions.backends import db as djangos
from django.contrib.sessions.models import Session
from django.db import connection, connections
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from railops.pages.sessions import SessionStore
from railops.staff.roster import save_staff

PAGE = "/password/"


@pytest.fixture
def wait(client, db, monkeypatch):
    """Signs in, and gives a way to let hours pass."""
    client.force_login(save_staff("admin", name="Administrator", role="administrator"))

    def wait(hours):
        later = timezone.now() + timedelta(hours=hours)
        monkeypatch.setattr(timezone, "now", lambda: later)

    return wait


def test_it_outlasts_any_shift_while_in_use_and_ends_16_hours_after(client, wait):
    for _ in range(4):
        wait(15)
        page = client.get(PAGE)
        cookie = page.cookies["sessionid"]
        assert (page.status_code, cookie["max-age"], cookie["httponly"]) == (200, 16 * 60 * 60, True)
    wait(16.1)
    assert client.get(PAGE)["Location"].startswith("/login/")


def test_a_renewal_costs_one_write_an_hour_and_no_read(client, wait):
    def on_sessions(hours):
        wait(hours)
        with CaptureQueriesContext(connection) as queries:
            client.get(PAGE)
        return [query["sql"].split()[0] for query in queries if "django_session" in query["sql"]]

    assert [on_sessions(0.6) for _ in range(3)] == [["SELECT"], ["SELECT", "UPDATE"], ["SELECT"]]


def test_a_renewal_neither_undoes_a_change_nor_brings_back_an_ended_sign_in(client, wait):
    wait(2)
    first, second, other = (SessionStore(client.session.session_key) for _ in range(3))
    assert first.load() == second.load()
    other["spoken"] = ["GT 5"]
    other.save()
    assert (first.renew_if_due(), client.session["spoken"]) == (True, ["GT 5"])
    other.flush()
    assert (second.renew_if_due(), Session.objects.count()) == (False, 0)


def test_a_sign_in_from_before_an_upgrade_goes_on():
    assert SessionStore().decode(djangos.SessionStore().encode({"user": 1})) == {"user": 1}


def test_a_renewal_does_not_wait_for_a_busy_database(transactional_db, client, wait):
    def patience():
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA busy_timeout" if connection.vendor == "sqlite" else "SHOW lock_timeout")
            return cursor.fetchone()[0]

    def note_patience(execute, sql, *rest):
        if sql.startswith(("BEGIN", "UPDATE")):
            impatient.append("SKIP LOCKED" in sql or patience() == 0)
            assert impatient[-1]
        return execute(sql, *rest)

    wait(2)
    usual, impatient = patience(), []
    with closing(connections.create_connection("default")) as other, other.cursor() as cursor:
        cursor.execute("BEGIN")
        cursor.execute("UPDATE django_session SET session_data = session_data")
        with connection.execute_wrapper(note_patience):
            page = client.get(PAGE)
    assert (page.status_code, "sessionid" in page.cookies, impatient, patience()) == (200, False, [True], usual)
    assert "sessionid" in client.get(PAGE).cookies

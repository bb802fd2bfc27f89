"""A mistake in the settings gets one line, which quotes no password."""

import psycopg
import pytest
from django.core.exceptions import ImproperlyConfigured

from railops.database_url import database_settings
from tests.processes import free_port, railops


def the_one_line(done):
    assert done.returncode == 1
    [line] = done.stderr.splitlines()
    assert "secret" not in line
    return line


@pytest.mark.parametrize(
    "url",
    [
        "postgress://u:secret@127.0.0.1:{}/db",
        "u:secret@127.0.0.1:{}/db",
        "postgres://u:secret#/x@127.0.0.1:{}/db",
        "postgres://u:secret@127.0.0.1:{}",
        "mysql://u:secret@127.0.0.1:{}/db",
    ],
)
def test_a_mistyped_database_url(tmp_path, url):
    done = railops("verify", data=tmp_path, DATABASE_URL=url.format(free_port()))
    assert the_one_line(done).startswith("DATABASE_URL must look like")


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr("railops.database_url.find_spec", lambda _: None)
    with pytest.raises(ImproperlyConfigured, match=r"\[postgres\]"):
        database_settings("postgres://u@127.0.0.1/db")


def test_a_data_folder_that_is_a_file(tmp_path):
    (file := tmp_path / "railops.sqlite3").touch()
    assert f"{file} is a file" in the_one_line(railops("check", "--deploy", data=file, afresh=True))


def test_a_database_that_cannot_hold_the_records(cluster, tmp_path):
    with psycopg.connect(cluster.url(), autocommit=True) as server:
        server.execute("CREATE DATABASE western ENCODING LATIN1 TEMPLATE template0")
        server.execute("CREATE ROLE guest LOGIN")
        server.execute("REVOKE CREATE ON SCHEMA public FROM PUBLIC")
    for url, cause in {
        cluster.url("western"): "it is in LATIN1",
        cluster.url().replace("railops@", "guest:secret@"): "permission denied",
        cluster.url("absent"): "does not exist",
    }.items():
        line = the_one_line(railops("verify", data=tmp_path, DATABASE_URL=url))
        assert (cause in line, f"127.0.0.1:{cluster.port}" in line) == (True, True), line

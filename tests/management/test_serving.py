import io

import pytest
from django.core.management import call_command
from django.core.management.sql import emit_pre_migrate_signal


@pytest.mark.parametrize(("applied", "doing"), [({}, "Building"), ({"first": 1}, "Upgrading"), (None, "")])
def test_serve_says_when_it_builds_or_upgrades_the_database(db, monkeypatch, applied, doing):
    def make_ready(**_):
        if applied is not None:
            emit_pre_migrate_signal(0, False, "default", plan=[])

    monkeypatch.setattr("railops.management.base.make_ready", make_ready)
    monkeypatch.setattr("railops.management.serving.MigrationRecorder.applied_migrations", lambda _: applied)
    monkeypatch.setattr("railops.management.serving.serve", lambda *_: None)
    call_command("serve", stdout=(said := io.StringIO()))
    assert [line.partition(" (")[0] for line in said.getvalue().splitlines()] == [f"{doing} the database"] * bool(doing)

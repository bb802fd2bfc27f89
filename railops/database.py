"""Getting a database ready, and working in one other than the live one."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connection, connections
from django.db.migrations.executor import MigrationExecutor

from railops import folders


def make_ready() -> None:
    """Create the database or bring it up to date, so that nobody has to run `migrate`."""
    if connection.vendor == "sqlite" and connection.settings_dict["NAME"] != ":memory:":
        folders.make_private(Path(connection.settings_dict["NAME"]).parent)
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


@contextmanager
def sqlite_database(file: Path | str) -> Iterator[None]:
    """Send every query, from this thread and from new ones, to `file`."""
    live_settings, live = connections.settings[DEFAULT_DB_ALIAS], connections[DEFAULT_DB_ALIAS]
    wanted = {DEFAULT_DB_ALIAS: folders.sqlite_settings(file) | {"CONN_MAX_AGE": None}}
    connections.settings[DEFAULT_DB_ALIAS] = connections.configure_settings(wanted)[DEFAULT_DB_ALIAS]
    scratch = connections[DEFAULT_DB_ALIAS] = connections.create_connection(DEFAULT_DB_ALIAS)
    try:
        yield
    finally:
        if scratch.connection:
            scratch.connection.close()  # Django's own close() leaves a database in memory open
        connections.settings[DEFAULT_DB_ALIAS], connections[DEFAULT_DB_ALIAS] = live_settings, live

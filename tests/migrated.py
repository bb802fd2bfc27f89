"""Migrating an empty SQLite database takes seconds, so a run of the tests does it once and copies the result."""

import sqlite3
from contextlib import closing, contextmanager

from django.core.files import locks
from django.core.management.commands.migrate import Command
from django.db import connections


@contextmanager
def alone(file):
    """One process at a time."""
    with file.open("w") as lock:
        locks.lock(lock, locks.LOCK_EX)
        yield


def migrate_once(shared):
    """From now on in this process. A database that holds anything, or is PostgreSQL's, is really migrated."""
    migrate, template = Command.handle, shared / "migrated.sqlite3"

    def handle(command, *arguments, **options):
        database = connections[options["database"]]
        if database.vendor != "sqlite" or options["app_label"] or database.introspection.table_names():
            migrate(command, *arguments, **options)
            return
        with alone(shared / "migrated.lock"):
            if template.exists():
                with closing(sqlite3.connect(template)) as source:
                    source.backup(database.connection)
            else:
                migrate(command, *arguments, **options)
                with closing(sqlite3.connect(template)) as copy:
                    database.connection.backup(copy)
                    copy.execute("PRAGMA journal_mode=DELETE")  # in memory it cannot be in WAL mode

    Command.handle = handle

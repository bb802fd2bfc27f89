"""Migrating an empty SQLite database takes seconds, so the tests do it once and copy the result."""

import os
import sqlite3
from contextlib import closing

from django.core.management.commands.migrate import Command
from django.db import connections


def migrate_once(template):
    """From now on in this process. A database that holds anything, or is PostgreSQL's, is really migrated."""
    migrate = Command.handle

    def handle(command, *arguments, **options):
        database = connections[options["database"]]
        if database.vendor != "sqlite" or options["app_label"] or database.introspection.table_names():
            migrate(command, *arguments, **options)
        elif template.exists():
            with closing(sqlite3.connect(template)) as source:
                source.backup(database.connection)
        else:
            migrate(command, *arguments, **options)
            draft = template.with_suffix(f".{os.getpid()}")
            with closing(sqlite3.connect(draft)) as copy:
                database.connection.backup(copy)
                copy.execute("PRAGMA journal_mode=DELETE")  # in memory it cannot be in WAL mode
            draft.replace(template)

    Command.handle = handle

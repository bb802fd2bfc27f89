"""SQLite, with a short wait for the write lock, and checkpoints that never run beside a commit.

Before 3.51.3 (but for 3.44.6 and 3.50.7), a checkpoint that runs while another connection commits can lose that commit
and damage the file: https://sqlite.org/wal.html#walresetbug. SQLite's automatic checkpoints run without the write lock,
so they are turned off, and ours hold it.
"""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from django.db.backends.sqlite3 import base, features, schema

from railops.backends.common import Common
from railops.backends.keys import last_key, set_last_key

LOG_LIMIT = 4 * 1024 * 1024  # bytes; about where SQLite itself would make a checkpoint
PATIENT_SECONDS, HURRIED_SECONDS = 20, 5


class _Features(features.DatabaseFeatures):
    # Django would try it out in a transaction, and so make a reader wait for the write lock.
    supports_json_field = True


class _SchemaEditor(schema.DatabaseSchemaEditor):
    def _remake_table(self, model: Any, *args: Any, **kwargs: Any) -> None:
        """Django alters a table by copying it, which forgets its last key. Entries name rows that are long deleted."""
        table = model._meta.db_table
        last = last_key(self.connection, table)
        super()._remake_table(model, *args, **kwargs)  # type: ignore[misc]
        if last and not self.collect_sql:  # `sqlmigrate` only prints, and must write nothing
            set_last_key(self.connection, table, last)


class DatabaseWrapper(Common, base.DatabaseWrapper):
    SchemaEditorClass = _SchemaEditor
    features_class = _Features
    set_limits = f"PRAGMA busy_timeout = {HURRIED_SECONDS * 1000}"
    lift_limits = f"PRAGMA busy_timeout = {PATIENT_SECONDS * 1000}"

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        connection = super().get_new_connection(conn_params | {"timeout": PATIENT_SECONDS})
        connection.execute("PRAGMA wal_autocheckpoint = 0")
        connection.execute(f"PRAGMA journal_size_limit = {LOG_LIMIT}")  # so a longer file means that one is due
        return connection

    def _commit(self) -> None:
        super()._commit()  # type: ignore[misc]
        with suppress(OSError, sqlite3.Error):  # the commit stands, and the next one will try again
            if Path(f"{self.settings_dict['NAME']}-wal").stat().st_size > LOG_LIMIT:
                self._checkpoint()

    def _checkpoint(self) -> None:
        with closing(sqlite3.connect(self.settings_dict["NAME"], timeout=0.05, isolation_level=None)) as holder:
            holder.execute("BEGIN IMMEDIATE")
            self.connection.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchall()

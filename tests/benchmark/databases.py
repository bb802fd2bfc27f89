"""Scratch databases, of which any one can be made the default for a while."""

from contextlib import contextmanager
from pathlib import Path

from django.db import DEFAULT_DB_ALIAS, connections

from railops.database import make_ready
from railops.database_url import database_settings


class Database:
    def __init__(self, place):
        """`place` is a SQLite file or a PostgreSQL URL."""
        self.url = f"sqlite:///{place}" if isinstance(place, Path) else place
        wanted = database_settings(self.url) | {"CONN_MAX_AGE": None}
        self.settings = connections.configure_settings({DEFAULT_DB_ALIAS: wanted})[DEFAULT_DB_ALIAS]
        connections.settings[DEFAULT_DB_ALIAS] = self.settings
        self.connection = connections.create_connection(DEFAULT_DB_ALIAS)
        with self.in_use():
            make_ready()

    @contextmanager
    def in_use(self):
        connections.settings[DEFAULT_DB_ALIAS], connections[DEFAULT_DB_ALIAS] = self.settings, self.connection
        yield self.connection

    def megabytes(self):
        asked = {
            "sqlite": "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size",
            "postgresql": "SELECT pg_database_size(current_database())",
        }
        with self.connection.cursor() as cursor:
            cursor.execute(asked[self.connection.vendor])
            return cursor.fetchone()[0] / 2**20

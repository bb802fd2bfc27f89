"""PostgreSQL, with a limit on each kind of wait: for a lock, for a statement, and for a server that has hung."""

import time
from collections.abc import Generator
from functools import partial
from typing import Any

import psycopg
from django.db.backends.postgresql import base, operations
from django.db.backends.utils import CursorWrapper

from railops import patience
from railops.backends.common import Common

LIMITS = {
    "lock_timeout": "2s",
    "statement_timeout": "7s",
    "idle_in_transaction_session_timeout": "10s",  # frees the stations that a frozen web process has locked
}

Exchange = Generator[Any, Any, Any]  # psycopg's: it says what it waits for, and is told what has become ready


class _Silence(psycopg.OperationalError):
    pass


class _Operations(operations.DatabaseOperations):
    def last_executed_query(self, cursor: Any, sql: str, params: Any) -> str:
        """psycopg does not keep the text of one that it has prepared."""
        return super().last_executed_query(cursor, sql, params) or sql


class DatabaseWrapper(Common, base.DatabaseWrapper):
    ops_class = _Operations
    set_limits = "; ".join(f"SET {name} = '{value}'" for name, value in LIMITS.items())
    lift_limits = "; ".join(f"RESET {name}" for name in LIMITS)

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        connection = super().get_new_connection(conn_params)
        connection.wait = partial(_wait, connection)
        connection.prepare_threshold = 0  # Django's own cursors prepare nothing, whatever this says
        return connection

    def cursor_for_repeats(self) -> CursorWrapper:
        """The server keeps the plan. Planning the query for the present state takes longer than running it."""
        self.close_if_health_check_failed()
        self.ensure_connection()
        with self.wrap_database_errors:
            cursor: CursorWrapper = self._prepare_cursor(psycopg.Cursor(self.connection))  # type: ignore[attr-defined]
        return cursor


def _wait(connection: psycopg.Connection[Any], exchange: Exchange, *args: Any, **kwargs: Any) -> Any:
    """A server that has hung enforces none of its own limits."""
    if patience.is_somebody_waiting():
        exchange = _until(time.monotonic() + patience.ANSWER_SECONDS, exchange)
    try:
        return psycopg.Connection.wait(connection, exchange, *args, **kwargs)
    except _Silence:
        connection.close()
        raise


def _until(deadline: float, exchange: Exchange) -> Exchange:
    try:
        wanted = next(exchange)
        while (ready := (yield wanted)) or time.monotonic() < deadline:
            wanted = exchange.send(ready)
    except StopIteration as finished:
        return finished.value
    raise _Silence("the server does not answer")

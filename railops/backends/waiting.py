"""Keeping a connection's time limits in step with `railops.patience`."""

from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper

from railops.patience import is_somebody_waiting


class WithTimeLimits(BaseDatabaseWrapper):
    set_limits: str  # SQL
    lift_limits: str
    _limited = False

    def connect(self) -> None:
        self._limited = self.autocommit = False
        super().connect()

    def ensure_connection(self) -> None:
        """Django calls this before each query and transaction. Inside a transaction, a rollback could undo it."""
        super().ensure_connection()
        if self.autocommit and self._limited != (wanted := is_somebody_waiting()):
            raw: Any = self.connection
            with self.wrap_database_errors:
                raw.execute(self.set_limits if wanted else self.lift_limits)
            self._limited = wanted

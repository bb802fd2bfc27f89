"""What both backends add: time limits that follow `railops.patience`, and a way to run a query that is run often."""

from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.utils import CursorWrapper

from railops.patience import is_somebody_waiting


class Common(BaseDatabaseWrapper):
    set_limits: str  # SQL
    lift_limits: str
    _limited = False

    def connect(self) -> None:
        self._limited = self.autocommit = False
        super().connect()

    def ensure_connection(self) -> None:
        """Set or lift the limits before a query, but never inside a transaction, whose rollback would undo that."""
        super().ensure_connection()
        if self.autocommit and self._limited != (wanted := is_somebody_waiting()):
            raw: Any = self.connection
            with self.wrap_database_errors:
                raw.execute(self.set_limits if wanted else self.lift_limits)
            self._limited = wanted

    def cursor_for_repeats(self) -> CursorWrapper:
        return self.cursor()

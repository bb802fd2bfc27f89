"""Database triggers that refuse to change or remove what has been recorded.

They are installed after every `migrate`, not by a migration, because SQLite drops a table's
triggers whenever a migration rebuilds it.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from django.apps import apps
from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper

_MESSAGE = "RailOps records cannot be changed or removed"  # English only
# Each guarded table, with the only columns of it that may change.
_MAY_CHANGE: dict[str, Sequence[str]] = {
    "register.Entry": (),
    "register.PrivateNumber": (),
    "register.Sheet": ("spent", "state"),
    "layout.LayoutRevision": (),
    "audit.Seal": (),
    "staff.StaffChange": (),
    "audit.KeyChange": (),
    "authorities.Authority": ("status", "delivered_at", "delivered_to", "closed_at", "closing_note", "prints"),
}


def _guarded() -> Iterator[tuple[str, list[str]]]:
    """Each guarded table with its frozen columns."""
    for label, free in _MAY_CHANGE.items():
        meta = apps.get_model(label)._meta
        yield meta.db_table, [f'"{field.column}"' for field in meta.concrete_fields if field.name not in free]


def remove_guards(connection: BaseDatabaseWrapper) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("DROP FUNCTION IF EXISTS railops_refuse CASCADE")
            return
        for table, _ in _guarded():
            for event in ("update", "delete"):
                cursor.execute(f"DROP TRIGGER IF EXISTS {table}_no_{event}")


def install_guards(connection: BaseDatabaseWrapper) -> None:
    remove_guards(connection)
    postgres = connection.vendor == "postgresql"
    present = connection.introspection.table_names()
    with connection.cursor() as cursor:
        if postgres:
            cursor.execute(
                "CREATE FUNCTION railops_refuse() RETURNS trigger LANGUAGE plpgsql AS "
                f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{_MESSAGE}'; END $$"
            )
        for table, frozen in _guarded():
            if table not in present:
                continue
            events = {"update": f"UPDATE OF {', '.join(frozen)}", "delete": "DELETE"}
            body = f"BEGIN SELECT RAISE(ABORT, '{_MESSAGE}'); END"
            if postgres:
                events["truncate"] = "TRUNCATE"
                body = "EXECUTE FUNCTION railops_refuse()"
            for name, event in events.items():
                each = "STATEMENT" if name == "truncate" else "ROW"
                cursor.execute(f"CREATE TRIGGER {table}_no_{name} BEFORE {event} ON {table} FOR EACH {each} {body}")


def after_migrate(using: str, **_: Any) -> None:
    install_guards(connections[using])

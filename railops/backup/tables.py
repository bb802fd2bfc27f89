"""Copying every table from one database to another of either kind, keys and all."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from django.apps import apps
from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import AutoField, Model

BATCH = 1000


def railops_models() -> list[type[Model]]:
    """The tables to copy. Sign-ins, Django's own tables and whatever the database derives itself are left out."""
    return [model for model in apps.get_models(include_auto_created=True) if _is_ours(model)]


def _is_ours(model: type[Model]) -> bool:
    return model._meta.app_config.name.startswith("railops") and model._meta.managed and not model._meta.proxy


def copy_tables(source: str, target: str) -> None:
    """Between two aliases. The caller holds a transaction on each, so the order of the tables does not matter."""
    for model in railops_models():
        rows: Iterator[Any] = model._base_manager.using(source).order_by("pk").iterator(BATCH)
        while batch := list(islice(rows, BATCH)):
            model._base_manager.using(target).bulk_create(batch)
        # Entries name passages and restrictions that have since been deleted, so no key may be used again.
        if isinstance(model._meta.pk, AutoField) and (last := _last_key(connections[source], model._meta.db_table)):
            set_last_key(connections[target], model._meta.db_table, last)


def _last_key(database: BaseDatabaseWrapper, table: str) -> int | None:
    with database.cursor() as cursor:
        if database.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            cursor.execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, 'id'))", [table])
        last: int | None = cursor.fetchone()[0]
    return last


def set_last_key(database: BaseDatabaseWrapper, table: str, last: int) -> None:
    with database.cursor() as cursor:
        if database.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, last])
        else:
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", [table, last])

"""Rows that many tests start from are made once, and then only inserted again."""

from copy import deepcopy

from django.core.management.color import no_style
from django.db import connection, transaction

from railops import clock
from railops.backup.tables import railops_models

_SNAPSHOTS = {}


def build_once(build, key=None):
    """Leave the database as `build()` would, and give what it gives. A closure needs a `key`: what it depends on."""
    tables = [model._meta.db_table for model in railops_models()]
    # Under a running clock the rows serve until the books show the next minute.
    key = key or build, connection.vendor, clock._stopped.get() or clock.day_and_time(clock.now())
    if _any_rows(tables):
        return build()
    if key in _SNAPSHOTS:
        _insert(_SNAPSHOTS[key][1])
    else:
        _SNAPSHOTS[key] = build(), {model: found for model in railops_models() if (found := _read(model))}
    return deepcopy(_SNAPSHOTS[key][0])


def _any_rows(tables):
    with connection.cursor() as cursor:
        cursor.execute("SELECT " + " OR ".join(f"EXISTS (SELECT 1 FROM {table})" for table in tables))
        return cursor.fetchone()[0]


def _read(model):
    with connection.cursor() as cursor:
        cursor.execute(f'SELECT * FROM {model._meta.db_table} ORDER BY "{model._meta.pk.column}"')
        return cursor.fetchall()


def _insert(snapshot):
    with transaction.atomic(), connection.cursor() as cursor:
        for model, rows in snapshot.items():
            cursor.executemany(f"INSERT INTO {model._meta.db_table} VALUES ({', '.join(['%s'] * len(rows[0]))})", rows)
        for statement in connection.ops.sequence_reset_sql(no_style(), list(snapshot)):
            cursor.execute(statement)

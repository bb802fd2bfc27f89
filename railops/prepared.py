"""Queries that every action or desk page makes. Django takes several times longer to write their SQL than to run it."""

from collections.abc import Callable, Sequence
from copy import copy
from datetime import UTC, datetime, timedelta
from functools import cache, lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

from django.apps import apps
from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Model, QuerySet

Arguments = ParamSpec("Arguments")
Row = TypeVar("Row")

_NEVER = datetime(1001, 1, 1, tzinfo=UTC)


def rows_of(sql: str, parameters: Sequence[Any]) -> list[tuple[Any, ...]]:
    """Of a query that is made again and again."""
    connection: Any = connections[DEFAULT_DB_ALIAS]
    with connection.cursor_for_repeats() as cursor:
        cursor.execute(sql, parameters)
        return list(cursor.fetchall())


def prepared(build: Callable[Arguments, "QuerySet[Any, Row]"]) -> Callable[Arguments, list[Row]]:
    """Keep the SQL of `build` for each set of arguments, and give its rows, which are read afresh each time.

    `build` must depend on nothing but its arguments, which go by position. A moment is different each time, so `build`
    gets a stand-in for it, which it must put into the query unchanged.
    """

    @lru_cache(maxsize=2048)
    def compiled(vendor: str, *args: Any) -> tuple[Any, Any, str, tuple[Any, ...]]:
        rows = build(*args)  # type: ignore[call-arg]
        compiler = rows.query.get_compiler(DEFAULT_DB_ALIAS)
        try:
            sql, parameters = compiler.as_sql()
        except EmptyResultSet:
            sql, parameters = "", ()
        return rows, compiler, sql, tuple(parameters)

    @wraps(build)
    def run(*args: Any) -> list[Row]:
        connection = connections[DEFAULT_DB_ALIAS]
        adapt = connection.ops.adapt_datetimefield_value
        stable = [_NEVER + timedelta(at) if isinstance(arg, datetime) else arg for at, arg in enumerate(args)]
        moments = [
            (adapt(stand_in), adapt(arg)) for stand_in, arg in zip(stable, args, strict=True) if stand_in is not arg
        ]
        template, first_compiler, sql, parameters = compiled(connection.vendor, *stable)
        if not sql:
            return []
        for stand_in, moment in moments:
            assert stand_in in parameters, f"{build.__name__} has changed a moment"
            parameters = tuple(moment if each == stand_in else each for each in parameters)
        if not (found := rows_of(sql, parameters)):
            return []
        rows, compiler = template.all(), copy(first_compiler)
        compiler.connection, compiler.execute_sql = connection, lambda *_, **__: [found]
        rows.query.get_compiler = lambda *_, **__: compiler
        return list(rows)

    return run  # type: ignore[return-value]


def insert(row: Model) -> None:
    """As `row.save(force_insert=True)`, for a model with an automatic key, and no signals or automatic values."""
    connection = connections[DEFAULT_DB_ALIAS]
    sql, fields = _insertion(row._meta.label)
    values = [field.get_db_prep_save(getattr(row, field.attname), connection) for field in fields]
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            row.pk = cursor.execute(sql, values).lastrowid
        else:
            row.pk = cursor.execute(f"{sql} RETURNING id", values).fetchone()[0]
    row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS


@cache
def _insertion(label: str) -> tuple[str, list[Any]]:
    meta = apps.get_model(label)._meta
    fields = [field for field in meta.concrete_fields if not field.primary_key]
    columns = ", ".join(f'"{field.column}"' for field in fields)
    return f"INSERT INTO {meta.db_table} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})", fields

"""Keeping the SQL of queries that every action or desk page makes. Django takes longer to build it than to run it."""

from collections.abc import Callable, Sequence
from copy import copy
from datetime import UTC, datetime, timedelta
from functools import cache, lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

from django.apps import apps
from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Model, QuerySet

Arguments = ParamSpec("Arguments")  # English only
Row = TypeVar("Row")

_STAND_IN = datetime(1001, 1, 1, tzinfo=UTC)  # no real query has a moment near this


def rows_of(sql: str, parameters: Sequence[Any]) -> list[tuple[Any, ...]]:
    """Run SQL that is run again and again, so that the database may keep its plan."""
    connection: Any = connections[DEFAULT_DB_ALIAS]
    with connection.cursor_for_repeats() as cursor:
        cursor.execute(sql, parameters)
        return list(cursor.fetchall())


def prepared(build: Callable[Arguments, "QuerySet[Any, Row]"]) -> Callable[Arguments, list[Row]]:
    """Decorate a function that builds a queryset. It then returns a list of the rows, read afresh on each call.

    The SQL is built once for each set of arguments, so `build` must depend on nothing else. Pass them by position.
    A datetime differs on every call, so `build` gets a stand-in for each, and must put it into the query unchanged.
    """

    @lru_cache(maxsize=2048)
    def compiled(vendor: str, *args: Any) -> tuple[Any, Any, str, tuple[Any, ...]]:
        rows = build(*args)  # type: ignore[call-arg]
        compiler = rows.query.get_compiler(DEFAULT_DB_ALIAS)
        try:
            sql, parameters = compiler.as_sql()
        except EmptyResultSet:
            return rows, compiler, "", ()
        # What turns each column into a Python value is the same every time, and slow to work out.
        converters = compiler.get_converters([column for column, *_ in compiler.select[: compiler.col_count]])
        compiler.get_converters = lambda _: converters
        return rows, compiler, sql, tuple(parameters)

    @wraps(build)
    def run(*args: Any) -> list[Row]:
        connection = connections[DEFAULT_DB_ALIAS]
        adapt = connection.ops.adapt_datetimefield_value
        stable = [_STAND_IN + timedelta(days=n) if isinstance(arg, datetime) else arg for n, arg in enumerate(args)]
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
        # Let Django turn the rows into models or values: hand it a compiler that "executes" by returning them.
        rows, compiler = template.all(), copy(first_compiler)
        compiler.connection, compiler.execute_sql = connection, lambda *_, **__: [found]
        rows.query.get_compiler = lambda *_, **__: compiler
        return list(rows)

    return run  # type: ignore[return-value]


def insert(row: Model) -> None:
    """A quicker `row.save(force_insert=True)`. The model must have an automatic key, and no signals or `auto_now`."""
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

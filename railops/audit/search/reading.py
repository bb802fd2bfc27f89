"""Reading several stations' rows in order of time, by an index that begins with the station."""

import heapq
from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any

from django.db import connection, transaction
from django.db.models import Q, QuerySet
from django.db.models.expressions import RawSQL

_EACH = "each_station"
_IN_ONE_QUERY = 200  # SQLite takes 500 parts in a union


def in_order(rows: QuerySet[Any], stations: list[int], step: int, *, newest: bool) -> Iterator[tuple[Any, ...]]:
    """`rows` gives tuples of the two columns that it is ordered by, the station, and whatever else.

    It reads `step` rows of each station, and more of one only when those are used. Left to itself a database would
    sort all the stations' rows, or read past those of every other station.
    """
    major, minor = (str(column) for column in rows.query.order_by)
    rows, beyond = (rows.reverse(), "lt") if newest else (rows, "gt")

    def of_station(station: int, batch: list[tuple[Any, ...]]) -> Iterator[tuple[Any, ...]]:
        yield from batch
        while len(batch) == step:
            first, second = batch[-1][:2]
            later = Q(**{f"{major}__{beyond}": first}) | Q(**{f"{minor}__{beyond}": second})
            rest = rows.filter(later, **{f"{major}__{beyond}e": first})
            yield from (batch := at_each(rest, [station], slice(step)))

    first_rows: dict[int, list[tuple[Any, ...]]] = {}
    for row in sorted(at_each(rows, stations, slice(step)), reverse=newest):
        first_rows.setdefault(row[2], []).append(row)
    return heapq.merge(*(of_station(*each) for each in first_rows.items()), reverse=newest)


def at_each(rows: QuerySet[Any], stations: list[int], part: slice) -> list[tuple[Any, ...]]:
    """That slice of each station's rows, read in one query."""
    compiler = rows.filter(station=RawSQL(_EACH, ()))[part].query.get_compiler(connection=connection)
    sql, values = compiler.as_sql()
    found = []
    with ExitStack() as stack, connection.cursor() as cursor:
        if connection.vendor == "postgresql":  # where it expects few rows, it would fetch all and sort them
            stack.enter_context(transaction.atomic(savepoint=False))
            cursor.execute("SET LOCAL enable_sort = off; SET LOCAL jit = off")
        for start in range(0, len(stations), _IN_ONE_QUERY):
            some = stations[start : start + _IN_ONE_QUERY]
            parts = (f"SELECT * FROM ({sql.replace(_EACH, str(station))}) AS part" for station in some)
            cursor.execute(" UNION ALL ".join(parts), values * len(some))
            found += cursor.fetchall()
    return list(compiler.results_iter([found], tuple_expected=True))

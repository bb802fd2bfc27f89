"""Queries whose SQL is made once. Django takes several times longer to build a small query than to run it."""

from collections.abc import Callable, Iterator
from copy import copy
from itertools import count
from types import SimpleNamespace
from typing import Any, Generic, TypeVar

from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Model, QuerySet
from django.db.models.query import ModelIterable

Row = TypeVar("Row", bound=Model)

_FIRST_STAND_IN = 2_000_000_000  # no query has so large a constant of its own


class Prepared(Generic[Row]):
    """`build` is called with stand-ins, so it must put each argument into the query as it is, and not look at it.

    An argument is text, a number, a row (which stands for its key), or a list of those.
    """

    def __init__(self, build: Callable[..., QuerySet[Row]]) -> None:
        self._build = build
        self._compiled: dict[tuple[Any, ...], tuple[Any, str, list[Any], dict[int, int]] | None] = {}

    def first(self, *arguments: Any) -> Row | None:
        return next(iter(self(*arguments)), None)

    def __call__(self, *arguments: Any) -> list[Row]:
        database, values = connections[DEFAULT_DB_ALIAS], list(_flat(arguments))
        shape = (database.vendor, *(len(each) if isinstance(each, list) else None for each in arguments))
        if shape not in self._compiled:
            self._compiled[shape] = self._compile(shape[1:], values)
        if (compiled := self._compiled[shape]) is None:
            return []
        template, sql, constants, slots = compiled
        params = [values[slots[place]] if place in slots else each for place, each in enumerate(constants)]
        # Django's own code runs it and makes the rows, with only the building of the SQL cut out.
        compiler = copy(template)
        compiler.connection, compiler.as_sql = database, lambda: (sql, params)
        query = SimpleNamespace(get_compiler=lambda using: compiler)
        source: Any = SimpleNamespace(db=DEFAULT_DB_ALIAS, query=query, _known_related_objects={})
        return list(ModelIterable(source))

    def _compile(
        self, lengths: tuple[Any, ...], values: list[Any]
    ) -> tuple[Any, str, list[Any], dict[int, int]] | None:
        stand_ins = [type(value)(number) for value, number in zip(values, count(_FIRST_STAND_IN))]
        left = iter(stand_ins)
        arguments = [next(left) if length is None else [next(left) for _ in range(length)] for length in lengths]
        compiler: Any = self._build(*arguments).query.get_compiler(DEFAULT_DB_ALIAS)
        try:
            sql, params = compiler.as_sql()
        except EmptyResultSet:
            return None
        slots = {place: stand_ins.index(param) for place, param in enumerate(params) if param in stand_ins}
        if len(set(slots.values())) != len(stand_ins):
            raise TypeError(f"An argument does not reach this query as it is: {sql}")
        converters = compiler.get_converters([column for column, *_ in compiler.select])
        compiler.get_converters = lambda _: converters
        return compiler, sql, list(params), slots


def _flat(arguments: Any) -> Iterator[int | str]:
    for each in arguments:
        if isinstance(each, list):
            yield from _flat(each)
        else:
            yield each.pk if isinstance(each, Model) else each

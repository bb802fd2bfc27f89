"""A copy of every row of present state at some stations, with all its columns, read in one query.

`reversal.py` takes one before an action and one after, to learn what the action changed.
"""

import json
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from typing import Any, Self

from django.apps import apps
from django.db import connection
from django.db.models import Model, Value
from django.db.models.functions import JSONArray

from railops.layout.yard import Yard
from railops.prepared import rows_of
from railops.stored_messages import MessageField
from railops.workflow.loading import FOUND_BY, Row, cell_reader, keys_in
from railops.working.models import HeardNumber, TokenBalance

_FOUND_BY = FOUND_BY | {HeardNumber: "station", TokenBalance: "station"}


@dataclass(frozen=True)
class WholeRows:
    cells: dict[tuple[str, int], str]  # by table and id, as the database gave them

    @classmethod
    def read(cls, yards: tuple[Yard, ...]) -> Self:
        return cls({(table, pk): cells for table, pk, cells in rows_of(*_query(yards, connection.vendor))})

    def differing_from(self, other: Self) -> list[tuple[str, int]]:
        """The table and id of each row that has been added, changed or removed."""
        return sorted({key for key, _ in self.cells.items() ^ other.cells.items()})

    def row(self, table: str, pk: int) -> Row | None:
        """By column, in values that can be stored as JSON and are the same from either database."""
        if (table, pk) not in self.cells:
            return None
        fields = apps.get_model(table)._meta.concrete_fields
        cells = zip(fields, json.loads(self.cells[table, pk]), strict=True)
        return {field.attname: _portable(field, cell) for field, cell in cells}


def as_instance(model: type[Model], row: Row) -> Model:
    """A row that `WholeRows.row` gave, ready to be saved."""
    instance = model(**row)
    for field in model._meta.concrete_fields:
        if isinstance(field, MessageField):
            setattr(instance, field.attname, field.from_db_value(row[field.attname]))
    return instance


def _portable(field: Any, cell: Any) -> Any:
    """A message stays as its column holds it, with its parts after the English. JSON would flatten a `Message`."""
    if cell is None or isinstance(field, MessageField):
        return cell
    value = cell_reader(field, connection.vendor)(cell)
    return value.isoformat() if isinstance(value, datetime) else value


@lru_cache(maxsize=1024)
def _query(yards: tuple[Yard, ...], vendor: str) -> tuple[str, tuple[Any, ...]]:
    keys = keys_in(yards)
    head, *rest = (
        model._default_manager.filter(**{f"{by}__in": keys[by]})
        .order_by()
        .values_list(
            Value(model._meta.label), "pk", JSONArray(*(field.attname for field in model._meta.concrete_fields))
        )
        for model, by in _FOUND_BY.items()
    )
    sql, parameters = head.union(*rest, all=True).query.sql_with_params()
    return sql, tuple(parameters)

"""Loading the interlocking's `State` for a station, its neighbours and all their sections.

Every action and desk page does this, so it is one query: a UNION over the tables, which gives each row as its table's
name and a JSON array of its cells. To add a table to the state, list it in `_ROW_FOR_ROW`.
"""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from datetime import UTC, datetime
from functools import cache, lru_cache
from typing import Any

import orjson
from django.db import connection
from django.db import models as orm
from django.db.models import Q, Value
from django.db.models.functions import JSONArray

from railops.authorities.models import Authority
from railops.authorities.names import authority_name
from railops.authorities.papers import as_paper, frozen_terms
from railops.interlocking import state as plain
from railops.interlocking.layout import Station
from railops.interlocking.passage import Passage, Stage
from railops.interlocking.state import Paper, State
from railops.layout.values import PlainLayout, plain_layout_of, sides_ahead
from railops.layout.yard import Yard, yard_of
from railops.prepared import rows_of
from railops.stored_messages import MessageField
from railops.working import models

Row = dict[str, Any]


@dataclass(frozen=True)
class _Table:
    model: type[orm.Model]
    by: str  # the column that says where a row belongs; `keys_in` gives the values that are wanted
    value: type[Any] | None = None  # the interlocking's dataclass; each of its fields that is a column is read
    extra: tuple[str, ...] = ()  # further columns to read

    @property
    def columns(self) -> list[str]:
        stored = {name for field in self.model._meta.concrete_fields for name in (field.name, field.attname)}
        wanted = [field.name for field in fields(self.value)] if self.value else []
        return [*(name for name in wanted if name in stored), *self.extra]


_PAPER_COLUMNS = (
    *("id", "station", "form", "serial", "train", "kind", "route", "also_routes", "side"),
    *("issued_at", "entry_seq", "frozen"),
)
# Each of these becomes the field of `State` that has its name, with one value for each row.
_ROW_FOR_ROW = {
    "blocks": _Table(models.Block, "track", plain.Block),
    "keys": _Table(models.ShuntKey, "track", plain.ShuntKey),
    "siding_keys": _Table(models.SidingKey, "track", plain.SidingKey),
    "obstructions": _Table(models.Obstruction, "track", plain.Obstruction),
    "lost_tokens": _Table(models.LostToken, "section", plain.LostToken),
    "siding_trains": _Table(models.SidingTrain, "siding", plain.SidingTrain),
    "suspensions": _Table(models.Suspension, "section", plain.Suspension),
    "restrictions": _Table(models.Restriction, "section", plain.Restriction),
    "cautioned": _Table(models.Cautioned, "restriction__section", plain.Cautioned),
    "standing": _Table(models.StandingTrain, "station", plain.StandingTrain),
    "blocked_lines": _Table(models.BlockedLine, "line", plain.BlockedLine),
    "open_gates": _Table(models.OpenGate, "gate", plain.OpenGate),
    "signalled": _Table(models.SignalledMove, "route", plain.SignalledMove),
    "points": _Table(models.PointRecord, "point", plain.PointRecord),
    "advices": _Table(models.GateAdvice, "gate", plain.GateAdvice),
    "closures": _Table(models.GateClosure, "gate", plain.GateClosure),
    "confirmations": _Table(models.Confirmation, "route", plain.Confirmation),
}
# `load` has a line of its own for each of the rest.
_TABLES = _ROW_FOR_ROW | {
    "passages": _Table(models.Passage, "track", Passage),
    "gate_holds": _Table(models.GateHold, "gate", extra=("id", "passage_id", "gate")),
    "defects": _Table(models.Defect, "station", plain.Defect),
    "fog": _Table(models.Fog, "station", extra=("station",)),
    "outages": _Table(models.Outage, "station", extra=("station",)),
    "papers": _Table(Authority, "station", extra=_PAPER_COLUMNS),
}
# For `whole_rows.py`: each table of `working` that has an `id`, with the column that says where a row belongs.
FOUND_BY = {table.model: table.by for name, table in _TABLES.items() if name not in ("fog", "outages", "papers")}


@dataclass(frozen=True)
class _Scope:
    """The query for one set of stations, and their layout. These stay the same until a new layout is adopted."""

    values: dict[str, PlainLayout]  # by station code
    stations: dict[str, Station]
    of_rows: dict[tuple[type[orm.Model], int], Any]  # the interlocking's value for each layout row, by model and key
    sql: str
    parameters: tuple[Any, ...]


def load(yards: Iterable[Yard], now: datetime) -> State:
    scope = _scope(tuple(yards), connection.vendor)
    rows = _rows_by_table(scope)
    return State(
        now=now,
        stations=scope.stations,
        passages=tuple(_passage(row, rows["gate_holds"]) for row in rows["passages"]),
        defects=tuple(defect for row in rows["defects"] for defect in _defect(row, scope)),
        fog=frozenset(row["station"] for row in rows["fog"]),
        catching_up=frozenset(row["station"] for row in rows["outages"]),
        papers=tuple(_paper(row, scope, rows["cautioned"]) for row in rows["papers"]),
        **{
            name: tuple(table.value(**row) for row in rows[name]) for name, table in _ROW_FOR_ROW.items() if table.value
        },
    )


def _rows_by_table(scope: _Scope) -> dict[str, list[Row]]:
    """Each table's rows are in the order of its first column, so that both databases give the same state."""
    vendor = connection.vendor
    found = [(name, orjson.loads(cells)) for name, cells in rows_of(scope.sql, scope.parameters)]
    found.sort(key=lambda row: row[1][0])
    rows: dict[str, list[Row]] = defaultdict(list)
    for name, cells in found:
        read = zip(_readers(name, vendor), cells, strict=True)
        rows[name].append({column: None if cell is None else reader(cell, scope) for (column, reader), cell in read})
    return rows


def keys_in(yards: tuple[Yard, ...]) -> dict[str, list[int]]:
    """For each column that a table is found `by`, the primary keys that lie at these stations or in their sections."""
    sides = [side for yard in yards for side in yard.sides]
    things: dict[str, Iterable[orm.Model]] = {
        "station": (yard.station for yard in yards),
        "section": (side.section for side in sides),
        "restriction__section": (side.section for side in sides),
        "track": (track for side in sides for track in (side.inward, side.outward)),
        "siding": (siding for side in sides for siding in side.sidings),
        "gate": (gate for yard in yards for gate in yard.gates_in_reach),
        "line": (line for yard in yards for line in yard.lines),
        "point": (point for yard in yards for point in yard.points),
        "route": (route for yard in yards for route in yard.routes),
    }
    return {name: sorted({thing.pk for thing in some}) for name, some in things.items()}


@lru_cache(maxsize=1024)
def _scope(yards: tuple[Yard, ...], vendor: str) -> _Scope:
    """All is read of `yards`. Beyond them, only the layout is, and whatever concerns trains that leave them.

    `ahead` is every section that a caution order from one of them covers. `vendor` only keeps the cache apart.
    """
    sides = [side for yard in yards for side in yard.sides]
    ahead = [step for side in sides for step in sides_ahead(side)]
    around = {*yards, *(yard_of(side.neighbour) for side in sides)}
    further = (yard_of(end) for step in ahead for end in (step.station, step.neighbour))
    values = {yard.station.code: plain_layout_of(yard) for yard in {*around, *further}}
    keys = keys_in(yards)
    keys["section"] = keys["restriction__section"] = sorted({step.section.pk for step in ahead})
    wanted = {name: Q(**{f"{table.by}__in": keys[table.by]}) for name, table in _TABLES.items()}
    wanted["defects"] |= Q(section__in=sorted({side.section.pk for side in sides}))
    stations_ahead = sorted({end.pk for step in ahead for end in (step.station, step.neighbour)})
    wanted["restrictions"] |= Q(station__in=stations_ahead) & ~Q(station_line="")
    wanted["cautioned"] |= Q(restriction__station__in=stations_ahead) & ~Q(restriction__station_line="")
    wanted["papers"] &= Q(closed_at=None)
    head, *rest = (
        table.model._default_manager.filter(wanted[name]).order_by().values_list(Value(name), JSONArray(*table.columns))
        for name, table in _TABLES.items()
    )
    sql, parameters = head.union(*rest, all=True).query.sql_with_params()
    stations = {yard.station.code: values[yard.station.code].station for yard in around}
    of_rows = {key: value for each in values.values() for key, value in each.of_rows.items()}
    return _Scope(values=values, stations=stations, of_rows=of_rows, sql=sql, parameters=tuple(parameters))


@cache
def _readers(name: str, vendor: str) -> list[tuple[str, Callable[[Any, _Scope], Any]]]:
    table = _TABLES[name]
    return [(column, _reader(table.model._meta.get_field(column), column, vendor)) for column in table.columns]


def _reader(field: Any, column: str, vendor: str) -> Callable[[Any, _Scope], Any]:
    """A foreign key becomes the interlocking's value for that piece of the layout, unless it is read as `..._id`."""
    if field.is_relation and column != field.attname:
        return lambda key, scope: scope.of_rows.get((field.related_model, key))
    read = cell_reader(field, vendor)
    return lambda cell, _: read(cell)


def cell_reader(field: Any, vendor: str) -> Callable[[Any], Any]:
    """Turns a cell of the JSON array into its value. SQLite gives times and JSON as text, and booleans as 0 or 1."""
    if isinstance(field, orm.DateTimeField):
        zone = "+00:00" if vendor == "sqlite" else ""
        return lambda text: datetime.fromisoformat(text + zone).astimezone(UTC)
    if isinstance(field, MessageField):
        return field.from_db_value
    if isinstance(field, orm.BooleanField):
        return bool
    if isinstance(field, orm.JSONField) and vendor == "sqlite":
        return json.loads
    return lambda cell: cell


def _passage(row: Row, holds: list[Row]) -> Passage:
    gates = tuple(hold["gate"] for hold in holds if hold["passage_id"] == row["id"])
    row |= {"stage": Stage(row["stage"]), "papers": tuple(row["papers"])}
    return Passage(**row, held_gates=gates)


def _defect(row: Row, scope: _Scope) -> Iterable[plain.Defect]:
    """Empty if a later layout has dropped its gear."""
    gear = scope.values[row["station"]].of_gear.get(row["gear"])
    return [plain.Defect(**row, piece=gear.piece, approaches=gear.approaches)] if gear else []


def _paper(row: Row, scope: _Scope, cautioned: list[Row]) -> Paper:
    station = scope.stations[row["station"]]
    posts = station.routes[row["route"]].signal_posts() if row["route"] else []
    terms = frozen_terms(row["frozen"], tuple(post.code for post in posts))
    listed = (
        plain.restriction_cause(each["restriction_id"]) for each in cautioned if each["authority_id"] == row["id"]
    )
    return as_paper(
        station,
        row["form"],
        row["train"],
        row,
        terms,
        id=row["id"],
        name=authority_name(row["form"], row["serial"]),
        cautions=(*terms.troubles, *listed),
        issued_at=row["issued_at"],
        entry_seq=row["entry_seq"],
    )

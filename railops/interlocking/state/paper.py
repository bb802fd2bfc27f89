"""A written authority, and the conditions that it rests on."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from railops.interlocking.layout import Route, Side
from railops.vocabulary import End, Grant, RouteKind


@dataclass(frozen=True)
class Need:
    """A condition that a permission rests on. `check` is its name in `conditions.CONDITIONS`."""

    check: str
    rule: str
    options: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Paper:
    """A live written authority; or, with no `issued_at`, one that is asked for."""

    id: int = 0
    name: str = ""
    form: str
    station: str
    train: str = ""
    side: Side | None = None
    routes: tuple[Route, ...] = ()  # its own, then any further ones
    gear: str = ""  # what a disconnection notice is about
    instrument: Side | None = None  # if that gear is a block instrument, its side
    grants: str = Grant.NOTHING
    ends: str = End.HANDING_BACK
    added: bool = False  # a form of the railway's own, which never stands in for one of ours
    ticket: bool = False  # a paper line clear ticket
    needs: tuple[Need, ...] = ()
    conditions: frozenset[str] = frozenset()  # those of its form that held when it was issued
    given: Mapping[str, str | bool] = field(default_factory=dict)  # what was filled in, by field
    signals: tuple[str, ...] | None = None  # those that it lists, if it has such a table
    cautions: tuple[str, ...] = ()  # the `Reason.cause` of each hazard that it warns of
    line_ahead: str = ""  # the line that it promises at the next station
    to_line: str = ""  # where a shunting order leaves the train, if not where it began
    foil_used_for: str = ""  # the earlier paper that was written on the same foil
    issued_at: datetime | None = None
    entry_seq: int = 0

    def __str__(self) -> str:
        return self.name

    def has_route_of(self, kind: RouteKind) -> bool:
        return bool(self.routes) and self.routes[0].kind == kind

    def is_authority_for(self, kind: RouteKind) -> bool:
        return self.has_route_of(kind) and self.grants != Grant.NOTHING and not self.added

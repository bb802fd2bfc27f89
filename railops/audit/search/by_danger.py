"""Findings with the most dangerous first, and the latest first among those of one danger."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import Any, Self

from railops.audit.search.results import Key, SearchResults, key_at
from railops.findings.models import Danger


@dataclass(frozen=True)
class ByDanger(SearchResults):
    after: tuple[int, str] | None = None  # the danger and the position of the last finding of the page before

    @classmethod
    def of(cls, found: SearchResults) -> Self:
        return cls(**_fields_of(found))

    def position_of(self, row: Any) -> str:
        return f"{row.danger}/{super().position_of(row)}"

    def filter(self, at__lt: str = "", at__gt: str = "") -> Self:
        danger, _, position = (at__lt or at__gt).partition("/")
        key_at(position)  # raises ValueError if it is no position
        return replace(self, after=(int(danger), position))

    def _keys(self, step: int) -> Iterator[Key]:
        for danger in sorted(Danger.values, reverse=self.newest):
            level = replace(SearchResults(**_fields_of(self)), rows=self.rows.filter(danger=danger))
            if self.after is None or (danger < self.after[0] if self.newest else danger > self.after[0]):
                yield from level._keys(step)
            elif danger == self.after[0]:
                yield from level.filter(self.after[1])._keys(step)


def _fields_of(found: SearchResults) -> dict[str, Any]:
    return {field.name: getattr(found, field.name) for field in fields(SearchResults)}

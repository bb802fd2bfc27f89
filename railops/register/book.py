"""One day of a ruled book, ready for a page or a printer."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class Mark:
    """One piece of writing in a cell."""

    text: str
    red: bool = False
    struck: bool = False


Cell = list[Mark]


@dataclass(frozen=True)
class Row:
    """With a single cell, it is written across the page."""

    cells: list[Cell]
    relief: bool = False

    @property
    def across(self) -> bool:
        return len(self.cells) == 1


@dataclass(frozen=True)
class Book:
    title: str
    day: date | None  # None for the result of a query
    closed: bool  # the day is over, so the red line is drawn
    columns: dict[str, float]  # heading -> share of the width
    rows: list[Row]

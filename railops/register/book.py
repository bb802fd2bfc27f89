"""One day of a ruled book, ready for a page or a printer."""

from dataclasses import dataclass, field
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
    """A row that has a single cell is written across the whole page."""

    cells: list[Cell]
    relief: bool = False  # it records a change of duty
    initials: str = ""  # of those who wrote it, in a book that is initialled

    @property
    def across(self) -> bool:
        return len(self.cells) == 1


@dataclass(frozen=True)
class Book:
    title: str
    day: date | None  # None for the result of a query, or a summary
    closed: bool  # the day is over, so the red line is drawn
    columns: dict[str, float]  # heading -> share of the width
    rows: list[Row]
    form: str = ""  # its number, where the rule books give one
    initialled: bool = False
    foot: list[str] = field(default_factory=list)  # lines below the table, such as the day's signature

"""Ruled tables, for pages that are filled in by hand."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from reportlab.lib.colors import Color, black
from reportlab.platypus import Flowable, LongTable

from railops.printing.typesetting import REGULAR, markup, text


def cell(words: str, size: float, *, bold: bool = False) -> Flowable:
    return text(markup(words, bold=bold), size, leading=size * 1.25)


def padding(*, across: float, down: float) -> list[Any]:
    """The commands of a table's style that pad every cell."""
    edges = {"LEFT": across, "RIGHT": across, "TOP": down, "BOTTOM": down}
    return [(f"{edge}PADDING", (0, 0), (-1, -1), points) for edge, points in edges.items()]


def grid_style(ink: Color, padding_down: float = 2) -> list[Any]:
    return [
        ("GRID", (0, 0), (-1, -1), 0.4, ink),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("FONTNAME", (0, 0), (-1, -1), REGULAR),
        *padding(across=3, down=padding_down),
    ]


def ruled(
    rows: Sequence[Sequence[Any]], shares: Iterable[float], *, width: float, row_height: float | None = None
) -> LongTable:
    """The first row is the heading, and comes again on each page. With no `row_height`, rows fit their words."""
    shares = list(shares)
    widths = [width * share / sum(shares) for share in shares]
    heights: list[Any] = [None, *[row_height] * (len(rows) - 1)]
    return LongTable([list(row) for row in rows], widths, heights, repeatRows=1, style=grid_style(black))


def empty_table(columns: Mapping[str, float], *, rows: int, width: float, row_height: float) -> LongTable:
    """`columns` gives each heading's share of the width."""
    heading = [cell(name, 8.5, bold=True) for name in columns]
    return ruled([heading, *[[""] * len(columns)] * rows], columns.values(), width=width, row_height=row_height)

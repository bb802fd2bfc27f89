"""Cells that a spreadsheet has spoilt, in a workbook or in text that was saved from one."""

import re
from collections.abc import Iterator

from railops.messages import msg

Rows = Iterator[tuple[int, list[str]]]  # the line number and the cells of each

SHOWN_OF_A_CELL = 30  # characters, in a fault
NO_VALUE = "#NO VALUE!"  # what a workbook's reader gives for a formula that was never worked out

_ERROR = re.compile(r"#(?:N/A|NAME\?|[A-Z /0_]+!|GETTING_DATA|#{2,})|Err:\d{3}")
_SHORTENED = re.compile(r"\d(?:[.,]\d+)?E\+\d+")
_DAY_COUNT = re.compile(r"[3-7]\d{4}(?:\.\d+)?")  # from 1982 to 2119
_WHOLE = re.compile(r"(\d+)\.0+")
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')


def without_text_formula(cell: str) -> str:
    """`="07001"` is how a text file keeps Excel from dropping the nought."""
    return found[1] if (found := _KEPT_AS_TEXT.fullmatch(cell)) else cell


def without_point_zero(cell: str) -> str:
    """Without the `.0` that a spreadsheet adds to a whole number."""
    return found[1] if (found := _WHOLE.fullmatch(cell)) else cell


def how_spoilt(cell: str, *, date: bool = False) -> str:
    """What is wrong with the cell, as the end of a sentence about it. Empty if nothing is."""
    if cell == NO_VALUE:
        return msg("is a formula with no stored value: open the file in Excel, and save it again")
    if _ERROR.fullmatch(cell):
        fault = msg("is the spreadsheet's error {cell}")
    elif _SHORTENED.fullmatch(cell):
        fault = msg("is a number that the spreadsheet has shortened to {cell}: format its column as text")
    elif date and _DAY_COUNT.fullmatch(cell):
        fault = msg("is {cell}, a date that has lost its format: format its column as dates")
    else:
        return ""
    return fault.filled(cell=cell[:SHOWN_OF_A_CELL])

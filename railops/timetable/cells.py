"""Reading one cell of a timetable. Each function raises ValueError for a cell that it cannot read."""

import re
import unicodedata
from functools import lru_cache

from railops import words
from railops.files.cells import SHOWN_OF_A_CELL, how_spoilt, without_point_zero, without_text_formula
from railops.messages import msg

PADDING = " \t'\u00a0\u200b\ufeff\x1a"

_GROUPED = re.compile(r"\d{1,2},\d{3}(\.0+)?")
_DATE_OR_SUM = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[-/.]\w{1,3}[-/.]\d{2,4}|\d\d?:\d\d.*|-?\d+\.\d+|-\d+|=.*")
_BESIDE_A_CODE = re.compile(r"\b(?<!^)(?:JN|JCT|JUNCTION)\W*$|[\W_]")


def cell_text(cell: str, title: str) -> str:
    """Without padding or quotes. `title` is what a fault calls the cell."""
    text = without_text_formula(cell.strip(PADDING))
    if spoilt := how_spoilt(text):
        raise ValueError(msg("the {cell} {is_spoilt}", cell=title, is_spoilt=spoilt))
    return words.ascii_digits(text)


def plain_number(text: str) -> str:
    """A whole number without the comma or the decimals that a spreadsheet shows it with."""
    return without_point_zero(text.replace(",", "") if _GROUPED.fullmatch(text) else text)


@lru_cache(maxsize=256)
def train_in(cell: str) -> str:
    text = plain_number(cell_text(cell, msg("train number")))
    if not text.isdecimal() and _DATE_OR_SUM.fullmatch(text):
        raise ValueError(msg("'{text}' is not a train number: format its column as text", text=text[:SHOWN_OF_A_CELL]))
    if not re.search(r"[1-9]", text) or len(text) > words.TRAIN_LENGTH:
        raise ValueError(msg("'{text}' is not a train number", text=text[:SHOWN_OF_A_CELL]))
    return words.train_number(text)


@lru_cache(maxsize=1024)
def sequence_in(cell: str) -> int:
    text = without_point_zero(cell_text(cell, msg("sequence")))
    if not text.isdecimal() or len(text) > 6:
        raise ValueError(msg("the sequence '{text}' is not a whole number", text=text[:SHOWN_OF_A_CELL]))
    return int(text)


@lru_cache(maxsize=16384)
def station_in(cell: str) -> str:
    if not (code := code_in(cell_text(cell, msg("station code")))):
        raise ValueError(msg("the station code is empty"))
    return code


def code_in(text: str) -> str:
    """`CHZ.`, `C.H.Z`, `CHZ*`, `CHZ Jn` and `Charlapalli (CHZ)` are all CHZ."""
    if (text := words.key(unicodedata.normalize("NFKC", text))).isalnum():
        return text
    bracketed = re.search(r"\((?!JN\b)(\w+)\.?\)", text)
    return bracketed[1] if bracketed else _BESIDE_A_CODE.sub("", text)

"""Reading places, speeds and directions as an engineer's message gives them. What cannot be read raises ValueError."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from railops import words
from railops.files.must_be import MustBe
from railops.messages import as_typed, msg

TOP_SPEED = 200
_METRES_PER_MAST = 25  # a guess, needed only to order a mast against a decimal in the same kilometre

# The patterns are matched against text in capitals.
_KM_WORDS = r"(?<![A-Z])(?:K\.? ?M\.?S?|KILOMET(?:RE|ER)(?:S|AGE)?|NOS?|FROM|BETWEEN|AT)(?![A-Z])[.:]*"
_PLACE = r"(?P<km>\d{1,4})(?:\.(?P<decimal>\d{1,3})|/(?P<mast>\d{1,3})(?P<letter>[A-Z]?))?"
_MAST_ALONE = r"/?(?P<mast>\d{1,3})(?P<letter>[A-Z]?)"
# TO, AND, or a dash; but not the dash in 264/14-A.
_BETWEEN_ENDS = r"(?<![A-Z])(?:TO|AND)(?![A-Z])|[&~\u2010-\u2015-](?! ?[A-Z]\b)"
_SPEED_WORDS = r"K[. ]*M?S?[. /]*(?:P(?:ER)?[. ]*)?H(?:OUR|R)?|KILOMET(?:RE|ER)S? (?:PER|AN) HOUR|KMS?|^T?S\.?R-?|SPEED"
_STOP_DEAD = r"STOP[ -]*DEAD|DEAD[ -]*STOP|^S[./]? ?D\b|^STOP\b"
_JOINING_WORDS = r"\b(?:AND|THEN|PROCEED|AT|OF)\b"
_ONE_OR_TWO_SPEEDS = r"(\d{1,3})(?:\.0+)?(?:[ .]*[/\\] *(\d{1,3}))?"
_LINE_WORDS = {"LINE", "LINES", "ROAD", "MAIN", "AND", "DIRECTION"}
_DIRECTIONS = {"UP": {"up"}, "DN": {"down"}, "DOWN": {"down"}, "DWN": {"down"}, "BOTH": {"up", "down"}}

# How a stop is stored. `speed_in_words` gives what is shown.
_STOP, _STOP_THEN = "stop dead", "stop dead, then "  # English only


@dataclass(frozen=True)
class Place:
    """`264/4` is kilometre 264, mast 4. `264.4` is 400 metres past it."""

    km: str
    decimal: str = ""
    mast: str = ""
    letter: str = ""

    def __str__(self) -> str:
        if self.decimal:
            return f"{self.km}.{self.decimal}"
        return f"{self.km}/{self.mast}{self.letter}" if self.mast else self.km

    def order(self) -> tuple[int, int, int, str]:
        """A key that sorts places along the line."""
        mast = int(self.mast or 0)
        metres = int(self.decimal.ljust(3, "0")) if self.decimal else min(mast * _METRES_PER_MAST, 999)
        return int(self.km), metres, mast, self.letter


def _ends(text: str) -> list[str]:
    """`Km 264 / 4 to 6 a` gives `264/4` and `6A`."""
    figures = re.sub(_KM_WORDS, " ", words.key(text)).replace("\\", "/").strip(" .,;:-")
    return [_without_spaces(end.strip(" .,")) for end in re.split(_BETWEEN_ENDS, figures)]


def _without_spaces(end: str) -> str:
    """Around a slash or a decimal point, and before a mast's letter."""
    return re.sub(r"\s*([/.])\s*|[ -]+(?=[A-Z])", r"\1", end)


def places(*texts: str) -> list[Place]:
    """One place or both ends of a length, the lower first: `264/14A`, `Km 424/43-45`, or `265/4` and `6`."""
    first, *rest = (end for text in texts for end in _ends(text))
    # Each end may itself be a pair of masts, as in 264/4-6 to 265/2-4.
    found = sorted(accumulate(rest, _other_end, initial=_place(first)), key=Place.order)
    return list(dict.fromkeys([found[0], found[-1]]))


def _place(text: str) -> Place:
    if (found := re.fullmatch(_PLACE, text)) is None:
        raise MustBe(msg("must be a kilometre such as 45.6, or with its mast such as 264/4 or 264/4-6"))
    return Place(**found.groupdict(""))


def _other_end(start: Place, text: str) -> Place:
    """A bare number after a mast is another mast, unless it has three digits or is far likelier the next kilometre."""
    if not start.mast or (short := re.fullmatch(_MAST_ALONE, text)) is None:
        return _place(text)
    number = int(short["mast"])
    next_kilometre = abs(number - int(start.km)) <= 1 and abs(number - int(start.mast)) > 10
    if text.isdecimal() and (number >= 100 or next_kilometre):
        return _place(text)
    return replace(start, mast=short["mast"], letter=short["letter"])


def stretch(ends: Sequence[str]) -> str:
    """One place, or both ends of a length, as they are shown. Empty if there is none."""
    if len(ends) == 2:
        return msg("{from_km} to {to_km}", from_km=ends[0], to_km=ends[1])
    return "".join(ends)


def speed(text: str) -> int | str:
    """As it is stored: 30, `75/50` for passenger and goods trains, `stop dead`, or `stop dead, then 10`."""
    rest, stops = re.subn(_STOP_DEAD, " ", words.key(text))
    rest = re.sub(_JOINING_WORDS, " ", re.sub(_SPEED_WORDS, " ", rest)).strip(" .,;:&")
    if stops and not rest:
        return _STOP
    found = re.fullmatch(_ONE_OR_TWO_SPEEDS, rest)
    figures = [int(figure) for figure in found.groups() if figure] if found else []
    if not figures or not all(1 <= figure <= TOP_SPEED for figure in figures):
        fault = msg(
            "must be from 1 to {top_speed} km/h, such as 30, or 75/50 for passenger and goods, or stop dead",
            top_speed=TOP_SPEED,
        )
        raise MustBe(fault)
    written = "/".join(map(str, figures))
    if stops:
        return _STOP_THEN + written
    return written if len(figures) > 1 else figures[0]


def speed_in_words(stored: str, *, with_unit: bool = False) -> str:
    """`stored` is what `speed` gave."""
    if stored == _STOP:
        return msg("stop dead")
    figures = stored.removeprefix(_STOP_THEN)
    shown = msg("{speed} km/h", speed=figures) if with_unit else as_typed(figures)
    if "/" in figures:
        shown = msg("{speeds} (passenger/goods)", speeds=shown)
    return msg("stop dead, then {speed}", speed=shown) if stored.startswith(_STOP_THEN) else shown


def direction(text: str) -> str | None:
    """`up` or `down`; None for both lines."""
    named = set(re.findall(r"[A-Z]+", words.key(text).replace(".", ""))) - _LINE_WORDS
    if not named or named - _DIRECTIONS.keys() or re.search(r"\d", text):
        raise MustBe(msg("must be up, down or both"))
    found = {way for name in named for way in _DIRECTIONS[name]}
    return found.pop() if len(found) == 1 else None

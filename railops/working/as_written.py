"""Places, speeds and directions as an engineer's message gives them. Each reader raises ValueError."""

import re
from dataclasses import dataclass, replace
from itertools import accumulate

from railops import words
from railops.messages import msg

TOP_SPEED = 200
_METRES_PER_MAST = 25  # a guess, needed only to order a mast against a decimal in the same kilometre

_KM_WORDS = r"(?<![A-Z])(?:K\.? ?M\.?S?|KILOMET(?:RE|ER)(?:S|AGE)?|NOS?|FROM|BETWEEN|AT)(?![A-Z])[.:]*"
_PLACE = r"(?P<km>\d{1,4})(?:\.(?P<decimal>\d{1,3})|/(?P<mast>\d{1,3})(?P<letter>[A-Z]?))?"
_SHORT_END = r"/?(?P<mast>\d{1,3})(?P<letter>[A-Z]?)"
_SPEED_WORDS = r"K[. ]*M?S?[. /]*(?:P(?:ER)?[. ]*)?H(?:OUR|R)?|KILOMET(?:RE|ER)S? (?:PER|AN) HOUR|KMS?|^T?S\.?R-?|SPEED"
_STOP_DEAD = r"STOP[ -]*DEAD|DEAD[ -]*STOP|^S[./]? ?D\b|^STOP\b"


@dataclass(frozen=True)
class Place:
    """`264/4` is kilometre 264, mast 4. `264.4` is 400 metres past it."""

    km: str
    decimal: str = ""
    mast: str = ""
    letter: str = ""

    def __str__(self) -> str:
        return self.km + (f".{self.decimal}" if self.decimal else f"/{self.mast}{self.letter}" if self.mast else "")

    def order(self) -> tuple[int, int, int, str]:
        mast = int(self.mast or 0)
        metres = int(self.decimal.ljust(3, "0")) if self.decimal else min(mast * _METRES_PER_MAST, 999)
        return int(self.km), metres, mast, self.letter


def _ends(text: str) -> list[str]:
    plain = re.sub(_KM_WORDS, " ", words.ascii_digits(words.key(text))).replace("\\", "/").strip(" .,;:-")
    ends = re.split(r"(?<![A-Z])(?:TO|AND)(?![A-Z])|[&~\u2010-\u2015-](?! ?[A-Z]\b)", plain)
    return [re.sub(r"\s*([/.])\s*|[ -]+(?=[A-Z])", r"\1", end.strip(" .,")) for end in ends]


def places(*texts: str) -> list[Place]:
    """One place or both ends of a length, the lower first: `264/14A`, `Km 424/43-45`, or `265/4` and `6`."""
    first, *rest = (end for text in texts for end in _ends(text))
    # Each end may itself be a pair of masts, as in 264/4-6 to 265/2-4.
    found = sorted(accumulate(rest, _other_end, initial=_place(first)), key=Place.order)
    return list(dict.fromkeys([found[0], found[-1]]))


def _place(text: str) -> Place:
    if (found := re.fullmatch(_PLACE, text)) is None:
        raise ValueError(msg("must be a kilometre such as 45.6, or with its mast such as 264/4 or 264/4-6"))
    return Place(**found.groupdict(""))


def _other_end(start: Place, text: str) -> Place:
    """A bare number after a mast is another mast, unless it is plainly a kilometre."""
    if not start.mast or (short := re.fullmatch(_SHORT_END, text)) is None:
        return _place(text)
    number = int(short["mast"])
    next_kilometre = abs(number - int(start.km)) <= 1 and abs(number - int(start.mast)) > 10
    if text.isdecimal() and (number >= 100 or next_kilometre):
        return _place(text)
    return replace(start, mast=short["mast"], letter=short["letter"])


def speed(text: str) -> int | str:
    """30, `75/50` for passenger and goods trains, `stop dead`, or `stop dead, then 10`."""
    rest, stops = re.subn(_STOP_DEAD, " ", words.ascii_digits(words.key(text)))
    rest = re.sub(r"\b(?:AND|THEN|PROCEED|AT|OF)\b", " ", re.sub(_SPEED_WORDS, " ", rest)).strip(" .,;:&")
    found = re.fullmatch(r"(\d{1,3})(?:\.0+)?(?:[ .]*[/\\] *(\d{1,3}))?", rest)
    figures = [int(figure) for figure in found.groups() if figure] if found else []
    if (rest or not stops) and not (figures and all(1 <= figure <= TOP_SPEED for figure in figures)):
        raise ValueError(
            msg(
                "must be from 1 to {top_speed} km/h, such as 30, or 75/50 for passenger and goods, or stop dead",
                top_speed=TOP_SPEED,
            )
        )
    written = "/".join(map(str, figures))
    if stops:
        return msg("stop dead, then {written}", written=written) if figures else msg("stop dead")
    return written if figures[1:] else figures[0]


def speed_in_words(kept: str, unit: str = "") -> str:
    """`kept` is what `speed` gave."""
    return kept + (unit if kept[-1:].isdecimal() else "") + (" (passenger/goods)" if "/" in kept else "")


def direction(text: str) -> str | None:
    """`up` or `down`; None for both lines."""
    named = set(re.findall(r"[A-Z]+", words.key(text).replace(".", ""))) - {
        "LINE",
        "LINES",
        "ROAD",
        "MAIN",
        "AND",
        "DIRECTION",
    }
    ways = {"UP": {"up"}, "DN": {"down"}, "DOWN": {"down"}, "DWN": {"down"}, "BOTH": {"up", "down"}}
    if not named or named - ways.keys() or re.search(r"\d", text):
        raise ValueError(msg("must be up, down or both"))
    found = {way for name in named for way in ways[name]}
    return found.pop() if len(found) == 1 else None

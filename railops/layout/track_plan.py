"""A station's track plan: rows of track, each read from left to right, and joined at their point ends."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto

from railops import words
from railops.messages import msg
from railops.vocabulary import Position

RIGHT, LEFT = 1, -1


class Thing(StrEnum):
    FROM = auto()
    TO = auto()
    SINGLE = auto()
    BUFFER = auto()
    LINE = auto()
    GATE = auto()
    DIAMOND = auto()
    SIGNAL = auto()  # a stop signal
    DISTANT = auto()
    SHUNT = auto()
    CALLING_ON = "calling-on"
    TRACK_CIRCUIT = msg("track circuit")
    AXLE_COUNTER = msg("axle counter")
    POINT_END = auto()
    TRAP = auto()  # it derails a vehicle when normal, and is run over reverse


SECTION_ENDS = (Thing.FROM, Thing.TO, Thing.SINGLE)
POSTS = (Thing.SIGNAL, Thing.DISTANT, Thing.SHUNT, Thing.CALLING_ON)
DETECTORS = (Thing.TRACK_CIRCUIT, Thing.AXLE_COUNTER)
POINTS = (Thing.POINT_END, Thing.TRAP)
_NAMED = re.compile(r"(from|to|single|line|gate|diamond|trap|track circuit|axle counter) (.+)", re.IGNORECASE)
_OTHER_POST = re.compile(r"(distant|shunt|calling[- ]?on)(?: (.+))?", re.IGNORECASE)


@dataclass(frozen=True)
class Item:
    """One thing in one row."""

    row: int
    index: int
    thing: Thing
    name: str
    faces: int = 0  # of a signal: the way that its trains go

    @property
    def key(self) -> str:
        return words.key(self.name)

    def __str__(self) -> str:
        if self.thing == Thing.POINT_END:
            return msg("point end {name}", name=self.name)
        return "a buffer" if self.thing == Thing.BUFFER else f"{self.thing} {self.name}"


def point_of(end: str) -> str:
    """`11A` and `11B` are the two ends of point 11."""
    return re.sub(r"(?<=\d)[ -]?[A-Z]$", "", words.key(end))


def _item(row: int, index: int, text: str) -> Item:
    if text.lower() == Thing.BUFFER:
        return Item(row, index, Thing.BUFFER, "")
    if "<" in text or ">" in text:
        thing, name = _post(" ".join(re.sub("[<>]", " ", text).split()))
        return Item(row, index, thing, name, faces=(">" in text) - ("<" in text))
    if named := _NAMED.fullmatch(text):
        thing, name = Thing(named[1].lower()), named[2]
        if thing in SECTION_ENDS:
            name = re.sub(" ?/ ?", "/", name)
        return Item(row, index, thing, words.key(name) if thing == Thing.TRAP else name)
    if _OTHER_POST.fullmatch(text):
        return Item(row, index, *_post(text))  # it lacks its arrow
    return Item(row, index, Thing.POINT_END, words.key(text))


def _post(text: str) -> tuple[Thing, str]:
    """A signal that has no name but its kind goes by that."""
    if not (other := _OTHER_POST.fullmatch(text)):
        return Thing.SIGNAL, text
    kind = other[1].lower()
    return Thing.CALLING_ON if kind.startswith("calling") else Thing(kind), other[2] or other[1]


@dataclass(frozen=True)
class Step:
    """A train comes to an item. At a point end, this is how the point must lie for it."""

    item: Item
    position: Position | None = None
    facing: bool = False


class TrackPlan:
    """Only one with no `faults` can be walked."""

    def __init__(self, rows: Sequence[Sequence[str]]) -> None:
        self.rows = [[_item(row, index, text) for index, text in enumerate(texts)] for row, texts in enumerate(rows)]
        self.named: dict[tuple[Thing, str], list[Item]] = defaultdict(list)
        for item in self:
            self.named[item.thing, item.key].append(item)

    def __iter__(self) -> Iterator[Item]:
        return (item for row in self.rows for item in row)

    def find(self, thing: Thing, name: str) -> Item | None:
        return next(iter(self.named.get((thing, words.key(name)), ())), None)

    def points(self) -> list[str]:
        return list(dict.fromkeys(point_of(item.name) for item in self if item.thing in POINTS))

    def at_an_end(self, item: Item) -> bool:
        return item.index in (0, len(self.rows[item.row]) - 1)

    def inwards(self, item: Item) -> int:
        """For an item at a row's end: the way along its row."""
        return RIGHT if item.index == 0 else LEFT

    def twin(self, item: Item) -> Item:
        """The other place where a point end or a diamond is named."""
        [other] = (each for each in self.named[item.thing, item.key] if each != item)
        return other

    def next_to(self, item: Item) -> list[Item]:
        """The one or two beside it in its row."""
        return [each for each in self.rows[item.row] if abs(each.index - item.index) == 1]

    def detectors_of(self, line: Item) -> list[Item]:
        """One that is written next to a line covers the whole of that line."""
        return [item for item in self.next_to(line) if item.thing in DETECTORS]

    def signal_above(self, calling_on: Item) -> Item | None:
        """The stop signal written next to it, and of two the one that a train meets first."""
        beside = self.next_to(calling_on)[:: calling_on.faces or RIGHT]
        return next((item for item in beside if (item.thing, item.faces) == (Thing.SIGNAL, calling_on.faces)), None)

    def onward(self, here: Item, direction: int) -> list[tuple[Step, Item]]:
        """What a train meets next, and where it then is. Facing points give two answers, normal first."""
        row = self.rows[here.row]
        if not 0 <= here.index + direction < len(row):
            return []
        item = row[here.index + direction]
        if item.thing == Thing.TRAP:
            return [(Step(item, Position.REVERSE, facing=True), item)]
        if item.thing != Thing.POINT_END:
            return [(Step(item), item)]
        twin = self.twin(item)
        if self.at_an_end(item):
            return [(Step(item, Position.REVERSE), twin)]
        if self.inwards(twin) != direction:
            return [(Step(item, Position.NORMAL), item)]
        return [(Step(item, Position.NORMAL, facing=True), item), (Step(item, Position.REVERSE, facing=True), twin)]

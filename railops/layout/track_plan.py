"""A station's track plan: rows of track, each read from left to right, and joined at their point ends."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto

from railops import words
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
    SIGNAL = auto()
    POINT_END = auto()


SECTION_ENDS = (Thing.FROM, Thing.TO, Thing.SINGLE)
_NAMED = re.compile(r"(from|to|single|line|gate|diamond) (.+)", re.IGNORECASE)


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
            return f"point end {self.name}"
        return "a buffer" if self.thing == Thing.BUFFER else f"{self.thing} {self.name}"


def point_of(end: str) -> str:
    """`11A` and `11B` are the two ends of point 11."""
    return re.sub(r"(?<=\d)[ -]?[A-Z]$", "", words.key(end))


def _item(row: int, index: int, text: str) -> Item:
    if text.lower() == Thing.BUFFER:
        return Item(row, index, Thing.BUFFER, "")
    if text.startswith("<") or text.endswith(">"):
        faces = text.endswith(">") - text.startswith("<")
        return Item(row, index, Thing.SIGNAL, text.strip("<> "), faces)
    if named := _NAMED.fullmatch(text):
        return Item(row, index, Thing(named[1].lower()), named[2])
    return Item(row, index, Thing.POINT_END, words.key(text))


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
        return list(dict.fromkeys(point_of(item.name) for item in self if item.thing == Thing.POINT_END))

    def at_an_end(self, item: Item) -> bool:
        return item.index in (0, len(self.rows[item.row]) - 1)

    def inwards(self, item: Item) -> int:
        """For an item at a row's end: the way along its row."""
        return RIGHT if item.index == 0 else LEFT

    def twin(self, item: Item) -> Item:
        """The other place where a point end or a diamond is named."""
        [other] = (each for each in self.named[item.thing, item.key] if each != item)
        return other

    def onward(self, here: Item, direction: int) -> list[tuple[Step, Item]]:
        """What a train meets next, and where it then is. Facing points give two answers, normal first."""
        row = self.rows[here.row]
        if not 0 <= here.index + direction < len(row):
            return []
        item = row[here.index + direction]
        if item.thing != Thing.POINT_END:
            return [(Step(item), item)]
        twin = self.twin(item)
        if self.at_an_end(item):
            return [(Step(item, Position.REVERSE), twin)]
        if self.inwards(twin) != direction:
            return [(Step(item, Position.NORMAL), item)]
        return [(Step(item, Position.NORMAL, facing=True), item), (Step(item, Position.REVERSE, facing=True), twin)]

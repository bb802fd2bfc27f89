"""A station's track plan: rows of track, each read from left to right, and joined at their point ends."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto

from railops import piece_names, words
from railops.messages import msg
from railops.vocabulary import Position

RIGHT, LEFT = 1, -1


class ItemKind(StrEnum):
    """The kinds of item. Most values are the word that a plan writes before the item's name."""

    FROM = auto()  # the track of a double line by which trains come in
    TO = auto()  # and the one by which they leave
    SINGLE = auto()
    BUFFER = auto()
    LINE = auto()
    GATE = auto()
    DIAMOND = auto()
    SIGNAL = auto()  # a stop signal
    DISTANT = auto()
    SHUNT = auto()
    CALLING_ON = "calling-on"
    TRACK_CIRCUIT = "track circuit"  # English only
    AXLE_COUNTER = "axle counter"  # English only
    POINT_END = auto()
    TRAP = auto()  # it derails a vehicle when normal, and is run over reverse


SECTION_ENDS = (ItemKind.FROM, ItemKind.TO, ItemKind.SINGLE)
POSTS = (ItemKind.SIGNAL, ItemKind.DISTANT, ItemKind.SHUNT, ItemKind.CALLING_ON)  # signals of every kind
DETECTORS = (ItemKind.TRACK_CIRCUIT, ItemKind.AXLE_COUNTER)
POINTS = (ItemKind.POINT_END, ItemKind.TRAP)
IN_TWO_ROWS = (ItemKind.POINT_END, ItemKind.DIAMOND)
_IN_WORDS = {
    ItemKind.BUFFER: msg("a buffer"),
    ItemKind.LINE: msg("line {code}"),
    ItemKind.GATE: piece_names.GATE,
    ItemKind.DIAMOND: piece_names.DIAMOND,
    ItemKind.SIGNAL: piece_names.SIGNAL,
    ItemKind.DISTANT: msg("distant {code}"),
    ItemKind.SHUNT: msg("shunt {code}"),
    ItemKind.CALLING_ON: msg("calling-on {code}"),
    ItemKind.TRACK_CIRCUIT: piece_names.TRACK_CIRCUIT,
    ItemKind.AXLE_COUNTER: piece_names.AXLE_COUNTER,
    ItemKind.POINT_END: msg("point end {code}"),
    ItemKind.TRAP: piece_names.TRAP,
}
_NAMED = re.compile(r"(from|to|single|line|gate|diamond|trap|track circuit|axle counter) (.+)", re.IGNORECASE)
_OTHER_POST = re.compile(r"(distant|shunt|calling[- ]?on)(?: (.+))?", re.IGNORECASE)

Node = tuple[object, ...]


@dataclass(frozen=True)
class Item:
    """One thing in one row."""

    row: int
    index: int
    kind: ItemKind
    name: str
    faces: int = 0  # of a signal: RIGHT or LEFT, as its trains go

    @property
    def key(self) -> str:
        return words.key(self.name)

    @property
    def node(self) -> Node:
        """Its place on the ground. A point end or a diamond is one place, though it is in two rows."""
        return (self.kind, self.key) if self.kind in IN_TWO_ROWS else (self.row, self.index)

    @property
    def as_written(self) -> str:
        """For quoting a line, a trap or a section end from the file."""
        return f"{self.kind} {self.name}"

    def __str__(self) -> str:
        return self.as_written if self.kind in SECTION_ENDS else _IN_WORDS[self.kind].filled(code=self.name)


def point_of(end: str) -> str:
    """`11A` and `11B` are the two ends of point 11."""
    return re.sub(r"(?<=\d)[ -]?[A-Z]$", "", words.key(end))


def _parse_item(row: int, index: int, text: str) -> Item:
    if text.lower() == ItemKind.BUFFER:
        return Item(row, index, ItemKind.BUFFER, "")
    if "<" in text or ">" in text:
        kind, name = _parse_post(" ".join(re.sub("[<>]", " ", text).split()))
        return Item(row, index, kind, name, faces=(">" in text) - ("<" in text))
    if named := _NAMED.fullmatch(text):
        kind, name = ItemKind(named[1].lower()), named[2]
        if kind in SECTION_ENDS:
            name = re.sub(" ?/ ?", "/", name)
        return Item(row, index, kind, words.key(name) if kind == ItemKind.TRAP else name)
    if _OTHER_POST.fullmatch(text):
        return Item(row, index, *_parse_post(text))  # it lacks its arrow
    return Item(row, index, ItemKind.POINT_END, words.key(text))


def _parse_post(text: str) -> tuple[ItemKind, str]:
    """A signal's kind and name. One that is written as only its kind, such as `Distant`, has that for its name."""
    if not (other := _OTHER_POST.fullmatch(text)):
        return ItemKind.SIGNAL, text
    kind = other[1].lower()
    return ItemKind.CALLING_ON if kind.startswith("calling") else ItemKind(kind), other[2] or other[1]


@dataclass(frozen=True)
class Step:
    """A train reaching an item. At a point end or a trap, `position` is how the point must lie for the train."""

    item: Item
    position: Position | None = None
    facing: bool = False


class TrackPlan:
    """Any rows can be loaded, but ways can be followed only through a plan that has no `plan_faults`."""

    def __init__(self, rows: Sequence[Sequence[str]]) -> None:
        self.rows = [
            [_parse_item(row, index, text) for index, text in enumerate(texts)] for row, texts in enumerate(rows)
        ]
        # Every item of each kind and name, such as the two places where a point end is written.
        self.named: dict[tuple[ItemKind, str], list[Item]] = defaultdict(list)
        for item in self:
            self.named[item.kind, item.key].append(item)

    def __iter__(self) -> Iterator[Item]:
        return (item for row in self.rows for item in row)

    def find(self, kind: ItemKind, name: str) -> Item | None:
        return next(iter(self.named.get((kind, words.key(name)), ())), None)

    def points(self) -> list[str]:
        return list(dict.fromkeys(point_of(item.name) for item in self if item.kind in POINTS))

    def at_an_end(self, item: Item) -> bool:
        return item.index in (0, len(self.rows[item.row]) - 1)

    def inwards(self, item: Item) -> int:
        """The direction that leads from an item at a row's start or end into that row."""
        return RIGHT if item.index == 0 else LEFT

    def twin(self, item: Item) -> Item:
        """The other place where a point end or a diamond is named."""
        [other] = (each for each in self.named[item.kind, item.key] if each != item)
        return other

    def next_to(self, item: Item) -> list[Item]:
        """The one or two beside it in its row."""
        return [each for each in self.rows[item.row] if abs(each.index - item.index) == 1]

    def detectors_of(self, line: Item) -> list[Item]:
        """The track circuits and axle counters that cover a whole line: those written next to it."""
        return [item for item in self.next_to(line) if item.kind in DETECTORS]

    def signal_above(self, calling_on: Item) -> Item | None:
        """The stop signal written next to a Calling-on signal. If there are two, it is the one that is met first."""
        beside = self.next_to(calling_on)[:: calling_on.faces or RIGHT]
        return next((item for item in beside if (item.kind, item.faces) == (ItemKind.SIGNAL, calling_on.faces)), None)

    def onward(self, here: Item, direction: int) -> list[tuple[Step, Item]]:
        """What a train meets next, and where it then is. Facing points give two answers, normal first."""
        row = self.rows[here.row]
        if not 0 <= here.index + direction < len(row):
            return []
        item = row[here.index + direction]
        if item.kind == ItemKind.TRAP:
            return [(Step(item, Position.REVERSE, facing=True), item)]
        if item.kind != ItemKind.POINT_END:
            return [(Step(item), item)]
        twin = self.twin(item)
        if self.at_an_end(item):  # this row ends by joining another
            return [(Step(item, Position.REVERSE), twin)]
        if self.inwards(twin) != direction:  # another row trails into this one
            return [(Step(item, Position.NORMAL), item)]
        return [(Step(item, Position.NORMAL, facing=True), item), (Step(item, Position.REVERSE, facing=True), twin)]

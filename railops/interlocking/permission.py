"""What a permission is: the pieces of railway that it claims, and the conditions that it rests on."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum, auto

from railops.interlocking.layout import Line, Piece, Route, Side
from railops.interlocking.state import Need, Paper, Record, State
from railops.reasons import OURS, Reason


class Kind(StrEnum):
    ENQUIRY = auto()  # asking line clear
    LINE_CLEAR = auto()  # giving it
    RUN = auto()  # a train's hold on a section, from line clear until train out
    SIDING_EXIT = auto()
    PUSH_BACK = auto()
    TOKEN = auto()
    HOME = auto()  # reception signals OFF
    STARTER = auto()  # departure signals OFF
    RECEPTION = auto()  # a paper to come in
    START = auto()  # a paper to leave
    SHUNT = auto()  # a paper to shunt
    MEMO = auto()  # a paper to go out on line clear, and come back
    NOTE = auto()  # a paper that lets no wheel turn
    BLOCK = auto()
    KEY = auto()
    SIDING_KEY = auto()
    RESET = auto()  # of an axle counter
    TESTING = auto()  # work on the block instruments
    ARRIVAL = auto()  # a train has come in on no paper: should it have?


@dataclass(frozen=True)
class Sharer:
    """Those with whom a claim is shared: any permission of these kinds that matches all else that is stated."""

    kinds: Collection[Kind] = frozenset(Kind)
    station: str | None = None
    train: str | None = None
    side: Side | None = None
    line: Line | None = None
    route: Route | None = None

    def admits(self, other: "Permission") -> bool:
        route = other.routes[0] if other.routes else None
        stated = (self.station, self.train, self.side, self.line, self.route)
        found = (other.station, other.train, other.side, route and route.line, route)
        return other.kind in self.kinds and all(a in (None, b) for a, b in zip(stated, found, strict=True))


@dataclass(frozen=True)
class Claim:
    """A piece is wanted alone, unless one of the two who want it names the other."""

    piece: Piece
    shared_with: tuple[Sharer, ...] = ()
    position: str | None = None  # of a point; no sharing lets it lie both ways
    rule: str = OURS
    lie_only: bool = False  # of a point whose ends are claimed apart: any other that wants only this lie may share it
    overlap: bool = False  # beyond the line; it gives way to those that it is shared with, however they want it


@dataclass(frozen=True)
class Remedy:
    """The action that would put a missing item on record."""

    action: str
    fixed: Mapping[str, str] = field(default_factory=dict)
    suggested: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Permission:
    kind: Kind
    station: str
    train: str = ""
    side: Side | None = None
    routes: tuple[Route, ...] = ()
    claims: tuple[Claim, ...] = ()
    passes: tuple[Piece, ...] = ()  # pieces that it does not hold, but whose hazards it meets
    needs: tuple[Need, ...] = ()
    paper: Paper | None = None
    id: str = ""  # of the live permission that it is, or would take the place of
    since: datetime | None = None  # None while it is only asked for
    name: str = ""  # in an alarm
    words: str = ""  # in the refusal of another, which it is in the way of
    release: Remedy | None = None  # what would get it out of the way

    def pieces(self) -> set[Piece]:
        return {*(claim.piece for claim in self.claims), *self.passes}

    def held(self, condition: str) -> bool:
        """Whether one of a form's named conditions held when the paper was made out."""
        return self.paper is not None and condition in self.paper.conditions


@dataclass(frozen=True, kw_only=True)
class Evidence:
    """A record that a paper rested on. It is printed on the station's copy."""

    kind: str
    subject: str
    label: str
    detail: str
    by: str = ""
    at: datetime | None = None
    entry: int | None = None
    pn_given: int | None = None
    pn_received: int | None = None


@dataclass(frozen=True)
class Check:
    """One line of the checklist."""

    label: str
    rule: str
    reasons: Sequence[Reason] = ()
    remedy: Remedy | None = None
    evidence: Evidence | None = None
    topic: object = None  # lines on one topic are shown as one
    stricter: bool = False  # it takes the place of an earlier line on its topic
    offer: bool = False  # not needed, but it would change what is
    asks_for: str = ""  # the form's field that satisfies it
    first: Mapping[str, str] | None = None  # the request for another paper that satisfies it
    unrecorded: bool = False  # nothing is on record, so its reasons say no more than its label

    @property
    def met(self) -> bool:
        return not self.reasons and not self.offer


@dataclass(frozen=True)
class Case:
    """One permission, being checked against one state."""

    permission: Permission
    state: State
    unmet: Callable[[Permission, State], list[Reason]]  # the check itself, for a permission that rests on another

    @property
    def train(self) -> str:
        return self.permission.train

    @property
    def route(self) -> Route:
        return self.permission.routes[0]

    @property
    def side(self) -> Side:
        assert self.permission.side
        return self.permission.side

    @property
    def paper(self) -> Paper:
        assert self.permission.paper
        return self.permission.paper

    def why_not(self, record: Record | None) -> str:
        return self.state.why_not(record, self.permission.station, age_counts=not self.permission.since)

    def about_the_section(self) -> dict[str, str]:
        """The fields of an action for this train and this neighbour."""
        return {"train": self.train, "with": self.side.name}

"""What a permission is: the pieces of railway that it claims, and the conditions that it rests on."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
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
    BLOCK = auto()  # block forward or block back
    KEY = auto()  # the shunt key
    SIDING_KEY = auto()
    RESET = auto()  # of an axle counter
    TESTING = auto()  # work on the block instruments
    ARRIVAL = auto()  # never given: it judges a train that has come in on no paper


@dataclass(frozen=True)
class Sharer:
    """Those with whom a claim is shared: any permission of these kinds that matches all else that is stated."""

    kinds: Collection[Kind] = frozenset(Kind)
    _: KW_ONLY
    station: str | None = None
    train: str | None = None
    side: Side | None = None
    line: Line | None = None
    route: Route | None = None

    def admits(self, other: "Permission") -> bool:
        route = other.routes[0] if other.routes else None
        return (
            other.kind in self.kinds
            and self.station in (None, other.station)
            and self.train in (None, other.train)
            and self.side in (None, other.side)
            and self.line in (None, route and route.line)
            and self.route in (None, route)
        )


@dataclass(frozen=True)
class Claim:
    """A permission's hold on one piece of the railway. Two claims clash unless one names the other as a sharer."""

    piece: Piece
    _: KW_ONLY
    shared_with: tuple[Sharer, ...] = ()
    position: str | None = None  # how a point must lie; no sharing lets it lie both ways
    rule: str = OURS
    # A station with a plan claims each end of a point separately. The claim on the point itself then fixes only
    # its lie, so any two claims that want the same lie can both have it.
    lie_only: bool = False
    # The piece lies beyond the reception line. The same train's way out may use it, even with a point the other way.
    overlap: bool = False


@dataclass(frozen=True)
class Remedy:
    """The action that would put a missing item on record."""

    action: str
    fixed: Mapping[str, str] = field(default_factory=dict)  # fields that the station master cannot change
    _: KW_ONLY
    suggested: Mapping[str, str] = field(default_factory=dict)  # fields that are filled in to begin with


@dataclass(frozen=True, kw_only=True)
class Permission:
    """Anything that lets wheels turn, whether it is live or only asked for."""

    kind: Kind
    station: str
    train: str = ""
    side: Side | None = None
    routes: tuple[Route, ...] = ()
    claims: tuple[Claim, ...] = ()
    passes: tuple[Piece, ...] = ()  # pieces that it does not hold, but whose hazards it meets
    needs: tuple[Need, ...] = ()
    paper: Paper | None = None
    id: str = ""  # its own if it is live; if it is asked for, that of the live one which it would replace
    since: datetime | None = None  # when it was given; None while it is only asked for
    name: str = ""  # what an alarm calls it
    words: str = ""  # how a refusal describes it, when it is in the way of another
    release: Remedy | None = None  # what would get it out of the way

    def pieces(self) -> set[Piece]:
        return {*(claim.piece for claim in self.claims), *self.passes}

    def issued_when(self, condition: str) -> bool:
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
    _: KW_ONLY
    remedy: Remedy | None = None
    evidence: Evidence | None = None
    topic: object = None  # lines on one topic are shown as one
    stricter: bool = False  # it takes the place of an earlier line on its topic
    offer: bool = False  # it is optional, but doing it would change what else is needed
    asks_for: str = ""  # the form's field that satisfies it
    paper_first: Mapping[str, str] | None = None  # the fields that would issue the paper that must come first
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

    def counts(self, record: Record | None) -> bool:
        """Age does not undo a permission that is already given."""
        return self.state.counts(record, self.permission.station, age_counts=not self.permission.since)

    def why_not_counted(self, record: Record | None) -> str:
        return self.state.why_not_counted(record, self.permission.station)

    def section_fields(self) -> dict[str, str]:
        """The fields of an action for this train and this neighbour."""
        return {"train": self.train, "with": self.side.name}

"""All that is on record at a station and its neighbours, at one moment."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any, TypeVar

from railops import clock
from railops.interlocking.layout import Gate, GearPiece, Line, Point, Route, Side, Siding, Station, Track
from railops.interlocking.passage import Passage
from railops.messages import msg
from railops.vocabulary import BlockKind, End, Ending, Grant, Item, RouteKind

ORDER_HOLDS_FOR = timedelta(hours=12)  # ours: tomorrow's train has the same number and another crew
Thing = TypeVar("Thing")


def first(things: Iterable[Thing]) -> Thing | None:
    return next(iter(things), None)


@dataclass(frozen=True, kw_only=True)
class Block:
    """A track that `station` takes out of use, with the far end's consent under PN."""

    id: int
    track: Track
    station: str
    kind: str
    reason: str = ""
    allowed_at: datetime | None = None
    pn: int | None = None
    received_at: datetime | None = None
    received_seq: int | None = None
    lift_pn: int | None = None

    def __str__(self) -> str:
        return msg("{block} by {station}", block=BlockKind(self.kind).label, station=self.station)


@dataclass(frozen=True, kw_only=True)
class ShuntKey:
    id: int
    station: str
    track: Track
    train: str
    at: datetime
    entry_seq: int


@dataclass(frozen=True, kw_only=True)
class SidingKey:
    """It unlocks an outlying siding where there is no token to."""

    id: int
    siding: Siding
    track: Track
    station: str
    train: str


@dataclass(frozen=True, kw_only=True)
class Obstruction:
    id: int
    track: Track
    station: str
    kind: str
    train: str = ""
    what: str
    at: datetime

    def __str__(self) -> str:
        return msg(
            "{station} reported at {time}: {what}", station=self.station, time=clock.hhmm(self.at), what=self.what
        )


@dataclass(frozen=True, kw_only=True)
class LostToken:
    id: int
    section: str
    token: str
    suspends: bool = True


@dataclass(frozen=True, kw_only=True)
class SidingTrain:
    """Locked into an outlying siding, clear of the section."""

    id: int
    siding: Siding
    train: str
    train_type: str = ""
    bound_for: str


@dataclass(frozen=True, kw_only=True)
class Suspension:
    id: int
    section: str
    station: str
    cause: str
    means: str
    pn: int
    agreed_at: datetime | None = None
    checked: Mapping[str, str] = field(default_factory=dict)
    resumed_by: str | None = None


@dataclass(frozen=True, kw_only=True)
class Restriction:
    id: int
    section: str
    station: str
    serial: int
    direction: str = ""
    met_by: Sequence[Sequence[str]] = ()  # of one on a station line: each section and direction that leads over it
    gate: Gate | None = None  # one that does not answer
    at: datetime
    acknowledged: bool = False

    def lies_on(self, section: str, direction: str) -> bool:
        ways = self.met_by or [(self.section, self.direction)]
        return any(where == section and way in ("", direction) for where, way in ways)

    def __str__(self) -> str:
        return msg("restriction {station}/{serial}", station=self.station, serial=self.serial)


def restriction_cause(restriction_id: int) -> str:
    return msg("restriction {restriction_id}", restriction_id=restriction_id)


@dataclass(frozen=True, kw_only=True)
class Cautioned:
    """A restriction that is on a train's caution order."""

    id: int
    restriction_id: int
    authority_id: int
    train: str
    at: datetime


@dataclass(frozen=True, kw_only=True)
class StandingTrain:
    id: int
    line: Line
    train: str
    came_from: str = ""  # empty if it was placed there
    at: datetime
    entry_seq: int


@dataclass(frozen=True, kw_only=True)
class BlockedLine:
    id: int
    line: Line
    reason: str
    at: datetime
    entry_seq: int


@dataclass(frozen=True, kw_only=True)
class OpenGate:
    """Found open, and not shut under PN since."""

    id: int
    gate: Gate
    at: datetime


@dataclass(frozen=True, kw_only=True)
class SignalledMove:
    id: int
    route: Route
    train: str
    at: datetime
    put_back_at: datetime | None = None
    from_a_stand: bool = False  # the train had stopped at the Home, so it needs no overlap


@dataclass(frozen=True, kw_only=True)
class Defect:
    """Gear that has failed, or is disconnected under a notice."""

    id: int
    station: str
    gear: str  # its name
    piece: GearPiece | None = None  # None for a block instrument
    cause: str
    section: str | None = None  # whose block working or gate it concerns
    approaches: tuple[str, ...] = ()  # the sides whose trains it stops coming in
    at: datetime
    entry_seq: int
    stuck_off: bool = False
    acknowledged_by: Sequence[str] = ()  # those of its approaches that have answered the advice
    notice_id: int | None = None
    reset_pn: int | None = None  # of a section's axle counter, once its reset is asked for
    reset_asked_at: datetime | None = None


@dataclass(frozen=True, kw_only=True)
class Record:
    """Something reported for one train. It lapses with time, and can be voided or used up."""

    id: int
    train: str
    at: datetime
    entry_seq: int
    ending: str = ""
    ended_at: datetime | None = None
    age_unknown: bool = False


@dataclass(frozen=True, kw_only=True)
class PointRecord(Record):
    point: Point
    position: str
    secured: str
    weakened_at: datetime | None = None
    by: str


@dataclass(frozen=True, kw_only=True)
class GateAdvice(Record):
    gate: Gate
    pn: int


@dataclass(frozen=True, kw_only=True)
class GateClosure(Record):
    gate: Gate
    advised_at: datetime
    pn_given: int
    pn_received: int
    gateman: str


@dataclass(frozen=True, kw_only=True)
class Confirmation(Record):
    route: Route
    item: str
    by: str


@dataclass(frozen=True)
class Need:
    """A condition that a permission rests on, by the name that a form's file gives it."""

    check: str
    rule: str
    options: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Paper:
    """A live written authority; or, with no `issued_at`, one that is asked for."""

    id: int = 0
    name: str = ""
    form: str
    station: str
    train: str = ""
    side: Side | None = None
    routes: tuple[Route, ...] = ()  # its own, then any further ones
    gear: str = ""
    instrument: Side | None = None  # if that is its gear
    grants: str = Grant.NOTHING
    ends: str = End.HANDING_BACK
    added: bool = False  # a form of the railway's own, which never stands in for one of ours
    ticket: bool = False
    needs: tuple[Need, ...] = ()
    conditions: frozenset[str] = frozenset()  # those that held when it was issued
    given: Mapping[str, str | bool] = field(default_factory=dict)
    signals: tuple[str, ...] | None = None  # those that it lists, if it has such a table
    cautions: tuple[str, ...] = ()  # the causes that it warns of
    line_ahead: str = ""  # the line that it promises at the next station
    to_line: str = ""  # where a shunting order leaves the train, if not where it began
    foil_used_for: str = ""
    issued_at: datetime | None = None
    entry_seq: int = 0

    def __str__(self) -> str:
        return self.name

    def goes_by(self, kind: RouteKind) -> bool:
        return bool(self.routes) and self.routes[0].kind == kind

    def is_authority_for(self, kind: RouteKind) -> bool:
        return self.goes_by(kind) and self.grants != Grant.NOTHING and not self.added


@dataclass(frozen=True, kw_only=True)
class State:
    now: datetime
    stations: Mapping[str, Station]
    passages: tuple[Passage, ...] = ()
    blocks: tuple[Block, ...] = ()
    keys: tuple[ShuntKey, ...] = ()
    siding_keys: tuple[SidingKey, ...] = ()
    obstructions: tuple[Obstruction, ...] = ()
    lost_tokens: tuple[LostToken, ...] = ()
    siding_trains: tuple[SidingTrain, ...] = ()
    suspensions: tuple[Suspension, ...] = ()
    restrictions: tuple[Restriction, ...] = ()
    cautioned: tuple[Cautioned, ...] = ()
    standing: tuple[StandingTrain, ...] = ()
    blocked_lines: tuple[BlockedLine, ...] = ()
    open_gates: tuple[OpenGate, ...] = ()
    signalled: tuple[SignalledMove, ...] = ()
    defects: tuple[Defect, ...] = ()
    points: tuple[PointRecord, ...] = ()
    advices: tuple[GateAdvice, ...] = ()
    closures: tuple[GateClosure, ...] = ()
    confirmations: tuple[Confirmation, ...] = ()
    papers: tuple[Paper, ...] = ()
    fog: frozenset[str] = frozenset()
    catching_up: frozenset[str] = frozenset()  # stations that have worked trains on paper, and not written them up

    @cached_property
    def _derived(self) -> dict[object, Any]:
        return {}

    def once(self, derive: Callable[["State"], Iterable[Thing]]) -> list[Thing]:
        """What `derive` gives. A state never changes, so it is worked out only the first time."""
        if derive not in self._derived:
            self._derived[derive] = tuple(derive(self))
        return list(self._derived[derive])

    def side(self, station: str, name: str) -> Side:
        return self.stations[station].sides[name]

    def way_of(self, passage: Passage) -> Side:
        """The side that the train leaves by."""
        return self.side_with(passage.sender, passage.track)

    def side_by_side(self, side: Side) -> list[Side]:
        """Every section between the same two stations, this one included."""
        return [each for each in self.stations[side.station].sides.values() if each.neighbour == side.neighbour]

    def passages_between(self, side: Side) -> list[Passage]:
        """On any line between its two stations."""
        return [passage for each in self.side_by_side(side) for passage in self.passages_in(each)]

    def sections(self) -> list[Side]:
        """One side of each section that has both its ends here."""
        sides = (side for station in self.stations.values() for side in station.sides.values())
        return [side for side in sides if side.station < side.neighbour and side.neighbour in self.stations]

    def side_with(self, station: str, track: Track) -> Side:
        [side] = (side for side in self.stations[station].sides.values() if side.section == track.section)
        return side

    def far_side(self, side: Side) -> Side:
        return self.side(side.neighbour, side.far_name)

    def passages_in(self, side: Side) -> list[Passage]:
        return [passage for passage in self.passages if passage.track.section == side.section]

    def outbound(self, side: Side, train: str) -> Passage | None:
        return first(p for p in self.passages_in(side) if (p.sender, p.train) == (side.station, train))

    def inbound(self, side: Side, train: str) -> Passage | None:
        return self.outbound(self.far_side(side), train)

    def suspension(self, side: Side) -> Suspension | None:
        return first(each for each in self.suspensions if each.section == side.section)

    def block_in_force(self, track: Track, station: str) -> Block | None:
        own = (block for block in self.blocks if (block.track, block.station) == (track, station))
        return first(block for block in own if block.received_at and not block.lift_pn)

    def key_with(self, track: Track, station: str, train: str) -> ShuntKey | None:
        return first(key for key in self.keys if (key.track, key.station, key.train) == (track, station, train))

    def places(self, station: str, train: str) -> list[StandingTrain]:
        """Where trains of this number stand, the latest first. Yesterday's rake may still be there."""
        own = (place for place in self.standing if (place.line.station, place.train) == (station, train))
        return sorted(own, key=lambda place: (place.at, place.id), reverse=True)

    def lines_known(self, station: str, train: str) -> list[Line]:
        """Where the train is let in by signals or a paper, until it is reported in; or else where it stands."""
        places = self.places(station, train)
        given = [(move.route, move.at) for move in self.signalled if move.train == train]
        given += [(p.routes[0], p.issued_at or self.now) for p in self.papers if p.train == train and p.routes]
        let_in = [
            route.line
            for route, since in given
            if (route.side.station, route.kind) == (station, RouteKind.RECEPTION)
            and not any(place.came_from == route.side.neighbour and place.at > since for place in places)
        ]
        return list(dict.fromkeys(let_in or (place.line for place in places)))

    def papers_of(self, station: str, train: str) -> list[Paper]:
        return [paper for paper in self.papers if (paper.station, paper.train) == (station, train)]

    def reception_paper(self, side: Side, train: str) -> Paper | None:
        """The train's authority to come in from that side."""
        own = (paper for paper in self.papers_of(side.station, train) if paper.side == side)
        return first(paper for paper in own if paper.is_authority_for(RouteKind.RECEPTION))

    def has_paper_to_return(self, side: Side, train: str) -> bool:
        own = (paper for paper in self.papers_of(side.station, train) if paper.side == side and not paper.added)
        return any(paper.grants == Grant.RETURN for paper in own)

    def has_paper(self, side: Side, train: str, form: str, route: Route | None = None) -> bool:
        """Live, and for that kind of movement; or written once and for all for this run."""
        live = (paper for paper in self.papers_of(side.station, train) if (paper.side, paper.form) == (side, form))
        passage = self.outbound(side, train) or self.inbound(side, train)
        if passage and f"{side.station} {form}" in passage.papers:
            return True
        return any(not route or not paper.routes or paper.routes[0].kind == route.kind for paper in live)

    def restrictions_ahead(self, side: Side) -> list[Restriction]:
        met = (each for way in side.ahead for each in self.restrictions if each.lies_on(*way))
        return list({each.id: each for each in met}.values())

    def was_cautioned(self, train: str, restriction: Restriction) -> bool:
        told = (each for each in self.cautioned if (each.train, each.restriction_id) == (train, restriction.id))
        return any(self.now - each.at < ORDER_HOLDS_FOR for each in told)

    def crew_told_of(self, restriction: Restriction, train: str, sender: str) -> bool:
        """A station on paper writes its own caution orders, once it has acknowledged the restriction."""
        return restriction.acknowledged if self.stations[sender].on_paper else self.was_cautioned(train, restriction)

    def defects_ahead(self, side: Side) -> list[Defect]:
        """The far station's defective reception signals for trains from here."""
        return [each for each in self.defects if each.station == side.neighbour and side.far_name in each.approaches]

    def resets_asked(self, side: Side) -> list[Defect]:
        return [each for each in self.defects if each.section == side.section and each.reset_pn]

    def guarded_gates(self, side: Side) -> list[Gate]:
        """Those that line clear waits for: not interlocked, or with a failure on record."""
        failed = {defect.piece for defect in self.defects}
        return [gate for gate in side.gates if not gate.interlocked or gate in failed]

    def point_record(self, point: Point, train: str) -> PointRecord | None:
        return first(each for each in self.points if (each.point, each.train) == (point, train))

    def advice(self, gate: Gate, train: str) -> GateAdvice | None:
        return first(each for each in self.advices if (each.gate, each.train) == (gate, train))

    def closure(self, gate: Gate, train: str) -> GateClosure | None:
        return first(each for each in self.closures if (each.gate, each.train) == (gate, train))

    def confirmation(self, route: Route, train: str, item: str) -> Confirmation | None:
        return first(each for each in self.confirmations if (each.route, each.train, each.item) == (route, train, item))

    def at_a_stand(self, side: Side, train: str, *, age_counts: bool = True) -> bool:
        """Whether the train is confirmed stopped outside the station, on any route from that side."""
        wanted = (train, Item.TRAIN_STOPPED, side, RouteKind.RECEPTION)
        seen = (
            each for each in self.confirmations if (each.train, each.item, each.route.side, each.route.kind) == wanted
        )
        return any(not self.why_not(each, side.station, age_counts=age_counts) for each in seen)

    def why_not(self, record: Record | None, station: str, *, age_counts: bool = True) -> str:
        """Why a record does not count, or "" if it does. Age does not undo a permission that is already given."""
        if record is None:
            return msg("there is no record for this train")
        made, minutes = (
            msg("the record of {time}", time=clock.hhmm(record.at)),
            self.stations[station].record_lapse_minutes,
        )
        if record.ended_at:
            ended = msg("voided by a later record") if record.ending == Ending.VOIDED else msg("used up by a movement")
            return msg("{made} was {ended} at {time}", made=made, ended=ended, time=clock.hhmm(record.ended_at))
        if age_counts and self.now - record.at > timedelta(minutes=minutes):
            return msg("{made} has lapsed, being over {minutes} minutes old", made=made, minutes=minutes)
        return (
            msg("{made} has lapsed, because the clock stepped back", made=made)
            if age_counts and record.age_unknown
            else ""
        )

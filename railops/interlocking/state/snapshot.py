"""The state, and the questions that it answers."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any, TypeVar

from railops import clock
from railops.interlocking.layout import Gate, Line, Point, Route, Side, Station, Track
from railops.interlocking.passage import Passage
from railops.interlocking.state.paper import Paper
from railops.interlocking.state.section import (
    Block,
    Cautioned,
    LostToken,
    Obstruction,
    Restriction,
    ShuntKey,
    SidingKey,
    SidingTrain,
    Suspension,
)
from railops.interlocking.state.station import (
    BlockedLine,
    Confirmation,
    Defect,
    GateAdvice,
    GateClosure,
    OpenGate,
    PointRecord,
    Record,
    SignalledMove,
    StandingTrain,
)
from railops.messages import msg
from railops.vocabulary import Ending, Grant, Item, RouteKind

ORDER_HOLDS_FOR = timedelta(hours=12)  # our own limit on a caution order: tomorrow's train has the same number
Thing = TypeVar("Thing")


def first(things: Iterable[Thing]) -> Thing | None:
    return next(iter(things), None)


@dataclass(frozen=True, kw_only=True)
class State:
    """Only what is still in force is here. The register has the history."""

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
    fog: frozenset[str] = frozenset()  # stations that are working to the rules for fog
    catching_up: frozenset[str] = frozenset()  # stations that have worked trains on paper, and not written them up

    @cached_property
    def _derived(self) -> dict[object, Any]:
        return {}

    def cached(self, derive: Callable[["State"], Iterable[Thing]]) -> list[Thing]:
        """What `derive` gives. A state never changes, so it is worked out only the first time."""
        if derive not in self._derived:
            self._derived[derive] = tuple(derive(self))
        return list(self._derived[derive])

    def side(self, station: str, name: str) -> Side:
        return self.stations[station].sides[name]

    def side_left_by(self, passage: Passage) -> Side:
        """The side that the train leaves by."""
        return self.side_with(passage.sender, passage.track)

    def parallel_sections(self, side: Side) -> list[Side]:
        """Every section between the same two stations, this one included."""
        return [each for each in self.stations[side.station].sides.values() if each.neighbour == side.neighbour]

    def passages_between(self, side: Side) -> list[Passage]:
        """On any section between this side's two stations."""
        return [passage for each in self.parallel_sections(side) for passage in self.passages_in(each)]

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
        """The train's passage away from this side's station."""
        return first(each for each in self.passages_in(side) if (each.sender, each.train) == (side.station, train))

    def inbound(self, side: Side, train: str) -> Passage | None:
        """The train's passage towards this side's station."""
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
        """Where signals or a paper let the train in. Once it is reported in, or if it has neither, where it stands."""
        places = self.places(station, train)
        given = [(move.route, move.at) for move in self.signalled if move.train == train]
        papers = (paper for paper in self.papers if paper.train == train and paper.routes)
        given += [(paper.routes[0], paper.issued_at or self.now) for paper in papers]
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
        """Whether the train has this form live for that kind of route, or had it written for its present passage."""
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
        """A station on paper writes its own caution orders, so there its acknowledgement is enough."""
        return restriction.acknowledged if self.stations[sender].on_paper else self.was_cautioned(train, restriction)

    def defects_ahead(self, side: Side) -> list[Defect]:
        """The far station's defective reception signals for trains from here."""
        return [each for each in self.defects if each.station == side.neighbour and side.far_name in each.approaches]

    def resets_asked(self, side: Side) -> list[Defect]:
        return [each for each in self.defects if each.section == side.section and each.reset_pn]

    def guarded_gates(self, side: Side) -> list[Gate]:
        """The gates that line clear waits for: those that are not interlocked, or have a failure on record."""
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
        stopped = (each for each in self.confirmations if (each.train, each.item) == (train, Item.TRAIN_STOPPED))
        outside = (each for each in stopped if (each.route.side, each.route.kind) == (side, RouteKind.RECEPTION))
        return any(self.counts(record, side.station, age_counts=age_counts) for record in outside)

    def counts(self, record: Record | None, station: str, *, age_counts: bool = True) -> bool:
        """Whether a record can be relied on. Pass `age_counts=False` to recheck a permission that is already given."""
        if record is None or record.ended_at:
            return False
        return not (age_counts and (record.age_unknown or self._too_old(record, station)))

    def _too_old(self, record: Record, station: str) -> bool:
        return self.now - record.at > timedelta(minutes=self.stations[station].record_lapse_minutes)

    def why_not_counted(self, record: Record | None, station: str) -> str:
        """Why a record does not count for a new permission, in words; or "" if it does."""
        if self.counts(record, station):
            return ""
        if record is None:
            return msg("there is no record for this train")
        time = clock.hhmm(record.at)
        if record.ended_at:
            ended = clock.hhmm(record.ended_at)
            if record.ending == Ending.VOIDED:
                return msg("the record of {time} was voided by a later record at {ended}", time=time, ended=ended)
            return msg("the record of {time} was used up by a movement at {ended}", time=time, ended=ended)
        if self._too_old(record, station):
            limit = self.stations[station].record_lapse_minutes
            return msg("the record of {time} has lapsed, being over {minutes} minutes old", time=time, minutes=limit)
        return msg("the record of {time} has lapsed, because the clock stepped back", time=time)

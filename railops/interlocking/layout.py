"""The pieces of the railway, as plain values. Stations and sections go by their codes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from railops.messages import msg
from railops.piece_names import gear_in_words
from railops.vocabulary import Limit, RouteKind, Starter, direction_in_words, with_block_line


@dataclass(frozen=True)
class Track:
    """What one train occupies: a single line, or one line of a double line."""

    section: str
    name: str  # Up, Down or single

    @property
    def single(self) -> bool:
        return self.name == "single"

    def __str__(self) -> str:
        if self.single:
            return msg("the {section} section", section=self.section)
        return msg("the {section} {direction} line", section=self.section, direction=direction_in_words(self.name))


@dataclass(frozen=True)
class Approach:
    """The way into a station from one side, past its Home signal."""

    station: str
    side: str


@dataclass(frozen=True)
class Detector:
    """A track circuit or an axle counter inside a station."""

    station: str
    name: str

    def __str__(self) -> str:
        return gear_in_words(self.name)


@dataclass(frozen=True)
class Line:
    station: str
    code: str
    reception_signal: bool = True
    starter: str = Starter.OWN
    detectors: tuple[Detector, ...] = ()  # those that a train on this line stands on

    def __str__(self) -> str:
        return msg("line {line}", line=self.code)


@dataclass(frozen=True)
class Point:
    station: str
    code: str

    def __str__(self) -> str:
        return msg("point {code}", code=self.code)


@dataclass(frozen=True)
class YardTrack:
    """A point end, a diamond or a section end in a station's plan."""

    station: str
    name: str

    def __str__(self) -> str:
        return gear_in_words(self.name)


@dataclass(frozen=True)
class Signal:
    station: str
    side: str  # a small station has a "Home" at each end
    code: str


@dataclass(frozen=True)
class Distant:
    station: str
    sides: tuple[str, ...]  # those whose trains pass it
    code: str


@dataclass(frozen=True)
class Gate:
    station: str  # the one that the gateman reports to
    code: str
    interlocked: bool
    in_section: bool = False


@dataclass(frozen=True)
class Siding:
    section: str
    code: str

    def __str__(self) -> str:
        return self.code


Piece = Track | Approach | Line | Point | YardTrack | Signal | Gate | Detector
GearPiece = Signal | Distant | Point | Gate | Detector | Track  # a Track here means that track's axle counter


@dataclass(frozen=True, eq=False, kw_only=True)
class Side:
    """A block section as seen from one of its ends."""

    station: str
    neighbour: str
    block_line: str = ""  # if several sections join the two stations
    neighbour_name: str
    on_paper: bool  # the neighbour keeps its books on paper
    inward: Track
    outward: Track
    direction: str  # of a train that leaves by this side
    running_minutes: int
    has_tokens: bool
    token_class: str
    shunt_key: bool  # its instruments have one
    manual: str  # the part of the Block Working Manual for its instruments
    class_a: tuple[str, ...]  # those of its two ends that are class A stations
    gates: tuple[Gate, ...]  # leaving out any that reports to a station on paper
    ahead: tuple[tuple[str, str], ...]  # each section and direction that a caution order from here covers
    reach: str  # the station where that order ends

    @property
    def name(self) -> str:
        """The side's name at its own station, as an action's `with` field gives it."""
        return with_block_line(self.neighbour, self.block_line)

    @property
    def far_name(self) -> str:
        """The name that the neighbour has for this same section."""
        return with_block_line(self.station, self.block_line)

    @property
    def section(self) -> str:
        return self.outward.section

    @property
    def single(self) -> bool:
        return self.inward == self.outward

    def tracks(self) -> list[Track]:
        return list(dict.fromkeys([self.inward, self.outward]))

    def near_approach(self) -> Approach:
        return Approach(self.station, self.name)

    def far_approach(self) -> Approach:
        return Approach(self.neighbour, self.far_name)


@dataclass(frozen=True)
class Setting:
    """How one point must lie for one route."""

    point: Point
    position: str
    facing: bool


@dataclass(frozen=True, eq=False, kw_only=True)
class Route:
    code: str
    kind: str
    side: Side
    line: Line
    settings: tuple[Setting, ...] = ()
    gates: tuple[Gate, ...] = ()
    signals: tuple[str, ...] = ()
    shunt_signal: str = ""
    calling_on: Mapping[str, str] = field(default_factory=dict)  # each stop signal, and the Calling-on below it
    detectors: tuple[Detector, ...] = ()
    # What lies between each stop signal and the next. It is empty if the station has no plan.
    detected: Mapping[str, frozenset[Point | Detector]] = field(default_factory=dict)
    limit: str = ""  # how far a shunt goes; empty for any other route
    wrong_line: bool = False
    # A signal that serves several sides is known by one of them.
    signal_sides: Mapping[str, str] = field(default_factory=dict)
    track: tuple[YardTrack, ...] | None = None  # None if the station has no plan
    overlap: Mapping[Point, str] = field(default_factory=dict)  # how the points beyond the line must lie
    overlap_track: tuple[YardTrack, ...] = ()

    @cached_property
    def gear(self) -> set[object]:
        """All whose failure concerns this route."""
        return {*self.signal_posts(), *self.positions(), *self.gates, *self.detectors}

    def positions(self) -> dict[Point, str]:
        return {setting.point: setting.position for setting in self.settings}

    def signal(self, code: str) -> Signal:
        return Signal(self.side.station, self.signal_sides.get(code, self.side.name), code)

    def signal_posts(self) -> list[Signal]:
        return [self.signal(code) for code in (*self.signals, self.shunt_signal) if code]

    def leaves_on_line_clear(self) -> bool:
        """Whether it takes a train out on line clear."""
        return self.kind == RouteKind.DEPARTURE or self.limit == Limit.BEYOND_FIRST_STOP_SIGNAL

    def track_fouled(self) -> Track | None:
        """The track that it uses with no line clear of its own."""
        if self.limit == Limit.BLOCK_REAR:
            return self.side.inward
        outside = self.wrong_line or self.limit in (Limit.BLOCK_AHEAD, Limit.FIRST_STOP_SIGNAL)
        return self.side.outward if outside else None


@dataclass(frozen=True, eq=False, kw_only=True)
class Station:
    code: str
    sides: Mapping[str, Side]
    lines: Mapping[str, Line]
    routes: Mapping[str, Route]
    permits: tuple[str, ...] = ()
    record_lapse_minutes: int = 30
    notice_station: bool = False
    on_paper: bool = False

    def routes_by(self, side: Side, kind: RouteKind, line: Line | None = None) -> list[Route]:
        alike = (route for route in self.routes.values() if (route.side, route.kind) == (side, kind))
        return [route for route in alike if line in (None, route.line)]

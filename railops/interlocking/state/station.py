"""What is on record at a station: its lines, signals, gates and gear, and the reports made for each train."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from railops.interlocking.layout import Gate, GearPiece, Line, Point, Route
from railops.piece_names import gear_in_words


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
    """A gate that was found open, and has not been shut under PN since."""

    id: int
    gate: Gate
    at: datetime


@dataclass(frozen=True, kw_only=True)
class SignalledMove:
    """Signals that are OFF for a train, or that are put back and still hold their route."""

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
    notice_id: int | None = None  # the disconnection notice, if it has not simply failed
    reset_pn: int | None = None  # of a section's axle counter, once its reset is asked for
    reset_asked_at: datetime | None = None

    def __str__(self) -> str:
        return gear_in_words(self.gear)


@dataclass(frozen=True, kw_only=True)
class Record:
    """Something reported for one train. It lapses with time, and can be voided or used up."""

    id: int
    train: str
    at: datetime
    entry_seq: int
    ending: str = ""
    ended_at: datetime | None = None
    age_unknown: bool = False  # the clock has stepped back since it was made


@dataclass(frozen=True, kw_only=True)
class PointRecord(Record):
    point: Point
    position: str
    secured: str
    weakened_at: datetime | None = None  # when a later report, for another train, showed the point less well secured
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

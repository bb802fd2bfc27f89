"""What is on record about a block section, other than the trains that are passing through it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from railops import clock
from railops.interlocking.layout import Gate, Siding, Track
from railops.messages import msg
from railops.reasons import identifier
from railops.vocabulary import BlockKind


@dataclass(frozen=True, kw_only=True)
class Block:
    """A track that `station` takes out of use, with the far end's consent under PN."""

    id: int
    track: Track
    station: str
    kind: str
    reason: str = ""
    allowed_at: datetime | None = None  # by the far end
    pn: int | None = None
    received_at: datetime | None = None  # when `station` read the PN back
    received_seq: int | None = None
    lift_pn: int | None = None  # once `station` has lifted it, and the far end has yet to agree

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
    """The key of an outlying siding, on a section that has no token to unlock it with."""

    id: int
    siding: Siding
    track: Track
    station: str
    train: str


@dataclass(frozen=True, kw_only=True)
class SidingTrain:
    """A train that is locked into an outlying siding, clear of the section."""

    id: int
    siding: Siding
    train: str
    train_type: str = ""
    bound_for: str


@dataclass(frozen=True, kw_only=True)
class Obstruction:
    """It closes a track to trains until "obstruction removed". `kind` is a `Stoppage`."""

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
    suspends: bool = True  # token working


@dataclass(frozen=True, kw_only=True)
class Suspension:
    """Block working is suspended, and line clear goes by paper."""

    id: int
    section: str
    station: str
    cause: str
    means: str
    pn: int
    agreed_at: datetime | None = None
    checked: Mapping[str, str] = field(default_factory=dict)  # by each station that has cross-checked the last trains
    resumed_by: str | None = None  # the station that has asked to resume


@dataclass(frozen=True, kw_only=True)
class Restriction:
    """Something that crews must be warned of by a caution order."""

    id: int
    section: str
    station: str
    serial: int
    direction: str = ""  # empty for both
    met_by: Sequence[Sequence[str]] = ()  # if it is on a station line: each section and direction that leads over it
    gate: Gate | None = None  # if it is for a gate that does not answer
    at: datetime
    acknowledged: bool = False

    def lies_on(self, section: str, direction: str) -> bool:
        ways = self.met_by or [(self.section, self.direction)]
        return any(where == section and way in ("", direction) for where, way in ways)

    def __str__(self) -> str:
        return msg("restriction {station}/{serial}", station=self.station, serial=self.serial)


def restriction_cause(restriction_id: int) -> str:
    """How a reason and a caution order refer to a restriction."""
    return identifier("restriction", restriction_id)


@dataclass(frozen=True, kw_only=True)
class Cautioned:
    """A restriction that is on a train's caution order."""

    id: int
    restriction_id: int
    authority_id: int
    train: str
    at: datetime

"""What has been read of a timetable, whatever its shape."""

from dataclasses import dataclass, field
from datetime import time

from railops.files.cells import how_spoilt
from railops.messages import msg
from railops.timetable.cells import cell_text
from railops.timetable.days import DAILY, days_in

SKIPPED_LISTED = 200


@dataclass(kw_only=True)
class Stop:
    """One train at one station."""

    train: str
    name: str = ""  # the train's
    station: str
    sequence: int = 0
    arrival: time | None
    departure: time | None
    is_destination: bool = False
    passes: bool = False  # without stopping
    days: str = DAILY  # on which it is at this station

    @property
    def due(self) -> time:
        """When the train is first at the station."""
        return self.arrival or self.departure or time.min


@dataclass(slots=True)
class Span:
    """The lowest and the highest sequence number that the file has for one train."""

    first: int
    last: int


@dataclass
class Timetable:
    rows: int = 0
    stops: list[Stop] = field(default_factory=list)  # only those at our stations
    spans: dict[str, Span] = field(default_factory=dict)  # of every train that was read
    skipped: int = 0
    why_skipped: list[tuple[int, str]] = field(default_factory=list)  # line and fault, up to SKIPPED_LISTED

    def skip(self, line: int, why: str) -> None:
        self.skipped += 1
        if self.skipped <= SKIPPED_LISTED:
            self.why_skipped.append((line, why))

    def days_of(self, train: str, written: str, line: int) -> str:
        """Days that cannot be read count as daily: it is better to offer a train too often than to leave it out."""
        try:
            return days_in(cell_text(written, msg("cell for its running days")))
        except ValueError as error:
            self.skip(line, msg("train {train}: {fault}, so it is listed daily", train=train, fault=error))
            return DAILY

    def name_of(self, train: str, written: str, line: int) -> str:
        if spoilt := how_spoilt(written):
            fault = msg(
                "train {train}: its name {is_spoilt}, so it is listed without one", train=train, is_spoilt=spoilt
            )
            self.skip(line, fault)
            return ""
        return written[:200]

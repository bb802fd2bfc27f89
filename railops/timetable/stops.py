"""What has been read of a timetable, whatever its shape."""

from dataclasses import dataclass, field
from datetime import time

from railops.files.cells import how_spoilt
from railops.messages import msg
from railops.timetable.cells import bare
from railops.timetable.days import DAILY, days_in

SKIPPED_LISTED = 200


@dataclass
class Stop:
    train: str
    name: str
    station: str
    sequence: int
    arrival: time | None
    departure: time | None
    destination: bool = False
    passes: bool = False  # without stopping
    days: str = DAILY  # on which it is at this station

    @property
    def due(self) -> time:
        """When the train is first at the station."""
        return self.arrival or self.departure or time.min


@dataclass
class Timetable:
    rows: int = 0
    stops: list[Stop] = field(default_factory=list)
    spans: dict[str, list[int]] = field(default_factory=dict)  # train -> first and last sequence
    skipped: int = 0
    why_skipped: list[tuple[int, str]] = field(default_factory=list)  # the first SKIPPED_LISTED

    def skip(self, line: int, why: str) -> None:
        self.skipped += 1
        if self.skipped <= SKIPPED_LISTED:
            self.why_skipped.append((line, why))

    def days_of(self, train: str, written: str, line: int) -> str:
        """A train is better offered on a day when it does not run than left out."""
        try:
            return days_in(bare(written, msg("cell for its running days")))
        except ValueError as error:
            self.skip(line, msg("train {train}: {error}, so it is listed daily", train=train, error=error))
            return DAILY

    def name_of(self, train: str, written: str, line: int) -> str:
        if why := how_spoilt(written):
            self.skip(line, msg("train {train}: its name {why}, so it is listed without one", train=train, why=why))
        return "" if why else written[:200]

"""Each train's run through a section, as one station's register tells it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime

from railops.layout.models import Station
from railops.layout.yard import Side, Yard
from railops.register.models import Entry, Outcome
from railops.register.runs import COLUMN_OF, PAPER_ROW, pn_of, times_in, times_of

# The name under which `Run.times` keeps the time of each action. "whole" is when the train arrived complete.
_TIME_NAMES = COLUMN_OF | {
    "train_returned": "returned",
    "agree_cancellation": "cancelled",
    "lock_siding": "in_siding",
    "leave_siding": "entered",
}


@dataclass
class Run:
    side: Side
    train: str
    direction: str
    entries: list[Entry] = field(default_factory=list)
    times: dict[str, datetime] = field(default_factory=dict)
    handwritten: bool = False

    @property
    def pn(self) -> int | None:
        return pn_of(self.entries)

    @property
    def sent(self) -> bool:
        """This station sent it, and did not receive it."""
        return self.direction == self.side.outward_direction

    @property
    def ends(self) -> tuple[Station, Station]:
        """The station that sent it, and the one that received it."""
        here, there = self.side.station, self.side.neighbour
        return (here, there) if self.sent else (there, here)

    @property
    def closed(self) -> datetime | None:
        """When the section was free of it."""
        return self.times.get("out") or self.times.get("cancelled") or self.times.get("in_siding")

    @property
    def clear(self) -> datetime | None:
        """When the train was out of the way. After an outage, train out may be entered long after that."""
        return min(filter(None, (self.closed, self.times.get("whole"))), default=None)

    @property
    def since(self) -> datetime | None:
        """When it began to hold the section."""
        return self.times.get("given") or self.times.get("entered")

    @property
    def line_clear(self) -> Entry:
        """The entry that shows its line clear, or else its first."""
        shown = ("give_line_clear", "receive_line_clear", PAPER_ROW)
        return next((entry for entry in self.entries if entry.action in shown), self.entries[0])

    def own_entry(self, *actions: str) -> Entry | None:
        """The first entry of one of these actions that this station made itself."""
        return next((e for e in self.entries if e.action in actions and e.outcome != Outcome.RECEIVED), None)

    def add(self, entry: Entry) -> None:
        self.entries.append(entry)
        request = entry.details.get("request", {})
        if entry.action == PAPER_ROW:
            self.handwritten = True
            written = times_in(entry)
            if whole := written.get("arrived") or written.get("out"):
                self.times.setdefault("whole", whole)
        elif entry.action == "cancel_line_clear" and self.side.on_paper:
            self.times["cancelled"] = entry.at
        elif entry.action in _TIME_NAMES:
            self.times.setdefault(_TIME_NAMES[entry.action], entry.at)
            if entry.details.get("complete", request.get("complete")):
                self.times.setdefault("whole", entry.at)
        if self.handwritten:
            self.times |= times_of(self.entries)


def runs_in(yard: Yard, entries: Iterable[Entry]) -> list[Run]:
    """The runs that these entries make up, in the order of their first entries."""
    found: dict[tuple[str, int], Run] = {}
    runs: list[Run] = []
    for entry in entries:
        key = ("passage", entry.passage) if entry.passage else ("entry", entry.seq)
        side, direction = yard.sides.get(entry.neighbour), entry.details.get("direction")
        if key not in found and side and direction:
            alike = (run for run in runs if (run.side, run.train, run.direction) == (side, entry.train, direction))
            begun = next((run for run in alike if _continues(run, entry)), None) if not entry.passage else None
            found[key] = begun or Run(side, entry.train, direction)
            runs += [] if begun else [found[key]]
        if key in found:
            found[key].add(entry)
    return runs


def _continues(run: Run, entry: Entry) -> bool:
    """Whether a paper row finishes this run. In stored format 1, such a row does not name its passage."""
    return not run.handwritten and run.since is not None and not (run.clear and run.clear < entry.at)

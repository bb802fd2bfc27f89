"""Finding the run that a row of a paper register belongs to, and saying where the two differ."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from railops import clock, words
from railops.interlocking.passage import Passage
from railops.layout.yard import Side
from railops.messages import msg
from railops.register import runs
from railops.register.history import standing_entries
from railops.register.models import Entry, Outcome
from railops.workflow.reading import Reading

# The books set no figure for any of these.
CLOCKS_MAY_DIFFER = timedelta(minutes=3)
_MISWRITTEN_BY = timedelta(minutes=65)  # a wrong hour
_SAME_PN_WITHIN = timedelta(hours=12)

_HEADINGS = {
    "asked": msg("line clear asked"),
    "given": msg("line clear given"),
    "entered": "entered",
    "arrived": "arrived",
    "out": "out",
}


@dataclass(frozen=True)
class PaperRow:
    times: Mapping[str, datetime]
    pn: int | None
    token: str


@dataclass
class Known:
    """One run, as this station's register has it so far."""

    number: int
    entries: list[Entry] = field(default_factory=list)
    passage: Passage | None = None  # while it is open

    @property
    def times(self) -> dict[str, datetime]:
        return runs.times_of(self.entries)

    @property
    def pn(self) -> int | None:
        return runs.pn_of(self.entries)

    @property
    def token(self) -> str:
        noted = (entry.details.get("token") for entry in reversed(runs.by_precedence(self.entries)))
        return self.passage.token if self.passage and self.passage.token else next(filter(None, noted), "")

    @property
    def awaits_our_row(self) -> bool:
        return any(map(runs.is_theirs, self.entries)) and not any(map(runs.is_ours, self.entries))

    def has_own(self, column: str) -> bool:
        """Whether this station has itself entered that step, and so has already done what goes with it."""
        return any(column in runs.times_in(entry) for entry in self.entries if entry.outcome != Outcome.RECEIVED)


def known_runs(reading: Reading, side: Side, since: datetime) -> list[Known]:
    """The section's open runs, and those with an entry since then."""
    entries = standing_entries(reading.station).filter(neighbour=str(side), passage__isnull=False).defer("canonical")
    found = {passage.id: Known(passage.id, passage=passage) for passage in reading.passages_in(side)}
    numbers = {*found, *entries.filter(at__gte=since).values_list("passage", flat=True)}
    for entry in entries.filter(passage__in=numbers).order_by("at", "seq"):
        assert entry.passage
        found.setdefault(entry.passage, Known(entry.passage)).entries.append(entry)
    return list(found.values())


def is_sent(run: Known, side: Side) -> bool:
    if run.passage:
        return run.passage.sender == side.station.code
    return any(entry.details.get("direction") == side.outward_direction for entry in run.entries)


def train_of(run: Known) -> str:
    return run.passage.train if run.passage else run.entries[-1].train


def run_for(reading: Reading, side: Side, train: str, row: PaperRow, *, sent: bool) -> Known | None:
    """A banker or a shuttle runs many times under one number, so the times choose among its runs."""
    its_own = (
        run
        for run in known_runs(reading, side, min(row.times.values()) - _SAME_PN_WITHIN)
        if words.train_key(train_of(run)) == words.train_key(train) and is_sent(run, side) == sent
    )
    possible = (run for run in its_own if _may_be(run, row))
    return min(possible, key=lambda run: (not _awaits(run, row), _apart(run, row)), default=None)


def run_without(reading: Reading, side: Side, row: Entry) -> Known:
    [run] = (run for run in known_runs(reading, side, row.at) if run.number == row.passage)
    return Known(run.number, [entry for entry in run.entries if entry != row], run.passage)


def _awaits(run: Known, row: PaperRow) -> bool:
    """The far end's row has the same PN, so this is the same run, even if a time is miswritten."""
    return run.awaits_our_row and bool(row.pn) and row.pn == run.pn and _apart(run, row) <= _SAME_PN_WITHIN


def _may_be(run: Known, row: PaperRow) -> bool:
    times = run.times
    if not times or _awaits(run, row):
        return bool(times or run.passage)
    began, ended = min(times.values()), times.get("out")
    over_before_it = "out" in row.times and row.times["out"] <= began
    after_it = ended is not None and min(row.times.values()) >= ended
    if not (over_before_it or after_it):
        return bool(run.passage or ended)  # or else it was cancelled
    return run.awaits_our_row and not (row.pn and run.pn) and _apart(run, row) <= _MISWRITTEN_BY


def _apart(run: Known, row: PaperRow) -> timedelta:
    times = run.times
    return min((abs(times[column] - at) for column, at in row.times.items() if column in times), default=timedelta())


@dataclass(frozen=True)
class Difference:
    words: str
    serious: bool = True


def differences(run: Known, row: PaperRow, here: str, there: str) -> Iterator[Difference]:
    """Between the row, as `here` wrote it, and what was signalled at the time or written by `there`."""
    signalled = [entry for entry in run.entries if not runs.is_theirs(entry)]
    for entries, other in (
        (signalled, msg("on record")),
        (list(filter(runs.is_theirs, run.entries)), msg("at {there}", there=there)),
    ):
        known = Known(run.number, entries)
        for column, at in known.times.items():
            if (written := row.times.get(column)) and (gap := abs(clock.book_time(at) - clock.book_time(written))):
                said = msg(
                    "{headings} is {time} at {here}, and {time_2} {other}",
                    headings=_HEADINGS[column],
                    time=clock.hhmm(written),
                    here=here,
                    time_2=clock.hhmm(at),
                    other=other,
                )
                yield Difference(said, serious=gap > CLOCKS_MAY_DIFFER)
        if row.pn and known.pn and row.pn != known.pn:
            yield Difference(
                msg("the PN is {pn} at {here}, and {pn_2} {other}", pn=row.pn, here=here, pn_2=known.pn, other=other)
            )
        with_and_without_class = (known.token, known.token.rpartition(" ")[0])
        if row.token and known.token and not any(words.same_token(row.token, each) for each in with_and_without_class):
            yield Difference(
                msg(
                    "the token is {token} at {here}, and {token_2} {other}",
                    token=row.token,
                    here=here,
                    token_2=known.token,
                    other=other,
                )
            )

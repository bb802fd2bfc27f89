"""Matching a row of a paper register with what RailOps already has, when a station writes up after an outage.

A run is one train's journey through one section. RailOps may already have part of it: signals from before the outage,
or the row that the station at the other end has written up.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import NamedTuple

from railops import clock, words
from railops.interlocking.passage import Passage
from railops.layout.yard import Side
from railops.messages import in_sense, msg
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
    "entered": in_sense("a column of times", "entered"),
    "arrived": in_sense("a column of times", "arrived"),
    "out": in_sense("a column of times", "out"),
}


@dataclass(frozen=True)
class PaperRow:
    times: Mapping[str, datetime]  # by column, as in `runs.FIELD_OF`
    pn: int | None
    token: str


@dataclass
class KnownRun:
    """One run, as this station's register has it so far."""

    number: int  # the id that its passage has, or had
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
        if self.passage and self.passage.token:
            return self.passage.token
        noted = (entry.details.get("token") for entry in reversed(runs.by_precedence(self.entries)))
        return next(filter(None, noted), "")

    @property
    def awaits_our_row(self) -> bool:
        """The far end has written it up, and this station has not."""
        return any(map(runs.is_their_paper_row, self.entries)) and not any(map(runs.is_our_paper_row, self.entries))

    def has_own(self, column: str) -> bool:
        """Whether this station has itself entered that step, and so has already done what goes with it."""
        return any(column in runs.times_in(entry) for entry in self.entries if entry.outcome != Outcome.RECEIVED)


def known_runs(reading: Reading, side: Side, since: datetime) -> list[KnownRun]:
    """The section's open runs, and those with an entry since then."""
    entries = standing_entries(reading.station).filter(neighbour=str(side), passage__isnull=False).defer("canonical")
    found = {passage.id: KnownRun(passage.id, passage=passage) for passage in reading.passages_in(side)}
    numbers = {*found, *entries.filter(at__gte=since).values_list("passage", flat=True)}
    for entry in entries.filter(passage__in=numbers).order_by("at", "seq"):
        assert entry.passage
        found.setdefault(entry.passage, KnownRun(entry.passage)).entries.append(entry)
    return list(found.values())


def is_sent(run: KnownRun, side: Side) -> bool:
    """Whether this station sent the train, and did not receive it."""
    if run.passage:
        return run.passage.sender == side.station.code
    return any(entry.details.get("direction") == side.outward_direction for entry in run.entries)


def train_of(run: KnownRun) -> str:
    return run.passage.train if run.passage else run.entries[-1].train


def run_of_row(reading: Reading, side: Side, train: str, row: PaperRow, *, sent: bool) -> KnownRun | None:
    """The run that the row is about. A banker or a shuttle runs many times under one number, so the times decide."""
    its_own = (
        run
        for run in known_runs(reading, side, min(row.times.values()) - _SAME_PN_WITHIN)
        if words.train_key(train_of(run)) == words.train_key(train) and is_sent(run, side) == sent
    )
    possible = [run for run in its_own if _could_be_the_same(run, row)]
    with_its_pn = [run for run in possible if _far_row_has_same_pn(run, row)]
    return min(with_its_pn or possible, key=lambda run: _least_gap(run, row), default=None)


def run_without_row(reading: Reading, side: Side, row: Entry) -> KnownRun:
    """The run of a row that is already entered, as it would stand without that row."""
    [run] = (run for run in known_runs(reading, side, row.at) if run.number == row.passage)
    return KnownRun(run.number, [entry for entry in run.entries if entry != row], run.passage)


def _far_row_has_same_pn(run: KnownRun, row: PaperRow) -> bool:
    """That makes it the same run, even if a time is miswritten."""
    return run.awaits_our_row and bool(row.pn) and row.pn == run.pn and _least_gap(run, row) <= _SAME_PN_WITHIN


def _could_be_the_same(run: KnownRun, row: PaperRow) -> bool:
    times = run.times
    if not times:
        return run.passage is not None
    if _far_row_has_same_pn(run, row):
        return True
    began, ended = min(times.values()), times.get("out")
    row_is_earlier = "out" in row.times and row.times["out"] <= began
    row_is_later = ended is not None and min(row.times.values()) >= ended
    if row_is_earlier or row_is_later:
        # One end may have written the wrong hour. But two rows that each have a PN, and not the same, are two runs.
        return run.awaits_our_row and not (row.pn and run.pn) and _least_gap(run, row) <= _MISWRITTEN_BY
    cancelled = not (run.passage or ended)
    return not cancelled


def _least_gap(run: KnownRun, row: PaperRow) -> timedelta:
    """Between the two times in any column that both have."""
    times = run.times
    return min((abs(times[column] - at) for column, at in row.times.items() if column in times), default=timedelta())


@dataclass(frozen=True)
class Difference:
    words: str
    serious: bool = True  # more than two clocks may differ by


def differences(run: KnownRun, row: PaperRow, here: str, there: str) -> Iterator[Difference]:
    """Compare the row that station `here` wrote with its own entries, and then with the row that `there` wrote."""
    on_record = [entry for entry in run.entries if not runs.is_their_paper_row(entry)]
    their_rows = [entry for entry in run.entries if runs.is_their_paper_row(entry)]
    for entries, wording in (
        (on_record, msg("{heading} is {ours} at {here}, and {other} on record")),
        (their_rows, msg("{heading} is {ours} at {here}, and {other} at {there}")),
    ):
        for cell in _unlike_cells(row, KnownRun(run.number, entries)):
            text = wording.filled(heading=cell.heading, ours=cell.ours, other=cell.other, here=here, there=there)
            yield Difference(text, serious=cell.serious)


class _UnlikeCell(NamedTuple):
    heading: str
    ours: object
    other: object
    serious: bool = True


def _unlike_cells(row: PaperRow, run: KnownRun) -> Iterator[_UnlikeCell]:
    for column, at in run.times.items():
        if (written := row.times.get(column)) and (gap := abs(clock.book_time(at) - clock.book_time(written))):
            yield _UnlikeCell(_HEADINGS[column], clock.hhmm(written), clock.hhmm(at), serious=gap > CLOCKS_MAY_DIFFER)
    if row.pn and run.pn and row.pn != run.pn:
        yield _UnlikeCell(msg("the PN"), row.pn, run.pn)
    if row.token and run.token:
        # An entry has a token's class after its number, and a paper row may leave the class out.
        number, _space, _class = run.token.rpartition(" ")
        if not (words.same_token(row.token, run.token) or words.same_token(row.token, number)):
            yield _UnlikeCell(msg("the token"), row.token, run.token)

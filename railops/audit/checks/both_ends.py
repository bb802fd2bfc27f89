"""Pairing each run in a station's register with the same run in its neighbour's."""

from collections.abc import Iterator
from datetime import timedelta

from railops.audit.checks.day import Day
from railops.audit.runs import Run
from railops.layout.yard import Side

_SAME_RUN_WITHIN = timedelta(hours=3)


def _pairs(day: Day, side: Side) -> list[tuple[Run, Run]]:
    """The section's runs in this register, each beside the same run in the neighbour's. The nearest pair first."""
    if not (ours := [run for run in day.runs if run.side == side]):
        return []
    theirs: dict[tuple[str, str], list[Run]] = {}
    for other in day.far(side).runs:
        if other.side.section == side.section:
            theirs.setdefault((other.train, other.direction), []).append(other)
    candidates = [(run, other) for run in ours for other in theirs.get((run.train, run.direction), ())]
    paired, taken = [], set[int]()
    for run, other in sorted(candidates, key=lambda pair: _apart(*pair)):
        if _apart(run, other) < _SAME_RUN_WITHIN and not {id(run), id(other)} & taken:
            paired.append((run, other))
            taken |= {id(run), id(other)}
    return paired


def _apart(run: Run, other: Run) -> timedelta:
    """How far apart in time two runs are. Where both name a passage, that alone says whether they are one."""
    ours, theirs = run.entries[0], other.entries[0]
    if ours.passage and theirs.passage:
        return timedelta.min if ours.passage == theirs.passage else timedelta.max
    return abs(run.times.get("entered", ours.at) - other.times.get("entered", theirs.at))


def both_ends(day: Day) -> Iterator[tuple[Run, Run]]:
    """Each train that this station sent, beside the same run in the neighbour's register."""
    for side in day.yard.sides:
        if not side.on_paper:
            yield from (pair for pair in _pairs(day, side) if pair[0].sent and day.includes(pair[0].entries[0].at))


def unmatched_runs(day: Day, side: Side) -> list[Run]:
    """Handwritten runs that the neighbour's register lacks. Only stored format 1 has any."""
    written = [run for run in day.runs if run.handwritten and run.side == side and not side.on_paper]
    matched = {id(run) for run, _ in _pairs(day, side)} if written else set()
    return [run for run in written if id(run) not in matched]

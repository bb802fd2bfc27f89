"""Checks of the Train Signal Register."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from railops import clock, words
from railops.audit.checks.day import HEURISTIC, Day, Found, Test
from railops.audit.runs import Run
from railops.findings.models import Danger
from railops.layout.models import Track
from railops.layout.yard import Side
from railops.messages import msg
from railops.reasons import Code
from railops.register.models import Entry, Ink, Outcome
from railops.register.runs import PAPER_ROW, is_theirs
from railops.workflow.joining import CLOCKS_MAY_DIFFER

# The books set no figure for either of these.
LATE_AFTER = timedelta(minutes=5)
OTHER_END_WITHIN = timedelta(minutes=30)

NEVER = datetime.max.replace(tzinfo=UTC)
_SAME_RUN_WITHIN = timedelta(hours=3)
_RED = (
    *("ask_block", "allow_block", "receive_block", "lift_block", "agree_lift", "block_line", "test_instrument"),
    *("lose_token", "obstruction_danger", "suspend_block_working", "resume_block_working"),
)


def _twins(day: Day, side: Side) -> list[tuple[Run, Run]]:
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
    ours, theirs = run.entries[0], other.entries[0]
    if ours.passage and theirs.passage:
        return timedelta.min if ours.passage == theirs.passage else timedelta.max
    return abs(run.times.get("entered", ours.at) - other.times.get("entered", theirs.at))


def both_ends(day: Day) -> Iterator[tuple[Run, Run]]:
    """Each train that this station sent, beside the same run in the neighbour's register."""
    for side in day.yard.sides:
        if not side.on_paper:
            yield from (pair for pair in _twins(day, side) if pair[0].sent and day.holds(pair[0].entries[0].at))


def _unmatched(day: Day, side: Side) -> list[Run]:
    """Handwritten runs that the neighbour's register lacks. Only stored format 1 has any."""
    written = [run for run in day.runs if run.handwritten and run.side == side and not side.on_paper]
    matched = {id(run) for run, _ in _twins(day, side)} if written else set()
    return [run for run in written if id(run) not in matched]


def _written_alone(day: Day, side: Side) -> Iterator[Run]:
    """Paper rows that the neighbour has not answered with a row or a signal of its own."""
    if not side.on_paper:
        yield from _unmatched(day, side)
        for run in day.runs:
            if run.side == side and (row := run.own(PAPER_ROW)) and "row" in row.details:
                heard = (entry for entry in run.entries if entry.outcome == Outcome.RECEIVED)
                if not any(is_theirs(entry) or entry.action == "train_out" or entry.pk > row.pk for entry in heard):
                    yield run


def _in_one_register(day: Day) -> Iterator[Found]:
    for side in day.yard.sides:
        for run in _written_alone(day, side):
            entry = run.own(PAPER_ROW) or run.entries[0]
            if day.holds(entry.at) and clock.now() - entry.written_at > OTHER_END_WITHIN:
                yield Found(
                    msg("Train {train} is written up here, and not at {side}.", train=run.train, side=side),
                    [entry],
                    run.train,
                )


def _times_disagree(day: Day) -> Iterator[Found]:
    for run, other in both_ends(day):
        left, heard = (
            run.own("train_entered", "handwritten_movement"),
            other.own("acknowledge_entry", "handwritten_movement"),
        )
        pairs = {
            "entering": (left and left.at, heard and heard.at),
            "out": (run.times.get("out"), other.times.get("out")),
        }
        differences = [
            msg(
                "{what} at {time} here, and at {time_2} at {side}",
                what=what,
                time=clock.hhmm(ours),
                time_2=clock.hhmm(theirs),
                side=run.side,
            )
            for what, (ours, theirs) in pairs.items()
            if ours and theirs and abs(ours - theirs) > CLOCKS_MAY_DIFFER
        ]
        if differences:
            entries = [heard or other.entries[0], left or run.entries[0]]
            yield Found(
                msg("Train {train} is shown {differences}.", train=run.train, differences="; ".join(differences)),
                entries,
                run.train,
            )


def _blank_columns(day: Day) -> Iterator[Found]:
    for run in day.runs:
        if day.holds(run.times.get("out")) and run.entries[0].action != "leave_siding":
            filled: dict[str, object] = {
                msg("line clear"): "given" in run.times,
                "PN": run.pn,
                msg("time of entering"): "entered" in run.times,
            }
            if not run.handwritten and not (run.sent and run.side.on_paper):
                filled[msg("own signal of entering")] = run.own("train_entered", "acknowledge_entry")
            if any(
                reason["code"] == Code.NO_LINE_CLEAR for e in run.entries for reason in e.details.get("reasons", ())
            ):
                del filled[msg("line clear")], filled["PN"]  # it had none, and that is a finding already
            began_in_view = run.entries[0].at > day.after - clock.A_DAY / 2
            if began_in_view and (blank := [name for name, there in filled.items() if not there]):
                yield Found(
                    msg("The row of train {train} has no {blank}.", train=run.train, blank=words.listed(blank, "or")),
                    run.entries[-1:],
                    run.train,
                )


def _late(day: Day) -> Iterator[Found]:
    for entry in day.own():
        if not entry.corrects and (delay := entry.written_at - entry.at) > LATE_AFTER:
            minutes = int(delay.total_seconds() // 60)
            yield Found(
                msg("Written {minutes} minutes after the event: {text}", minutes=minutes, text=entry.text),
                [entry],
                entry.train,
            )


def _line_clear_too_soon(day: Day) -> Iterator[Found]:
    for side in day.yard.sides:
        far = day.far(side)
        # What the far end alone wrote up held the section just the same.
        unseen = [] if side.on_paper else _unmatched(far, side.from_the_far_end())
        own = [run for run in day.runs if run.side == side]
        for run in own:
            if (given := run.times.get("given")) and day.holds(given):
                for earlier in (*own, *unseen):
                    # Both ends hold the same rows, so it is put to the one that gave line clear.
                    ours = not run.sent or side.on_paper or run.handwritten or earlier.handwritten
                    if ours and earlier.since and _held_at(earlier, run, given):
                        text = msg(
                            "Line clear for train {train} was given at {time}, while train {train_2} had held the "
                            "section since {time_2}.",
                            train=run.train,
                            time=clock.hhmm(given),
                            train_2=earlier.train,
                            time_2=clock.hhmm(earlier.since),
                        )
                        yield Found(text, [earlier.line_clear, run.line_clear], run.train, given)


def _held_at(earlier: Run, run: Run, given: datetime) -> bool:
    """Handwritten times are whole minutes, so of two in one minute the one written first is the earlier."""
    same_track = run.side.section.single or earlier.direction == run.direction
    if not (same_track and (earlier.since or NEVER) <= given < (earlier.clear or NEVER)):
        return False
    return earlier.since != given or earlier.line_clear.pk < run.line_clear.pk


def _stoppages(entry: Entry, track: Track) -> list[str]:
    """The track's blocks and obstructions at that entry. One of stored format 1 has them only among its sentences."""
    if "stopped" in entry.details:
        return list(entry.details["stopped"].get(track.name, []))
    picture = entry.details["section"]
    return [
        said
        for said in picture
        if said.endswith(msg(" holds {track}", track=track))
        or said.startswith(msg("{track} is obstructed", track=track))
    ]


def _into_a_stopped_section(day: Day) -> Iterator[Found]:
    for run in day.runs:
        if run.own(PAPER_ROW) and (entered := run.times.get("entered")) and day.holds(entered):
            pictures = day.station.entries.filter(neighbour=str(run.side), details__has_key="section", at__lte=entered)
            then = pictures.exclude(action="handwritten_movement").order_by("at", "seq").last()
            track = run.side.outward if run.sent else run.side.inward
            if then and (stops := _stoppages(then, track)):
                text = msg(
                    "Train {train} entered at {time}, while by the register {stops}.",
                    train=run.train,
                    time=clock.hhmm(entered),
                    stops=stops[0],
                )
                yield Found(text, [then, run.line_clear], run.train)


def _overdue(day: Day) -> Iterator[Found]:
    for entry in day.own("train_overdue"):
        if entry.outcome == Outcome.FLAGGED:
            yield Found(entry.text, [entry], entry.train)


def _not_in_red(day: Day) -> Iterator[Found]:
    for entry in day.own():
        special = entry.details.get("request", {}).get("train_type") in ("material", "trolley")
        if entry.ink != Ink.RED and (special or entry.action in _RED or "paper" in entry.details):
            yield Found(msg("This is not in red ink: {text}", text=entry.text), [entry], entry.train)


def _bad_corrections(day: Day) -> Iterator[Found]:
    corrections = day.station.entries.filter(at__range=(day.after, day.until), corrects__isnull=False)
    for entry in corrections.exclude(outcome=Outcome.RECEIVED):
        there = {
            msg("its reason"): entry.details.get("why_corrected"),
            msg("its author"): entry.username,
            msg("the entry that it corrects"): day.station.entries.filter(
                seq=entry.corrects or 0, seq__lt=entry.seq
            ).exists(),
        }
        if lacks := [name for name, found in there.items() if not found]:
            yield Found(msg("A correction lacks {lacks}.", lacks=words.listed(lacks)), [entry], entry.train)


TESTS = [
    Test(
        "times_disagree",
        msg("Times differ from the neighbour's"),
        msg("GR 14.07; 3 minutes is a {heuristic}", heuristic=HEURISTIC),
        Danger.RECORDS,
        _times_disagree,
    ),
    Test("blank_columns", msg("A train's row has blanks"), "GR 14.07", Danger.RECORDS, _blank_columns),
    Test(
        "late_entry",
        msg("Not entered at once"),
        msg("GR 14.07; 5 minutes is a {heuristic}", heuristic=HEURISTIC),
        Danger.RECORDS,
        _late,
    ),
    Test(
        "line_clear_too_soon",
        msg("Line clear before the last train was clear"),
        "GR 8.01(1)",
        Danger.COLLISION,
        _line_clear_too_soon,
    ),
    Test("in_one_register", msg("A train is in one register only"), "GR 14.07", Danger.SAFEGUARD, _in_one_register),
    Test(
        "into_stopped_section",
        msg("A train entered a blocked section"),
        "GR 8.01",
        Danger.COLLISION,
        _into_a_stopped_section,
    ),
    Test("overdue", msg("A train was overdue"), "BWM A 5.5", Danger.RECORDS, _overdue),
    Test("not_in_red", msg("Red ink was not used"), "BWM A 2.6(i)", Danger.RECORDS, _not_in_red),
    Test("bad_correction", msg("A correction is not in order"), "BWM A 2.6(g)", Danger.RECORDS, _bad_corrections),
]

"""Checks of the Train Signal Register."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from railops import clock, words
from railops.audit import old_entries
from railops.audit.checks.both_ends import both_ends, unmatched_runs
from railops.audit.checks.day import Check, Day, Fault, figure_is_ours
from railops.audit.runs import Run
from railops.findings.models import Danger
from railops.layout.models import Track
from railops.layout.yard import Side
from railops.messages import join, msg
from railops.reasons import Code
from railops.register.models import Entry, Ink, Outcome
from railops.register.runs import PAPER_ROW, is_their_paper_row
from railops.workflow.joining import CLOCKS_MAY_DIFFER

# The books set no figure for either of these.
LATE_AFTER = timedelta(minutes=5)
OTHER_END_WITHIN = timedelta(minutes=30)

NEVER = datetime.max.replace(tzinfo=UTC)
_ENTERING_DIFFERS = msg("entering at {ours} here, and at {theirs} at {side}")
_OUT_DIFFERS = msg("out at {ours} here, and at {theirs} at {side}")
_WRITTEN_IN_RED = (
    *("ask_block", "allow_block", "receive_block", "lift_block", "agree_lift", "block_line", "test_instrument"),
    *("lose_token", "obstruction_danger", "suspend_block_working", "resume_block_working"),
)


def _written_alone(day: Day, side: Side) -> Iterator[Run]:
    """Paper rows that the neighbour has not answered with a row or a signal of its own."""
    if not side.on_paper:
        yield from unmatched_runs(day, side)
        for run in day.runs:
            if run.side == side and (row := run.own_entry(PAPER_ROW)) and "row" in row.details:
                heard = (entry for entry in run.entries if entry.outcome == Outcome.RECEIVED)
                if not any(
                    is_their_paper_row(entry) or entry.action == "train_out" or entry.pk > row.pk for entry in heard
                ):
                    yield run


def _in_one_register(day: Day) -> Iterator[Fault]:
    for side in day.yard.sides:
        for run in _written_alone(day, side):
            entry = run.own_entry(PAPER_ROW) or run.entries[0]
            if day.includes(entry.at) and clock.now() - entry.written_at > OTHER_END_WITHIN:
                yield Fault(
                    msg("Train {train} is written up here, and not at {side}.", train=run.train, side=side),
                    entries=[entry],
                    train=run.train,
                )


def _times_disagree(day: Day) -> Iterator[Fault]:
    for run, other in both_ends(day):
        left, heard = run.own_entry("train_entered", PAPER_ROW), other.own_entry("acknowledge_entry", PAPER_ROW)
        compared = (
            (_ENTERING_DIFFERS, left.at if left else None, heard.at if heard else None),
            (_OUT_DIFFERS, run.times.get("out"), other.times.get("out")),
        )
        differences = [
            wording.filled(ours=clock.hhmm(ours), theirs=clock.hhmm(theirs), side=run.side)
            for wording, ours, theirs in compared
            if ours and theirs and abs(ours - theirs) > CLOCKS_MAY_DIFFER
        ]
        if differences:
            text = msg("Train {train} is shown {differences}.", train=run.train, differences=join("; ", differences))
            yield Fault(text, entries=[heard or other.entries[0], left or run.entries[0]], train=run.train)


def _blank_columns(day: Day) -> Iterator[Fault]:
    for run in day.runs:
        first = run.entries[0]
        # A run that began much earlier may have entries from before those that were read.
        read_whole = first.at > day.after - clock.A_DAY / 2
        finished_today = day.includes(run.times.get("out"))
        if finished_today and read_whole and first.action != "leave_siding" and (blanks := list(_blanks_of(run))):
            text = msg(
                "The row of train {train} has no {columns}.", train=run.train, columns=words.listed(blanks, "or")
            )
            yield Fault(text, entries=run.entries[-1:], train=run.train)


def _blanks_of(run: Run) -> Iterator[str]:
    codes = {reason["code"] for entry in run.entries for reason in entry.details.get("reasons", ())}
    if Code.NO_LINE_CLEAR not in codes:  # running without one is a finding already
        if "given" not in run.times:
            yield msg("line clear")
        if not run.pn:
            yield "PN"
    if "entered" not in run.times:
        yield msg("time of entering")
    signalled_here = not run.handwritten and not (run.sent and run.side.on_paper)
    if signalled_here and not run.own_entry("train_entered", "acknowledge_entry"):
        yield msg("own signal of entering")


def _late(day: Day) -> Iterator[Fault]:
    for entry in day.own():
        if not entry.corrects and (delay := entry.written_at - entry.at) > LATE_AFTER:
            minutes = int(delay.total_seconds() // 60)
            yield Fault(
                msg("Written {minutes} minutes after the event: {text}", minutes=minutes, text=entry.text),
                entries=[entry],
                train=entry.train,
            )


def _line_clear_too_soon(day: Day) -> Iterator[Fault]:
    for side in day.yard.sides:
        far = day.far(side)
        # What the far end alone wrote up held the section just the same.
        unseen = [] if side.on_paper else unmatched_runs(far, side.from_the_far_end())
        own = [run for run in day.runs if run.side == side]
        for run in own:
            if (given := run.times.get("given")) and day.includes(given):
                for earlier in (*own, *unseen):
                    # Both ends have the same rows, so the fault is laid at the one that gave line clear.
                    ours = not run.sent or side.on_paper or run.handwritten or earlier.handwritten
                    if ours and earlier.since and _held_at(earlier, run, given):
                        text = msg(
                            "Line clear for train {train} was given at {time}, while train {earlier_train} had held "
                            "the section since {since}.",
                            train=run.train,
                            time=clock.hhmm(given),
                            earlier_train=earlier.train,
                            since=clock.hhmm(earlier.since),
                        )
                        yield Fault(text, entries=[earlier.line_clear, run.line_clear], train=run.train, at=given)


def _held_at(earlier: Run, run: Run, given: datetime) -> bool:
    """Whether `earlier` held the track at `given`. Of two given in one minute, the first written is the earlier."""
    same_track = run.side.section.single or earlier.direction == run.direction
    if not (same_track and (earlier.since or NEVER) <= given < (earlier.clear or NEVER)):
        return False
    return earlier.since != given or earlier.line_clear.pk < run.line_clear.pk


def _stoppages(entry: Entry, track: Track) -> list[str]:
    """The track's blocks and obstructions, as they stood after that entry."""
    if "stopped" in entry.details:
        return list(entry.details["stopped"].get(track.name, []))
    return old_entries.stoppages(entry, track)


def _into_a_stopped_section(day: Day) -> Iterator[Fault]:
    for run in day.runs:
        if run.own_entry(PAPER_ROW) and (entered := run.times.get("entered")) and day.includes(entered):
            with_state = day.station.entries.filter(
                neighbour=str(run.side), details__has_key="section", at__lte=entered
            )
            latest = with_state.exclude(action="handwritten_movement").order_by("at", "seq").last()
            track = run.side.outward if run.sent else run.side.inward
            if latest and (stops := _stoppages(latest, track)):
                text = msg(
                    "Train {train} entered at {time}, while by the register {stoppage}.",
                    train=run.train,
                    time=clock.hhmm(entered),
                    stoppage=stops[0],
                )
                yield Fault(text, entries=[latest, run.line_clear], train=run.train)


def _overdue(day: Day) -> Iterator[Fault]:
    for entry in day.own("train_overdue"):
        if entry.outcome == Outcome.FLAGGED:
            yield Fault(entry.text, entries=[entry], train=entry.train)


def _not_in_red(day: Day) -> Iterator[Fault]:
    for entry in day.own():
        special = entry.details.get("request", {}).get("train_type") in ("material", "trolley")
        if entry.ink != Ink.RED and (special or entry.action in _WRITTEN_IN_RED or "paper" in entry.details):
            yield Fault(msg("This is not in red ink: {text}", text=entry.text), entries=[entry], train=entry.train)


def _bad_corrections(day: Day) -> Iterator[Fault]:
    corrections = day.station.entries.filter(at__range=(day.after, day.until), corrects__isnull=False)
    for entry in corrections.exclude(outcome=Outcome.RECEIVED):
        parts = {
            msg("its reason"): entry.details.get("why_corrected"),
            msg("its author"): entry.username,
            msg("the entry that it corrects"): day.station.entries.filter(
                seq=entry.corrects or 0, seq__lt=entry.seq
            ).exists(),
        }
        if lacks := [name for name, found in parts.items() if not found]:
            yield Fault(
                msg("A correction lacks {missing}.", missing=words.listed(lacks)), entries=[entry], train=entry.train
            )


CHECKS = [
    Check(
        "times_disagree",
        title=msg("Times differ from the neighbour's"),
        rule=figure_is_ours("GR 14.07", CLOCKS_MAY_DIFFER),
        danger=Danger.RECORDS,
        find=_times_disagree,
    ),
    Check(
        "blank_columns",
        title=msg("A train's row has blanks"),
        rule="GR 14.07",
        danger=Danger.RECORDS,
        find=_blank_columns,
    ),
    Check(
        "late_entry",
        title=msg("Not entered at once"),
        rule=figure_is_ours("GR 14.07", LATE_AFTER),
        danger=Danger.RECORDS,
        find=_late,
    ),
    Check(
        "line_clear_too_soon",
        title=msg("Line clear before the last train was clear"),
        rule="GR 8.01(1)",
        danger=Danger.COLLISION,
        find=_line_clear_too_soon,
    ),
    Check(
        "in_one_register",
        title=msg("A train is in one register only"),
        rule="GR 14.07",
        danger=Danger.SAFEGUARD,
        find=_in_one_register,
    ),
    Check(
        "into_stopped_section",
        title=msg("A train entered a blocked section"),
        rule="GR 8.01",
        danger=Danger.COLLISION,
        find=_into_a_stopped_section,
    ),
    Check("overdue", title=msg("A train was overdue"), rule="BWM A 5.5", danger=Danger.RECORDS, find=_overdue),
    Check(
        "not_in_red", title=msg("Red ink was not used"), rule="BWM A 2.6(i)", danger=Danger.RECORDS, find=_not_in_red
    ),
    Check(
        "bad_correction",
        title=msg("A correction is not in order"),
        rule="BWM A 2.6(g)",
        danger=Danger.RECORDS,
        find=_bad_corrections,
    ),
]

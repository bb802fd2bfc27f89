"""Checks of the Train Signal Register."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from railops import clock, words
from railops.audit.checks.day import HEURISTIC, Day, Found, Test
from railops.audit.runs import Run
from railops.register.models import Ink, Outcome

# The books set no figure for either.
TIMES_MAY_DIFFER = timedelta(minutes=3)
LATE_AFTER = timedelta(minutes=5)

NEVER = datetime.max.replace(tzinfo=UTC)
_SAME_RUN_WITHIN = timedelta(hours=3)
_RED = (
    *("ask_block", "allow_block", "receive_block", "lift_block", "agree_lift", "block_line", "test_instrument"),
    *("lose_token", "obstruction_danger"),
)


def both_ends(day: Day) -> Iterator[tuple[Run, Run]]:
    """Each train that this station sent, beside the same run in the neighbour's register."""
    for run in day.runs:
        if run.sent and not run.side.on_paper and day.holds(run.entries[0].at):
            for other in day.far(run.side).runs:
                facing = other.side.section == run.side.section and not other.sent
                if facing and _same_run(run, other):
                    yield run, other


def _same_run(run: Run, other: Run) -> bool:
    ours, theirs = run.entries[0], other.entries[0]
    if ours.passage and theirs.passage:
        return ours.passage == theirs.passage
    return run.train == other.train and abs(ours.at - theirs.at) < _SAME_RUN_WITHIN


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
            f"{what} at {clock.hhmm(ours)} here, and at {clock.hhmm(theirs)} at {run.side}"
            for what, (ours, theirs) in pairs.items()
            if ours and theirs and abs(ours - theirs) > TIMES_MAY_DIFFER
        ]
        if differences:
            entries = [heard or other.entries[0], left or run.entries[0]]
            yield Found(f"Train {run.train} is shown {'; '.join(differences)}.", entries, run.train)


def _blank_columns(day: Day) -> Iterator[Found]:
    for run in day.runs:
        if day.holds(run.times.get("out")) and run.entries[0].action != "leave_siding":
            filled: dict[str, object] = {
                "line clear": "given" in run.times,
                "PN": run.pn,
                "time of entering": "entered" in run.times,
            }
            if not run.handwritten and not (run.sent and run.side.on_paper):
                filled["own signal of entering"] = run.own("train_entered", "acknowledge_entry")
            began_in_view = run.entries[0].at > day.after - clock.A_DAY / 2
            if began_in_view and (blank := [name for name, there in filled.items() if not there]):
                yield Found(
                    f"The row of train {run.train} has no {words.listed(blank, 'or')}.", run.entries[-1:], run.train
                )


def _late(day: Day) -> Iterator[Found]:
    for entry in day.own():
        if not entry.corrects and (delay := entry.written_at - entry.at) > LATE_AFTER:
            minutes = int(delay.total_seconds() // 60)
            yield Found(f"Written {minutes} minutes after the event: {entry.text}", [entry], entry.train)


def _line_clear_too_soon(day: Day) -> Iterator[Found]:
    for run in day.runs:
        given = run.times.get("given")
        # Both ends hold the same row, so it is put to the one that gave line clear.
        if not given or not day.holds(given) or (run.sent and not run.side.on_paper and not run.handwritten):
            continue
        for earlier in day.runs:
            since = earlier.times.get("given") or earlier.times.get("entered")
            if (
                earlier is not run
                and earlier.track == run.track
                and since
                and since < given < (earlier.closed or NEVER)
            ):
                text = (
                    f"Line clear for train {run.train} was given at {clock.hhmm(given)}, while train "
                    f"{earlier.train} had held the section since {clock.hhmm(since)}."
                )
                yield Found(text, [earlier.line_clear, run.line_clear], run.train, given)


def _not_in_red(day: Day) -> Iterator[Found]:
    for entry in day.own():
        special = entry.details.get("request", {}).get("train_type") in ("material", "trolley")
        if entry.ink != Ink.RED and (special or entry.action in _RED):
            yield Found(f"This is not in red ink: {entry.text}", [entry], entry.train)


def _bad_corrections(day: Day) -> Iterator[Found]:
    corrections = day.station.entries.filter(at__range=(day.after, day.until), corrects__isnull=False)
    for entry in corrections.exclude(outcome=Outcome.RECEIVED):
        there = {
            "its reason": entry.details.get("why_corrected"),
            "its author": entry.username,
            "the entry that it corrects": day.station.entries.filter(
                seq=entry.corrects or 0, seq__lt=entry.seq
            ).exists(),
        }
        if lacks := [name for name, found in there.items() if not found]:
            yield Found(f"A correction lacks {words.listed(lacks)}.", [entry], entry.train)


def _flagged(day: Day) -> Iterator[Found]:
    # These have checks of their own.
    elsewhere = ("no_handover", "counters_differ")
    for entry in day.own():
        reasons = [r for r in entry.details.get("reasons", ()) if r["code"] not in elsewhere]
        if entry.outcome == Outcome.FLAGGED and reasons:
            rules = ", ".join(dict.fromkeys(reason["rule"] for reason in reasons))
            yield Found(" ".join(f"{reason['message']}." for reason in reasons), [entry], entry.train, rule=rules)


TESTS = [
    Test(
        "times_disagree",
        "Times differ from the neighbour's",
        f"GR 14.07; 3 minutes is a {HEURISTIC}",
        False,
        _times_disagree,
    ),
    Test("blank_columns", "A train's row has blanks", "GR 14.07", False, _blank_columns),
    Test("late_entry", "Not entered at once", f"GR 14.07; 5 minutes is a {HEURISTIC}", False, _late),
    Test("line_clear_too_soon", "Line clear before the last train was clear", "GR 8.03", True, _line_clear_too_soon),
    Test("not_in_red", "Red ink was not used", "BWM A 2.6(i)", False, _not_in_red),
    Test("bad_correction", "A correction is not in order", "BWM A 2.6(g)", False, _bad_corrections),
    Test("flagged", "A reported fact broke a rule", "As its reason says", True, _flagged),
]

"""Checks of failures and disconnections."""

from collections.abc import Iterator
from datetime import timedelta

from railops import clock
from railops.audit.checks.day import CHECKLIST, MOST_ENTRIES, Check, Day, Fault
from railops.audit.checks.gates import shut_for
from railops.audit.impairments import FAILURE_ACTIONS, Impairment, is_of_kind
from railops.findings.models import Danger
from railops.messages import join, msg
from railops.piece_names import gear_in_words
from railops.register.models import Entry, Outcome
from railops.vocabulary import GearKind, RouteKind

REPORT_WITHIN = timedelta(minutes=30)
REPEATS, REPEAT_WITHIN = 3, timedelta(days=30)  # so many failures of one piece of gear in so long are a finding
_FOR_DEFECTIVE_SIGNALS = "T/369"  # how the numbers of those forms begin
_ROUTE_TAKEN = {"train_arrived": RouteKind.RECEPTION, "train_entered": RouteKind.DEPARTURE}


def _own_defects(day: Day) -> list[Impairment]:
    return [defect for defect in day.defects if defect.first.outcome != Outcome.RECEIVED]


def _failed_gates(day: Day) -> Iterator[Fault]:
    silences = [defect for defect in _own_defects(day) if defect.first.action == "gate_not_answering"]
    for defect in _own_defects(day):
        gear = day.yard.gear.get(defect.first.details["gear"])
        if not gear or gear.kind != GearKind.GATE or defect in silences:
            continue
        sides = day.yard.sides_over(day.yard.gates.find(gear.code))
        ways = {(route.kind, route.side) for route in gear.routes}
        passings = [(e, e.at) for e in day.own(*_ROUTE_TAKEN) if (_ROUTE_TAKEN[e.action], e.neighbour) in ways]
        runs = (run for run in day.runs if run.side in sides and day.includes(run.times.get("entered")))
        for entry, at in (*passings, *((run.line_clear, run.times["entered"]) for run in runs)):
            silent = any(each.first.details["gear"] == gear.name and each.covers(at) for each in silences)
            if (
                defect.covers(at)
                and not silent
                and not shut_for(day, gear.code, entry.train, at, since=defect.first.at)
            ):
                text = msg(
                    "Train {train} passed {gear} with no PN from it, while its interlocking was out of order.",
                    train=entry.train,
                    gear=gear,
                )
                yield Fault(text, entries=[defect.first, entry], train=entry.train)


def _filled_in(entry: Entry) -> set[str]:
    """The fields of its request that have a value. A neighbour's entry has no request."""
    return {name for name, value in entry.details.get("request", {}).items() if value}


def _failure_register(day: Day) -> Iterator[Fault]:
    failures = [defect for defect in _own_defects(day) if defect.first.action in FAILURE_ACTIONS]
    for defect in failures:
        first, gear = defect.first, gear_in_words(defect.first.details["gear"])
        if not day.includes(first.at):
            continue
        told = (e.at for e in defect.entries if e.action == "report_failure" or "reported_to" in _filled_in(e))
        if next(told, clock.now()) - first.at > REPORT_WITHIN:
            yield Fault(
                msg("The failure of {gear} was not reported to the maintainer at once.", gear=gear),
                entries=[first],
                key=f"{first.seq} late",  # English only
            )
        same = [
            other.first
            for other in failures
            if other.first.details["gear"] == gear and first.at - REPEAT_WITHIN < other.first.at <= first.at
        ]
        if len(same) >= REPEATS:
            yield Fault(
                msg(
                    "There have been {count} failures of {gear} in {days} days.",
                    count=len(same),
                    gear=gear,
                    days=REPEAT_WITHIN.days,
                ),
                entries=same[-MOST_ENTRIES:],
            )
        side = day.yard.sides.get(first.neighbour)
        if is_of_kind(gear, GearKind.INSTRUMENT) and side and not side.on_paper:
            far = (each.first.details["defect"] for each in day.far(side).defects)
            if first.details["defect"] not in far:
                yield Fault(
                    msg("The failure of {gear} is not in the register of {side}.", gear=gear, side=side),
                    entries=[first],
                    key=f"{first.seq} far",  # English only
                )
    yield from _papers_with_no_failure(day)


def _papers_with_no_failure(day: Day) -> Iterator[Fault]:
    for paper in day.authorities:
        if (
            paper.handwritten
            and paper.form.startswith(_FOR_DEFECTIVE_SIGNALS)
            and not any(defect.covers(paper.issued_at) for defect in day.defects)
        ):
            yield Fault(
                msg("{paper} was written with no failure in the register.", paper=paper),
                entries=[day.entry_of(paper)],
                train=paper.train,
            )


def _last(defect: Impairment, action: str) -> Entry | None:
    return next((entry for entry in reversed(defect.entries) if entry.action == action), None)


def _disconnections(day: Day) -> Iterator[Fault]:
    for defect in (defect for defect in _own_defects(day) if defect.first.action == "issue"):
        first, gear = defect.first, gear_in_words(defect.first.details["gear"])
        if (end := _last(defect, "reconnect")) and day.includes(end.at):
            if not ((joint_test := _last(defect, "record_joint_test")) and joint_test.details["request"].get("works")):
                yield Fault(
                    msg("The reconnection of {gear} came before any test had passed.", gear=gear), entries=[first, end]
                )
            elif first.details["request"].get("joint_work") and not _last(defect, "record_track_safe"):
                yield Fault(
                    msg("The reconnection of {gear} came before the track was certified safe.", gear=gear),
                    entries=[first, end],
                )
        for run in day.runs if is_of_kind(gear, GearKind.INSTRUMENT) and day.includes(first.at) else ():
            if str(run.side) == first.neighbour and run.since and run.since < first.at < (run.clear or clock.now()):
                text = msg(
                    "The {gear} was disconnected while train {train} held the section.", gear=gear, train=run.train
                )
                yield Fault(text, entries=[run.line_clear, first], train=run.train)


CHECKS = [
    Check(
        "failed_gate_without_pn",
        title=msg("A train passed a failed gate with no PN"),
        rule="SR 3.68.5",
        danger=Danger.SAFEGUARD,
        find=_failed_gates,
    ),
    Check(
        "failure_register",
        title=msg("A failure is unreported, unrecorded or repeated"),
        rule=msg("{rule}; the figures are a RailOps heuristic", rule="SR 3.68.2"),
        danger=Danger.RECORDS,
        find=_failure_register,
    ),
    Check(
        "disconnection",
        title=msg("A disconnection is not in order"),
        rule=join(", ", ("SR 3.51.6", CHECKLIST)),
        danger=Danger.SAFEGUARD,
        find=_disconnections,
    ),
]

"""Checks of failures and disconnections."""

from collections.abc import Iterator
from datetime import timedelta

from railops import clock
from railops.audit.checks.day import CHECKLIST, HEURISTIC, Day, Found, Test
from railops.audit.checks.gates import shut_for
from railops.audit.spells import FAILING, Spell
from railops.findings.models import Danger
from railops.messages import msg
from railops.register.models import Entry, Outcome
from railops.vocabulary import GearKind, RouteKind

REPORT_WITHIN, REPEAT_WITHIN, REPEATS = timedelta(minutes=30), timedelta(days=30), 3
_OVER = {"train_arrived": RouteKind.RECEPTION, "train_entered": RouteKind.DEPARTURE}


def _own(day: Day) -> list[Spell]:
    return [spell for spell in day.defects if spell.first.outcome != Outcome.RECEIVED]


def _failed_gates(day: Day) -> Iterator[Found]:
    silences = [spell for spell in _own(day) if spell.first.action == "gate_not_answering"]
    for spell in _own(day):
        gear = day.yard.gear.get(spell.first.details["gear"])
        if not gear or gear.kind != GearKind.GATE or spell in silences:
            continue
        sides = day.yard.sides_over(day.yard.gates.find(gear.code))
        ways = {(route.kind, route.side) for route in gear.routes}
        passings = [(e, e.at) for e in day.own(*_OVER) if (_OVER[e.action], e.neighbour) in ways]
        runs = (run for run in day.runs if run.side in sides and day.holds(run.times.get("entered")))
        for entry, at in (*passings, *((run.line_clear, run.times["entered"]) for run in runs)):
            silent = any(each.first.details["gear"] == gear.name and each.covers(at) for each in silences)
            if spell.covers(at) and not silent and not shut_for(day, gear.code, entry.train, at, since=spell.first.at):
                text = msg(
                    "Train {train} passed {gear} with no PN from it, while its interlocking was out of order.",
                    train=entry.train,
                    gear=gear,
                )
                yield Found(text, [spell.first, entry], entry.train)


def _filled_in(entry: Entry) -> set[str]:
    """A neighbour's entry, such as its agreement to a reset, comes with no request."""
    return {name for name, value in entry.details.get("request", {}).items() if value}


def _failure_register(day: Day) -> Iterator[Found]:
    failures = [spell for spell in _own(day) if spell.first.action in FAILING]
    for spell in failures:
        first, gear = spell.first, spell.first.details["gear"]
        if not day.holds(first.at):
            continue
        told = (e.at for e in spell.entries if e.action == "report_failure" or "reported_to" in _filled_in(e))
        if next(told, clock.now()) - first.at > REPORT_WITHIN:
            yield Found(
                msg("The failure of {gear} was not reported to the maintainer at once.", gear=gear),
                [first],
                key=msg("{entry} late", entry=first.seq),
            )
        same = [
            s.first
            for s in failures
            if s.first.details["gear"] == gear and first.at - REPEAT_WITHIN < s.first.at <= first.at
        ]
        if len(same) >= REPEATS:
            yield Found(
                msg(
                    "There have been {count} failures of {gear} in {days} days.",
                    count=len(same),
                    gear=gear,
                    days=REPEAT_WITHIN.days,
                ),
                same[-10:],
            )
        side = day.yard.sides.get(first.neighbour)
        if gear.startswith(GearKind.INSTRUMENT) and side and not side.on_paper:
            far = (each.first.details["defect"] for each in day.far(side).defects)
            if first.details["defect"] not in far:
                yield Found(
                    msg("The failure of {gear} is not in the register of {side}.", gear=gear, side=side),
                    [first],
                    key=msg("{entry} far", entry=first.seq),
                )
    for paper in day.authorities:
        passes = paper.handwritten and paper.form.startswith("T/369")
        if passes and not any(spell.covers(paper.issued_at) for spell in day.defects):
            yield Found(
                msg("{paper} was written with no failure in the register.", paper=paper),
                [day.entry_of(paper)],
                paper.train,
            )


def _last(spell: Spell, action: str) -> Entry | None:
    return next((entry for entry in reversed(spell.entries) if entry.action == action), None)


def _disconnections(day: Day) -> Iterator[Found]:
    for spell in (spell for spell in _own(day) if spell.first.action == "issue"):
        first, gear = spell.first, spell.first.details["gear"]
        if (end := _last(spell, "reconnect")) and day.holds(end.at):
            if not ((test := _last(spell, "record_joint_test")) and test.details["request"].get("works")):
                yield Found(msg("The reconnection of {gear} came before any test had passed.", gear=gear), [first, end])
            elif first.details["request"].get("joint_work") and not _last(spell, "record_track_safe"):
                yield Found(
                    msg("The reconnection of {gear} came before the track was certified safe.", gear=gear), [first, end]
                )
        for run in day.runs if gear.startswith(GearKind.INSTRUMENT) and day.holds(first.at) else ():
            if str(run.side) == first.neighbour and run.since and run.since < first.at < (run.clear or clock.now()):
                text = msg(
                    "The {gear} was disconnected while train {train} held the section.", gear=gear, train=run.train
                )
                yield Found(text, [run.line_clear, first], run.train)


TESTS = [
    Test(
        "failed_gate_without_pn",
        msg("A train passed a failed gate with no PN"),
        "SR 3.68.5",
        Danger.SAFEGUARD,
        _failed_gates,
    ),
    Test(
        "failure_register",
        msg("A failure is unreported, unrecorded or repeated"),
        msg("SR 3.68.2; the figures are a {heuristic}", heuristic=HEURISTIC),
        Danger.RECORDS,
        _failure_register,
    ),
    Test(
        "disconnection",
        msg("A disconnection is not in order"),
        f"SR 3.51.6, {CHECKLIST}",
        Danger.SAFEGUARD,
        _disconnections,
    ),
]

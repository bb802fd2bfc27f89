"""Checks of level crossing gates."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from railops import clock
from railops.audit.checks.day import HEURISTIC, Check, Day, Fault
from railops.audit.runs import Run
from railops.findings.models import Danger
from railops.layout.models import Gate
from railops.messages import msg
from railops.reasons import Code
from railops.register.models import Entry

INSTANT_SECONDS = 10  # an answer sooner than this leaves no time to shut the gate
INSTANT_TIMES = 3  # so many in a day are a habit, if they are at least half of the answers
_OPENINGS = ("allow_gate_open", "gate_found_open")


def seconds_to_answer(entry: Entry) -> int | None:
    """From advising a gate to the gateman's PN."""
    advised = entry.details.get("advised_at")
    return int((entry.at - datetime.fromisoformat(advised)).total_seconds()) if advised else None


def shut_for(day: Day, gate: str, train: str, moment: datetime, since: datetime | None = None) -> Entry | None:
    """The closure that stood for the train at that moment."""
    oldest = since or moment - timedelta(minutes=day.station.record_lapse_minutes)
    for entry in reversed([e for e in day.around if e.subject == gate and oldest <= e.at <= moment]):
        if entry.action in _OPENINGS:
            return None
        if entry.action == "gate_closed" and entry.train == train:
            return entry
    return None


def _line_clears_over_gates(day: Day) -> Iterator[tuple[Run, Gate, datetime]]:
    """Each line clear over a non-interlocked gate that reports to this station."""
    silences = [restriction for restriction in day.restrictions if restriction.first.details["caution"]["gate"]]
    for run in day.runs:
        for gate in (gate for gate in run.side.gates if not gate.interlocked):
            if gate.station == day.station and (given := run.times.get("given")):
                silent = (
                    restriction.first.details["caution"]["gate"]
                    for restriction in silences
                    if restriction.covers(given)
                )
                if gate.code not in silent:  # a gate that did not answer is left to the check of caution orders
                    yield run, gate, given


def unproved_gates(day: Day) -> Iterator[tuple[Fault, bool]]:
    """Each line clear with no closure before it, and whether the closure may be in a paper register."""
    for run, gate, given in _line_clears_over_gates(day):
        if day.includes(given) and not shut_for(day, gate.code, run.train, given):
            text = msg(
                "Train {train} had line clear at {time}, with no PN on record from gate {gate}.",
                train=run.train,
                time=clock.hhmm(given),
                gate=gate,
            )
            spoken = (e.at for e in day.own_around("advise_gate", "gate_closed") if _about(e, run, gate))
            on_paper = run.handwritten and not any(given <= at <= (run.clear or at) for at in spoken)
            yield (
                Fault(text, entries=[run.line_clear], train=run.train, at=given, key=f"{run.line_clear.seq} {gate}"),
                on_paper,
            )


def _line_clear_first(day: Day) -> Iterator[Fault]:
    return (fault for fault, on_paper in unproved_gates(day) if not on_paper)


def _about(entry: Entry, run: Run, gate: Gate) -> bool:
    return (entry.train, entry.subject) == (run.train, gate.code)


def _released(day: Day, run: Run, gate: Gate, given: datetime) -> datetime | None:
    """When the gate was free to open: the train had passed it, as expected, or had cleared the section."""
    passed = (
        entry.at
        for entry in day.around
        if entry.action == "train_passed_gate" and _about(entry, run, gate) and entry.at > given
        if not any(reason["code"] == Code.TRAIN_NOT_EXPECTED for reason in entry.details.get("reasons", ()))
    )
    return min(filter(None, (run.clear, *passed)), default=None)


def _opened_too_soon(day: Day) -> Iterator[Fault]:
    openings = day.own(*_OPENINGS)
    for run, gate, given in _line_clears_over_gates(day):
        released = _released(day, run, gate, given)
        for opening in openings:
            if opening.subject == gate.code and given < opening.at and not (released and released <= opening.at):
                text = msg(
                    "Gate {gate} was open at {time}, before train {train} had passed.",
                    gate=gate,
                    time=clock.hhmm(opening.at),
                    train=run.train,
                )
                yield Fault(text, entries=[run.line_clear, opening], train=run.train)
    for opening in openings:
        then_live = day.station.authorities.filter(issued_at__range=(day.after - clock.A_DAY, opening.at))
        for authority in then_live.exclude(closed_at__lte=opening.at):
            if any((item.kind, item.subject) == ("gate", opening.subject) for item in authority.document.evidence):
                text = msg(
                    "Gate {gate} was open at {time}, while {authority} was live.",
                    gate=opening.subject,
                    time=clock.hhmm(opening.at),
                    authority=authority,
                )
                yield Fault(text, entries=[day.entry_of(authority), opening], train=authority.train)


def _instant_replies(day: Day) -> Iterator[Fault]:
    for gate in day.yard.gates:
        replies = [entry for entry in day.own("gate_closed") if entry.subject == gate.code]
        instant = [entry for entry in replies if (seconds_to_answer(entry) or 0) < INSTANT_SECONDS]
        if len(instant) >= max(INSTANT_TIMES, len(replies) / 2):
            text = msg(
                "{count} of {total} replies from gate {gate} came within {seconds} seconds. The PN "
                "may be given before the gate is shut, or both entries made together.",
                count=len(instant),
                total=len(replies),
                gate=gate,
                seconds=INSTANT_SECONDS,
            )
            yield Fault(text, entries=instant, key=f"{day.day} {gate}")


CHECKS = [
    Check(
        "gate_pn_after_line_clear",
        title=msg("Line clear before the gate's PN"),
        rule=msg("App II"),
        danger=Danger.SAFEGUARD,
        find=_line_clear_first,
    ),
    Check(
        "gate_opened_too_soon",
        title=msg("A gate opened before the train had passed"),
        rule=msg("App II"),
        danger=Danger.ENDANGERED,
        find=_opened_too_soon,
    ),
    Check(
        "instant_gate_replies",
        title=msg("A gate habitually answers at once"),
        rule=HEURISTIC,
        danger=Danger.RECORDS,
        find=_instant_replies,
    ),
]

"""Checks of level crossing gates."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from railops import clock
from railops.audit.checks.day import HEURISTIC, Day, Found, Test
from railops.audit.runs import Run
from railops.findings.models import Danger
from railops.layout.models import Gate
from railops.messages import msg
from railops.register.models import Entry

INSTANT_SECONDS, INSTANT_TIMES = 10, 3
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


def _guarded(day: Day) -> Iterator[tuple[Run, Gate, datetime]]:
    """Each line clear over a non-interlocked gate that reports to this station."""
    silences = [spell for spell in day.restrictions if spell.first.details["caution"]["gate"]]
    for run in day.runs:
        for gate in (gate for gate in run.side.gates if not gate.interlocked):
            if gate.station == day.station and (given := run.times.get("given")):
                silent = (spell.first.details["caution"]["gate"] for spell in silences if spell.covers(given))
                if gate.code not in silent:  # or else it is for the caution order to be checked
                    yield run, gate, given


def unproved_gates(day: Day) -> Iterator[tuple[Found, bool]]:
    """Each line clear with no closure before it, and whether the closure may be in a paper register."""
    for run, gate, given in _guarded(day):
        if day.holds(given) and not shut_for(day, gate.code, run.train, given):
            text = msg(
                "Train {train} had line clear at {time}, with no PN on record from gate {gate}.",
                train=run.train,
                time=clock.hhmm(given),
                gate=gate,
            )
            spoken = (e.at for e in day.own_around("advise_gate", "gate_closed") if _about(e, run, gate))
            on_paper = run.handwritten and not any(given <= at <= (run.clear or at) for at in spoken)
            yield Found(text, [run.line_clear], run.train, given, f"{run.line_clear.seq} {gate}"), on_paper


def _line_clear_first(day: Day) -> Iterator[Found]:
    return (found for found, on_paper in unproved_gates(day) if not on_paper)


def _about(entry: Entry, run: Run, gate: Gate) -> bool:
    return (entry.train, entry.subject) == (run.train, gate.code)


def _released(day: Day, run: Run, gate: Gate, given: datetime) -> datetime | None:
    """A report of passing that was flagged as unexpected releases nothing, and nor does half a train."""
    passed = (
        entry.at
        for entry in day.around
        if entry.action == "train_passed_gate" and _about(entry, run, gate) and entry.at > given
        if not any(reason["code"] == "train_not_expected" for reason in entry.details.get("reasons", ()))
    )
    return min(filter(None, (run.clear, *passed)), default=None)


def _opened_too_soon(day: Day) -> Iterator[Found]:
    openings = day.own(*_OPENINGS)
    for run, gate, given in _guarded(day):
        released = _released(day, run, gate, given)
        for opening in openings:
            if opening.subject == gate.code and given < opening.at and not (released and released <= opening.at):
                text = msg(
                    "Gate {gate} was open at {time}, before train {train} had passed.",
                    gate=gate,
                    time=clock.hhmm(opening.at),
                    train=run.train,
                )
                yield Found(text, [run.line_clear, opening], run.train)
    for opening in openings:
        then_live = day.station.authorities.filter(issued_at__range=(day.after - clock.A_DAY, opening.at))
        for authority in then_live.exclude(closed_at__lte=opening.at):
            if any((item.kind, item.subject) == ("gate", opening.subject) for item in authority.document.evidence):
                text = msg(
                    "Gate {subject} was open at {time}, while {authority} was live.",
                    subject=opening.subject,
                    time=clock.hhmm(opening.at),
                    authority=authority,
                )
                yield Found(text, [day.entry_of(authority), opening], authority.train)


def _instant_replies(day: Day) -> Iterator[Found]:
    for gate in day.yard.gates:
        replies = [entry for entry in day.own("gate_closed") if entry.subject == gate.code]
        instant = [entry for entry in replies if (seconds_to_answer(entry) or 0) < INSTANT_SECONDS]
        if len(instant) >= max(INSTANT_TIMES, len(replies) / 2):
            text = msg(
                "{count} of {count_2} replies from gate {gate} came within {instant_seconds} seconds. The PN "
                "may be given before the gate is shut, or both entries made together.",
                count=len(instant),
                count_2=len(replies),
                gate=gate,
                instant_seconds=INSTANT_SECONDS,
            )
            yield Found(text, instant, key=f"{day.day} {gate}")


TESTS = [
    Test(
        "gate_pn_after_line_clear",
        msg("Line clear before the gate's PN"),
        msg("App II"),
        Danger.SAFEGUARD,
        _line_clear_first,
    ),
    Test(
        "gate_opened_too_soon",
        msg("A gate opened before the train had passed"),
        msg("App II"),
        Danger.ENDANGERED,
        _opened_too_soon,
    ),
    Test("instant_gate_replies", msg("A gate habitually answers at once"), HEURISTIC, Danger.RECORDS, _instant_replies),
]

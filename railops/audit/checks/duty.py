"""Checks of signatures, reliefs and certificates."""

from collections.abc import Iterator

from railops import clock
from railops.audit.checks.day import CHECKLIST, Day, Found, Test
from railops.findings.models import Danger
from railops.messages import msg
from railops.register.history import signature_for
from railops.register.models import Entry
from railops.staff.models import Certificate
from railops.workflow.actions import ACTIONS
from railops.workflow.actions.duty import last_number

_TAKING = ("take_charge", "take_charge_alone")


def _unsigned(day: Day) -> Iterator[Found]:
    """A day is signed on the next, so it is wanting once that one is over."""
    if not (worked := [entry for entry in day.own() if entry.username]):
        return
    signed = signature_for(day.station, day.day)
    if (signed.written_at if signed else clock.now()) > day.until + clock.A_DAY:
        text = msg("The entries of {day} were not signed by the end of the next day.", day=f"{day.day:%d-%m-%Y}")
        yield Found(text, worked[-1:], key=day.day.isoformat())


def _relief_incomplete(day: Day) -> Iterator[Found]:
    for entry in day.own(*_TAKING):
        earlier = day.station.entries.filter(action__in=_TAKING, at__range=(entry.at - 7 * clock.A_DAY, entry.at))
        # The layout does not say which instruments have counters; a station that has read them has some.
        has_counters = earlier.filter(details__has_key="counters").exists()
        if entry.action == "take_charge_alone":
            yield Found(
                msg("{author} took charge with no signature from the one relieved.", author=entry.author), [entry]
            )
        elif not entry.details["request"].get("instruments_tested"):
            yield Found(msg("{author} took charge with no test of the instruments.", author=entry.author), [entry])
        elif has_counters and "counters" not in entry.details:
            yield Found(msg("{author} took charge with no counter readings.", author=entry.author), [entry])


def _handover_disagrees(day: Day) -> Iterator[Found]:
    for entry in day.own("take_charge", "hand_over"):
        for reason in entry.details.get("reasons", ()):
            yield Found(
                msg(
                    "The counters were read as {get}. {message}.",
                    get=entry.details.get("counters"),
                    message=reason["message"],
                ),
                [entry],
            )
    for entry in day.own("hand_over"):
        for run in day.runs:
            holding = run.since and run.since < entry.at and not (run.clear and run.clear <= entry.at)
            if holding and f"train {run.train} " not in entry.text:
                text = msg(
                    "The handover does not mention train {train}, which held {section}.",
                    train=run.train,
                    section=run.side.section,
                )
                yield Found(text, [run.line_clear, entry], run.train)
        yield from _left_out(day, entry)
    before = day.station.entries.filter(action__in=_TAKING, written_at__lte=day.after).exclude(outcome="refused")
    on_duty = before.order_by("written_at").values_list("username", flat=True).last()
    for entry in sorted((e for e in day.own_around() if day.holds(e.written_at)), key=lambda e: e.seq):
        if entry.action in _TAKING:
            on_duty = entry.username
        elif entry.action in ACTIONS and ACTIONS[entry.action].needs_duty and entry.username != on_duty:
            yield Found(
                msg("{author} made this entry, and had not taken charge.", author=entry.author), [entry], entry.train
            )


def _left_out(day: Day, handover: Entry) -> Iterator[Found]:
    """The last PN, and the trains on the lines."""
    given = day.station.private_numbers.filter(cancelled=False, entry_seq__lt=handover.seq).order_by("-entry_seq")
    if (last := given.first()) and last_number(last) not in handover.text:
        text = msg("The handover does not give the last PN, of entry {entry}.", entry=last.entry_seq)
        yield Found(text, [handover], key=f"{handover.seq} PN")
    moves = {e.train: e for e in day.around if e.train and "lines" in e.details and e.at < handover.at}
    for move in moves.values():
        stands = msg("train {train} stands on line {subject}", train=move.train, subject=move.subject)
        if stands in move.details["lines"] and stands not in handover.text:
            yield Found(msg("The handover does not say that {stands}.", stands=stands), [move, handover], move.train)


def _lapsed(day: Day) -> Iterator[Found]:
    worked: dict[tuple[str, Certificate], list[Entry]] = {}
    for entry in day.own():
        if entry.action in ACTIONS and ACTIONS[entry.action].needs_duty:
            for certificate in Certificate:
                if entry.details.get(certificate.lapse_mark):
                    worked.setdefault((entry.username, certificate), []).append(entry)
    for (username, certificate), entries in worked.items():
        text = msg(
            "{author} was on duty after the {certificate} had run out.",
            author=entries[0].author,
            certificate=certificate.label,
        )
        which = "" if certificate == Certificate.COMPETENCY else f" {certificate}"
        yield Found(text, entries[:10], key=f"{day.day} {username}{which}", rule=CHECKLIST if which else "")


TESTS = [
    Test("day_unsigned", msg("A day is unsigned"), "BWM A 2.7", Danger.RECORDS, _unsigned),
    Test("relief_incomplete", msg("A relief is incomplete"), "BWM A 2.6(e)", Danger.RECORDS, _relief_incomplete),
    Test(
        "handover_disagrees",
        msg("A handover disagrees with the register"),
        "BWM A 2.9",
        Danger.RECORDS,
        _handover_disagrees,
    ),
    Test("certificate_lapsed", msg("Duty with a lapsed certificate"), "GR 14.04", Danger.PROCEDURE, _lapsed),
]

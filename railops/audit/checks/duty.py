"""Checks of signatures, reliefs and certificates."""

from collections.abc import Iterator

from railops import clock
from railops.audit import old_entries
from railops.audit.checks.day import CHECKLIST, MOST_ENTRIES, Check, Day, Fault
from railops.audit.incidents import TAKING_CHARGE
from railops.audit.lines import line_facts
from railops.findings.models import Danger
from railops.messages import msg
from railops.register.history import signature_for
from railops.register.models import Entry, Outcome, PrivateNumber
from railops.staff.models import Certificate
from railops.workflow.actions import ACTIONS


def _unsigned(day: Day) -> Iterator[Fault]:
    """A day is signed on the next day, so its signature is late only once that day is over."""
    if not (worked := [entry for entry in day.own() if entry.username]):
        return
    signed = signature_for(day.station, day.day)
    if (signed.written_at if signed else clock.now()) > day.until + clock.A_DAY:
        text = msg("The entries of {day} were not signed by the end of the next day.", day=f"{day.day:%d-%m-%Y}")
        yield Fault(text, entries=worked[-1:], key=day.day.isoformat())


def _relief_incomplete(day: Day) -> Iterator[Fault]:
    for entry in day.own(*TAKING_CHARGE):
        earlier = day.station.entries.filter(action__in=TAKING_CHARGE, at__range=(entry.at - 7 * clock.A_DAY, entry.at))
        # The layout does not say which instruments have counters; a station that has read them has some.
        has_counters = earlier.filter(details__has_key="counters").exists()
        if entry.action == "take_charge_alone":
            yield Fault(
                msg("{author} took charge with no signature from the one relieved.", author=entry.author),
                entries=[entry],
            )
        elif not entry.details["request"].get("instruments_tested"):
            yield Fault(
                msg("{author} took charge with no test of the instruments.", author=entry.author), entries=[entry]
            )
        elif has_counters and "counters" not in entry.details:
            yield Fault(msg("{author} took charge with no counter readings.", author=entry.author), entries=[entry])


def _handover_disagrees(day: Day) -> Iterator[Fault]:
    yield from _counters_differ(day)
    for handover in day.own("hand_over"):
        yield from _sections_left_out(day, handover)
        yield from _number_left_out(day, handover)
        yield from _lines_left_out(day, handover)
    yield from _made_off_duty(day)


def _counters_differ(day: Day) -> Iterator[Fault]:
    for entry in day.own("take_charge", "hand_over"):
        for reason in entry.details.get("reasons", ()):
            counters = entry.details.get("counters")
            text = msg("The counters were read as {counters}. {reason}.", counters=counters, reason=reason["message"])
            yield Fault(text, entries=[entry])


def _sections_left_out(day: Day, handover: Entry) -> Iterator[Fault]:
    for run in day.runs:
        held_the_section = run.since and run.since < handover.at and not (run.clear and run.clear <= handover.at)
        if held_the_section and not _names_train(handover, run.train):
            text = msg(
                "The handover does not mention train {train}, which held {section}.",
                train=run.train,
                section=run.side.section,
            )
            yield Fault(text, entries=[run.line_clear, handover], train=run.train)


def _number_left_out(day: Day, handover: Entry) -> Iterator[Fault]:
    given = day.station.private_numbers.filter(cancelled=False, entry_seq__lt=handover.seq).order_by("-entry_seq")
    if (last := given.first()) and not _gives_number(handover, last):
        text = msg("The handover does not give the last PN, of entry {entry}.", entry=last.entry_seq)
        yield Fault(text, entries=[handover], key=f"{handover.seq} PN")


def _lines_left_out(day: Day, handover: Entry) -> Iterator[Fault]:
    last_moves = {e.train: e for e in day.around if e.train and "lines" in e.details and e.at < handover.at}
    for move in last_moves.values():
        train, line = move.train, move.subject
        stands = any((fact.kind, fact.train, fact.code) == ("train", train, line) for fact in line_facts(move))
        if stands and not _places_train(handover, train, line):
            text = msg("The handover does not say that train {train} stands on line {line}.", train=train, line=line)
            yield Fault(text, entries=[move, handover], train=train)


def _names_train(handover: Entry, train: str) -> bool:
    if handed_over := handover.details.get("handed_over"):
        return train in handed_over["trains"]
    return old_entries.handover_names_train(handover, train)


def _places_train(handover: Entry, train: str, line: str) -> bool:
    if handed_over := handover.details.get("handed_over"):
        return [train, line] in handed_over["on_lines"]
    return old_entries.handover_places_train(handover, train, line)


def _gives_number(handover: Entry, number: PrivateNumber) -> bool:
    if handed_over := handover.details.get("handed_over"):
        return bool(handed_over["last_pn_entry"] == number.entry_seq)
    return old_entries.handover_gives_number(handover, number)


def _needs_duty(entry: Entry) -> bool:
    return entry.action in ACTIONS and ACTIONS[entry.action].needs_duty


def _made_off_duty(day: Day) -> Iterator[Fault]:
    before = day.station.entries.filter(action__in=TAKING_CHARGE, written_at__lte=day.after)
    on_duty = before.exclude(outcome=Outcome.REFUSED).order_by("written_at").values_list("username", flat=True).last()
    for entry in sorted((e for e in day.own_around() if day.includes(e.written_at)), key=lambda e: e.seq):
        if entry.action in TAKING_CHARGE:
            on_duty = entry.username
        elif _needs_duty(entry) and entry.username != on_duty:
            text = msg("{author} made this entry, and had not taken charge.", author=entry.author)
            yield Fault(text, entries=[entry], train=entry.train)


def _lapsed(day: Day) -> Iterator[Fault]:
    worked: dict[tuple[str, Certificate], list[Entry]] = {}
    for entry in day.own():
        if _needs_duty(entry):
            for certificate in Certificate:
                if entry.details.get(certificate.lapse_mark):
                    worked.setdefault((entry.username, certificate), []).append(entry)
    for (username, certificate), entries in worked.items():
        text = msg(
            "{author} was on duty after the {certificate} had run out.",
            author=entries[0].author,
            certificate=certificate.label,
        )
        if certificate == Certificate.COMPETENCY:
            yield Fault(text, entries=entries[:MOST_ENTRIES], key=f"{day.day} {username}")
        else:
            key = f"{day.day} {username} {certificate}"
            yield Fault(text, entries=entries[:MOST_ENTRIES], key=key, rules=[CHECKLIST])


CHECKS = [
    Check("day_unsigned", title=msg("A day is unsigned"), rule="BWM A 2.7", danger=Danger.RECORDS, find=_unsigned),
    Check(
        "relief_incomplete",
        title=msg("A relief is incomplete"),
        rule="BWM A 2.6(e)",
        danger=Danger.RECORDS,
        find=_relief_incomplete,
    ),
    Check(
        "handover_disagrees",
        title=msg("A handover disagrees with the register"),
        rule="BWM A 2.9",
        danger=Danger.RECORDS,
        find=_handover_disagrees,
    ),
    Check(
        "certificate_lapsed",
        title=msg("Duty with a lapsed certificate"),
        rule="GR 14.04",
        danger=Danger.PROCEDURE,
        find=_lapsed,
    ),
]

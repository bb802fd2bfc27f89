"""Checks of private numbers."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from railops import clock
from railops.audit.checks.both_ends import both_ends
from railops.audit.checks.day import Check, Day, Fault, once_a_day
from railops.audit.runs import Run
from railops.findings.models import Danger
from railops.messages import msg
from railops.reasons import Code
from railops.register.models import PRINTED_STATES, Entry, Sheet, SheetState
from railops.register.private_numbers import RULE, SHEETS_IN_HAND

WRONG_TRIES = 3


class _ScoredOut(NamedTuple):
    entry: Entry
    sheet: int
    place: int
    value: int
    cancelled: bool


@once_a_day
def _scored(day: Day) -> list[_ScoredOut]:
    """The numbers scored out on the day and the one before, in the order of writing.

    Numbers from a printed reserve sheet are left out: they are typed in any order, and checked as they are typed.
    """
    near = day.station.entries.filter(written_at__range=(day.after - clock.A_DAY, day.until))
    return [
        _ScoredOut(entry, sheet=sheet, place=place, value=value, cancelled=cancelled)
        for entry in near.filter(details__has_key="scored_out").order_by("seq")
        for sheet, place, value, *_, cancelled in entry.details["scored_out"]
    ]


def _number_at(secret: str, place: int) -> str:
    """A sheet's secret is its two-digit numbers run together. The first place is 1."""
    return secret[2 * place - 2 : 2 * place]


def _out_of_order(day: Day) -> Iterator[Fault]:
    secrets = dict(day.station.sheets.values_list("serial", "secret"))
    last: dict[int, int] = {}
    for entry, sheet, place, value, _ in _scored(day):
        expected, last[sheet] = last.get(sheet, place - 1) + 1, place
        if not day.includes(entry.written_at):
            continue
        if place > expected or _number_at(secrets.get(sheet, ""), place) != str(value):
            yield Fault(
                msg("PN {pn} is not the next number on sheet {sheet}.", pn=value, sheet=sheet),
                entries=[entry],
                train=entry.train,
            )
        elif entry.action in ("give_line_clear", "advise_gate") and not entry.train:
            yield Fault(msg("PN {pn} is not marked with a train.", pn=value), entries=[entry])


def _successive_line_clears(day: Day) -> Iterator[tuple[Run, Run]]:
    """Each line clear with the one before it, between the same stations and the same way.

    Both ends record them, so they are checked only at the end that received the PN, unless the other works on paper.
    """
    numbered = (run for run in day.runs if run.pn and "given" in run.times and (run.sent or run.side.on_paper))
    in_order = sorted(numbered, key=lambda run: (str(run.side), run.sent, run.times["given"]))
    for _, runs in groupby(in_order, key=lambda run: (str(run.side), run.sent)):
        yield from (pair for pair in pairwise(runs) if day.includes(pair[1].times["given"]))


def _given_again(day: Day) -> Iterator[Fault]:
    seen: dict[tuple[int, int], Entry] = {}
    for entry, sheet, place, value, _ in _scored(day):
        if (first := seen.setdefault((sheet, place), entry)) is not entry and day.includes(entry.written_at):
            yield Fault(
                msg(
                    "Place {place} on sheet {sheet} (PN {pn}) was given twice.",
                    place=place,
                    sheet=sheet,
                    pn=value,
                ),
                entries=[first, entry],
                train=entry.train,
            )
    for earlier, run in _successive_line_clears(day):
        if earlier.pn == run.pn and "cancelled" in earlier.times:
            text = msg(
                "PN {pn} of cancelled train {train} was given again, for train {other_train}.",
                pn=run.pn,
                train=earlier.train,
                other_train=run.train,
            )
            yield Fault(text, entries=[earlier.line_clear, run.line_clear], train=run.train)


def _paper_number_between(day: Day, earlier: Entry, later: Entry) -> bool:
    between = day.station.private_numbers.filter(entry_seq__range=(earlier.seq, later.seq))
    return between.filter(sheet__state__in=PRINTED_STATES).exists()


def _twice_running(day: Day) -> Iterator[Fault]:
    given = [(entry, value) for entry, _, _, value, cancelled in _scored(day) if not cancelled]
    for (earlier, before), (entry, value) in pairwise(given):
        if before == value and day.includes(entry.written_at) and not _paper_number_between(day, earlier, entry):
            yield Fault(msg("PN {pn} was given twice running.", pn=value), entries=[earlier, entry], train=entry.train)
    for first, run in _successive_line_clears(day):
        if first.pn == run.pn and "cancelled" not in first.times:
            yield Fault(
                msg("Two line clears running had PN {pn}.", pn=run.pn),
                entries=[first.line_clear, run.line_clear],
                train=run.train,
            )
    for gate in day.yard.gates:
        for earlier, entry in pairwise(e for e in day.own_around("gate_closed") if e.subject == gate.code):
            if earlier.pn == entry.pn and day.includes(entry.at):
                yield Fault(
                    msg("Gate {gate} answered twice running with PN {pn}.", gate=gate, pn=entry.pn),
                    entries=[earlier, entry],
                    train=entry.train,
                )


def _registers_differ(day: Day) -> Iterator[Fault]:
    for run, other in both_ends(day):
        if run.pn and other.pn and run.pn != other.pn:
            text = msg(
                "Line clear for train {train} has PN {pn} here, and PN {their_pn} at {side}.",
                train=run.train,
                pn=run.pn,
                their_pn=other.pn,
                side=run.side,
            )
            yield Fault(text, entries=[other.line_clear, run.line_clear], train=run.train)


def _sheets(day: Day) -> Iterator[Fault]:
    for (earlier, before, *_), (entry, sheet, *_) in pairwise(_scored(day)):
        if sheet < before and day.includes(entry.written_at):
            yield Fault(
                msg("Sheets {sheet} and {other_sheet} were in use together.", sheet=sheet, other_sheet=before),
                entries=[earlier, entry],
            )
    for entry in day.own("supply_pn_sheet"):
        supplied = day.station.sheets.get(serial=entry.details["sheet"])
        in_hand = day.station.sheets.filter(state=SheetState.IN_HAND, serial__lte=supplied.serial).count()
        neighbours = [side.neighbour for side in day.yard.sides]
        if in_hand > SHEETS_IN_HAND:
            yield Fault(
                msg("With sheet {serial}, {count} sheets are in hand.", serial=supplied.serial, count=in_hand),
                entries=[entry],
            )
        elif twin := Sheet.objects.filter(station__in=neighbours, secret=supplied.secret).first():
            yield Fault(
                msg(
                    "Sheet {serial} has the numbers of sheet {their_serial} at {station}.",
                    serial=supplied.serial,
                    their_serial=twin.serial,
                    station=twin.station,
                ),
                entries=[entry],
            )


def _wrong_tries(day: Day) -> Iterator[Fault]:
    wrong = [e for e in day.refusals if any(reason["code"] == Code.PN_MISMATCH for reason in e.details["reasons"])]
    for (neighbour, train), group in groupby(sorted(wrong, key=_exchange), key=_exchange):
        if len(tries := list(group)) >= WRONG_TRIES:
            text = msg(
                "{count} wrong PNs were tried for one exchange with {neighbour}.", count=len(tries), neighbour=neighbour
            )
            yield Fault(text, entries=tries, train=train, key=str(tries[0].seq))


def _exchange(entry: Entry) -> tuple[str, str]:
    return entry.neighbour, entry.train


CHECKS = [
    Check(
        "pn_out_of_order",
        title=msg("A PN is out of order or unmarked"),
        rule=RULE,
        danger=Danger.PROCEDURE,
        find=_out_of_order,
    ),
    Check(
        "pn_given_again", title=msg("A PN was allotted again"), rule=RULE, danger=Danger.PROCEDURE, find=_given_again
    ),
    Check(
        "pn_twice_running",
        title=msg("The same PN twice running"),
        rule=RULE,
        danger=Danger.RECORDS,
        find=_twice_running,
    ),
    Check(
        "pn_differs",
        title=msg("The two registers have different PNs"),
        rule=RULE,
        danger=Danger.PROCEDURE,
        find=_registers_differ,
    ),
    Check("sheets", title=msg("PN sheets are not in order"), rule=RULE, danger=Danger.RECORDS, find=_sheets),
    Check(
        "wrong_pns",
        title=msg("Repeated wrong PNs"),
        rule=msg("RailOps heuristic: {count} in a day", count=WRONG_TRIES),
        danger=Danger.PROCEDURE,
        find=_wrong_tries,
    ),
]

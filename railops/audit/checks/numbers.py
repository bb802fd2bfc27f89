"""Checks of private numbers."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from railops import clock
from railops.audit.checks.day import HEURISTIC, Day, Found, Test, once_a_day
from railops.audit.checks.trains import both_ends
from railops.audit.runs import Run
from railops.findings.models import Danger
from railops.messages import msg
from railops.register.models import PRINTED_STATES, Entry, Sheet, SheetState
from railops.register.private_numbers import RULE, SHEETS_IN_HAND

WRONG_TRIES = 3


@once_a_day
def _scored(day: Day) -> list[tuple[Entry, int, int, int, bool]]:
    """Entry, sheet, place, value and whether it was cancelled, in the order of writing.

    Numbers from a printed reserve sheet are left out: they are typed in any order, and checked as they are typed.
    """
    near = day.station.entries.filter(written_at__range=(day.after - clock.A_DAY, day.until))
    return [
        (entry, scored[0], scored[1], scored[2], scored[-1])
        for entry in near.filter(details__has_key="scored_out").order_by("seq")
        for scored in entry.details["scored_out"]
    ]


def _out_of_order(day: Day) -> Iterator[Found]:
    secrets = dict(day.station.sheets.values_list("serial", "secret"))
    last: dict[int, int] = {}
    for entry, sheet, place, value, _ in _scored(day):
        expected, last[sheet] = last.get(sheet, place - 1) + 1, place
        if not day.holds(entry.written_at):
            continue
        if place > expected or secrets.get(sheet, "")[2 * place - 2 : 2 * place] != str(value):
            yield Found(
                msg("PN {value} is not the next number on sheet {sheet}.", value=value, sheet=sheet),
                [entry],
                entry.train,
            )
        elif entry.action in ("give_line_clear", "advise_gate") and not entry.train:
            yield Found(msg("PN {value} is not marked with a train.", value=value), [entry])


def _line_clears(day: Day) -> Iterator[tuple[Run, Run]]:
    """Line clears from one station to another, two at a time. A pair is put to the receiver of the PN, if we can."""
    numbered = (run for run in day.runs if run.pn and "given" in run.times and (run.sent or run.side.on_paper))
    in_order = sorted(numbered, key=lambda run: (str(run.side), run.sent, run.times["given"]))
    for _, runs in groupby(in_order, key=lambda run: (str(run.side), run.sent)):
        yield from (pair for pair in pairwise(runs) if day.holds(pair[1].times["given"]))


def _given_again(day: Day) -> Iterator[Found]:
    seen: dict[tuple[int, int], Entry] = {}
    for entry, sheet, place, value, _ in _scored(day):
        if (first := seen.setdefault((sheet, place), entry)) is not entry and day.holds(entry.written_at):
            yield Found(
                msg(
                    "Place {place} on sheet {sheet} (PN {value}) was given twice.",
                    place=place,
                    sheet=sheet,
                    value=value,
                ),
                [first, entry],
                entry.train,
            )
    for earlier, run in _line_clears(day):
        if earlier.pn == run.pn and "cancelled" in earlier.times:
            text = msg(
                "PN {pn} of cancelled train {train} was given again, for train {train_2}.",
                pn=run.pn,
                train=earlier.train,
                train_2=run.train,
            )
            yield Found(text, [earlier.line_clear, run.line_clear], run.train)


def _paper_number_between(day: Day, earlier: Entry, later: Entry) -> bool:
    between = day.station.private_numbers.filter(entry_seq__range=(earlier.seq, later.seq))
    return between.filter(sheet__state__in=PRINTED_STATES).exists()


def _twice_running(day: Day) -> Iterator[Found]:
    given = [(entry, value) for entry, _, _, value, cancelled in _scored(day) if not cancelled]
    for (earlier, before), (entry, value) in pairwise(given):
        if before == value and day.holds(entry.written_at) and not _paper_number_between(day, earlier, entry):
            yield Found(msg("PN {value} was given twice running.", value=value), [earlier, entry], entry.train)
    for first, run in _line_clears(day):
        if first.pn == run.pn and "cancelled" not in first.times:
            yield Found(
                msg("Two line clears running had PN {pn}.", pn=run.pn), [first.line_clear, run.line_clear], run.train
            )
    for gate in day.yard.gates:
        for earlier, entry in pairwise(e for e in day.own_around("gate_closed") if e.subject == gate.code):
            if earlier.pn == entry.pn and day.holds(entry.at):
                yield Found(
                    msg("Gate {gate} answered twice running with PN {pn}.", gate=gate, pn=entry.pn),
                    [earlier, entry],
                    entry.train,
                )


def _registers_differ(day: Day) -> Iterator[Found]:
    for run, other in both_ends(day):
        if run.pn and other.pn and run.pn != other.pn:
            text = msg(
                "Line clear for train {train} has PN {pn} here, and PN {pn_2} at {side}.",
                train=run.train,
                pn=run.pn,
                pn_2=other.pn,
                side=run.side,
            )
            yield Found(text, [other.line_clear, run.line_clear], run.train)


def _sheets(day: Day) -> Iterator[Found]:
    for (earlier, before, *_), (entry, sheet, *_) in pairwise(_scored(day)):
        if sheet < before and day.holds(entry.written_at):
            yield Found(
                msg("Sheets {sheet} and {before} were in use together.", sheet=sheet, before=before), [earlier, entry]
            )
    for entry in day.own("supply_pn_sheet"):
        supplied = day.station.sheets.get(serial=entry.details["sheet"])
        in_hand = day.station.sheets.filter(state=SheetState.IN_HAND, serial__lte=supplied.serial).count()
        neighbours = [side.neighbour for side in day.yard.sides]
        if in_hand > SHEETS_IN_HAND:
            yield Found(
                msg("With sheet {serial}, {in_hand} sheets are in hand.", serial=supplied.serial, in_hand=in_hand),
                [entry],
            )
        elif twin := Sheet.objects.filter(station__in=neighbours, secret=supplied.secret).first():
            yield Found(
                msg(
                    "Sheet {serial} has the numbers of sheet {serial_2} at {station}.",
                    serial=supplied.serial,
                    serial_2=twin.serial,
                    station=twin.station,
                ),
                [entry],
            )


def _wrong_tries(day: Day) -> Iterator[Found]:
    wrong = [e for e in day.refusals if any(reason["code"] == "pn_mismatch" for reason in e.details["reasons"])]
    for (neighbour, train), group in groupby(sorted(wrong, key=_exchange), key=_exchange):
        if len(tries := list(group)) >= WRONG_TRIES:
            text = msg(
                "{count} wrong PNs were tried for one exchange with {neighbour}.", count=len(tries), neighbour=neighbour
            )
            yield Found(text, tries, train, key=str(tries[0].seq))


def _exchange(entry: Entry) -> tuple[str, str]:
    return entry.neighbour, entry.train


TESTS = [
    Test("pn_out_of_order", msg("A PN is out of order or unmarked"), RULE, Danger.PROCEDURE, _out_of_order),
    Test("pn_given_again", msg("A PN was allotted again"), RULE, Danger.PROCEDURE, _given_again),
    Test("pn_twice_running", msg("The same PN twice running"), RULE, Danger.RECORDS, _twice_running),
    Test("pn_differs", msg("The two registers have different PNs"), RULE, Danger.PROCEDURE, _registers_differ),
    Test("sheets", msg("PN sheets are not in order"), RULE, Danger.RECORDS, _sheets),
    Test(
        "wrong_pns",
        msg("Repeated wrong PNs"),
        msg("{heuristic}: {wrong_tries} in a day", heuristic=HEURISTIC, wrong_tries=WRONG_TRIES),
        Danger.PROCEDURE,
        _wrong_tries,
    ),
]

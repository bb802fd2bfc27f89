"""The books that a station master knows, each read from the one register."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date, datetime, timedelta
from functools import partial
from typing import Any

from django.db.models import Q

from railops import clock
from railops.audit.failure_books import failure_register
from railops.audit.filters import CAUTION_ENTRIES, GATE_ACTIONS
from railops.audit.holdings import Touch, touches
from railops.audit.initials import Initials
from railops.audit.marks import day_book, in_full, mark_of, recorded, struck_by, time_on
from railops.audit.refusals import refusals_defied
from railops.audit.stories import acknowledgement
from railops.audit.troubles import standing_against
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.messages import msg
from railops.register.book import Book, Cell, Mark, Row
from railops.register.history import signature_for
from railops.register.models import Entry, Ink, Outcome
from railops.register.runs import COLUMN_OF, PAPER_ROW, by_precedence, times_in
from railops.vocabulary import station_of

RELIEF = ("hand_over", "take_charge", "take_charge_alone")
_IN_EVERY_REGISTER = (*RELIEF, "check_clock", "sign_day", "inspector_visit", "block_line", "clear_line")
_IN_THE_DIARY = (
    *_IN_EVERY_REGISTER,
    *("diary_note", "record_weather", "supply_pn_sheet", "lose_pn_sheet", "record_competency", "adopt_layout"),
    *("handwritten_authority", "handwritten_movement", "obstruction_danger", "obstruction_removed"),
    *("note_finding", "reply_to_finding", "close_finding"),
    *("train_divided", "vehicles_running_away", "lose_token", "restore_token_working", "cancel_authority"),
    *("issue_reserve_sheet", "lose_reserve_sheet"),
)
_TRAIN_COLUMNS = {
    **{msg("Train"): 9, msg("Up / Down"): 5, msg("Line clear asked"): 6, msg("Line clear given"): 6, "PN": 4},
    **{msg("Entered"): 6, msg("Arrived"): 6, msg("Out"): 6, msg("Token or ticket"): 7, msg("Remarks"): 45},
}
_FORM_NUMBERS = {"A": "T.14", "B": "T.14", "C": "T.15"}  # by the part of the manual: BWM A 2.6, B 2.6, C 2.7
_PAPERS_COME_EARLY = timedelta(hours=12)
_HEADING = {
    **{"asked": msg("Line clear asked"), "given": msg("Line clear given")},
    **{"entered": msg("Entered"), "arrived": msg("Arrived"), "out": msg("Out")},
}


def books_of(station: Station, day: date) -> dict[str, tuple[str, Callable[[], Book]]]:
    """Each book's name in an address, with its short title and its reader. A former neighbour keeps its days."""
    written = station.entries.filter(at__range=clock.day_bounds(day)).order_by().values_list("neighbour", flat=True)
    names = sorted({*map(str, yard_of(station).sides), *written.distinct()})
    neighbours = Station.objects.filter(code__in=map(station_of, names))
    sides = [(far, name) for far in neighbours for name in names if station_of(name) == far.code]
    return {
        **{
            f"tsr-{side.replace('/', '-')}": (
                msg("Train Signal Register, {side}", side=side),
                partial(train_signal_register, station, far, day, side),
            )
            for far, side in sides
        },
        "gates": (msg("Gate PNs"), partial(gate_register, station, day)),
        "used-numbers": (msg("Used PNs"), partial(used_numbers, station, day)),
        "failures": (msg("Failures"), partial(failure_register, station, day)),
        "cautions": (msg("Cautions"), partial(listed, station, day, msg("Caution order register"), CAUTION_ENTRIES)),
        "diary": (msg("Diary"), partial(diary, station, day)),
    }


def train_signal_register(station: Station, neighbour: Station, day: date, side: str = "") -> Book:
    """A row for each train, and what concerns no one train written across the page. Each block line has its own."""
    side = side or neighbour.code
    today = recorded(station, Q(neighbour=side) | Q(action__in=_IN_EVERY_REGISTER), day)
    # A train that runs across midnight has its whole row on both days.
    runs: dict[int, list[Entry]] = {}
    for entry in recorded(station, Q(passage__in={entry.passage for entry in today if entry.passage})):
        runs.setdefault(entry.passage or 0, []).append(entry)
    times = [entry.at for run in runs.values() for entry in run]
    touched = touches(station, min(times) - _PAPERS_COME_EARLY, max(times) + clock.A_DAY) if times else []
    initials = Initials()

    def rows() -> Iterator[Row]:
        for entry in sorted(today, key=_began):
            alone = [entry] if entry.action == PAPER_ROW else None
            if run := runs.pop(entry.passage, None) if entry.passage else alone:
                yield Row(_train_row(run, _what_touched(run, touched), day), initials=initials.of(run))
            elif not entry.passage and entry.action != "print_authority":
                yield Row([[in_full(entry, day)]], relief=entry.action in RELIEF, initials=initials.of([entry]))

    far = neighbour.name if side == neighbour.code else f"{neighbour.name} ({side})"
    book = day_book(
        msg("Train Signal Register: {station} with {far}", station=station.name, far=far), day, _TRAIN_COLUMNS, rows()
    )
    known = yard_of(station).sides.get(side)
    form = _FORM_NUMBERS[known.section.manual_part] if known else ""
    return replace(book, form=form, initialled=True, foot=[*initials.key(), _signature(station, day)])


def _signature(station: Station, day: date) -> str:
    """It goes at the end of the day's entries (BWM A 2.7)."""
    if signed := signature_for(station, day):
        return msg(
            "Checked and signed by {author} on {moment}, in entry {entry}.",
            author=signed.author,
            moment=clock.day_and_time(signed.at),
            entry=signed.seq,
        )
    return msg("Not yet signed by the station master in charge.")


def _what_touched(run: list[Entry], touched: list[Touch]) -> dict[Entry, str]:
    """Entries from outside the run that belong in its row, each with the words that lead it in."""
    seqs, found = [entry.seq for entry in run], dict[Entry, str]()
    for deed in (entry for entry in run if entry.details.get("reasons")):
        found |= dict.fromkeys(standing_against(deed), msg("Stood in its way:"))
        found |= dict.fromkeys(refusals_defied(deed), msg("Done in spite of this:"))
    for touch in touched:
        held = touch.holding
        beside = (held.train, held.side) == (run[0].train, run[0].neighbour) and held.live_between(min(seqs), max(seqs))
        if held.passage == run[0].passage if held.passage else beside:
            found[touch.entry] = (
                msg("Endangered it:") if touch.endangered else found.get(touch.entry, msg("In its way:"))
            )
    return {entry: lead for entry, lead in found.items() if entry not in run}


def _remark(entry: Entry, lead: str, day: date) -> Mark:
    mark = in_full(entry, day)
    answer = acknowledgement(entry) if lead or entry.details.get("reasons") else None
    heard = (
        msg("Alarm acknowledged at {time_on} by {author}.", time_on=time_on(answer.at, day), author=answer.author)
        if answer
        else ""
    )
    return replace(mark, text=" ".join(filter(None, (lead, mark.text, heard))), red=mark.red or bool(lead))


def _began(entry: Entry) -> datetime:
    """A paper row goes where its first signal would have put it."""
    return min([entry.at, *times_in(entry).values()])


def _train_row(run: list[Entry], others: dict[Entry, str], day: date) -> list[Cell]:
    cells: dict[str, Cell] = {column: [] for column in _TRAIN_COLUMNS}

    def fill(column: str, entry: Entry, text: object) -> None:
        """A column keeps its first standing entry, above any that were struck."""
        mark = mark_of(entry, text)
        if text and all(earlier.struck for earlier in cells[column]):
            same = [earlier for earlier in cells[column] if earlier.text != mark.text]
            cells[column] = [mark, *same]

    for entry in by_precedence(run):
        fill(msg("Train"), entry, entry.train)
        fill(msg("Up / Down"), entry, entry.details.get("direction"))
        if entry.action == "correct_token":
            cells[msg("Token or ticket")] = [replace(mark, struck=True) for mark in cells[msg("Token or ticket")]]
        if ticket := entry.details.get("ticket"):  # one that was cancelled stays legible under the next
            cells[msg("Token or ticket")] = [
                mark_of(entry, ticket),
                *(replace(m, struck=m.text.startswith("T/")) for m in cells[msg("Token or ticket")]),
            ]
        fill(msg("Token or ticket"), entry, entry.details.get("token"))
        for column, at in (times := times_in(entry)).items():
            fill(_HEADING[column], entry, time_on(at, day))
        if "given" in times or entry.action == PAPER_ROW:
            fill("PN", entry, entry.pn)
    remarked = (entry for entry in run if _needs_a_remark(entry, entry.details.get("request", {})))
    in_order = sorted([*remarked, *others], key=lambda entry: (entry.at, entry.seq))
    cells[msg("Remarks")] = [_remark(entry, others.get(entry, ""), day) for entry in in_order]
    return list(cells.values())


def _needs_a_remark(entry: Entry, request: dict[str, Any]) -> bool:
    """An ordinary signal is told by its column alone."""
    ordinary = entry.action in COLUMN_OF or entry.action == "issue_token"
    told_more = (
        request.get("steps") or request.get("complete_by") or request.get("guard_pn") or "tokens" in entry.details
    )
    unusual = entry.details.get("reasons") or entry.late or entry.corrects or struck_by(entry) or entry.authority
    return bool(
        not ordinary
        or told_more
        or unusual
        or (
            entry.ink == Ink.RED
            and entry.action != "receive_line_clear"
            and ("paper" not in entry.details or "enquiry" in entry.details)
        )
    )


def gate_register(station: Station, day: date) -> Book:
    """The exchanges of PNs with gatemen (App II)."""
    columns = {
        msg("Date"): 8,
        msg("Train"): 9,
        msg("Gate"): 7,
        msg("Advised at"): 7,
        "PN given": 6,
        msg("Shut at"): 7,
        "PN received": 7,
    }
    columns |= {msg("Gateman"): 16, msg("Station master"): 16, msg("Remarks"): 17}
    entries = recorded(station, Q(action__in=GATE_ACTIONS) & ~Q(outcome=Outcome.RECEIVED), day)
    advices = {entry.seq for entry in entries if entry.action == "advise_gate"}
    # A gateman may answer after midnight.
    _, until = clock.day_bounds(day)
    late = Q(action="gate_closed", at__gt=until, at__lte=until + clock.A_DAY)
    answers: dict[int, Entry] = {}
    for entry in (*entries, *recorded(station, late)):
        if entry.action == "gate_closed":
            answers.setdefault(entry.details["advice"], entry)

    def rows() -> Iterator[Row]:
        for entry in entries:
            if entry.action == "advise_gate":
                answer = answers.get(entry.seq)
                shut = (
                    [time_on(answer.at, day), answer.pn, answer.details["request"]["gateman"]] if answer else [""] * 3
                )
                given = [f"{day:%d-%m-%Y}", entry.train, entry.subject, time_on(entry.at, day), entry.pn]
                remark = "" if answer else msg("No answer on record")
                cells = [[mark_of(entry, text)] for text in given]
                cells += [[mark_of(answer or entry, text)] for text in shut]
                yield Row([*cells, [mark_of(entry, entry.author)], [mark_of(entry, remark)]])
            elif not (entry.details.get("advice") in advices and answers[entry.details["advice"]] == entry):
                yield Row([[in_full(entry, day)]])

    return day_book(msg("Gate PN register: {station}", station=station.name), day, columns, rows())


def used_numbers(station: Station, day: date) -> Book:
    columns = {
        msg("Sheet"): 6,
        msg("Place"): 6,
        "PN": 6,
        msg("Date"): 10,
        msg("Time"): 7,
        msg("Train"): 15,
        msg("Entry"): 7,
        msg("Given for"): 43,
    }
    after, until = clock.day_bounds(day)
    used = station.private_numbers.filter(at__gt=after, at__lte=until).order_by("pk")
    rows = (
        Row(
            [
                *([Mark(str(value))] for value in (number.sheet.serial, number.position)),
                [Mark(str(number.value), struck=number.cancelled)],
                *([Mark(text)] for text in (f"{day:%d-%m-%Y}", time_on(number.at, day), number.train)),
                *([Mark(text)] for text in (str(number.entry_seq), number.purpose)),
            ]
        )
        for number in used.select_related("sheet").defer("sheet__secret")
    )
    return day_book(msg("Private numbers used: {station}", station=station.name), day, columns, rows)


def diary(station: Station, day: date) -> Book:
    """Duty, notes, and everything out of the ordinary."""
    which = Q(action__in=_IN_THE_DIARY) | Q(outcome=Outcome.FLAGGED) | Q(corrects__isnull=False)
    return listed(station, day, msg("Station diary"), which)


def listed(station: Station, day: date, title: str, which: Q) -> Book:
    rows = (
        Row(
            [*([mark_of(e, text)] for text in (e.seq, time_on(e.at, day), e.author)), [in_full(e, day, timed=False)]],
            relief=e.action in RELIEF,
        )
        for e in recorded(station, which, day)
    )
    return day_book(
        f"{title}: {station.name}", day, {msg("No."): 6, msg("Time"): 6, msg("By"): 18, msg("Entry"): 70}, rows
    )

"""The books that a station master knows, each read from the one register."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import date, datetime
from functools import partial
from typing import Any

from django.db.models import Q

from railops import clock
from railops.audit.filters import CAUTION_ENTRIES, DEFECT_ENTRIES, GATE_ACTIONS
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.register.book import Book, Cell, Mark, Row
from railops.register.history import with_strikes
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
    **{"Train": 9, "Up / Down": 5, "Line clear asked": 6, "Line clear given": 6, "PN": 4},
    **{"Entered": 6, "Arrived": 6, "Out": 6, "Token or ticket": 7, "Remarks": 45},
}
_HEADING = {
    **{"asked": "Line clear asked", "given": "Line clear given"},
    **{"entered": "Entered", "arrived": "Arrived", "out": "Out"},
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
                f"Train Signal Register, {side}",
                partial(train_signal_register, station, far, day, side),
            )
            for far, side in sides
        },
        "gates": ("Gate PNs", partial(gate_register, station, day)),
        "used-numbers": ("Used PNs", partial(used_numbers, station, day)),
        "failures": ("Failures", partial(listed, station, day, "Failure and disconnection register", DEFECT_ENTRIES)),
        "cautions": ("Cautions", partial(listed, station, day, "Caution order register", CAUTION_ENTRIES)),
        "diary": ("Diary", partial(diary, station, day)),
    }


def _book(title: str, day: date, columns: dict[str, Any], rows: Iterable[Row]) -> Book:
    return Book(title, day, day < clock.today(), columns, list(rows))


def _entries(station: Station, which: Q, day: date | None = None) -> list[Entry]:
    """With the corrections of those entries, in order of time."""
    recorded = with_strikes(station.entries.exclude(outcome=Outcome.REFUSED).defer("canonical"))
    if day:
        after, until = clock.day_bounds(day)
        recorded = recorded.filter(at__gt=after, at__lte=until)
    found = {entry.seq: entry for entry in recorded.filter(which)}
    while missing := {seq for entry in found.values() if (seq := _struck(entry))} - found.keys():
        corrections = {entry.seq: entry for entry in with_strikes(station.entries.filter(seq__in=missing))}
        found |= corrections
    return sorted(found.values(), key=lambda entry: (entry.at, entry.seq))


def _struck(entry: Entry) -> int | None:
    return getattr(entry, "struck_by", None)


def _time(moment: datetime, day: date) -> str:
    shown = clock.book_time(moment)
    return f"{shown:%H:%M}" if shown.date() == day else f"{shown:%H:%M} ({shown:%d-%m})"


def _mark(entry: Entry, text: object) -> Mark:
    """A time or number still stands if only the entry's wording was corrected."""
    return Mark(str(text or ""), entry.ink == Ink.RED, getattr(entry, "taken_back", False))


def _in_full(entry: Entry, day: date, *, timed: bool = True) -> Mark:
    parts = [_time(entry.at, day)] if timed else []
    parts += [entry.text, *(f"{reason['message']}." for reason in entry.details.get("reasons", ()))]
    parts += [f"PN {entry.pn}."] if entry.pn else []
    parts += [f"Bell {bell}."] if entry.ink == Ink.RED and (bell := entry.details.get("bell")) else []
    parts += [f"Written {clock.day_and_time(entry.written_at)}."] if entry.late else []
    parts += [f"[{entry.seq}, {entry.author}]" if timed else ""]
    return Mark(" ".join(parts).strip(), entry.ink == Ink.RED, bool(_struck(entry)))


def train_signal_register(station: Station, neighbour: Station, day: date, side: str = "") -> Book:
    """A row for each train, and what concerns no one train written across the page. Each block line has its own."""
    side = side or neighbour.code
    today = _entries(station, Q(neighbour=side) | Q(action__in=_IN_EVERY_REGISTER), day)
    # A train that runs across midnight has its whole row on both days.
    runs: dict[int, list[Entry]] = {}
    for entry in _entries(station, Q(passage__in={entry.passage for entry in today if entry.passage})):
        runs.setdefault(entry.passage or 0, []).append(entry)

    def rows() -> Iterator[Row]:
        for entry in sorted(today, key=_began):
            if entry.passage:
                if run := runs.pop(entry.passage, None):
                    yield _train_row(run, day)
            elif entry.action == PAPER_ROW:
                yield _train_row([entry], day)
            elif entry.action != "print_authority":
                yield Row([[_in_full(entry, day)]], relief=entry.action in RELIEF)

    far = neighbour.name if side == neighbour.code else f"{neighbour.name} ({side})"
    return _book(f"Train Signal Register: {station.name} with {far}", day, _TRAIN_COLUMNS, rows())


def _began(entry: Entry) -> datetime:
    """A paper row goes where its first signal would have put it."""
    return min([entry.at, *times_in(entry).values()])


def _train_row(run: list[Entry], day: date) -> Row:
    cells: dict[str, Cell] = {column: [] for column in _TRAIN_COLUMNS}

    def fill(column: str, entry: Entry, text: object) -> None:
        """A column keeps its first standing entry, above any that were struck."""
        mark = _mark(entry, text)
        if text and all(earlier.struck for earlier in cells[column]):
            same = [earlier for earlier in cells[column] if earlier.text != mark.text]
            cells[column] = [mark, *same]

    for entry in by_precedence(run):
        fill("Train", entry, entry.train)
        fill("Up / Down", entry, entry.details.get("direction"))
        if entry.action == "correct_token":
            cells["Token or ticket"] = [replace(mark, struck=True) for mark in cells["Token or ticket"]]
        if ticket := entry.details.get("ticket"):  # one that was cancelled stays legible under the next
            cells["Token or ticket"] = [
                _mark(entry, ticket),
                *(replace(m, struck=m.text.startswith("T/")) for m in cells["Token or ticket"]),
            ]
        fill("Token or ticket", entry, entry.details.get("token"))
        for column, at in (times := times_in(entry)).items():
            fill(_HEADING[column], entry, _time(at, day))
        if "given" in times or entry.action == PAPER_ROW:
            fill("PN", entry, entry.pn)
    remarked = (entry for entry in run if _needs_a_remark(entry, entry.details.get("request", {})))
    cells["Remarks"] = [_in_full(entry, day) for entry in remarked]
    return Row(list(cells.values()))


def _needs_a_remark(entry: Entry, request: dict[str, Any]) -> bool:
    """An ordinary signal is told by its column alone."""
    ordinary = entry.action in COLUMN_OF or entry.action == "issue_token"
    told_more = (
        request.get("steps") or request.get("complete_by") or request.get("guard_pn") or "tokens" in entry.details
    )
    unusual = entry.details.get("reasons") or entry.late or entry.corrects or _struck(entry) or entry.authority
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
    columns = {"Date": 8, "Train": 9, "Gate": 7, "Advised at": 7, "PN given": 6, "Shut at": 7, "PN received": 7}
    columns |= {"Gateman": 16, "Station master": 16, "Remarks": 17}
    entries = _entries(station, Q(action__in=GATE_ACTIONS) & ~Q(outcome=Outcome.RECEIVED), day)
    advices = {entry.seq for entry in entries if entry.action == "advise_gate"}
    # A gateman may answer after midnight.
    _, until = clock.day_bounds(day)
    late = Q(action="gate_closed", at__gt=until, at__lte=until + clock.A_DAY)
    answers: dict[int, Entry] = {}
    for entry in (*entries, *_entries(station, late)):
        if entry.action == "gate_closed":
            answers.setdefault(entry.details["advice"], entry)

    def rows() -> Iterator[Row]:
        for entry in entries:
            if entry.action == "advise_gate":
                answer = answers.get(entry.seq)
                shut = [_time(answer.at, day), answer.pn, answer.details["request"]["gateman"]] if answer else [""] * 3
                given = [f"{day:%d-%m-%Y}", entry.train, entry.subject, _time(entry.at, day), entry.pn]
                remark = "" if answer else "No answer on record"
                cells = [[_mark(entry, text)] for text in given]
                cells += [[_mark(answer or entry, text)] for text in shut]
                yield Row([*cells, [_mark(entry, entry.author)], [_mark(entry, remark)]])
            elif not (entry.details.get("advice") in advices and answers[entry.details["advice"]] == entry):
                yield Row([[_in_full(entry, day)]])

    return _book(f"Gate PN register: {station.name}", day, columns, rows())


def used_numbers(station: Station, day: date) -> Book:
    columns = {"Sheet": 6, "Place": 6, "PN": 6, "Date": 10, "Time": 7, "Train": 15, "Entry": 7, "Given for": 43}
    after, until = clock.day_bounds(day)
    used = station.private_numbers.filter(at__gt=after, at__lte=until).order_by("pk")
    rows = (
        Row(
            [
                *([Mark(str(value))] for value in (number.sheet.serial, number.position)),
                [Mark(str(number.value), struck=number.cancelled)],
                *([Mark(text)] for text in (f"{day:%d-%m-%Y}", _time(number.at, day), number.train)),
                *([Mark(text)] for text in (str(number.entry_seq), number.purpose)),
            ]
        )
        for number in used.select_related("sheet").defer("sheet__secret")
    )
    return _book(f"Private numbers used: {station.name}", day, columns, rows)


def diary(station: Station, day: date) -> Book:
    """Duty, notes, and everything out of the ordinary."""
    which = Q(action__in=_IN_THE_DIARY) | Q(outcome=Outcome.FLAGGED) | Q(corrects__isnull=False)
    return listed(station, day, "Station diary", which)


def listed(station: Station, day: date, title: str, which: Q) -> Book:
    rows = (
        Row(
            [*([_mark(e, text)] for text in (e.seq, _time(e.at, day), e.author)), [_in_full(e, day, timed=False)]],
            relief=e.action in RELIEF,
        )
        for e in _entries(station, which, day)
    )
    return _book(f"{title}: {station.name}", day, {"No.": 6, "Time": 6, "By": 18, "Entry": 70}, rows)

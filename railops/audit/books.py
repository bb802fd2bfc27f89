"""The books that a station master knows, each read from the one register."""

from collections.abc import Callable, Iterator
from datetime import date
from functools import partial

from django.db.models import Q

from railops import clock
from railops.audit.book_cells import day_book, entries_for_book, in_full, mark_of, time_on
from railops.audit.failure_books import failure_register
from railops.audit.selections import CAUTION_ENTRIES, GATE_ACTIONS
from railops.audit.signal_register import IN_EVERY_REGISTER, RELIEF, train_signal_register
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.messages import in_sense, msg
from railops.register.book import Book, Mark, Row
from railops.register.models import Entry, Outcome, PrivateNumber
from railops.vocabulary import station_of

_IN_THE_DIARY = (
    *IN_EVERY_REGISTER,
    *("diary_note", "record_weather", "supply_pn_sheet", "lose_pn_sheet", "record_competency", "adopt_layout"),
    *("handwritten_authority", "handwritten_movement", "obstruction_danger", "obstruction_removed"),
    *("note_finding", "reply_to_finding", "close_finding"),
    *("train_divided", "vehicles_running_away", "lose_token", "restore_token_working", "cancel_authority"),
    *("issue_reserve_sheet", "lose_reserve_sheet"),
)


_GATE_COLUMNS: dict[str, float] = {
    msg("Date"): 8,
    msg("Train"): 9,
    msg("Gate"): 7,
    msg("Advised at"): 7,
    msg("PN given"): 6,
    msg("Shut at"): 7,
    msg("PN received"): 7,
    msg("Gateman"): 16,
    msg("Station master"): 16,
    msg("Remarks"): 17,
}
_NUMBER_COLUMNS: dict[str, float] = {
    msg("Sheet"): 6,
    in_sense("on a PN sheet", "Place"): 6,
    "PN": 6,
    msg("Date"): 10,
    msg("Time"): 7,
    msg("Train"): 15,
    msg("Entry"): 7,
    msg("Given for"): 43,
}
_ENTRY_COLUMNS: dict[str, float] = {msg("No."): 6, msg("Time"): 6, msg("By"): 18, msg("Entry"): 70}


def books_of(station: Station, day: date) -> dict[str, tuple[str, Callable[[], Book]]]:
    """Each book's short title and the function that reads it, by the name that it has in a page's address."""
    return {
        **{
            f"tsr-{side.replace('/', '-')}": (
                msg("Train Signal Register, {side}", side=side),
                partial(train_signal_register, station, neighbour, day, side),
            )
            for neighbour, side in _sides_on(station, day)
        },
        "gates": (msg("Gate PNs"), partial(gate_register, station, day)),
        "used-numbers": (msg("Used PNs"), partial(used_numbers, station, day)),
        "failures": (msg("Failures"), partial(failure_register, station, day)),
        "cautions": (msg("Cautions"), partial(caution_register, station, day)),
        "diary": (msg("Diary"), partial(diary, station, day)),
    }


def _sides_on(station: Station, day: date) -> list[tuple[Station, str]]:
    """Today's sides, and any that the layout has since dropped but that has entries on that day."""
    written = station.entries.filter(at__range=clock.day_bounds(day)).order_by().values_list("neighbour", flat=True)
    sides = sorted({*map(str, yard_of(station).sides), *written.distinct()})
    neighbours = Station.objects.filter(code__in=map(station_of, sides))
    return [(neighbour, side) for neighbour in neighbours for side in sides if station_of(side) == neighbour.code]


def gate_register(station: Station, day: date) -> Book:
    """The exchanges of PNs with gatemen (App II). An advice and its first answer share a row."""
    entries = entries_for_book(station, Q(action__in=GATE_ACTIONS) & ~Q(outcome=Outcome.RECEIVED), day)
    _, until = clock.day_bounds(day)
    after_midnight = Q(action="gate_closed", at__gt=until, at__lte=until + clock.A_DAY)
    answers: dict[int, Entry] = {}  # by the number of the advice
    for entry in (*entries, *entries_for_book(station, after_midnight)):
        if entry.action == "gate_closed":
            answers.setdefault(entry.details["advice"], entry)
    beside_an_advice = {answers.get(entry.seq) for entry in entries if entry.action == "advise_gate"}

    def rows() -> Iterator[Row]:
        for entry in entries:
            if entry.action == "advise_gate":
                yield _exchange_row(entry, answers.get(entry.seq), day)
            elif entry not in beside_an_advice:
                yield Row([[in_full(entry, day)]])

    return day_book(msg("Gate PN register: {station}", station=station.name), day, _GATE_COLUMNS, rows())


def _exchange_row(advice: Entry, answer: Entry | None, day: date) -> Row:
    advised = [f"{day:%d-%m-%Y}", advice.train, advice.subject, time_on(advice.at, day), advice.pn]
    shut = [time_on(answer.at, day), answer.pn, answer.details["request"]["gateman"]] if answer else ["", "", ""]
    marks = [
        *(mark_of(advice, text) for text in advised),
        *(mark_of(answer or advice, text) for text in shut),
        mark_of(advice, advice.author),
        mark_of(advice, "" if answer else msg("No answer on record")),
    ]
    return Row([[mark] for mark in marks])


def used_numbers(station: Station, day: date) -> Book:
    after, until = clock.day_bounds(day)
    used = station.private_numbers.filter(at__gt=after, at__lte=until).order_by("pk")
    rows = (_number_row(number, day) for number in used.select_related("sheet").defer("sheet__secret"))
    return day_book(msg("Private numbers used: {station}", station=station.name), day, _NUMBER_COLUMNS, rows)


def _number_row(number: PrivateNumber, day: date) -> Row:
    marks = [
        Mark(str(number.sheet.serial)),
        Mark(str(number.position)),
        Mark(str(number.value), struck=number.cancelled),
        Mark(f"{day:%d-%m-%Y}"),
        Mark(time_on(number.at, day)),
        Mark(number.train),
        Mark(str(number.entry_seq)),
        Mark(number.purpose),
    ]
    return Row([[mark] for mark in marks])


def caution_register(station: Station, day: date) -> Book:
    title = msg("Caution order register: {station}", station=station.name)
    return _book_of_entries(title, day, entries_for_book(station, CAUTION_ENTRIES, day))


def diary(station: Station, day: date) -> Book:
    """Duty, notes, and everything out of the ordinary."""
    which = Q(action__in=_IN_THE_DIARY) | Q(outcome=Outcome.FLAGGED) | Q(corrects__isnull=False)
    title = msg("Station diary: {station}", station=station.name)
    return _book_of_entries(title, day, entries_for_book(station, which, day))


def _book_of_entries(title: str, day: date, entries: list[Entry]) -> Book:
    def row(entry: Entry) -> Row:
        cells = [[mark_of(entry, text)] for text in (entry.seq, time_on(entry.at, day), entry.author)]
        return Row([*cells, [in_full(entry, day, timed=False)]], relief=entry.action in RELIEF)

    return day_book(title, day, _ENTRY_COLUMNS, map(row, entries))

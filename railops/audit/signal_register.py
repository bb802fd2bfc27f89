"""A day's page of the Train Signal Register, for one side of a station."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, timedelta

from django.db.models import Q

from railops import clock
from railops.audit.book_cells import day_book, entries_for_book, in_full, mark_of, struck_by, time_on
from railops.audit.hazards import hazards_in_the_way
from railops.audit.incidents import acknowledgement
from railops.audit.initials import Initials
from railops.audit.permissions import Interference, Permission, interferences_at
from railops.audit.refusals import refusals_defied
from railops.layout.models import Station
from railops.layout.yard import yard_of
from railops.messages import in_sense, join, msg
from railops.register.book import Book, Cell, Mark, Row
from railops.register.history import signature_for
from railops.register.models import Entry, Ink
from railops.register.runs import COLUMN_OF, PAPER_ROW, by_precedence, times_in
from railops.vocabulary import direction_in_words

RELIEF = ("hand_over", "take_charge", "take_charge_alone")
IN_EVERY_REGISTER = (*RELIEF, "check_clock", "sign_day", "inspector_visit", "block_line", "clear_line")
# Each column's heading and share of the width. The times have the names that `times_in` gives them.
_COLUMNS = {
    "train": (msg("Train"), 9),
    "direction": (msg("Up / Down"), 5),
    "asked": (msg("Line clear asked"), 6),
    "given": (msg("Line clear given"), 6),
    "pn": ("PN", 4),
    "entered": (in_sense("a section", "Entered"), 6),
    "arrived": (msg("Arrived"), 6),
    "out": (in_sense("of a section", "Out"), 6),
    "token": (msg("Token or ticket"), 7),
    "remarks": (msg("Remarks"), 45),
}
_FORM_NUMBERS = {"A": "T.14", "B": "T.14", "C": "T.15"}  # by the part of the manual: BWM A 2.6, B 2.6, C 2.7
_LOOK_BACK_FOR_PAPERS = timedelta(hours=12)  # a paper may be issued well before its train's first signal


def train_signal_register(station: Station, neighbour: Station, day: date, side: str = "") -> Book:
    """A row for each train, with other entries written across the page. `side` chooses among several block lines."""
    side = side or neighbour.code
    initials = Initials()
    rows = _rows(station, side, day, initials)
    far = neighbour.name if side == neighbour.code else f"{neighbour.name} ({side})"
    title = msg("Train Signal Register: {station} with {neighbour}", station=station.name, neighbour=far)
    book = day_book(title, day, dict(_COLUMNS.values()), rows)
    in_the_layout = yard_of(station).sides.get(side)
    form = _FORM_NUMBERS[in_the_layout.section.manual_part] if in_the_layout else ""
    return replace(book, form=form, initialled=True, foot=[*initials.legend(), _signature(station, day)])


def _rows(station: Station, side: str, day: date, initials: Initials) -> Iterator[Row]:
    today = entries_for_book(station, Q(neighbour=side) | Q(action__in=IN_EVERY_REGISTER), day)
    # A train that runs across midnight has its whole row on both days.
    runs: dict[int, list[Entry]] = {}
    for entry in entries_for_book(station, Q(passage__in={entry.passage for entry in today if entry.passage})):
        runs.setdefault(entry.passage or 0, []).append(entry)
    interferences = []
    if times := [entry.at for run in runs.values() for entry in run]:
        interferences = interferences_at(station, min(times) - _LOOK_BACK_FOR_PAPERS, max(times) + clock.A_DAY)

    def train_row(run: list[Entry]) -> Row:
        return Row(_train_cells(run, _related_entries(run, interferences), day), initials=initials.of(run))

    for entry in sorted(today, key=_earliest_time):
        if entry.passage:
            if run := runs.pop(entry.passage, None):
                yield train_row(run)
        elif entry.action == PAPER_ROW:
            yield train_row([entry])
        elif entry.action != "print_authority":
            yield Row([[in_full(entry, day)]], relief=entry.action in RELIEF, initials=initials.of([entry]))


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


def _earliest_time(entry: Entry) -> datetime:
    """A handwritten row is placed by the first time in it, not by when it was typed."""
    return min([entry.at, *times_in(entry).values()])


def _related_entries(run: list[Entry], interferences: list[Interference]) -> dict[Entry, str]:
    """Entries from outside the run that belong in its remarks, each with the words that introduce it."""
    related: dict[Entry, str] = {}
    for flagged in (entry for entry in run if entry.details.get("reasons")):
        related |= dict.fromkeys(hazards_in_the_way(flagged), msg("Stood in its way:"))
        related |= dict.fromkeys(refusals_defied(flagged), msg("Done in spite of this:"))
    for interference in interferences:
        if not _is_for_run(interference.permission, run):
            continue
        if interference.endangered:
            related[interference.entry] = msg("Endangered it:")
        else:
            related.setdefault(interference.entry, msg("In its way:"))
    return {entry: introduction for entry, introduction in related.items() if entry not in run}


def _is_for_run(permission: Permission, run: list[Entry]) -> bool:
    if permission.passage:
        return permission.passage == run[0].passage
    seqs = [entry.seq for entry in run]
    same_train_and_side = (permission.train, permission.side) == (run[0].train, run[0].neighbour)
    return same_train_and_side and permission.live_between(min(seqs), max(seqs))


def _train_cells(run: list[Entry], related: dict[Entry, str], day: date) -> list[Cell]:
    cells: dict[str, Cell] = {column: [] for column in _COLUMNS}
    tickets = {entry.details.get("ticket") for entry in run}

    def fill(column: str, entry: Entry, text: object) -> None:
        """A column keeps its first standing entry, above any that were struck."""
        mark = mark_of(entry, text)
        if text and all(earlier.struck for earlier in cells[column]):
            cells[column] = [mark, *(earlier for earlier in cells[column] if earlier.text != mark.text)]

    for entry in by_precedence(run):
        fill("train", entry, entry.train)
        if direction := entry.details.get("direction"):
            fill("direction", entry, direction_in_words(direction))
        if entry.action == "correct_token":
            cells["token"] = [replace(mark, struck=True) for mark in cells["token"]]
        if ticket := entry.details.get("ticket"):  # a cancelled ticket stays legible under the next
            older = (replace(mark, struck=mark.text in tickets) for mark in cells["token"])
            cells["token"] = [mark_of(entry, ticket), *older]
        fill("token", entry, entry.details.get("token"))
        for column, at in (times := times_in(entry)).items():
            fill(column, entry, time_on(at, day))
        if "given" in times or entry.action == PAPER_ROW:
            fill("pn", entry, entry.pn)
    remarked = sorted([*filter(_needs_a_remark, run), *related], key=lambda entry: (entry.at, entry.seq))
    cells["remarks"] = [_remark(entry, related.get(entry, ""), day) for entry in remarked]
    return list(cells.values())


def _needs_a_remark(entry: Entry) -> bool:
    """An ordinary signal needs none: the time in its column says it all."""
    details, request = entry.details, entry.details.get("request", {})
    ordinary = entry.action in COLUMN_OF or entry.action == "issue_token"
    says_more = any(request.get(name) for name in ("steps", "complete_by", "guard_pn")) or "tokens" in details
    unusual = details.get("reasons") or entry.late or entry.corrects or struck_by(entry) or entry.authority
    # Every entry of a paper line clear is red, and only its enquiry is worth a remark.
    routinely_red = entry.action == "receive_line_clear" or ("paper" in details and "enquiry" not in details)
    return bool(not ordinary or says_more or unusual or (entry.ink == Ink.RED and not routinely_red))


def _remark(entry: Entry, introduction: str, day: date) -> Mark:
    mark = in_full(entry, day)
    parts = [introduction, mark.text]
    if (introduction or entry.details.get("reasons")) and (answer := acknowledgement(entry)):
        parts.append(
            msg("Alarm acknowledged at {time} by {author}.", time=time_on(answer.at, day), author=answer.author)
        )
    return replace(mark, text=join(" ", filter(None, parts)), red=mark.red or bool(introduction))

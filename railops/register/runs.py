"""Reading the entries of one run (one train through one section) as a row of the Train Signal Register."""

from collections.abc import Iterable
from datetime import datetime

from railops.register.models import Entry, Outcome

PAPER_ROW = "handwritten_movement"  # the action that writes up a row of a paper register
# By action, the column of times that it fills.
COLUMN_OF = {
    "ask_line_clear": "asked",
    "give_line_clear": "given",
    "receive_line_clear": "given",
    "train_entered": "entered",
    "acknowledge_entry": "entered",
    "train_arrived": "arrived",
    "train_out": "out",
}
# By column, the field of a paper row that fills it.
FIELD_OF = {
    "asked": "asked_at",
    "given": "line_clear_at",
    "entered": "entered_at",
    "arrived": "arrived_at",
    "out": "out_at",
}


def times_in(entry: Entry) -> dict[str, datetime]:
    """The times that this entry gives, by column. An incomplete arrival gives none."""
    request = entry.details.get("row", entry.details.get("request", {}))
    if entry.action == PAPER_ROW:
        return {column: datetime.fromisoformat(request[name]) for column, name in FIELD_OF.items() if name in request}
    incomplete = entry.action == "train_arrived" and not entry.details.get("complete", request.get("complete"))
    return {COLUMN_OF[entry.action]: entry.at} if entry.action in COLUMN_OF and not incomplete else {}


def by_precedence(entries: Iterable[Entry]) -> list[Entry]:
    """The most trusted first: what was signalled at the time, then the station's own paper row, then the far end's."""
    return sorted(entries, key=lambda entry: (entry.action == PAPER_ROW, is_their_paper_row(entry)))


def is_their_paper_row(entry: Entry) -> bool:
    """Whether it is a paper row that the far end wrote up."""
    return entry.action == PAPER_ROW and entry.outcome == Outcome.RECEIVED


def is_our_paper_row(entry: Entry) -> bool:
    """Whether it is a paper row that this station wrote up."""
    return entry.action == PAPER_ROW and entry.outcome != Outcome.RECEIVED


def times_of(entries: Iterable[Entry]) -> dict[str, datetime]:
    """The run's times by column, each from the most trusted entry that gives one."""
    times: dict[str, datetime] = {}
    for entry in by_precedence(entries):
        times = times_in(entry) | times
    return times


def pn_of(entries: Iterable[Entry]) -> int | None:
    """The PN with which the run's line clear was given."""
    return next((entry.pn for entry in by_precedence(entries) if entry.pn and "given" in times_in(entry)), None)

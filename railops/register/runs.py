"""What a register's entries say of one train's run through a section: the columns of its row."""

from collections.abc import Iterable
from datetime import datetime

from railops.register.models import Entry, Outcome

PAPER_ROW = "handwritten_movement"
# The column that each signal fills, and the field of a paper row that fills the same one.
COLUMN_OF = {
    "ask_line_clear": "asked",
    "give_line_clear": "given",
    "receive_line_clear": "given",
    "train_entered": "entered",
    "acknowledge_entry": "entered",
    "train_arrived": "arrived",
    "train_out": "out",
}
FIELD_OF = {
    "asked": "asked_at",
    "given": "line_clear_at",
    "entered": "entered_at",
    "arrived": "arrived_at",
    "out": "out_at",
}


def times_in(entry: Entry) -> dict[str, datetime]:
    """An incomplete arrival fills no column."""
    request = entry.details.get("row", entry.details.get("request", {}))
    if entry.action == PAPER_ROW:
        return {column: datetime.fromisoformat(request[name]) for column, name in FIELD_OF.items() if name in request}
    incomplete = entry.action == "train_arrived" and not entry.details.get("complete", request.get("complete"))
    return {COLUMN_OF[entry.action]: entry.at} if entry.action in COLUMN_OF and not incomplete else {}


def by_precedence(entries: Iterable[Entry]) -> list[Entry]:
    """What was signalled at the time, then the station's own paper, then the far end's."""
    return sorted(entries, key=lambda entry: (entry.action == PAPER_ROW, is_theirs(entry)))


def is_theirs(entry: Entry) -> bool:
    return entry.action == PAPER_ROW and entry.outcome == Outcome.RECEIVED


def is_ours(entry: Entry) -> bool:
    return entry.action == PAPER_ROW and entry.outcome != Outcome.RECEIVED


def times_of(entries: Iterable[Entry]) -> dict[str, datetime]:
    times: dict[str, datetime] = {}
    for entry in by_precedence(entries):
        times = times_in(entry) | times
    return times


def pn_of(entries: Iterable[Entry]) -> int | None:
    """Of the line clear."""
    return next((entry.pn for entry in by_precedence(entries) if entry.pn and "given" in times_in(entry)), None)

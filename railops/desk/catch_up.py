"""The page on which a station writes up what it worked on paper, laid out like the paper register."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_GET

from railops import clock
from railops.desk.page import StationPage
from railops.layout.yard import Side
from railops.messages import msg
from railops.register import runs
from railops.register.models import Entry
from railops.workflow import joining
from railops.workflow.actions import ACTIONS
from railops.workflow.joining import KnownRun
from railops.workflow.standing import open_matters

_SHOWN_FOR = timedelta(hours=12)  # how long a row stays on the page after it was written
_OTHER_PAPER_WORK = (
    *("handwritten_authority", "record_failure", "impose_restriction", "place_train", "remove_train"),
    *("block_line", "score_out_numbers", "diary_note"),
)
# The boxes after the train's own, in the order of the paper register.
COLUMNS = {
    "asked_at": msg("Line clear asked"),
    "line_clear_at": msg("Line clear given"),
    "pn": msg("PN"),
    "entered_at": msg("Entered"),
    "arrived_at": msg("Arrived"),
    "out_at": msg("Out"),
    "line": msg("Line"),
    "token": msg("Token or ticket"),
}


@dataclass(frozen=True, kw_only=True)
class Box:
    name: str
    label: str
    shown: str = ""  # what is on record
    sent_as: str = ""  # the same, as the action takes it
    theirs: str = ""  # what the far end wrote, if that differs
    asked: bool = False  # it can be typed in


@dataclass(frozen=True, kw_only=True)
class Row:
    id: str
    sent: bool  # by this station, and not received
    train: str = ""  # empty in a blank row
    boxes: list[Box]
    note: str = ""
    to_fill: bool = True
    entry: int | None = None  # the number of our own row's entry, once it is written
    changing: bool = False  # it will replace that entry


@dataclass
class Sheet:
    side: Side
    rows: list[Row] = field(default_factory=list)


@require_GET
def catch_up(request: HttpRequest, code: str) -> HttpResponse:
    page = StationPage(request, code)
    context = {
        "sheets": [_sheet(page, side) for side in page.yard.sides],
        "columns": COLUMNS.values(),
        "may_write": page.offers(runs.PAPER_ROW),
        "others": [ACTIONS[name] for name in _OTHER_PAPER_WORK if page.offers(name)],
        "matters": open_matters(page),
        "begin": None if page.catching_up else page.form("worked_on_paper"),
        "finish": page.form("caught_up") if page.catching_up else None,
    }
    return page.show("catch_up", context)


def _sheet(page: StationPage, side: Side) -> Sheet:
    lately = page.station.entries.filter(written_at__gte=page.now - _SHOWN_FOR, action=runs.PAPER_ROW)
    since = lately.filter(neighbour=str(side)).order_by("at").values_list("at", flat=True).first() or page.now
    known = joining.known_runs(page, side, since)
    sheet, entry_to_change = Sheet(side), page.request.GET.get("change")
    for run in sorted(known, key=lambda run: min(run.times.values(), default=page.now)):
        if changing := [
            each for each in run.entries if runs.is_our_paper_row(each) and str(each.seq) == entry_to_change
        ]:
            sheet.rows.append(_row_to_change(page, side, run, changing[0]))
        elif run.passage or any(entry.action == runs.PAPER_ROW for entry in run.entries):
            sheet.rows.append(_row_of(side, run))
    for sent in (True, False):
        boxes = [Box(name=name, label=label, asked=_applies(name, side, sent=sent)) for name, label in COLUMNS.items()]
        sheet.rows.append(Row(id=f"new-{side.section.pk}-{'to' if sent else 'from'}", sent=sent, boxes=boxes))
    return sheet


def _applies(column: str, side: Side, *, sent: bool) -> bool:
    """Whether such a row has anything to put in that column."""
    if column == "token":
        return side.section.has_tokens
    return not (sent and column in ("arrived_at", "line"))


def _row_of(side: Side, run: KnownRun) -> Row:
    """The far end's figures are not shown until ours are written, so that ours come from our own paper."""
    sent = joining.is_sent(run, side)
    ours = _values([entry for entry in run.entries if not runs.is_their_paper_row(entry)])
    written = [entry for entry in run.entries if runs.is_our_paper_row(entry)]
    theirs = _values([entry for entry in run.entries if runs.is_their_paper_row(entry)]) if written else {}
    to_fill = run.awaits_our_row or bool(run.passage and "out_at" not in ours)
    if to_fill and not sent and not any(entry.details.get("token_in") for entry in run.entries):
        ours.pop("token", None)  # it must be read off the token that was handed in
    boxes = []
    for name, label in COLUMNS.items():
        shown, far = _shown(ours.get(name)), _shown(theirs.get(name))
        applies = _applies(name, side, sent=sent)
        passed = name == "asked_at" and "line_clear_at" in ours  # a station on paper leaves no time of asking
        box = Box(
            name=name,
            label=label,
            shown=shown,
            sent_as=_in_full(ours[name]) if shown and applies and name != "token" else "",
            theirs=far if shown and far != shown else "",
            asked=to_fill and applies and not (shown or passed),
        )
        boxes.append(box)
    return Row(
        id=f"run-{run.number}",
        sent=sent,
        train=joining.train_of(run),
        boxes=boxes,
        note=_note(run, side),
        to_fill=to_fill,
        entry=written[-1].seq if written else None,
    )


def _row_to_change(page: StationPage, side: Side, run: KnownRun, entry: Entry) -> Row:
    sent, values = joining.is_sent(run, side), _values([entry])
    boxes = []
    for name, label in COLUMNS.items():
        value = values.get(name)
        needs_its_date = isinstance(value, datetime) and page.now - value > _SHOWN_FOR
        shown = _in_full(value) if needs_its_date else _shown(value)
        boxes.append(Box(name=name, label=label, shown=shown, asked=_applies(name, side, sent=sent)))
    return Row(id=f"change-{entry.seq}", sent=sent, train=entry.train, boxes=boxes, entry=entry.seq, changing=True)


def _note(run: KnownRun, side: Side) -> str:
    if run.awaits_our_row:
        return msg("{side} has written this train up. Write yours.", side=side)
    if not any(map(runs.is_our_paper_row, run.entries)):
        return msg("On record. Finish it, if it went further on paper.")
    if run.passage and "out" not in run.times:
        return msg("It still holds the section.")
    closed_by_them = "train_out" in (entry.action for entry in run.entries)
    joined = side.on_paper or closed_by_them or any(map(runs.is_their_paper_row, run.entries))
    return "" if joined else msg("{side} has yet to write it up.", side=side)


def _values(entries: list[Entry]) -> dict[str, object]:
    """What the entries say of one run, by column."""
    values: dict[str, object] = {runs.FIELD_OF[column]: at for column, at in runs.times_of(entries).items()}
    lines = (entry.subject for entry in entries if "arrived" in runs.times_in(entry) and entry.outcome != "received")
    others = {"pn": runs.pn_of(entries), "line": next(lines, ""), "token": KnownRun(0, entries).token}
    return values | {name: value for name, value in others.items() if value}


def _shown(value: object) -> str:
    return clock.hhmm(value) if isinstance(value, datetime) else str(value or "")


def _in_full(value: object) -> str:
    return f"{clock.book_time(value):%Y-%m-%d %H:%M}" if isinstance(value, datetime) else str(value)

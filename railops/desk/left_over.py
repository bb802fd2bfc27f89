"""What a movement leaves behind it: gates that are still shut, and points that are still clamped."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from railops import clock
from railops.desk.forms import as_buttons
from railops.desk.page import LATE_FIELDS, StationPage
from railops.desk.rows import Row
from railops.vocabulary import Securing
from railops.workflow import standing


def road_closed_for(since: datetime, now: datetime) -> str:
    hours, minutes = divmod(max(0, int((now - since).total_seconds()) // 60), 60)
    return f"Road closed for {hours} h {minutes} min" if hours else f"Road closed for {minutes} min"


def in_brief(page: StationPage) -> Iterator[str]:
    """For the top of the desk."""
    for closure in standing.left_shut(page.state, page.station.code):
        yield f"Gate {closure.gate.code} is still shut. {road_closed_for(closure.at, page.now)}"
    if clamped := standing.left_clamped(page.state, page.station.code):
        yield f"Still clamped: {', '.join(record.point.code for record in clamped)}"


def to_release(page: StationPage) -> Iterator[Row]:
    state, here = page.state, page.station.code
    for closure in standing.left_shut(state, here):
        code = closure.gate.code
        yield Row(
            f"left-shut-{closure.id}",
            f"Gate {code}",
            f"is shut since {clock.hhmm(closure.at)}",
            [page.form("allow_gate_open", {"gate": code}, button="Allow to open")],
            warnings=[road_closed_for(closure.at, page.now)],
        )
    for record in standing.left_clamped(state, here):
        fixed = {"train": record.train, "point": record.point.code, "secured": Securing.NONE.value}
        form = page.form("record_point", fixed, {"by": record.by}, omit=LATE_FIELDS)
        form = form and replace(as_buttons(form, "position", "Clamp is off. It lies:"), within="left")
        state_in_words = f"is clamped {record.position} since {clock.hhmm(record.at)}"
        yield Row(f"left-clamped-{record.id}", f"Point {record.point.code}", state_in_words, [form])

"""What a movement leaves to be released: gates that are still shut, and points that are still clamped."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from railops import clock
from railops.desk.forms import ActionForm, as_buttons
from railops.desk.page import LATE_FIELDS, StationPage
from railops.desk.rows import Row
from railops.messages import msg
from railops.vocabulary import Position, Securing
from railops.workflow import standing


def road_closed_for(since: datetime, now: datetime) -> str:
    hours, minutes = divmod(max(0, int((now - since).total_seconds()) // 60), 60)
    if hours:
        return msg("Road closed for {hours} h {minutes} min", hours=hours, minutes=minutes)
    return msg("Road closed for {minutes} min", minutes=minutes)


def opening_form(page: StationPage, gate: str) -> ActionForm | None:
    return page.form("allow_gate_open", {"gate": gate}, button=msg("Allow to open"))


def in_brief(page: StationPage) -> Iterator[str]:
    """For the top of the desk."""
    for closure in standing.left_shut(page.state, page.station.code):
        yield msg("Gate {gate} is still shut.", gate=closure.gate.code) + " " + road_closed_for(closure.at, page.now)
    if clamped := standing.left_clamped(page.state, page.station.code):
        yield msg("Still clamped: {points}", points=", ".join(record.point.code for record in clamped))


def rows(page: StationPage) -> Iterator[Row]:
    for closure in standing.left_shut(page.state, page.station.code):
        yield Row(
            id=f"left-shut-{closure.id}",
            name=msg("Gate {gate}", gate=closure.gate.code),
            state=msg("is shut since {time}", time=clock.hhmm(closure.at)),
            forms=[opening_form(page, closure.gate.code)],
            warnings=[road_closed_for(closure.at, page.now)],
        )
    for record in standing.left_clamped(page.state, page.station.code):
        fixed = {"train": record.train, "point": record.point.code, "secured": Securing.NONE.value}
        form = page.form("record_point", fixed, suggested={"by": record.by}, omit=LATE_FIELDS)
        if form:
            form = replace(as_buttons(form, "position", msg("Clamp is off. It lies:")), id_suffix="left")
        position = Position(record.position).word
        yield Row(
            id=f"left-clamped-{record.id}",
            name=msg("Point {point}", point=record.point.code),
            state=msg("is clamped {position} since {time}", position=position, time=clock.hhmm(record.at)),
            forms=[form],
        )

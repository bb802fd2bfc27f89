"""What a movement leaves behind it: gates that are still shut, and points that are still clamped."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from railops import clock
from railops.desk.forms import as_buttons
from railops.desk.page import LATE_FIELDS, StationPage
from railops.desk.rows import Row
from railops.messages import msg
from railops.vocabulary import Securing
from railops.workflow import standing


def road_closed_for(since: datetime, now: datetime) -> str:
    hours, minutes = divmod(max(0, int((now - since).total_seconds()) // 60), 60)
    return (
        msg("Road closed for {hours} h {minutes} min", hours=hours, minutes=minutes)
        if hours
        else msg("Road closed for {minutes} min", minutes=minutes)
    )


def in_brief(page: StationPage) -> Iterator[str]:
    """For the top of the desk."""
    for closure in standing.left_shut(page.state, page.station.code):
        yield msg(
            "Gate {gate} is still shut. {road_closed_for}",
            gate=closure.gate.code,
            road_closed_for=road_closed_for(closure.at, page.now),
        )
    if clamped := standing.left_clamped(page.state, page.station.code):
        yield msg("Still clamped: {clamped}", clamped=", ".join(record.point.code for record in clamped))


def to_release(page: StationPage) -> Iterator[Row]:
    state, here = page.state, page.station.code
    for closure in standing.left_shut(state, here):
        code = closure.gate.code
        yield Row(
            f"left-shut-{closure.id}",
            msg("Gate {code}", code=code),
            msg("is shut since {time}", time=clock.hhmm(closure.at)),
            [page.form("allow_gate_open", {"gate": code}, button=msg("Allow to open"))],
            warnings=[road_closed_for(closure.at, page.now)],
        )
    for record in standing.left_clamped(state, here):
        fixed = {"train": record.train, "point": record.point.code, "secured": Securing.NONE.value}
        form = page.form("record_point", fixed, {"by": record.by}, omit=LATE_FIELDS)
        form = form and replace(as_buttons(form, "position", msg("Clamp is off. It lies:")), within="left")
        state_in_words = msg("is clamped {position} since {time}", position=record.position, time=clock.hhmm(record.at))
        yield Row(f"left-clamped-{record.id}", msg("Point {point}", point=record.point.code), state_in_words, [form])

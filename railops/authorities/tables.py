"""The tables that a form's file can ask for. The first row of each is its heading."""

from collections.abc import Callable
from typing import Any

from railops import words
from railops.authorities.movement import Movement
from railops.authorities.occasion import Journey, Occasion
from railops.layout.models import RouteKind

Rows = list[list[str]]
_SIGNALS = ["Signal", "Which it is", "Points set, clamped and padlocked", "Gates shut under PN"]


def _restrictions(journey: Journey) -> Rows:
    rows = [["No.", "Between", "Kilometres", "Speed, km/h", "Reason"]]
    for number, (step, restriction) in enumerate(journey.restrictions, start=1):
        rising = (step.outward_direction == "Down") == step.section.km_rise_down
        between = f"{step.station.name} and {step.neighbour.name}"
        km = " to ".join(restriction.km if rising else restriction.km[::-1]) or "Not given"
        rows.append([str(number), between, km, str(restriction.speed or "Caution"), restriction.reason])
    return rows


def _signals(movement: Movement) -> Rows:
    route, rows = movement.route, [_SIGNALS]
    for signal in movement.signals_passed:
        if route.kind == RouteKind.DEPARTURE:
            what = "Last Stop signal" if signal == route.signals[-1] else "Starter"
        else:
            what = "Shunt signal" if signal == route.shunt_signal else "Reception signal"
        guards = signal in movement.defects.over_points
        points = words.listed(setting.point for setting in route.settings.all()) if guards else ""
        rows.append([words.figures_and_words(signal), what, points or "None", words.listed(movement.gates) or "None"])
    return rows


TABLES: dict[str, tuple[type[Occasion], Callable[[Any], Rows]]] = {
    "restrictions": (Journey, _restrictions),
    "signals": (Movement, _signals),
}


def signals_left_out(movement: Movement) -> list[str]:
    """Those that have failed since the paper's table of signals was written."""
    table = movement.issued.document.table if movement.issued else []
    if table[:1] != [_SIGNALS]:
        return []
    listed = {row[0] for row in table[1:]}
    return [signal for signal in movement.defects.held_on if words.figures_and_words(signal) not in listed]

"""The tables that a form's file can ask for. The first row of each is its heading."""

from collections.abc import Callable
from typing import Any

from railops import words
from railops.authorities.movement import Movement
from railops.authorities.occasion import Journey, Occasion
from railops.interlocking import gear
from railops.vocabulary import RouteKind
from railops.working.as_written import speed_in_words

Rows = list[list[str]]
_SIGNALS = ["Signal", "Which it is", "Points set, clamped and padlocked", "Gates shut under PN"]


def _restrictions(journey: Journey) -> Rows:
    rows = [["No.", "Between", "Kilometres", "Speed, km/h", "Reason"]]
    for trouble in journey.troubles:
        between = f"{journey.side.station.name} and {journey.side.neighbour.name}"
        warning = f"On the other line is {trouble.words}. Keep a sharp look-out, ready to stop short of any obstruction"
        rows.append([str(len(rows)), between, "Whole section", "Caution", warning])
    for step, restriction in journey.restrictions:
        rising = (step.outward_direction == "Down") == step.section.km_rise_down
        between = f"{step.station.name} and {step.neighbour.name}"
        if restriction.station_line:
            between = f"At {restriction.station.name}, on line {restriction.station_line}"
        km = " to ".join(restriction.km if rising else restriction.km[::-1]) or "Not given"
        speed = speed_in_words(restriction.speed or "caution").capitalize()
        rows.append([str(len(rows)), between, km, speed, restriction.reason])
    return rows


def _signals(movement: Movement) -> Rows:
    route, rows = movement.route, [_SIGNALS]
    for signal in gear.signals_passed(movement.plain_route, movement.state):
        if route.kind == RouteKind.DEPARTURE:
            what = "Last Stop signal" if signal == route.signals[-1] else "Starter"
        else:
            what = "Shunt signal" if signal == route.shunt_signal else "Reception signal"
        guards = signal in gear.signals_over_points(movement.plain_route)
        points = words.listed(route.points_run_over()) if guards else ""
        rows.append([words.figures_and_words(signal), what, points or "None", words.listed(movement.gates) or "None"])
    return rows


TABLES: dict[str, tuple[type[Occasion], Callable[[Any], Rows]]] = {
    "restrictions": (Journey, _restrictions),
    "signals": (Movement, _signals),
}

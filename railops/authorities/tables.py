"""The tables that a form's file can ask for. The first row of each is its heading."""

from collections.abc import Callable
from typing import Any

from railops import words
from railops.authorities.movement import Movement
from railops.authorities.occasion import Journey, Occasion
from railops.interlocking import gear
from railops.messages import msg
from railops.vocabulary import RouteKind
from railops.working.as_written import speed_in_words

Rows = list[list[str]]
_SIGNALS = [msg("Signal"), msg("Which it is"), msg("Points set, clamped and padlocked"), msg("Gates shut under PN")]


def _restrictions(journey: Journey) -> Rows:
    rows = [[msg("No."), msg("Between"), msg("Kilometres"), msg("Speed, km/h"), msg("Reason")]]
    for trouble in journey.troubles:
        between = msg(
            "{station} and {neighbour}", station=journey.side.station.name, neighbour=journey.side.neighbour.name
        )
        place = msg("Whole section") if trouble.train else msg("At the signal")
        rows.append(
            [str(len(rows)), between, place, msg("Caution") if trouble.train else msg("Stop dead"), trouble.warning]
        )
    for step, restriction in journey.restrictions:
        rising = (step.outward_direction == "Down") == step.section.km_rise_down
        between = msg("{station} and {step}", station=step.station.name, step=step.title)
        if restriction.station_line:
            between = msg(
                "At {station}, on line {station_line}",
                station=restriction.station.name,
                station_line=restriction.station_line,
            )
        km = " to ".join(restriction.km if rising else restriction.km[::-1]) or msg("Not given")
        speed = speed_in_words(restriction.speed or "caution").capitalize()
        rows.append([str(len(rows)), between, km, speed, restriction.reason])
    return rows


def _signals(movement: Movement) -> Rows:
    route, rows = movement.route, [_SIGNALS]
    for signal in gear.signals_passed(movement.plain_route, movement.state):
        proved = {point.code for point in gear.points_proved_by(movement.plain_route, [signal])}
        what, points = _which_signal(movement, signal), words.listed(route.points_run_over(only=proved))
        rows.append([words.figures_and_words(signal), what, points or "None", words.listed(movement.gates) or "None"])
    return rows


def _which_signal(movement: Movement, signal: str) -> str:
    route = movement.plain_route
    if signal == route.shunt_signal:
        return msg("Shunt signal")
    if route.kind == RouteKind.DEPARTURE:
        if signal == route.signals[-1]:
            return msg("Last Stop signal")
        return msg("Starter") if signal == route.signals[0] else msg("Intermediate Starter")
    in_rear = route.signals[: route.signals.index(signal)]
    return (
        msg("Intermediate Home")
        if any(gear.has_points_ahead(route, each) for each in in_rear)
        else msg("Reception signal")
    )


TABLES: dict[str, tuple[type[Occasion], Callable[[Any], Rows]]] = {
    "restrictions": (Journey, _restrictions),
    "signals": (Movement, _signals),
}

"""The tables that a form's file can ask for. The first row of each is its heading."""

from collections.abc import Callable
from typing import Any, NamedTuple

from railops import words
from railops.authorities.movement import Movement
from railops.authorities.occasion import Journey, Occasion
from railops.interlocking import gear
from railops.interlocking.hazards import Hazard
from railops.layout.yard import Side
from railops.messages import capitalised, in_sense, msg
from railops.vocabulary import RouteKind
from railops.working.as_written import speed_in_words, stretch
from railops.working.models import Restriction

Row = list[str]
_CAUTION = in_sense("as a speed", "Caution")
_NONE = in_sense("in a table", "None")


class Table(NamedTuple):
    about: type[Occasion]
    heading: Row
    rows: Callable[[Any], list[Row]]

    def filled_in(self, occasion: Occasion) -> list[Row]:
        return [self.heading, *self.rows(occasion)]


def _restrictions(journey: Journey) -> list[Row]:
    rows = [_trouble(journey.side, trouble) for trouble in journey.troubles]
    rows += [_restriction(side, restriction) for side, restriction in journey.restrictions]
    return [[str(number), *row] for number, row in enumerate(rows, start=1)]


def _trouble(side: Side, trouble: Hazard) -> Row:
    between = words.listed([side.station.name, side.neighbour.name])
    if trouble.train:
        return [between, msg("Whole section"), _CAUTION, trouble.warning]
    return [between, msg("At the signal"), msg("Stop dead"), trouble.warning]


def _restriction(side: Side, restriction: Restriction) -> Row:
    if restriction.station_line:
        place = msg("At {station}, on line {line}", station=restriction.station.name, line=restriction.station_line)
    else:
        place = words.listed([side.station.name, side.title])
    km_rise = (side.outward_direction == "Down") == side.section.km_rise_down  # English only
    km = stretch(restriction.km if km_rise else restriction.km[::-1]) if restriction.km else msg("Not given")
    speed = capitalised(speed_in_words(restriction.speed)) if restriction.speed else _CAUTION
    return [place, km, speed, restriction.reason]


def _signals(movement: Movement) -> list[Row]:
    rows: list[Row] = []
    gates = words.listed(movement.gates) or _NONE
    for signal in gear.signals_passed(movement.plain_route, movement.state):
        proved = {point.code for point in gear.points_proved_by(movement.plain_route, [signal])}
        points = words.listed(movement.route.points_run_over(only=proved)) or _NONE
        rows.append([words.figures_and_words(signal), _kind_of_signal(movement, signal), points, gates])
    return rows


def _kind_of_signal(movement: Movement, signal: str) -> str:
    route = movement.plain_route
    if signal == route.shunt_signal:
        return msg("Shunt signal")
    if route.kind == RouteKind.DEPARTURE:
        if signal == route.signals[-1]:
            return msg("Last Stop signal")
        return msg("Starter") if signal == route.signals[0] else msg("Intermediate Starter")
    in_rear = route.signals[: route.signals.index(signal)]
    if any(gear.has_points_ahead(route, each) for each in in_rear):
        return msg("Intermediate Home")
    return msg("Reception signal")


TABLES = {
    "restrictions": Table(
        about=Journey,
        heading=[msg("No."), msg("Between"), msg("Kilometres"), msg("Speed, km/h"), msg("Reason")],
        rows=_restrictions,
    ),
    "signals": Table(
        about=Movement,
        heading=[
            msg("Signal"),
            msg("Which it is"),
            msg("Points set, clamped and padlocked"),
            msg("Gates shut under PN"),
        ],
        rows=_signals,
    ),
}

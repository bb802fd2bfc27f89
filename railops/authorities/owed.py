"""The papers that a train must have before it goes on, and has not."""

from railops.authorities.checklist import forms_demanded
from railops.authorities.form import Form
from railops.authorities.movement import Movement
from railops.authorities.occasion import Journey, OnSection
from railops.interlocking.movements import line_to_leave
from railops.interlocking.state import State
from railops.layout.yard import Side, Yard
from railops.vocabulary import RouteKind


def missing(occasion: OnSection) -> list[Form]:
    return [form for form in forms_demanded(occasion) if not occasion.has_paper(form.form)]


def owed_on_leaving(state: State, yard: Yard, side: Side, train: str) -> list[tuple[Form, OnSection]]:
    """Of a train that is on no line of record, only what a failure would demand of it on every line."""
    line = line_to_leave(state, state.side(yard.station.code, str(side)), train)
    journey = Journey(state, yard, train, side)
    owed: list[tuple[Form, OnSection]] = [(form, journey) for form in missing(journey)]
    ways_out = [route for route in yard.routes if (route.kind, route.side) == (RouteKind.DEPARTURE, str(side))]
    own = [route for route in ways_out if line and route.line.code == line.code]
    lacking: list[tuple[list[Form], OnSection]] = []
    for route in own or ways_out:
        movement = Movement(state, yard, train, route)
        if not own and not (movement.so("ticket_working") or movement.so("signal_held_on")):
            return owed
        forms = missing(movement)
        lacking.append((forms if own else [form for form in forms if form.table], movement))
    forms, least = min(lacking, key=lambda each: len(each[0]), default=([], journey))
    return owed + [(form, least) for form in forms]

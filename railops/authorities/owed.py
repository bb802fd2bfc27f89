"""The papers that a train must have before it goes on, and has not."""

from railops.authorities.checklist import forms_demanded
from railops.authorities.condition import Condition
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
    """Those for the section, and those for whichever of the train's routes out lacks the fewest.

    If its line is not on record, it owes a route's papers only if a failure affects every route out.
    """
    line = line_to_leave(state, state.side(yard.station.code, str(side)), train)
    journey = Journey(state, yard, train, side)
    for_the_section: list[tuple[Form, OnSection]] = [(form, journey) for form in missing(journey)]
    ways_out = [route for route in yard.routes if (route.kind, route.side) == (RouteKind.DEPARTURE, str(side))]
    from_its_line = [route for route in ways_out if line and route.line.code == line.code]
    by_route: list[list[tuple[Form, OnSection]]] = []
    for route in from_its_line or ways_out:
        movement = Movement(state, yard, train, route)
        if not (from_its_line or movement.has(Condition.TICKET_WORKING) or movement.has(Condition.SIGNAL_HELD_ON)):
            return for_the_section
        by_route.append([(form, movement) for form in missing(movement)])
    return for_the_section + min(by_route, key=len, default=[])

"""What a clause's blanks can be filled with, by the name that stands between its braces."""

from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any

from railops import clock, words
from railops.authorities.condition import Condition
from railops.authorities.movement import Movement
from railops.authorities.occasion import GearWork, Journey, OnSection
from railops.interlocking import gear
from railops.interlocking.passage import Passage
from railops.interlocking.state import Defect
from railops.layout.values import plain_gear
from railops.messages import in_sense, join, msg
from railops.piece_names import gear_in_words
from railops.vocabulary import BlockKind, Means, direction_in_words
from railops.working import cautions, paper


def _start_from(movement: Movement) -> str:
    if movement.route.wrong_line:
        return msg("opposite the Last Stop signal")
    if signals := movement.route.signals:
        return msg("the First Stop signal {signal}", signal=signals[0])
    return msg("the First Stop signal")


def _track(movement: Movement) -> str:
    side = movement.side
    if side.section.single:
        return in_sense("of a line with one track", "single")
    return direction_in_words(side.outward_direction if movement.route.wrong_line else movement.direction)


def _line_clear_pn(occasion: OnSection) -> str:
    passage = occasion.departure
    if not (passage and passage.received_at):
        passage = occasion.arrival if occasion.has(Condition.INCOMING) else None
    return words.figures_and_words(passage.pn) if passage and passage.pn else ""


def _ticket_reason(movement: Movement) -> str:
    if suspension := movement.state.suspension(movement.plain_side):
        return msg("block working is suspended ({cause}).", cause=suspension.cause)
    if gear.last_stop_failed(movement.plain_route, movement.state):
        return msg("the Last Stop signal cannot be taken OFF.")
    return msg("a reception signal at {neighbour} is stuck at OFF.", neighbour=movement.side.neighbour.name)


def _of_the_exchange(read: Callable[[Passage], Any]) -> Callable[[OnSection], str]:
    """A blank for one detail of a line clear. A neighbour that works on paper may be the only one to have it."""

    def blank(occasion: OnSection) -> str:
        value = read(occasion.passage) if occasion.passage else None
        return clock.hhmm(value) if isinstance(value, datetime) else str(value or msg("(in their book)"))

    return blank


def _far_station_master(journey: Journey) -> str:
    suspension = journey.state.suspension(journey.plain_side)
    return str((suspension and suspension.checked.get(journey.yard.station.code)) or msg("the Station Master"))


def _section_gates(journey: Journey) -> str:
    state = journey.state
    gates = []
    for gate in state.guarded_gates(journey.plain_side):
        closure = state.closure(gate, journey.train)
        gates.append(join(", ", (gate.code, closure.pn_received if closure else msg("under caution order"))))
    return join("; ", gates) or in_sense("no gate", "none")


def _signals_ahead(journey: Journey) -> str:
    signals = journey.awaited.routes[0].signals if journey.awaited else ()
    if not signals:
        return ""
    first, *others = map(words.figures_and_words, signals)
    return words.listed(
        [msg("the First Stop signal {signal}", signal=first), *(msg("signal {signal}", signal=name) for name in others)]
    )


def _signals_lost(work: GearWork) -> str:
    """The disconnection is not yet on record, so this supposes a defect in the gear."""
    piece, station = plain_gear(work.yard, work.gear), work.station
    defect = Defect(
        id=0, station=station.code, gear=work.gear.name, piece=piece, cause="", at=work.state.now, entry_seq=0
    )
    lost = (gear.signals_held_at_on(route, [defect]) for route in station.routes.values())
    return words.listed(dict.fromkeys(signal for signals in lost for signal in signals)) or msg("none in the layout")


def _further_routes(movement: Movement) -> str:
    routes = []
    for route in movement.other_work:
        line, side = words.figures_and_words(route.line.code), movement.yard.side_of(route)
        where = msg("line {line} on the {neighbour} side", line=line, neighbour=side.title)
        routes.append(join(", ", (where, route.get_limit_display())) if route.limit else where)
    return join("; ", routes)


def _blocks(movement: Movement) -> str:
    blocks = filter(None, (movement.state.block_in_force(track, movement.station.code) for track in movement.tracks))
    described = (BlockKind(block.kind).label + ", PN " + words.figures_and_words(block.pn or "") for block in blocks)
    return join("; ", sorted(described))


_ON_SECTION: dict[str, Callable[[OnSection], str]] = {
    "train": lambda m: m.train,
    "station": lambda m: m.yard.station.name,
    "neighbour": lambda m: m.side.title,
    "direction": lambda m: direction_in_words(m.direction),
    "line_clear_pn": _line_clear_pn,
    "means": _of_the_exchange(lambda passage: passage.paper and Means(passage.paper).label),
}
_OF_A_JOURNEY: dict[str, Callable[[Journey], str]] = {
    **_ON_SECTION,
    "enquiry": _of_the_exchange(lambda passage: passage.enquiry),
    "asked_at": _of_the_exchange(lambda passage: passage.asked_at),
    "line_clear_at": _of_the_exchange(lambda passage: passage.given_at),
    "far_station_master": _far_station_master,
    "last_train": lambda j: str(next(iter(paper.last_trains(j.side)), msg("none on record"))),
    "section_gates": _section_gates,
    "reach": lambda j: cautions.last_station_covered(j.side).name,
    "restriction_count": lambda j: words.figures_and_words(len(j.cautions)),
    "signals_ahead": _signals_ahead,
    "line_ahead": lambda j: words.figures_and_words(j.awaited.routes[0].line.code) if j.awaited else "",
}
_OF_GEAR: dict[str, Callable[[GearWork], str]] = {
    "station": lambda work: work.yard.station.name,
    "gear_name": lambda work: gear_in_words(work.gear.name),
    "signals_lost": _signals_lost,
}
_OF_A_MOVEMENT: dict[str, Callable[[Movement], str]] = {
    **_ON_SECTION,
    "ticket_reason": _ticket_reason,
    "track": _track,
    "start_from": _start_from,
    "line": lambda m: m.route.line.code,
    "line_in_words": lambda m: words.in_words(m.route.line.code),
    "line_name": lambda m: m.route.line.name,
    "limit": lambda m: m.route.get_limit_display(),
    "points": lambda m: words.listed(m.route.points_run_over()),
    "gates": lambda m: words.listed(m.gates),
    "signals": lambda m: words.listed(map(words.figures_and_words, m.signals)),
    "shunt_signal": lambda m: words.figures_and_words(m.route.shunt_signal),
    "calling_on": lambda m: words.listed(post.code for post in gear.calling_on_signals(m.plain_route, m.state)),
    "blocks": _blocks,
    "shunting_reason": lambda m: m.departure.shunting if m.departure else "",
    "token": lambda m: m.departure.token if m.departure else "",
    "to_line": lambda m: words.figures_and_words(m.to_line),
    "on_other_line": lambda m: words.listed(m.on_the_other_line),
    "further_routes": _further_routes,
}
# By the `about` of the form.
BLANKS: dict[str, Mapping[str, Callable[[Any], str]]] = {
    "route": _OF_A_MOVEMENT,
    "section": _OF_A_JOURNEY,
    "gear": _OF_GEAR,
}

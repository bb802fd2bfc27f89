"""What a clause's blanks can be filled with, by the name that stands between its braces."""

from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any

from railops import clock, words
from railops.authorities.movement import Movement
from railops.authorities.occasion import GearWork, Journey, OnSection
from railops.interlocking import gear
from railops.interlocking.passage import Passage
from railops.interlocking.state import Defect
from railops.layout.values import plain_gear
from railops.messages import msg
from railops.vocabulary import BlockKind, Means
from railops.working import cautions, paper


def _start_from(movement: Movement) -> str:
    if movement.route.wrong_line:
        return msg("opposite the Last Stop signal")
    first = movement.route.signals[:1]
    return " ".join([msg("the First Stop signal"), *first])


def _track(movement: Movement) -> str:
    side = movement.side
    if side.section.single:
        return "single"
    return side.outward_direction if movement.route.wrong_line else movement.direction


def _line_clear_pn(occasion: OnSection) -> str:
    passage = occasion.departure
    known = passage if passage and passage.received_at else occasion.arrival if occasion.so("incoming") else None
    return words.figures_and_words(known.pn) if known and known.pn else ""


def _ticket_reason(movement: Movement) -> str:
    if suspension := movement.state.suspension(movement.plain_side):
        return msg("block working is suspended ({cause}).", cause=suspension.cause)
    if gear.last_stop_failed(movement.plain_route, movement.state):
        return msg("the Last Stop signal cannot be taken OFF.")
    return msg("a reception signal at {neighbour} is stuck at OFF.", neighbour=movement.side.neighbour.name)


def _of_the_exchange(read: Callable[[Passage], Any]) -> Callable[[OnSection], str]:
    def blank(occasion: OnSection) -> str:
        value = read(occasion.passage) if occasion.passage else None
        return clock.hhmm(value) if isinstance(value, datetime) else str(value or msg("(in their book)"))

    return blank


def _far_station_master(journey: Journey) -> str:
    suspension = journey.state.suspension(journey.plain_side)
    return str((suspension and suspension.checked.get(journey.yard.station.code)) or "the Station Master")


def _section_gates(journey: Journey) -> str:
    state = journey.state
    shut = {gate: state.closure(gate, journey.train) for gate in state.guarded_gates(journey.plain_side)}
    said = (
        f"{gate.code}, {closure.pn_received if closure else 'under caution order'}" for gate, closure in shut.items()
    )
    return "; ".join(said) or "none"


def _signals_ahead(journey: Journey) -> str:
    signals = journey.awaited.routes[0].signals if journey.awaited else ()
    named = [words.figures_and_words(signal) for signal in signals]
    return words.listed(
        [
            *(msg("the First Stop signal {name}", name=name) for name in named[:1]),
            *(msg("signal {n}", n=n) for n in named[1:]),
        ]
    )


def _signals_lost(work: GearWork) -> str:
    """Worked out before the disconnection is on record."""
    piece, station = plain_gear(work.yard, work.gear), work.station
    defect = Defect(
        id=0, station=station.code, gear=work.gear.name, piece=piece, cause="", at=work.state.now, entry_seq=0
    )
    lost = (gear.held_on(route, [defect]) for route in station.routes.values())
    return words.listed(dict.fromkeys(signal for signals in lost for signal in signals)) or msg("none in the layout")


def _further_routes(movement: Movement) -> str:
    return "; ".join(
        msg(
            "line {line} on the {side_of} side",
            line=words.figures_and_words(route.line.code),
            side_of=movement.yard.side_of(route).title,
        )
        + (f", {route.get_limit_display()}" if route.limit else "")
        for route in movement.other_work
    )


def _blocks(movement: Movement) -> str:
    blocks = filter(None, (movement.state.block_in_force(track, movement.station.code) for track in movement.tracks))
    return "; ".join(sorted(f"{BlockKind(b.kind).label}, PN {words.figures_and_words(b.pn or '')}" for b in blocks))


_ON_SECTION: dict[str, Callable[[OnSection], str]] = {
    "train": lambda m: m.train,
    "station": lambda m: m.yard.station.name,
    "neighbour": lambda m: m.side.title,
    "direction": lambda m: m.direction,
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
    "reach": lambda j: cautions.reach(j.side).name,
    "restriction_count": lambda j: words.figures_and_words(len(j.cautions)),
    "signals_ahead": _signals_ahead,
    "line_ahead": lambda j: words.figures_and_words(j.awaited.routes[0].line.code) if j.awaited else "",
}
_OF_GEAR: dict[str, Callable[[GearWork], str]] = {
    "station": lambda work: work.yard.station.name,
    "gear_name": lambda work: work.gear.name,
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
BLANKS: dict[str, Mapping[str, Callable[[Any], str]]] = {
    "route": _OF_A_MOVEMENT,
    "section": _OF_A_JOURNEY,
    "gear": _OF_GEAR,
}

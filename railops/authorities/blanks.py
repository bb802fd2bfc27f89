"""What a clause's blanks can be filled with, by the name that stands between its braces."""

from collections.abc import Callable

from railops import words
from railops.authorities.movement import Movement
from railops.working import shunting


def _start_from(movement: Movement) -> str:
    if movement.route.wrong_line:
        return "opposite the Last Stop signal"
    first = movement.route.signals[:1]
    return " ".join(["the First Stop signal", *first])


def _track(movement: Movement) -> str:
    side = movement.side
    if side.section.single:
        return "single"
    return side.outward_direction if movement.route.wrong_line else movement.direction


def _line_clear_pn(movement: Movement) -> str:
    passage = movement.departure
    return words.figures_and_words(passage.pn) if passage and passage.pn and passage.has_line_clear else ""


def _further_routes(movement: Movement) -> str:
    return "; ".join(
        f"line {words.figures_and_words(route.line.code)} on the {route.side.name} side"
        + (f", {route.get_limit_display()}" if route.limit else "")
        for route in movement.further_routes
    )


def _blocks(movement: Movement) -> str:
    blocks = filter(None, (shunting.block_on(track, movement.yard.station) for track in movement.tracks))
    return "; ".join(sorted(f"{b.get_kind_display()}, PN {words.figures_and_words(b.pn or '')}" for b in blocks))


BLANKS: dict[str, Callable[[Movement], str]] = {
    "train": lambda m: m.train,
    "station": lambda m: m.yard.station.name,
    "neighbour": lambda m: m.side.neighbour.name,
    "direction": lambda m: m.direction,
    "track": _track,
    "start_from": _start_from,
    "line": lambda m: m.route.line.code,
    "line_in_words": lambda m: words.in_words(m.route.line.code),
    "line_name": lambda m: m.route.line.name,
    "limit": lambda m: m.route.get_limit_display(),
    "points": lambda m: words.listed(setting.point for setting in m.route.settings.all()),
    "gates": lambda m: words.listed(m.gates),
    "signals": lambda m: words.listed(map(words.figures_and_words, m.signals)),
    "shunt_signal": lambda m: words.figures_and_words(m.route.shunt_signal),
    "line_clear_pn": _line_clear_pn,
    "blocks": _blocks,
    "shunting_reason": lambda m: m.departure.shunting if m.departure else "",
    "token": lambda m: m.departure.token if m.departure else "",
    "further_routes": _further_routes,
}

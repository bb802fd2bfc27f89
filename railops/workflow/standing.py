"""What is still open at a station, in words: for the relief line, and before a layout changes."""

from collections.abc import Iterator

from railops import clock
from railops.authorities import life
from railops.interlocking import permissions
from railops.interlocking.layout import Piece, Side, Track
from railops.interlocking.state import GateClosure, PointRecord, Record, SignalledMove, State
from railops.workflow.reading import Reading
from railops.working import records


def trains_on_hand(reading: Reading) -> list[str]:
    return [str(passage) for passage in reading.passages if passage.holds_track()]


def stoppages(state: State, track: Track) -> list[str]:
    return [
        *(f"a {block} holds {track}" for block in state.blocks if block.track == track and block.allowed_at),
        *(f"{track} is obstructed, as {each}" for each in state.obstructions if each.track == track),
    ]


def open_in_section(state: State, side: Side) -> Iterator[str]:
    for track in side.tracks():
        yield from (str(passage) for passage in state.passages if passage.track == track)
        yield from (f"a {b} is asked for on {track}" for b in state.blocks if b.track == track and not b.allowed_at)
        yield from stoppages(state, track)
        yield from (
            f"the shunt key of {key.station} is with train {key.train}" for key in state.keys if key.track == track
        )
    for held in (each for each in state.siding_keys if each.track.section == side.section):
        yield f"the key of siding {held.siding} is with train {held.train}"
    if suspension := state.suspension(side):
        yield f"block working on {side.section} is suspended ({suspension.cause})"
    for locked in state.siding_trains:
        if locked.siding.section == side.section:
            yield f"train {locked.train} is locked in siding {locked.siding}"
    yield from (
        f"token {t.token} of {t.section} is lost" for t in state.lost_tokens if t.section == side.section and t.suspends
    )


def signals_of(move: SignalledMove) -> str:
    return (
        f"signals are {'put back' if move.put_back_at else 'OFF'} for train {move.train} over route {move.route.code}"
    )


def on_the_lines(state: State, station: str) -> list[str]:
    return [
        *(signals_of(move) for move in state.signalled if move.route.side.station == station),
        *(f"train {place.train} stands on {place.line}" for place in state.standing if place.line.station == station),
        *(f"{blocked.line} is blocked" for blocked in state.blocked_lines if blocked.line.station == station),
        *(f"gate {each.gate.code} was found open" for each in state.open_gates if each.gate.station == station),
        *(f"{defect.gear} is out of order" for defect in state.defects if defect.station == station),
        *(["there is fog"] if station in state.fog else []),
        *(["trains worked on paper have yet to be written up"] if station in state.catching_up else []),
    ]


def _still_wanted(state: State, piece: Piece, station: str, reports: list[Record]) -> bool:
    """A permission holds it, or it has just been made ready for one."""
    return any(not state.why_not(each, station) for each in reports) or bool(permissions.holders(state, piece))


def left_shut(state: State, station: str) -> list[GateClosure]:
    """For each gate that is shut for no train any longer, the closure that first stopped the road."""
    return [
        first
        for first in records.roads_closed(state, station)
        if not _still_wanted(state, first.gate, station, [each for each in state.closures if each.gate == first.gate])
    ]


def left_clamped(state: State, station: str) -> list[PointRecord]:
    return [
        last
        for last in records.clamps_on(state, station)
        if not _still_wanted(state, last.point, station, [each for each in state.points if each.point == last.point])
    ]


def open_matters(reading: Reading) -> list[str]:
    state, here, sides = reading.state, reading.station.code, reading.plain_station.sides.values()
    return [
        *(matter for side in sides for matter in open_in_section(state, side)),
        *(life.still_live(authority) for authority in life.live_at(reading.station)),
        *(f"{each} is in force" for side in sides for each in state.restrictions if each.section == side.section),
        *on_the_lines(state, here),
        *(f"gate {each.gate.code} is shut since {clock.hhmm(each.at)}" for each in records.roads_closed(state, here)),
        *(f"point {each.point.code} is still clamped" for each in records.clamps_on(state, here)),
    ]

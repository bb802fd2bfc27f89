"""What is still open at a station, in words: for the relief line, and before a layout changes."""

from collections.abc import Iterator

from railops import clock
from railops.authorities import life
from railops.interlocking import permissions
from railops.interlocking.layout import Piece, Side, Track
from railops.interlocking.state import GateClosure, PointRecord, Record, SignalledMove, State
from railops.messages import msg
from railops.workflow.reading import Reading
from railops.working import records


def trains_on_hand(reading: Reading) -> list[str]:
    return [str(passage) for passage in reading.passages if passage.holds_track()]


def stoppages(state: State, track: Track) -> list[str]:
    return [
        *(
            msg("a {block} holds {track}", block=block, track=track)
            for block in state.blocks
            if block.track == track and block.allowed_at
        ),
        *(
            msg("{track} is obstructed, as {each}", track=track, each=each)
            for each in state.obstructions
            if each.track == track
        ),
    ]


def open_in_section(state: State, side: Side) -> Iterator[str]:
    for track in side.tracks():
        yield from (str(passage) for passage in state.passages if passage.track == track)
        yield from (
            msg("a {b} is asked for on {track}", b=b, track=track)
            for b in state.blocks
            if b.track == track and not b.allowed_at
        )
        yield from stoppages(state, track)
        yield from (
            msg("the shunt key of {station} is with train {train}", station=key.station, train=key.train)
            for key in state.keys
            if key.track == track
        )
    for held in (each for each in state.siding_keys if each.track.section == side.section):
        yield msg("the key of siding {siding} is with train {train}", siding=held.siding, train=held.train)
    if suspension := state.suspension(side):
        yield msg("block working on {section} is suspended ({cause})", section=side.section, cause=suspension.cause)
    for locked in state.siding_trains:
        if locked.siding.section == side.section:
            yield msg("train {train} is locked in siding {siding}", train=locked.train, siding=locked.siding)
    yield from (
        msg("token {token} of {section} is lost", token=t.token, section=t.section)
        for t in state.lost_tokens
        if t.section == side.section and t.suspends
    )


def signals_of(move: SignalledMove) -> str:
    return msg(
        "signals are {value} for train {train} over route {route}",
        value=msg("put back") if move.put_back_at else "OFF",
        train=move.train,
        route=move.route.code,
    )


def on_the_lines(state: State, station: str) -> list[str]:
    return [
        *(signals_of(move) for move in state.signalled if move.route.side.station == station),
        *(
            msg("train {train} stands on {line}", train=place.train, line=place.line)
            for place in state.standing
            if place.line.station == station
        ),
        *(
            msg("{line} is blocked", line=blocked.line)
            for blocked in state.blocked_lines
            if blocked.line.station == station
        ),
        *(
            msg("gate {gate} was found open", gate=each.gate.code)
            for each in state.open_gates
            if each.gate.station == station
        ),
        *(msg("{gear} is out of order", gear=defect.gear) for defect in state.defects if defect.station == station),
        *([msg("there is fog")] if station in state.fog else []),
        *([msg("trains worked on paper have yet to be written up")] if station in state.catching_up else []),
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
        *(
            msg("{each} is in force", each=each)
            for side in sides
            for each in state.restrictions
            if each.section == side.section
        ),
        *on_the_lines(state, here),
        *(
            msg("gate {gate} is shut since {time}", gate=each.gate.code, time=clock.hhmm(each.at))
            for each in records.roads_closed(state, here)
        ),
        *(msg("point {point} is still clamped", point=each.point.code) for each in records.clamps_on(state, here)),
    ]

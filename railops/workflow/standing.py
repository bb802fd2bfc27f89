"""What is still open at a station, in words: for a handover, for the entries, and before a layout changes."""

from collections.abc import Iterator
from typing import NamedTuple

from railops import clock
from railops.authorities import life
from railops.interlocking import permissions
from railops.interlocking.layout import Piece, Side, Track
from railops.interlocking.state import GateClosure, PointRecord, Record, SignalledMove, State
from railops.messages import msg
from railops.piece_names import gear_in_words
from railops.workflow.reading import Reading
from railops.working import records


class Matter(NamedTuple):
    """One thing that is open. The fields beside `text` are there so that no check has to read the words."""

    text: str
    train: str = ""
    # Only a matter of the station's lines has these. Entries store them, so a kind must never be renamed.
    kind: str = ""
    code: str = ""  # of the route, line, gate or gear


def open_matters(reading: Reading) -> list[str]:
    """All that one station master hands over to the next."""
    return [matter.text for matter in _all_matters(reading)]


def trains_in_open_matters(reading: Reading) -> list[str]:
    return sorted({matter.train for matter in _all_matters(reading) if matter.train})


def trains_on_hand(reading: Reading) -> list[str]:
    """A clause for each train that holds one of the station's sections."""
    return [str(passage) for passage in reading.passages if passage.holds_track()]


def open_in_section(state: State, side: Side) -> list[str]:
    return [matter.text for matter in _matters_in_section(state, side)]


def stoppages(state: State, track: Track) -> list[str]:
    """The blocks and obstructions that close the track to trains."""
    return [matter.text for matter in _stoppages(state, track)]


def on_the_lines(state: State, station: str) -> list[str]:
    return [matter.text for matter in matters_on_the_lines(state, station)]


def _all_matters(reading: Reading) -> Iterator[Matter]:
    state, here, sides = reading.state, reading.station.code, reading.plain_station.sides.values()
    for side in sides:
        yield from _matters_in_section(state, side)
    for authority in life.live_at(reading.station):
        yield Matter(life.describe_live(authority), authority.train)
    for side in sides:
        for restriction in state.restrictions:
            if restriction.section == side.section:
                yield Matter(msg("{restriction} is in force", restriction=restriction))
    yield from matters_on_the_lines(state, here)
    for closure in records.roads_closed(state, here):
        yield Matter(msg("gate {gate} is shut since {time}", gate=closure.gate.code, time=clock.hhmm(closure.at)))
    for clamp in records.clamps_on(state, here):
        yield Matter(msg("point {point} is still clamped", point=clamp.point.code))


def _matters_in_section(state: State, side: Side) -> Iterator[Matter]:
    for track in side.tracks():
        yield from _matters_on_track(state, track)
    for key in state.siding_keys:
        if key.track.section == side.section:
            text = msg("the key of siding {siding} is with train {train}", siding=key.siding, train=key.train)
            yield Matter(text, key.train)
    if suspension := state.suspension(side):
        yield Matter(
            msg("block working on {section} is suspended ({cause})", section=side.section, cause=suspension.cause)
        )
    for locked in state.siding_trains:
        if locked.siding.section == side.section:
            text = msg("train {train} is locked in siding {siding}", train=locked.train, siding=locked.siding)
            yield Matter(text, locked.train)
    for lost in state.lost_tokens:
        if lost.section == side.section and lost.suspends:
            yield Matter(msg("token {token} of {section} is lost", token=lost.token, section=lost.section))


def _matters_on_track(state: State, track: Track) -> Iterator[Matter]:
    for passage in state.passages:
        if passage.track == track:
            yield Matter(str(passage), passage.train)
    for block in state.blocks:
        if block.track == track and not block.allowed_at:
            yield Matter(msg("a {block} is asked for on {track}", block=block, track=track))
    yield from _stoppages(state, track)
    for key in state.keys:
        if key.track == track:
            text = msg("the shunt key of {station} is with train {train}", station=key.station, train=key.train)
            yield Matter(text, key.train)


def _stoppages(state: State, track: Track) -> Iterator[Matter]:
    for block in state.blocks:
        if block.track == track and block.allowed_at:
            yield Matter(msg("a {block} holds {track}", block=block, track=track))
    for obstruction in state.obstructions:
        if obstruction.track == track:
            yield Matter(msg("{track} is obstructed, as {report}", track=track, report=obstruction), obstruction.train)


def matters_on_the_lines(state: State, station: str) -> Iterator[Matter]:
    for move in state.signalled:
        if move.route.side.station == station:
            kind = "signals_put_back" if move.put_back_at else "signals_off"
            yield Matter(signals_in_words(move), move.train, kind=kind, code=move.route.code)
    for place in state.standing:
        if place.line.station == station:
            text = msg("train {train} stands on {line}", train=place.train, line=place.line)
            yield Matter(text, place.train, kind="train", code=place.line.code)
    for blocked in state.blocked_lines:
        if blocked.line.station == station:
            yield Matter(msg("{line} is blocked", line=blocked.line), kind="line_blocked", code=blocked.line.code)
    for found in state.open_gates:
        if found.gate.station == station:
            yield Matter(
                msg("gate {gate} was found open", gate=found.gate.code), kind="gate_open", code=found.gate.code
            )
    for defect in state.defects:
        if defect.station == station:
            yield Matter(msg("{gear} is out of order", gear=gear_in_words(defect.gear)), kind="gear", code=defect.gear)
    if station in state.fog:
        yield Matter(msg("there is fog"), kind="fog")
    if station in state.catching_up:
        yield Matter(msg("trains worked on paper have yet to be written up"), kind="catching_up")


def signals_in_words(move: SignalledMove) -> str:
    if move.put_back_at:
        return msg("signals are put back for train {train} over route {route}", train=move.train, route=move.route.code)
    return msg("signals are OFF for train {train} over route {route}", train=move.train, route=move.route.code)


def left_shut(state: State, station: str) -> list[GateClosure]:
    """For each gate that is shut and that no train needs any longer, the closure that first stopped the road."""
    return [
        closure
        for closure in records.roads_closed(state, station)
        if not _still_needed(
            state, closure.gate, station, [each for each in state.closures if each.gate == closure.gate]
        )
    ]


def left_clamped(state: State, station: str) -> list[PointRecord]:
    """For each point that is clamped and that no train needs any longer, its last record."""
    return [
        clamp
        for clamp in records.clamps_on(state, station)
        if not _still_needed(state, clamp.point, station, [each for each in state.points if each.point == clamp.point])
    ]


def _still_needed(state: State, piece: Piece, station: str, its_records: list[Record]) -> bool:
    """A gate or point is needed while a permission holds it, or while a record of it still counts for some train."""
    return any(state.counts(record, station) for record in its_records) or bool(permissions.holders(state, piece))

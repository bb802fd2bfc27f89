"""Work on gear that a movement may be relying on: testing the block instruments, and resetting an axle counter."""

from railops.interlocking.layout import Detector, Side, Track
from railops.interlocking.permission import Claim, Kind, Permission, Sharer
from railops.interlocking.permissions.common import PAPERS, RESET_RULE
from railops.interlocking.state import State


def work_on_instruments(side: Side, rule: str, *, blocks_too: bool = False) -> Permission:
    """The instruments are left alone while a train depends on them, and with `blocks_too` while a block does."""
    no_bar = Sharer({Kind.KEY, *PAPERS} if blocks_too else {Kind.KEY, Kind.BLOCK, *PAPERS})
    claims = tuple(Claim(track, shared_with=(no_bar,), rule=rule) for track in side.tracks())
    return Permission(kind=Kind.TESTING, station=side.station, side=side, claims=claims)


def section_reset(station: str, track: Track) -> Permission:
    """A reset makes the track show clear, so nothing may be on it, or have leave to enter it."""
    return Permission(kind=Kind.RESET, station=station, claims=(Claim(track, rule=RESET_RULE),))


def yard_reset(state: State, counter: Detector) -> Permission:
    """Nothing may hold a route over the axle counter, or stand on a line that it covers."""
    covered = tuple(line for line in state.stations[counter.station].lines.values() if counter in line.detectors)
    claim = Claim(counter, rule=RESET_RULE)
    return Permission(kind=Kind.RESET, station=counter.station, claims=(claim,), passes=covered)

"""What follows when gear goes out of order, whether it fails or is disconnected."""

from typing import Any

from railops.interlocking import layout as plain
from railops.interlocking.state import Record, State
from railops.layout.gear import Gear
from railops.layout.values import plain_gear
from railops.layout.yard import Side, Yard
from railops.vocabulary import Ending, GearKind, Item, RouteKind
from railops.working import passages, records
from railops.working.models import Defect
from railops.working.records import Stamp


def sides_concerned(yard: Yard, gear: Gear) -> list[Side]:
    """The neighbours that must know of it: that of its section, or those whose trains it signals in."""
    if gear.kind == GearKind.INSTRUMENT or gear.track:
        return [yard.sides.find(gear.side)]
    if gear.kind == GearKind.GATE and (sides := yard.sides_over(yard.gates.find(gear.code))):
        return sides
    return [yard.sides.find(side) for side in gear.approaches]


def put_out_of_order(state: State, yard: Yard, gear: Gear, cause: str, stamp: Stamp, **details: Any) -> Defect:
    """What was reported of the gear before no longer counts."""
    sides, piece = sides_concerned(yard, gear), plain_gear(yard, gear)
    of_the_block = piece is None or isinstance(piece, plain.Track)
    section_gate = piece if isinstance(piece, plain.Gate) and piece.in_section else None
    defect = Defect.objects.create(
        station=yard.station,
        gear=gear.name,
        kind=gear.kind,
        cause=cause,
        section=sides[0].section if of_the_block or section_gate else None,
        at=stamp.at,
        entry_seq=stamp.entry_seq,
        **details,
    )
    routes = [state.stations[yard.station.code].routes[route.code] for route in gear.routes]
    resting_on_it = (
        Item.SHUNT_SIGNAL_OFF,
        Item.TRACK_SEEN_CLEAR,
        *([Item.WORK_PERMISSION] if defect.notice_id else []),
    )
    reported: list[Record] = [
        *(each for each in state.points if each.point == piece),
        *(records.of_gate(state, piece) if isinstance(piece, plain.Gate) else ()),
        *(each for each in state.confirmations if each.route in routes and each.item in resting_on_it),
    ]
    records.end(reported, Ending.VOIDED, stamp)
    if of_the_block:
        withdraw_unused(state, sides[0], only=piece)
    for side in sides if section_gate else ():
        for passage in state.passages:
            if section_gate and passage.track.section == str(side.section) and passage.on_its_way():
                passages.hold_gates(side, passage, [section_gate])
    return defect


def interrupt_block_working(state: State, yard: Yard, signal: Gear, defect: Defect) -> None:
    """An instrument with no tokens counts as failed while its Last Stop signal is stuck at OFF (BWM B and C, VIII)."""
    for route in signal.routes:
        side = yard.side_of(route)
        last_stop = route.kind == RouteKind.DEPARTURE and route.signals[-1:] == [signal.code]
        if last_stop and not side.section.has_tokens:
            defect.section = side.section
            defect.save()
            withdraw_unused(state, side)


def withdraw_unused(state: State, side: Side, *, on_paper_too: bool = False, only: object = None) -> None:
    """Line clears are withdrawn, and bare enquiries fall away. `only` names one track of the section."""
    for passage in state.passages:
        concerned = passage.track.section == str(side.section) and only in (None, passage.track)
        if concerned and (on_paper_too or not passage.paper):
            if passage.holds_track():
                passages.withdraw(passage)
            else:
                passages.close(passage)

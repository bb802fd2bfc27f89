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
    """The neighbours to tell: the one across the section that the gear is in, or those whose trains it signals in."""
    if gear.kind == GearKind.INSTRUMENT or gear.track:
        return [yard.sides.find(gear.side)]
    if gear.kind == GearKind.GATE and (sides := yard.sides_over(yard.gates.find(gear.code))):
        return sides
    return [yard.sides.find(side) for side in gear.approaches]


def put_out_of_order(state: State, yard: Yard, gear: Gear, cause: str, stamp: Stamp, **details: Any) -> Defect:
    """Record the defect, and void what was reported of the gear before. `details` are further columns of `Defect`."""
    sides, piece = sides_concerned(yard, gear), plain_gear(yard, gear)
    works_the_block = piece is None or isinstance(piece, plain.Track)  # an instrument, or a section's axle counter
    section_gate = piece if isinstance(piece, plain.Gate) and piece.in_section else None
    defect = Defect.objects.create(
        station=yard.station,
        gear=gear.name,
        kind=gear.kind,
        cause=cause,
        section=sides[0].section if works_the_block or section_gate else None,
        at=stamp.at,
        entry_seq=stamp.entry_seq,
        **details,
    )
    records.end(_records_resting_on(state, yard, gear, disconnected=bool(defect.notice_id)), Ending.VOIDED, stamp)
    if works_the_block:
        withdraw_unused(state, sides[0], only=piece)
    if section_gate:
        for side in sides:
            for passage in state.passages:
                if passage.track.section == str(side.section) and passage.on_its_way():
                    passages.hold_gates(side, passage, [section_gate])
    return defect


def _records_resting_on(state: State, yard: Yard, gear: Gear, *, disconnected: bool) -> list[Record]:
    piece = plain_gear(yard, gear)
    routes = [state.stations[yard.station.code].routes[route.code] for route in gear.routes]
    items = [Item.SHUNT_SIGNAL_OFF, Item.TRACK_SEEN_CLEAR]
    if disconnected:
        items.append(Item.WORK_PERMISSION)
    return [
        *(each for each in state.points if each.point == piece),
        *(records.of_gate(state, piece) if isinstance(piece, plain.Gate) else ()),
        *(each for each in state.confirmations if each.route in routes and each.item in items),
    ]


def interrupt_block_working(state: State, yard: Yard, signal: Gear, defect: Defect) -> None:
    """An instrument with no tokens counts as failed while its Last Stop signal is stuck at OFF (BWM B and C, VIII)."""
    for route in signal.routes:
        side = yard.side_of(route)
        is_last_stop = route.kind == RouteKind.DEPARTURE and route.signals and route.signals[-1] == signal.code
        if is_last_stop and not side.section.has_tokens:
            defect.section = side.section
            defect.save()
            withdraw_unused(state, side)


def withdraw_unused(state: State, side: Side, *, on_paper_too: bool = False, only: object = None) -> None:
    """Withdraw each line clear in the section that no train has used yet, and drop each unanswered enquiry.

    A paper line clear is spared unless `on_paper_too`. If `only` is a track, the other track is spared.
    """
    for passage in state.passages:
        concerned = passage.track.section == str(side.section) and only in (None, passage.track)
        if concerned and (on_paper_too or not passage.paper):
            if passage.holds_track():
                passages.withdraw(passage)
            else:
                passages.close(passage)

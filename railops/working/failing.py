"""What follows when gear goes out of order, whether it fails or is disconnected."""

from typing import Any

from railops.layout.gear import Gear, GearKind
from railops.layout.models import BlockSection, RouteKind
from railops.layout.yard import Side, Yard
from railops.working import records, sections
from railops.working.models import Confirmation, Defect, Ending, Item, Passage, PointRecord
from railops.working.records import Stamp


def side_of(yard: Yard, gear: Gear) -> Side | None:
    """The neighbour that must know of it: that of its section, or the one whose trains it signals in."""
    if gear.kind == GearKind.INSTRUMENT:
        return yard.sides.find(gear.code)
    if gear.kind == GearKind.GATE and (side := yard.side_with(yard.gates.find(gear.code).section_id)):
        return side
    ways_in = (route for route in gear.routes if route.kind == RouteKind.RECEPTION and route.signals)
    return next((yard.side_of(route) for route in ways_in), None)


def put_out_of_order(yard: Yard, gear: Gear, cause: str, stamp: Stamp, **details: Any) -> Defect:
    """What was reported of the gear before no longer counts."""
    side = side_of(yard, gear)
    in_section = side and not gear.routes
    defect = Defect.objects.create(
        station=yard.station,
        gear=gear.name,
        kind=gear.kind,
        cause=cause,
        section=side.section if side and (in_section or _is_section_gate(yard, gear)) else None,
        approach=side.neighbour if side and not in_section else None,
        at=stamp.at,
        entry_seq=stamp.entry_seq,
        **details,
    )
    if gear.kind == GearKind.POINT:
        records.end(PointRecord.objects.filter(point=yard.points.find(gear.code)), Ending.VOIDED, stamp.at)
    elif gear.kind == GearKind.GATE:
        records.end_gate_records([yard.gates.find(gear.code)], Ending.VOIDED, stamp.at)
    elif gear.kind == GearKind.INSTRUMENT and side:
        withdraw_unused(side.section, paper="")
    resting_on_it = (Item.SHUNT_SIGNAL_OFF, *([Item.WORK_PERMISSION] if defect.notice_id else []))
    records.end(Confirmation.objects.filter(route__in=gear.routes, item__in=resting_on_it), Ending.VOIDED, stamp.at)
    if side and defect.section and gear.kind == GearKind.GATE:
        for passage in sections.passages(side.inward, side.outward):
            if passage.holds_track and not passage.complete:
                sections.hold_gates(side, passage, only=gear.code)
    return defect


def interrupt_block_working(yard: Yard, signal: Gear, defect: Defect) -> None:
    """An instrument with no tokens counts as failed while its Last Stop signal is stuck at OFF (BWM B and C, VIII)."""
    for route in signal.routes:
        section = yard.side_of(route).section
        last_stop = route.kind == RouteKind.DEPARTURE and route.signals[-1:] == [signal.code]
        if last_stop and not section.has_tokens:
            defect.section = section
            defect.save()
            withdraw_unused(section, paper="")


def _is_section_gate(yard: Yard, gear: Gear) -> bool:
    return gear.kind == GearKind.GATE and yard.gates.find(gear.code).section_id is not None


def withdraw_unused(section: BlockSection, **which: str) -> None:
    """A line clear on which no train has left must be cancelled and asked again, and a bare enquiry falls away."""
    for passage in Passage.objects.filter(track__section=section, **which):
        if not passage.holds_track:
            passage.delete()
        elif not passage.started:
            passage.withdrawn = True
            passage.save()

"""Hazards: entries that put something in a train's way, the pieces of railway that each affects, and what ended it.

A piece is a key such as ("line", "5") or ("track", "BN", "Down"), as one station would name it. It is never shown.
A train's way is a set of pieces, so a hazard is in its way if the two sets meet.
"""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Q

from railops.audit.impairments import is_of_kind
from railops.layout.models import Route, Track
from railops.layout.yard import Side, Yard, yard_of
from railops.register.history import standing_entries
from railops.register.models import Entry
from railops.vocabulary import GearKind, Limit, Position, RouteKind, station_of

DANGER_SIGNALS = ("obstruction_danger", "train_divided", "vehicles_running_away")
_ENTERING = ("train_entered", "acknowledge_entry", "handwritten_movement")
_MENDING = ("restore_failure", "reconnect", "reset_axle_counter", "agree_reset")
_PUT_RIGHT_BY = {
    "gate_found_open": ("gate_closed",),
    "block_line": ("clear_line",),
    "suspend_block_working": ("agree_resumption",),
    "lose_token": ("restore_token_working",),
    "impose_restriction": ("remove_restriction",),
    **dict.fromkeys(DANGER_SIGNALS, ("obstruction_removed",)),
    **dict.fromkeys(("record_failure", "gate_not_answering", "issue"), _MENDING),
}
# The only paper that is a hazard is a disconnection notice, which is also the only one issued for no train.
HAZARD_ENTRIES = Q(action__in=_PUT_RIGHT_BY) & ~(Q(action="issue") & ~Q(train=""))
_LOOK_BACK = timedelta(days=30)


Piece = tuple[str, ...]


def _track(side: Side, track: Track) -> Piece:
    return "track", str(side), track.name


def _gate(code: str) -> Piece:
    """A gate that is open and one that has failed are the same piece, so it goes by the name of its gear."""
    return "gear", f"{GearKind.GATE} {code}"


def way_through(side: Side, direction: str) -> set[Piece]:
    """The pieces that a train uses in the block section."""
    track = side.outward if direction == side.outward_direction else side.inward
    return {_track(side, track), *(_gate(gate.code) for gate in side.gates)}


def way_over(yard: Yard, route: Route) -> set[Piece]:
    """The pieces of a route. Each point is there in its wrong position, since only that is a hazard."""
    side = yard.side_of(route)
    pieces: set[Piece] = {
        ("line", route.line.code),
        *(("gear", gear.name) for gear in yard.gear if route in gear.routes),
    }
    for setting in route.settings.all():
        pieces |= {("point", setting.point.code, lie) for lie in Position.values if lie != setting.position}
    if route.limit == Limit.BLOCK_REAR:
        pieces.add(_track(side, side.inward))
    elif route.kind == RouteKind.DEPARTURE or route.wrong_line or route.limit not in ("", Limit.STATION):
        pieces.add(_track(side, side.outward))
    return pieces


def pieces_affected(yard: Yard, entry: Entry) -> set[Piece]:
    if entry.action == "record_point":
        return {("point", entry.subject, entry.details.get("request", {}).get("position"))}
    if entry.action not in _PUT_RIGHT_BY:
        return set()
    if entry.action == "gate_found_open":
        return {_gate(entry.subject)}
    if entry.action == "block_line":
        return {("line", entry.subject)}
    if "defect" in entry.details:
        return set(_pieces_of_a_defect(yard, entry))
    if (side := yard.sides.get(entry.neighbour)) is None or entry.action == "issue":
        return set()
    if caution := entry.details.get("caution"):
        sides = [side for side in yard.sides if str(side.section) == caution["section"]]
    else:
        every_line = entry.action in DANGER_SIGNALS and not entry.passage
        sides = yard.sides_to(station_of(entry.neighbour)) if every_line else [side]
    way = caution["way"] if caution else entry.details.get("direction", "")
    return {
        _track(side, track)
        for side in sides
        for track in (side.inward, side.outward)
        if side.section.single or way in ("", track.name)
    }


def _pieces_of_a_defect(yard: Yard, entry: Entry) -> Iterator[Piece]:
    name, (owner, _) = entry.details["gear"], entry.details["defect"]
    ours = owner == yard.station.code
    side = yard.sides.get(entry.neighbour)
    is_gate = is_of_kind(name, GearKind.GATE)
    if ours or is_gate:
        yield "gear", name
    if side and not is_gate:
        gear = (yard if ours else yard_of(side.neighbour)).gear.get(name)
        if gear and (gear.track or gear.approaches):
            yield _track(side, gear.track or (side.inward if ours else side.outward))
        else:
            yield from (_track(side, track) for track in (side.inward, side.outward))


def entry_that_ended(hazard: Entry) -> Entry | None:
    """None if it still stands. An open gate is ended in the register of the station that the gateman reports to."""
    if hazard.action not in _PUT_RIGHT_BY or (hazard.action == "issue" and hazard.train):
        return None
    gate = yard_of(hazard.station).gates_in_reach.get(hazard.subject) if hazard.action == "gate_found_open" else None
    later = standing_entries(gate.station if gate else hazard.station).filter(
        action__in=_PUT_RIGHT_BY[hazard.action], at__gte=hazard.at
    )
    if hazard.action in ("gate_found_open", "block_line"):
        later = later.filter(subject=hazard.subject)
    ends = (entry for entry in later.defer("canonical").order_by("at", "seq").iterator(50) if _ends(entry, hazard))
    return next(ends, None)


def _ends(entry: Entry, hazard: Entry) -> bool:
    if entry.pk < hazard.pk and entry.at == hazard.at:
        return False
    if defect := hazard.details.get("defect"):
        asked_only = entry.action == "reset_axle_counter" and "reset" not in entry.details
        return not asked_only and defect in entry.details.get("reset", [entry.details.get("defect")])
    if caution := hazard.details.get("caution"):
        return bool(entry.details.get("caution", {}).get("restriction") == caution["restriction"])
    return bool(hazard.subject) or entry.neighbour == hazard.neighbour


def hazards_in_the_way(movement: Entry) -> list[Entry]:
    """The hazards that were on record, and not yet put right, on the way that this movement took."""
    yard = yard_of(movement.station)
    way = _way_taken(yard, movement)
    earlier = standing_entries(movement.station).filter(
        HAZARD_ENTRIES, at__range=(movement.at - _LOOK_BACK, movement.at)
    )
    return [
        hazard
        for hazard in (earlier.defer("canonical").order_by("at", "seq") if way else ())
        if hazard.seq < movement.seq and way & pieces_affected(yard, hazard)
        if not (end := entry_that_ended(hazard)) or (end.at, end.pk) > (movement.at, movement.pk)
    ]


def _way_taken(yard: Yard, entry: Entry) -> set[Piece]:
    side, route = yard.sides.get(entry.neighbour), yard.routes.get(entry.subject)
    if entry.action == "handwritten_authority" and route:
        return way_over(yard, route)
    if entry.action in ("train_arrived", "train_returned"):
        return {("line", entry.subject)} | _way_between(yard, RouteKind.RECEPTION, entry.neighbour, entry.subject)
    if side and entry.action in _ENTERING and "direction" in entry.details:
        way_out = _way_between(yard, RouteKind.DEPARTURE, entry.neighbour, entry.details.get("was_on", ""))
        return way_through(side, entry.details["direction"]) | way_out
    return set()


def _way_between(yard: Yard, kind: RouteKind, side: str, line: str) -> set[Piece]:
    routes = (route for route in yard.routes if (route.kind, route.side, route.line.code) == (kind, side, line))
    return set().union(*(way_over(yard, route) for route in routes if not route.wrong_line))

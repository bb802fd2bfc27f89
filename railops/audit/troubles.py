"""Entries that put something in a train's way, which pieces of the railway they concern, and what put them right.

A piece is a plain name, such as `gate LC-12`, `line 5` or `track BN Down`, as one station would call it.
"""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Q

from railops.layout.models import Route, Track
from railops.layout.yard import Side, Yard, yard_of
from railops.messages import msg
from railops.register.history import standing_entries
from railops.register.models import Entry
from railops.vocabulary import Limit, Position, RouteKind, station_of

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
# Of the papers, only a disconnection notice is a trouble, and only that one is for no train.
TROUBLES = Q(action__in=_PUT_RIGHT_BY) & ~(Q(action="issue") & ~Q(train=""))
_STILL_TOLD_AFTER = timedelta(days=30)


def _track(side: Side, track: Track) -> str:
    return msg("track {side} {track}", side=side, track=track.name)


def way_through(side: Side, direction: str) -> set[str]:
    """The pieces that a train uses in the block section."""
    track = side.outward if direction == side.outward_direction else side.inward
    return {_track(side, track), *(msg("gate {gate}", gate=gate) for gate in side.gates)}


def way_over(yard: Yard, route: Route) -> set[str]:
    """The pieces of a route. A point that lies against it counts as one."""
    side = yard.side_of(route)
    pieces = {msg("line {line}", line=route.line), *(gear.name for gear in yard.gear if route in gear.routes)}
    for setting in route.settings.all():
        pieces |= {
            msg("point {point} {other}", point=setting.point, other=other)
            for other in Position.values
            if other != setting.position
        }
    if route.limit == Limit.BLOCK_REAR:
        pieces.add(_track(side, side.inward))
    elif route.kind == RouteKind.DEPARTURE or route.wrong_line or route.limit not in ("", Limit.STATION):
        pieces.add(_track(side, side.outward))
    return pieces


def pieces_troubled(yard: Yard, entry: Entry) -> set[str]:
    if entry.action == "record_point":
        return {
            msg("point {subject} {get}", subject=entry.subject, get=entry.details.get("request", {}).get("position"))
        }
    if entry.action not in _PUT_RIGHT_BY:
        return set()
    if entry.action in ("gate_found_open", "block_line"):
        return {f"{'line' if entry.action == 'block_line' else 'gate'} {entry.subject}"}
    if "defect" in entry.details:
        return set(_of_a_defect(yard, entry))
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


def _of_a_defect(yard: Yard, entry: Entry) -> Iterator[str]:
    name, ours = entry.details["gear"], entry.details["defect"][0] == yard.station.code
    side = yard.sides.get(entry.neighbour)
    if ours or name.startswith("gate "):
        yield name
    if side and not name.startswith("gate "):
        gear = (yard if ours else yard_of(side.neighbour)).gear.get(name)
        if gear and (gear.track or gear.approaches):
            yield _track(side, gear.track or (side.inward if ours else side.outward))
        else:
            yield from (_track(side, track) for track in (side.inward, side.outward))


def put_right(trouble: Entry) -> Entry | None:
    """The entry that ended it. A gate is shut in the register of the station that it reports to."""
    if trouble.action not in _PUT_RIGHT_BY or (trouble.action == "issue" and trouble.train):
        return None
    gate = yard_of(trouble.station).gates_in_reach.get(trouble.subject) if trouble.action == "gate_found_open" else None
    later = standing_entries(gate.station if gate else trouble.station).filter(
        action__in=_PUT_RIGHT_BY[trouble.action], at__gte=trouble.at
    )
    if trouble.action in ("gate_found_open", "block_line"):
        later = later.filter(subject=trouble.subject)
    ends = (entry for entry in later.defer("canonical").order_by("at", "seq").iterator(50) if _ends(entry, trouble))
    return next(ends, None)


def _ends(entry: Entry, trouble: Entry) -> bool:
    if entry.pk < trouble.pk and entry.at == trouble.at:
        return False
    if defect := trouble.details.get("defect"):
        asked_only = entry.action == "reset_axle_counter" and "reset" not in entry.details
        return not asked_only and defect in entry.details.get("reset", [entry.details.get("defect")])
    if caution := trouble.details.get("caution"):
        return bool(entry.details.get("caution", {}).get("restriction") == caution["restriction"])
    return bool(trouble.subject) or entry.neighbour == trouble.neighbour


def standing_against(movement: Entry) -> list[Entry]:
    """The troubles that were on record, and not yet put right, on the way that this movement took."""
    yard = yard_of(movement.station)
    way = _way_taken(yard, movement)
    earlier = standing_entries(movement.station).filter(
        TROUBLES, at__range=(movement.at - _STILL_TOLD_AFTER, movement.at)
    )
    return [
        trouble
        for trouble in (earlier.defer("canonical").order_by("at", "seq") if way else ())
        if trouble.seq < movement.seq and way & pieces_troubled(yard, trouble)
        if not (end := put_right(trouble)) or (end.at, end.pk) > (movement.at, movement.pk)
    ]


def _way_taken(yard: Yard, entry: Entry) -> set[str]:
    side, route = yard.sides.get(entry.neighbour), yard.routes.get(entry.subject)
    if entry.action == "handwritten_authority" and route:
        return way_over(yard, route)
    if entry.action in ("train_arrived", "train_returned"):
        return {msg("line {subject}", subject=entry.subject)} | _between(
            yard, RouteKind.RECEPTION, entry.neighbour, entry.subject
        )
    if side and entry.action in _ENTERING and "direction" in entry.details:
        way_out = _between(yard, RouteKind.DEPARTURE, entry.neighbour, entry.details.get("was_on", ""))
        return way_through(side, entry.details["direction"]) | way_out
    return set()


def _between(yard: Yard, kind: RouteKind, side: str, line: str) -> set[str]:
    routes = (route for route in yard.routes if (route.kind, route.side, route.line.code) == (kind, side, line))
    return set().union(*(way_over(yard, route) for route in routes if not route.wrong_line))

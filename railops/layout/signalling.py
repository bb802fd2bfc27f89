"""The signals and detectors of one route, read off its way through the plan."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from railops import piece_names, words
from railops.layout.spec import RouteSpec
from railops.layout.track_plan import DETECTORS, POINTS, Item, ItemKind, TrackPlan, point_of
from railops.layout.ways import BadRoute, Way
from railops.messages import in_sense, msg
from railops.vocabulary import RouteKind


@dataclass(frozen=True, kw_only=True)
class Signalling:
    """Each field is a column of the stored route."""

    signals: tuple[str, ...] = ()  # those that the train is to pass, in its order
    shunt_signal: str = ""
    distants: tuple[str, ...] = ()
    calling_on: Mapping[str, str] = field(default_factory=dict)  # by the stop signal above it
    detectors: tuple[str, ...] = ()  # such as "track circuit 2T"
    detected: Mapping[str, list[str]] = field(default_factory=dict)  # the gear between each stop signal and the next


def signalling_of(plan: TrackPlan, route: RouteSpec, way: Way) -> Signalling:
    """Raises BadRoute."""
    if route.kind == RouteKind.SHUNT or route.wrong_line:
        return _of_a_shunt_or_wrong_line(plan, route, way)
    stop_signals = way.facing(ItemKind.SIGNAL)
    below = {above: post for post in way.facing(ItemKind.CALLING_ON) if (above := plan.signal_above(post))}
    coming_in = route.kind == RouteKind.RECEPTION
    if not coming_in and stop_signals and (post := below.get(stop_signals[-1])):
        raise BadRoute(msg("{signal} is below its Last Stop signal, where none may be (GR 3.13(2))", signal=post))
    passed = _detectors(plan, route, way)
    return Signalling(
        signals=tuple(signal.name for signal in stop_signals),
        shunt_signal=route.shunt_signal,
        distants=tuple(post.name for post in way.facing(ItemKind.DISTANT) if coming_in),
        calling_on={above.name: post.name for above, post in below.items()},
        detectors=tuple(dict.fromkeys(map(gear_name, passed))),
        detected=_gear_proved_by_each_signal(way, passed),
    )


def gear_name(item: Item) -> str:
    """The stored name of a point or a detector, in plain English."""
    if item.kind in POINTS:
        return piece_names.POINT.format(code=point_of(item.name))
    return (piece_names.AXLE_COUNTER if item.kind == ItemKind.AXLE_COUNTER else piece_names.TRACK_CIRCUIT).format(
        code=item.key
    )


def _detectors(plan: TrackPlan, route: RouteSpec, way: Way) -> list[Item]:
    """Those that must show clear. The line's own count for a train coming in, but not for one that stands on it."""
    if route.kind == RouteKind.RECEPTION:
        return [*way.over(*DETECTORS), *plan.detectors_of(way.end)]
    return [item for item in way.over(*DETECTORS) if item not in plan.detectors_of(way.start)]


def _gear_proved_by_each_signal(way: Way, detectors: list[Item]) -> dict[str, list[str]]:
    """For each stop signal, the names of the points and detectors between it and the next."""
    found: dict[str, list[str]] = {}
    stretch: list[str] = []  # this first list is dropped: no signal proves what lies before the first one
    for item in dict.fromkeys([*(step.item for step in way.steps), *detectors]):
        if item in way.facing(ItemKind.SIGNAL):
            stretch = found.setdefault(item.name, [])
        elif item.kind in POINTS or item in detectors:
            stretch.append(gear_name(item))
    return found


def _of_a_shunt_or_wrong_line(plan: TrackPlan, route: RouteSpec, way: Way) -> Signalling:
    """A shunt signal is the route's own if it is the only one on the way and stands before all the points.

    Any other shunt signal is listed with the stop signals that the train passes.
    """
    posts, items = way.facing(ItemKind.SHUNT), [step.item for step in way.steps]
    first_point = next((index for index, item in enumerate(items) if item.kind in POINTS), len(items))
    own = posts[0] if len(posts) == 1 and posts[0] in items[:first_point] else None
    listed = plan.find(ItemKind.SHUNT, route.shunt_signal) if route.shunt_signal else None
    if listed and not (own and own.key == listed.key):
        met = words.listed(post.name for post in posts) or in_sense("no signal", "none")
        raise BadRoute(
            msg(
                "its shunt signal must be the only one on its way, and before its points; it meets {signals}",
                signals=met,
            )
        )
    return Signalling(
        signals=tuple(post.name for post in way.facing(ItemKind.SIGNAL, ItemKind.SHUNT) if post != own),
        shunt_signal=own.name if own else route.shunt_signal,
        detectors=tuple(dict.fromkeys(map(gear_name, _detectors(plan, route, way)))),
    )

"""A station's routes in full: those that it lists, walked through its plan, and those that follow from the plan."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from railops import words
from railops.layout import ways
from railops.layout.signalling import Signalling, signalling_of
from railops.layout.spec import RouteSpec, StationSpec
from railops.layout.track_plan import POSTS, SECTION_ENDS, Item, Thing, TrackPlan, point_of
from railops.layout.ways import BadRoute, Lies, Way
from railops.messages import msg
from railops.vocabulary import CALLING_ON, Limit, Position, RouteKind

_NOT_BY = {RouteKind.RECEPTION: Thing.TO, RouteKind.DEPARTURE: Thing.FROM}
_PIECES = {
    Thing.POINT_END: "point {}",
    Thing.TRAP: "point {}",
    Thing.DIAMOND: "diamond {}",
    Thing.FROM: msg("the track from {}"),
    Thing.TO: msg("the track to {}"),
    Thing.SINGLE: msg("the track to {}"),
}


@dataclass(frozen=True)
class PointSet:
    point: str
    position: Position
    facing: bool = False
    ends: tuple[str, ...] = ()  # those that the train runs over; none if it only isolates, or there is no plan


@dataclass(frozen=True)
class FullRoute:
    spec: RouteSpec
    points: tuple[PointSet, ...]  # in the order of travel
    signalling: Signalling
    gates: tuple[str, ...]
    overlap: Lies
    way: Way | None = None  # None with no plan
    beyond: Way | None = None  # the track of its overlap
    signal_sides: Mapping[str, str] = field(default_factory=dict)  # tells each signal from another of its name


def full_routes(station: StationSpec) -> list[FullRoute]:
    """For a station that has passed its checks."""
    if station.plan:
        plan = TrackPlan(station.plan)
        routes = _with_signal_sides([walked(plan, route) for route in (*derived(plan, station), *station.routes)])
    else:
        routes = [_as_listed(route) for route in station.routes]
    return [_with_calling_on(route, station) for route in routes]


def _as_listed(route: RouteSpec) -> FullRoute:
    points = tuple(PointSet(point, position, facing) for point, position, facing in route.settings())
    signalling = Signalling(tuple(route.signals), route.shunt_signal)
    return FullRoute(route, points, signalling, tuple(route.gates), route.overlap or {})


def _with_calling_on(route: FullRoute, station: StationSpec) -> FullRoute:
    """An approach's `calling_on` leads a train past all the reception signals of that side."""
    spec, approach = route.spec, station.approaches.get(route.spec.side)
    if not (approach and approach.calling_on and spec.kind == RouteKind.RECEPTION and not spec.wrong_line):
        return route
    below = dict.fromkeys(route.signalling.signals or [msg("Home")], CALLING_ON) | dict(route.signalling.calling_on)
    return replace(route, signalling=replace(route.signalling, calling_on=below))


def derived(plan: TrackPlan, station: StationSpec) -> Iterator[RouteSpec]:
    """One for each section end and line that the tracks connect, unless the station lists any such."""
    if any(route.kind != RouteKind.SHUNT and not route.wrong_line for route in station.routes):
        return
    for end in (item for item in plan if item.thing in SECTION_ENDS):
        ways_in = ways.best_ways(plan, end, plan.inwards(end), ways.fewest_reverse)
        kinds = [kind for kind, barred in _NOT_BY.items() if end.thing != barred]
        for line in station.lines:
            if way := ways_in.get(plan.named[Thing.LINE, words.key(line.id)][0]):
                yield from (
                    _as_if_listed(kind, end.key, line.id, way.lies() | _open_traps(plan, way)) for kind in kinds
                )


def _open_traps(plan: TrackPlan, way: Way) -> dict[str, Position]:
    return {point_of(trap.name): Position.NORMAL for trap in ways.isolating_traps(plan, way)}


def _as_if_listed(kind: RouteKind, side: str, line: str, lies: Lies) -> RouteSpec:
    name = f"{side}-{line}" if kind == RouteKind.RECEPTION else f"{line}-{side}"
    normal, reverse = ([point for point in lies if lies[point] == position] for position in Position)
    return RouteSpec.model_construct(id=name, kind=kind, side=side, line=line, normal=normal, reverse=reverse)


def walked(plan: TrackPlan, route: RouteSpec) -> FullRoute:
    """Raises BadRoute."""
    lies = _lies(plan, [(point, position) for point, position, _ in route.settings()])
    line, end = plan.find(Thing.LINE, route.line), _section_end(plan, route)
    assert line
    coming_in = route.kind == RouteKind.RECEPTION
    start, goal, direction = (end, line, plan.inwards(end)) if coming_in else (line, end, -plan.inwards(end))
    way = ways.follow(plan, start, direction, lies)
    if route.limit == Limit.STATION:
        way = _within_the_station(plan, way, lies)
    elif way.end != goal:
        raise BadRoute(_astray(plan, way, goal, lies))
    if unisolated := [trap for trap in _open_traps(plan, way) if lies.get(trap) != Position.NORMAL and not route.limit]:
        raise BadRoute(
            msg("trap {unisolated} must be normal, to isolate it (GR 3.50)", unisolated=words.listed(unisolated))
        )
    signalling = signalling_of(plan, route, way)
    signals = signalling.signals
    if route.signals and not route.limit and [*map(words.key, route.signals)] != [*map(words.key, signals)]:
        passed = words.listed(signals) or "none"
        raise BadRoute(
            msg(
                "it lists signal {signals}, but in the plan it passes {passed}",
                signals=words.listed(route.signals),
                passed=passed,
            )
        )
    gates = {words.key(gate): gate for gate in (*(item.name for item in way.over(Thing.GATE)), *route.gates)}
    full = FullRoute(
        route, tuple(_points(way, lies, all_facing=bool(route.limit))), signalling, (*gates.values(),), {}, way
    )
    return _with_overlap(plan, full, line, direction) if coming_in and not route.wrong_line else full


def _lies(plan: TrackPlan, listed: list[tuple[str, Position]]) -> dict[str, Position]:
    lies: dict[str, Position] = {}
    known = plan.points()
    for name, position in listed:
        if (point := point_of(name)) not in known:
            raise BadRoute(msg("the plan has no point {name}", name=name))
        if lies.setdefault(point, position) != position:
            raise BadRoute(msg("it sets point {point} both normal and reverse", point=point))
    return lies


def _section_end(plan: TrackPlan, route: RouteSpec) -> Item:
    by_the_inward_line = (route.kind == RouteKind.RECEPTION and not route.wrong_line) or route.limit == Limit.BLOCK_REAR
    end = plan.find(Thing.SINGLE, route.side) or plan.find(Thing.FROM if by_the_inward_line else Thing.TO, route.side)
    assert end
    return end


def _within_the_station(plan: TrackPlan, way: Way, lies: Lies) -> Way:
    """A shunt goes as far as its points are listed. One that is listed further on shows that another is left out."""
    unreached = lies.keys() - way.lies().keys()
    if way.stopped_at and way.stopped_at.thing != Thing.TRAP and point_of(way.stopped_at.name) in lies:
        raise BadRoute(_went(way, lies).removeprefix(msg("As listed, ")))
    if way.stopped_at:
        for other in ways.best_ways(plan, way.start, way.direction, ways.nearest_to(lies)).values():
            reached = [
                point for point, position in other.lies().items() if point in unreached and lies[point] == position
            ]
            if reached and way.lies().items() <= other.lies().items():
                raise BadRoute(
                    msg(
                        "it goes on to point {reached}, and leaves out point {point_of}",
                        reached=reached[0],
                        point_of=point_of(way.stopped_at.name),
                    )
                )
    return way.up_to_last_point()


def _astray(plan: TrackPlan, way: Way, goal: Item, lies: Lies) -> str:
    nearest = ways.best_ways(plan, way.start, way.direction, ways.nearest_to(lies)).get(goal)
    if nearest is None:
        return msg(
            "no track leads from '{start}' to '{goal}' without reversing or passing through another line",
            start=way.start,
            goal=goal,
        )
    differences = [
        msg("point {point} must be {position}", point=point, position=position)
        + (msg(", not {lies}", lies=lies[point]) if point in lies else msg(", and is left out"))
        for point, position in nearest.lies().items()
        if lies.get(point) != position
    ]
    return f"{'; '.join(differences)}. {_went(way, lies)}"


def _went(way: Way, lies: Lies) -> str:
    if way.stopped_at is None:
        place = msg("the section end '{end}'", end=way.end) if way.end.thing in SECTION_ENDS else way.end
        return msg("As listed, the train would go to {place}", place=place)
    how = msg("set against it") if point_of(way.stopped_at.name) in lies else msg("not set")
    return msg("As listed, the train would meet {stopped_at} {how}", stopped_at=way.stopped_at, how=how)


def _points(way: Way, lies: Lies, *, all_facing: bool) -> Iterator[PointSet]:
    """A shunt goes both ways, so every point that it runs over is facing."""
    run_over = defaultdict(list)
    for step in (step for step in way.steps if step.position):
        run_over[point_of(step.item.name)].append(step)
    for point in dict.fromkeys([*run_over, *lies]):
        steps = run_over.get(point, [])
        facing = any(step.facing or all_facing for step in steps)
        yield PointSet(point, lies[point], facing, tuple(step.item.name for step in steps))


def _with_overlap(plan: TrackPlan, route: FullRoute, line: Item, direction: int) -> FullRoute:
    own = {each.point: each.position for each in route.points}
    if route.spec.overlap is None:
        beyond = ways.first_point_beyond(plan, line, direction)
        lies: Lies = {point: own.get(point, position) for point, position in beyond.lies().items()}
    else:
        lies = _lies(plan, list(route.spec.overlap.items()))
        beyond = ways.follow(plan, line, direction, lies)
        if beyond.stopped_at and beyond.stopped_at.thing != Thing.TRAP and point_of(beyond.stopped_at.name) in lies:
            raise BadRoute(msg("its overlap has {stopped_at} set against the train", stopped_at=beyond.stopped_at))
        if both_ways := [point for point in lies if own.get(point, lies[point]) != lies[point]]:
            raise BadRoute(
                msg("it needs point {both_ways} one way, and its overlap needs it the other", both_ways=both_ways[0])
            )
    return replace(route, overlap=lies, beyond=beyond.up_to_last_point())


def _with_signal_sides(routes: list[FullRoute]) -> list[FullRoute]:
    """A signal goes by the first of the sides that it serves. Posts of one name that share a side are one signal."""
    sides: dict[Item, set[str]] = defaultdict(set)
    for route in routes:
        for post in route.way.facing(*POSTS) if route.way else ():
            sides[post].add(route.spec.side)
    for post in sides:
        for other in sides:
            if other.key == post.key and sides[other] & sides[post]:
                sides[other] |= sides[post]
                sides[post] = sides[other]
    return [
        replace(route, signal_sides={post.name: min(sides[post]) for post in route.way.facing(*POSTS)})
        if route.way
        else route
        for route in routes
    ]


def track_of(way: Way | None) -> list[str]:
    """The pieces of track that no other movement may share, beside the line and the points' lie."""
    used = way.over(*_PIECES) if way else []
    return [_PIECES[item.thing].format(item.key) for item in used]

"""A station's routes in full: those that it lists, walked through its plan, and those that follow from the plan."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from railops import piece_names, words
from railops.layout import ways
from railops.layout.signalling import Signalling, signalling_of
from railops.layout.spec import RouteSpec, StationSpec
from railops.layout.track_plan import POSTS, SECTION_ENDS, Item, ItemKind, TrackPlan, point_of
from railops.layout.ways import BadRoute, Positions, Way
from railops.layout.wrong_ways import check_shunt_is_fully_listed, why_it_misses
from railops.messages import in_sense, msg
from railops.vocabulary import CALLING_ON, Limit, Position, RouteKind

_HOME = "Home"  # English only: the stored code of a reception signal that the layout does not name
_KINDS_THROUGH = {
    ItemKind.FROM: (RouteKind.RECEPTION,),
    ItemKind.TO: (RouteKind.DEPARTURE,),
    ItemKind.SINGLE: (RouteKind.RECEPTION, RouteKind.DEPARTURE),
}
_PIECE_NAMES = {
    ItemKind.POINT_END: piece_names.POINT,
    ItemKind.TRAP: piece_names.POINT,
    ItemKind.DIAMOND: piece_names.DIAMOND,
    ItemKind.FROM: piece_names.TRACK_FROM,
    ItemKind.TO: piece_names.TRACK_TO,
    ItemKind.SINGLE: piece_names.TRACK_TO,
}


@dataclass(frozen=True, kw_only=True)
class PointSetting:
    point: str
    position: Position
    facing: bool = False
    ends: tuple[str, ...] = ()  # those that the train runs over; none if it only isolates, or there is no plan


@dataclass(frozen=True, kw_only=True)
class FullRoute:
    spec: RouteSpec
    points: tuple[PointSetting, ...]  # in the order of travel
    signalling: Signalling
    gates: tuple[str, ...]
    overlap: Positions = field(default_factory=dict)
    way: Way | None = None  # None with no plan
    overlap_way: Way | None = None
    signal_sides: Mapping[str, str] = field(default_factory=dict)  # tells each signal from another of its name


def full_routes(station: StationSpec) -> list[FullRoute]:
    """For a station that has passed its checks."""
    if station.plan:
        plan = TrackPlan(station.plan)
        specs = (*routes_from_plan(plan, station), *station.routes)
        routes = _with_signal_sides([walk_route(plan, route) for route in specs])
    else:
        routes = [_as_listed(route) for route in station.routes]
    return [_with_calling_on(route, station) for route in routes]


def _as_listed(route: RouteSpec) -> FullRoute:
    return FullRoute(
        spec=route,
        points=tuple(PointSetting(point=code, position=lie, facing=facing) for code, lie, facing in route.settings()),
        signalling=Signalling(signals=tuple(route.signals), shunt_signal=route.shunt_signal),
        gates=tuple(route.gates),
        overlap=route.overlap or {},
    )


def _with_calling_on(route: FullRoute, station: StationSpec) -> FullRoute:
    """An approach with `calling_on` has a Calling-on signal that leads a train past all its reception signals."""
    approach = station.approaches.get(route.spec.side)
    if not (approach and approach.calling_on and route.spec.is_right_line_reception):
        return route
    below = dict.fromkeys(route.signalling.signals or [_HOME], CALLING_ON) | dict(route.signalling.calling_on)
    return replace(route, signalling=replace(route.signalling, calling_on=below))


def routes_from_plan(plan: TrackPlan, station: StationSpec) -> Iterator[RouteSpec]:
    """A reception or departure for each section end and line that the tracks connect.

    A station that lists any departure or right-line reception of its own gets none.
    """
    if any(route.kind != RouteKind.SHUNT and not route.wrong_line for route in station.routes):
        return
    for end in (item for item in plan if item.kind in SECTION_ENDS):
        ways_in = ways.best_ways(plan, end, plan.inwards(end), cost=ways.fewest_reverse)
        for line in station.lines:
            if way := ways_in.get(plan.named[ItemKind.LINE, words.key(line.id)][0]):
                positions = way.positions() | dict.fromkeys(_isolating_traps(plan, way), Position.NORMAL)
                for kind in _KINDS_THROUGH[end.kind]:
                    yield _as_if_listed(kind, side=end.key, line=line.id, positions=positions)


def _isolating_traps(plan: TrackPlan, way: Way) -> list[str]:
    return list(dict.fromkeys(point_of(trap.name) for trap in ways.isolating_traps(plan, way)))


def _as_if_listed(kind: RouteKind, *, side: str, line: str, positions: Positions) -> RouteSpec:
    return RouteSpec.model_construct(
        id=f"{side}-{line}" if kind == RouteKind.RECEPTION else f"{line}-{side}",
        kind=kind,
        side=side,
        line=line,
        normal=[point for point, position in positions.items() if position == Position.NORMAL],
        reverse=[point for point, position in positions.items() if position == Position.REVERSE],
    )


def walk_route(plan: TrackPlan, route: RouteSpec) -> FullRoute:
    """Follow the route's points through the plan, and collect all that it meets. Raises BadRoute."""
    positions = _checked_positions(plan, ((point, position) for point, position, _ in route.settings()))
    line, end = plan.find(ItemKind.LINE, route.line), _section_end(plan, route)
    assert line
    if route.kind == RouteKind.RECEPTION:
        start, goal, direction = end, line, plan.inwards(end)
    else:
        start, goal, direction = line, end, -plan.inwards(end)
    way = ways.follow(plan, start, direction, positions)
    if route.limit == Limit.STATION:  # such a shunt goes only as far as its points are listed
        check_shunt_is_fully_listed(plan, way, positions)
        way = way.up_to_last_point()
    elif way.end != goal:
        raise BadRoute(why_it_misses(plan, way, goal, positions))
    is_shunt = bool(route.limit)
    if not is_shunt:
        _check_isolated(plan, way, positions)
    signalling = signalling_of(plan, route, way)
    if route.signals and not is_shunt:
        _check_signals(listed=route.signals, passed=signalling.signals)
    gates = {words.key(gate): gate for gate in (*(item.name for item in way.over(ItemKind.GATE)), *route.gates)}
    full = FullRoute(
        spec=route,
        points=tuple(_settings(way, positions, all_facing=is_shunt)),  # a shunt goes both ways over its points
        signalling=signalling,
        gates=tuple(gates.values()),
        way=way,
    )
    return _with_overlap(plan, full, line, direction) if route.is_right_line_reception else full


def _checked_positions(plan: TrackPlan, listed: Iterable[tuple[str, Position]]) -> dict[str, Position]:
    positions: dict[str, Position] = {}
    known = plan.points()
    for name, position in listed:
        if (point := point_of(name)) not in known:
            raise BadRoute(msg("the plan has no point {point}", point=name))
        if positions.setdefault(point, position) != position:
            raise BadRoute(msg("it sets point {point} both normal and reverse", point=point))
    return positions


def _section_end(plan: TrackPlan, route: RouteSpec) -> Item:
    on_a_double_line = ItemKind.FROM if route.uses_the_inward_line else ItemKind.TO
    end = plan.find(ItemKind.SINGLE, route.side) or plan.find(on_a_double_line, route.side)
    assert end
    return end


def _check_isolated(plan: TrackPlan, way: Way, positions: Positions) -> None:
    if traps := [trap for trap in _isolating_traps(plan, way) if positions.get(trap) != Position.NORMAL]:
        raise BadRoute(msg("trap {traps} must be normal, to isolate it (GR 3.50)", traps=words.listed(traps)))


def _check_signals(*, listed: list[str], passed: tuple[str, ...]) -> None:
    if [*map(words.key, listed)] != [*map(words.key, passed)]:
        raise BadRoute(
            msg(
                "it lists signal {listed}, but in the plan it passes {passed}",
                listed=words.listed(listed),
                passed=words.listed(passed) or in_sense("no signal", "none"),
            )
        )


def _settings(way: Way, positions: Positions, *, all_facing: bool) -> Iterator[PointSetting]:
    """The points that are run over, in order, and then those that only isolate the route."""
    run_over = defaultdict(list)
    for step in way.steps:
        if step.position:
            run_over[point_of(step.item.name)].append(step)
    for point in dict.fromkeys([*run_over, *positions]):
        steps = run_over.get(point, [])
        yield PointSetting(
            point=point,
            position=positions[point],
            facing=any(step.facing or all_facing for step in steps),
            ends=tuple(step.item.name for step in steps),
        )


def _with_overlap(plan: TrackPlan, route: FullRoute, line: Item, direction: int) -> FullRoute:
    """The overlap is the one that the route lists, or else the first point end beyond its line."""
    own = {setting.point: setting.position for setting in route.points}
    if route.spec.overlap is None:
        way = ways.first_point_beyond(plan, line, direction)
        overlap = {point: own.get(point, position) for point, position in way.positions().items()}
    else:
        overlap = _checked_positions(plan, route.spec.overlap.items())
        way = ways.follow(plan, line, direction, overlap)
        if way.meets_a_point_set_against_it(overlap):
            raise BadRoute(msg("its overlap has {end} set against the train", end=way.stopped_at))
        for point, position in overlap.items():
            if own.get(point, position) != position:
                raise BadRoute(msg("it needs point {point} one way, and its overlap needs it the other", point=point))
    return replace(route, overlap=overlap, overlap_way=way.up_to_last_point())


def _with_signal_sides(routes: list[FullRoute]) -> list[FullRoute]:
    """Name each signal after the first, in alphabetical order, of the sides that it serves.

    Two posts of one name that serve a common side are one signal, so they pool their sides.
    """
    sides: dict[Item, set[str]] = defaultdict(set)
    for route in routes:
        for post in _posts(route):
            sides[post].add(route.spec.side)
    for post in sides:
        for other in sides:
            if other.key == post.key and sides[other] & sides[post]:
                sides[other] |= sides[post]
                sides[post] = sides[other]
    return [replace(route, signal_sides={post.name: min(sides[post]) for post in _posts(route)}) for route in routes]


def _posts(route: FullRoute) -> list[Item]:
    return route.way.facing(*POSTS) if route.way else []


def track_pieces(way: Way | None) -> list[str]:
    """The names of the point ends, diamonds and section ends on the way. No two movements may share one."""
    used = way.over(*_PIECE_NAMES) if way else []
    return [_PIECE_NAMES[item.kind].format(code=item.key) for item in used]

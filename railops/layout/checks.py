"""What is wrong with a layout: names that lead nowhere, and breaches of the General Rules."""

from collections.abc import Iterable, Iterator

from railops import translations, words
from railops.files.checking import Place
from railops.files.yaml_file import YamlFile
from railops.layout import routing
from railops.layout.models import TOKEN_INSTRUMENTS, Instrument, Signalling
from railops.layout.plan_faults import plan_faults
from railops.layout.spec import GateSpec, LayoutSpec, RouteSpec, SectionSpec, SidingSpec, StationSpec
from railops.layout.track_plan import TrackPlan
from railops.layout.ways import BadRoute
from railops.messages import Message, msg
from railops.vocabulary import Limit, Permit, RouteKind, with_block_line

Faults = Iterator[tuple[Place, str]]

BLOCK_SECTION_LIMIT_M = 180
SIDE_NAME_LIMIT = 10  # the width of that column of the register
_TRACK_OF_LIMIT = {
    Limit.BLOCK_AHEAD: "double",
    Limit.BLOCK_REAR: "double",
    Limit.FIRST_STOP_SIGNAL: "single",
    Limit.BEYOND_FIRST_STOP_SIGNAL: "single",
}
_TRACK_IN_WORDS = {"single": msg("a single line"), "double": msg("a double line")}


def adequate_distance(signalling: str) -> int:
    """Metres, as both GR 8.01(2) and GR 3.32(1) set them."""
    return 400 if signalling == Signalling.TWO_ASPECT else 180


def read_layout(file: YamlFile) -> LayoutSpec:
    """The layout in `file`. Raises BadFile with every fault."""
    layout = file.read(LayoutSpec)
    if faults := list(_layout_faults(layout)):
        raise file.faults(faults)
    return layout


def _layout_faults(layout: LayoutSpec) -> Faults:
    language, known = layout.railway.paper_language, translations.languages()
    if language and language not in known:
        fault = msg("there is no translation file for {code}; the languages here are {known}")
        yield ("railway", "paper_language"), fault.filled(code=language, known=words.listed(known))
    codes = [station.code for station in layout.stations]
    yield from _repeats(("stations",), codes, msg("station {code}"))
    for index, section in enumerate(layout.sections):
        yield from _block_line_faults(("sections", index), section, earlier=layout.sections[:index])
        yield from _section_faults(("sections", index), section, set(codes))
    for index, station in enumerate(layout.stations):
        yield from _station_faults(("stations", index), station, layout.sections_at(station.code))


def _repeats(place: Place, names: Iterable[str], item: Message) -> Faults:
    """`item` is what to call one of them, with a blank for its name."""
    seen: set[str] = set()
    for index, name in enumerate(names):
        if words.key(name) in seen:
            yield (*place, index), msg("{item} is listed twice", item=item.filled(code=name))
        seen.add(words.key(name))


def _block_line_faults(place: Place, section: SectionSpec, *, earlier: list[SectionSpec]) -> Faults:
    """Sections between the same two stations must differ in their block line, and agree on direction."""
    for other in (other for other in earlier if {*other.ends} == {*section.ends}):
        if other.block_line == section.block_line:
            fault = msg("section {code} is listed twice; a further line between them needs a block_line of its own")
            yield place, fault.filled(code=with_block_line("-".join(sorted(section.ends)), section.block_line))
        elif (other.ends, other.km_rise) != (section.ends, section.km_rise):
            fault = msg("every section between two stations must have the same order of ends, and the same km_rise")
            yield place, fault
    for side in map(section.side_from, section.ends):
        if len(side) > SIDE_NAME_LIMIT:
            fault = msg("{side} is longer than {limit} characters", side=side, limit=SIDE_NAME_LIMIT)
            yield (*place, "block_line"), fault


def _section_faults(place: Place, section: SectionSpec, stations: set[str]) -> Faults:
    for end in section.ends:
        if end not in stations:
            yield (*place, "ends"), msg("there is no station {station}", station=end)
    if section.ends[0] == section.ends[1]:
        yield (*place, "ends"), msg("a section needs two different stations")
    if (section.track == "double") != (section.instrument == Instrument.DOUBLE_LINE):
        line = _TRACK_IN_WORDS[section.track]
        yield (*place, "instrument"), msg("{instrument} does not work {line}", instrument=section.instrument, line=line)
    if (section.tokens or section.token_class) and section.instrument not in TOKEN_INSTRUMENTS:
        yield (*place, "instrument"), msg("{instrument} has no tokens", instrument=section.instrument)
    for index, gate in enumerate(section.gates):
        here = (*place, "gates", index)
        if gate.reports_to not in section.ends:
            yield (*here, "reports_to"), msg("{station} is not an end of this section", station=gate.reports_to)
        yield from _gate_faults(here, gate)
    for index, siding in enumerate(section.sidings):
        yield from _siding_faults((*place, "sidings", index), siding, section)


def _siding_faults(place: Place, siding: SidingSpec, section: SectionSpec) -> Faults:
    if siding.controlled_by not in section.ends:
        yield (*place, "controlled_by"), msg("{station} is not an end of this section", station=siding.controlled_by)
    if section.track == "double":
        yield place, msg("RailOps works outlying sidings on single lines only")
    elif section.instrument not in TOKEN_INSTRUMENTS:
        if not siding.special_instructions:
            yield place, msg("a siding that no token unlocks needs special_instructions for its key (GR 3.35)")
        if siding.token_exchanger:
            yield (*place, "token_exchanger"), msg("{instrument} has no tokens", instrument=section.instrument)


def _gate_faults(place: Place, gate: GateSpec) -> Faults:
    if gate.exemption:
        return
    if gate.gate_signals and not gate.g_marker:
        yield place, msg("a gate signal needs a G marker, or an exemption that says why not (GR 3.34(2))")
    elif not gate.interlocked and not gate.gate_signals:
        yield place, msg("a gate that is not interlocked needs gate signals or an approved exemption (GR 3.34(1))")


def _station_faults(place: Place, station: StationSpec, sections: dict[str, SectionSpec]) -> Faults:
    outside = [gate for section in sections.values() for gate in section.gates]
    sidings = (siding.id for section in sections.values() for siding in section.sidings)
    yield from _repeats((*place, "lines"), (line.id for line in station.lines), msg("line {code}"))
    yield from _repeats((*place, "routes"), (route.id for route in station.routes), msg("route {code}"))
    yield from _repeats((*place, "gates"), (gate.id for gate in [*station.gates, *outside]), msg("gate {code}"))
    yield from ((place, fault) for _, fault in _repeats((), sidings, msg("siding {code}")))
    for index, gate in enumerate(station.gates):
        yield from _gate_faults((*place, "gates", index), gate)
    for side in station.approaches.keys() - sections.keys():
        yield (*place, "approaches", side), msg("no section joins {station} to {side}", station=station.code, side=side)
    own_gates = [*station.gates, *(gate for gate in outside if gate.reports_to == station.code)]
    route_faults = list(_plan_and_route_faults(place, station, own_gates, sections))
    yield from route_faults
    if Permit.SHUNT_WITH_TRAIN_AT_OUTER in station.permits and station.signalling != Signalling.TWO_ASPECT:
        fault = msg("shunting with a train at the Outer is for two-aspect signals only (GR 8.11, GR 8.12)")
        yield (*place, "permits"), fault
    if station.reduced_signalling and not station.special_instructions:
        fault = msg("less than the standard signalling needs special_instructions that cite its approval (GR 3.33)")
        yield (*place, "reduced_signalling"), fault
    excepted = station.reduced_signalling and station.special_instructions
    if not station.on_paper and station.station_class == "b" and not excepted:
        routes = [] if route_faults else routing.full_routes(station)
        for side, section in sections.items():
            if section.track == "single":
                faults = _shunting_limit_faults(station, side)
            else:
                faults = _block_section_limit_faults(station, side, routes)
            yield from (((*place, "approaches", side), fault) for fault in faults)


def _plan_and_route_faults(
    place: Place, station: StationSpec, gates: list[GateSpec], sections: dict[str, SectionSpec]
) -> Faults:
    plan = TrackPlan(station.plan)
    in_the_plan = list(plan_faults(plan, station, sections)) if station.plan else []
    for row, fault in in_the_plan:
        yield (*place, "plan") if row is None else (*place, "plan", row), fault
    can_be_walked = station.plan and not in_the_plan
    from_the_plan = list(routing.routes_from_plan(plan, station)) if can_be_walked else []
    for route in from_the_plan:
        for fault in _faults_when_walked(plan, route, station):
            yield (*place, "plan"), msg("route {route}: {fault}", route=route.id, fault=fault)
    for index, route in enumerate(station.routes):
        here = (*place, "routes", index)
        faults = list(_route_faults(here, route, station, gates=gates, section=sections.get(route.side)))
        yield from faults
        if words.key(route.id) in (words.key(other.id) for other in from_the_plan):
            yield here, msg("that is the name of a route that follows from the plan")
        if can_be_walked and not faults:
            yield from ((here, fault) for fault in _faults_when_walked(plan, route, station))


def _faults_when_walked(plan: TrackPlan, route: RouteSpec, station: StationSpec) -> Iterator[str]:
    try:
        calling_on = routing.walk_route(plan, route).signalling.calling_on
    except BadRoute as error:
        yield str(error)
        return
    if calling_on and route.kind == RouteKind.DEPARTURE and not station.special_instructions:
        yield msg("a Calling-on signal below a Starter needs special_instructions that cite its approval (GR 3.13(2))")


def _route_faults(
    place: Place, route: RouteSpec, station: StationSpec, *, gates: list[GateSpec], section: SectionSpec | None
) -> Faults:
    if words.key(route.line) not in {words.key(line.id) for line in station.lines}:
        yield (*place, "line"), msg("{station} has no line {line}", station=station.code, line=route.line)
    for gate in route.gates:
        if words.key(gate) not in {words.key(known.id) for known in gates}:
            yield (*place, "gates"), msg("{station} has no gate {gate}", station=station.code, gate=gate)
    points = (point for point, _, _ in route.settings())
    yield from ((place, fault) for _, fault in _repeats((), points, msg("point {code}")))
    if (route.normal or route.reverse) and not station.plan:
        yield place, msg("normal and reverse need a plan; without one, list the points under facing and trailing")
    if route.overlap and not route.is_right_line_reception:
        yield (*place, "overlap"), msg("only a reception on signals has an overlap")
    if route.kind == RouteKind.SHUNT and not route.limit:
        yield place, msg("a shunt route needs a limit")
    if route.kind != RouteKind.SHUNT and route.limit:
        yield (*place, "limit"), msg("only a shunt route has a limit")
    if route.wrong_line and route.kind != RouteKind.RECEPTION:
        yield (*place, "wrong_line"), msg("only a reception can be from the wrong line")
    if section is None:
        yield (*place, "side"), msg("no section joins {station} to {side}", station=station.code, side=route.side)
        return
    if route.wrong_line and section.track == "single":
        yield (*place, "wrong_line"), msg("a single line has no wrong line")
    if route.limit and _TRACK_OF_LIMIT.get(route.limit, section.track) != section.track:
        line = _TRACK_IN_WORDS[section.track]
        yield (*place, "limit"), msg("{limit} is not a limit on {line}", limit=route.limit, line=line)


def _shunting_limit_faults(station: StationSpec, side: str) -> Iterator[str]:
    """For a class B station's single line."""
    approach = station.approaches.get(side)
    distance, least = approach.shunting_limit_m if approach else None, adequate_distance(station.signalling)
    if distance is not None and distance < least:
        yield msg(
            "the Shunting Limit Board is {distance} m from the opposing First Stop signal, and must be "
            "at least {least} m (GR 3.32(1))",
            distance=distance,
            least=least,
        )
    elif distance is None and Permit.SHUNT_FACING_APPROACHING_TRAIN in station.permits:
        yield msg(
            "shunting in the face of a train cannot be permitted without a Shunting Limit Board or "
            "Advanced Starter: give shunting_limit_m (GR 8.09, GR 3.32(1))"
        )


def _block_section_limit_faults(station: StationSpec, side: str, routes: list[routing.FullRoute]) -> Iterator[str]:
    """For a class B station's double line."""
    if station.signalling == Signalling.TWO_ASPECT:
        return
    approach = station.approaches.get(side)
    distance = approach.block_section_limit_m if approach else None
    ways_in = [route for route in routes if route.spec.side == side and route.spec.is_right_line_reception]
    if distance is not None and distance < BLOCK_SECTION_LIMIT_M:
        yield msg(
            "the Block Section Limit Board is {distance} m past the Home, and must be at least {least} m (GR 3.32(2))",
            distance=distance,
            least=BLOCK_SECTION_LIMIT_M,
        )
    elif distance is None and any(not route.points or not route.points[0].facing for route in ways_in):
        yield msg(
            "the outermost points are trailing or absent, so a Block Section Limit Board is needed: give "
            "block_section_limit_m (GR 3.32(2))"
        )

"""The checklists of the outage kit. Each is what the interlocking itself would ask for, with nothing on record."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from railops import words
from railops.authorities.catalogue import catalogue
from railops.authorities.checklist import checklist, forms_demanded, forms_needed
from railops.authorities.condition import Condition, name_and_answer
from railops.authorities.form import Form
from railops.authorities.movement import Movement
from railops.authorities.occasion import GearWork, Journey, Occasion
from railops.interlocking import gear
from railops.interlocking.layout import Gate, Point, Route, Signal
from railops.interlocking.permission import Check
from railops.interlocking.state import Defect, State, first
from railops.layout import models
from railops.layout.yard import Yard
from railops.messages import ID, PLURAL_ID, SENSE, Message, Parts, capitalised, from_parts, msg, parts_of
from railops.printing.kit import Tick
from railops.vocabulary import RouteKind, Securing

ANY_TRAIN = "..."
OTHER_STATION = msg("the other station")
_POINTS_ARE = {
    Securing.NONE: msg("{each_point} is set"),
    Securing.LOCKED: msg("{each_point} is set and locked"),
    Securing.CLAMPED: msg("{each_point} is set, clamped and padlocked"),
}


class _Supposing(Occasion):
    """Some of the forms' named conditions are taken to hold, or not to hold, whatever is on record."""

    supposed: Mapping[str, bool]

    def has(self, name: str) -> bool:
        return self.supposed[name] if name in self.supposed else super().has(name)


@dataclass
class _Movement(_Supposing, Movement):
    supposed: Mapping[str, bool] = field(default_factory=dict)


@dataclass
class _Journey(_Supposing, Journey):
    supposed: Mapping[str, bool] = field(default_factory=dict)


@dataclass(frozen=True)
class Case:
    """One form in one situation."""

    situation: str
    form: Form
    ticks: tuple[Tick, ...]


def cases_of(route: models.Route, yard: Yard, empty: State) -> Iterator[Case]:
    """In each situation the forms that are demanded, and then any that may be used in their place."""
    for situation, movement in _situations(route, yard, empty):
        instead = (form for form in forms_needed(movement) if not form.demanded_when)
        for form in (*forms_demanded(movement), *instead):
            checks = checklist(replace(movement), form).checks  # a copy, because it sets the form's own ticks
            yield Case(situation, form, _ticks(checks, movement.plain_route))


def cases_with_no_route(yard: Yard, empty: State) -> Iterator[Case]:
    """The forms about a section or about gear. A caution order's checks are the day's restrictions, so it has none."""
    for form in catalogue():
        wanted = dict(map(name_and_answer, form.needed_when[0]))
        if form.about == "section" and (side := first(yard.sides)):
            journey = _Journey(empty, yard, ANY_TRAIN, side, supposed=wanted)
            checks = [] if "cautions" in form.effects else checklist(journey, form).checks
            names = dict.fromkeys((str(side), side.neighbour.code), OTHER_STATION)
            yield Case("", form, tuple(Tick(_renamed(each.label, names), each.rule) for each in checks))
        elif form.about == "gear" and (piece := first(yard.gear)):
            work = GearWork(empty, yard, piece)
            yield Case("", form, tuple(Tick(each.label, each.rule) for each in checklist(work, form).checks))


def _situations(route: models.Route, yard: Yard, empty: State) -> Iterator[tuple[str, Movement]]:
    """Of several signals that guard the points, all are supposed to fail: the worst case, with every point clamped."""
    plain = empty.stations[yard.station.code].routes[route.code]
    over_points = gear.signals_over_points(plain)

    def supposing(*conditions: str, failed: Sequence[str] = ()) -> Movement:
        state = replace(empty, defects=tuple(_failure(plain.signal(code), empty) for code in failed))
        return _Movement(state, yard, ANY_TRAIN, route, supposed=dict.fromkeys(conditions, True))

    yield "", supposing()
    if route.kind == RouteKind.RECEPTION:
        yield msg("the line is obstructed"), supposing(Condition.LINE_OCCUPIED, "obstructed")
    if over_points:
        signals = words.listed(over_points, "or")
        coming = [Condition.TRAIN_IN_SECTION] if route.kind == RouteKind.RECEPTION else []
        yield msg("{signal} has failed", signal=signals), supposing(*coming, failed=over_points)
        if coming and route.line.reception_signal and not route.wrong_line:
            yield msg("the station in rear is to warn the train of that"), supposing(failed=over_points)
    if route.kind == RouteKind.DEPARTURE:
        if last_stop := [code for code in plain.signals[-1:] if code not in over_points]:
            yield msg("{signal} has failed", signal=last_stop[0]), supposing(failed=last_stop)
        yield msg("block working is suspended"), supposing(Condition.TICKET_WORKING, Condition.PAPER_LINE_CLEAR)


def _failure(signal: Signal, state: State) -> Defect:
    return Defect(
        id=0, station=signal.station, gear=msg("the signal"), piece=signal, cause="", at=state.now, entry_seq=0
    )


def _ticks(checks: list[Check], route: Route) -> tuple[Tick, ...]:
    """Worded for any route, so that a junction's hundreds share a few checklists. The table of routes has the rest."""
    ticks, points = [], list(_points(checks, route))
    for check in checks:
        if isinstance(check.topic, Point):
            ticks += points
        elif isinstance(check.topic, Gate):
            ticks.append(Tick(msg("Each gate of the route is shut, under an exchange of PNs"), check.rule))
        elif check.asks_for == "obstructed":
            ticks.append(Tick(msg("The line is clear, or the paper warns that it is obstructed"), check.rule))
        elif not check.offer:
            ticks.append(Tick(_for_any_route(check.label, route), check.rule))
    return tuple(dict.fromkeys(ticks))


def _points(checks: list[Check], route: Route) -> Iterator[Tick]:
    """A line for each degree of securing that is asked for."""
    asked: dict[tuple[Securing, str], list[Point]] = {}
    for check in checks:
        if isinstance(check.topic, Point) and check.remedy:
            asked.setdefault((Securing(check.remedy.suggested["secured"]), check.rule), []).append(check.topic)
    groups = {
        msg("Each point of the route"): {setting.point for setting in route.settings},
        msg("Each facing point"): {setting.point for setting in route.settings if setting.facing},
        msg("Each trailing point"): {setting.point for setting in route.settings if not setting.facing},
    }
    for (secured, rule), points in sorted(asked.items()):
        named = msg("Each of points {points}", points=words.listed(point.code for point in points))
        which = next((name for name, group in groups.items() if group == set(points)), named)
        yield Tick(_POINTS_ARE[secured].filled(each_point=which), rule)


def _for_any_route(label: str, route: Route) -> str:
    names = {str(track): msg("the block section") for track in route.side.tracks()}
    return _renamed(label, names | {str(route.line): msg("the line"), route.side.name: OTHER_STATION})


def _renamed(label: str, general: Mapping[str, Message]) -> str:
    """Wherever one of the label's blanks holds a name in `general`, it gets the general words instead."""

    def renamed(parts: Parts) -> Parts:
        if instead := general.get(from_parts(parts)):
            return instead.parts
        if isinstance(parts, dict):
            return {key: value if key in (ID, PLURAL_ID, SENSE) else renamed(value) for key, value in parts.items()}
        return [*map(renamed, parts)] if isinstance(parts, list) else parts

    return capitalised(from_parts(renamed(parts_of(label))))

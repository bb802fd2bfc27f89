"""One station's layout in memory, so that an action spends no query on what never moves."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar
from uuid import UUID

from django.db.models import Prefetch, Q

from railops import words
from railops.layout.gear import gear_of_a_section, gear_of_the_yard
from railops.layout.models import DOWN, SINGLE, UP, BlockSection, Gate, Line, Route, RoutePoint, Siding, Station, Track
from railops.messages import msg
from railops.vocabulary import Limit, with_block_line

Member = TypeVar("Member")


class Named(Collection[Member]):
    """A station's lines, points or the like, in order. Each can be found by its code or another name, in any case."""

    def __init__(
        self,
        things: Iterable[Member],
        station: Station,
        kind: str,
        *,
        other_names: Callable[[Member], Iterable[str]] = lambda _: (),
    ) -> None:
        self._by_key = {words.key(str(thing)): thing for thing in things}
        self._by_other_name = {words.key(name): thing for thing in self for name in other_names(thing)}
        self._station, self._kind = station, kind

    def __iter__(self) -> Iterator[Member]:
        return iter(self._by_key.values())

    def __len__(self) -> int:
        return len(self._by_key)

    def __contains__(self, thing: object) -> bool:
        return thing in self._by_key.values()

    def get(self, code: str) -> Member | None:
        key = code if code in self._by_key else words.key(code)
        return self._by_key.get(key, self._by_other_name.get(key))

    def find(self, code: str) -> Member:
        """Raises ValueError, which lists what the station does have."""
        if (thing := self.get(code)) is not None:
            return thing
        fault = msg("{station} has no {kind} '{code}'", station=self._station, kind=self._kind, code=code[:40])
        raise ValueError(msg("{fault}; it has {known}", fault=fault, known=words.listed(self)) if self else fault)


@dataclass(frozen=True, kw_only=True)
class Side:
    """A block section as seen from one of its ends."""

    station: Station
    neighbour: Station
    section: BlockSection
    inward: Track
    outward: Track
    gates: list[Gate]  # those of every section between the two stations, since a road crosses them all
    sidings: list[Siding]

    def __str__(self) -> str:
        return with_block_line(self.neighbour.code, self.section.block_line)

    @property
    def far_name(self) -> str:
        """The name that the neighbour gives to the same section."""
        return with_block_line(self.station.code, self.section.block_line)

    @property
    def title(self) -> str:
        """The neighbour's full name, as a paper prints it."""
        if block_line := self.section.block_line:
            return msg("{neighbour} (block line {block_line})", neighbour=self.neighbour.name, block_line=block_line)
        return self.neighbour.name

    @property
    def on_paper(self) -> bool:
        return self.neighbour.on_paper

    def from_the_far_end(self) -> "Side":
        return yard_of(self.neighbour).sides.find(self.far_name)

    @property
    def outward_direction(self) -> str:
        return DOWN if self.section.start_id == self.station.pk else UP

    @property
    def inward_direction(self) -> str:
        return UP if self.outward_direction == DOWN else DOWN


class Yard:
    """Read-only: instances are shared between requests."""

    def __init__(self, station: Station) -> None:
        self.station = station
        self.sides = Named(_sides(station), station, msg("neighbour"))
        self.lines = Named(station.lines.all(), station, msg("line"))
        self.points = Named(station.points.all(), station, msg("point"), other_names=lambda point: point.ends)
        self.gates = Named(station.gates.select_related("station"), station, msg("gate"))
        far_gates = [gate for side in self.sides for gate in side.gates if gate.station != station]
        self.gates_in_reach = Named([*self.gates, *far_gates], station, msg("gate"))
        self.sidings = Named((siding for side in self.sides for siding in side.sidings), station, msg("siding"))
        routes = station.routes.select_related("neighbour", "line").prefetch_related(
            Prefetch("settings", RoutePoint.objects.select_related("point")), "gates__station"
        )
        self.routes = Named(routes, station, msg("route"))
        approaches = station.approaches.select_related("neighbour")
        self.post_telephone_from = [each.side for each in approaches if each.post_telephone]
        in_the_yard = gear_of_the_yard(list(self.routes), self.points, self.gates)
        outside = (
            gear
            for side in self.sides
            for gear in gear_of_a_section(str(side), inward=side.inward, outward=side.outward)
        )
        self.gear = Named([*in_the_yard, *outside], station, msg("gear"), other_names=lambda gear: gear.other_names)

    def side_of(self, route: Route) -> Side:
        return self.sides.find(route.side)

    def way_back(self, out: Route, line: Line) -> Route | None:
        """The route by which a shunt that has drawn out by `out` sets back on to `line`.

        It must share a point with `out` and stay within the station. A shunt route is preferred, and then the
        route with the fewest other points.
        """
        drawn_over = set(out.points_run_over())

        def is_usable(route: Route) -> bool:
            inside = route.limit in ("", Limit.STATION) and not route.wrong_line
            joins = route.side == out.side and route.line == line
            return inside and joins and not drawn_over.isdisjoint(route.points_run_over())

        def preference(route: Route) -> tuple[bool, int]:
            return not route.limit, len(set(route.points_run_over()) - drawn_over)

        return min(filter(is_usable, self.routes), key=preference, default=None)

    def sides_to(self, neighbour: str) -> list[Side]:
        """One, unless there is a third line or there are twin single lines."""
        return [side for side in self.sides if side.neighbour.code == neighbour]

    def sides_over(self, gate: Gate) -> list[Side]:
        """Empty for a gate inside the station."""
        return [side for side in self.sides if gate in side.gates]

    def side_with(self, section_id: int | None) -> Side | None:
        return next((side for side in self.sides if side.section.pk == section_id), None)

    def manual_part(self, neighbour: str) -> str:
        """The part of the Block Working Manual for that section, or else the first that the station works to."""
        sides = [side] if (side := self.sides.get(neighbour)) else self.sides
        return min((side.section.manual_part for side in sides), default="A")


def _sides(station: Station) -> Iterable[Side]:
    sections = BlockSection.objects.filter(Q(start=station) | Q(end=station)).select_related("start", "end")
    sections = sections.prefetch_related("tracks", "gates__station", "sidings__station")
    sides = []
    for section in sections:
        tracks = {track.name: track for track in section.tracks.all()}
        down, up = (tracks[SINGLE], tracks[SINGLE]) if section.single else (tracks[DOWN], tracks[UP])
        far, inward, outward = (section.end, up, down) if section.start == station else (section.start, down, up)
        gates = [gate for each in sections if far in (each.start, each.end) for gate in each.gates.all()]
        sidings = list(section.sidings.all())
        sides.append(
            Side(
                station=station,
                neighbour=far,
                section=section,
                inward=inward,
                outward=outward,
                gates=gates,
                sidings=sidings,
            )
        )
    return sorted(sides, key=lambda side: (side.neighbour.order, side.section.block_line))


def yard_of(station: Station) -> Yard:
    return _yard(station, station.edition)


@lru_cache(maxsize=1024)
def _yard(station: Station, edition: UUID) -> Yard:
    """`edition` is only part of the cache's key: a new layout gives the station a new one."""
    return Yard(Station.objects.get(pk=station.pk))

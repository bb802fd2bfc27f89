"""One station's layout in memory, so that an action spends no query on what never moves."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar
from uuid import UUID

from django.db.models import Prefetch, Q

from railops import words
from railops.layout.gear import gear_of_a_section, gear_of_the_yard
from railops.layout.models import BlockSection, Gate, Line, Route, RoutePoint, Siding, Station, Track
from railops.messages import msg
from railops.vocabulary import Limit, with_block_line

Thing = TypeVar("Thing")


class Named(Collection[Thing]):
    """Things in order, which can also be found by their code or another name, in any case."""

    def __init__(
        self, things: Iterable[Thing], owner: Station, what: str, also: Callable[[Thing], Iterable[str]] = lambda _: ()
    ) -> None:
        self._by_key = {words.key(str(thing)): thing for thing in things}
        self._by_other_name = {words.key(name): thing for thing in self for name in also(thing)}
        self._missing = msg("{owner} has no {what}", owner=owner, what=what)

    def __iter__(self) -> Iterator[Thing]:
        return iter(self._by_key.values())

    def __len__(self) -> int:
        return len(self._by_key)

    def __contains__(self, thing: object) -> bool:
        return thing in self._by_key.values()

    def get(self, code: str) -> Thing | None:
        key = code if code in self._by_key else words.key(code)
        return self._by_key.get(key, self._by_other_name.get(key))

    def find(self, code: str) -> Thing:
        if (thing := self.get(code)) is None:
            known = msg("; it has {self}", self=words.listed(self)) if self else ""
            raise ValueError(f"{self._missing} '{code[:40]}'{known}")
        return thing


@dataclass(frozen=True)
class Side:
    """A block section as seen from one of its ends."""

    station: Station
    neighbour: Station
    section: BlockSection
    inward: Track
    outward: Track
    gates: list[Gate]  # a road crosses every line between the two stations
    sidings: list[Siding]

    def __str__(self) -> str:
        return with_block_line(self.neighbour.code, self.section.block_line)

    @property
    def far_name(self) -> str:
        """What the neighbour calls it."""
        return with_block_line(self.station.code, self.section.block_line)

    @property
    def title(self) -> str:
        """As a paper prints it."""
        block_line = self.section.block_line
        return (
            msg("{neighbour} (block line {block_line})", neighbour=self.neighbour.name, block_line=block_line)
            if block_line
            else self.neighbour.name
        )

    @property
    def on_paper(self) -> bool:
        return self.neighbour.on_paper

    def from_the_far_end(self) -> "Side":
        return yard_of(self.neighbour).sides.find(self.far_name)

    @property
    def outward_direction(self) -> str:
        return msg("Down") if self.section.start_id == self.station.pk else msg("Up")

    @property
    def inward_direction(self) -> str:
        return msg("Up") if self.outward_direction == "Down" else msg("Down")


class Yard:
    """Read-only: instances are shared between requests."""

    def __init__(self, station: Station) -> None:
        self.station = station
        self.sides = Named(_sides(station), station, "neighbour")
        self.lines = Named(station.lines.all(), station, "line")
        self.points = Named(station.points.all(), station, "point", lambda point: point.ends)
        self.gates = Named(station.gates.select_related("station"), station, "gate")
        far_gates = [gate for side in self.sides for gate in side.gates if gate.station != station]
        self.gates_in_reach = Named([*self.gates, *far_gates], station, "gate")
        self.sidings = Named((siding for side in self.sides for siding in side.sidings), station, "siding")
        routes = station.routes.select_related("neighbour", "line").prefetch_related(
            Prefetch("settings", RoutePoint.objects.select_related("point")), "gates__station"
        )
        self.routes = Named(routes, station, "route")
        approaches = station.approaches.select_related("neighbour")
        self.post_telephone_from = [each.side for each in approaches if each.post_telephone]
        in_the_yard = gear_of_the_yard(list(self.routes), self.points, self.gates)
        outside = (gear for side in self.sides for gear in gear_of_a_section(str(side), side.inward, side.outward))
        self.gear = Named([*in_the_yard, *outside], station, "gear", lambda gear: gear.other_names)

    def side_of(self, route: Route) -> Side:
        return self.sides.find(route.side)

    def way_back(self, out: Route, line: Line) -> Route | None:
        """The route on to `line` for a shunt that has drawn out by `out`: the shortest that joins it in the yard."""

        def points(route: Route) -> set[str]:
            return set(route.points_run_over())

        usable = (r for r in self.routes if (r.side, r.line) == (out.side, line) and r.limit in ("", Limit.STATION))
        joining = [route for route in usable if points(route) & points(out) and not route.wrong_line]
        return min(joining, key=lambda route: (not route.limit, len(points(route) - points(out))), default=None)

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
        down, up = (tracks["single"],) * 2 if section.single else (tracks[msg("Down")], tracks[msg("Up")])
        far, inward, outward = (section.end, up, down) if section.start == station else (section.start, down, up)
        gates = [gate for each in sections if far in (each.start, each.end) for gate in each.gates.all()]
        sides.append(Side(station, far, section, inward, outward, gates, list(section.sidings.all())))
    return sorted(sides, key=lambda side: (side.neighbour.order, side.section.block_line))


def yard_of(station: Station) -> Yard:
    return _yard(station, station.edition)


@lru_cache(maxsize=1024)
def _yard(station: Station, edition: UUID) -> Yard:
    return Yard(Station.objects.get(pk=station.pk))

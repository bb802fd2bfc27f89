"""Restrictions along the line, and which trains have been told of them (GR 4.09, App I)."""

from django.db.models import Q

from railops.layout.models import BlockSection, Gate, Station
from railops.layout.values import in_a_row, only_way_on
from railops.layout.yard import Side
from railops.working.models import Cautioned, Restriction


def reach(side: Side) -> Station:
    """How far an order from here covers."""
    return list(in_a_row(side))[-1].neighbour


def told_of(side: Side) -> set[Station]:
    """The stations whose orders cover this section."""
    behind = None if side.station.notice_station else only_way_on(side)
    ways = [side, *([behind] if behind else [])]
    return {step.neighbour for way in ways for step in in_a_row(way) if not step.on_paper}


def _met(side: Side, restrictions: list[Restriction]) -> list[Restriction]:
    def lies_on(restriction: Restriction) -> bool:
        ways = restriction.met_by or [(str(restriction.section), restriction.direction)]
        return any(where == str(side.section) and way in ("", direction) for where, way in ways)

    direction = side.outward_direction
    own = [restriction for restriction in restrictions if lies_on(restriction)]
    rising = (direction == "Down") == side.section.km_rise_down
    # One with no kilometre could be anywhere, so it comes first.
    placed = sorted((r for r in own if r.km), key=lambda r: r.span[0 if rising else -1], reverse=not rising)
    return [*(r for r in own if not r.km), *placed]


def in_section(section: BlockSection) -> list[Restriction]:
    """In the Down direction."""
    standing = Restriction.objects.filter(section=section).select_related("station", "section__start", "section__end")
    return sorted(standing, key=lambda each: each.span, reverse=not section.km_rise_down)


def ahead(side: Side) -> list[tuple[Side, Restriction]]:
    """All that a train leaving by this side meets, in the order of travel."""
    steps = list(in_a_row(side))
    ends = [end for step in steps for end in (step.station, step.neighbour)]
    standing = list(Restriction.objects.filter(Q(section__in=[step.section for step in steps]) | Q(station__in=ends)))
    met: dict[Restriction, Side] = {}
    for step in steps:
        for restriction in _met(step, standing):
            met.setdefault(restriction, step)
    return [(step, restriction) for restriction, step in met.items()]


def use_up(section: BlockSection, train: str, arrived_at: str) -> None:
    """An order serves one run. One that is still to be left on, or is for the way back, is not that run's.

    A warning of a station line also serves for leaving by it, and ends only with the order's age.
    """
    told = Cautioned.objects.filter(train=train, restriction__section=section, restriction__station_line="")
    told.exclude(Q(authority__closed_at=None) | Q(authority__station__code=arrived_at)).delete()


def silent_gate(gate: Gate) -> Restriction | None:
    return Restriction.objects.filter(gate=gate).first()

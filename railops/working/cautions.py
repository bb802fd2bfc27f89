"""Restrictions along the line, and which trains have been told of them (GR 4.09, App I)."""

from django.db.models import Q

from railops.layout.models import BlockSection, Gate, Station
from railops.layout.values import only_way_on, sides_ahead
from railops.layout.yard import Side
from railops.working.models import Cautioned, Restriction


def last_station_covered(side: Side) -> Station:
    """The last station that a caution order covers, for a train leaving by this side."""
    return list(sides_ahead(side))[-1].neighbour


def stations_to_tell(side: Side) -> set[Station]:
    """The stations that must be told of a restriction in this section, because their caution orders cover it."""
    behind = None if side.station.notice_station else only_way_on(side)
    ways = [side, *([behind] if behind else [])]
    return {step.neighbour for way in ways for step in sides_ahead(way) if not step.on_paper}


def _met_in_section(side: Side, restrictions: list[Restriction]) -> list[Restriction]:
    """Those that a train leaving by this side meets before the next station, in the order of travel."""
    met = [each for each in restrictions if _applies(each, side)]
    going_down = side.station.pk == side.section.start_id
    km_rising = going_down == side.section.km_rise_down
    anywhere = [each for each in met if not each.km]  # with no kilometre it could be anywhere, so it comes first
    placed = [each for each in met if each.km]
    if km_rising:
        return anywhere + sorted(placed, key=lambda each: each.span[0])
    return anywhere + sorted(placed, key=lambda each: each.span[-1], reverse=True)


def _applies(restriction: Restriction, side: Side) -> bool:
    """An empty direction means both."""
    ways = restriction.met_by or [(str(restriction.section), restriction.direction)]
    return any(
        section == str(side.section) and direction in ("", side.outward_direction) for section, direction in ways
    )


def in_section(section: BlockSection) -> list[Restriction]:
    """The section's restrictions, in the order in which a Down train meets them."""
    standing = Restriction.objects.filter(section=section).select_related("station", "section__start", "section__end")
    return sorted(standing, key=lambda each: each.span, reverse=not section.km_rise_down)


def ahead(side: Side) -> list[tuple[Side, Restriction]]:
    """The restrictions for a caution order from this side, in the order of travel, each with the side leading to it."""
    steps = list(sides_ahead(side))
    ends = [end for step in steps for end in (step.station, step.neighbour)]
    standing = list(Restriction.objects.filter(Q(section__in=[step.section for step in steps]) | Q(station__in=ends)))
    met: dict[Restriction, Side] = {}
    for step in steps:
        for restriction in _met_in_section(step, standing):
            met.setdefault(restriction, step)
    return [(step, restriction) for restriction, step in met.items()]


def use_up_orders(section: BlockSection, train: str, arrived_at: str) -> None:
    """A caution order serves one run, so forget that the train was told of this section's restrictions.

    Two orders are not for the run that has ended, and are spared: one that is still live, and one issued where the
    train has arrived. So is a warning about a station line, which the train still needs in order to leave by that line.
    """
    told = Cautioned.objects.filter(train=train, restriction__section=section, restriction__station_line="")
    told.exclude(Q(authority__closed_at=None) | Q(authority__station__code=arrived_at)).delete()


def silent_gate(gate: Gate) -> Restriction | None:
    """The restriction that stands because the gate does not answer, if there is one."""
    return Restriction.objects.filter(gate=gate).first()

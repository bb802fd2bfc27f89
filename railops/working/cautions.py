"""Restrictions along the line, and which trains have been told of them (GR 4.09, App I)."""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Q

from railops import clock
from railops.layout.models import BlockSection, Gate, Station
from railops.layout.yard import Side, yard_of
from railops.reasons import Reason
from railops.working.models import Cautioned, Restriction

RULE = "GR 4.09"
HOLDS_FOR = timedelta(hours=12)  # ours: tomorrow's train has the same number and another crew


def _in_a_row(side: Side) -> Iterator[Side]:
    """As far as the next notice station, junction or station on paper."""
    seen = set()
    while side.section.pk not in seen:
        yield side
        seen.add(side.section.pk)
        far = side.neighbour
        if far.on_paper or far.notice_station or len(beyond := yard_of(far).sides) != 2:
            return
        side = next(onward for onward in beyond if onward.section != side.section)


def reach(side: Side) -> Station:
    """How far an order from here covers."""
    return list(_in_a_row(side))[-1].neighbour


def told_of(side: Side) -> set[Station]:
    """The stations whose orders cover this section."""
    yard = yard_of(side.station)
    behind = [s for s in yard.sides if s.section != side.section] if len(yard.sides) == 2 else []
    ways = [side, *([] if side.station.notice_station else behind)]
    return {step.neighbour for way in ways for step in _in_a_row(way) if not step.on_paper}


def _met(side: Side, restrictions: list[Restriction]) -> list[Restriction]:
    direction = side.outward_direction
    own = [r for r in restrictions if r.section_id == side.section.pk and r.direction in ("", direction)]
    rising = (direction == "Down") == side.section.km_rise_down
    # One with no kilometre could be anywhere, so it comes first.
    return sorted(own, key=lambda r: (bool(r.km), min(r.span, default=0) if rising else -max(r.span, default=0)))


def in_section(section: BlockSection) -> list[Restriction]:
    """In the Down direction."""
    standing = Restriction.objects.filter(section=section).select_related("station", "section__start", "section__end")
    return sorted(standing, key=lambda each: min(each.span, default=0), reverse=not section.km_rise_down)


def ahead(side: Side) -> list[tuple[Side, Restriction]]:
    """All that a train leaving by this side meets, in the order of travel."""
    steps = list(_in_a_row(side))
    standing = list(Restriction.objects.filter(section__in=[step.section for step in steps]))
    return [(step, restriction) for step in steps for restriction in _met(step, standing)]


def _told(train: str) -> Q:
    return Q(pk__in=Cautioned.objects.filter(train=train, at__gt=clock.now() - HOLDS_FOR).values("restriction"))


def unwarned(side: Side, train: str) -> list[Restriction]:
    """Those of the next section that are on no order of the train's."""
    return _met(side, list(Restriction.objects.filter(section=side.section).exclude(_told(train))))


def not_cautioned(side: Side, train: str) -> Iterator[Reason]:
    if missed := unwarned(side, train):
        yield Reason("no_caution_order", f"Train {train} has no caution order for {missed[0]}", RULE)


def use_up(section: BlockSection, train: str, arrived_at: Station) -> None:
    """An order serves one run. One that is still to be left on, or is for the way back, is not that run's."""
    told = Cautioned.objects.filter(train=train, restriction__section=section)
    told.exclude(Q(authority__closed_at=None) | Q(authority__station=arrived_at)).delete()


def silent_gate(gate: Gate) -> Restriction | None:
    return Restriction.objects.filter(gate=gate).first()


def stands_in_for_pn(restriction: Restriction, train: str, sender: Station) -> bool:
    """The crew of this train will see to the gate themselves. A station on paper writes its own orders."""
    if sender.on_paper:
        return restriction.acknowledged
    return Restriction.objects.filter(_told(train), pk=restriction.pk).exists()

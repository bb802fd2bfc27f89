"""Working a section on paper line clear, while its block instruments are suspended (BWM A chapter VIII)."""

from collections.abc import Iterator
from dataclasses import dataclass

from railops import clock
from railops.layout.gear import GearKind
from railops.layout.models import BlockSection, Station
from railops.layout.yard import Side
from railops.prepared import Prepared
from railops.reasons import Reason
from railops.register.history import standing_entries
from railops.working import tokens
from railops.working.models import Counter, Defect, Suspension

RULE, CROSS_CHECK, RESUMING = "BWM A 8.5", "BWM A 8.7(b)", "BWM A 8.10"


_suspension = Prepared(
    lambda section: Suspension.objects.filter(section=section).select_related("station", "resumed_by")
)
_defects = Prepared(lambda section: Defect.objects.filter(section=section).select_related("station"))


def suspension_of(section: BlockSection) -> Suspension | None:
    return _suspension.first(section)


def failed_instruments(section: BlockSection) -> list[Defect]:
    return [defect for defect in _defects(section) if defect.kind != GearKind.GATE]


def no_way_to_signal(section: BlockSection) -> Iterator[Reason]:
    """Line clear goes by the instruments, or by paper once both ends have agreed to it."""
    if (suspension := suspension_of(section)) is None:
        yield from tokens.suspended(section)
        for defect in failed_instruments(section)[:1]:
            message = f"The block instrument at {defect.station} is out of order: suspend block working"
            yield Reason("instrument_failed", message, RULE)
    elif not suspension.agreed_at or suspension.resumed_by:
        change = "resumption" if suspension.resumed_by else "suspension"
        yield Reason("working_not_agreed", f"The {change} of block working on {section} is not yet agreed", RULE)
    else:
        for end in (section.start, section.end):
            if not end.on_paper and end.code not in suspension.checked:
                yield Reason(
                    "not_cross_checked", f"{end} has not cross-checked the last three trains", CROSS_CHECK, end.code
                )


def next_number(station: Station, series: str, period: str) -> int:
    """1, 2, 3 and so on, starting again in each period."""
    counter, _ = Counter.objects.get_or_create(station=station, series=series)
    counter.period, counter.last = period, counter.last + 1 if counter.period == period else 1
    counter.save()
    return counter.last


@dataclass(frozen=True)
class LastTrain:
    train: str
    pn: int | None
    out: str

    def __str__(self) -> str:
        return f"{self.train}, out at {self.out}"


def last_trains(side: Side) -> list[LastTrain]:
    """The last three that were signalled out of the section, the latest first, by this station's own register."""
    entries = standing_entries(side.station).filter(neighbour=str(side))
    found = []
    for out in entries.filter(action="train_out").order_by("-at", "-pk")[:3]:
        numbered = entries.filter(passage=out.passage, action__in=("give_line_clear", "receive_line_clear"))
        pn = numbered.exclude(pn=None).values_list("pn", flat=True).first()
        found.append(LastTrain(out.train, pn, clock.hhmm(out.at)))
    return found

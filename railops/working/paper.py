"""Working a section on paper line clear, while its block instruments are suspended (BWM A chapter VIII)."""

from dataclasses import dataclass

from railops import clock
from railops.layout.models import Station
from railops.layout.yard import Side
from railops.register.history import standing_entries
from railops.working.models import Counter

RULE, CROSS_CHECK, RESUMING = "BWM A 8.5", "BWM A 8.7(b)", "BWM A 8.10"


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

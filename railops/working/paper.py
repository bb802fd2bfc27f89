"""Serial numbers and the last three trains, as paper line clear needs them (BWM A chapter VIII)."""

from dataclasses import dataclass

from django.db.models import Q

from railops import clock
from railops.layout.models import Station
from railops.layout.yard import Side
from railops.messages import msg
from railops.register import runs
from railops.register.history import standing_entries
from railops.register.models import Entry
from railops.working.models import Counter

RULE, CROSS_CHECK_RULE, RESUMING_RULE = "BWM A 8.5", "BWM A 8.7(b)", "BWM A 8.10"
_TRAINS_CHECKED = 3
# One run can have several closing entries: a train out, and a paper row from each end.
_CLOSING_ENTRIES_READ = 4 * _TRAINS_CHECKED


def next_number(station: Station, series: str, period: str) -> int:
    """1, 2, 3 and so on, starting again in each period."""
    counter, _ = Counter.objects.get_or_create(station=station, series=series)
    counter.last = counter.last + 1 if counter.period == period else 1
    counter.period = period
    counter.save()
    return counter.last


@dataclass(frozen=True)
class LastTrain:
    train: str
    pn: int | None
    out: str

    def __str__(self) -> str:
        return msg("{train}, out at {time}", train=self.train, time=self.out)


def last_trains(side: Side) -> list[LastTrain]:
    """The last three that were signalled out of the section, the latest first, by this station's own register."""
    entries = standing_entries(side.station).filter(neighbour=str(side))
    closing = entries.filter(Q(action="train_out") | Q(action=runs.PAPER_ROW, details__row__has_key="out_at"))
    latest = set(closing.order_by("-at", "-pk").values_list("passage", flat=True)[:_CLOSING_ENTRIES_READ])
    by_run: dict[int | None, list[Entry]] = {number: [] for number in latest}
    for entry in entries.filter(passage__in=latest).order_by("at", "seq"):
        by_run[entry.passage].append(entry)
    latest_first = sorted(by_run.values(), key=lambda run: (runs.times_of(run)["out"], run[-1].pk), reverse=True)
    return [
        LastTrain(train=run[-1].train, pn=runs.pn_of(run), out=clock.hhmm(runs.times_of(run)["out"]))
        for run in latest_first[:_TRAINS_CHECKED]
    ]

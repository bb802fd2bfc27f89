"""Writing down what stands on a station's lines."""

from railops.interlocking import state as plain
from railops.layout.models import Line
from railops.working.models import StandingTrain
from railops.working.records import Stamp


def place(line: Line, train: str, stamp: Stamp, came_from: str = "") -> None:
    StandingTrain.objects.create(
        station_id=line.station_id, line=line, train=train, came_from=came_from, at=stamp.at, entry_seq=stamp.entry_seq
    )


def vacate(standing: plain.StandingTrain) -> None:
    StandingTrain.objects.filter(pk=standing.id).delete()

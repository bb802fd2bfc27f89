"""What stands on a station's lines."""

from railops.layout.models import Line, Station
from railops.prepared import Prepared
from railops.working.models import BlockedLine, StandingTrain
from railops.working.records import Stamp

_standing = Prepared(lambda station: StandingTrain.objects.filter(station=station).select_related("line"))
_on = Prepared(lambda line: StandingTrain.objects.filter(line=line))
_blocked = Prepared(lambda line: BlockedLine.objects.filter(line=line))


def standing(station: Station, train: str) -> StandingTrain | None:
    return next((place for place in _standing(station) if place.train == train), None)


def place(line: Line, train: str, stamp: Stamp) -> None:
    StandingTrain.objects.update_or_create(
        station_id=line.station_id,
        train=train,
        defaults={"line": line, "at": stamp.at, "entry_seq": stamp.entry_seq},
    )


def vacate(station: Station, train: str) -> None:
    StandingTrain.objects.filter(station=station, train=train).delete()


def obstructions(line: Line, other_than: str = "") -> list[str]:
    """Everything on record as obstructing the line, in words."""
    trains = (f"train {place.train}" for place in _on(line) if place.train != other_than)
    return [*trains, *(f"a line block ({block.reason})" for block in _blocked(line))]

"""What stands on a station's lines."""

from railops.layout.models import Line, Station
from railops.working.models import BlockedLine, StandingTrain
from railops.working.records import Stamp


def standing(station: Station, train: str) -> StandingTrain | None:
    return StandingTrain.objects.filter(station=station, train=train).select_related("line").first()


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
    trains = StandingTrain.objects.filter(line=line).exclude(train=other_than).values_list("train", flat=True)
    blocks = BlockedLine.objects.filter(line=line).values_list("reason", flat=True)
    return [*(f"train {train}" for train in trains), *(f"a line block ({reason})" for reason in blocks)]

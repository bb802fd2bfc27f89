"""What lets a shunting movement out into the block section."""

from railops.layout.models import Permit, Station, Track
from railops.layout.yard import Side
from railops.working import sections
from railops.working.models import Block, Passage, ShuntKey


def block_on(track: Track, station: Station) -> Block | None:
    """The station's own block, once its PN has been read back."""
    block = Block.objects.filter(track=track, station=station).first()
    return block if block and block.in_force else None


def key_with(track: Track, station: Station, train: str) -> ShuntKey | None:
    return ShuntKey.objects.filter(track=track, station=station, train=train).first()


def train_ahead(side: Side, shunting_train: str) -> Passage | None:
    """A train travelling away, if the station's rules permit shunting behind it (GR 8.06(3))."""
    if Permit.SHUNT_BEHIND_DEPARTING_TRAIN not in side.station.permits or side.section.single:
        return None
    gone = (p for p in sections.passages(side.outward) if p.entered_at and p.has_line_clear and not p.returned_at)
    return next((passage for passage in gone if passage.train != shunting_train and not passage.shunting), None)


def train_for_outer(side: Side) -> Passage | None:
    """The one approaching train, if the station may shunt once that stands at the Outer (GR 8.11(b))."""
    if Permit.SHUNT_WITH_TRAIN_AT_OUTER not in side.station.permits or sections.in_fog(side.station):
        return None
    coming = sections.approaching(side)
    return coming[0] if len(coming) == 1 and coming[0].started else None

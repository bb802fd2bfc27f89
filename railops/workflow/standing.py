"""What is still open at a station, in words: for the relief line, and before a layout changes."""

from collections.abc import Iterator

from railops.authorities import life
from railops.layout.models import Track
from railops.layout.yard import Side, Yard
from railops.working import cautions, paper, sections, signalled
from railops.working.models import Block, BlockedLine, LostToken, ShuntKey, SidingTrain


def trains_on_hand(yard: Yard) -> list[str]:
    return [f"train {p.train} {sections.describe(p)}" for p in sections.passages_at(yard) if p.holds_track]


def open_in_section(side: Side) -> Iterator[str]:
    for track in dict.fromkeys([side.inward, side.outward]):
        yield from (f"train {p.train} {sections.describe(p)}" for p in sections.passages(track))
        for block in Block.objects.filter(track=track):
            yield f"a {block} {'holds' if block.allowed_at else 'is asked for on'} {track}"
        yield from (f"{track} is obstructed, as {what}" for what in sections.obstructions_on(track))
        for key in ShuntKey.objects.filter(track=track):
            yield f"the shunt key of {key.station} is with train {key.train}"
    if suspension := paper.suspension_of(side.section):
        yield f"block working on {side.section} is suspended ({suspension.cause})"
    for locked in SidingTrain.objects.filter(siding__section=side.section):
        yield f"train {locked.train} is locked in siding {locked.siding}"
    for lost in LostToken.objects.filter(section=side.section, suspends=True):
        yield f"token {lost.token} of {side.section} is lost"


def stoppages_in(picture: list[str], track: Track) -> list[str]:
    """The blocks and obstructions among what `open_in_section` said at the time."""
    return [said for said in picture if said.endswith(f" holds {track}") or said.startswith(f"{track} is obstructed")]


def on_the_lines(yard: Yard) -> list[str]:
    station = yard.station
    blocks = BlockedLine.objects.filter(line__station=station).select_related("line")
    return [
        *(f"signals are OFF for train {move.train} over route {move.route}" for move in signalled.moves_at(yard)),
        *(f"train {p.train} stands on line {p.line}" for p in station.standing_trains.select_related("line")),
        *(f"line {blocked.line} is blocked" for blocked in blocks),
        *(f"{defect.gear} is out of order" for defect in station.defects.all()),
        *(["there is fog"] if sections.in_fog(station) else []),
    ]


def open_matters(yard: Yard) -> list[str]:
    return [
        *(matter for side in yard.sides for matter in open_in_section(side)),
        *(life.still_live(authority) for authority in life.live_at(yard.station)),
        *(f"{each} is in force" for side in yard.sides for each in cautions.in_section(side.section)),
        *on_the_lines(yard),
    ]

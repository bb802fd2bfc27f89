"""What is still open at a station, in words: for the relief line, and before a layout changes."""

from collections.abc import Iterator

from railops.authorities import life
from railops.layout.models import Track
from railops.layout.yard import Side, Yard
from railops.prepared import Prepared
from railops.working import cautions, paper, sections, signalled, tokens
from railops.working.models import BlockedLine, ShuntKey, SidingTrain

_keys = Prepared(lambda tracks: ShuntKey.objects.filter(track__in=tracks))
_in_sidings = Prepared(lambda section: SidingTrain.objects.filter(siding__section=section))


def trains_on_hand(yard: Yard) -> list[str]:
    return [f"train {p.train} {sections.describe(p)}" for p in sections.passages_at(yard) if p.holds_track]


def open_in_section(side: Side) -> Iterator[str]:
    tracks = list(dict.fromkeys([side.inward, side.outward]))
    passages, blocks, keys = sections.passages(*tracks), sections.blocks(*tracks), _keys(tracks)
    for track in tracks:
        yield from (f"train {p.train} {sections.describe(p)}" for p in passages if p.track_id == track.pk)
        for block in (each for each in blocks if each.track_id == track.pk):
            yield f"a {block} {'holds' if block.allowed_at else 'is asked for on'} {track}"
        yield from (f"{track} is obstructed, as {what}" for what in sections.obstructions_on(track))
        for key in (each for each in keys if each.track_id == track.pk):
            yield f"the shunt key of {key.station} is with train {key.train}"
    if suspension := paper.suspension_of(side.section):
        yield f"block working on {side.section} is suspended ({suspension.cause})"
    for locked in _in_sidings(side.section):
        yield f"train {locked.train} is locked in siding {locked.siding}"
    for lost in tokens.lost_on(side.section):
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

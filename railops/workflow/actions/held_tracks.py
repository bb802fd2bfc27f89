"""Telling the far end of a block section when a written authority takes up one of its tracks, or gives it back."""

from railops.authorities.models import Authority
from railops.authorities.movement import Movement
from railops.authorities.occasion import Occasion
from railops.interlocking import permissions
from railops.interlocking.layout import Track
from railops.interlocking.state import Paper
from railops.messages import msg
from railops.workflow.turn import Turn


def tell_of_tracks_held(turn: Turn, occasion: Occasion, authority: Authority) -> None:
    if not isinstance(occasion, Movement):
        return
    name = msg("Handwritten {authority}", authority=authority) if authority.handwritten else authority
    for track in sorted(occasion.tracks, key=str):
        text = msg(
            "{paper} of {station} holds {track} for train {train}.",
            paper=name,
            station=turn.station,
            track=track,
            train=occasion.train,
        )
        _tell_far_end(turn, track, text)


def tell_of_tracks_released(turn: Turn, paper: Paper) -> None:
    for track in sorted(permissions.tracks_fouled(paper.routes), key=str):
        text = msg(
            "{paper} of {station} no longer holds {track} for train {train}.",
            paper=paper,
            station=turn.station,
            track=track,
            train=paper.train,
        )
        _tell_far_end(turn, track, text)


def _tell_far_end(turn: Turn, track: Track, text: str) -> None:
    side = turn.yard.sides.find(turn.state.side_with(turn.station.code, track).name)
    turn.write_at_far_end(side, text, red=True)
    turn.draft.red = True

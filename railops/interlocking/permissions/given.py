"""The live permissions. Nothing stores who holds what: it is worked out from the state."""

from railops.interlocking.layout import Piece
from railops.interlocking.permission import Permission
from railops.interlocking.permissions import papers, runs, shunting, signalling, tokens
from railops.interlocking.state import State


def live(state: State) -> list[Permission]:
    """All that has been given and is not yet over. Nothing else holds any piece of the railway."""
    return state.cached(_live)


def _live(state: State) -> list[Permission]:
    holding = [passage for passage in state.passages if passage.holds_track()]
    waiting_with_token = (passage for passage in holding if passage.token_out() and not passage.started())
    return [
        *(runs.run(state, passage) for passage in holding),
        *(tokens.token_in_hand(state, passage) for passage in waiting_with_token),
        *(signalling.signalled(state, move) for move in state.signalled),
        *(papers.paper(state, paper) for paper in state.papers),
        *(shunting.block_allowed(block) for block in state.blocks if block.allowed_at),
        *(shunting.shunt_key_out(state, key) for key in state.keys),
        *(runs.siding_key(key.station, key.siding, key.track, key.train) for key in state.siding_keys),
    ]


def holders(state: State, piece: Piece) -> list[Permission]:
    """The live permissions that claim this piece."""
    return [permission for permission in live(state) if any(claim.piece == piece for claim in permission.claims)]

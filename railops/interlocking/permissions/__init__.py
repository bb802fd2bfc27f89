"""Each kind of permission: what it claims, with whom it shares, and what it needs. Each is made by one function.

common.py        the claims, sharers and needs that several kinds use
runs.py          a train in the block section: line clear, pushing back, sidings
tokens.py        the token
signalling.py    signals OFF, and signals put back
papers.py        written authorities
shunting.py      blocks and shunt keys, and when shunting may go on near a train
gear_work.py     testing the instruments, and resetting an axle counter
given.py         all that are live now
"""

from railops.interlocking.permissions.common import GATE_RULE, LEAVING, RESET_RULE, SIDING_RULE, SIGNALS, TRAINS
from railops.interlocking.permissions.gear_work import section_reset, work_on_instruments, yard_reset
from railops.interlocking.permissions.given import holders, live
from railops.interlocking.permissions.papers import paper, tracks_fouled
from railops.interlocking.permissions.runs import (
    arrival,
    enquiry,
    line_clear,
    push_back,
    reported_run,
    run,
    run_id,
    siding_exit,
    siding_key,
)
from railops.interlocking.permissions.shunting import block, block_rule, shunt_key, train_ahead, train_for_outer
from railops.interlocking.permissions.signalling import held_until, releasing_item, signalled, signals
from railops.interlocking.permissions.tokens import token

__all__ = [
    "GATE_RULE",
    "LEAVING",
    "RESET_RULE",
    "SIDING_RULE",
    "SIGNALS",
    "TRAINS",
    "arrival",
    "block",
    "block_rule",
    "enquiry",
    "held_until",
    "holders",
    "line_clear",
    "live",
    "paper",
    "push_back",
    "releasing_item",
    "reported_run",
    "run",
    "run_id",
    "section_reset",
    "shunt_key",
    "siding_exit",
    "siding_key",
    "signalled",
    "signals",
    "token",
    "tracks_fouled",
    "train_ahead",
    "train_for_outer",
    "work_on_instruments",
    "yard_reset",
]

"""The action that a station usually takes next, for the desk and the checklist to offer. None means that it waits."""

from railops.interlocking.layout import Side
from railops.interlocking.passage import Passage, Stage
from railops.interlocking.state import Block, Suspension

# The step at each stage. A station takes the steps of a neighbour on paper too.
_SENDER = {
    Stage.GIVEN: "receive_line_clear",
    Stage.IN_HAND: "train_entered",
    Stage.WITHDRAWN: "cancel_line_clear",
    Stage.PUSHING_BACK: "train_returned",
    Stage.PART_RETURNED: "train_returned",
    Stage.RETURNED: "cancel_line_clear",
}
_SENDER_TO_PAPER = _SENDER | {Stage.ASKED: "receive_line_clear", Stage.RUNNING: "train_out"}
_RECEIVER = {
    Stage.ASKED: "give_line_clear",
    Stage.CANCELLED: "agree_cancellation",
    Stage.RUNNING: "train_arrived",
    Stage.PART_ARRIVED: "train_arrived",
    Stage.ARRIVED: "train_out",
}
_RECEIVER_FROM_PAPER = _RECEIVER | {
    Stage.IN_HAND: "acknowledge_entry",
    Stage.WITHDRAWN: "agree_cancellation",
    Stage.RETURNED: "agree_cancellation",
}


def for_train(side: Side, passage: Passage) -> str | None:
    step = _sender_does(side, passage) if passage.sender == side.station else _receiver_does(side, passage)
    closes = step == "train_out" or (step == "cancel_line_clear" and passage.started())
    return "train_examined" if closes and passage.to_examine else step


def _sender_does(side: Side, passage: Passage) -> str | None:
    if passage.stage in (Stage.RUNNING, Stage.PART_ARRIVED, Stage.ARRIVED) and not passage.entered_at:
        return "train_entered"
    if passage.stage == Stage.RUNNING and passage.shunting:
        return "train_returned"
    if passage.stage == Stage.IN_HAND and side.has_tokens and not (passage.token or passage.paper):
        return "issue_token"
    return (_SENDER_TO_PAPER if side.on_paper else _SENDER).get(passage.stage)


def _receiver_does(side: Side, passage: Passage) -> str | None:
    if passage.stage in (Stage.RUNNING, Stage.IN_SIDING) and not passage.acknowledged_at:
        return "acknowledge_entry"
    if passage.stage == Stage.ARRIVED and passage.token_out():
        return "train_arrived"
    return (_RECEIVER_FROM_PAPER if side.on_paper else _RECEIVER).get(passage.stage)


def for_block(side: Side, block: Block) -> str | None:
    if block.station != side.station:
        if not block.allowed_at:
            return "allow_block"
        return "agree_lift" if block.lift_pn or side.on_paper else None
    if block.lift_pn:
        return None
    if block.received_at:
        return "lift_block"
    return "receive_block" if block.allowed_at or side.on_paper else None


def for_suspension(side: Side, suspension: Suspension) -> str | None:
    if suspension.resumed_by:
        return "agree_resumption" if side.on_paper or suspension.resumed_by != side.station else None
    if not suspension.agreed_at:
        return "agree_suspension" if side.on_paper or suspension.station != side.station else None
    return None if side.station in suspension.checked else "cross_check_trains"

"""What a station ordinarily does next, for the desk and the checklist to offer."""

from railops.layout.yard import Side
from railops.working.models import Block, Passage, Suspension


def for_train(side: Side, passage: Passage) -> str | None:
    """What this end ordinarily does next for the train, or None if it waits for the other."""
    if passage.sender_id == side.station.pk:
        return _sender_does(side, passage)
    if passage.cancelled_at and not passage.in_section:
        return "agree_cancellation"
    if passage.returned_at:
        return "agree_cancellation" if side.on_paper and passage.complete else None
    if passage.withdrawn and not passage.started:
        return "agree_cancellation" if side.on_paper else None
    if not passage.started:
        return "give_line_clear" if not passage.given_at else "acknowledge_entry" if side.on_paper else None
    if not passage.acknowledged_at and not passage.arrived_at:
        return "acknowledge_entry"
    if passage.siding_id:
        return None
    if not passage.complete or passage.token_out:
        return "train_arrived"
    return "train_examined" if passage.to_examine else "train_out"


def _sender_does(side: Side, passage: Passage) -> str | None:
    if passage.cancelled_at and not passage.in_section:
        return None
    if passage.returned_at:
        if not passage.complete:
            return "train_returned"
        return "train_examined" if passage.to_examine else "cancel_line_clear"
    if passage.entered_at:
        if passage.shunting:
            return "train_returned"
        if not side.on_paper or passage.siding_id:
            return None
        return "train_examined" if passage.to_examine else "train_out"
    if passage.started:
        return "train_entered"
    if passage.withdrawn:
        return "cancel_line_clear"
    if not passage.received_at:
        return "receive_line_clear" if passage.given_at or side.on_paper else None
    return "issue_token" if side.section.has_tokens and not (passage.token or passage.paper) else "train_entered"


def for_block(side: Side, block: Block) -> str | None:
    if block.station_id != side.station.pk:
        if not block.allowed_at:
            return "allow_block"
        return "agree_lift" if block.lift_pn or side.on_paper else None
    if block.received_at:
        return None if block.lift_pn else "lift_block"
    return "receive_block" if (block.allowed_at or side.on_paper) and not block.lift_pn else None


def for_suspension(side: Side, suspension: Suspension) -> str | None:
    if suspension.resumed_by:
        return "agree_resumption" if side.on_paper or suspension.resumed_by != side.station else None
    if not suspension.agreed_at:
        return "agree_suspension" if side.on_paper or suspension.station != side.station else None
    return None if side.station.code in suspension.checked else "cross_check_trains"

"""Idempotency keys: a request that is sent twice, as after a double click, acts once and gets the same answer."""

import hashlib
import json
from collections.abc import Callable
from typing import Any

from railops.messages import msg
from railops.reasons import Code
from railops.stored_messages import messages_in, restore_messages
from railops.workflow.answer import Answer
from railops.workflow.models import Receipt
from railops.workflow.turn import Turn


def only_once(turn: Turn, carry_out: Callable[[], Answer], *, key: str, request: Any) -> Answer:
    """Call `carry_out`, unless this user has already sent this key to this station. `request` is any JSON."""
    identity = {"station": turn.station, "staff": turn.staff, "key": _digest(key)}
    if receipt := Receipt.objects.filter(**identity).first():
        if receipt.request != _digest(request):
            return Answer.invalid(Code.IDEMPOTENCY_KEY_REUSED, msg("This Idempotency-Key was used for another request"))
        restore_messages(receipt.answer, receipt.messages)
        return Answer.from_json(receipt.answer)

    answer = carry_out()
    if answer.outcome != "invalid":  # the caller may mend the request, and send it again under the same key
        said = answer.as_json()
        Receipt.objects.create(
            **identity, request=_digest(request), answer=said, messages=messages_in(said), at=turn.now
        )
    return answer


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()

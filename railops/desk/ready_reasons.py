"""Reasons that the desk supplies, so that nobody need type them.

A form posts the code, and never the words. The words are then known to be ours, so they can be translated.
"""

from typing import Any

from django.http import QueryDict

from railops.messages import msg

FIELD = "_reason"
READY_REASONS = {
    "pressed_by_mistake": msg("Pressed by mistake"),
    "not_happened_yet": msg("It has not happened yet"),
    "heard_wrongly": msg("I heard it wrongly"),
    "wrong_line": msg("Wrong line"),
    "wrong_point": msg("Wrong point"),
    "wrong_train": msg("Wrong train"),
    "outage": msg("RailOps was out of use"),
}


def ready_reason_in(posted: QueryDict) -> dict[str, Any]:
    """The part of an action's body that the posted code stands for, if there is one."""
    reason = READY_REASONS.get(posted.get(FIELD, ""))
    return {"reason": reason} if reason else {}

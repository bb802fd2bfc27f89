"""What the engine would say to a form, so that the desk urges only a step that would be accepted."""

from dataclasses import replace
from typing import Any

from pydantic import ValidationError

from railops.desk.forms import ActionForm, Input
from railops.desk.page import StationPage
from railops.reasons import Code, Reason
from railops.workflow.actions import ACTIONS
from railops.workflow.foresight import reasons_against
from railops.workflow.spelling import without_looking_up

_STAND_IN = "10"  # for a box that is still empty: it will do as a PN, a token, a name or a reason


def foreseen(page: StationPage, form: ActionForm | None) -> ActionForm | None:
    """The form with its obstacles. If its usual button would fail and another would not, that one becomes usual."""
    if form is None:
        return None
    body = dict(form.hidden) | {box.name: _stand_in(box) for box in form.inputs if box.required}
    obstacles: list[Reason] = []
    for tried in sorted(form.buttons, key=lambda button: not button.usual):
        found = _obstacles(page, form, body | ({tried.name: tried.value} if tried.name else {}))
        if not found:
            if not any(button.usual for button in form.buttons):
                return form
            return replace(form, buttons=[replace(button, usual=button == tried) for button in form.buttons])
        obstacles = obstacles or found
    return replace(form, obstacles=obstacles)


def _stand_in(box: Input) -> Any:
    return box.value or (box.choices[0][0] if box.choices else _STAND_IN)


def _obstacles(page: StationPage, form: ActionForm, body: dict[str, Any]) -> list[Reason]:
    try:
        with without_looking_up():
            action = ACTIONS[form.action].request_model().model_validate(body, context=page.yard)
    except ValidationError:
        return []  # nothing can be said until more is typed
    reasons = reasons_against(action, page, staff=page.staff, register_length=page.register_length)
    boxes = {box.name for box in form.inputs}
    return [reason for reason in reasons if not _answered_by_typing(reason, boxes)]


def _answered_by_typing(reason: Reason, boxes: set[str]) -> bool:
    """Whether the reason is only about what has yet to be typed.

    A reason about a PN must never be shown: it would tell whether the stand-in is the secret number.
    """
    if reason.code in (Code.WRONG_TOKEN, Code.TOKEN_NOT_RETURNED):
        return "token" in boxes
    if reason.code == Code.NOT_CONFIRMED:
        return reason.subject in boxes
    return reason.code in (Code.PN_MISMATCH, Code.PN_REPEATED)

"""Steps that a stray press must not make. The station master types something first.

This guards against a slip of the hand in a browser. It is no rule: the engine neither sees nor checks what is typed.
"""

from dataclasses import replace

from railops import words
from railops.desk.forms import ActionForm
from railops.desk.waiting import REQUEST_ANSWERED_BY
from railops.layout.yard import Side
from railops.workflow.actions import ACTIONS

# The bells that free a section: train out or obstruction removed, and a cancellation (GR 14.05).
_FREEING_BELLS = ("4", "5")
_CHARACTERS_TO_TYPE = 2


def needs_confirming(action: str, side: Side) -> bool:
    """Whether it frees the section, or answers a neighbour on paper, whose request no other desk has recorded."""
    return ACTIONS[action].bell in _FREEING_BELLS or (side.on_paper and action in REQUEST_ANSWERED_BY)


def with_something_to_type(form: ActionForm, train: str, side: Side | None = None) -> ActionForm:
    """Unless the form already has a box to fill, it asks for the end of the train's number, or the neighbour's code."""
    if any(box.required and not box.choices for box in form.inputs):
        return form
    ending = "".join(filter(str.isalnum, words.train_key(train)))[-_CHARACTERS_TO_TYPE:]
    return replace(form, to_be_sure=side.neighbour.code if side and not ending else ending)

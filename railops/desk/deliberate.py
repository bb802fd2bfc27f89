"""Steps that must not be made by one press too many."""

from dataclasses import replace

from railops import words
from railops.desk.forms import ActionForm
from railops.desk.waiting import ANSWERS
from railops.layout.yard import Side
from railops.workflow.actions import ACTIONS

# The bells that free a section: train out or obstruction removed, and a cancellation (GR 14.05).
_FREEING_BELLS = ("4", "5")
_CHARACTERS = 2


def is_weighty(action: str, side: Side) -> bool:
    """It frees the section, or it answers words that nobody but this desk has put on record."""
    return ACTIONS[action].bell in _FREEING_BELLS or (side.on_paper and action in ANSWERS)


def made_deliberate(form: ActionForm, train: str, side: Side | None = None) -> ActionForm:
    """Something must be typed first: a box of the form's own, or the end of the train's number, or the neighbour."""
    if any(box.required and not box.choices for box in form.inputs):
        return form
    ending = "".join(filter(str.isalnum, words.train_key(train)))[-_CHARACTERS:]
    return replace(form, to_be_sure=side.neighbour.code if side and not ending else ending)

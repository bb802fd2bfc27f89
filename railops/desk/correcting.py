"""The usual ways to put one entry right, each ready to be pressed."""

from dataclasses import replace
from typing import Any

from railops.desk.forms import ActionForm, Button, as_buttons, build_form
from railops.desk.page import StationPage
from railops.messages import msg
from railops.reasons import Code
from railops.register.models import Entry
from railops.workflow.actions import ACTIONS
from railops.workflow.actions.corrections import CorrectEntry
from railops.workflow.engine import perform

REASONS_TO_STRIKE = (msg("Pressed by mistake"), msg("It has not happened yet"), msg("I heard it wrongly"))
# For each field that can be put right: the reason that is recorded, and what the page asks.
WRONG = {
    "line": (msg("Wrong line"), msg("The line is wrong. The right line is:")),
    "point": (msg("Wrong point"), msg("The point is wrong. The right point is:")),
    "train": (msg("Wrong train"), msg("Put the train right")),
}


def ways_to_correct(page: StationPage, entry: Entry) -> dict[str, Any]:
    if not page.on_duty or entry.outcome not in ("accepted", "flagged"):
        return {}
    answer = perform(
        page.staff, page.station.code, CorrectEntry, {"entry": entry.seq, "reason": REASONS_TO_STRIKE[0]}, dry_run=True
    )
    buttons = [Button(reason, "reason", reason, usual=False) for reason in REASONS_TO_STRIKE]
    strike = replace(_only(page, {"entry": entry.seq}), buttons=buttons, lead=msg("Strike it out, because:"))
    corrected = any(reason.code == Code.ALREADY_CORRECTED for reason in answer.reasons)
    fields = () if corrected else getattr(ACTIONS.get(entry.action), "correctable", ())
    return {
        "ways": [*([strike] if answer.done else []), *(_put_right(page, entry, f) for f in WRONG if f in fields)],
        "stands_because": [] if answer.done else answer.reasons,
    }


def _only(page: StationPage, fixed: dict[str, Any], asked: str = "", button: str = "") -> ActionForm:
    omit = CorrectEntry.model_fields.keys() - {asked}
    return build_form(CorrectEntry, page.yard, fixed, page.refused(CorrectEntry.name, fixed), button=button, omit=omit)


def _put_right(page: StationPage, entry: Entry, field: str) -> ActionForm:
    reason, words = WRONG[field]
    form = _only(page, {"entry": entry.seq, "reason": reason}, field, words)
    [box] = form.inputs
    if not box.choices:
        # Left empty, it would strike the entry out.
        return replace(form, inputs=[replace(box, required=True)])
    others = [choice for choice in box.choices if choice[0] != entry.details["request"].get(field)]
    return as_buttons(replace(form, inputs=[replace(box, choices=others, value="")]), field, words)

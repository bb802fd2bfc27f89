"""The usual ways to put one entry right, each ready to be pressed."""

from dataclasses import replace
from typing import Any

from railops.desk import ready_reasons
from railops.desk.forms import ActionForm, Button, as_buttons, build_form
from railops.desk.page import StationPage
from railops.desk.ready_reasons import READY_REASONS
from railops.messages import msg
from railops.reasons import Code
from railops.register.models import Entry, Outcome
from railops.workflow.actions import ACTIONS
from railops.workflow.actions.corrections import CorrectEntry
from railops.workflow.engine import perform

_REASONS_TO_STRIKE = ("pressed_by_mistake", "not_happened_yet", "heard_wrongly")
# For each field that can be put right: the code of the reason that is recorded, and what the page says.
_CORRECTIONS = {
    "line": ("wrong_line", msg("The line is wrong. The right line is:")),
    "point": ("wrong_point", msg("The point is wrong. The right point is:")),
    "train": ("wrong_train", msg("Put the train right")),
}


def ways_to_correct(page: StationPage, entry: Entry) -> dict[str, Any]:
    """For the action's page: the forms, and the engine's reasons if it would refuse to strike the entry out."""
    if not page.on_duty or entry.outcome not in (Outcome.ACCEPTED, Outcome.FLAGGED):
        return {}
    trial = {"entry": entry.seq, "reason": READY_REASONS[_REASONS_TO_STRIKE[0]]}
    striking = perform(page.staff, page.station.code, CorrectEntry, trial, dry_run=True)
    ways = [_striking_form(page, entry)] if striking.done else []
    if not any(reason.code == Code.ALREADY_CORRECTED for reason in striking.reasons):
        correctable = getattr(ACTIONS.get(entry.action), "correctable", ())
        ways += [_correcting_form(page, entry, field) for field in _CORRECTIONS if field in correctable]
    return {"ways": ways, "stands_because": [] if striking.done else striking.reasons}


def _striking_form(page: StationPage, entry: Entry) -> ActionForm:
    form = build_form(CorrectEntry, page.yard, fixed={"entry": entry.seq}, omit=CorrectEntry.model_fields)
    buttons = [
        Button(READY_REASONS[code], name=ready_reasons.FIELD, value=code, usual=False) for code in _REASONS_TO_STRIKE
    ]
    return replace(form, buttons=buttons, lead=msg("Strike it out, because:"))


def _correcting_form(page: StationPage, entry: Entry, field: str) -> ActionForm:
    reason_code, prompt = _CORRECTIONS[field]
    form = build_form(
        CorrectEntry,
        page.yard,
        fixed={"entry": entry.seq, ready_reasons.FIELD: reason_code},
        suggested=page.just_refused(CorrectEntry.name, {"entry": entry.seq, "reason": READY_REASONS[reason_code]}),
        button=prompt,
        omit=CorrectEntry.model_fields.keys() - {field},
    )
    [box] = form.inputs
    if not box.choices:
        return replace(form, inputs=[replace(box, required=True)])  # left empty, it would strike the entry out
    recorded = entry.details["request"].get(field)
    others = [(value, label) for value, label in box.choices if value != recorded]
    return as_buttons(replace(form, inputs=[replace(box, choices=others, value="")]), field, prompt)

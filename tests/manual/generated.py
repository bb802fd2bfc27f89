"""The parts of the manual that are made from the code. Each stands between `<!-- name -->` and `<!-- /name -->`."""

import re
from enum import Enum
from functools import cache
from typing import get_args

import yaml

from railops.authorities.catalogue import catalogue
from railops.interlocking.passage import STEPS, Stage, Step
from railops.staff.models import Role
from railops.workflow.action import Action
from railops.workflow.actions import GROUPS
from railops.workflow.fact import Fact
from tests.manual import reason_codes
from tests.manual.pages import ROOT

BLOCK = re.compile(r"<!-- (?P<name>[^/>][^>]*) -->\n.*?<!-- /(?P=name) -->", re.DOTALL)


def up_to_date(text):
    return BLOCK.sub(
        lambda found: "<!-- {0} -->\n{1}\n<!-- /{0} -->".format(found["name"], blocks()[found["name"]]), text
    )


@cache
def blocks():
    return {
        **{f"actions: {group}": _table_of_actions(actions) for group, actions in GROUPS.items()},
        "codes of the interlocking": _in_backticks(reason_codes.of_the_interlocking()) + ".",
        "forms": _table_of_forms(),
        "passage": _picture_of_a_passage(),
    }


def _table(headings, rows):
    lines = [f"| {' | '.join(row)} |" for row in (headings, *rows)]
    return "\n".join([lines[0], "|---" * len(headings) + "|", *lines[1:]])


def _in_backticks(names):
    return ", ".join(f"`{name}`" for name in names)


def _table_of_actions(actions):
    rows = [
        [
            f"`{action.name}`<br>{action.title}",
            "; ".join(_traits(action)),
            ", ".join(_fields(action)),
            _in_backticks(reason_codes.of_action(action)),
        ]
        for action in actions
    ]
    return _table(["Action", "Kind", "Fields", "Reason codes"], rows)


def _traits(action):
    yield "Fact" if action.fact else "Permission"
    if action.role != Role.STATION_MASTER:
        yield f"by the {action.role.label.lower()}"
    if action.bell:
        yield f"bell {action.bell}"
    if action.wants_pn is not Action.wants_pn:
        yield "PN"
    if action.reversible:
        yield "can be taken back"
    if issubclass(action, Fact) and action.correctable:
        yield f"can be corrected ({', '.join(action.correctable)})"


def _fields(action):
    for name, field in action.request_model().model_fields.items():
        if not (action.fact and name in Fact.model_fields):
            choices = _in_backticks(_choices(field.annotation))
            yield (field.alias or name) + ("" if field.is_required() else "?") + (f" ({choices})" if choices else "")


def _choices(annotation):
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return [member.value for member in annotation]
    return [choice for inner in get_args(annotation) for choice in _choices(inner)]


def _table_of_forms():
    rows = []
    for file in sorted((ROOT / "forms_catalog").glob("*.yaml")):
        form = catalogue().find(yaml.safe_load(file.read_bytes())["form"])
        ends = "`writing`" if form.is_message else _in_backticks(form.ends) or "with its movement"
        rows.append(
            [f"[{form.form}](../forms_catalog/{file.name})", form.title, form.purpose, f"`{form.grants}`", ends]
        )
    return _table(["Form", "Title", "It is for", "Grants", "Ends"], rows)


# A fact is recorded at any stage, so the whole of STEPS would be unreadable. These are the steps of regular working.
DRAWN_STEPS = {
    Step.GIVE: ("receiver gives line clear", [Stage.ASKED]),
    Step.READ_BACK: ("sender reads the PN back", [Stage.GIVEN]),
    Step.ENTER: ("train enters", [Stage.IN_HAND]),
    Step.ARRIVE: ("arrives complete", [Stage.RUNNING, Stage.PART_ARRIVED]),
    Step.ARRIVE_IN_PART: ("arrives incomplete", [Stage.RUNNING]),
    Step.ENTER_SIDING: ("enters a siding", [Stage.RUNNING]),
    Step.LEAVE_SIDING: ("leaves it", [Stage.IN_SIDING]),
    Step.PUSH_BACK: ("may push back", [Stage.RUNNING]),
    Step.RETURN: ("back complete", [Stage.PUSHING_BACK, Stage.PART_RETURNED]),
    Step.RETURN_IN_PART: ("back incomplete", [Stage.PUSHING_BACK]),
    Step.WITHDRAW: ("danger signal or failure", [Stage.GIVEN, Stage.IN_HAND]),
    Step.CANCEL: ("sender cancels", [Stage.GIVEN, Stage.IN_HAND, Stage.WITHDRAWN, Stage.RETURNED]),
}


def _picture_of_a_passage():
    arrows = [
        f"[*] --> {Stage.ASKED}: sender asks line clear",
        *(
            f"{stage} --> {STEPS[stage][step]}: {words}"
            for step, (words, stages) in DRAWN_STEPS.items()
            for stage in stages
        ),
        f"{Stage.ARRIVED} --> [*]: receiver gives train out",
        f"{Stage.CANCELLED} --> [*]: receiver agrees",
    ]
    return "\n".join(["```mermaid", "stateDiagram-v2", *(f"  {arrow}" for arrow in arrows), "```"])

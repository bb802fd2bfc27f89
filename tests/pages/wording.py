"""The English that the pages show, gathered from the templates, the actions and the drills."""

import re
from itertools import chain

from railops.audit.checks import CHECKS
from railops.audit.datasets import DATASETS
from railops.desk.forms import build_form
from railops.layout.yard import yard_of
from railops.workflow.actions import GROUPS
from railops.working import instruments
from tests.processes import ROOT


def of_templates():
    for file in sorted((ROOT / "templates").rglob("*.html")):
        text = file.read_text(encoding="utf-8")
        yield from (found[2] for found in re.finditer(r"""(?:\{\{ | or )(["'])((?:(?!\1).)+)\1\)?\|tr""", text))
        yield from (
            re.sub(r"\{\{.*?\}\}", "7", each) for each in re.findall(r"\{% filter tr %\}(.*?)\{% endfilter", text)
        )
        yield from chain(*re.findall(r'\("([^"]+)" if [^"]+ else "([^"]+)"\)\|tr', text))


def of_actions(station):
    yard = yard_of(station)
    for group, actions in GROUPS.items():
        yield group
        for action in actions:
            yield from filter(None, (action.title, action.advice))
            for box in build_form(action, yard, {}, {}).inputs:
                yield from filter(None, (box.label, box.hint))
    yield from (
        text for working in instruments._workings().values() for s in working.steps.values() for text in s.values()
    )


def of_inspection():
    yield from (test.title for test in CHECKS)
    for dataset in DATASETS.values():
        yield from (dataset.title, *(column.heading for column in dataset.columns))
        yield from (str(box.label) for box in dataset.filters.base_filters.values())

"""Words that several conditions use."""

import re
from datetime import datetime
from functools import cache

from railops.interlocking.layout import Side
from railops.interlocking.passage import Passage
from railops.interlocking.permission import Evidence
from railops.messages import Message, msg, with_id

_A_WORD = re.compile(r"(?<![(\w])[A-Z]?[a-z]{2,}")  # but not a clause of a rule, such as (ii)


def from_a_form(text: str) -> str:
    """Text from a form's file, as a message. A bare number such as `GR 5.10` or `T/509` needs no translating."""
    return text if isinstance(text, Message) else _with_id_if_worded(text)


@cache
def _with_id_if_worded(text: str) -> str:
    return with_id(text) if _A_WORD.search(text) else text


def with_whereabouts(fault: str, passage: Passage | None) -> str:
    """Add where the train is instead, if it has a passage."""
    return msg("{fault}: it {is_doing}", fault=fault, is_doing=passage.describe()) if passage else fault


def section_evidence(side: Side, detail: str, *, at: datetime | None = None) -> Evidence:
    label = msg("Section {section}", section=side.section)
    return Evidence(kind="section", subject=side.name, label=label, detail=detail, at=at)

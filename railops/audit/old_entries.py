"""Reading the facts that entries stored by earlier releases hold only in their English words.

New entries have each of these in `details`, and no other module of `audit` reads a sentence. The English here is
what those releases wrote, so it must not follow any later rewording of a message.
"""

import re
from typing import Any

from railops.layout.models import Track
from railops.register.models import Entry, PrivateNumber

_STOP = " Stop the train."  # English only
_LINE_PATTERNS = {
    "signals_put_back": re.compile("signals are put back for train (?P<train>.+?) over route (?P<code>.+)"),
    "train": re.compile("train (?P<train>.+?) stands on line (?P<code>.+)"),
    "gate_open": re.compile("gate (?P<code>.+) was found open"),
    "gear": re.compile("(?P<code>.+) is out of order"),
    "catching_up": re.compile("trains worked on paper have yet to be written up"),
}


def alarm_names_train(alarm: dict[str, Any], train: str) -> bool:
    first_sentence = alarm["message"].removeprefix(alarm.get("subject", "")).partition(". ")[0]
    return f"train {train} ".lower() in first_sentence.lower()  # English only


def alarm_in_halves(message: str) -> tuple[str, str]:
    """The warning with which an alarm begins, and its cause. The warning is empty if there is none."""
    warning, stop, cause = message.partition(f"{_STOP} ")
    return (warning + _STOP, cause) if stop else ("", message)


def about_a_line(sentence: str) -> tuple[str, str, str]:
    """The kind, train and code that `details["lines_about"]` now has for it. All are empty for any other kind."""
    for kind, pattern in _LINE_PATTERNS.items():
        if found := pattern.fullmatch(sentence):
            return kind, found.groupdict().get("train", ""), found.groupdict().get("code", "")
    return "", "", ""


def stoppages(entry: Entry, track: Track) -> list[str]:
    """The track's blocks and obstructions, for an entry of stored format 1."""
    where = "section" if track.section.single else f"{track.name} line"  # English only
    name = f"the {track.section} {where}"  # English only
    blocked, obstructed = f" holds {name}", f"{name} is obstructed"  # English only
    return [said for said in entry.details["section"] if said.endswith(blocked) or said.startswith(obstructed)]


def handover_names_train(handover: Entry, train: str) -> bool:
    return f"train {train} " in handover.text  # English only


def handover_places_train(handover: Entry, train: str, line: str) -> bool:
    return f"train {train} stands on line {line}" in handover.text  # English only


def handover_gives_number(handover: Entry, number: PrivateNumber) -> bool:
    return f"Last PN given: sheet {number.sheet.serial}, place {number.position}." in handover.text  # English only

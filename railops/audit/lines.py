"""What an entry recorded of the station's lines, as they stood after it."""

from typing import NamedTuple

from railops.audit import old_entries
from railops.register.models import Entry


class LineFact(NamedTuple):
    sentence: str
    kind: str  # such as "train", "signals_put_back" or "gear"
    train: str = ""
    code: str = ""  # of the line, route, gate or gear


def line_facts(entry: Entry) -> list[LineFact]:
    sentences = entry.details["lines"]
    about = entry.details.get("lines_about") or map(old_entries.about_a_line, sentences)
    return [LineFact(sentence, *subject) for sentence, subject in zip(sentences, about, strict=True)]

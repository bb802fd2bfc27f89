"""Reading the manual's Markdown."""

import re
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

_FENCED = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)


def read(page):
    return (ROOT / page).read_text(encoding="utf-8")


def prose(text):
    return _FENCED.sub("", text)


def fenced(text, language):
    """The blocks of code in that language, in order."""
    return [block for _, written_in, block in _FENCED.findall(text) if written_in == language]


def section(text, heading):
    """From a `##` heading to the next."""
    _, found, rest = text.partition(f"\n## {heading}\n")
    assert found, f"there is no heading {heading}"
    return rest.partition("\n## ")[0]


def anchors(text):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.+)$", prose(text), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}

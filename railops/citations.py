"""Citing the right part of the Block Working Manual.

The manual has a part for each kind of instrument, and numbers the same matter differently in each. Code cites any one
part, and `in_part` turns that into the part that a section works to.
"""

from functools import cache

from railops.messages import join
from railops.reasons import OURS

PARTS = "ABC"  # token, tokenless, double line
# For each citation in the code, its paragraph in parts A, B and C. None means that a part has no such rule.
_PARAGRAPHS: dict[str, tuple[str | None, str | None, str | None]] = {
    "BWM A 2.6": ("2.6", "2.6", "2.7"),
    "BWM A 2.6(e)": ("2.6(e)", "2.6(e)", "2.7(e)"),
    "BWM A 2.6(g)": ("2.6(g)", "2.6(g)", "2.7(g)"),
    "BWM A 2.6(i)": ("2.6(i)", "2.6(i)", "2.7(i)"),
    "BWM A 2.7": ("2.7", "2.8", "2.9"),
    "BWM A 2.9": ("2.9", "2.7", "2.8"),
    "BWM A 3.2": ("3.2", "3.2-3.3", "3.2"),
    "BWM A 3.3": ("3.3", "5.4", "5.5"),
    "BWM A 3.3(B)": ("3.3(B)", "3.2(C)-3.3(C)", None),
    "BWM A 3.4": ("3.4", "3.7.1", None),
    "BWM A 3.4.2": ("3.4.2", "3.7.3", None),
    "BWM A 3.22": ("3.22", "3.18", "3.13"),
    "BWM A 5.2": ("5.2", "5.2", "5.2"),
    "BWM A 5.5": ("5.5", "5.6", "5.7"),
    "BWM A 5.6": ("5.6", "5.7", "5.8"),
    "BWM A 5.7": ("5.7", "5.8", "5.9"),
    "BWM A 7.3": ("7.3", "7.3", "7.2"),
    "BWM A 8.1": ("8.1", "8.1", "8.3"),
    "BWM A 8.5": ("8.5", "8.5", "8.6"),
    "BWM A 8.7(b)": ("8.7(b)", "8.7(b)", "8.7(b)"),
    "BWM A 8.7(f)": ("8.7(f)", "8.7(f)", "8.7(f)"),
    "BWM A 8.7(g)": ("8.7(g)", "8.7(g)", "8.7(g)"),
    "BWM A 8.8": ("8.8", "8.8", "8.8"),
    "BWM A 8.10": ("8.10", "8.11", "8.11"),
    "BWM B 3.7.7": (None, "3.7.7", None),
    "BWM B 3.9-3.11": (None, "3.9-3.11", "5.3"),
    "BWM B 3.14(b)": (None, "3.14(b)", None),
    "BWM C 5.3": ("3.4", "3.7", "5.3"),
}


@cache
def _cited_in(part: str, rule: str) -> str:
    moved = (_moved(part, citation) for citation in rule.split(", "))
    found = list(dict.fromkeys(filter(None, moved)))
    if OURS in found:
        return join(", ", (OURS if citation == OURS else citation for citation in found))
    return ", ".join(found) or OURS


def in_part(part: str, rule: str) -> str:
    """`rule` may be several citations with commas between them. If this part has none of them, the check is ours."""
    cited = _cited_in(part, rule) if "BWM" in rule else rule
    return rule if cited == rule else cited  # `rule` may be a message, which the cache does not keep


def _moved(part: str, citation: str) -> str | None:
    if citation not in _PARAGRAPHS:
        return citation
    paragraph = _PARAGRAPHS[citation][PARTS.index(part)]
    return paragraph and f"BWM {part} {paragraph}"

"""Showing English in Hindi, from the phrase books in `hindi/`.

The register stores finished English sentences, which gettext cannot look up. So a phrase may have blanks:
in the Hindi, `{x}` stands for a number, code or name, `{*x}` for any words as they were typed, and `{~x}` for words
that are translated in their turn.
"""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path

from django.utils.translation import get_language

from railops.files.yaml_file import YamlFile

_BLANK = re.compile(r"\{([~*]?)(\w+)\}")
_BETWEEN_SENTENCES = re.compile(
    # Not after an initial, or a short form that a name or a place may hold.
    r"(?<=[.?])(?<!\b[A-Z]\.)(?<!\b(?:No|[Kk]m|Mr|Ms|Dr|Sh|Md|Sr|Jr)\.)(?<!\b(?:Smt|Mrs|Sri)\.) (?=[^\sa-z])"
)
# No word of it begins in lower case. Otherwise "{x} of {y}" would turn a whole sentence inside out.
_NAME = r"[^a-z ]\S*?(?: [^a-z ]\S*?)*?"
_LONGEST = 400  # no phrase is longer; it bounds the time that matching can take


@cache
def phrase_book() -> dict[str, str]:
    files = sorted(Path(__file__).with_name("hindi").glob("*.yaml"))
    return {english: hindi for file in files for english, hindi in YamlFile.open(file).data.items()}


@cache
def _with_blanks() -> list[tuple[list[str], re.Pattern[str], str]]:
    """The phrase with the most words of its own is tried first."""
    found = []
    for english, hindi in phrase_book().items():
        if len(parts := _BLANK.split(english)) > 1:
            words, names = parts[::3], parts[2::3]
            free = {name for kind, name in _BLANK.findall(hindi) if kind}
            blanks = [*(f"(?P<{name}>{'.+?' if name in free else _NAME})" for name in names), ""]
            pattern = "".join(re.escape(part) + blank for part, blank in zip(words, blanks, strict=True))
            found.append((words, re.compile(pattern), hindi))
    return sorted(found, key=lambda phrase: -sum(map(len, phrase[0])))


def _phrase(text: str) -> str | None:
    for spelling in (text, text[:1].upper() + text[1:], text[:1].lower() + text[1:]):
        if spelling in phrase_book():
            return phrase_book()[spelling]
    if len(text) <= _LONGEST and not _BETWEEN_SENTENCES.search(text):
        for words, pattern, hindi in _with_blanks():
            for spelling in dict.fromkeys((text, text[:1].upper() + text[1:], text[:1].lower() + text[1:])):
                if all(part in spelling for part in words) and (found := pattern.fullmatch(spelling)):
                    return _filled(hindi, found)
    return None


def _filled(hindi: str, found: re.Match[str]) -> str:
    return _BLANK.sub(lambda blank: in_hindi(found[blank[2]]) if blank[1] == "~" else found[blank[2]], hindi)


@lru_cache(maxsize=8192)
def in_hindi(text: str) -> str:
    """Sentence by sentence. One that the books lack stays in English."""

    def sentence(english: str) -> str:
        stop = "।" if english.endswith(".") else ""
        if hindi := _phrase(english.removesuffix(".")):
            return hindi + stop
        return "; ".join(map(in_hindi, english.split("; "))) if "; " in english else english

    return phrase_book().get(text) or " ".join(map(sentence, _BETWEEN_SENTENCES.split(text)))


def translator() -> Callable[[str], str]:
    """`tr`, for a long list: looking up the reader's language is slow."""
    return tr if get_language() == "hi" else str


def tr(text: str) -> str:
    """`text` in the reader's language."""
    return in_hindi(text) if text and get_language() == "hi" else text

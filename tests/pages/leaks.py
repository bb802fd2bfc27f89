"""English that has lost its id on the way to the register, as through an f-string or `str.join`."""

import re
from functools import cache

from django.db.models import TextChoices

from railops import vocabulary
from railops.files.yaml_file import YamlFile
from railops.messages import ID, PLURAL_ID, SENSE, parts_of

# A drill types these as well, but they are our words: a page must show their labels.
KEYWORDS = {
    value
    for kind in vars(vocabulary).values()
    if isinstance(kind, type) and issubclass(kind, TextChoices)
    for value in kind.values
}
NOT_TYPED = {"title", "action", "id", "expect", "refused", "flagged", "invalid", "forbidden", "layout"}


def strings_in(data):
    if isinstance(data, dict):
        for key, value in data.items():
            if key not in NOT_TYPED:
                yield from strings_in(value)
    elif isinstance(data, list):
        for item in data:
            yield from strings_in(item)
    elif str(data).lower() not in KEYWORDS:
        yield str(data).lower()


@cache
def typed_in(file):
    return "\n".join(strings_in(YamlFile.open(file).data))


def shown_as_it_is(parts):
    if isinstance(parts, str):
        yield parts
    else:
        inner = parts if isinstance(parts, list) else [v for k, v in parts.items() if k not in (ID, PLURAL_ID, SENSE)]
        for part in inner:
            yield from shown_as_it_is(part)


def untranslatable(text, typed):
    """The stretches of `text` that stay English in every language, though nobody typed them."""
    for stretch in shown_as_it_is(parts_of(text)):
        phrases = [
            phrase.strip() for phrase in re.split(r"[,;:.()]", stretch) if re.search(r"\b[A-Z]?[a-z]{2,}\b", phrase)
        ]
        if any(phrase.lower() in KEYWORDS or phrase.lower() not in typed for phrase in phrases):
            yield stretch


def words_of(entry):
    """All that a page can show of it."""
    details = entry.details
    yield entry.text
    yield from (reason[name] for reason in details.get("reasons", ()) for name in ("message", "rule"))
    yield from (*details.get("section", ()), *details.get("lines", ()))
    yield from (text for texts in details.get("stopped", {}).values() for text in texts)


def in_entries(entries, *typed_files):
    entries = list(entries)
    typed = "\n".join([*map(typed_in, typed_files), *{entry.author.lower() for entry in entries}])
    typed += "\nstation master 1\nstation master 2\ntraffic inspector\nannexure"
    return {
        f"{entry.action}: {stretch}"
        for entry in entries
        for text in words_of(entry)
        for stretch in untranslatable(text, typed)
    }

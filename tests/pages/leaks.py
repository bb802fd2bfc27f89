"""Finding English that stays English for a Hindi reader, though nobody typed it.

That is what an f-string or `str.join` makes of a message, and no reading of the source can see it.
"""

import re
from functools import cache
from html.parser import HTMLParser

from django.apps import apps
from django.db.models import TextChoices

from railops import vocabulary
from railops.files.yaml_file import YamlFile
from railops.messages import ID, PLURAL_ID, SENSE, parts_of

# A file may hold these as well, but they are our words: a page must show their labels.
KEYWORDS = {"up", "down", "Up", "Down", "true", "false", "yes", "no"} | {
    value
    for kind in vars(vocabulary).values()
    if isinstance(kind, type) and issubclass(kind, TextChoices)
    for value in kind.values
}
NOT_TYPED = {"title", "action", "id", "expect", "refused", "flagged", "invalid", "forbidden", "layout", "gear"}
NAMES = {"RailOps", "English", "Excel", "Ctrl", "training", "Home"}  # the last is the code of an unnamed signal
WORD = re.compile(r"\b[A-Z]?[a-z]{2,}\b")


def strings_in(data):
    if isinstance(data, dict):
        for key, value in data.items():
            if key not in NOT_TYPED:
                yield from strings_in(value)
    elif isinstance(data, list):
        for item in data:
            yield from strings_in(item)
    elif str(data) not in KEYWORDS:
        yield str(data)


@cache
def typed_in(file):
    return frozenset(strings_in(YamlFile.open(file).data))


class Typed:
    """All that people have typed, and so all that may be in English."""

    def __init__(self, *texts):
        known = {" ".join(text.split()).rstrip(".") for text in (*texts, *NAMES) if WORD.search(text)}
        self._known = sorted(known, key=len, reverse=True)

    def other_english(self, text):
        left = " ".join(text.split())
        if WORD.search(left):
            for known in self._known:
                if known in left:
                    left = re.sub(rf"(?<![a-z]){re.escape(known)}(?![a-z])", "_", left)
        cut_short = left.endswith("…") and any(
            WORD.findall(left)[-1][:3] in each for each in self._known if WORD.search(left)
        )
        return bool(WORD.search(left)) and not cut_short


def names_on_record():
    # Not imported, because mutation testing runs the interlocking's tests without Django's apps.
    staff_table, routes = apps.get_model("staff.Staff"), apps.get_model("layout.Route")
    staff = (name for names in staff_table.objects.values_list("name", "username") for name in names)
    return [*staff, *routes.objects.values_list("code", flat=True)]


def untranslatable(text, typed):
    return [stretch for stretch in shown_as_it_is(parts_of(text)) if typed.other_english(stretch)]


def shown_as_it_is(parts):
    if isinstance(parts, str):
        yield parts
    else:
        inner = parts if isinstance(parts, list) else [v for k, v in parts.items() if k not in (ID, PLURAL_ID, SENSE)]
        for part in inner:
            yield from shown_as_it_is(part)


def words_of(entry):
    """All that a page can show of it."""
    details = entry.details
    yield entry.text
    yield from (reason[name] for reason in details.get("reasons", ()) for name in ("message", "rule"))
    yield from (*details.get("section", ()), *details.get("lines", ()))
    yield from (text for texts in details.get("stopped", {}).values() for text in texts)


def in_entries(entries, typed):
    return {
        f"{entry.action}: {stretch}"
        for entry in entries
        for text in words_of(entry)
        for stretch in untranslatable(text, typed)
    }


class Page(HTMLParser):
    """What a reader sees or hears of it, and where it leads."""

    def __init__(self, html):
        super().__init__()
        self.texts, self.links, self._as_it_is = [], [], None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if not self._as_it_is and (
            tag in ("code", "kbd", "pre", "textarea", "style") or attributes.get("lang") == "en"
        ):
            self._as_it_is = tag
        self.texts += filter(None, map(attributes.get, ("title", "alt", "placeholder", "aria-label")))
        if tag == "a":
            self.links.append(attributes.get("href", ""))

    def handle_endtag(self, tag):
        if tag == self._as_it_is:
            self._as_it_is = None

    def handle_data(self, data):
        if not self._as_it_is:
            self.texts.append(data)


def on_page(html, typed):
    return {" ".join(text.split()) for text in Page(html).texts if typed.other_english(text)}

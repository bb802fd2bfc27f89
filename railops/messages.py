"""Words as data: a message is an id and its parameters, and is put into the reader's language only when it is shown.

The id is the English, with named blanks. Whatever fills a blank is shown as it is, unless it is a message too,
so nothing that a person typed is ever translated. docs/languages.md has the rules for writing one.
"""

from collections.abc import Iterable
from contextvars import ContextVar
from functools import cache
from gettext import NullTranslations
from string import Formatter
from typing import Any, TypeAlias

from markupsafe import Markup, escape

# What a message is made of, as JSON. A string stands as it is, a list is its items run together,
# and a dict is an id (under ID) with a value for each of its blanks.
Parts: TypeAlias = str | list[Any] | dict[str, Any]
ID, PLURAL_ID, SENSE = "_", "_plural", "_sense"

ENGLISH = NullTranslations()
# The reader's translations, or None for English. `translations.speaking` sets it.
reader: ContextVar[NullTranslations | None] = ContextVar("reader", default=None)


class Message(str):
    """As a string it is the English, which is what is hashed, searched and given to programs.

    `+` keeps it a message. An f-string, `str.join` or any other string method gives plain English.
    """

    __slots__ = ("_parts",)
    _parts: Parts

    @property
    def parts(self) -> Parts:
        return self._parts

    def filled(self, **blanks: object) -> "Message":
        """For a message that was made with its blanks empty, as in a table. Spare values are dropped."""
        english = str.__str__(self)
        return with_id(english, **{name: blanks[name] for name in blanks_of(english)})

    def __str__(self) -> "Message":
        return self

    def __add__(self, other: str) -> "Message":
        return join("", (self, other)) if isinstance(other, str) else NotImplemented

    def __radd__(self, other: str) -> "Message":
        return join("", (other, self))

    def __html__(self) -> Markup:
        """A template calls this for each message that it shows."""
        return escape(translated(self))


class _Restored(Message):
    """Its English is vouched for by a hash and its parts are not, so they count only if they give that English."""

    __slots__ = ()

    @property
    def parts(self) -> Parts:
        english = str.__str__(self)
        try:
            return self._parts if _worded(self._parts, ENGLISH).lower() == english.lower() else english
        except (LookupError, TypeError, ValueError, AttributeError):
            return english


def msg(english: str, /, **blanks: object) -> Message:
    """`msg("Gate {gate} is shut", gate=gate)`. The first argument must be written out, so that it can be extracted."""
    if not blanks:
        return _message(english, {ID: english})
    parts: dict[str, Any] = {ID: english}
    for name, value in blanks.items():
        blanks[name] = text = str(value)
        parts[name] = text.parts if isinstance(text, Message) else text
    return _message(english.format_map(blanks), parts)


def plural(one: str, many: str, /, *, count: int, **blanks: object) -> Message:
    """`plural("{count} train", "{count} trains", count=3)`."""
    said = msg(one if count == 1 else many, count=count, **blanks)
    return _message(said, _as_dict(said) | {ID: one, PLURAL_ID: many})


def in_sense(sense: str, english: str, /, **blanks: object) -> Message:
    """For a word with two meanings, which another language may tell apart: `in_sense("of a point", "normal")`."""
    said = msg(english, **blanks)
    return _message(said, _as_dict(said) | {SENSE: sense})


def with_id(english: str, /, **blanks: object) -> Message:
    """As `msg`, for an id that is not written out here, such as a form's. `management/extraction.py` must find it."""
    return msg(english, **blanks)


@cache
def blanks_of(english: str) -> tuple[str, ...]:
    return tuple(name for _, name, _, _ in Formatter().parse(english) if name)


def as_typed(text: object) -> Message:
    """For where a message is wanted, and there is only a name, a number or someone's own words."""
    return join("", (text,))


def join(separator: str, items: Iterable[object]) -> Message:
    """`separator.join(items)`, keeping each message among them translatable."""
    texts = [str(item) for item in items]
    parts: list[Parts] = []
    for text in texts:
        parts += (separator, parts_of(text))
    return _message(separator.join(texts), [part for part in parts[1:] if part])


def capitalised(text: str) -> Message:
    """To begin a sentence. Only the English changes, since Indian scripts have no capitals."""
    return _message(text[:1].upper() + text[1:], parts_of(text))


def uncapitalised(text: str) -> Message:
    return _message(text[:1].lower() + text[1:], parts_of(text))


def translated(text: str) -> str:
    """Plain text in the reader's language, for where no template does it: a PDF, a spreadsheet, JSON for a script."""
    translations = reader.get()
    if translations is None or not isinstance(text, Message):
        return str.__str__(text)
    return _worded(text.parts, translations)


def in_english(value: object) -> str:
    """Plain text that no language will change, as for a key, or a value that a form posts back."""
    return str.__str__(str(value))


def plural_wording(translations: NullTranslations, one: str, many: str, count: int) -> str:
    """gettext finds a plural by `one` alone. With `many` as its context, stored parts cannot pair unrelated ids."""
    return translations.npgettext(many, one, many, count)


def parts_of(text: str) -> Parts:
    return text.parts if isinstance(text, Message) else text


def from_parts(parts: Parts) -> Message:
    return _message(_worded(parts, ENGLISH), parts)


def restored(english: str, parts: Parts) -> Message:
    """A message that was stored as its English and its parts."""
    message = _Restored(english)
    message._parts = parts
    return message


def _message(english: str, parts: Parts) -> Message:
    message = Message(str.__str__(english))
    message._parts = parts
    return message


def _as_dict(message: Message) -> dict[str, Any]:
    assert isinstance(message.parts, dict)
    return message.parts


def _worded(parts: Parts, translations: NullTranslations) -> str:
    if isinstance(parts, str):
        return parts
    if isinstance(parts, list):
        return "".join([_worded(part, translations) for part in parts])
    if PLURAL_ID in parts:
        wording = plural_wording(translations, parts[ID], parts[PLURAL_ID], int(parts["count"]))
    elif SENSE in parts:
        wording = translations.pgettext(parts[SENSE], parts[ID])
    else:
        wording = translations.gettext(parts[ID])
    blanks = {name: _worded(part, translations) for name, part in parts.items() if name not in (ID, PLURAL_ID, SENSE)}
    return wording.format_map(blanks) if blanks else wording

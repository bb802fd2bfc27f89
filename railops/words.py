"""Text as staff type it, and numbers as a form spells them."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Literal

from railops.messages import Message, as_typed, join, msg, with_id

TRAIN_LENGTH = 24
_NUMBER_LENGTH = 5

_UNDER_TWENTY = (
    *(msg("Zero"), msg("One"), msg("Two"), msg("Three"), msg("Four"), msg("Five"), msg("Six"), msg("Seven")),
    *(msg("Eight"), msg("Nine"), msg("Ten"), msg("Eleven"), msg("Twelve"), msg("Thirteen"), msg("Fourteen")),
    *(msg("Fifteen"), msg("Sixteen"), msg("Seventeen"), msg("Eighteen"), msg("Nineteen")),
)
_TENS = {
    **{2: msg("Twenty"), 3: msg("Thirty"), 4: msg("Forty"), 5: msg("Fifty")},
    **{6: msg("Sixty"), 7: msg("Seventy"), 8: msg("Eighty"), 9: msg("Ninety")},
}
# Control characters, lone surrogates, and the marks that make text read in another order than it is stored.
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069\ufffe\uffff]")
_SEPARATORS = re.compile("[ \u2010-\u2015\u2212-]")  # spaces, and every kind of hyphen
_LEADING_ZEROS = re.compile(r"(?<!\d)0+(?=\d)")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\u00ad]")


def tidy(text: str) -> str:
    """One line of text, without stray spaces. Raises ValueError if it could not be printed."""
    text = " ".join(_INVISIBLE.sub("", text).split())
    if found := _UNPRINTABLE.search(text):
        raise ValueError(msg("holds the control character {code}", code=f"U+{ord(found[0]):04X}"))
    return unicodedata.normalize("NFC", text)


def printable(text: str) -> str:
    """With a replacement mark for each character that could not be printed."""
    return _UNPRINTABLE.sub("\ufffd", text)


def ascii_digits(text: str) -> str:
    """With the digits of any script, such as Devanagari, as 0 to 9."""
    return text if text.isascii() else re.sub(r"\d", lambda digit: str(int(digit[0])), text)


def key(name: str) -> str:
    """A code in the form in which codes are compared: tidied, in capitals, and with ASCII digits."""
    return ascii_digits(tidy(name)).upper()


def train_number(text: str) -> str:
    """A number is padded to five digits; a name, such as `BALLAST 7`, is allowed too. Raises ValueError."""
    train = key(text)
    if not any(letter.isalnum() for letter in train):
        raise ValueError(msg("needs a train number"))
    if len(train) > TRAIN_LENGTH:
        raise ValueError(msg("is longer than {max_length} characters", max_length=TRAIN_LENGTH))
    return train.zfill(_NUMBER_LENGTH) if train.isdecimal() else train


def is_plain_number(train: str) -> bool:
    return len(train) == _NUMBER_LENGTH and train.isdecimal()


def joined(name: str) -> str:
    """In capitals, with no spaces or hyphens."""
    return _SEPARATORS.sub("", name.upper())


def train_key(name: str) -> str:
    """The form in which trains are compared: `BALLAST 7`, `ballast7` and `Ballast-7` are the same train."""
    name = joined(name)
    return name.zfill(_NUMBER_LENGTH) if name.isdecimal() else name


def same_token(one: str, other: str) -> bool:
    """Case, spaces, hyphens and leading zeros make no difference: `A-07` is `a7`."""
    keys = {_LEADING_ZEROS.sub("", joined(key(token))) for token in (one, other)}
    return len(keys) == 1


def in_words(name: str | int) -> Message:
    """`25` is Twenty-five, `S7` is S Seven; longer numbers go digit by digit, as they are spoken."""
    pieces = re.findall(r"\d+|[^\d\s_-]+", ascii_digits(str(name)))
    return join(" ", (_spelt(piece) if piece.isdecimal() else piece for piece in pieces))


def _spelt(digits: str) -> Message:
    if len(digits) > 2 or digits.startswith("0"):
        return join(" ", (_UNDER_TWENTY[int(digit)] for digit in digits))
    if int(digits) < 20:
        return _UNDER_TWENTY[int(digits)]
    tens, units = divmod(int(digits), 10)
    # Indian languages have a word of their own for each number below 100, so each is one message.
    return with_id(f"{_TENS[tens]}-{_UNDER_TWENTY[units].lower()}") if units else _TENS[tens]


def figures_and_words(name: str | int) -> Message:
    """`25 (Twenty-five)`. A name with no digit is given once."""
    return join("", (name, " (", in_words(name), ")")) if re.search(r"\d", str(name)) else as_typed(name)


def listed(names: Iterable[object], last: Literal["and", "or"] = "and") -> Message:
    """`a, b and c`."""
    *others, final = list(names) or [""]
    if not others:
        return as_typed(final)
    if last == "or":
        return msg("{others} or {last}", others=join(", ", others), last=final)
    return msg("{others} and {last}", others=join(", ", others), last=final)

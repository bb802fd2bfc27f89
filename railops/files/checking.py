"""Value types that files and requests share, and pydantic's complaints in plain words."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator, StringConstraints, ValidationError

from railops import words
from railops.messages import msg

Place = tuple[str | int, ...]

_PLAIN = {
    "missing": msg("is missing"),
    "extra_forbidden": msg("is not a name that belongs here; check its spelling"),
    "string_too_short": msg("is empty"),
    "string_too_long": msg("is longer than {max_length} characters"),
    "string_type": msg("must be text"),
    "bool_parsing": msg("must be true or false"),
    "bool_type": msg("must be true or false"),
    "int_parsing": msg("must be a whole number"),
    "int_type": msg("must be a whole number"),
    "int_from_float": msg("must be a whole number"),
    "float_parsing": msg("must be a number"),
    "greater_than_equal": msg("must be at least {ge}"),
    "less_than_equal": msg("must be at most {le}"),
    "literal_error": msg("must be {expected}"),
    "enum": msg("must be {expected}"),
    "list_type": msg("must be a list"),
    "tuple_type": msg("must be a list"),
    "dict_type": msg("must be a set of 'name: value' pairs"),
    "model_type": msg("must be a set of 'name: value' pairs"),
    "too_short": msg("has too few items (at least {min_length})"),
    "too_long": msg("has too many items (at most {max_length})"),
    "value_error": "{error}",
}


def explain(error: ValidationError) -> Iterator[tuple[Place, str]]:
    for fault in error.errors(include_url=False):
        wording = _PLAIN.get(fault["type"])
        message = wording.format(**fault.get("ctx", {})) if wording else fault["msg"]
        if message.startswith("must") and isinstance(fault["input"], str):
            message += msg(", not {input}", input=f"{fault['input'][:40]!a}")
        yield tuple(step for step in fault["loc"] if step != "[key]"), message


def as_text(value: Any) -> str:
    """Tidied text. A bare whole number is text too: train 57651, line 4."""
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise ValueError(msg("must be text"))
    return words.tidy(str(value))


def as_word(value: Any) -> str:
    """One of our own keywords, however it was capitalised or spaced."""
    return as_text(value).lower().replace(" ", "_").replace("-", "_")


def as_private_number(value: Any) -> int:
    digits = "" if isinstance(value, float | bool) else words.ascii_digits(str(value)).strip()
    if not (len(digits) == 2 and digits.isdecimal() and digits[0] != "0"):
        raise ValueError(msg("must be a two-digit number, 10 to 99"))
    return int(digits)


Tidy = BeforeValidator(as_text)
Keyword = BeforeValidator(as_word)
Code = Annotated[str, StringConstraints(min_length=1, max_length=40), Tidy]
Name = Annotated[str, StringConstraints(min_length=1, max_length=200), Tidy]
TwoDigits = Annotated[int, BeforeValidator(as_private_number)]

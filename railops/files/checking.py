"""Value types that files and requests share, and pydantic's complaints in plain words."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator, StringConstraints, ValidationError

from railops import words
from railops.files.must_be import MustBe
from railops.messages import msg

Place = tuple[str | int, ...]  # the keys and list indexes that lead to a value

_SHOWN_OF_INPUT = 40  # characters
# Both are keyed by pydantic's type of error. A fault in the first goes on to quote what was given.
_MUST_BE = {
    "string_type": msg("must be text"),
    **dict.fromkeys(("bool_parsing", "bool_type"), msg("must be true or false")),
    **dict.fromkeys(("int_parsing", "int_parsing_size", "int_type", "int_from_float"), msg("must be a whole number")),
    **dict.fromkeys(("float_parsing", "float_type", "finite_number"), msg("must be a number")),
    "greater_than_equal": msg("must be at least {ge}"),
    "less_than_equal": msg("must be at most {le}"),
    **dict.fromkeys(("literal_error", "enum"), msg("must be {expected}")),
    **dict.fromkeys(("list_type", "tuple_type"), msg("must be a list")),
    **dict.fromkeys(("dict_type", "model_type"), msg("must be a set of 'name: value' pairs")),
}
_OTHER_FAULTS = {
    "missing": msg("is missing"),
    "extra_forbidden": msg("is not a name that belongs here; check its spelling"),
    "string_too_short": msg("is empty"),
    "string_too_long": msg("is longer than {max_length} characters"),
    "too_short": msg("has too few items (at least {min_length})"),
    "too_long": msg("has too many items (at most {max_length})"),
}


def explain(error: ValidationError) -> Iterator[tuple[Place, str]]:
    """The place of each fault, and a message that is written to follow the name of the value at fault."""
    for fault in error.errors(include_url=False):
        kind, context, given = fault["type"], dict(fault.get("ctx", {})), fault["input"]
        if "expected" in context:
            context["expected"] = _choices(context["expected"])
        if wording := _MUST_BE.get(kind) or _OTHER_FAULTS.get(kind):
            message: str = wording.filled(**context)
        else:
            message = str(context["error"]) if kind == "value_error" else fault["msg"]
        says_what_is_wanted = kind in _MUST_BE or isinstance(context.get("error"), MustBe)
        if says_what_is_wanted and isinstance(given, str):
            message = msg("{must_be}, not {given}", must_be=message, given=ascii(given[:_SHOWN_OF_INPUT]))
        yield tuple(step for step in fault["loc"] if step != "[key]"), message


def _choices(listed: str) -> str:
    """pydantic gives the choices only as its own English: `'a', 'b' or 'c'`."""
    others, _, last = listed.rpartition(" or ")
    return words.listed([others, last], "or") if others else last


def as_text(value: Any) -> str:
    """Tidied text. A bare whole number is text too: train 57651, line 4."""
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise MustBe(msg("must be text"))
    return words.tidy(str(value))


def _as_keyword(value: Any) -> str:
    """One of our own keywords, however it was capitalised or spaced."""
    return as_text(value).lower().replace(" ", "_").replace("-", "_")


def as_private_number(value: Any) -> int:
    digits = "" if isinstance(value, float | bool) else words.ascii_digits(str(value)).strip()
    if not (len(digits) == 2 and digits.isdecimal() and digits[0] != "0"):
        raise MustBe(msg("must be a two-digit number, 10 to 99"))
    return int(digits)


Tidy = BeforeValidator(as_text)
Keyword = BeforeValidator(_as_keyword)
Code = Annotated[str, StringConstraints(min_length=1, max_length=40), Tidy]
Name = Annotated[str, StringConstraints(min_length=1, max_length=200), Tidy]
TwoDigits = Annotated[int, BeforeValidator(as_private_number)]

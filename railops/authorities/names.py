"""The names of forms and authorities, in words that can be translated."""

from railops.interlocking.conditions.wording import from_a_form
from railops.messages import msg


def is_numbered(form: str) -> bool:
    """`T/510` is a number. `Memo` is a name of ours, for a paper that the books give no number."""
    return any(letter.isdecimal() for letter in form)


def form_name(form: str) -> str:
    return from_a_form(form)


def authority_name(form: str, serial: int) -> str:
    return msg("{form} No. {serial}", form=form_name(form), serial=serial)

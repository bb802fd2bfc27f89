"""The names of forms and authorities, in words that can be translated."""

from railops.messages import msg, with_id


def is_numbered(form: str) -> bool:
    """`T/510` is a number. `Memo` is a name of ours, for a paper that the books give no number."""
    return any(letter.isdecimal() for letter in form)


def form_name(form: str) -> str:
    return form if is_numbered(form) else with_id(form)


def authority_name(form: str, serial: int) -> str:
    return msg("{form} No. {serial}", form=form_name(form), serial=serial)

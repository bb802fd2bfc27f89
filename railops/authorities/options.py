"""The options that a form's file can give to a check."""

import re
from dataclasses import replace

from railops.authorities.names import form_name
from railops.files.checking import Code, Name
from railops.files.yaml_file import FileModel
from railops.interlocking.state import Need
from railops.messages import with_id
from railops.vocabulary import Item, Securing


class _Points(FileModel):
    facing: Securing = Securing.NONE
    trailing: Securing = Securing.NONE
    only: list[Code] | None = None


class _Confirmed(FileModel):
    item: Item
    label: Name = ""


class _FilledIn(FileModel):
    field: Code
    code: Code
    label: Name
    message: Name


class _OfAForm(FileModel):
    form: Code


_OPTIONS: dict[str, type[FileModel]] = {"points": _Points, "confirmed": _Confirmed, "filled_in": _FilledIn}
_OPTIONS |= dict.fromkeys(("foil", "not_twice", "other_paper"), _OfAForm)


def checked(need: Need) -> Need:
    """The same need, with its options tidied. Raises ValidationError."""
    options = _OPTIONS.get(need.check, FileModel).model_validate(need.options)
    return replace(need, options=options.model_dump(mode="json", exclude_unset=True))


def with_messages(need: Need) -> Need:
    """The same need, with the words that a form's file gave it made translatable. A file or JSON gives plain text."""
    options = need.options | {
        name: with_id(need.options[name]) for name in ("label", "message") if name in need.options
    }
    if "form" in options:
        options["form"] = form_name(options["form"])
    return replace(need, rule=citation(need.rule), options=options)


def citation(rule: str) -> str:
    """`GR 5.10(1)(a)` is the same in every language. `T/510 clause 2` and `App XII` have words to translate."""
    return with_id(rule) if re.search("[a-z]{2}", re.sub(r"\(\w+\)", "", rule)) else rule

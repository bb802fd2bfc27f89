"""The options that a form's file can give to a check."""

from dataclasses import replace

from railops.files.checking import Code, Name
from railops.files.yaml_file import FileModel
from railops.interlocking.state import Need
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

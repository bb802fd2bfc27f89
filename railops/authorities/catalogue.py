"""The forms in force: ours, then those in the railway's own folder (`RAILOPS_FORMS`)."""

from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings

from railops import folders, words
from railops.authorities.form import Form, FormField, form_key
from railops.authorities.form_faults import Faults, faults_of, weakenings
from railops.files.text import BadFile
from railops.files.yaml_file import YamlFile
from railops.messages import msg


class Catalogue:
    def __init__(self, own_folder: Path | None) -> None:
        self._forms: dict[str, Form] = {}  # by `form_key`
        self._keys_of: dict[str, dict[str, Any]] = {}  # what each form's file said, for a later file to inherit
        self.files: dict[str, Path] = {}  # by the form's number
        self.fields = {"foil": FormField(label=msg("Serial number of the foil"))}
        self.translations: dict[str, dict[str, str]] = {}  # those in the files: language -> English -> translation
        faults = list(self._load(folders.shipped("forms_catalog")))
        self.shipped = {form.form for form in self}
        if own_folder:
            faults += self._load(own_folder)
        if faults:
            raise BadFile(faults)
        for form in self:
            if form.title_hi:
                self.translations.setdefault("hi", {}).setdefault(form.title, form.title_hi)

    def __iter__(self) -> Iterator[Form]:
        return iter(self._forms.values())

    def find(self, number: str) -> Form:
        if form := self._forms.get(form_key(number)):
            return form
        numbers = words.listed(form.form for form in self)
        raise ValueError(
            msg("there is no form '{number}'; the catalogue has {forms}", number=number[:40], forms=numbers)
        )

    def _load(self, folder: Path) -> Iterator[str]:
        """Adds each sound form in the folder, and yields the faults of the rest."""
        if not folder.is_dir():
            yield msg("{folder}: the folder of forms does not exist", folder=folder)
            return
        seen: set[str] = set()
        for path in sorted(folder.iterdir()):
            if path.suffix.lower() in (".yaml", ".yml") and not path.name.startswith("."):
                try:
                    self.files[self._add(YamlFile.open(path), seen).form] = path
                except BadFile as error:
                    yield from error.faults

    def _add(self, file: YamlFile, seen_in_folder: set[str]) -> Form:
        key = form_key(str(file.data.get("form", "")))
        if key in seen_in_folder:
            raise file.faults([(("form",), msg("another file in this folder is for the same form"))])
        seen_in_folder.add(key)
        inherited = self._inherited(file, key)
        form = file.read(Form, defaults=inherited)
        faults = [*faults_of(form), *self._add_fields(form), *self._add_translations(form)]
        if ours := self._forms.get(key):
            faults += weakenings(ours, form)
            # Serials are counted under the form's number, so its spelling must not drift.
            form = form.model_copy(update={"form": ours.form})
        if faults:
            raise file.faults(faults)
        if title_hi := form.translations.get("hi", {}).get(form.title):
            form = form.model_copy(update={"title_hi": title_hi})
        self._forms[key] = form
        self._keys_of[key] = inherited | file.data | {"message": form.is_message}
        return form

    def _inherited(self, file: YamlFile, key: str) -> dict[str, Any]:
        """The keys that a file takes from our form of the same number, or from the form that it is `like`."""
        like = form_key(str(file.data.get("like", key)))
        if like != key and like not in self._keys_of:
            raise file.faults([(("like",), msg("must be a form whose file comes before this one"))])
        keys = self._keys_of.get(key) or self._keys_of.get(like) or {}
        left_out = {"translations"}  # they are in force already
        if like != key and file.data.keys() & {"about", "needed_when", "message"}:  # it is for another purpose
            left_out |= {"grants", "ends"}
        if file.data.get("title") not in (None, keys.get("title")):
            left_out.add("title_hi")  # it is the Hindi of other words
        return {name: value for name, value in keys.items() if name not in left_out}

    def _add_fields(self, form: Form) -> Faults:
        """All the forms' fields are fields of the one action `issue`, so a name must have one type."""
        for name, field in form.fields.items():
            first = self.fields.setdefault(name, field)
            if first.type != field.type:
                yield ("fields", name), msg("another form has this field as {type}", type=first.type)

    def _add_translations(self, form: Form) -> Faults:
        """The same English is the same message wherever it stands, so it can have only one translation."""
        for language, translations in form.translations.items():
            known = self.translations.setdefault(language, {})
            for english, translation in translations.items():
                if known.setdefault(english, translation) != translation:
                    yield ("translations", language, english), msg("another form translates these words differently")


def catalogue() -> Catalogue:
    """Raises BadFile with every fault in every file."""
    return _catalogue(settings.FORMS_DIR)


def translations_in_forms(language: str) -> Mapping[str, str]:
    return catalogue().translations.get(language, {})


_catalogue = cache(Catalogue)

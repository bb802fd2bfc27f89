"""The forms in force: ours, then those in the railway's own folder (`RAILOPS_FORMS`)."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings

from railops import folders, words
from railops.authorities.form import Faults, Form, FormField, form_key
from railops.files.text import BadFile
from railops.files.yaml_file import YamlFile
from railops.messages import msg

# A railway's file may reword one of our forms and add to its prerequisites. These it may not change.
_FIXED = (
    *("about", "needed_when", "demanded_when", "implies", "further_routes", "effects", "grants", "ends"),
    *("printed_stock", "carried", "is_message", "ticket", "table", "not_handed_over"),
)


class Catalogue:
    def __init__(self, own_folder: Path | None) -> None:
        self._forms: dict[str, Form] = {}
        self._sources: dict[str, dict[str, Any]] = {}
        self.fields = {"foil": FormField(label=msg("Serial number of the foil"))}
        faults = list(self._load(folders.shipped("forms_catalog")))
        self.shipped = {form.form for form in self}
        if faults := [*faults, *self._load(own_folder)]:
            raise BadFile(faults)

    def __iter__(self) -> Iterator[Form]:
        return iter(self._forms.values())

    def find(self, number: str) -> Form:
        if form := self._forms.get(form_key(number)):
            return form
        raise ValueError(
            msg("there is no form '{number}'; the catalogue has {self}", number=number[:40], self=words.listed(self))
        )

    def _load(self, folder: Path | None) -> Iterator[str]:
        if folder is None:
            return
        if not folder.is_dir():
            yield msg("{folder}: the folder of forms does not exist", folder=folder)
            return
        seen: set[str] = set()
        for path in sorted(folder.iterdir()):
            if path.suffix.lower() in (".yaml", ".yml") and not path.name.startswith("."):
                try:
                    self._add(YamlFile.open(path), seen)
                except BadFile as error:
                    yield from error.faults

    def _add(self, file: YamlFile, seen: set[str]) -> None:
        key = form_key(str(file.data.get("form", "")))
        if key in seen:
            raise file.faults([(("form",), msg("another file in this folder is for the same form"))])
        seen.add(key)
        like = form_key(str(file.data.get("like", key)))
        if like != key and like not in self._sources:
            raise file.faults([(("like",), msg("must be a form whose file comes before this one"))])
        defaults = self._sources.get(key) or self._sources.get(like) or {}
        if like != key and file.data.keys() & {"about", "needed_when", "message"}:  # it is for something else
            defaults = {name: value for name, value in defaults.items() if name not in ("grants", "ends")}
        form = file.read(Form, defaults=defaults)
        faults = list(form.faults())
        if ours := self._forms.get(key):
            faults += _weakenings(ours, form)
            # Serials are counted under the form's number, so its spelling must not drift.
            form = form.model_copy(update={"form": ours.form})
        for name, field in form.fields.items():
            if self.fields.setdefault(name, field).type != field.type:
                faults.append(
                    (("fields", name), msg("another form has this field as {type}", type=self.fields[name].type))
                )
        if faults:
            raise file.faults(faults)
        self._forms[key], self._sources[key] = form, defaults | file.data | {"message": form.is_message}


def _weakenings(ours: Form, theirs: Form) -> Faults:
    for name in _FIXED:
        if getattr(theirs, name) != getattr(ours, name):
            yield (name.removeprefix("is_"),), msg("cannot be changed for {ours}; leave it out", ours=ours)
    kept = [listed.model_dump(exclude={"rule", "label", "message"}) for listed in theirs.prerequisites]
    for listed in ours.prerequisites:
        if listed.model_dump(exclude={"rule", "label", "message"}) not in kept:
            yield (
                ("prerequisites",),
                msg("must keep the check '{check}' ({rule}) as it is", check=listed.check, rule=listed.rule),
            )


def catalogue() -> Catalogue:
    """Raises BadFile with every fault in every file."""
    return _catalogue(settings.FORMS_DIR)


_catalogue = cache(Catalogue)

"""Finding the `.po` files, and handing them to Django's gettext."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from gettext import NullTranslations
from pathlib import Path

from babel import Locale, UnknownLocaleError
from django.conf import settings
from django.utils import translation
from django.utils.translation import trans_real

from railops import folders
from railops.files.text import BadFile
from railops.messages import msg, reader
from railops.translations import po_file

SHIPPED = folders.PACKAGE / "locale"

Source = Callable[[str], Mapping[str, str]]  # given a language, its translation of each English id
_sources: list[Source] = []


def add_source(source: Source) -> None:
    """For translations that are in no `.po` file, such as those in a form's own file. They are tried first."""
    _sources.append(source)


class _Overlaid(NullTranslations):
    def __init__(self, first: Mapping[str, str], then: NullTranslations) -> None:
        super().__init__()
        self._first = first
        self.add_fallback(then)

    def gettext(self, message: str) -> str:
        return self._first.get(message) or super().gettext(message)


def languages() -> list[str]:
    """Their codes, English first."""
    return ["en", *_files(settings.TRANSLATIONS_DIR)]


def files_of(language: str) -> list[Path]:
    """Ours, then the railway's own, which has the last word."""
    return _files(settings.TRANSLATIONS_DIR).get(language, [])


@cache
def own_name(language: str) -> str:
    """What its speakers call it. Raises ValueError if there is no such language."""
    try:
        return Locale(language).get_display_name() or language
    except (UnknownLocaleError, ValueError, OSError):
        raise ValueError(msg("{code} is not the code of a language, such as te for Telugu", code=language)) from None


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Within this, messages are shown in that language. One that has no file is taken as English."""
    known = bool(files_of(language))
    token = reader.set(_translations(language) if known else None)
    try:
        with translation.override(language if known else "en"):
            yield
    finally:
        reader.reset(token)


def check_files() -> None:
    """Raises BadFile with the faults of the railway's own files. Ours are checked by the tests."""
    folder = settings.TRANSLATIONS_DIR
    if folder and not folder.is_dir():
        raise BadFile(msg("{folder}: the folder of translations does not exist", folder=folder))
    for language in languages():
        for file in files_of(language):
            if file.parent != SHIPPED:
                try:
                    own_name(language)
                except ValueError as error:
                    raise BadFile(msg("{file}: {fault}", file=file, fault=error)) from None
                po_file.read(file, language)


def _translations(language: str) -> NullTranslations:
    found = _loaded(language, settings.TRANSLATIONS_DIR)
    for source in _sources:
        if first := source(language):
            found = _Overlaid(first, then=found)
    return found


@cache
def _files(own_folder: Path | None) -> dict[str, list[Path]]:
    found: dict[str, list[Path]] = {}
    for folder in filter(None, (SHIPPED, own_folder)):
        for file in sorted(folder.glob("[!.]*.[pP][oO]")):
            found.setdefault(file.stem.lower(), []).append(file)
    found.pop("en", None)
    return found


@cache
def _loaded(language: str, own_folder: Path | None) -> NullTranslations:
    """Compiled in memory, so that neither `msgfmt` nor a writable package is needed."""
    merged = trans_real.DjangoTranslation(language, domain="railops")  # so without Django's own words
    for file in _files(own_folder)[language]:
        merged.merge(po_file.compiled(po_file.read(file, language)))
    return merged

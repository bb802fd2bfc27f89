from pathlib import Path
from typing import Any

from babel.messages import Catalog
from babel.messages.pofile import write_po
from django.core.management import CommandError, CommandParser

from railops import folders
from railops.management.base import RailOpsCommand
from railops.management.extraction import NotWrittenOut, all_uses
from railops.translations import own_name, po_file
from railops.translations.languages import SHIPPED

_NOTE = """\
# RailOps in {language}. docs/languages.md says how to work on this file.
# Keep each {{blank}} as it is spelt, wherever your sentence needs it."""


class Command(RailOpsCommand):
    help = "Make a language's .po file, or bring it up to date"
    uses_live_data = False
    requires_system_checks = []  # the file that would fail them may be the one to mend

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="named by the language's code, such as te.po for Telugu")

    def run(self, **options: Any) -> None:
        file: Path = options["file"]
        language = file.stem.lower()
        if file.suffix.lower() != ".po" or language == "en":
            raise CommandError(f"{file}: name the file by its language, such as te.po for Telugu")
        try:
            name = own_name(language)
            catalog = updated(_begun(file, language, name))
        except (ValueError, NotWrittenOut) as error:
            raise CommandError(str(error)) from error
        with folders.written_whole(file) as output:
            write_po(output, catalog, width=0, include_lineno=False)
        left = sum(not po_file.is_translated(entry) for entry in catalog if entry.id)
        self.stdout.write(f"{file}: {len(catalog)} messages, of which {left} are not yet in {name}")


def _begun(file: Path, language: str, name: str) -> Catalog:
    """The file as it is. A new one starts from ours, if we have that language."""
    for source in (file, SHIPPED / f"{language}.po"):
        if source.exists():
            return po_file.read(source, language)
    return Catalog(language, header_comment=_NOTE.format(language=name), project="RailOps", version="1", fuzzy=False)


def updated(catalog: Catalog) -> Catalog:
    """A message that is no longer used becomes obsolete. It is kept, since stored entries may name it."""
    template = Catalog()
    for use in all_uses():
        if str(catalog.locale) in use.translated_into:
            continue  # its form's own file has the translation, which this file could not override
        ids = (use.english, use.plural) if use.plural else use.english
        template.add(ids, locations=[(use.file, 0)], context=use.sense or None)
    for entry in catalog.obsolete.values():
        if catalog.get(entry.id, entry.context) is None:
            catalog.add(entry.id, entry.string, flags=entry.flags, context=entry.context)
    catalog.obsolete.clear()
    catalog.update(template, no_fuzzy_matching=True, update_creation_date=False)
    catalog.obsolete = {key: entry for key, entry in catalog.obsolete.items() if po_file.is_translated(entry)}
    catalog.charset = "utf-8"
    return catalog

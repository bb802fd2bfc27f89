"""Reading one `.po` file, and refusing a translation that would lose a number or a name."""

import re
from collections.abc import Iterator
from gettext import GNUTranslations
from io import BytesIO, StringIO
from pathlib import Path
from string import Formatter

from babel.messages import Catalog, Message
from babel.messages.mofile import write_mo
from babel.messages.pofile import PoFileError, read_po

from railops.files.text import MEGABYTE, BadFile, decode, read_bytes
from railops.messages import join, msg

SIZE_LIMIT = 5 * MEGABYTE
_LINE = re.compile(r'|#.*|(msg\w+(\[\d+\])?\s*)?"([^"\\]|\\.)*"')  # empty, a comment, or a quoted string


def read(file: Path, language: str) -> Catalog:
    text = decode(read_bytes(file, SIZE_LIMIT), str(file))
    lines = StringIO(text, newline=None).readlines()
    # Babel would take a line with no closing quote, and silently drop its last letter.
    if strays := [number for number, line in enumerate(lines, start=1) if not _LINE.fullmatch(line.strip())]:
        raise _stray_line(file, strays[0])
    try:
        catalog = read_po(lines, locale=language, abort_invalid=True)
    except PoFileError as error:
        raise _stray_line(file, error.lineno + 1) from error
    except (ValueError, LookupError) as error:
        raise BadFile(msg("{file}: its header cannot be read: {cause}", file=file, cause=error)) from error
    if not len(catalog):
        raise BadFile(msg("{file}: has no messages", file=file))
    faults = [
        msg("{file}, line {line}: {fault}", file=file, line=entry.lineno, fault=fault)
        for entry in _in_use(catalog)
        for fault in _faults(entry)
    ]
    if faults:
        raise BadFile(faults)
    return catalog


def _stray_line(file: Path, line: int) -> BadFile:
    return BadFile(msg("{file}, line {line}: does not belong in a .po file", file=file, line=line))


def compiled(catalog: Catalog) -> GNUTranslations:
    """With its obsolete (`#~`) messages too: entries that were made before a message was reworded still use them."""
    whole = Catalog(catalog.locale, charset="utf-8", fuzzy=False)
    for entry in _in_use(catalog):
        context = entry.id[1] if entry.pluralizable else entry.context  # as `plural_wording` looks it up
        whole.add(entry.id, entry.string, context=context)
    output = BytesIO()
    write_mo(output, whole)
    return GNUTranslations(BytesIO(output.getvalue()))


def is_translated(entry: Message) -> bool:
    return not entry.fuzzy and all(_forms(entry.string))


def _blanks_as_written(wording: str) -> set[str]:
    """Each as it stands between its braces. Raises ValueError if a brace has no partner."""
    parts = Formatter().parse(wording)
    return {f"{name}{conversion or ''}{style}" for _, name, style, conversion in parts if name is not None}


def faults_of(english: str, translation: str) -> Iterator[str]:
    return _faults(Message(english, translation))


def _in_use(catalog: Catalog) -> list[Message]:
    return [entry for entry in (*catalog, *catalog.obsolete.values()) if entry.id and is_translated(entry)]


def _forms(text: str | tuple[str, ...] | list[str] | None) -> list[str]:
    """The singular, and any plurals."""
    return list(text) if isinstance(text, tuple | list) else [text or ""]


def _faults(entry: Message) -> Iterator[str]:
    may_be_left_out = {"count"} if entry.pluralizable else set()  # "a train" needs no figure
    try:
        wanted = _blanks_as_written(_forms(entry.id)[-1])
        found = [_blanks_as_written(wording) for wording in _forms(entry.string)]
    except ValueError:
        yield msg("has a brace without its partner")
        return
    if missing := wanted - may_be_left_out - set.intersection(*found):
        yield msg("the translation leaves out {blanks}", blanks=_braced(missing))
    if unknown := set.union(*found) - wanted - may_be_left_out:
        yield msg("the translation has {blanks}, which the English has not", blanks=_braced(unknown))


def _braced(names: set[str]) -> str:
    return join(", ", (f"{{{name}}}" for name in sorted(names)))

"""Finding every message id: in the code, the templates and the data files."""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from jinja2 import Environment, nodes

from railops import folders, words
from railops.authorities.catalogue import catalogue
from railops.messages import in_english
from railops.working import instruments


@dataclass(frozen=True)
class Use:
    """One place that uses a message."""

    file: str
    english: str
    plural: str = ""
    sense: str = ""
    blanks_given: frozenset[str] | None = None  # None where the code does not show them
    translated_into: frozenset[str] = frozenset()  # the languages for which a form's file gives the translation


class NotWrittenOut(Exception):
    """An id that is worked out as the program runs could never reach a translator."""


def all_uses() -> Iterator[Use]:
    for file in sorted(folders.PACKAGE.rglob("*.py")):
        if file != folders.PACKAGE / "messages.py":
            yield from _in_code(file, f"railops/{file.relative_to(folders.PACKAGE).as_posix()}")
    templates = folders.shipped("templates")
    for file in sorted(templates.rglob("*.html")):
        yield from _in_template(file, f"templates/{file.relative_to(templates).as_posix()}")
    yield from (Use("railops/words.py", words.in_words(number)) for number in range(100))
    yield from (Use("railops/working/instruments.yaml", text) for text in instruments.all_steps())
    yield from _in_forms()


def _in_forms() -> Iterator[Use]:
    """Ours, and the railway's own."""
    forms = catalogue()
    for form in forms:
        file = f"forms_catalog/{forms.files[form.form].name}"
        for message in form.messages():
            given = frozenset(language for language, known in forms.translations.items() if message in known)
            yield Use(file, in_english(message), translated_into=given)


def _in_code(file: Path, name: str) -> Iterator[Use]:
    calls = [node for node in ast.walk(ast.parse(file.read_bytes())) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: call.lineno):
        function = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
        if function in ("msg", "plural", "in_sense"):
            texts = [argument.value if isinstance(argument, ast.Constant) else None for argument in call.args]
            keywords = [keyword.arg for keyword in call.keywords]
            if isinstance(call.func, ast.Attribute):
                keywords.append(None)  # an action's `msg` takes more from its fields
            yield _use(name, call.lineno, function, texts, keywords)


def _in_template(file: Path, name: str) -> Iterator[Use]:
    """`"one"|tr("many", count=n)` is a plural, and `"word"|tr(sense="...")` has a sense."""
    for call in Environment().parse(file.read_text(encoding="utf-8")).find_all(nodes.Filter):
        if call.name == "tr":
            senses = [keyword.value for keyword in call.kwargs if keyword.key == "sense"]
            texts = [each.value if isinstance(each, nodes.Const) else None for each in (*senses, call.node, *call.args)]
            blanks = [str(keyword.key) for keyword in call.kwargs if keyword.key != "sense"]
            function = "in_sense" if senses else "plural" if call.args else "msg"
            yield _use(name, call.lineno, function, texts, blanks)


def _use(file: str, line: int, function: str, arguments: Sequence[object], keywords: Sequence[str | None]) -> Use:
    texts = [text for text in arguments if isinstance(text, str)]
    if len(texts) < len(arguments):
        raise NotWrittenOut(f"{file}, line {line}: the id of a message must be a string that is written out")
    given = None if None in keywords else frozenset(filter(None, keywords))
    if function == "plural":
        return Use(file, english=texts[0], plural=texts[1], blanks_given=given)
    return Use(file, english=texts[-1], sense=texts[0] if function == "in_sense" else "", blanks_given=given)

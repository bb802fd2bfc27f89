"""English that is not marked as a message, and so could never be translated.

`python -m tests.pages.unmarked [PATH ...]` lists it. A line that no page can show ends with `# English only`.
"""

import ast
import re
import sys
from html.parser import HTMLParser
from pathlib import Path

from jinja2 import Environment, nodes

ROOT = Path(__file__).resolve().parents[2]
# These speak to a terminal, a program or a log.
ENGLISH_ONLY = (
    "management/",
    "api/",
    "backends/",
    "backup/",
    "drills/",
    "cli.py",
    "settings.py",
    "logs.py",
    "database_url.py",
)
MARKERS = {"msg", "plural", "in_sense"}
FOR_PROGRAMMERS = {"RuntimeError", "TypeError", "ImproperlyConfigured", "compile", "execute", "getLogger", "TypeVar"}
LOGGING = {"exception", "warning", "info", "error"}
PROSE = re.compile(
    r"\b[A-Za-z][a-z]+[,:;.]? [a-z]{2,}\b|^[A-Z][a-z]+\b(?![-_A-Z])|\0[,:;.]? [a-z]{2,}\b|\b[a-z]{2,}:? \0"
)
SQL = re.compile(r"\b(SELECT|INSERT|UPDATE|DELETE|CREATE|DROP|PRAGMA|WHERE|FROM|BEGIN|SET)\b")
NAMES = re.compile(r"RailOps|PN|PDF|CSV|JSON|YAML|Excel|SHA-256|&\w+;")


def prose_in(tree):
    """Each string or f-string that reads like words for a person."""
    if isinstance(tree, ast.Expr) and isinstance(tree.value, ast.Constant):
        return  # a docstring
    if isinstance(tree, ast.Constant | ast.JoinedStr):
        pieces = tree.values if isinstance(tree, ast.JoinedStr) else [tree]
        text = "".join(piece.value if _is_text(piece) else "\0" for piece in pieces)
        if PROSE.search(text) and not SQL.search(text):
            yield tree
            return
        children = [piece.value for piece in pieces if isinstance(piece, ast.FormattedValue)]
    else:
        children = _worth_reading(tree)
    for child in children:
        yield from prose_in(child)


def _is_text(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def _worth_reading(tree):
    if isinstance(tree, ast.Call):
        name = getattr(tree.func, "id", None) or getattr(tree.func, "attr", "")
        if name in FOR_PROGRAMMERS or (name in LOGGING and "log" in ast.unparse(tree.func)):
            return []
        in_a_table = ast.unparse(tree.func).startswith(("models.", "MessageField"))
        keywords = [each.value for each in tree.keywords if not (in_a_table and each.arg == "help_text")]
        return keywords if name in MARKERS else [tree.func, *tree.args, *keywords]
    if isinstance(tree, ast.Assert) or (isinstance(tree, ast.Assign) and ast.unparse(tree.targets[0]) == "__all__"):
        return []
    hints = [getattr(tree, name, None) for name in ("annotation", "returns")]
    return [child for child in ast.iter_child_nodes(tree) if child not in hints]


def in_code(source):
    lines = source.splitlines()
    for node in prose_in(ast.parse(source)):
        if not any("# English only" in line for line in lines[node.lineno - 1 : node.end_lineno]):
            yield node.lineno, ast.unparse(node)


class _Shown(HTMLParser):
    """The text of a page, and the attributes that are read out or shown."""

    def __init__(self):
        super().__init__()
        self.found = []

    def handle_starttag(self, tag, attributes):
        for name, value in attributes:
            if name in ("title", "alt", "placeholder", "aria-label"):
                self.found.append((self.getpos()[0], value or ""))

    def handle_data(self, data):
        if self.lasttag not in ("code", "kbd", "pre"):
            self.found.append((self.getpos()[0], data))

    def handle_endtag(self, tag):
        self.lasttag = ""


def in_template(source):
    environment = Environment()
    shown = _Shown()
    shown.feed(
        "".join(text if kind == "data" else "\n" * text.count("\n") for _, kind, text in environment.lex(source))
    )
    shown.close()
    yield from (
        (line, text.strip()) for line, text in shown.found if re.search(r"[a-z]{2}|[A-Z][a-z]", NAMES.sub("", text))
    )
    tree = environment.parse(source)
    calls = [call for call in tree.find_all(nodes.Filter) if call.name == "tr"]
    marked = {id(each) for call in calls for each in (call.node, *call.args, *(each.value for each in call.kwargs))}
    for constant in tree.find_all(nodes.Const):
        if id(constant) not in marked and isinstance(constant.value, str) and PROSE.search(constant.value):
            yield constant.lineno, constant.value


def everywhere():
    for file in sorted((ROOT / "railops").rglob("*.py")):
        name = file.relative_to(ROOT / "railops").as_posix()
        if not name.startswith(ENGLISH_ONLY) and "/migrations/" not in name:
            yield from (f"railops/{name}:{line}: {text}" for line, text in in_code(file.read_text(encoding="utf-8")))
    for file in sorted((ROOT / "templates").rglob("*.html")):
        found = in_template(file.read_text(encoding="utf-8"))
        yield from (f"{file.relative_to(ROOT).as_posix()}:{line}: {text}" for line, text in found)


if __name__ == "__main__":
    print(*(line for line in everywhere() if line.startswith(tuple(sys.argv[1:]) or "")), sep="\n")

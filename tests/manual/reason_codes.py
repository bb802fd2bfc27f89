"""Which reason codes an action gives, found from its code and from the drills that play it."""

import ast
import inspect
import sys
from collections import defaultdict
from functools import cache
from textwrap import dedent
from types import FunctionType, ModuleType

import yaml

from railops.reasons import Code
from tests.manual.pages import ROOT

# The engine adds these to any action, and the manual says so once.
THE_ENGINES = {Code.NOT_ON_DUTY, Code.COMPETENCY_LAPSED, Code.PN_SHEET_EXHAUSTED, Code.AUTHORITY_ENDANGERED}


def of_action(action):
    """Those that its own code names, and those that a drill gets from it by way of the interlocking or a form."""
    return sorted(_named_in(_code_of(action)) | (_expected_by_drills()[action.name] - THE_ENGINES))


def of_the_interlocking():
    files = (ROOT / "railops/interlocking").rglob("*.py")
    return sorted(_named_in(node for file in files for node in ast.walk(ast.parse(file.read_bytes()))))


def _named_in(nodes):
    return {Code[node.attr].value for node in nodes if _is_attribute_of("Code", node)}


def _is_attribute_of(name, node):
    return isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.value.id == name


def _code_of(action):
    """The syntax of `check` and `apply`, and of each function of the workflow that they lead to."""
    waiting, seen = [action.check, action.apply], set()
    while waiting:
        function = waiting.pop()
        ours = isinstance(function, FunctionType) and function.__module__.startswith("railops.workflow.")
        if ours and function not in seen:
            seen.add(function)
            yield from _syntax_of(function)
            waiting += (_meaning(node, function, action) for node in _syntax_of(function))


@cache
def _syntax_of(function):
    return list(ast.walk(ast.parse(dedent(inspect.getsource(function)))))


def _meaning(node, function, action):
    """What `name`, `self.name`, `module.name` or `super().name` stands for inside that function."""
    if isinstance(node, ast.Name):
        return function.__globals__.get(node.id)
    if not isinstance(node, ast.Attribute):
        return None
    if _is_attribute_of("self", node):
        return getattr(action, node.attr, None)
    if isinstance(node.value, ast.Name):
        module = function.__globals__.get(node.value.id)
        return getattr(module, node.attr, None) if isinstance(module, ModuleType) else None
    if isinstance(node.value, ast.Call) and ast.unparse(node.value) == "super()":
        owner = getattr(sys.modules[function.__module__], function.__qualname__.partition(".")[0])
        return getattr(super(owner, action), node.attr, None)
    return None


@cache
def _expected_by_drills():
    codes = defaultdict(set)
    for file in (ROOT / "tests/drills/scripts").glob("*.yaml"):
        for step in yaml.load(file.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader))["steps"]:
            reasons = step.get("refused") or step.get("flagged")
            if isinstance(reasons, list):
                codes[step["action"]] |= {reason.split()[0] for reason in reasons}
    return codes

"""YAML files read into checked models, with every fault tied to its line.

Scalars stay text until a model says what they are. So `NO` can be a station, `011` a point and
`07016` a train, which plain YAML would turn into false, 9 and 3598.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError

from railops.files.checking import Place, explain
from railops.files.text import MEGABYTE, BadFile, at_line, decode, read_bytes
from railops.messages import in_sense, join, msg

SIZE_LIMIT = 5 * MEGABYTE
VALUE_LIMIT = 500_000  # counted after aliases are expanded
DEPTH_LIMIT = 20

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = ("", "~", "null", "Null", "NULL")  # English only

Model = TypeVar("Model", bound=BaseModel)


class FileModel(BaseModel):
    """A part of a YAML file. An unknown key is a fault: a misspelt one would fall back to a default."""

    model_config = ConfigDict(extra="forbid", frozen=True)


class YamlFile:
    def __init__(self, raw: bytes, name: str) -> None:
        self.name = name
        self.text = decode(raw, name).replace("\u00a0", " ")  # as pasted from a web page
        self._lines: dict[Place, int] = {}
        try:
            self._check_size()
            root = yaml.compose(self.text, _LOADER)
        except yaml.MarkedYAMLError as error:
            raise BadFile(self._syntax_fault(error)) from error
        except yaml.YAMLError as error:
            cause = str(error).splitlines()[0]
            raise BadFile(msg("{file}: is not a YAML text file: {cause}", file=name, cause=cause)) from error
        if not isinstance(root, yaml.MappingNode):
            raise BadFile(msg("{file}: is empty, or is not a list of 'name: value' lines", file=name))
        self.data: dict[str, Any] = self._value(root, ())

    @classmethod
    def open(cls, path: Path) -> "YamlFile":
        return cls(read_bytes(path, SIZE_LIMIT), str(path))

    def read(self, model: type[Model], defaults: dict[str, Any] | None = None) -> Model:
        try:
            return model.model_validate((defaults or {}) | self.data)
        except ValidationError as error:
            raise self.faults(explain(error)) from error

    def faults(self, found: Iterable[tuple[Place, str]]) -> BadFile:
        """An error to raise, which lists these faults in the order of their lines."""
        in_order = sorted(found, key=lambda fault: self.line_of(fault[0]))
        return BadFile(join(": ", (self.where(place), message)) for place, message in in_order)

    def where(self, place: Place) -> str:
        """`layout.yaml, line 31, stations > GT > routes > CHZ-5`."""
        names: list[str] = []
        value: Any = self.data
        for step in place:
            try:
                value = value[step]
            except (LookupError, TypeError):
                value = None
            names.append(step if isinstance(step, str) else _label(value) or msg("no. {number}", number=step + 1))
        line = in_sense("of a file", "line {number}", number=self.line_of(place))
        return join(", ", filter(None, [self.name, line, join(" > ", names)]))

    def line_of(self, place: Place) -> int:
        """For a value that is missing, this is the line of the nearest thing that holds it."""
        while place not in self._lines:
            place = place[:-1]
        return self._lines[place]

    def _syntax_fault(self, error: yaml.MarkedYAMLError) -> str:
        if not (mark := error.problem_mark or error.context_mark):
            return msg("{file}: is not valid YAML: {cause}", file=self.name, cause=error.problem)
        has_a_tab = any("\t" in line for line in self.text.splitlines()[mark.line : mark.line + 1])
        cause = msg("indent with spaces, not tabs") if has_a_tab else error.problem
        return at_line(self.name, mark.line + 1, msg("is not valid YAML: {cause}", cause=cause))

    def _check_size(self) -> None:
        """Check before the tree is built: it takes a kilobyte for each value, and building it recurses in C."""
        depth = 0
        for count, event in enumerate(yaml.parse(self.text, _LOADER)):
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > DEPTH_LIMIT:
                raise BadFile(msg("{file}: is nested more than {limit} levels deep", file=self.name, limit=DEPTH_LIMIT))
            if count > VALUE_LIMIT:
                raise BadFile(msg("{file}: has more than {limit} values", file=self.name, limit=VALUE_LIMIT))

    def _value(self, node: yaml.Node, place: Place) -> Any:
        self._lines[place] = node.start_mark.line + 1
        if len(self._lines) > VALUE_LIMIT or len(place) > DEPTH_LIMIT:
            fault = msg("{file}: its aliases expand past {values} values or {levels} levels")
            raise BadFile(fault.filled(file=self.name, values=VALUE_LIMIT, levels=DEPTH_LIMIT))
        if isinstance(node, yaml.SequenceNode):
            return [self._value(item, (*place, index)) for index, item in enumerate(node.value)]
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, place)
        assert isinstance(node, yaml.ScalarNode)
        return None if not node.style and node.value in _NULLS else node.value

    def _mapping(self, node: yaml.MappingNode, place: Place) -> dict[str, Any]:
        own: dict[str, Any] = {}
        for key_node, value_node in node.value:
            line = key_node.start_mark.line + 1
            if not isinstance(key_node, yaml.ScalarNode):
                raise BadFile(at_line(self.name, line, msg("a name must be plain text")))
            key = key_node.value.strip()
            if key in own:
                raise BadFile(at_line(self.name, line, msg("'{key}' is given twice", key=key)))
            own[key] = self._value(value_node, (*place, key))
            self._lines[(*place, key)] = line
        bases = own.pop("<<", [])  # YAML's merge key
        merged: dict[str, Any] = {}
        for base in reversed(bases if isinstance(bases, list) else [bases]):
            if not isinstance(base, dict):
                raise BadFile(msg("{where}: only a mapping can be merged", where=self.where((*place, "<<"))))
            merged |= base
        # A key with nothing after it reads as if it were left out.
        return {key: value for key, value in (merged | own).items() if value is not None}


def _label(item: Any) -> str:
    """What to call an item of a list, if it has a name of its own."""
    if not isinstance(item, dict):
        return ""
    name = item.get("code") or item.get("id") or item.get("ends") or ""
    return "-".join(map(str, name)) if isinstance(name, list) else str(name)

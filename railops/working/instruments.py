"""The steps of each kind of block instrument, from `instruments.yaml`."""

from functools import cache
from pathlib import Path

from pydantic import RootModel

from railops.files.yaml_file import FileModel, YamlFile
from railops.layout.models import BlockSection, Instrument
from railops.messages import Message, with_id


class _Procedure(FileModel):
    rule: str
    steps: dict[str, dict[str, str]]  # by action: each step's name and words


@cache
def _procedures() -> dict[Instrument, _Procedure]:
    return YamlFile.open(Path(__file__).with_suffix(".yaml")).read(RootModel[dict[Instrument, _Procedure]]).root


def steps(section: BlockSection, action: str) -> dict[str, Message]:
    """Each step's name and words, in order."""
    listed = _procedures()[Instrument(section.instrument)].steps.get(action, {})
    return {name: with_id(text) for name, text in listed.items()}


def all_steps() -> list[str]:
    """The words of every step, for the translator."""
    return [text for each in _procedures().values() for listed in each.steps.values() for text in listed.values()]

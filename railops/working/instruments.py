"""The steps of each kind of block instrument, from `instruments.yaml`."""

from functools import cache
from pathlib import Path

from pydantic import RootModel

from railops.files.yaml_file import FileModel, YamlFile
from railops.layout.models import BlockSection, Instrument
from railops.messages import Message, with_id


class _Working(FileModel):
    rule: str
    steps: dict[str, dict[str, str]]


@cache
def _workings() -> dict[Instrument, _Working]:
    return YamlFile.open(Path(__file__).with_suffix(".yaml")).read(RootModel[dict[Instrument, _Working]]).root


def steps(section: BlockSection, action: str) -> dict[str, Message]:
    """Each step's name and words, in order."""
    listed = _workings()[Instrument(section.instrument)].steps.get(action, {})
    return {name: with_id(text) for name, text in listed.items()}


def all_steps() -> list[str]:
    """The words of every step, for the translator."""
    return [text for working in _workings().values() for listed in working.steps.values() for text in listed.values()]

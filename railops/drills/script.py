"""The shape of a drill file. docs/drills.md describes it for people."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field

from railops import clock
from railops.files.checking import Code, Keyword, TwoDigits
from railops.files.must_be import MustBe
from railops.files.yaml_file import FileModel, YamlFile
from railops.layout.spec import StationCode


def _indian(moment: datetime) -> datetime:
    if not 1900 <= moment.year <= 2999:
        raise MustBe("must be a time such as 2026-03-02 23:50")
    return moment if moment.tzinfo else moment.replace(tzinfo=clock.INDIA)


def _expected(value: Any) -> Any:
    if isinstance(value, str):
        return [] if value.lower() == "true" else [value]
    return value


Expected = Annotated[list[str], BeforeValidator(_expected)]


class Step(FileModel):
    """Keys beyond these are the action's fields."""

    model_config = ConfigDict(extra="allow")

    station: StationCode
    action: Annotated[str, Keyword]
    user: str = ""
    id: Code = ""
    wait: Annotated[float, Field(ge=0, le=1_000_000)] = 0
    expect: dict[str, Any] = {}
    refused: Expected | None = None
    flagged: Expected | None = None
    invalid: Expected | None = None
    forbidden: Expected | None = None

    @property
    def outcomes(self) -> dict[str, list[str]]:
        named = {name: getattr(self, name) for name in ("refused", "flagged", "invalid", "forbidden")}
        return {name: reasons for name, reasons in named.items() if reasons is not None} or {"accepted": []}


class Script(FileModel):
    title: str = ""
    layout: str
    start: Annotated[datetime, AfterValidator(_indian)] = Field(
        default_factory=lambda: clock.now() - timedelta(hours=12)
    )
    pn_sheets: dict[StationCode, list[Annotated[list[TwoDigits], Field(min_length=1)]]] = {}
    steps: Annotated[list[Step], Field(min_length=1)]


@dataclass(frozen=True)
class Drill:
    path: Path
    file: YamlFile
    script: Script

    @classmethod
    def open(cls, path: Path) -> "Drill":
        """Raises BadFile."""
        file = YamlFile.open(path)
        script = file.read(Script)
        if muddled := [index for index, step in enumerate(script.steps) if len(step.outcomes) > 1]:
            raise file.faults((("steps", index), "expects more than one outcome") for index in muddled)
        return cls(path, file, script)

    @property
    def layout(self) -> Path:
        return (self.path.parent / self.script.layout).resolve()

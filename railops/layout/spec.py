"""The shape of a layout file. docs/layout.md describes it for people."""

import re
from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from railops import words
from railops.files.checking import Code, Keyword, Name, as_text
from railops.files.must_be import MustBe
from railops.files.yaml_file import FileModel
from railops.layout.models import Instrument, Signalling
from railops.messages import msg
from railops.vocabulary import Limit, Permit, Position, RouteKind, Starter, with_block_line

TRAILING_FIRST = "$trailing_first"  # a key that is added to each route as it is read


def _station_code(value: Any) -> str:
    code = words.key(as_text(value))
    if not re.fullmatch(r"[A-Z0-9]{1,10}", code):
        raise MustBe(msg("must be a station code: up to 10 letters and digits"))
    return code


def _side_name(value: Any) -> str:
    name = re.sub(r" ?/ ?", "/", words.key(as_text(value)))
    if not re.fullmatch(r"[A-Z0-9]{1,10}(/[A-Z0-9]+)?", name):
        raise MustBe(msg("must be a station code, such as BN, or a code and a block line, such as BN/3"))
    return name


def _block_line(value: Any) -> str:
    if not re.fullmatch(r"[A-Z0-9]*", name := words.key(as_text(value))):
        raise MustBe(msg("must be letters and digits, such as 3"))
    return name


def _language_code(value: Any) -> str:
    """Only its shape is checked here, so that a stored layout can be read after the language's file has gone."""
    code = as_text(value).lower()
    if not re.fullmatch(r"[a-z0-9_-]{0,20}", code):
        raise MustBe(msg("must be the code of a language, such as hi"))
    return code


LanguageCode = Annotated[str, BeforeValidator(_language_code)]
StationCode = Annotated[str, BeforeValidator(_station_code)]
SideName = Annotated[str, BeforeValidator(_side_name)]
Metres = Annotated[int, Field(ge=0, le=100_000)]
PointPosition = Annotated[Position, Keyword]
PlanRow = Annotated[list[Code], Field(min_length=2, max_length=60)]


class RailwaySpec(FileModel):
    name: Name
    name_hi: Name = ""
    paper_language: LanguageCode = ""
    approved_printing: Name = ""


class ApproachSpec(FileModel):
    block_section_limit_m: Metres | None = None
    shunting_limit_m: Metres | None = None
    calling_on: bool = False
    post_telephone: Name = ""


class LineSpec(FileModel):
    id: Code
    name: Name = ""
    reception_signal: bool = True
    starter: Annotated[Starter, Keyword] = Starter.OWN


class GateSpec(FileModel):
    id: Code
    interlocked: bool = False
    gate_signals: bool = False
    g_marker: bool = False
    exemption: Name = ""


class SectionGateSpec(GateSpec):
    reports_to: StationCode


class SidingSpec(FileModel):
    id: Code
    controlled_by: StationCode
    token_exchanger: bool = False
    auxiliary_instrument: bool = False
    special_instructions: Name = ""


class RouteSpec(FileModel):
    id: Code
    kind: Annotated[RouteKind, Keyword]
    side: SideName
    line: Code
    limit: Annotated[Limit, Keyword] | None = None
    wrong_line: bool = False
    signals: list[Code] = []
    shunt_signal: Code = ""
    gates: list[Code] = []
    # A station with no plan lists its points as facing and trailing. One with a plan may list normal and reverse.
    facing: dict[Code, PointPosition] = {}
    trailing: dict[Code, PointPosition] = {}
    normal: list[Code] = []
    reverse: list[Code] = []
    overlap: dict[Code, PointPosition] | None = None
    trailing_first: bool = Field(False, alias="$trailing_first")

    @model_validator(mode="before")
    @classmethod
    def _note_order(cls, data: Any) -> Any:
        """The file lists points as the train meets them, so it matters which key comes first."""
        if not isinstance(data, dict):
            return data
        first = next((key for key in data if key in ("facing", "trailing") and data[key]), None)
        return data | {TRAILING_FIRST: first == "trailing"}

    @property
    def is_right_line_reception(self) -> bool:
        return self.kind == RouteKind.RECEPTION and not self.wrong_line

    @property
    def uses_the_inward_line(self) -> bool:
        """On a double line: whether it is on the track by which trains normally come in."""
        return self.is_right_line_reception or self.limit == Limit.BLOCK_REAR

    def settings(self) -> Iterator[tuple[str, Position, bool]]:
        """Each point, its position and whether the file lists it as facing. With a plan, the plan decides that."""
        facing = [(point, position, True) for point, position in self.facing.items()]
        trailing = [(point, position, False) for point, position in self.trailing.items()]
        yield from trailing + facing if self.trailing_first else facing + trailing
        yield from ((point, Position.NORMAL, True) for point in self.normal)
        yield from ((point, Position.REVERSE, True) for point in self.reverse)


class StationSpec(FileModel):
    code: StationCode
    name: Name
    on_paper: bool = False
    notice_station: bool = False
    station_class: Annotated[Literal["a", "b", "c", "special"], Keyword] = Field("b", alias="class")
    signalling: Annotated[Signalling, Keyword] = Signalling.MULTIPLE_ASPECT
    reduced_signalling: (
        Annotated[Literal["one_connection", "one_stop_signal", "no_signals", "distant_and_home"], Keyword] | None
    ) = None
    special_instructions: Name = ""
    permits: list[Annotated[Permit, Keyword]] = []
    record_lapse_minutes: Annotated[int, Field(ge=1, le=480)] = 30
    approaches: dict[SideName, ApproachSpec] = {}
    lines: list[LineSpec] = []
    gates: list[GateSpec] = []
    plan: Annotated[list[PlanRow], Field(max_length=300)] = []
    routes: list[RouteSpec] = []


class SectionSpec(FileModel):
    ends: Annotated[list[StationCode], Field(min_length=2, max_length=2)]
    block_line: Annotated[str, BeforeValidator(_block_line)] = ""
    track: Annotated[Literal["single", "double"], Keyword]
    instrument: Annotated[Instrument, Keyword]
    running_minutes: Annotated[int, Field(ge=1, le=600)]
    shunt_key: bool = False
    axle_counter: bool = False
    km_rise: Annotated[Literal["down", "up"], Keyword] = "down"
    token_class: Code = ""
    tokens: Annotated[int, Field(ge=1, le=500)] | None = None
    gates: list[SectionGateSpec] = []
    sidings: list[SidingSpec] = []

    def far_end_from(self, code: str) -> str:
        return self.ends[1] if self.ends[0] == code else self.ends[0]

    def side_from(self, code: str) -> str:
        """The name that the station at one end gives to this side."""
        return with_block_line(self.far_end_from(code), self.block_line)


class LayoutSpec(FileModel):
    railway: RailwaySpec
    stations: Annotated[list[StationSpec], Field(min_length=1)]
    sections: list[SectionSpec] = []

    def sections_at(self, code: str) -> dict[str, SectionSpec]:
        """A station's sections, by the names of its sides."""
        return {section.side_from(code): section for section in self.sections if code in section.ends}

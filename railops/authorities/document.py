"""Everything that an authority says and rested on, frozen when it is issued."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel, ConfigDict

from railops.interlocking.permission import Evidence
from railops.interlocking.state import Need
from railops.messages import msg
from railops.vocabulary import End, Grant


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True)


class Run(Frozen):
    """A stretch of a clause: either the form's own words, or what fills one of its blanks."""

    text: str
    filled: bool = False


class Wording(Frozen):
    runs: list[Run]
    struck: bool
    optional: bool


class Terms(Frozen):
    """What is checked again for as long as the authority is live."""

    requirements: list[Need]
    conditions: list[str]
    given: dict[str, str | bool]
    grants: Grant | None = None  # these two are None in stored format 1
    ends: End | None = None
    signals: list[str] | None = None  # those in its table of signals, if it has one
    troubles: list[str] = []  # what it warns of beside restrictions, each by its cause
    line_ahead: str = ""  # the line that it promises at the next station
    to_line: str = ""  # where a shunting order leaves the train, if not where it began
    effects: list[str] = []
    gear: str = ""
    carried: bool = False  # the crew act on it after the train has left
    message: bool = False  # it is a record, which is handed to nobody
    ticket: bool = False
    not_handed_over: bool = False
    added: bool = False  # a form of the railway's own, which never stands in for one that the rules demand


class Document(Frozen):
    format: Literal[1] = 1
    training: bool
    railway: str
    railway_hi: str
    form: str
    serial: int
    foil: str = ""  # of the printed book, where only that is valid
    title: str
    title_hi: str
    colour: str
    station_code: str
    station_name: str
    issued_at: datetime
    issued_by: str
    train: str
    direction: str
    movement: str
    addressee: str
    direction_label: str
    clauses: list[list[Wording]]  # a clause with several wordings prints "or" between them
    table: list[list[str]] = []  # its heading first
    holder: str = msg("Loco Pilot")
    acknowledgement: str
    signatures: list[str]
    evidence: list[Evidence]
    terms: Terms

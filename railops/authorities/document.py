"""Everything that an authority says and rested on, frozen when it is issued."""

from datetime import datetime
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict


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


class Evidence(Frozen):
    kind: str
    subject: str
    label: str
    detail: str
    by: str = ""
    at: datetime | None = None
    entry: int | None = None
    pn_given: int | None = None
    pn_received: int | None = None


class Requirement(Frozen):
    """A prerequisite as it stood in the form's file."""

    check: str
    rule: str
    options: dict[str, Any]


class Terms(Frozen):
    """What is checked again for as long as the authority is live."""

    requirements: list[Requirement]
    conditions: list[str]
    given: dict[str, str | bool]
    obstructions: list[str]
    effects: list[str] = []
    gear: str = ""
    carried: bool = False  # the crew act on it after the train has left
    message: bool = False  # it is a record, which is handed to nobody
    ticket: bool = False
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
    holder: str = "Loco Pilot"
    acknowledgement: str
    signatures: list[str]
    evidence: list[Evidence]
    terms: Terms

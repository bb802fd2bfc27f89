"""Everything that an authority says and rested on, frozen when it is issued."""

from collections.abc import Mapping
from datetime import datetime
from functools import cache
from string import Formatter
from typing import Annotated, Any, Literal

from django.utils.translation import get_language
from pydantic import BaseModel, ConfigDict, GetPydanticSchema
from pydantic_core import core_schema

from railops.interlocking.permission import Evidence
from railops.interlocking.state import Need
from railops.messages import blanks_of, in_english, translated, with_id
from railops.stored_messages import messages_in, restore_messages
from railops.vocabulary import End, Grant

# Text that may be a Message. A `str` field would flatten it, so this is checked only when it is read from JSON.
_CHECKED_ONLY_IN_JSON = core_schema.json_or_python_schema(core_schema.str_schema(), core_schema.any_schema())
Words = Annotated[str, GetPydanticSchema(lambda *_: _CHECKED_ONLY_IN_JSON)]


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True)


class Run(Frozen):
    """A stretch of a clause: either the form's own words, or what fills one of its blanks."""

    text: Words
    filled: bool = False


def runs_of(clause: str, blanks: Mapping[str, str]) -> list[Run]:
    """`clause` has its blanks between braces, and `blanks` gives what fills each."""
    return [Run(text=blanks[piece], filled=True) if isinstance(piece, str) else piece for piece in _pieces(clause)]


@cache
def _pieces(clause: str) -> list[Run | str]:
    """The form's own words, and between them the name of each blank."""
    pieces: list[Run | str] = []
    for literal, blank, _, _ in Formatter().parse(clause):
        pieces += [Run(text=literal), blank] if blank else [Run(text=literal)]
    return pieces


class Wording(Frozen):
    """A clause, or one of the alternatives of a clause."""

    runs: list[Run]
    struck: bool
    optional: bool
    message_id: str = ""  # the clause as its form gave it; empty if it was handwritten, or stored by an early release

    def translated_runs(self) -> list[Run]:
        """In the reader's language, as plain text. Empty if these very words have no translation."""
        if not self.message_id:
            runs = [Run(text=translated(run.text), filled=run.filled) for run in self.runs]
            return [] if runs == self.runs else runs
        clause = translated(with_id(self.message_id))
        if clause == self.message_id:
            return []
        values = (translated(run.text) for run in self.runs if run.filled)
        return runs_of(clause, dict(zip(blanks_of(self.message_id), values, strict=True)))

    def english_runs(self) -> list[Run]:
        return [Run(text=in_english(run.text), filled=run.filled) for run in self.runs]


class SecondLanguage(Frozen):
    """What the paper says in the language that it prints beside English."""

    language: str
    clauses: list[list[list[Run]]]  # the runs of each wording of each clause; none if it is in English only
    table: list[list[str]]
    phrases: dict[str, str]  # the translation of each of the sheet's other words, by its English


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
    title: Words
    title_hi: str
    colour: str
    station_code: str
    station_name: str
    issued_at: datetime
    issued_by: str
    train: str
    direction: Words
    movement: Words
    addressee: str
    direction_label: str
    clauses: list[list[Wording]]  # a clause with several wordings prints "or" between them
    table: list[list[Words]] = []  # its heading first
    holder: str = "Loco Pilot"  # English only
    acknowledgement: str
    signatures: list[str]
    evidence: list[Evidence]
    terms: Terms
    second_language: SecondLanguage | None = None
    messages: str = ""  # the ids and parameters of its messages, from which a page shows it in any language

    def to_json(self) -> str:
        return self.model_copy(update={"messages": messages_in(self._fields_with_messages())}).model_dump_json()

    @classmethod
    def from_json(cls, frozen: str) -> "Document":
        document = cls.model_validate_json(frozen)
        if document.messages:
            restore_messages(document._fields_with_messages(), document.messages)
        return document

    def _fields_with_messages(self) -> list[dict[str, Any]]:
        """Those of the document, of each run and of each piece of evidence. Stored listings rely on this order."""
        runs = (run for clause in self.clauses for wording in clause for run in wording.runs)
        return [vars(part) for part in (self, *runs, *self.evidence)]

    @property
    def guard_signs(self) -> bool:
        """A form names those who sign it only in words, so this has to read their English."""
        return any("Guard" in signer for signer in self.signatures)  # English only

    def title_for_reader(self) -> str:
        return self.title_hi if self.title_hi and get_language() == "hi" else self.title

    def clauses_for_reader(self) -> list[list[Wording]]:
        """For a page. A reader of the paper's second language gets the very words that were printed."""
        if self.second_language and self.second_language.language == get_language():
            translations = self.second_language.clauses
        else:
            translations = [[wording.translated_runs() for wording in clause] for clause in self.clauses]
        return [
            [
                wording.model_copy(update={"runs": runs or wording.english_runs()})
                for wording, runs in zip(clause, translation, strict=True)
            ]
            for clause, translation in zip(self.clauses, translations, strict=True)
        ]

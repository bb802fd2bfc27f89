"""Making the Document of an authority: its form's words with their blanks filled, in one language or two."""

from datetime import datetime

from railops.authorities import sheet_words
from railops.authorities.blanks import BLANKS
from railops.authorities.checklist import Checklist
from railops.authorities.document import Document, Run, SecondLanguage, Wording, runs_of
from railops.authorities.form import COLOURS, Form, FormWording
from railops.authorities.occasion import Occasion
from railops.authorities.tables import TABLES
from railops.layout.models import the_railway
from railops.messages import blanks_of, in_english, translated
from railops.staff.models import Staff
from railops.translations import languages, speaking
from railops.vocabulary import direction_in_words


def freeze(checklist: Checklist, form: Form, *, serial: int, by: Staff, at: datetime, handwritten: str) -> Document:
    """`handwritten`, if it is given, takes the place of the clauses, the table and the evidence."""
    occasion, railway = checklist.occasion, the_railway()
    assert checklist.terms and railway
    if handwritten:
        clauses = [[Wording(runs=[Run(text=handwritten)], struck=False, optional=False)]]
    else:
        clauses = [[_filled_in(wording, form, occasion) for wording in clause] for clause in form.clauses]
    table = TABLES[form.table].filled_in(occasion) if form.table in TABLES and not handwritten else []
    return Document(
        training=railway.training,
        railway=railway.name,
        railway_hi=railway.name_hi,
        form=form.form,
        serial=serial,
        foil=str(occasion.given.get("foil", "")),
        title=form.title,
        title_hi=form.title_hi,
        colour=COLOURS[form.colour],
        station_code=occasion.yard.station.code,
        station_name=occasion.yard.station.name,
        issued_at=at,
        issued_by=by.name,
        train=occasion.train,
        direction=direction_in_words(occasion.direction),
        movement=occasion.description,
        addressee=form.addressee,
        direction_label=form.direction_label,
        clauses=clauses,
        table=table,
        holder=form.holder,
        acknowledgement=form.acknowledgement,
        signatures=form.signatures,
        evidence=[] if handwritten else [check.evidence for check in checklist.checks if check.evidence],
        terms=checklist.terms,
        second_language=_in_second_language(railway.paper_language, form, clauses, table),
    )


def _filled_in(wording: FormWording, form: Form, occasion: Occasion) -> Wording:
    """A struck clause keeps its blanks empty, so that nothing in it can be read as meant."""
    applies, english = occasion.meets(wording.when), in_english(wording.text)
    blanks = {name: _value_of(name, form, occasion) if applies else "" for name in blanks_of(english)}
    return Wording(runs=runs_of(english, blanks), struck=not applies, optional=bool(wording.when), message_id=english)


def _value_of(blank: str, form: Form, occasion: Occasion) -> str:
    """A blank is one that RailOps works out, or else one of the form's own fields."""
    work_out = BLANKS[form.about].get(blank)
    return str(work_out(occasion) if work_out else occasion.given.get(blank, ""))


def _in_second_language(
    language: str, form: Form, clauses: list[list[Wording]], table: list[list[str]]
) -> SecondLanguage | None:
    """None if the layout names no second language, or one whose file has gone."""
    if language == "en" or language not in languages():
        return None
    with speaking(language):
        texts = (*sheet_words.ALL, str(form), form.title, *form.words_around_the_clauses())
        return SecondLanguage(
            language=language,
            clauses=[[wording.translated_runs() for wording in clause] for clause in clauses],
            table=[[translated(cell) for cell in row] for row in table],
            phrases={english: said for english in texts if (said := translated(english)) != english},
        )

"""Books, findings and errors keep their messages, and what programs read stays in English."""

import csv
import io
from datetime import date, datetime
from gettext import NullTranslations

import openpyxl
import pytest

from railops import clock
from railops.audit import exports, old_entries
from railops.audit.books import books_of
from railops.audit.checks import check_day
from railops.audit.datasets import DATASETS, BadQuery
from railops.audit.lines import line_facts
from railops.findings.models import Finding
from railops.messages import reader, translated
from tests.audit.test_checks import forge
from tests.inspection.test_incidents import leave_after_a_refusal, undermine_a_t510
from tests.shift import TRAIN, Shift, pdf_pages

DAY = date(2026, 3, 2)


class Bracketing(NullTranslations):
    """A language in which every message is its English in brackets."""

    def gettext(self, message):
        return f"<{message}>"

    def pgettext(self, _sense, message):
        return self.gettext(message)


@pytest.fixture
def shift(db):
    token = reader.set(Bracketing())
    with clock.stopped_at(datetime(2026, 3, 2, 10, 0, tzinfo=clock.INDIA)):
        yield Shift()
    reader.reset(token)


def test_a_finding_that_grows_stays_translatable_and_keeps_its_stored_names(shift):
    undermine_a_t510(shift)
    check_day(shift.station(), DAY)
    finding = Finding.objects.get(serious=True)
    assert translated(finding.title) == "<A train stood in the path of another>"
    assert translated(finding.text).count("Stop the train.>") == 1
    assert "<Gate LC-12 was open at 10:01, while " in translated(finding.text)
    assert "<App II>" in translated(finding.rule)
    assert f"authority {shift.station().authorities.get().pk}" in finding.events


def test_a_book_is_translatable_but_for_what_was_typed(shift):
    leave_after_a_refusal(shift)
    shift.do("GT", "diary_note", note="Train")
    books = {name: read() for name, (_, read) in books_of(shift.station(), DAY).items()}
    for book in books.values():
        assert all(translated(text) == f"<{text}>" for text in (book.title, *book.columns) if text != "PN")
    [row] = (row for row in books["tsr-BN"].rows if row.cells[0][0].text == TRAIN)
    assert translated(row.cells[1][0].text) == "<Down>"
    assert translated(row.cells[-1][0].text).startswith("<Stood in its way:> 10:00 <")
    assert "Train" in [translated(row.cells[-1][0].text) for row in books["diary"].rows]


def test_only_a_pdf_export_is_in_the_readers_language(shift):
    def export(kind):
        rows = DATASETS["entries"].find(shift.user("inspector"), {"station": "GT"})[:1]
        exports.write_export(file := io.BytesIO(), DATASETS["entries"], rows, kind, "Title")
        return file.getvalue()

    [row] = csv.DictReader(io.StringIO(export("csv").decode("utf-8-sig")))
    workbook = dict(zip(*openpyxl.load_workbook(io.BytesIO(export("xlsx"))).active.values, strict=True))
    assert (row["Outcome"], row["Ink"]) == (workbook["Outcome"], workbook["Ink"]) == ("accepted", "black")
    assert "<Text>" in pdf_pages(export("pdf"))[0]


@pytest.mark.parametrize(
    "query", [{"outcome": "lost"}, {"date": "noon"}, {"gate": "LC-99"}, {"staff": "nobody"}, {"text": "a" * 501}]
)
def test_a_filters_label_and_error_are_translatable(shift, query):
    with pytest.raises(BadQuery) as raised:
        DATASETS["entries"].find(shift.user("inspector"), query)
    [fault] = raised.value.faults
    label, _, error = translated(fault).partition(": ")
    assert (label[0], label[-1], error[0], error[-1]) == ("<", ">", "<", ">")


def test_the_lines_of_an_earlier_release_are_read_from_their_words(shift):
    lines = ["train GOODS 4 stands on line 3", "point 14 is out of order", "there is fog"]
    entry = forge(shift, "GT", "place_train", details={"lines": lines})
    assert [(fact.kind, fact.train, fact.code) for fact in line_facts(entry)] == [
        ("train", "GOODS 4", "3"),
        ("gear", "", "point 14"),
        ("", "", ""),
    ]


def test_an_alarm_of_an_earlier_release_is_read_from_its_words():
    warning = "T/510 No. 1 for train 57651 is no longer safe. Stop the train."
    alarm = {"subject": "T/510 No. 1", "message": f"{warning} Train 77674 stands on line 5"}
    assert old_entries.alarm_in_halves(alarm["message"]) == (warning, "Train 77674 stands on line 5")
    assert [old_entries.alarm_names_train(alarm, train) for train in ("57651", "77674")] == [True, False]

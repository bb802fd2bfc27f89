"""Papers that print a second language beside English, and the same papers on a page."""

import json
import re

import pytest
from django.utils.html import strip_tags

from railops import clock
from railops.authorities.document import Document
from railops.authorities.models import Authority
from railops.layout.models import Railway
from railops.messages import translated
from railops.printing.authority import authority_pdf, render
from railops.translations import speaking
from tests.authorities.test_prerequisites import CASES, prepare
from tests.shift import TRAIN, pdf_pages

FIRST_CLAUSE = "Your train will be taken on to line No. (in words) {line_in_words}, (in figures) {line}."


@pytest.fixture
def shift(shift):
    Railway.objects.update(paper_language="hi")
    return shift


@pytest.fixture
def own_form(settings, tmp_path):
    def write(text):
        (tmp_path / "form.yaml").write_text(text, encoding="utf-8")
        settings.FORMS_DIR = tmp_path

    return write


def printed(authority, number=1, unsafe=False):
    stored = Authority.objects.get(pk=authority.pk)
    return pdf_pages(authority_pdf(stored, print_number=number, at=clock.now(), address="/check/", unsafe=unsafe))


def text_of(runs):
    return "".join(run.text for run in runs)


@pytest.mark.parametrize("name", CASES)
def test_every_form_is_wholly_in_both_languages_with_each_copy_on_one_sheet(shift, name):
    authority = shift.issue(CASES[name].station, **prepare(shift, CASES[name]))
    document = authority.document
    for clause, translations in zip(document.clauses, document.second_language.clauses, strict=True):
        for wording, runs in zip(clause, translations, strict=True):
            assert runs
            assert not re.search("[a-z]", text_of(run for run in runs if not run.filled))
            figures = [sorted(re.findall(r"\d+", text_of(each))) for each in (wording.runs, runs)]
            assert figures[0] == figures[1]
    assert all("Page 1 of 1" in page for page in printed(authority, number=2, unsafe=True))


def test_blanks_are_filled_and_struck_wordings_left_empty_in_both(shift):
    authority = shift.t510(by="Loco Pilot")  # typed, though it is also one of our messages
    crews, record = printed(authority)
    for page in (crews, record):
        assert "(शब्दों में) पाँच, (अंकों में) 5" in page
        assert "(in words) Five, (in figures) 5" in page
        assert "वाहक, Loco Pilot," in page
    [_, (standing, struck), *_] = authority.document.second_language.clauses
    assert all(run.text for run in standing if run.filled)
    assert [run.text for run in struck if run.filled] == [""] * 4


def test_the_marks_are_in_both(shift):
    authority = shift.t510()
    assert all(page.count("सुरक्षित नहीं") == page.count("NOT SAFE") == 2 for page in printed(authority, unsafe=True))
    shift.do("GT", "cancel_authority", authority=authority.pk, reason="Gate is shut")
    for page in printed(authority):
        assert page.count("रद्द") == page.count("CANCELLED") == 2
        assert page.count("Gate is shut") == 1


@pytest.mark.parametrize("paper_language", ["hi", ""])
def test_the_paper_does_not_depend_on_the_language_of_the_desk(shift, paper_language):
    Railway.objects.update(paper_language=paper_language)
    with speaking("hi"):
        document = shift.t510().document
        at_a_hindi_desk = render(document)
    assert at_a_hindi_desk == render(document)
    assert ("आपकी गाड़ी" in pdf_pages(at_a_hindi_desk)[0]) == bool(paper_language)


def test_a_later_translation_alters_no_issued_paper(shift, own_form):
    authority = shift.t510()
    before = render(authority.document)
    translations = {"hi": {FIRST_CLAUSE: "नए शब्द {line} {line_in_words}", "Loco Pilot": "चालक"}}
    own_form(json.dumps({"form": "T/510", "translations": translations}))
    document = Authority.objects.get().document
    assert render(document) == before
    with speaking("hi"):
        assert text_of(document.clauses_for_reader()[0][0].runs).startswith("आपकी गाड़ी")


def test_reworded_words_with_no_translation_are_in_english_only(shift, own_form):
    own_form("form: T/510\ntitle: Piloting in\nclauses: ['Go on to line {line_in_words}.']")
    authority = shift.t510()
    crews, _ = printed(authority)
    assert crews.count("Go on to line Five.") == 1
    assert not re.search("पाँच|आपकी गाड़ी|बिना सिगनल", crews)
    with speaking("hi"):
        assert authority.document.title_for_reader() == translated(authority.document.title) == "Piloting in"
        assert "".join(map(translated, (run.text for run in authority.document.clauses_for_reader()[0][0].runs))) == (
            "Go on to line Five."
        )


def test_a_forms_own_file_translates_it(shift, own_form):
    own_form(
        "{form: X/1, title: Permit, colour: green, purpose: a trial, needed_when: [[departure]],"
        " clauses: ['Leave line {line_in_words}.'],"
        " translations: {hi: {Permit: अनुमति, 'Leave line {line_in_words}.': 'लाइन {line_in_words} छोड़ें।'}}}"
    )
    crews, _ = printed(shift.issue(form="X/1", train=TRAIN, route="1-BN"))
    assert re.search("अनुमति PERMIT .*लाइन एक छोड़ें। Leave line One", crews)


def test_one_po_file_gives_papers_in_another_language(shift, settings, tmp_path):
    po = f'msgid "{FIRST_CLAUSE}"\nmsgstr "లైన్ {{line}} ({{line_in_words}})"\n\nmsgid "Five"\nmsgstr "ఐదు"\n'
    (tmp_path / "te.po").write_text(po, encoding="utf-8")
    settings.TRANSLATIONS_DIR = tmp_path
    Railway.objects.update(paper_language="te")
    crews, _ = printed(shift.t510())
    assert "లైన్ 5 (ఐదు)" in crews
    assert crews.count("Move off from the First Stop signal S1") == 1


def test_a_language_whose_file_has_gone_is_left_out(shift):
    Railway.objects.update(paper_language="ta")
    assert shift.t510().document.second_language is None


def test_long_instructions_run_on_to_further_sheets(shift):
    pages = printed(shift.t806(instructions="wagon\n" * 150 + "END"))
    assert "".join(pages).count("END") == 4
    assert re.search(r"Page (\d+) of \1", pages[-1])


def test_an_english_paper_is_shown_on_a_page_in_the_readers_language(shift, client):
    Railway.objects.update(paper_language="")
    authority = shift.t510()
    page = " ".join(strip_tags(client.get(f"/check/{authority.code}/", headers={"Accept-Language": "hi"}).text).split())
    assert "(शब्दों में) पाँच, (अंकों में) 5" in page
    with speaking("hi"):
        assert "कांटा 14" in [translated(item.label) for item in Authority.objects.get().document.evidence]


def test_a_document_from_before_messages_stays_in_english_but_for_its_hindi_title(shift):
    stored = json.loads(shift.t510().frozen)
    del stored["messages"], stored["second_language"]
    for clause in stored["clauses"]:
        for wording in clause:
            del wording["message_id"]
    document = Document.from_json(json.dumps(stored | {"title_hi": "पुराना शीर्षक"}))
    with speaking("hi"):
        assert document.clauses_for_reader() == document.clauses
        assert document.title_for_reader() == "पुराना शीर्षक"
    assert "पुराना शीर्षक" in pdf_pages(render(document))[0]

"""What is printed in an Indian script is copied out as it was typed."""

import io
import shutil
import subprocess

import pytest
from reportlab.platypus import SimpleDocTemplate

from railops.authorities.catalogue import catalogue
from railops.printing.typesetting import markup, text
from tests.shift import pdf_pages

LINES = [
    "लिखित प्राधिकार: क्षेत्रीय कार्यालय, द्वितीय श्रेणी के निर्देश।",
    "देर से दर्ज करने का कारण: टेल लैंप कैसे देखा",
    "Traffic office गाड़ी 12760 (हिन्दी) T/510",
    "కాజీపేట స్టేషన్\u200cకు శ్రీనివాస్",
    "சென்னை கொடுமுடி ஸ்ரீ",
    "কলকাতা স্টেশন কোচবিহার",
    "ಬೆಂಗಳೂರು ನಿಲ್ದಾಣ ಕೋಲಾರ",
    "തിരുവനന്തപുരം കൊല്ലം",
    "દ્વારકા સ્ટેશન રિક્ષા",
    "ਅੰਮ੍ਰਿਤਸਰ ਸਟੇਸ਼ਨ",
    "ଭୁବନେଶ୍ୱର ଷ୍ଟେସନ କୋରାପୁଟ",
]


def printed(*lines):
    story = [text(markup(line, bold=number % 2), 11) for number, line in enumerate(lines)]
    SimpleDocTemplate(file := io.BytesIO(), pageCompression=0, invariant=1).build(story)
    return file.getvalue()


def by_pdfium(pdf):
    return " ".join(pdf_pages(pdf))


def by_poppler(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext")
    return subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()


@pytest.mark.parametrize("copied", [by_pdfium, by_poppler])
def test_every_script_with_its_conjuncts_and_moved_vowels(copied):
    assert copied(printed(*LINES)).split() == " ".join(LINES).split()


def test_a_reader_that_ignores_actual_text_gets_the_letters_from_the_font():
    copied = by_pdfium(printed(*LINES).replace(b"/ActualText", b"/UnknownKey"))
    assert "".join(copied.replace("\u200b", "").split()) == "".join(" ".join(LINES).split())


def test_a_word_longer_than_a_line_and_a_paragraph_longer_than_a_page():
    typed = "क्षत्रिय" * 30 + "\nनिर्देश लिखित" * 50
    pages = pdf_pages(printed(typed))
    assert (len(pages), "".join("".join(pages).split())) == (2, "".join(typed.split()))


def test_an_authority_can_be_searched_for_its_hindi_title(shift, api):
    paper = shift.t510()
    pdf = api("gt.sm1").get(f"/api/v1/authorities/{paper.pk}/pdf/").content
    title = catalogue().find(paper.form).title_hi
    assert title
    assert title in by_pdfium(pdf)

import re

import pytest

from railops.pages.phrases import in_hindi, phrase_book
from tests.pages import wording
from tests.shift import TRAIN, pdf_pages


def test_every_label_and_heading_is_in_the_phrase_books(shift):
    english = {*wording.of_templates(), *wording.of_actions(shift.station()), *wording.of_inspection()}
    assert len(english) > 500
    assert {
        text for text in english if re.search(r"\b[a-z]{3,}\b|^[A-Z][a-z]+$", in_hindi(text)) and "training" not in text
    } == set()


def test_no_translation_drops_or_invents_a_blank():
    for english, hindi in phrase_book().items():
        assert set(re.findall(r"\{(\w+)\}", english)) == set(re.findall(r"\{[~*]?(\w+)\}", hindi)), english


@pytest.mark.parametrize(
    ("english", "hindi"),
    [
        ("T/510 No. 1 issued for train GOODS 43.", "गाड़ी GOODS 43 के लिए T/510 No. 1 जारी हुआ।"),
        ("Point 14 is recorded normal, and must be reverse", "कांटा 14 नॉर्मल दर्ज है, जबकि रिवर्स होना चाहिए"),
        ("Line 4 is blocked: Gate is shut.", "लाइन 4 ब्लॉक है: Gate is shut।"),
        ("K. Rao hands over to S. Kumar.", "K. Rao ने S. Kumar को कार्यभार सौंपा।"),
        ("Half of the wagons went to line 3", "Half of the wagons went to line 3"),
    ],
)
def test_sentences_keep_their_numbers_and_what_was_typed(english, hindi):
    assert in_hindi(english) == hindi


def test_the_register_and_the_paper_are_the_same_in_either_language(shift, client):
    body = shift.ready_for_t510()
    client.force_login(shift.user("gt.sm1"))
    client.post("/preferences/", {"language": "hi"})
    page = client.post("/stations/GT/actions/issue/", body, follow=True)
    assert f"गाड़ी {TRAIN} के लिए T/510 No. 1 जारी हुआ" in page.text
    assert shift.station().entries.latest("seq").text.startswith(f"T/510 No. 1 issued for train {TRAIN}.")
    assert (
        "Your train will be taken"
        in pdf_pages(client.get(page.redirect_chain[-1][0].split("?")[0] + "copy.pdf").content)[0]
    )

import re
from concurrent.futures import ThreadPoolExecutor

import pypdfium2
import pytest
from django.test import RequestFactory
from reportlab.lib.styles import ParagraphStyle

from railops import clock, words
from railops.authorities.models import Authority
from railops.layout.models import Railway
from railops.pages.pdf import authority_response
from railops.printing.authority import render
from railops.printing.typesetting import REGULAR, markup, paragraph
from tests.shift import TRAIN, pdf_pages


@pytest.fixture
def shift(shift):
    Railway.objects.update(paper_language="")
    return shift


def printed(authority, number=1):
    return pdf_pages(
        authority_response(RequestFactory().get("/"), Authority.objects.get(pk=authority.pk), number).content
    )


def test_t510_has_the_fields_of_the_specimen_in_its_order(shift):
    pages = printed(shift.t510())
    fields = [
        *("South Central Railway", r"Form No\. T/510", r"Serial No\. 1", "NON-SIGNALLED LINE", "Station Ghatkesar"),
        *(f"No. {TRAIN}", r"\(in words\) Five, \(in figures\) 5", "First Stop signal S1", "clamped", " or "),
        *("shunt signal", "LC-12", r"S1 \(S One\) at ON", "OBSTRUCTED", "stamp of Station Master", "of Loco Pilot"),
    ]
    assert len(pages) == 2
    assert all(re.search(".*".join(fields), page) for page in pages)
    assert "Loco Pilot's copy" in pages[0]
    assert "PN given" not in pages[0]
    assert re.search(r"Point 14 Reverse, clamped and padlocked Pointsman \d\d:\d\d", pages[1])
    assert re.search(r"Gate LC-12 Shut\. PN given \d\d .*PN received 44 \(Forty-four\)", pages[1])


def test_the_paper_is_a4_in_the_colour_of_the_form(shift):
    Railway.objects.update(training=False)
    page = pypdfium2.PdfDocument(render(shift.t510().document))[0]
    colours = page.render(scale=2).to_pil().convert("RGB").getcolors(100_000)
    assert [round(side) for side in page.get_size()] == [595, 842]
    assert [colour for _, colour in sorted(colours, reverse=True)[:2]] == [(255, 255, 255), (0x17, 0x41, 0x7E)]


def test_clauses_that_do_not_apply_are_struck_and_left_blank(shift):
    shift.set_route("GT", "BN-1-wrong")
    for item in ("train_stopped", "line_clear_to_stop", "conflicting_moves_stopped", "shunt_signal_off"):
        shift.do("GT", "confirm", train=TRAIN, route="BN-1-wrong", item=item)
    document = shift.issue(train=TRAIN, route="BN-1-wrong", pilot="Pointsman").document
    wordings = [wording for clause in document.clauses for wording in clause]
    assert [wording.struck for wording in wordings] == [False, True, False, False, True, True]
    assert not any(run.text for wording in wordings if wording.struck for run in wording.runs if run.filled)
    assert document.direction == "Up"
    assert "opposite the Last Stop signal on the Down line" in pdf_pages(render(document))[0]

    def strokes(shown):
        page = pypdfium2.PdfDocument(render(shown))[0]
        return sum(1 for thing in page.get_objects() if thing.type == pypdfium2.raw.FPDF_PAGEOBJ_PATH)

    unstruck = [[wording.model_copy(update={"struck": False}) for wording in clause] for clause in document.clauses]
    assert strokes(document) >= strokes(document.model_copy(update={"clauses": unstruck})) + 3


def test_a_paper_says_what_it_is(shift):
    authority = shift.t510()
    assert all(page.count("TRAINING") == 2 and "REPRINT" not in page for page in printed(authority))
    assert all("REPRINT No. 2" in page for page in printed(authority, 3))
    assert all("It authorises no movement" in page for page in printed(authority, None))
    shift.attempt("GT", "gate_found_open", gate="LC-12")
    assert all(page.count("NOT SAFE") == 2 for page in printed(authority))
    shift.do("GT", "cancel_authority", authority=authority.pk, reason="Gate open")
    assert all(page.count("CANCELLED") == 2 for page in printed(authority))


def test_a_live_railway_has_no_training_mark(shift):
    Railway.objects.update(training=False)
    assert "TRAINING" not in "".join(printed(shift.t510()))


@pytest.mark.parametrize("filler", ["W", "wagon ", "डिब्बा ", "బోగీ", "a\n"])
def test_long_text_wraps_and_stays_on_the_page(shift, filler):
    def long(length):
        return (filler * length)[: length - 4] + " END"

    Railway.objects.update(training=False)
    shift.set_route("GT", "shunt-4-west", "W" * 24, by=long(200))
    pdf = render(
        shift.issue(train="W" * 24, route="shunt-4-west", in_charge=long(200), instructions=long(2000)).document
    )
    pages = pdf_pages(pdf)
    assert "".join(pages).count("END") == 2 * 2 + 5
    assert re.search(r"record · Page (\d+) of \1", pages[-1])
    for page in pypdfium2.PdfDocument(pdf):
        boxes = [thing.get_bounds() for thing in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_TEXT])]
        assert min(box[0] for box in boxes) > 50
        assert max(box[2] for box in boxes) < 541
        assert min(box[1] for box in boxes) > 20


def test_markup_in_a_name_is_printed_as_text(shift):
    name = '<img src="x"/> a <b &amp; {line}'
    assert name in printed(shift.t510(by=name))[0]


def test_a_letter_that_no_font_has_is_spelt_out(shift):
    assert "Pilot [U+4E2D]" in printed(shift.t510(by="Pilot 中"))[0]


def test_the_main_indian_scripts_have_fonts(shift):
    assert "[U+" not in printed(shift.t510(by="முருகன் ಶ್ರೀ শ্রী ਸਿੰਘ શ્રી ଶ୍ରୀ ശ്രീ"))[0]


def width(text):
    set_text = paragraph(markup(text), ParagraphStyle("test", fontName=REGULAR, fontSize=100))
    set_text.wrap(10_000, 1000)
    return set_text.getActualLineWidths0()[0]


def test_hindi_is_shaped_and_keeps_its_spaces():
    assert width("क्ष") < width("क") + width("ष") / 2  # one conjunct, not two letters
    assert width("(क्ष)") == pytest.approx(width("क्ष") + width("()"), abs=1)
    assert width("मध्य रेलवे") > width("मध्य") + width("रेलवे") + 15


def test_one_document_always_gives_the_same_bytes(shift):
    document = shift.t510(by="श्रीनिवास").document
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(render, [document] * 8))) == 1


@pytest.mark.parametrize(
    ("name", "spelt"), [(25, "Twenty-five"), (40, "Forty"), ("S7", "S Seven"), ("SH-105A", "SH One Zero Five A")]
)
def test_numbers_in_words(name, spelt):
    assert words.in_words(name) == spelt


def test_a_shunting_order_carries_the_pn_of_its_block_on_one_sheet(shift):
    pn = shift.block("GT", "BN", "forward")
    shift.do("GT", "give_shunt_key", train=TRAIN, side="BN")
    pilots, record = printed(shift.t806(route="shunt-1-ahead"))
    assert f"block forward, PN {pn} ({words.in_words(pn)})" in pilots
    assert "S7 (S Seven) at ON" in pilots
    assert f"Shunt key With train {TRAIN}" in record


def test_a_handwritten_authority_is_never_printed_as_one(shift):
    body = {"form": "T/510", "train": TRAIN, "route": "CHZ-5", "issued_by": "Station Master", "reason": "Power cut"}
    shift.attempt("GT", "handwritten_authority", **body, issued_at=clock.hhmm(clock.now()), live=True)
    pilots = printed(Authority.objects.get())[0]
    assert "written by hand. This sheet authorises no movement" in pilots
    assert "clamped" not in pilots

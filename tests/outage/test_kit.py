"""The Outage page, the kit and the reserve sheet's PDF."""

import re
from datetime import timedelta

import pytest

from railops import clock
from railops.audit.books import books_of
from railops.layout.yard import yard_of
from railops.outage.kit import TRAIN_COLUMNS, kit_for
from railops.register import reserve_sheets
from tests.shift import Shift, layout_with, pdf_pages


def ticks(kit, route, situation=""):
    """The labels of each checklist that the table of routes names, by form."""
    [row] = (row for row in kit.routes if row.code == route)
    named = [kit.checklists[int(number) - 1] for number in re.findall(r"\[(\d+)\]", row.papers[situation])]
    return {each.form: [tick.label for tick in each.ticks] for each in named}


def test_the_kit_has_pages_for_each_section_and_no_blank_of_printed_stock(db, client):
    shift = Shift(layout_with(("name: Ghatkesar", "name: Ghat<b>kesar")))
    client.force_login(shift.user("gt.sm2"))
    pages = pdf_pages(client.get("/stations/GT/outage/kit.pdf").content)
    assert "P-050326-1" in pages[0]
    assert "There is no blank of T/A 1425, T/B 1425, T/C 1425 and T/D 1425" in pages[0]
    for side in yard_of(shift.station()).sides:
        assert sum(f"Train Signal Register: Ghat<b>kesar with {side.title}" in page for page in pages) == 2
    [t510] = (page for page in pages if "Form No. T/510" in page)
    assert re.search(r"No\. P-_+-_+ .*Station: Ghat<b>kesar.*Your train will be taken on to line No", t510)
    assert "Signature of Loco Pilot" in t510
    assert not any(re.search(r"Form No\. T/. 1425", page) for page in pages)
    register = books_of(shift.station(), clock.today())["tsr-BN"][1]()
    assert register.columns.keys() - TRAIN_COLUMNS.keys() == {"Remarks"}


def test_each_route_has_the_checks_that_the_desk_would_make(shift):
    shift.t510()  # what is on record today must not show
    kit = kit_for(yard_of(shift.station()))
    [row] = (row for row in kit.routes if row.code == "CHZ-5")
    assert (row.normal, row.reverse, row.gates) == ("11*", "12*, 13*, 14*", "LC-12")
    assert ticks(kit, "CHZ-5")["T/510"] == [
        "No other movement holds these points or this line",
        "The train is in the section from the other station",
        "The train is at a stand at the First Stop signal",
        "The line is clear, or the paper warns that it is obstructed",
        "The line is clear up to where the train must stop",
        "Each point of the route is set, clamped and padlocked",
        "Each gate of the route is shut, under an exchange of PNs",
        "A pilot is named",
    ]
    assert any("stop hand signal" in label for label in ticks(kit, "CHZ-5", "the line is obstructed")["T/510"])
    assert {"Each facing point is set and locked", "Each trailing point is set"} < {*ticks(kit, "3-BN")["T/512"]}
    assert "Each point of the route is set, clamped and padlocked" in ticks(kit, "1-BN", "S3 has failed")["T/369(3b)"]
    assert ticks(kit, "3-BN", "S7 has failed").keys() == {"T/512", "T/D 1425"}


def test_a_railways_own_check_and_wording_reach_the_kit(shift, settings, tmp_path):
    (tmp_path / "own.yaml").write_text(
        "form: X/1\nlike: T/511\ntitle: Local order\nclauses: ['Whistle at {line}.']\n"
        "prerequisites: [{check: confirmed, item: daylight, label: The sun is up, rule: SWR 4}]\n"
    )
    settings.FORMS_DIR = tmp_path
    kit = kit_for(yard_of(shift.station()))
    assert "The sun is up" in ticks(kit, "5-BN")["X/1"]
    assert kit.forms[-1].form.clauses[0][0].text == "Whistle at {line}."


def english_in(pages):
    return set(re.findall(r"\b[a-z]{3,}\b", " ".join(pages)))


def test_the_kit_is_in_the_readers_language_but_a_blank_form_keeps_its_english(shift, client):
    client.force_login(shift.user("gt.sm1"))
    pages = pdf_pages(client.get("/stations/GT/outage/kit.pdf", headers={"Accept-Language": "hi"}).content)
    blanks = [page for page in pages if "Written by hand because" in page]
    assert all("Signature and stamp" in page and "South Central Railway" in page for page in blanks)
    assert any("Your train will be taken" in page and "आपकी गाड़ी" in page for page in blanks)
    pages = pages[: pages.index(blanks[0])]
    assert english_in(pages) == {"line", "loop", "main", "rear", "ahead", "shunt", "west", "wrong"}  # in the layout
    assert all("प्रशिक्षण" in page and "TRAINING" not in page for page in pages)


@pytest.fixture
def printed(shift, client):
    """The inspector has issued sheet 3, and has the page that links to it."""
    client.force_login(shift.user("inspector"))
    body = {"count": 70, "_next": "/stations/GT/outage/"}
    address = "/stations/GT/outage/reserve-sheet-3.pdf"
    assert address in client.post("/stations/GT/actions/issue_reserve_sheet/", body, follow=True).text
    return address


def test_the_reserve_sheet_prints_every_number_in_its_place(shift, client, printed):
    found = re.findall(r"\((\d+)\) (\d\d)", " ".join(pdf_pages(client.get(printed).content)))
    in_order = [int(number) for _, number in sorted(found, key=lambda pair: int(pair[0]))]
    assert in_order == reserve_sheets.numbers_on(reserve_sheets.held(shift.station()))
    assert len(in_order) == 70


def test_the_reserve_sheet_cannot_be_printed_later_or_once_used_or_replaced(shift, client, printed):
    with clock.stopped_at(clock.now() + timedelta(minutes=31)):
        assert client.get(printed).status_code == 403
        assert printed not in client.get("/stations/GT/outage/").text
    shift.station().sheets.filter(serial=3).update(spent=60)
    assert client.get(printed).status_code == 403
    assert "The sheet is running out" in client.get("/stations/GT/outage/").text
    shift.do("GT", "issue_reserve_sheet", user="inspector")
    statuses = [client.get(printed.replace("3", serial)).status_code for serial in "1234"]
    assert statuses == [403, 403, 403, 200]


def test_the_reserve_sheet_is_in_the_readers_language(client, printed):
    pages = pdf_pages(client.get(printed, headers={"Accept-Language": "hi"}).content)
    assert "निरीक्षक के हस्ताक्षर" in pages[0]
    assert english_in(pages) == set()

"""What the papers for failures and restrictions say."""

import pytest

from railops.audit.books import train_signal_register
from railops.clock import today
from railops.layout.models import Railway
from tests.authorities.test_prerequisites import CASES, prepare
from tests.layout.test_signalling import three_lines
from tests.shift import TRAIN, Shift, codes, layout_with, pdf_pages


@pytest.fixture
def printed(api):
    def printed(authority):
        return pdf_pages(
            api(f"{authority.station.code.lower()}.sm1").get(f"/api/v1/authorities/{authority.pk}/pdf/").content
        )

    return printed


def issue(shift, name):
    Railway.objects.update(paper_language="")
    return shift.issue(CASES[name].station, **prepare(shift, CASES[name]))


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("T/369(3b) reception", "S1 (S One) Reception signal 11A and 12 LC-12"),
        ("T/369(3b) departure", "S3 (S Three) Starter 22 and 21A LC-13"),
        ("T/369(1)", "At Bibinagar, the First Stop signal S1 (S One) cannot be relied on"),
        ("T/C 1425 with the Starter", "S4 (S Four) Starter 11B None S8 (S Eight) Last Stop signal None"),
        ("T/A 1425", "Enquiry No. 2 of the day, to Station Master at Bibinagar, by VHF radio"),
        ("T/351", "Signals that stay ON until reconnection: S1"),
        ("Calling-on start", "Calling-on signal C3 may be taken OFF"),
        ("T/A 409", "between Ghatkesar and Ramannapet"),
    ],
)
def test_the_paper_says_what_was_on_record(shift, printed, name, words):
    assert words in printed(issue(shift, name))[0]


def test_a_ticket_is_a_sheet_to_copy_from_with_the_pn_of_the_exchange(shift, printed):
    ticket = issue(shift, "T/D 1425 suspension")
    [sheet] = printed(ticket)
    pn = shift.station("BN").entries.get(action="give_line_clear").pn
    assert "NO AUTHORITY. Copy this sheet by hand on to foil 4411" in sheet
    assert f"on form T/A 1425, with private number {pn} (" in sheet
    for here, there in (("GT", "BN"), ("BN", "GT")):
        [row] = [
            row
            for row in train_signal_register(shift.station(here), shift.station(there), today()).rows
            if not row.across
        ]
        assert [(mark.text, mark.red) for mark in (*row.cells[0], *row.cells[8])] == [
            (TRAIN, True),
            ("T/D 1425 4411", True),
        ]


def test_with_approved_printing_the_ticket_is_the_authority(db, client):
    shift = Shift(layout_with(("railway: {", "railway: {approved_printing: Order 12 of 2026, ")))
    ticket = shift.issue(**prepare(shift, CASES["T/D 1425 Last Stop signal"], without="no_foil"))
    client.force_login(shift.user("gt.sm1"))
    pages = pdf_pages(
        client.post("/stations/GT/actions/print_authority/", {"authority": ticket.pk}, follow=True).content
    )
    assert len(pages) == 2
    assert "NO AUTHORITY" not in " ".join(pages)


def test_a_ticket_stays_live_for_the_loco_pilot_until_the_train_is_in(shift, client):
    address = f"/check/{issue(shift, 'T/D 1425 Last Stop signal').code}/"
    shift.do("GT", "train_entered", train=TRAIN, side="BN")
    assert ">LIVE<" in client.get(address).text
    shift.attempt("BN", "train_arrived", train=TRAIN, side="GT", line="1", complete=True)
    assert "COMPLETED" in client.get(address).text


def test_restrictions_are_listed_in_the_order_of_travel(db):
    shift = Shift(layout_with(("running_minutes: 16", "running_minutes: 16\n    km_rise: up")))
    for code, far, km in (("NRDP", "BN", "30"), ("GT", "BN", "12/10"), ("BN", "NRDP", "35"), ("BN", "GT", "12/9")):
        shift.restrict(code, far, km)
    shift.restrict("GT", "BN", "11", to_km="10", direction="up")
    down, up = shift.issue(train=TRAIN, side="BN"), shift.issue("VLG", train="57652", side="NRDP")
    assert [row[2] for row in down.document.table[1:]] == ["12/9", "12/10", "35", "30"]
    assert [row[2] for row in up.document.table[1:]] == ["30", "35", "12/10", "12/9", "11 to 10"]


def test_a_notice_station_gives_every_train_an_order_and_ends_the_reach_of_others(db):
    shift = Shift(layout_with(("name: Bibinagar", "name: Bibinagar\n    notice_station: true")))
    shift.restrict("NRDP", "VLG")
    assert shift.issue(train="11111", side="BN").form == "T/A 409"
    shift.line_clear("BN", "GT")
    assert codes(shift.attempt("BN", "train_entered", train=TRAIN, side="GT")) == {"no_caution_order T/A 409"}


def test_a_shunt_to_another_line_names_that_line_and_what_is_on_it(db, printed):
    shift = Shift(three_lines())
    shift.do("E", "place_train", train=TRAIN, line="1")
    shift.do("E", "block_line", line="2", reason="Wagons")
    page = printed(shift.t806("E", "shunt-1", to_line="2"))[0]
    assert "set back on to line No. 2 (Two)" in page
    assert "THAT LINE IS OBSTRUCTED by a line block (Wagons)" in page
    assert "pass signal(s) S5 (S Five) at ON" in page


def test_a_paper_names_an_intermediate_signal_and_only_its_own_points(db, printed):
    shift = Shift(three_lines())
    shift.fail("W", "signal S6")
    shift.attempt("W", "acknowledge_entry", train=TRAIN, side="E")
    shift.set_route("W", "E-2")
    for item in ("train_stopped", "line_clear_to_stop", "hand_signaller", "points_inspected"):
        shift.do("W", "confirm", train=TRAIN, route="E-2", item=item)
    assert "S6 (S Six) Intermediate Home 21B None" in printed(shift.issue("W", train=TRAIN, route="E-2"))[0]


def test_a_caution_order_says_to_stop_at_a_distant_that_is_stuck_at_off(db, printed):
    shift = Shift(three_lines())
    shift.fail("E", "signal D1", stuck_off=True)
    assert "Stop at Distant signal D1 of E" in printed(shift.issue("W", train=TRAIN, side="E"))[0]

"""The Train Signal Register as it is printed, the failure register, and its monthly summary."""

from dataclasses import replace
from datetime import date, datetime

import pytest

from railops import clock
from railops.audit.books import books_of
from railops.audit.checks import check_day
from railops.audit.failure_books import failure_register, failure_summary
from railops.drills import runner
from railops.drills.script import Drill
from railops.layout.models import Railway, Station
from railops.printing import book as printing
from railops.printing.typesetting import PRESS
from railops.staff.roster import save_staff
from tests.inspection.test_past import SCRIPTS
from tests.shift import TRAIN, Shift, pdf_pages

DAY, NEXT_DAY = date(2026, 3, 31), date(2026, 4, 1)


@pytest.fixture
def shift(db):
    with clock.stopped_at(datetime(2026, 3, 31, 23, 0, tzinfo=clock.INDIA)):
        yield Shift()


def later(shift):
    return clock.stopped_at(clock.now() + shift.ahead)


def table(book):
    return [[" / ".join(mark.text for mark in cell) for cell in row.cells] for row in book.rows if not row.across]


def test_days_of_the_register_print_with_form_number_initials_and_signature(shift, client):
    save_staff("gt.sm1", name="K. Rao")
    save_staff("gt.sm2", name="Kiran Reddy")
    shift.line_clear("GT", "BN")
    shift.do("GT", "hand_over", to="gt.sm2", section_occupied=True)
    shift.do("GT", "take_charge", user="gt.sm2", instruments_tested=True)
    shift.do("GT", "train_entered", user="gt.sm2", train=TRAIN, side="BN")
    shift.wait(120)
    signed = shift.do("GT", "sign_day")["entry"]
    client.force_login(shift.user("inspector"))
    with later(shift):
        first, second = pdf_pages(client.get(f"/stations/GT/books/tsr-BN.pdf?date={DAY}&to={NEXT_DAY}").content)
        [single_line] = pdf_pages(client.get("/stations/NRDP/books/tsr-VLG.pdf").content)
    for words in ("Form T.15", "KR, KR(2)", "KR = K. Rao; KR(2) = Kiran Reddy", "31-03-2026 · Printed"):
        assert words in first
    assert f"Checked and signed by K. Rao on 01-04-2026 01:00, in entry {signed}." in first
    assert all(words in second for words in ("Not yet signed", "01-04-2026 · Printed"))
    assert "Form T.14" in single_line
    for last, fault in (("2026-05-01", "31 days at most"), ("2026-03-30", "before the first"), ("x", "Give a date")):
        refused = client.get(f"/stations/GT/books/tsr-BN.pdf?date={DAY}&to={last}")
        assert (refused.status_code, fault in refused.text) == (400, True)


def test_another_paper_can_be_printed_between_two_pages_of_a_book(shift, monkeypatch):
    book = books_of(shift.station(), DAY)["tsr-BN"][1]()
    days, railway, free = [book, replace(book, day=NEXT_DAY)], Railway.objects.get(), []
    alone = printing.days_pdf(days, railway, clock.now())

    def meanwhile(_seconds):
        free.append(not PRESS.locked())
        with monkeypatch.context() as patch:
            patch.setattr(printing, "_let_others_print", lambda: None)
            printing.book_pdf(replace(book, title="घटकेसर Quiz"), railway, clock.now())

    monkeypatch.setattr(printing.time, "sleep", meanwhile)
    assert printing.days_pdf(days, railway, clock.now()) == alone
    assert free == [True, True]


def test_a_failure_has_its_remedy_and_trains_and_is_shared_between_its_months(shift, client):
    failure = shift.fail("GT", "point 11")["failure"]
    shift.coming_from_chz()
    shift.wait(10)
    assert shift.attempt("GT", "signal_route", train=TRAIN, route="CHZ-1").outcome == "refused"
    shift.wait(80)
    shift.do(
        "GT", "restore_failure", failure=failure, by="Fitter", tested=True, remedy="Rod renewed", detained="GOODS 4"
    )
    shift.wait(2)
    shift.do("GT", "signal_route", train=TRAIN, route="CHZ-1")
    shift.fail("BN", "instrument GT")
    shift.wait(8)
    with later(shift):
        assert table(failure_register(shift.station(), DAY)) == [
            [
                *(str(failure), "point 11", "23:00", "Broken", "Maintainer, 23:00", "Fitter, 00:30 (01-04)"),
                *("1 h 30 min", "Rod renewed", f"{TRAIN} (82 min) / GOODS 4"),
            ]
        ]
        assert table(failure_summary(shift.station(), DAY))[0][:6] == ["point 11", "1", "59 min", "1", "1", "82"]
        assert [row[:6] for row in table(failure_summary(shift.station(), NEXT_DAY))] == [
            ["instrument GT at BN", "1", "8 min", "1", "0", "0"],
            ["point 11", "0", "31 min", "0", "0", "0"],
            ["Total", "1", "39 min", "1", "0", "0"],
        ]
        client.force_login(shift.user("inspector"))
        assert "Rod renewed" in client.get(f"/stations/GT/books/failure-summary/?date={DAY}").text
        [printed] = pdf_pages(client.get(f"/stations/GT/books/failure-summary.pdf?date={DAY}").content)
    assert all(words in printed for words in ("Failures in 03-2026: Ghatkesar", "Rod renewed"))


def test_a_failure_whose_mending_was_taken_back_still_stands(shift):
    failure = shift.fail("GT", "point 11")["failure"]
    mended = shift.do("GT", "restore_failure", failure=failure, by="Fitter", tested=True)["entry"]
    shift.do("GT", "correct_entry", entry=mended, reason="Wrong point")
    assert table(failure_register(shift.station(), DAY))[0][5] == "Not yet"


def test_a_reset_that_the_neighbour_agreed_to_is_the_remedy_and_stops_no_check(db):
    drill = Drill.open(SCRIPTS / "axle-counter-in-a-section.yaml")
    with runner.Stage().set_for(drill):
        agreed = next(each for each in runner.play(drill) if each.step.action == "agree_reset" and each.answer.done)
        station, day = Station.objects.get(code="E"), clock.book_time(agreed.at).date()
        assert table(failure_register(station, day))[0][7] == "Reset"
        check_day(station, day)
        assert "not reported to the maintainer" in station.findings.get(check_name="failure_register").text

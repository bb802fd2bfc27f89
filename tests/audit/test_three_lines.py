"""The books and the inspector's checks, where two stations have more than one section and axle counters."""

from datetime import date, datetime

import pytest

from railops import clock
from railops.audit.books import books_of
from railops.audit.checks import check_day
from railops.findings.models import Finding
from tests.layout.test_signalling import three_lines
from tests.shift import Shift

DAY = date(2026, 3, 2)


@pytest.fixture
def shift(db):
    with clock.stopped_at(datetime(2026, 3, 2, 10, 0, tzinfo=clock.INDIA)):
        yield Shift(three_lines())


def findings(shift):
    with clock.stopped_at(clock.now() + shift.ahead):
        for code in "WE":
            check_day(shift.station(code), DAY)
    return [finding.text for finding in Finding.objects.all()]


def run_side_by_side(shift):
    ways = {"11111": ("E", "W"), "22222": ("E/3", "W/3")}
    for train, (out, back) in ways.items():
        shift.do("W", "ask_line_clear", train=train, side=out)
        pn = shift.do("E", "give_line_clear", train=train, side=back, approach_clear=True)["pn"]
        shift.do("W", "receive_line_clear", train=train, side=out, pn=pn)
        shift.wait(1)
        shift.do("W", "train_entered", train=train, side=out)
        shift.do("E", "acknowledge_entry", train=train, side=back)
    for train, (_, back) in ways.items():
        shift.wait(4)
        shift.do("E", "train_arrived", train=train, side=back, line="1", complete=True)
        shift.do("E", "train_out", train=train, side=back, signals_on=True)
        shift.do("E", "remove_train", train=train, line="1")


def test_two_trains_side_by_side_are_no_finding_and_each_is_in_its_own_book(shift, api):
    run_side_by_side(shift)
    assert findings(shift) == []
    books = {name: repr(read().rows) for name, (_, read) in books_of(shift.station("W"), DAY).items()}
    assert [("11111" in books[name], "22222" in books[name]) for name in ("tsr-E", "tsr-E-3")] == [
        (True, False),
        (False, True),
    ]
    found = api("inspector").get("/api/v1/entries/", {"neighbour": "E"}).json()["results"]
    assert {entry["train"] for entry in found} == {"11111", "22222"}


@pytest.mark.parametrize("agreed", [False, True])
def test_a_failure_that_both_ends_recorded_lasts_until_its_reset_is_agreed(shift, agreed):
    shift.fail("W", "axle counter to E")
    failure = shift.fail("E", "axle counter from W")["failure"]
    pn = shift.do("E", "reset_axle_counter", failure=failure, together_with="Pointsman", seen_clear=True)["pn"]
    if agreed:
        shift.do("W", "agree_reset", side="E", pn=pn, last_train_complete=True)
    shift.wait(10)
    paper = {"form": "T/369(3b)", "train": "11111", "route": "W-1", "issued_at": "10:05", "issued_by": "Station Master"}
    shift.do("E", "handwritten_authority", **paper, live=False, reason="Printer failed")
    assert any("with no failure in the register" in text for text in findings(shift)) == agreed

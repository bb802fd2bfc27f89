"""Writing up an outage: one passage from two rows, and the yard as the trains left it."""

from datetime import datetime, time
from itertools import permutations

import pytest
from django.db import transaction

from railops import clock
from railops.audit.books import train_signal_register
from railops.layout.yard import yard_of
from railops.register import reserve_sheets
from railops.register.history import spellings_of
from railops.workflow.models import Reversal
from railops.workflow.overdue import raise_overdue_alarms
from railops.workflow.reading import Reading
from railops.workflow.standing import open_matters
from tests.shift import TRAIN, Shift, codes, layout_with

NOON = datetime.combine(clock.today() + 2 * clock.A_DAY, time(12), clock.INDIA)


@pytest.fixture
def shift(shift):
    with clock.stopped_at(NOON):
        yield shift


def row(shift, code, far, minute, *, line="", train=TRAIN, pn=41, hour=10, **changes):
    """A run that takes twelve minutes from the enquiry. With a line, it is the receiver's row."""
    times = {"asked_at": 0, "line_clear_at": 1, "entered_at": 2, "out_at": 12} | ({"arrived_at": 11} if line else {})
    body = {name: f"{hour}:{minute + after:02}" for name, after in times.items()} | ({"line": line} if line else {})
    body |= {"train": train, "side": far, "sent": not line, "pn": pn, "finishes": True, "reason": "No server"}
    return shift.attempt(code, "handwritten_movement", **body | changes)


def register(shift, code, far):
    book = train_signal_register(shift.station(code), shift.station(far), NOON.date())
    trains = (each.cells[:-1] for each in book.rows if len(each.cells) > 1)
    return [" ".join(mark.text for cell in cells for mark in cell if not mark.struck) for cells in trains]


def matters(shift, code):
    return open_matters(Reading(yard_of(shift.station(code))))


def test_the_rows_of_a_train_that_ran_through_come_to_the_same_in_any_order(shift):
    rows = [
        lambda: row(shift, "GT", "BN", 0),
        lambda: row(shift, "BN", "GT", 0, line="1"),
        lambda: row(shift, "BN", "NRDP", 8, pn=52),
    ]
    shift.do("GT", "place_train", train=TRAIN, line="1", happened_at="09:00")
    for order in permutations(rows):
        with transaction.atomic():
            assert [write().outcome for write in order] == ["accepted"] * 3
            assert register(shift, "GT", "BN") == [f"{TRAIN} Down 10:00 10:01 41 10:02 10:11 10:12"]
            assert register(shift, "BN", "GT") == register(shift, "GT", "BN")
            assert matters(shift, "GT") == matters(shift, "BN") == []
            transaction.set_rollback(True)


def test_each_end_keeps_its_own_figures_and_both_are_told_of_a_difference(shift):
    row(shift, "GT", "BN", 0)
    answer = row(shift, "BN", "GT", 0, line="2", hour=11, entered_at="11:02")
    assert codes(answer) == {f"rows_differ {TRAIN}"}
    assert "entered is 11:02 at BN, and 10:02 at GT" in answer.reasons[0].message
    assert register(shift, "GT", "BN") == [f"{TRAIN} Down 10:00 10:01 41 10:02 11:11 10:12"]
    assert register(shift, "BN", "GT") == [f"{TRAIN} Down 11:00 11:01 41 11:02 11:11 11:12"]
    for code in ("GT", "BN"):
        assert shift.station(code).alarms.get().entry.details["reasons"][0]["code"] == "rows_differ"
    assert matters(shift, "BN") == [f"train {TRAIN} stands on line 2"]


def test_a_minute_between_two_clocks_is_written_in_both_registers_and_is_no_alarm(shift):
    row(shift, "BN", "GT", 0, line="2")
    assert row(shift, "GT", "BN", 0, out_at="10:13").outcome == "accepted"
    for code in ("GT", "BN"):
        assert "out is 10:13 at GT, and 10:12 at BN" in shift.station(code).entries.latest("seq").text
        assert not shift.station(code).alarms.exists()


def test_a_bankers_runs_stay_apart_whichever_is_written_first_and_however_it_is_spelt(shift):
    row(shift, "GT", "BN", 0, train="Banker 1")
    assert row(shift, "BN", "GT", 30, line="1", train="banker1", pn=52).outcome == "accepted"
    assert row(shift, "GT", "BN", 30, train="BANKER-1", pn=52).outcome == "accepted"
    assert register(shift, "GT", "BN") == [
        "BANKER 1 Down 10:00 10:01 41 10:02 10:12",
        "BANKER 1 Down 10:30 10:31 52 10:32 10:41 10:42",
    ]
    assert "BANKER 1" in spellings_of("BANKER1")


def test_a_row_finishes_the_run_on_record_with_its_signals(shift):
    with clock.stopped_at(NOON.replace(hour=10)):
        shift.do("GT", "place_train", train=TRAIN, line="1")
        shift.line_clear("GT", "BN")
        shift.do("GT", "signal_route", train=TRAIN, route="1-BN")
        shift.do("BN", "signal_route", train=TRAIN, route="GT-1")
    on_record = {"asked_at": None, "line_clear_at": None, "pn": None}
    assert row(shift, "BN", "GT", 0, line="1", **on_record).outcome == "accepted"
    assert matters(shift, "GT") == []
    assert matters(shift, "BN") == [f"train {TRAIN} stands on line 1"]
    assert row(shift, "GT", "BN", 0, **on_record).outcome == "accepted"
    assert len(register(shift, "GT", "BN")) == 1


def test_the_receiver_can_say_that_a_train_is_not_out_whatever_the_sender_wrote(shift):
    row(shift, "GT", "BN", 0)
    row(shift, "BN", "GT", 0, line="1", out_at=None)
    assert "section_not_clear" in codes(shift.attempt("GT", "ask_line_clear", train="57653", side="BN"))
    shift.do("BN", "train_out", train=TRAIN, side="GT", signals_on=True, happened_at="10:12")
    assert register(shift, "BN", "GT") == [f"{TRAIN} Down 10:00 10:01 41 10:02 10:11 10:12"]


def test_a_row_does_not_close_the_section_behind_a_train_that_must_be_examined(shift):
    with clock.stopped_at(NOON.replace(hour=10)):
        shift.coming_from_chz()
        shift.attempt("GT", "stop_and_examine", train=TRAIN, side="CHZ", reason="Hot axle")
    on_record = {"asked_at": None, "line_clear_at": None, "pn": None, "entered_at": "10:00"}
    assert codes(row(shift, "GT", "CHZ", 0, line="1", **on_record)) >= {"not_examined"}
    assert f"train {TRAIN} has arrived complete at GT, and train out is not yet given" in matters(shift, "GT")


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"entered_at": None}, "write the time when the train entered the section"),
        ({"out_at": "10:10"}, "the row says that the train was out of the section before it arrived"),
        ({"arrived_at": None}, "write both when the train arrived complete, and on which line"),
        ({"sent": True}, "a line is written only for a train that you received"),
    ],
)
def test_a_row_that_cannot_be_so_names_its_fault(shift, changes, fault):
    answer = row(shift, "BN", "GT", 0, line="1", **changes)
    assert answer.outcome == "invalid"
    assert fault in answer.reasons[0].message


@pytest.mark.parametrize(("gate_opened", "lost"), [(False, set()), (True, {"authority_endangered"})])
def test_taking_back_train_out_holds_the_gate_again_unless_it_has_been_opened(db, gate_opened, lost):
    gated = "track: double, instrument: double_line, running_minutes: 7"
    gate = "{id: LC-9, reports_to: GT, interlocked: false, exemption: Order 1}"
    shift = Shift(layout_with((gated, f"{gated}, gates: [{gate}]")))
    shift.shut("GT", "LC-9")
    shift.do("GT", "receive_line_clear", train=TRAIN, side="CHZ", pn=41)
    shift.do("GT", "train_entered", train=TRAIN, side="CHZ")
    out = shift.do("GT", "train_out", train=TRAIN, side="CHZ", signals_on=True)
    if gate_opened:
        shift.do("GT", "allow_gate_open", gate="LC-9")
    answer = shift.attempt("GT", "correct_entry", entry=out["entry"], reason="One key too many")
    assert answer.done
    assert {reason.code for reason in answer.reasons} == lost
    assert codes(shift.attempt("GT", "allow_gate_open", gate="LC-9")) == {"gate_held LC-9"}


def test_the_pn_of_a_row_is_checked_once_against_the_reserve_sheet(shift):
    with clock.stopped_at(NOON.replace(hour=9)):
        shift.do("BN", "issue_reserve_sheet", user="inspector", count=1)
    [pn] = reserve_sheets.numbers_on(reserve_sheets.held(shift.station("BN")))
    other = 10 if pn > 10 else 11
    wrong_line = row(shift, "BN", "GT", 0, line="1", pn=pn)
    shift.do("BN", "correct_entry", entry=wrong_line.gives["entry"], reason="Wrong line")
    assert row(shift, "BN", "GT", 0, line="2", pn=pn).outcome == "accepted"
    assert matters(shift, "BN") == [f"train {TRAIN} stands on line 2"]
    assert codes(row(shift, "BN", "GT", 20, line="1", train="57653", pn=pn)) == {f"pn_used_again {pn}"}
    assert codes(row(shift, "BN", "NRDP", 40, line="1", train="57652", pn=other)) == {f"pn_not_on_sheet {other}"}
    assert row(shift, "BN", "GT", 40, train="57654", pn=other).outcome == "accepted"


def test_rows_that_an_earlier_release_kept_in_another_shape_are_not_put_back(shift):
    heard = shift.do("GT", "receive_line_clear", train=TRAIN, side="CHZ", pn=41)
    kept = Reversal.objects.get()
    kept.rows[0]["after"]["dropped_since"] = 1
    kept.save()
    assert codes(shift.attempt("GT", "correct_entry", entry=heard["entry"], reason="Misheard")) == {"not_correctable"}


def test_a_train_that_its_sender_has_written_up_as_out_is_not_overdue(shift):
    with clock.stopped_at(NOON.replace(hour=10)):
        shift.line_clear("GT", "BN")
    assert row(shift, "GT", "BN", 0, asked_at=None, line_clear_at=None, pn=None).outcome == "accepted"
    raise_overdue_alarms()
    assert not shift.station().alarms.exists()


def test_a_row_that_is_written_again_leaves_the_old_figure_legible_at_both_ends(shift):
    wrong = row(shift, "BN", "GT", 0, line="1", out_at="10:21")
    assert codes(row(shift, "GT", "BN", 0)) == {f"rows_differ {TRAIN}"}
    assert row(shift, "BN", "GT", 0, line="1", replaces=wrong.gives["entry"]).outcome == "accepted"
    assert (
        register(shift, "BN", "GT") == register(shift, "GT", "BN") == [f"{TRAIN} Down 10:00 10:01 41 10:02 10:11 10:12"]
    )
    [trains] = (
        each
        for each in train_signal_register(shift.station("BN"), shift.station(), NOON.date()).rows
        if len(each.cells) > 1
    )
    assert [(mark.text, mark.struck) for mark in trains.cells[7]] == [("10:12", False), ("10:21", True)]
    assert matters(shift, "BN") == [f"train {TRAIN} stands on line 1"]

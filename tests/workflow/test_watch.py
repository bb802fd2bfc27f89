import pytest

from railops import clock
from railops.layout.yard import yard_of
from railops.register.models import Alarm
from railops.workflow.overdue import raise_overdue_alarms
from railops.workflow.reading import Reading
from railops.workflow.reminders import reminders
from tests.shift import TRAIN, Shift


def alarms_after(shift, minutes):
    shift.wait(minutes)
    with clock.stopped_at(clock.now() + shift.ahead):
        raise_overdue_alarms()
    return sorted((alarm.station.code, alarm.entry.action) for alarm in Alarm.objects.all())


@pytest.mark.parametrize(("train_type", "allowed"), [(None, 20), ("passenger", 20), ("goods", 30)])
def test_an_overdue_train_alarms_both_desks_once(shift, train_type, allowed):
    shift.line_clear("GT", "BN", train_type=train_type)
    shift.do("GT", "train_entered", train=TRAIN, side="BN")
    assert alarms_after(shift, allowed - 1) == []
    assert alarms_after(shift, 2) == alarms_after(shift, 60) == [("BN", "train_overdue"), ("GT", "train_overdue")]


def test_a_train_sent_to_a_station_on_paper_is_watched_too(shift):
    shift.do("GT", "receive_line_clear", train=TRAIN, side="CHZ", pn=25)
    shift.do("GT", "train_entered", train=TRAIN, side="CHZ")
    assert alarms_after(shift, 18) == [("GT", "train_overdue")]


def test_obstruction_danger_alarms_both_desks_at_once(shift):
    shift.do("BN", "obstruction_danger", side="GT", reason="Rail fracture")
    assert alarms_after(shift, 0) == [("BN", "obstruction_danger"), ("GT", "obstruction_danger")]


def test_the_sixth_last_token_raises_a_warning(shift):
    shift.do("NRDP", "count_tokens", side="VLG", count=7)
    shift.line_clear("NRDP", "VLG")
    assert alarms_after(shift, 0) == []
    shift.do("NRDP", "issue_token", train=TRAIN, side="VLG", token="7")
    assert alarms_after(shift, 0) == [("NRDP", "issue_token")]


def test_the_desk_is_reminded_of_what_is_due(db):
    def due(hour, day=2):
        with clock.stopped_at(start.replace(day=day, hour=hour)):
            return [
                reminder.text for reminder in reminders(Reading(yard_of(shift.station("VLG"))), shift.user("vlg.sm1"))
            ]

    start = clock.book_time(clock.now()).replace(year=2026, month=3, day=2, hour=9)
    with clock.stopped_at(start):
        shift = Shift(sheets={"VLG": [[25, 32]]})
        shift.do("VLG", "count_tokens", side="NRDP", count=18)
        shift.do("VLG", "record_competency", user="inspector", staff="vlg.sm1", until="02-04-2026")
    low = "Only 2 private numbers are left: ask the inspector for a sheet"
    assert due(10) == [low]
    assert due(17) == [low, "Check the clock: due at 16:00"]
    assert due(1, day=3) == [
        low,
        "Count the tokens for NRDP: due each midnight",
        "The station master in charge has yet to sign yesterday's entries",
        "The block competency certificate of Station Master 1, VLG is valid until 02-04-2026",
    ]

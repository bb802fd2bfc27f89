"""The printed reserve sheet: RailOps never draws from it, and checks against it what was given on paper."""

import json
from datetime import timedelta
from itertools import pairwise

import pytest

from railops import clock
from railops.audit.checks import check_day
from railops.audit.signing import Broken
from railops.audit.verify import verify
from railops.findings.models import Finding
from railops.register import reserve_sheets
from railops.workflow.action import Action
from railops.workflow.engine import perform
from railops.workflow.reserve_numbers import account_for
from tests.shift import TRAIN, Shift, codes, tamper


class GivenOnPaper(Action):
    name = "handwritten_movement"
    title = "A PN was given on paper"
    fact = True

    pn: int
    minutes_ago: int

    def event_time(self, turn):
        return turn.now - timedelta(minutes=self.minutes_ago)

    def apply(self, turn):
        turn.flags += account_for(turn, self.pn, "Line clear to BN", TRAIN)
        turn.write("A PN was given on paper.")


def given(shift, pn, minutes_ago=0):
    """The flags that the number gets."""
    with clock.stopped_at(clock.now() + shift.ahead):
        answer = perform(shift.user("gt.sm1"), "GT", GivenOnPaper, {"pn": pn, "minutes_ago": minutes_ago})
    assert answer.done
    return [reason.code for reason in answer.reasons]


def issue(shift, **body):
    serial = shift.do("GT", "issue_reserve_sheet", user="inspector", **body)["sheet"]
    return reserve_sheets.numbers_on(shift.station().sheets.get(serial=serial))


def draw_a_number(shift, train=TRAIN):
    return shift.attempt("GT", "advise_gate", train=train, gate=shift.station().gates.first().code)


def test_with_no_sheet_nothing_is_checked(shift):
    assert given(shift, 44) == given(shift, 44) == []
    assert not shift.station().private_numbers.exists()


def test_numbers_count_in_any_order_but_only_once(shift):
    numbers = issue(shift)
    assert [given(shift, numbers[place]) for place in (7, 0, 3)] == [[], [], []]
    assert given(shift, numbers[3]) == ["pn_used_again"]
    assert given(shift, min({*range(10, 100)} - {*numbers})) == ["pn_not_on_sheet"]
    used = shift.station().private_numbers.order_by("pk").values_list("position", "train")
    assert list(used) == [(8, TRAIN), (1, TRAIN), (4, TRAIN)]
    assert reserve_sheets.held(shift.station()).left == 40


def test_a_long_sheet_has_each_number_twice_and_never_twice_running(shift):
    numbers = issue(shift, count=180)
    assert sorted(numbers) == sorted([*range(10, 100)] * 2)
    assert all(one != other for one, other in pairwise(numbers))
    assert [given(shift, 44) for _ in range(3)] == [[], [], ["pn_used_again"]]


def test_railops_never_draws_from_it_and_it_is_not_one_of_the_two_sheets(db):
    shift = Shift(sheets={"GT": [[25]]})
    issue(shift)
    assert draw_a_number(shift).gives["pn"] == 25
    assert codes(draw_a_number(shift, "12345")) == {"pn_sheet_exhausted"}
    assert codes(shift.attempt("GT", "score_out_numbers", count=1, reason="Outage")) == {"pn_sheet_exhausted"}
    for _ in range(2):
        shift.do("GT", "supply_pn_sheet", user="inspector")


def test_a_number_is_checked_against_the_sheet_that_was_held_when_it_was_given(shift, monkeypatch):
    monkeypatch.setattr(reserve_sheets, "draw", lambda count: [10 + count, 50 + count])
    issue(shift, count=1)
    shift.wait(60)
    issue(shift, count=2)
    shift.wait(60)
    assert (given(shift, 11, 90), given(shift, 12, 90)) == ([], ["pn_not_on_sheet"])
    assert (given(shift, 51, 30), given(shift, 12, 30)) == (["pn_not_on_sheet"], [])


def test_a_lost_sheet_covers_only_what_was_given_before_the_loss(shift):
    assert codes(shift.attempt("GT", "lose_reserve_sheet", reason="Torn")) == {"not_in_hand"}
    numbers = issue(shift)
    shift.wait(60)
    shift.do("GT", "lose_reserve_sheet", reason="Cannot be found")
    shift.wait(60)
    assert (given(shift, numbers[0], 90), given(shift, numbers[1], 30)) == ([], ["pn_not_on_sheet"])
    assert given(shift, issue(shift)[0]) == []


def test_the_inspector_finds_nothing_wrong_and_verify_covers_the_numbers(db, monkeypatch):
    shift = Shift(sheets={"GT": [[25, 25, 32]]})
    monkeypatch.setattr(reserve_sheets, "draw", lambda count: [61, 62, 63, 64])
    issue(shift)
    assert draw_a_number(shift).gives["pn"] == 25
    assert given(shift, 64) == given(shift, 61) == []
    assert draw_a_number(shift, "12345").gives["pn"] == 25
    shift.do("GT", "hand_over", to="gt.sm2")
    check_day(shift.station(), clock.today())
    assert [found.text for found in Finding.objects.all() if "PN" in found.text or "heet" in found.text] == []
    assert verify().private_numbers == 4
    tamper("UPDATE register_privatenumber SET position = 2 WHERE value = 64")
    with pytest.raises(Broken, match="GT sheet 2, number 4 differs"):
        verify()


def test_only_the_inspector_issues_one_and_no_record_holds_its_numbers(shift, api):
    address = "/api/v1/stations/GT/actions/issue_reserve_sheet/"
    assert api("gt.sm1").post(address, {}).status_code == 403
    answer = api("inspector").post(address, {}).json()
    assert answer.keys() == {"outcome", "reasons", "entry", "sheet"}
    chained = json.loads(shift.station().entries.latest("seq").canonical)
    assert (chained["details"], chained["pn"]) == ({"request": {}, "sheet": 3}, None)
    assert chained["text"] == "Printed reserve sheet 3 issued: 48 numbers."
    assert api("inspector").get("/api/v1/private-numbers/").json()["results"] == []

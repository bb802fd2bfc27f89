"""A Distant signal that cannot be kept at ON: crews are warned at the station in rear (GR 3.71(1))."""

from railops.interlocking import effects, hazards, watch
from tests.interlocking.railway import (
    TRAIN,
    cleared,
    codes,
    failed_distant,
    issued,
    line_clear,
    live,
    need,
    note,
    overdue,
    paper,
    refused,
    restriction,
    running,
    side,
    siding_exit,
    signals,
    state,
    token,
)

STUCK, TO_A, NO_ORDER = failed_distant("A", "B"), cleared("B", "A"), {"no_caution_order"}
ORDER = issued(note("A", cautions=("defect 1",)))


def test_a_train_leaves_towards_it_only_on_a_caution_order_that_lists_it():
    assert refused(signals("1-A"), TO_A, STUCK) == refused(paper("1-A"), STUCK) == NO_ORDER
    assert not refused(signals("1-A"), TO_A, STUCK, ORDER)
    assert refused(signals("1-A"), TO_A, STUCK, issued(note("A"))) == NO_ORDER


def test_a_token_or_a_siding_exit_needs_that_order_too():
    stuck = failed_distant("C", "B")
    assert refused(token(), cleared("B", "C"), stuck) == refused(siding_exit(), stuck) == NO_ORDER


def test_it_stops_neither_line_clear_nor_the_home_nor_a_train_that_goes_another_way():
    assert not refused(line_clear("B", "A"), STUCK) | refused(signals("into A"), running("B", "A"), STUCK)
    assert not refused(paper("1-D"), STUCK) | refused(paper("out of A"), STUCK)


def test_one_that_has_failed_at_on_needs_nothing():
    dead = failed_distant("A", "B", stuck_off=False)
    assert not refused(signals("1-A"), TO_A, dead)
    assert hazards.hazards(state(dead)) == []


def test_it_concerns_each_block_line_whose_trains_pass_it():
    own, shared = failed_distant("X", "W"), failed_distant("X", "W", "W/3")
    assert refused(paper("W-X"), shared) == refused(paper("W-X/3"), shared) == NO_ORDER
    assert not refused(paper("W-X/3"), own)


def test_a_caution_order_lists_it_between_the_troubles_and_the_restrictions():
    now = state(restriction("A-B"), failed_distant("D", "B"), STUCK, overdue("A", "B"))
    listed = [each.reason.cause for each in hazards.cautions_ahead(now, side("A"), TRAIN)]
    assert listed == ["overdue 1", "defect 2", "restriction 1"]


def test_an_order_that_does_not_list_it_is_stale_and_leaves_the_train_unwarned():
    earlier = issued(note("A", need("restrictions_listed")))
    assert refused(live("note"), earlier, STUCK) == {"caution_order_stale"}
    assert [each.reason.cause for each in effects.unwarned(state(earlier, STUCK), side("A"), TRAIN)] == ["defect 1"]
    assert not effects.unwarned(state(ORDER, STUCK), side("A"), TRAIN)


def test_the_alarm_is_raised_for_a_train_that_is_already_running_towards_it():
    def raised(train):
        return codes(each.reason for each in watch.alarms(state(train), state(train, STUCK), "A", "AB"))

    assert raised(running("B", "A")) == {f"train_unwarned {TRAIN}"}
    assert not raised(running("A", "B")) | raised(TO_A)

"""Tokens, and leaving a siding."""

from dataclasses import replace

from railops.interlocking.conditions import section
from tests.interlocking.railway import (
    LAPSED,
    LINES,
    OTHER,
    ROUTES,
    SINGLE,
    VOIDED,
    cleared,
    codes,
    failed,
    held,
    lies,
    line_blocked,
    live,
    lost_token,
    obstruction,
    paper,
    passage,
    refused,
    restriction,
    running,
    shut,
    side,
    siding_exit,
    signals,
    signals_off,
    standing,
    state,
    suspended,
    token,
)

IN_HAND = cleared("B", "C")
IN_SIDING = passage("B", "C", "in_siding", token="7")


def test_a_token_is_drawn_on_line_clear_in_a_token_section():
    assert not refused(token(), IN_HAND)
    assert refused(token()) == {"no_line_clear"}
    assert refused(token("P"), cleared("B", "P")) == {"not_token_section"}
    assert refused(token(), IN_HAND, suspended("B-C")) == {"block_working_suspended"}


def test_only_one_token_is_out_at_a_time():
    assert refused(token(number="8"), cleared("B", "C", token="7")) == {"token_already_out"}
    assert not refused(token(number="8"), cleared("B", "C", token="7", token_back=True))


def test_a_lost_token_and_one_of_another_class_are_refused():
    assert refused(token(number="9"), IN_HAND, lost_token("9", suspends=False)) == {"wrong_token"}
    assert not refused(token(number="7"), IN_HAND, lost_token("9", suspends=False), lost_token("7", section="B-P"))
    assert refused(token(token_class="B"), IN_HAND) == {"wrong_token"}
    assert not refused(token(token_class="A"), IN_HAND)


def test_a_class_is_compared_only_if_both_the_layout_and_the_report_give_one():
    assert not codes(section.wrong_token(state(), replace(side("C"), token_class=""), "7", "B"))
    assert not codes(section.wrong_token(state(), side("C"), "7"))


def test_from_a_line_with_its_own_starter_the_token_asks_nothing_of_the_yard():
    assert not refused(token(), IN_HAND, standing("1"), lies("21", "reverse"), line_blocked("1"))


def test_from_a_common_starter_it_needs_the_points_as_t512_does():
    here, gate = (IN_HAND, standing("3")), shut("G1")
    assert refused(token(), *here) == {"point_not_set 22", "point_not_set 23", "gate_pn_missing G1"}
    assert refused(token(), *here, gate, lies("22", "reverse"), lies("23", "normal")) == {"point_not_secured 22"}
    assert not refused(token(), *here, gate, lies("22", "reverse", "locked"), lies("23", "normal"))


def test_a_train_that_is_signalled_in_to_run_through_is_taken_to_be_on_that_line():
    assert refused(token(), IN_HAND, signals_off("A-3"), shut("G1")) == {"point_not_set 22", "point_not_set 23"}


def test_such_a_token_goes_together_with_the_trains_own_paper_to_come_in_on_that_line():
    ready = (shut("G1"), shut("G2"), lies("22", "normal", "locked"), lies("24", "normal"))
    in_hand = cleared("B", "C", token="7")
    assert not refused(token(), IN_HAND, held("A-4"), *ready)
    assert not refused(live("reception"), in_hand, held("A-4"), *ready)
    assert refused(paper("A-4", train=OTHER), in_hand, held("A-4"), *ready) >= {"route_conflict Token 7"}
    for other_movement in (paper("C-3"), paper("yard C")):
        assert refused(other_movement, in_hand, standing("4")) == {"route_conflict Token 7"}
    assert refused(paper("yard 3"), in_hand, standing("3")) == {"route_conflict Token 7"}
    on_to_line_2 = replace(paper("C-3"), routes=(replace(ROUTES["C-3"], line=LINES["2"]),))
    assert refused(on_to_line_2, in_hand, standing("3")) == {"route_conflict Token 7"}


def test_with_no_starter_it_needs_the_interlocked_gate_too_as_t511_does():
    ready = (IN_HAND, standing("4"), lies("22", "normal", "locked"), lies("24", "normal"), shut("G1"))
    assert refused(token(), *ready) == {"gate_pn_missing G2"}
    assert not refused(token(), *ready, shut("G2"))
    assert refused(token(), *ready, shut("G2"), line_blocked("4")) == {"line_obstructed"}


def test_of_two_ways_out_it_takes_the_one_that_is_set_for_this_train():
    def way_out(*records):
        return token()(state(IN_HAND, standing("4"), *records)).routes[0].code

    assert way_out() == way_out(lies("24", "reverse", train=OTHER)) == way_out(lies("24", "reverse", **VOIDED)) == "4-C"
    assert way_out(lies("24", "reverse")) == "4-C loop"


def test_a_line_with_no_way_out_gets_no_token():
    assert refused(token("P"), cleared("B", "P"), standing("4")) == {"not_token_section", "no_route"}


def test_a_token_that_stands_in_for_a_paper_holds_the_route_and_is_watched():
    ready = (cleared("B", "C", token="7"), standing("3"), shut("G1"), lies("23", "normal"))
    assert not refused(live("token"), *ready, lies("22", "reverse", "locked", **LAPSED))
    assert refused(live("token"), *ready, lies("22", "reverse", "locked", **VOIDED)) == {"point_not_set 22"}
    assert refused(paper("yard 3", train=OTHER), *ready) == {"route_conflict Token 7"}
    assert not refused(signals("3-C"), *ready)
    assert not refused(paper("3-C"), *ready)
    assert refused(paper("3-C", train=OTHER), *ready) == {"route_conflict Token 7"}


def test_a_second_token_does_not_conflict_with_the_route_of_the_first():
    ready = (standing("3"), shut("G1"), lies("22", "reverse", "locked"), lies("23", "normal"))
    assert refused(token(), cleared("B", "C", token="7"), *ready) == {"token_already_out"}


def test_a_train_in_a_siding_is_not_in_its_own_way_and_keeps_its_token():
    assert not refused(siding_exit(), IN_SIDING)


def test_whatever_bars_line_clear_bars_leaving_a_siding():
    for hazard, reason in (
        (obstruction(SINGLE), "section_not_clear"),
        (running("C", "B", OTHER), "section_not_clear"),
        (lost_token(), "token_working_suspended"),
        (failed("instrument B-C"), "instrument_failed"),
        (held("yard at C", train=OTHER), "shunting_in_progress"),
        (failed("signal Home B", "C", stuck_off=True), "route_not_ready"),
        (restriction("B-C"), "no_caution_order"),
    ):
        assert refused(siding_exit(), IN_SIDING, hazard) == refused(siding_exit(), hazard) == {reason}
    gates = {"gate_pn_missing LC-B", "gate_pn_missing LC-D"}
    assert refused(siding_exit("D"), passage("B", "D", "in_siding")) == gates


def test_a_train_that_was_locked_in_draws_another_token():
    assert not refused(siding_exit())
    assert refused(siding_exit(number="9"), lost_token("9", suspends=False)) == {"wrong_token"}
    assert refused(siding_exit(), running("C", "B", OTHER, token="8")) == {"section_not_clear", "token_already_out"}

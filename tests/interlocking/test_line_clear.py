"""Asking and giving line clear, and all that rests on it afterwards."""

from railops.interlocking import permissions
from railops.interlocking.check import unmet
from railops.interlocking.conditions import section
from railops.interlocking.passage import Stage
from tests.interlocking.railway import (
    LAPSED,
    OTHER,
    SINGLE,
    TO_D,
    TRAIN,
    UP,
    VOIDED,
    blocked,
    cleared,
    codes,
    enquiry,
    failed,
    found_open,
    held,
    key_out,
    line_clear,
    live,
    lost_token,
    need,
    obstruction,
    paper,
    passage,
    put_back,
    refused,
    remedies,
    running,
    shut,
    side,
    signals,
    state,
    suspended,
    token,
)

NOT_CLEAR = {"section_not_clear"}


def test_a_free_section_gets_line_clear():
    for sender, receiver in ("AB", "BA", "BC", "CB", "BP", "PB"):
        assert not refused(enquiry(sender, receiver)) | refused(line_clear(sender, receiver))


def test_a_train_holds_its_track_from_line_clear_until_train_out():
    for stage in Stage:
        expected = set() if stage == "asked" else NOT_CLEAR
        assert refused(line_clear("A", "B"), passage("A", "B", stage, OTHER)) == expected
        assert refused(enquiry("B", "C"), passage("C", "B", stage, OTHER)) == expected


def test_the_two_lines_of_a_double_line_are_worked_apart():
    assert not refused(line_clear("A", "B"), running("B", "A", OTHER), blocked(UP), key_out(UP), obstruction(UP))


def test_a_shunt_key_that_is_out_belongs_to_its_train():
    assert live("key")(state(key_out(UP, OTHER))).train == OTHER


def test_a_trains_own_number_does_not_make_the_section_clear():
    assert refused(line_clear("A", "B"), running("A", "B")) == NOT_CLEAR


def test_whatever_holds_or_obstructs_the_track_bars_line_clear():
    for holder in (blocked(UP), blocked(UP, "A", received_at=None), held("ahead"), held("A-2 wrong"), obstruction(UP)):
        assert refused(enquiry("B", "A"), holder) == refused(line_clear("B", "A"), holder) == NOT_CLEAR
    assert refused(line_clear("B", "A"), obstruction(UP, "stranded", TRAIN)) == NOT_CLEAR
    assert refused(line_clear("B", "A"), key_out(UP)) == {"shunt_key_out"}
    assert not refused(line_clear("B", "A"), blocked(UP, allowed_at=None))


def test_shunting_in_the_trains_face_bars_giving_line_clear_but_not_asking_it():
    assert refused(line_clear("C", "B"), held("yard C", train=OTHER)) == {"shunting_in_progress"}
    assert not refused(enquiry("C", "B"), held("yard C", train=OTHER))
    assert not refused(line_clear("B", "C"), held("yard C", train=OTHER))
    assert not refused(line_clear("A", "B"), held("yard 1", train=OTHER))
    assert refused(line_clear("A", "B"), held("rear", train=OTHER)) == {"section_not_clear", "shunting_in_progress"}


def test_the_sender_answers_for_its_own_gates_and_the_receiver_for_all():
    assert refused(enquiry("B", "D")) == {"gate_pn_missing LC-B"}
    assert refused(line_clear("B", "D")) == {"gate_pn_missing LC-B", "gate_pn_missing LC-D"}
    assert refused(line_clear("B", "D"), shut("LC-B"), shut("LC-D", OTHER)) == {"gate_pn_missing LC-D"}
    assert not refused(enquiry("B", "D"), shut("LC-B"))
    assert not refused(line_clear("B", "D"), shut("LC-B"), shut("LC-D"))


def test_an_interlocked_gate_needs_a_pn_only_once_it_has_failed_or_been_found_open():
    others = (shut("LC-B"), shut("LC-D"))
    for asked in (enquiry("B", "D"), line_clear("B", "D")):
        assert refused(asked, *others, failed("gate LC-I")) == {"gate_pn_missing LC-I"}
        assert refused(asked, *others, found_open("LC-I")) == {"gate_pn_missing LC-I"}
        assert not refused(asked, *others, failed("gate LC-I"), shut("LC-I"))


def test_a_train_on_each_line_may_hold_the_same_gates():
    other = running("D", "B", OTHER, gates="LC-B LC-D")
    assert not refused(line_clear("B", "D"), other, shut("LC-B"), shut("LC-D"))


def test_a_lost_token_suspends_token_working_in_its_own_section():
    assert refused(line_clear("B", "C"), lost_token()) == {"token_working_suspended"}
    assert not refused(line_clear("B", "C"), lost_token(suspends=False))
    assert not refused(line_clear("B", "C"), lost_token(section="B-P"))
    assert not refused(line_clear("B", "P"), lost_token(section="B-P"))


def test_a_failed_instrument_bars_line_clear_until_paper_working_is_agreed_and_cross_checked():
    def with_working(**changes):
        return refused(line_clear("B", "C"), failed("instrument B-C"), lost_token(), suspended("B-C", **changes))

    assert refused(line_clear("B", "C"), failed("instrument B-C")) == {"instrument_failed"}
    assert not refused(line_clear("B", "A"), failed("instrument B-C"), suspended("B-C", agreed_at=None))
    assert with_working(agreed_at=None) == with_working(resumed_by="B") == {"working_not_agreed"}
    assert with_working(checked={}) == {"not_cross_checked B", "not_cross_checked C"}
    assert with_working(checked={"B": "SM"}) == {"not_cross_checked C"}
    assert not with_working()


def test_a_station_on_paper_is_not_waited_for_to_cross_check():
    assert refused(line_clear("B", "P"), suspended("B-P", checked={})) == {"not_cross_checked B"}


def test_a_later_step_needs_this_trains_line_clear_in_hand_and_unused():
    start = paper("1-A", need("line_clear"))
    assert not refused(start, cleared("B", "A"))
    assert not refused(start, running("B", "A", entered_at=None))
    for stage in set(Stage) - {"in_hand"}:
        assert refused(start, passage("B", "A", stage)) == {"no_line_clear"}
    for other in (cleared("B", "A", OTHER), cleared("A", "B"), cleared("B", "C")):
        assert refused(start, other) == {"no_line_clear"}


def test_the_checklist_offers_the_next_step_towards_line_clear():
    start = paper("1-A", need("line_clear"))
    assert remedies(start) == ["ask_line_clear"]
    assert remedies(start, passage("B", "A", "asked")) == []
    assert remedies(start, passage("B", "A", "given")) == ["receive_line_clear"]


def test_a_hazard_that_arises_after_line_clear_bars_token_starter_and_paper():
    stuck = failed("signal Home B", "C", stuck_off=True)
    for asked, in_hand in (
        (token(), cleared("B", "C")),
        (signals("1-C"), cleared("B", "C", token="7")),
        (paper("1-C", need("line_clear")), cleared("B", "C")),
    ):
        assert not refused(asked, in_hand)
        assert refused(asked, in_hand, obstruction(SINGLE)) == {"no_line_clear", "section_not_clear"}
        assert refused(asked, in_hand, running("C", "B", OTHER)) == {"no_line_clear", "section_not_clear"}
        assert refused(asked, in_hand, lost_token()) == {"token_working_suspended"}
        assert "route_not_ready" in refused(asked, in_hand, stuck)


def test_what_line_clear_has_lost_is_told_before_it_is_read_back():
    start, lost = paper("1-A", need("line_clear")), obstruction(UP)
    assert refused(start, passage("B", "A", "given"), lost) == {"no_line_clear", "section_not_clear"}
    assert refused(start, passage("B", "A", "asked"), lost) == {"no_line_clear"}


def test_a_gate_that_is_held_stays_shut_however_long_ago_it_was_shut():
    asked, old = line_clear("B", "D"), (shut("LC-B", **LAPSED), shut("LC-D", **LAPSED))
    both = {"gate_pn_missing LC-B", "gate_pn_missing LC-D"}
    assert refused(asked, *old) == both
    assert refused(asked, *old, running("D", "B", OTHER, gates="LC-B LC-D")) == both
    assert refused(asked, *old, cleared("A", "B")) == both
    assert not refused(signals("1-D"), *old, cleared("B", "D", gates="LC-B LC-D"))


def test_a_section_gate_that_has_opened_bars_the_trains_every_permission_at_either_end():
    opened = (cleared("D", "B", gates="LC-D"), shut("LC-D", **VOIDED))
    for asked in (signals("D-2"), paper("A-4"), paper("yard 1"), enquiry("B", "A"), line_clear("B", "C")):
        assert refused(asked, *opened) == {"gate_pn_missing LC-D"}
    assert refused(token(), cleared("B", "C"), *opened) == {"gate_pn_missing LC-D"}
    assert refused(enquiry("A", "B"), *opened) == {"gate_pn_missing LC-D"}
    assert not refused(paper("A-4", train=OTHER), *opened)
    assert not refused(paper("A-4", grants="nothing"), *opened)


def test_a_section_gate_does_not_bar_a_train_that_is_in_never_relied_on_it_or_is_far_away():
    assert not refused(paper("A-4"), passage("D", "B", "arrived", gates="LC-D"))
    assert not refused(paper("A-4"), running("D", "B", gates="LC-D", given_at=None))
    assert not refused(paper("A-4"), running("D", "E", gates="LC-D"))


def test_a_train_that_is_reported_in_the_section_is_judged_against_all_but_itself():
    def reported(*facts):
        now = state(*facts)
        return codes(unmet(permissions.reported_run(now, side("D"), TRAIN), now))

    assert not reported()
    assert not reported(running("B", "D", gates="LC-B"), put_back("1-D"))
    assert reported(running("B", "D", OTHER)) == reported(obstruction(TO_D)) == NOT_CLEAR


def test_a_train_that_has_run_must_be_examined_if_that_was_signalled():
    assert codes(section.unexamined(running("A", "B", to_examine="sparks"))) == {"not_examined"}
    for other in (None, running("A", "B"), cleared("A", "B", to_examine="sparks")):
        assert not codes(section.unexamined(other))

"""Taking signals OFF, and putting them back."""

from railops.interlocking import permissions
from railops.interlocking.passage import Stage
from tests.interlocking.railway import (
    GATES,
    LAPSED,
    NOW,
    OTHER,
    TRAIN,
    UP,
    VOIDED,
    ago,
    block,
    cleared,
    found_open,
    held,
    issued,
    lies,
    line_blocked,
    line_clear,
    live,
    lost_token,
    note,
    paper,
    passage,
    put_back,
    refused,
    remedies,
    running,
    shut,
    signals,
    signals_off,
    standing,
    state,
    suspended,
)

FROM_A, FROM_C = running("A", "B"), running("C", "B")
TO_A, TO_C = cleared("B", "A"), cleared("B", "C", token="7")


def test_the_home_is_for_a_train_that_is_on_its_way_from_that_side():
    for stage in Stage:
        coming = stage not in ("asked", "cancelled", "arrived", "returned")
        assert refused(signals("A-1"), passage("A", "B", stage)) == (set() if coming else {"train_not_expected"})
    for other in (running("A", "B", OTHER), FROM_C):
        assert refused(signals("A-1"), other) == {"train_not_expected"}


def test_our_own_train_gets_the_home_only_on_a_single_line_and_when_it_is_meant_to_come_back():
    assert not refused(signals("C-1"), passage("B", "C", "pushing_back"))
    assert not refused(signals("C-1"), running("B", "C", shunting="a wagon"))
    assert refused(signals("C-1"), running("B", "C")) == {"train_not_expected"}
    assert not refused(signals("C-1"), running("B", "C"), held("beyond C"))
    assert refused(signals("A-1"), passage("B", "A", "pushing_back")) == {"train_not_expected"}


def test_a_route_with_no_reception_signal_needs_a_paper():
    assert refused(signals("A-4"), FROM_A) == refused(signals("A-2 wrong"), FROM_A) == {"wrong_form"}


def test_the_home_is_refused_on_to_an_obstructed_line_even_by_a_rake_of_the_same_number():
    for hazard in (standing("1", OTHER), standing("1"), standing("1", came_from="A", at=NOW), line_blocked("1")):
        assert refused(signals("A-1"), FROM_A, hazard) == {"line_obstructed"}
    assert not refused(signals("A-1"), FROM_A, standing("2", OTHER), line_blocked("3"), standing("A 1", OTHER))


def test_a_front_portion_that_came_in_on_this_home_does_not_endanger_it():
    def with_front(train=TRAIN, came_from="A", minutes=4):
        return refused(live("home"), signals_off("A-1"), standing("1", train, came_from=came_from, at=ago(minutes)))

    assert not with_front()
    assert with_front(minutes=5) == with_front(came_from="C") == with_front(OTHER) == {"line_obstructed"}


def test_signals_are_refused_over_a_point_on_record_the_other_way_for_any_train():
    assert refused(signals("A-1"), FROM_A, lies("12", "reverse", train=OTHER)) == {"point_not_set 12"}
    assert refused(signals("1-A"), TO_A, lies("11", "normal")) == {"point_not_set 11"}
    assert remedies(signals("1-A"), TO_A, lies("11", "normal")) == ["record_point"]
    assert refused(signals("1-A"), TO_A, lies("11", "normal", age_unknown=True)) == {"point_not_set 11"}


def test_the_panel_proves_a_point_with_no_standing_record_against_it():
    for record in (lies("12", "normal"), lies("12", "reverse", **VOIDED), lies("12", "reverse", **LAPSED)):
        assert not refused(signals("A-1"), FROM_A, record, lies("21", "reverse"))


def test_signals_that_are_off_are_endangered_only_by_a_point_worked_since():
    assert refused(live("home"), signals_off("A-1"), lies("12", "reverse", at=ago(4))) == {"point_not_set 12"}
    assert not refused(live("home"), signals_off("A-1"), lies("12", "reverse", at=ago(5)))
    late = (signals_off("A-1", at=ago(50)), lies("12", "reverse", at=ago(40)))
    assert refused(live("home"), *late) == {"point_not_set 12"}


def test_signals_need_a_pn_for_a_gate_that_is_not_interlocked_or_was_found_open():
    for asked, train in ((signals("C-3"), FROM_C), (signals("3-C"), TO_C)):
        assert refused(asked, train) == {"gate_pn_missing G1"}
        assert not refused(asked, train, shut("G1"))
        assert refused(asked, train, shut("G1"), found_open("G2")) == {"gate_pn_missing G2"}


def test_a_starter_needs_line_clear_and_any_token():
    assert not refused(signals("1-A"), TO_A) | refused(signals("1-C"), TO_C)
    assert refused(signals("1-A")) == {"no_line_clear"}
    assert refused(signals("1-C")) == {"no_line_clear", "no_token"}
    assert refused(signals("1-C"), cleared("B", "C")) == {"no_token"}
    assert refused(signals("1-C"), cleared("B", "C", token="7", token_back=True)) == {"no_token"}


def test_a_train_that_is_to_be_examined_here_is_not_sent_on_first():
    def after(coming):
        return refused(signals("1-C"), TO_C, coming)

    assert after(running("A", "B", to_examine="sparks")) == {"not_examined"}
    assert not after(running("A", "B", to_examine="sparks", ran_on=True))
    assert not after(running("A", "B", OTHER, to_examine="sparks")) | after(running("D", "E", to_examine="sparks"))


def test_under_paper_line_clear_the_ticket_takes_the_place_of_the_token():
    on_paper = (suspended("B-C"), cleared("B", "C", paper="vhf"))
    assert refused(signals("1-C"), *on_paper) == {"wrong_form"}
    assert not refused(signals("1-C"), *on_paper, held("1-C", ticket=True))
    for other in (held("1-C"), held("1-C", ticket=True, added=True), issued(note("A", ticket=True))):
        assert refused(signals("1-C"), *on_paper, other) == {"wrong_form"}


def test_a_signal_that_a_ticket_passes_at_on_is_not_taken_off():
    on_paper = (suspended("B-C"), cleared("B", "C", paper="vhf"))
    assert refused(signals("2-C"), *on_paper, held("2-C", ticket=True)) == {"wrong_form"}


def test_a_starter_is_refused_from_another_line_than_the_train_is_on_or_is_coming_in_on():
    for on_line_2 in (standing("2"), signals_off("C-2"), held("C-2")):
        assert refused(signals("1-A"), TO_A, on_line_2) == {"train_not_on_line"}
    assert not refused(signals("2-A"), TO_A, standing("2")) | refused(signals("2-A"), TO_A, signals_off("C-2"))
    assert refused(signals("1-A"), TO_A, standing("1"), signals_off("C-2")) == {"train_not_on_line"}


def test_what_is_known_of_other_trains_and_stations_does_not_say_where_the_train_is():
    elsewhere = (standing("2", OTHER), signals_off("C-2", OTHER), held("C-3", train=OTHER), issued(note("A")))
    assert not refused(signals("1-A"), TO_A, *elsewhere, signals_off("into A"), standing("A 1"), held("outer P"))


def test_a_starter_is_refused_from_a_blocked_line():
    assert refused(signals("1-A"), TO_A, standing("1"), line_blocked("1")) == {"line_obstructed"}


def test_a_starter_is_refused_for_a_train_that_would_run_through_another():
    assert refused(signals("1-A"), TO_A, standing("1", OTHER)) == {"line_obstructed"}
    assert not refused(signals("1-A"), TO_A, standing("1", OTHER), standing("1"))
    assert "line_obstructed" in refused(signals("1-A"), TO_A, standing("1", OTHER), standing("2"))


def test_a_train_runs_through_on_one_line_whichever_signal_is_taken_off_first():
    assert not refused(signals("1-C"), FROM_A, TO_C, signals_off("A-1"))
    assert not refused(signals("A-1"), FROM_A, TO_C, signals_off("1-C"))
    assert refused(signals("A-2"), FROM_A, TO_C, signals_off("1-C")) == {"route_conflict 1-C"}


def test_a_train_is_let_in_only_where_it_is_signalled_out_whatever_rake_stands_there():
    for way_in in (signals("A-2"), paper("A-2")):
        assert refused(way_in, FROM_A, TO_C, signals_off("1-C"), standing("1")) == {"route_conflict 1-C"}
        assert not refused(way_in, FROM_A, signals_off("out of A"), signals_off("1-C", OTHER))
    assert not refused(paper("yard C"), signals_off("1-A"))


def test_two_trains_are_never_signalled_on_to_one_line():
    assert refused(signals("A-1"), FROM_A, signals_off("C-1", OTHER)) == {"route_conflict C-1"}
    assert refused(signals("A-1"), FROM_A, signals_off("1-C", OTHER)) == {"route_conflict 1-C"}
    assert not refused(signals("A-1"), FROM_A, signals_off("C-2", OTHER))


def test_two_signalled_trains_may_share_a_point_that_lies_the_same_way_for_both():
    assert not refused(signals("A-1"), FROM_A, signals_off("2-A", OTHER))
    assert not refused(signals("2-A"), TO_A, signals_off("A-1", OTHER))
    assert not refused(signals("A-2"), FROM_A, signals_off("1-A", OTHER))
    assert refused(signals("A-3"), FROM_A, signals_off("1-A", OTHER)) == {"route_conflict 1-A"}
    assert refused(signals("A-1"), FROM_A, held("2-A", train=OTHER)) == {"route_conflict T/511 No. 1"}
    assert refused(paper("2-A"), signals_off("A-1")) == {"route_conflict A-1"}


def test_signals_that_are_off_cannot_be_taken_off_again():
    assert refused(signals("A-1"), FROM_A, signals_off("A-1")) == {"route_conflict A-1"}
    assert refused(signals("1-A"), TO_A, signals_off("1-A")) == {"route_conflict 1-A"}


def test_a_train_comes_in_on_signals_or_on_a_paper_and_not_on_both():
    assert refused(paper("A-1"), FROM_A, signals_off("A-1")) == {"route_conflict A-1"}
    assert refused(signals("A-1"), FROM_A, held("A-1")) == {"route_conflict T/510 No. 1"}


def test_putting_signals_back_frees_nothing_at_once():
    assert refused(paper("yard 1", train=OTHER), put_back("1-A")) == {"route_conflict 1-A"}
    assert refused(signals("A-3"), FROM_A, put_back("A-1")) == {"route_conflict A-1"}
    assert refused(paper("C-3"), put_back("C-1")) == {"route_conflict C-1"}
    assert refused(paper("A-1", train=OTHER), put_back("A-1")) == {"route_conflict A-1"}
    assert remedies(signals("A-3"), FROM_A, put_back("A-1")) == ["confirm"]
    assert remedies(signals("A-3"), FROM_A, signals_off("A-1")) == []


def test_a_starter_that_is_put_back_holds_the_section_beyond_it_unless_there_is_a_token_to_give_up():
    assert refused(line_clear("B", "A"), put_back("1-A", OTHER)) == {"section_not_clear"}
    assert refused(block(UP), put_back("1-A")) == {"section_not_clear"}
    assert not refused(line_clear("B", "A"), put_back("1-A"))
    assert not refused(line_clear("B", "A"), put_back("A-1", OTHER))
    assert not refused(line_clear("B", "C"), put_back("1-C", OTHER))


def test_a_starter_that_is_put_back_holds_the_gates_of_that_section_too():
    def held_gates(*facts):
        return {code for code, gate in GATES.items() if permissions.holders(state(*facts), gate)}

    assert held_gates(put_back("1-D")) == {"LC-B", "LC-D"}
    assert held_gates(put_back("D-2")) == set()


def test_the_same_train_may_be_given_the_route_again_on_signals_or_on_a_paper():
    assert not refused(signals("A-1"), FROM_A, put_back("A-1")) | refused(paper("A-1"), put_back("A-1"))
    assert not refused(signals("1-A"), TO_A, put_back("1-A")) | refused(paper("1-A"), put_back("1-A"))
    assert refused(signals("A-1"), FROM_A, put_back("A-1", OTHER)) == {"route_conflict A-1"}


def test_signals_that_are_put_back_rest_on_nothing_but_their_route_is_still_watched():
    assert refused(live("starter"), signals_off("1-C"), lost_token()) >= {"no_line_clear", "token_working_suspended"}
    assert not refused(live("starter"), put_back("1-C"), lost_token())
    assert refused(live("starter"), put_back("1-C"), lies("21", "reverse", at=NOW)) == {"point_not_set 21"}

"""What a paper holds, and the conditions that a form's file can name."""

from dataclasses import replace

from railops.interlocking.conditions import CONDITIONS, FOR_FORMS
from railops.interlocking.passage import Stage
from tests.interlocking.railway import (
    GATES,
    LAPSED,
    LINES,
    NOW,
    OTHER,
    ROUTES,
    VOIDED,
    advised,
    ago,
    cautioned,
    checklist,
    cleared,
    confirmed,
    found_open,
    held,
    issued,
    lies,
    line_blocked,
    live,
    need,
    note,
    paper,
    passage,
    refused,
    remedies,
    restriction,
    running,
    shut,
    signals_off,
    standing,
)


def test_a_forms_file_may_name_these_conditions():
    anywhere, for_a_train = {"filled_in", "foil"}, {"line_clear", "other_paper"}
    assert {about: set(names) - anywhere for about, names in FOR_FORMS.items()} == {
        "gear": {"may_disconnect"},
        "section": {
            *for_a_train, "route_ready_ahead", "not_twice", "line_clear_given", "not_gone", "restrictions_listed",
        },
        "route": {
            *for_a_train, "train_expected", "section_gates_shut", "line_clear_to_shunt", "token", "blocked",
            "shunt_key", "train_on_line", "line_unobstructed", "points", "gates", "confirmed", "shunt_signal",
            "defective_gear", "no_shunting_left", "route_free", "section_free", "wrong_line_free",
            "no_train_approaching", "crew_cautioned", "calling_on_works",
        },
    }  # fmt: skip
    assert all(anywhere <= names.keys() <= CONDITIONS.keys() for names in FOR_FORMS.values())


def test_a_paper_holds_its_points_and_its_line_against_other_trains():
    for route in ("A-1", "C-1", "2-A", "yard 1"):
        assert refused(paper(route, train=OTHER), held("A-1")) == {"route_conflict T/510 No. 1"}
    assert not refused(paper("C-2", train=OTHER), held("A-1"))


def test_one_movement_may_have_several_papers_but_not_the_same_one_twice():
    for route in ("A-1", "A-2 wrong", "1-A", "yard 1", "ahead", "rear", "yard C"):
        first = issued(paper(route), name="the first")
        assert not refused(paper(route, form="T/369(3b)"), first)
        assert refused(paper(route), first) == {"route_conflict the first"}
        assert "route_conflict the first" in refused(paper(route, form="T/369(3b)", train=OTHER), first)
    assert not refused(paper("1-A", form="Note", grants="nothing"), held("1-A"))
    assert not refused(paper("1-A", form="Note", grants="nothing"), signals_off("1-A"))
    for routes in ("yard 1, yard 3", "plan 1-E"):
        assert not refused(paper(routes, form="T/369(3b)"), held(routes))


def test_a_trains_own_paper_for_another_movement_is_in_its_way():
    for route in ("A-3", "yard 1", "1-C"):
        assert refused(paper(route, form="T/369(3b)"), held("A-1")) == {"route_conflict T/510 No. 1"}
    assert refused(paper("1-C", form="T/512"), held("1-A")) == {"route_conflict T/511 No. 1"}
    assert refused(paper("4-C loop", form="T/512"), held("4-C")) == {"route_conflict T/511 No. 1"}
    assert refused(paper("2-A"), held("ahead")) == {"route_conflict T/806 No. 1"}


def test_papers_to_start_from_two_lines_conflict_even_where_the_layout_sets_their_points_alike():
    from_line_2 = replace(paper("1-C", form="T/512"), routes=(replace(ROUTES["1-C"], line=LINES["2"]),))
    assert refused(from_line_2, held("1-C")) == {"route_conflict T/511 No. 1"}


def test_a_live_paper_is_not_in_its_own_way():
    assert not refused(live("reception"), held("A-2 wrong"))


def test_a_paper_to_come_in_needs_the_train_in_the_section():
    asked = paper("A-4", need("train_expected"))
    for stage in ("running", "in_siding", "part_arrived"):
        assert not refused(asked, passage("A", "B", stage))
    for other in (cleared("A", "B"), passage("A", "B", "arrived"), running("A", "B", OTHER), running("B", "A")):
        assert refused(asked, other) == {"train_not_expected"}
    assert not refused(paper("C-1", need("train_expected")), running("B", "C"))


def test_the_checklist_offers_the_steps_of_a_neighbour_on_paper():
    assert remedies(paper("A-4", need("train_expected"))) == []
    assert remedies(paper("P-2", need("train_expected"))) == ["give_line_clear"]
    assert remedies(paper("P-2", need("train_expected")), cleared("P", "B")) == ["acknowledge_entry"]


def test_a_paper_to_come_in_is_refused_on_to_an_obstructed_line_unless_it_warns_of_that():
    for hazard in (standing("4"), standing("4", OTHER), line_blocked("4")):
        assert refused(paper("A-4"), hazard) == {"line_obstructed"}
        assert not refused(paper("A-4", when="obstructed"), hazard)


def test_a_paper_that_warns_of_an_obstruction_does_not_allow_for_a_later_one():
    warning = held("A-4", when="obstructed", entry_seq=20)
    assert not refused(live("reception"), warning, standing("4", OTHER, entry_seq=20))
    assert refused(live("reception"), warning, standing("4", OTHER, entry_seq=21)) == {"line_obstructed"}
    assert refused(live("reception"), warning, line_blocked("4", entry_seq=21)) == {"line_obstructed"}


def test_a_paper_to_start_needs_the_train_on_its_line():
    asked = paper("4-C", need("train_on_line"))
    assert not refused(asked, standing("4"), standing("1", at=NOW))
    for other in (standing("1"), standing("4", OTHER)):
        assert refused(asked, other) == {"train_not_on_line"}


def test_facing_and_trailing_points_are_each_secured_as_the_form_asks():
    def with_secured(trailing, facing, /, **asked_for):
        records = (lies("11", "normal", trailing), lies("12", "normal", facing))
        return refused(paper("A-1", need("points", **asked_for)), *records)

    assert not with_secured("none", "none")
    assert with_secured("none", "none", facing="locked") == {"point_not_secured 12"}
    assert not with_secured("none", "locked", facing="locked") | with_secured("none", "clamped", facing="locked")
    assert with_secured("locked", "locked", trailing="clamped") == {"point_not_secured 11"}


def test_a_point_needs_a_standing_record_of_this_trains_own():
    asked = paper("C-1", need("points"))
    assert not refused(asked, lies("21", "normal"))
    for record in (
        lies("21", "reverse"),
        lies("21", "normal", train=OTHER),
        lies("21", "normal", **VOIDED),
        lies("21", "normal", **LAPSED),
        lies("22", "normal"),
    ):
        assert refused(asked, record) == {"point_not_set 21"}


def test_a_record_that_was_weakened_counts_as_voided_too():
    weakened = lies("21", "normal", "locked", weakened_at=ago(1))
    assert refused(paper("C-1", need("points", facing="clamped")), weakened) == {
        "point_not_set 21",
        "point_not_secured 21",
    }
    assert not refused(paper("C-1", need("points", facing="locked")), weakened)


def test_a_form_may_ask_about_some_points_only():
    assert refused(paper("A-4", need("points", only=["12"]))) == {"point_not_set 12"}


def test_a_paper_is_refused_over_a_point_on_record_the_other_way_whatever_its_form_lists():
    assert refused(paper("C-1"), lies("21", "reverse", train=OTHER)) == {"point_not_set 21"}


def test_a_paper_needs_every_gate_of_its_route_shut_under_pn():
    asked = paper("C-3", need("gates"))
    assert refused(asked) == {"gate_pn_missing G1", "gate_pn_missing G2"}
    assert not refused(asked, shut("G1"), shut("G2"))
    for closure in (shut("G2", OTHER), shut("G2", **VOIDED), shut("G2", **LAPSED)):
        assert refused(asked, shut("G1"), closure) == {"gate_pn_missing G2"}


def test_a_gate_is_advised_and_then_shut():
    asked = paper("C-3", need("gates"))
    assert remedies(asked, advised("G1"), advised("G2", OTHER)) == ["gate_closed", "advise_gate"]
    assert remedies(asked, advised("G1", **LAPSED), shut("G2")) == ["advise_gate"]
    assert remedies(paper("C-3"), found_open("G2"), advised("G2")) == ["gate_closed"]
    assert remedies(asked, shut("G1"), shut("G2"), found_open("G2")) == ["advise_gate"]


def test_the_checklist_has_one_line_for_a_gate_however_often_it_comes_up():
    def gates_met(*facts):
        lines = checklist(paper("C-3", need("gates"), need("gates")), restriction("B-C", gate=GATES["G1"]), *facts)
        return [line.met for line in lines if line.label.startswith("Gate")]

    assert gates_met(cautioned(), shut("G2"), found_open("G2")) == [True, False]
    assert gates_met(shut("G2")) == [False, True]


def test_a_confirmation_serves_one_train_one_route_and_one_item():
    asked = paper("A-4", need("confirmed", item="train_stopped"))
    assert not refused(asked, confirmed("A-4", "train_stopped"))
    for record in (
        confirmed("A-4", "train_stopped", OTHER),
        confirmed("A-1", "train_stopped"),
        confirmed("A-4", "signals_on"),
        confirmed("A-4", "train_stopped", **VOIDED),
        confirmed("A-4", "train_stopped", **LAPSED),
    ):
        assert refused(asked, record) == {"not_confirmed train_stopped"}


def test_a_point_that_must_be_locked_is_refused_in_those_words():
    lines = checklist(paper("C-3", need("points", facing="locked", trailing="locked")), lies("22", "reverse"))
    assert "Point 22 is set but not locked" in [reason.message for line in lines for reason in line.reasons]


def test_age_does_not_undo_a_paper_that_is_issued():
    issued_on = held("C-3", need("points"), need("gates"), need("confirmed", item="signals_on"))
    old = (shut("G1", **LAPSED), shut("G2", **LAPSED), lies("22", "reverse", **LAPSED))
    assert not refused(live("reception"), issued_on, *old, confirmed("C-3", "signals_on", **LAPSED))


def test_a_shunt_signal_is_offered_and_a_paper_that_rests_on_it_needs_it_off():
    offered = paper("yard 1", need("shunt_signal"), when="has_shunt_signal")
    assert (refused(offered), remedies(offered)) == (set(), ["confirm"])
    assert remedies(paper("yard 1", need("shunt_signal"))) == []
    resting = paper("yard 1", need("shunt_signal"), when="has_shunt_signal by_shunt_signal")
    assert refused(resting) == {"not_confirmed shunt_signal_off"}
    assert not refused(resting, confirmed("yard 1", "shunt_signal_off"))


def test_a_blank_that_the_form_demands_is_filled_in():
    pilot = need("filled_in", field="pilot", code="no_pilot", label="A pilot is named", message="Nobody is named")
    assert refused(paper("A-4", pilot, given={"pilot": ""})) == refused(paper("A-4", pilot)) == {"no_pilot"}
    assert not refused(paper("A-4", pilot, given={"pilot": "Ravi"}))


def test_a_foil_is_named_and_used_once():
    foil = need("foil", form="T/C 1425")
    assert refused(paper("1-A", foil)) == {"no_foil"}
    assert refused(paper("1-A", foil, given={"foil": "88"}, foil_used_for="T/C 1425 No. 1")) == {"foil_used"}
    assert not refused(paper("1-A", foil, given={"foil": "88"}))


def test_a_paper_about_a_section_is_not_issued_twice():
    order = note("A", need("not_twice", form="T/409"))
    assert refused(order, issued(order)) == {"already_issued"}
    assert not refused(live("note"), issued(order))
    assert not refused(order, issued(note("C")), issued(note("A", train=OTHER)), issued(note("A", form="T/369(1)")))


def test_a_paper_that_another_needs_is_for_the_same_kind_of_movement():
    asked = paper("yard 1", need("other_paper", form="T/806"), form="T/369(3b)")
    assert refused(asked) == {"paper_missing T/806"}
    assert not refused(asked, held("yard 1"))
    assert not refused(asked, issued(note("A", form="T/806")))
    assert refused(asked, held("2-A", form="T/806")) == {"paper_missing T/806"}
    assert not refused(note("A", need("other_paper", form="T/806")), held("yard 1"))


def test_a_message_that_was_written_for_this_run_counts_at_the_station_that_wrote_it():
    asked = note("A", need("other_paper", form="T/A 1425"))
    assert not refused(asked, cleared("B", "A", papers=("B T/A 1425",)))
    assert not refused(asked, cleared("A", "B", papers=("B T/A 1425",)))
    assert refused(asked, cleared("B", "A", papers=("A T/A 1425", "B T/B 1425"))) == {"paper_missing T/A 1425"}


def test_a_ticket_waits_until_the_trains_shunting_is_over():
    ticket = paper("1-C", need("no_shunting_left"))
    assert refused(ticket, held("yard 3")) == {"shunting_not_finished T/806 No. 1"}
    assert not refused(ticket, held("yard 3", train=OTHER), held("beyond P"), held("into A"), issued(note("C")))
    assert not refused(ticket, held("A-3"))


def test_a_ticket_in_a_token_section_needs_the_token():
    assert refused(paper("1-C", need("token")), cleared("B", "C")) == {"no_token"}
    assert not refused(paper("1-C", need("token")), cleared("B", "C", token="7"))


def test_the_reply_message_is_written_once_line_clear_is_given():
    reply = note("A", need("line_clear_given"))
    assert not refused(reply, passage("A", "B", "given"))
    for other in (passage("A", "B", "asked"), passage("A", "B", "cancelled"), cleared("B", "A")):
        assert refused(reply, other) == {"not_given"}


def test_a_caution_order_cannot_reach_a_train_that_has_left_unless_it_is_in_a_siding():
    order = note("A", need("not_gone"))
    for stage in Stage:
        gone = stage in ("running", "pushing_back", "part_arrived", "part_returned")
        assert refused(order, passage("B", "A", stage)) == ({"train_in_section"} if gone else set())
    assert not refused(order) | refused(live("note"), issued(order), running("B", "A"))

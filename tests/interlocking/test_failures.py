"""Failed and disconnected gear."""

from railops.interlocking import gear
from tests.interlocking.railway import (
    NOW,
    OTHER,
    ROUTES,
    TRAIN,
    UP,
    ago,
    blocked,
    cleared,
    confirmed,
    enquiry,
    failed,
    held,
    issued,
    lies,
    line_blocked,
    line_clear,
    live,
    need,
    note,
    notice,
    paper,
    passage,
    point,
    refused,
    running,
    shut,
    side,
    signals,
    standing,
    state,
    suspended,
    token,
)

INSPECT = "not_confirmed points_inspected"
DEAD_HOME, STUCK_HOME = failed("signal Home B", "A"), failed("signal Home B", "A", stuck_off=True)
READY_AT_A = held("into A", form="Hand signal order", grants="ready_route")


def clamped(code, position, **changes):
    return lies(code, position, "clamped", **changes)


def test_these_signals_prove_a_routes_points():
    proving = {
        "A-1": ["Outer", "Home"], "A-2 wrong": ["SH1"], "A-4": [],
        "1-A": ["S1"], "2-C": ["S2"], "4-C": [], "yard 1": ["SH2"], "ahead": [],
    }  # fmt: skip
    assert {code: gear.signals_over_points(ROUTES[code]) for code in proving} == proving


def test_a_defect_keeps_these_signals_at_on_and_leaves_these_points_unproved():
    for route, defect, signals_on, loose in (
        ("A-1", "signal Home A", "Outer Home", "11 12"),
        ("A-1", "signal Outer A", "Outer Home", "11 12"),
        ("A-1", "signal Home C", "", ""),
        ("A-1", "point 12", "Outer Home", "11 12"),
        ("A-1", "point 21", "", ""),
        ("A-4", "point 13", "", "13"),
        ("A-2 wrong", "signal SH1 A", "SH1", "11"),
        ("C-3", "gate G2", "Home", "22"),
        ("1-A", "signal S1 A", "S1", "11 12"),
        ("1-A", "signal Last A", "Last", ""),
        ("1-A", "point 11", "S1", "11 12"),
        ("4-C", "point 24", "", "24"),
        ("4-C", "gate G2", "", ""),
        ("yard 1", "signal SH2 A", "SH2", "12"),
        ("ahead", "signal S2 A", "", ""),
    ):
        now = state(failed(defect))
        assert gear.signals_held_at_on(ROUTES[route], now.defects) == signals_on.split(), (route, defect)
        assert gear.loose_points(ROUTES[route], now) == {*map(point, loose.split())}, (route, defect)


def test_a_train_leaves_on_a_ticket_when_the_last_stop_signal_cannot_be_taken_off():
    stuck_ahead = failed("signal Home B", "A", stuck_off=True)
    for route, facts, passed, ticket, over_points in (
        ("1-A", [], [], False, False),
        ("1-A", [failed("signal S1 A")], ["S1"], False, True),
        ("1-A", [failed("signal Last A")], ["Last"], True, False),
        ("1-A", [failed("signal S1 A"), suspended("A-B")], ["S1", "Last"], True, True),
        ("1-A", [failed("signal Last A"), failed("point 11")], ["S1", "Last"], True, True),
        ("2-C", [failed("signal S2 C")], ["S2"], True, True),
        ("1-A", [stuck_ahead], ["Last"], True, False),
        ("1-A", [DEAD_HOME, suspended("B-C"), failed("signal Home B", "C", stuck_off=True)], [], False, False),
        ("2-C", [suspended("B-C")], ["S2"], True, True),
        ("A-1", [suspended("A-B"), stuck_ahead], [], False, False),
    ):
        way, now = ROUTES[route], state(*facts)
        found = (gear.signals_passed(way, now), gear.ticket_working(way, now), gear.passes_over_points(way, now))
        assert found == (passed, ticket, over_points), (route, facts)
    assert not gear.last_stop_failed(ROUTES["A-1"], state(failed("signal Home A")))


def test_signals_are_not_taken_off_over_a_defect():
    for defect in ("signal Home A", "signal Outer A", "point 12"):
        assert refused(signals("A-1"), running("A", "B"), failed(defect)) == {"wrong_form"}
    for defect in ("signal S1 A", "point 12"):
        assert refused(signals("1-A"), cleared("B", "A"), failed(defect), held("1-A", ticket=True)) == {"wrong_form"}
    assert refused(signals("4-C"), cleared("B", "C", token="7"), shut("G1"), failed("point 24")) == {"wrong_form"}
    assert not refused(signals("A-1"), running("A", "B"), failed("signal Home C"), failed("point 13"))


def test_the_starter_still_works_when_a_ticket_covers_a_failed_last_stop_signal():
    facts = (cleared("B", "A"), failed("signal Last A"))
    assert refused(signals("1-A"), *facts) == {"wrong_form"}
    assert not refused(signals("1-A"), *facts, held("1-A", ticket=True))
    assert not refused(paper("1-A", ticket=True), *facts)


def test_a_paper_past_a_defect_needs_the_points_clamped_and_then_inspected():
    asked, defect, seen = paper("C-1"), failed("signal Home C"), confirmed("C-1", "points_inspected")
    assert refused(asked, defect) == {"point_not_set 21", INSPECT}
    assert refused(asked, defect, lies("21", "normal", "locked"), seen) == {"point_not_secured 21"}
    assert not refused(asked, defect, clamped("21", "normal"), seen)


def test_working_a_point_afterwards_undoes_the_inspection():
    def after(*records, asked=None):
        seen = confirmed("C-1", "points_inspected", at=ago(5), entry_seq=11)
        return refused(asked or paper("C-1"), failed("signal Home C"), seen, *records)

    assert after(clamped("21", "normal", at=ago(4), entry_seq=10)) == {INSPECT}
    assert after(clamped("21", "normal", at=ago(5), entry_seq=12)) == {INSPECT}
    assert after(clamped("21", "normal", at=NOW), held("C-1"), asked=live("reception")) == {INSPECT}
    assert not after(clamped("21", "normal", at=ago(6), entry_seq=12))
    assert not after(clamped("21", "normal", at=ago(5), entry_seq=11))
    assert not after(
        clamped("21", "normal"), clamped("21", "normal", train=OTHER, at=NOW), lies("11", "normal", at=NOW)
    )


def test_a_ticket_past_a_sound_starter_needs_the_points_clamped_too():
    assert refused(paper("2-C", need("defective_gear"), when="over_points")) == {"point_not_set 21", INSPECT}
    assert not refused(paper("1-C", need("defective_gear")))


def test_the_calling_on_signal_fails_with_its_routes_points_and_gates_but_not_with_the_home():
    def fails_with(defect):
        return "wrong_form" in refused(paper("C-3", need("calling_on_works")), defect)

    assert all(map(fails_with, (failed("signal C2 C"), failed("point 22"), failed("gate G2"))))
    assert not any(map(fails_with, (failed("signal Home C"), failed("point 21"), failed("signal C2 A"))))


def test_a_token_that_stands_in_for_a_paper_needs_a_failed_point_clamped():
    ready = (cleared("B", "C"), standing("4"), shut("G1"), shut("G2"), lies("22", "normal", "locked"))
    assert refused(token(), *ready, lies("24", "normal"), failed("point 24")) == {"point_not_secured 24", INSPECT}


def test_a_paper_must_list_every_signal_that_is_held_at_on():
    def listing(*listed):
        return refused(paper("1-A", signals=listed), failed("signal Last A"))

    assert listing() == listing("S1") == {"wrong_form Last"}
    assert not listing("Last")


def test_disconnected_gear_also_needs_the_permission_of_the_official_in_charge():
    ready = (failed("point 21", notice_id=1), clamped("21", "normal"), confirmed("C-1", "points_inspected"))
    assert refused(paper("C-1"), *ready) == {"not_confirmed work_permission"}
    assert not refused(paper("C-1"), *ready, confirmed("C-1", "work_permission"))


def test_a_defect_on_a_further_route_is_met_on_that_route():
    assert refused(paper("yard 1, yard C"), failed("point 22")) == {"point_not_set 22", INSPECT}
    assert refused(paper("ahead, yard 3"), failed("signal SH3 A")) == {"point_not_set 12", "point_not_set 13", INSPECT}


def test_a_shunt_over_a_running_route_does_not_use_its_main_signals():
    assert not refused(paper("yard C, A-1"), failed("signal Home A"))
    assert refused(paper("yard C, A-1"), failed("point 12")) == {"point_not_set 12", INSPECT}


def test_a_confirmation_on_either_the_orders_own_route_or_the_further_one_serves():
    for route in ("yard 1", "yard C"):
        facts = (confirmed(route, "points_inspected"), confirmed(route, "work_permission"), clamped("22", "reverse"))
        assert not refused(paper("yard 1, yard C"), failed("point 22", notice_id=1), *facts)


def test_an_order_begins_with_a_failed_point_as_its_own_route_wants_it_and_may_then_reset_it():
    facts = (failed("point 12"), clamped("13", "normal"), confirmed("yard 1", "points_inspected"))
    assert not refused(paper("yard 1, yard 3"), *facts, clamped("12", "normal"))
    assert refused(paper("yard 1, yard 3"), *facts, clamped("12", "reverse")) == {"point_not_set 12"}
    assert refused(paper("yard 1, yard 3"), *facts, clamped("12", "normal", at=NOW)) == {INSPECT}
    order = held("yard 1, yard 3")
    assert not refused(live("shunt"), order, *facts, clamped("12", "reverse", at=NOW))
    assert refused(live("shunt"), order, *facts, lies("12", "reverse", at=NOW)) == {"point_not_secured 12"}


def test_a_failed_point_on_further_routes_alone_may_lie_as_any_of_them_wants():
    facts = (failed("point 12"), clamped("13", "normal"), confirmed("ahead", "points_inspected"))
    for position in ("normal", "reverse"):
        assert not refused(paper("ahead, yard 1, yard 3"), *facts, clamped("12", position))
    assert refused(paper("ahead, yard 1"), *facts, clamped("12", "reverse")) == {"point_not_set 12"}


def test_line_clear_waits_for_a_ready_route_only_if_the_home_is_stuck_off():
    assert not refused(line_clear("B", "A"), DEAD_HOME)
    assert refused(line_clear("B", "A"), STUCK_HOME) == {"route_not_ready"}
    assert not refused(line_clear("B", "A"), STUCK_HOME, READY_AT_A)
    assert not refused(enquiry("B", "A"), STUCK_HOME) | refused(line_clear("A", "B"), STUCK_HOME)


def test_a_paper_for_the_wrong_line_is_no_ready_route():
    assert refused(line_clear("A", "B"), failed("signal Home A", stuck_off=True), held("A-2 wrong")) == {
        "route_not_ready"
    }


def test_a_ready_route_that_is_broken_bars_every_later_step():
    broken = (READY_AT_A, standing("A 1", OTHER))
    assert refused(line_clear("B", "A"), STUCK_HOME, *broken) == {"route_not_ready"}
    assert refused(paper("1-A"), cleared("B", "A", warned=True), DEAD_HOME, *broken) == {"route_not_ready"}
    assert not refused(paper("1-A"), cleared("B", "A", warned=True), DEAD_HOME, READY_AT_A)
    assert not refused(paper("1-A"), cleared("B", "A"), DEAD_HOME, *broken)


def test_a_train_that_had_line_clear_before_the_home_stuck_is_warned_before_it_leaves():
    def stuck(minutes, asked=None, **changes):
        home = failed("signal Home B", "A", stuck_off=True, at=ago(minutes))
        return refused(asked or paper("1-A"), cleared("B", "A", given_at=ago(12), **changes), home, READY_AT_A)

    assert stuck(11) == {f"train_unwarned {TRAIN}"}
    assert not stuck(12) | stuck(11, warned=True) | stuck(11, live("run"))
    assert not refused(paper("1-A"), STUCK_HOME, READY_AT_A)
    assert not refused(paper("1-A"), STUCK_HOME, READY_AT_A, passage("B", "A", "asked"))


def test_a_warning_to_pass_the_far_home_needs_the_advice_acknowledged_and_the_route_ready():
    def warning(*facts, **changes):
        return refused(note("A", need("route_ready_ahead"), **changes), *facts)

    advised_of = failed("signal Home B", "A", acknowledged_by=["B"])
    assert warning(DEAD_HOME, READY_AT_A) == {"not_acknowledged signal Home B"}
    assert warning(advised_of) == warning(advised_of, READY_AT_A, line_blocked("A 1")) == {"route_not_ready"}
    assert warning(advised_of, READY_AT_A, line_ahead="2") == {"route_not_ready"}
    assert not warning(advised_of, READY_AT_A) | warning(advised_of, READY_AT_A, line_ahead="1")


def test_gear_is_not_disconnected_twice():
    assert refused(notice("point 11"), failed("point 11", notice_id=1)) == {"already_disconnected"}
    others = (failed("point 11"), failed("point 12", notice_id=1), failed("point 11", "A", notice_id=1))
    assert not refused(notice("point 11"), *others)
    assert not refused(live("note"), issued(notice("point 11")), failed("point 11", notice_id=1))


def test_an_instrument_is_not_disconnected_while_a_train_holds_the_section():
    asked = notice("instrument A", instrument=side("A"))
    assert refused(asked, cleared("A", "B")) == {"section_not_clear"}
    assert not refused(asked, cleared("B", "C"), blocked(UP))

"""Where a plan places the points, a failed signal unproves them only as far as the next signal (SR 3.68.5)."""

from dataclasses import replace

from railops.interlocking import gear
from railops.interlocking.conditions import failures
from tests.interlocking.railway import (
    DETECTORS,
    GATES,
    ROUTES,
    cleared,
    confirmed,
    failed,
    held,
    lies,
    need,
    paper,
    point,
    refused,
    signals,
    state,
    suspended,
)

INSPECT = "not_confirmed points_inspected"


def at_x(codes):
    return {point(code, "X") for code in codes.split()}


def test_a_signal_proves_its_own_stretch_and_whatever_is_placed_behind_no_signal():
    unplaced = {*at_x("79"), GATES["G3"]}
    assert gear.proved_by(ROUTES["W-1"], "Home") == {*at_x("71"), DETECTORS["7X"], *unplaced}
    assert gear.proved_by(ROUTES["W-1"], "Inner") == {*at_x("72"), DETECTORS["1X"], *unplaced}


def test_a_last_stop_signal_proves_only_what_is_placed_beyond_it():
    route = replace(ROUTES["1-Y"], gates=(GATES["G3"],))
    assert gear.proved_by(route, "Last") == {DETECTORS["9T"]}
    assert gear.signals_over_points(route) == ["S1", "S3"]
    assert gear.signals_over_points(ROUTES["2-Y/2"]) == ["S2", "Last"]


def test_a_defect_keeps_these_signals_at_on_and_leaves_these_points_unproved():
    for route, defect, signals_on, loose in (
        ("W-1", "signal Home W", "Home", "71 79"),
        ("W-1", "signal Inner W", "Inner", "72 79"),
        ("W-1", "point 72", "Inner", "72 79"),
        ("W-1", "point 79", "Home Inner", "71 72 79"),
        ("W-1", "gate G3", "Home Inner", "71 72 79"),
        ("W-1", "axle counter 1X", "Inner", "72 79"),
        ("W/3-2", "signal Outer W/3", "Outer Home", "73"),
        ("W/3-2", "signal Home W/3", "Outer Home", "73"),
        ("W/3-2", "track circuit 7T", "Outer Home", "73"),
        ("W/3-2", "signal Inner W/3", "Inner", "74"),
        ("W/3-2", "signal Inner W", "", ""),
        ("1-Y", "signal S1 Y", "S1", "81"),
        ("1-Y", "track circuit 8T", "S1", "81"),
        ("1-Y", "point 82", "S3", "82"),
        ("1-Y", "track circuit 9T", "Last", ""),
        ("2-Y/2", "point 84", "Last", "84"),
    ):
        now = state(failed(defect, "X"))
        assert gear.signals_held_at_on(ROUTES[route], now.defects) == signals_on.split(), (route, defect)
        assert gear.loose_points(ROUTES[route], now) == at_x(loose), (route, defect)


def test_a_paper_past_an_intermediate_signal_needs_its_points_clamped_and_inspected_and_no_others():
    dead = failed("signal S3 Y", "X")
    assert refused(signals("1-Y"), cleared("X", "Y"), dead) == {"wrong_form"}
    assert refused(paper("1-Y"), dead) == {"point_not_set 82", INSPECT}
    ready = (lies("82", "normal", "clamped", point=point("82", "X")), confirmed("1-Y", "points_inspected"))
    assert not refused(paper("1-Y", signals=("S3",)), dead, *ready)
    assert refused(paper("1-Y", signals=("S1",)), dead, *ready) == {"wrong_form S3"}


def test_a_ticket_past_sound_signals_needs_the_points_of_those_that_it_lists():
    def ticket(listed):
        return refused(paper("2-Y/2", need("defective_gear"), when="over_points", signals=listed))

    assert ticket(("Last",)) == {"point_not_set 84", INSPECT}
    assert ticket(None) == {"point_not_set 83", "point_not_set 84", INSPECT}


def test_a_last_stop_signal_with_points_beyond_it_is_passed_as_a_starter_is():
    ticket = held("2-Y/2", form="T/C 1425", ticket=True)
    assert refused(signals("2-Y/2"), cleared("X", "Y/2"), ticket, failed("signal Last Y/2", "X")) == {"wrong_form"}
    assert gear.passes_over_points(ROUTES["2-Y/2"], state(suspended("X-Y/2")))
    assert not gear.passes_over_points(ROUTES["1-Y"], state(suspended("X-Y")))


def test_a_ticket_covers_no_failed_signal_that_has_points_ahead_of_it():
    for name, covered in (("signal Last Y", True), ("signal S1 Y", False), ("signal S3 Y", False)):
        assert failures.only_the_last_stop(ROUTES["1-Y"], failed(name, "X")) == covered, name

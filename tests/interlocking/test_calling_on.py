"""A Calling-on signal takes a train past the stop signal above it, and no other (GR 3.69(3)(c), GR 3.70(1))."""

from dataclasses import replace

from railops.interlocking import gear
from tests.interlocking.railway import ROUTES, failed, need, paper, refused, state


def called_on_by(route, *defects):
    return [post.code for post in gear.calling_on_signals(route, state(*(failed(each, "X") for each in defects)))]


def why_not(route, defect):
    """Leaving out the clamps and confirmations that any paper needs."""
    found = refused(paper(route, need("calling_on_works")), failed(defect, "X"))
    return {code for code in found if code.startswith("wrong_form")}


def test_each_signal_that_stays_at_on_is_passed_on_its_own_calling_on_signal():
    assert called_on_by(ROUTES["W-1"], "signal Home W") == ["C1"]
    assert called_on_by(ROUTES["W-1"], "signal Home W", "axle counter 1X") == ["C1", "C3"]
    assert gear.calling_on_signals(ROUTES["1-Y"], state(failed("signal S1 Y", "X"))) == [ROUTES["1-Y"].signal("C7")]


def test_none_serves_unless_every_such_signal_has_one():
    assert called_on_by(ROUTES["1-Y"], "signal S1 Y", "signal S3 Y") == []
    assert called_on_by(ROUTES["W/3-2"], "signal Inner W/3") == []


def test_with_nothing_failed_the_last_reception_signal_calls_a_train_on_to_an_occupied_line():
    assert called_on_by(ROUTES["W-1"]) == ["C3"]
    assert called_on_by(replace(ROUTES["W/3-2"], calling_on={"Inner": "C6"})) == ["C6"]
    assert called_on_by(ROUTES["W/3-2"]) == []
    assert called_on_by(replace(ROUTES["2-C"], calling_on={"S2": "C9"})) == []


def test_a_route_that_names_no_stop_signal_may_still_have_one():
    assert called_on_by(replace(ROUTES["C-1"], signals=())) == ["C2"]


def test_it_works_with_its_stop_signal_or_a_detector_failed():
    for route, defect in (("W-1", "signal Inner W"), ("W-1", "axle counter 7X"), ("1-Y", "track circuit 8T")):
        assert not why_not(route, defect), defect


def test_it_does_not_work_if_it_has_failed_itself_or_a_point_or_a_gate_has():
    for defect in ("signal C3 W", "point 72", "gate G3"):
        assert why_not("W-1", defect) == {"wrong_form"}, defect
    assert not why_not("W-1", "signal C5 W/3") | why_not("W-1", "point 73")


def test_it_is_refused_for_a_signal_that_has_none_below_it():
    assert why_not("1-Y", "signal S3 Y") == {"wrong_form S3"}
    assert why_not("1-Y", "track circuit 9T") == {"wrong_form Last"}

"""Several block lines between two stations. Each is a section of its own, but they lie side by side."""

from railops.interlocking import effects, hazards
from railops.interlocking.layout import Approach
from tests.interlocking.railway import (
    OTHER,
    OTHER_TWIN,
    TO_X,
    TRAIN,
    TWIN,
    cleared,
    failed,
    held,
    issued,
    line_clear,
    need,
    note,
    obstruction,
    overdue,
    paper,
    passage,
    refused,
    running,
    side,
    signals,
    state,
)

NOT_CLEAR, NO_ORDER = {"section_not_clear"}, {"no_caution_order"}


def test_a_side_is_named_by_its_neighbour_and_its_block_line():
    third, double = side("X/3", "W"), side("X", "W")
    assert (third.name, third.far_name, double.name, double.far_name) == ("X/3", "W/3", "X", "W")
    assert (third.near_approach(), third.far_approach()) == (Approach("W", "X/3"), Approach("X", "W/3"))
    assert state().far_side(third) is side("W/3", "X")
    assert state().side_left_by(running("W", "X/3")) is third


def test_the_lines_side_by_side_are_those_to_the_same_neighbour():
    assert [each.name for each in state().parallel_sections(side("W/3", "X"))] == ["W", "W/3"]
    assert state().parallel_sections(side("A")) == [side("A")]
    now = state(running("W", "X"), running("X", "W/3", OTHER), running("X", "Y", "33333"))
    assert [each.train for each in now.passages_between(side("X", "W"))] == [TRAIN, OTHER]


def test_each_block_line_carries_its_own_train():
    assert not refused(line_clear("W", "X/3"), running("W", "X", OTHER), running("X", "W", "33333"))
    assert not refused(line_clear("X", "Y/2"), running("Y", "X", OTHER))
    assert refused(line_clear("W", "X/3"), running("X", "W/3", OTHER)) == NOT_CLEAR


def test_line_clear_on_one_block_line_serves_for_no_other():
    assert not refused(signals("W-X/3"), cleared("W", "X/3")) | refused(signals("W/3-2"), running("W", "X/3"))
    assert refused(signals("W-X/3"), cleared("W", "X")) == {"no_line_clear"}
    assert refused(signals("W/3-2"), running("W", "X")) == {"train_not_expected"}


def test_a_failed_instrument_stops_its_own_block_line_alone():
    instrument = failed("instrument W-X/3", "X")
    assert refused(line_clear("W", "X/3"), instrument) == {"instrument_failed"}
    assert not refused(line_clear("W", "X"), instrument)


def test_a_train_in_trouble_cautions_every_line_beside_it():
    for cause, trouble in (
        ("overdue 1", overdue("X", "W")),
        ("incomplete 1", passage("W", "X", "part_arrived", OTHER)),
        ("lampless 1", running("W", "X", OTHER, no_tail_lamp=True, to_examine="no tail lamp")),
        ("divided 1", obstruction(TO_X, "divided", OTHER)),
    ):
        assert refused(paper("W-X/3"), trouble) == NO_ORDER
        assert not refused(paper("W-X/3"), trouble, issued(note("X/3", station="W", cautions=(cause,))))
        assert not refused(paper("1-Y"), trouble)
    assert refused(paper("W-X"), overdue("X", "W/3")) == NO_ORDER


def test_a_twin_single_line_is_cautioned_of_its_twin_and_not_of_itself():
    def listed(name, *facts):
        return [each.reason.cause for each in hazards.cautions_ahead(state(*facts), side(name, "X"), TRAIN)]

    facts = (overdue("Y", "X"), obstruction(TWIN, "divided", OTHER))
    assert listed("Y/2", *facts) == ["divided 1", "overdue 1"]
    assert listed("Y", *facts) == []
    assert [each.piece for each in effects.unwarned(state(facts[0]), side("Y/2", "X"), TRAIN)] == [OTHER_TWIN]


def test_stop_and_examine_closes_every_line_between_the_two_stations():
    suspect = running("W", "X/3", OTHER, may_foul=True, to_examine="a loose door")
    assert refused(line_clear("W", "X"), suspect) == refused(line_clear("X", "W"), suspect) == NOT_CLEAR
    assert not refused(line_clear("X", "Y"), suspect)


def test_a_stuck_home_concerns_the_block_lines_that_it_signals_in():
    own, shared = (failed("signal Home W", "X", stuck_off=True, approaches=sides) for sides in (("W",), ("W", "W/3")))
    assert refused(line_clear("W", "X"), own) == refused(line_clear("W", "X/3"), shared) == {"route_not_ready"}
    assert not refused(line_clear("W", "X/3"), own)
    assert not state(own).defects_ahead(side("X/3", "W"))
    assert not refused(line_clear("W", "X/3"), shared, held("W/3-2", grants="ready_route"))


def test_the_advice_of_a_shared_home_is_acknowledged_for_each_block_line():
    def warning(*acknowledged_by):
        home = failed("signal Home W", "X", approaches=("W", "W/3"), acknowledged_by=acknowledged_by)
        return refused(note("X/3", need("route_ready_ahead"), station="W"), home, held("W/3-2"))

    assert warning("W") == {"not_acknowledged signal Home W"}
    assert not warning("W/3")

"""Track circuits and axle counters: what a failed one holds, and when a counter may be reset (SR 3.68.8)."""

from railops.interlocking import gear, movements
from tests.interlocking.railway import (
    FROM_X,
    LINES,
    OTHER,
    ROUTES,
    THIRD,
    TO_X,
    TRAIN,
    blocked,
    cleared,
    confirmed,
    enquiry,
    failed,
    failed_counter,
    held,
    line_blocked,
    line_clear,
    obstruction,
    paper,
    passage,
    put_back,
    refused,
    running,
    section_reset,
    side,
    siding_key_out,
    signals,
    signals_off,
    standing,
    state,
    suspended,
    yard_reset,
)

NOT_CLEAR, UNSEEN = {"section_not_clear"}, "not_confirmed track_seen_clear"


def test_a_failed_detector_holds_the_signals_of_the_routes_over_it():
    dead = failed("axle counter 1X", "X")
    assert refused(signals("W-1"), running("W", "X"), dead) == {"wrong_form"}
    assert not refused(signals("W/3-2"), running("W", "X/3"), dead)
    assert not refused(signals("1-Y"), cleared("X", "Y"), standing("X 1"), dead)


def test_beyond_the_last_stop_signal_it_leaves_the_starter_usable_with_a_ticket():
    clear, ticket = cleared("X", "Y"), held("1-Y", form="T/C 1425", ticket=True)
    beyond, in_the_yard = failed("track circuit 9T", "X"), failed("track circuit 8T", "X")
    assert gear.ticket_working(ROUTES["1-Y"], state(beyond))
    assert (
        refused(signals("1-Y"), clear, beyond) == refused(signals("1-Y"), clear, in_the_yard, ticket) == {"wrong_form"}
    )
    assert not refused(signals("1-Y"), clear, beyond, ticket)


def test_a_paper_over_it_needs_the_track_seen_clear():
    dead = failed("track circuit 9T", "X")
    assert refused(paper("1-Y"), dead) == {UNSEEN}
    assert not refused(paper("1-Y"), dead, confirmed("1-Y", "track_seen_clear"))
    assert refused(paper("1-Y"), dead, confirmed("1-Y", "track_seen_clear", train=OTHER)) == {UNSEEN}
    assert not refused(paper("1-Y"), failed("signal Last Y", "X"))


def test_for_a_further_route_the_track_is_confirmed_on_that_route_or_on_the_orders_own():
    order, dead = paper("yard X 1, yard X 2"), failed("axle counter 7X", "X")
    assert refused(order, dead) == {UNSEEN}
    for route in ("yard X 1", "yard X 2"):
        assert not refused(order, dead, confirmed(route, "track_seen_clear"))


def test_a_track_is_no_longer_seen_clear_once_another_train_has_run_over_it():
    def outdated(route, train=OTHER, on_to=None):
        return movements.disproves(confirmed("W-1", "track_seen_clear"), train, ROUTES[route].positions(), on_to)

    assert outdated("yard X 1") and outdated("yard X 2") and outdated("1-Y", on_to=LINES["X 1"])
    assert not outdated("W/3-2", on_to=LINES["X 2"])
    assert not outdated("yard X 1", TRAIN)


def test_a_detector_is_no_cause_of_conflict_between_two_movements():
    assert not refused(signals("W-1"), running("W", "X"), signals_off("W/3-2", OTHER))


def test_a_yard_counter_is_not_reset_while_any_route_over_it_is_held():
    assert refused(yard_reset("7X"), signals_off("W-1")) == {"route_conflict W-1"}
    assert refused(yard_reset("7X"), put_back("W/3-2")) == {"route_conflict W/3-2"}
    assert refused(yard_reset("7X"), held("yard X 1, yard X 2")) == {"route_conflict T/806 No. 1"}
    assert not refused(yard_reset("1X"), signals_off("W/3-2"))


def test_a_yard_counter_is_not_reset_with_anything_on_a_line_that_it_covers():
    for on_it in (standing("X 1"), line_blocked("X 1")):
        assert refused(yard_reset("1X"), on_it) == {"line_obstructed"}
        assert not refused(yard_reset("7X"), on_it)
    assert not refused(yard_reset("1X"), standing("X 2"))


def test_a_failed_section_counter_stops_line_clear_on_its_own_track_until_working_is_suspended():
    dead = failed_counter(TO_X)
    assert refused(line_clear("W", "X"), dead) == refused(enquiry("W", "X"), dead) == {"instrument_failed"}
    assert not refused(line_clear("X", "W"), dead) | refused(line_clear("W", "X/3"), dead)
    assert not refused(line_clear("W", "X"), dead, suspended("W-X"))
    assert not refused(paper("W-X"), dead)


def test_a_section_counter_is_reset_only_with_nothing_on_its_track_or_cleared_to_enter_it():
    for stage in ("given", "in_hand", "running", "part_arrived", "arrived"):
        assert refused(section_reset(TO_X), passage("W", "X", stage)) == NOT_CLEAR
    for fact in (blocked(TO_X, "W"), obstruction(TO_X), siding_key_out(TO_X)):
        assert refused(section_reset(TO_X), fact) == NOT_CLEAR
    beside = (passage("W", "X", "asked"), running("X", "W", OTHER), running("W", "X/3", "33333"))
    assert not refused(section_reset(TO_X), failed_counter(TO_X), *beside)


def test_a_reset_belongs_to_the_station_that_asks_for_it():
    assert section_reset(TO_X, "W")(state()).station == "W"
    assert yard_reset("1X")(state()).station == "X"


def test_the_resets_asked_for_are_those_of_that_section_with_a_pn():
    now = state(failed_counter(TO_X), failed_counter(FROM_X, reset_pn=31), failed_counter(THIRD, reset_pn=42))
    assert [each.reset_pn for each in now.resets_asked(side("X", "W"))] == [31]

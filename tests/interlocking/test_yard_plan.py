"""A station with a plan of its yard: point ends, diamonds, and the overlap beyond a line (GR 3.40)."""

from tests.interlocking.railway import (
    LAPSED,
    OTHER,
    VOIDED,
    confirmed,
    failed,
    held,
    lies,
    paper,
    point,
    refused,
    running,
    signals,
    signals_off,
)

COMING, HOME, HOME_OFF = running("B", "D"), signals("plan B-1"), signals_off("plan B-1")
IN_THE_WAY = {"route_conflict plan B-1"}
POINT_62 = point("62", "D")


def test_two_movements_may_use_the_two_ends_of_a_crossover_that_lies_the_same_way_for_both():
    assert not refused(paper("plan 2-B", train=OTHER), HOME_OFF)
    assert not refused(paper("plan 2-B", train=OTHER), held("plan B-1"))
    assert refused(paper("plan 2-B across", train=OTHER), HOME_OFF) == IN_THE_WAY


def test_two_movements_never_share_a_diamond_not_even_on_signals_or_by_a_further_route():
    assert refused(HOME, COMING, signals_off("plan 2-B diamond", OTHER)) == {"route_conflict plan 2-B diamond"}
    assert refused(paper("plan yard, plan 2-B diamond", train=OTHER), HOME_OFF) == IN_THE_WAY


def test_a_point_that_an_order_may_reset_is_shared_with_nobody():
    assert refused(paper("plan yard, plan 2-B", train=OTHER), HOME_OFF) == IN_THE_WAY


def test_a_home_holds_the_track_of_its_overlap_and_the_lie_of_its_points():
    for route in ("plan E-2", "plan 2-E across"):
        assert refused(paper(route, train=OTHER), HOME_OFF) == IN_THE_WAY
        assert refused(HOME, COMING, signals_off(route, OTHER)) == {f"route_conflict {route}"}
    assert not refused(paper("plan 2-E", train=OTHER), HOME_OFF)


def test_the_overlap_gives_way_to_the_trains_own_way_on_from_that_line_and_to_nothing_else_of_its_own():
    assert not refused(paper("plan 1-E"), HOME_OFF) | refused(HOME, COMING, held("plan 1-E"))
    assert not refused(HOME, COMING, signals_off("plan 1-E"))
    for route in ("plan 2-E across", "plan 2-E neck", "plan E-2"):
        assert refused(HOME, COMING, held(route)) >= {f"route_conflict {held(route).name}"}


def test_a_point_of_the_overlap_may_be_on_record_the_other_way_only_for_the_train_itself():
    assert not refused(HOME, COMING, lies("62", "reverse", point=POINT_62))
    assert refused(HOME, COMING, lies("62", "reverse", train=OTHER, point=POINT_62)) == {"point_not_set 62"}


def test_a_defect_in_the_overlap_does_not_keep_the_home_at_on():
    assert not refused(HOME, COMING, failed("point 62", "D"))


def test_a_train_that_is_confirmed_stopped_on_that_side_needs_no_overlap():
    def with_confirmed(route="into D", item="train_stopped", **changes):
        return refused(HOME, COMING, signals_off("plan E-2", OTHER), confirmed(route, item, **changes))

    assert not with_confirmed()
    for changes in (
        LAPSED,
        VOIDED,
        {"train": OTHER},
        {"item": "signals_on"},
        {"route": "plan E-2"},
        {"route": "out of D"},
    ):
        assert with_confirmed(**changes) == {"route_conflict plan E-2"}


def test_a_home_that_is_off_gives_up_its_overlap_once_the_train_has_stopped_however_long_ago():
    other = paper("plan E-2", train=OTHER)
    assert not refused(other, signals_off("plan B-1", from_a_stand=True))
    assert not refused(other, HOME_OFF, confirmed("plan B-1", "train_stopped", **LAPSED))
    assert refused(other, HOME_OFF, confirmed("plan B-1", "train_stopped", **VOIDED)) == IN_THE_WAY

"""Shunting orders, blocks, the shunt key, and the Memo."""

from railops.interlocking import permissions
from railops.interlocking.passage import Stage
from tests.interlocking.railway import (
    DOWN,
    LAPSED,
    NOW,
    OTHER,
    ROUTES,
    TO_P,
    TRAIN,
    UP,
    VOIDED,
    ago,
    block,
    blocked,
    cleared,
    confirmed,
    failed,
    found_open,
    held,
    key_out,
    lies,
    live,
    lost_token,
    need,
    obstruction,
    overdue,
    paper,
    passage,
    push_back,
    refused,
    remedies,
    running,
    shunt_key,
    shut,
    side,
    signals,
    signals_off,
    state,
    work_on_instruments,
)

NOT_CLEAR, APPROACHING = {"section_not_clear"}, {f"train_approaching {OTHER}"}
FACING = ["shunt_facing_approaching_train"]
BEHIND = ["shunt_behind_departing_train"]
AT_OUTER = ["shunt_with_train_at_outer"]


def test_on_a_double_line_shunting_inside_the_station_does_not_mind_a_train():
    assert not refused(paper("yard 1"), running("A", "B", OTHER), running("B", "A", OTHER))
    assert not refused(paper("yard 1"), obstruction(UP), obstruction(DOWN))


def test_on_a_single_line_shunting_in_a_trains_face_needs_the_permit_and_clear_weather():
    coming = cleared("C", "B", OTHER)
    assert refused(paper("yard C"), coming) == refused(paper("yard C"), coming, permits=FACING, fog="B") == APPROACHING
    assert not refused(paper("yard C"), coming, permits=FACING, fog="C")
    assert not refused(paper("yard C"), passage("C", "B", "arrived", OTHER))
    assert not refused(paper("yard C"), running("B", "C", OTHER))


def test_shunting_at_one_end_of_a_single_line_bars_the_home_there():
    assert refused(paper("yard C"), signals_off("C-1", OTHER)) == {"route_conflict C-1"}
    assert refused(signals("C-1"), running("C", "B"), held("yard C", train=OTHER)) == {"route_conflict T/806 No. 1"}
    assert refused(paper("C-1"), held("yard C", train=OTHER)) == {"route_conflict T/806 No. 1"}
    assert refused(paper("yard C"), held("C-1", train=OTHER)) == {"route_conflict T/510 No. 1"}


def test_two_orders_with_no_point_line_or_track_in_common_go_together():
    assert not refused(paper("yard C"), held("outer C", train=OTHER))


def test_shunting_outside_the_station_needs_the_track_to_itself():
    assert refused(paper("ahead"), running("B", "A", OTHER)) == refused(paper("ahead"), blocked(UP, "A")) == NOT_CLEAR
    assert refused(paper("rear"), running("A", "B", OTHER)) == NOT_CLEAR | APPROACHING
    assert refused(paper("outer C"), running("C", "B", OTHER), permits=FACING) == NOT_CLEAR | APPROACHING
    assert refused(paper("outer C"), held("outer at C", train=OTHER)) == NOT_CLEAR
    assert not refused(paper("ahead"), running("A", "B", OTHER)) | refused(paper("rear"), running("B", "A", OTHER))


def test_every_route_of_an_order_meets_every_hazard():
    for routes, hazard, reasons in (
        ("yard 1, ahead", obstruction(UP), NOT_CLEAR),
        ("yard 1, ahead", running("B", "A", OTHER), NOT_CLEAR),
        ("yard 1, ahead", overdue("A", "B"), {"no_caution_order"}),
        ("yard 1, yard C", cleared("C", "B", OTHER), APPROACHING),
        ("yard 1, yard C", found_open("G2"), {"gate_pn_missing G2"}),
        ("yard 1, yard 3", signals_off("C-3", OTHER), {"route_conflict C-3"}),
        ("yard 1, 1-C", signals_off("2-C", OTHER), {"route_conflict 2-C"}),
    ):
        assert refused(paper(routes), hazard) == reasons
    assert refused(paper("yard 1, yard C", need("gates")), shut("G1")) == {"gate_pn_missing G2"}


def test_an_order_begins_with_the_points_of_its_own_route_only():
    asked = paper("yard 1, yard 3", need("points"))
    assert refused(asked) == refused(asked, lies("12", "reverse")) == {"point_not_set 12"}
    assert not refused(asked, lies("12", "normal"), lies("13", "reverse"))


def test_only_its_own_train_may_then_reset_the_points_of_its_further_routes():
    def after(*records):
        return refused(live("shunt"), held("yard 1, yard 3", need("points"), entry_seq=20), *records)

    theirs = lies("13", "reverse", train=OTHER, entry_seq=22)
    assert not after(lies("12", "reverse", entry_seq=21, at=NOW))
    assert not after(lies("13", "reverse", train=OTHER, entry_seq=20), lies("11", "reverse", train=OTHER, entry_seq=22))
    assert after(theirs) == after(lies("13", "normal", entry_seq=21, **VOIDED), theirs) == {"point_not_set 13"}
    assert after(lies("13", "reverse", weakened_at=NOW), theirs) == {"point_not_set 13"}
    assert not after(lies("13", "reverse"), theirs)
    assert not after(lies("13", "normal", entry_seq=23, **VOIDED), theirs)


def test_a_point_that_no_further_route_uses_must_stay_as_it_was():
    assert refused(live("shunt"), held("yard 1, yard C", need("points"))) == {"point_not_set 12"}


def test_shunting_into_the_block_section_needs_our_block_in_force_on_that_track():
    for routes, track, other in (("ahead", UP, DOWN), ("rear", DOWN, UP), ("yard 1, ahead", UP, DOWN)):
        asked = paper(routes, need("blocked"))
        assert not refused(asked, blocked(track))
        for block_of_no_use in (blocked(other), blocked(track, received_at=None), blocked(track, lift_pn=58)):
            assert refused(asked, block_of_no_use) == {"not_blocked"}
    assert not refused(paper("yard 1, outer C", need("blocked")))


def test_the_checklist_offers_the_next_step_towards_the_block():
    asked = paper("ahead", need("blocked"))
    assert remedies(asked) == remedies(asked, blocked(DOWN), blocked(UP, "A")) == ["ask_block"]
    assert remedies(asked, blocked(UP, allowed_at=None, received_at=None)) == []
    assert remedies(asked, blocked(UP, received_at=None)) == ["receive_block"]


def test_a_block_needs_a_track_that_only_our_own_shunting_holds():
    assert not refused(block(UP), held("ahead"), key_out(UP), running("A", "B"))
    for holder in (running("B", "A"), blocked(UP), blocked(UP, "A"), obstruction(UP)):
        assert refused(block(UP), holder) == NOT_CLEAR
    assert refused(block(UP, "A"), held("ahead")) == NOT_CLEAR
    assert refused(block(UP, "A"), key_out(UP)) == {"shunt_key_out"}


def test_on_a_double_line_the_key_comes_out_once_the_section_is_blocked_forward():
    assert refused(shunt_key("A")) == refused(shunt_key("A"), blocked(DOWN)) == {"not_blocked"}
    assert not refused(shunt_key("A"), blocked(UP), held("ahead"))
    assert refused(shunt_key("A"), blocked(UP), key_out(UP, OTHER)) == {"shunt_key_out"}
    assert refused(shunt_key("A"), blocked(UP), key_out(UP)) == {"shunt_key_out"}


def test_on_a_single_line_the_key_comes_out_of_a_clear_section():
    assert not refused(shunt_key("P"))
    assert refused(shunt_key("P"), running("P", "B", OTHER)) == refused(shunt_key("P"), obstruction(TO_P)) == NOT_CLEAR
    assert refused(shunt_key("C")) == {"no_shunt_key"}


def test_our_key_does_not_let_the_far_end_shunt_on_that_track():
    assert refused(paper("rear at A", train=OTHER), key_out(UP)) == {"shunt_key_out"}


def test_an_order_needs_the_key_with_its_own_train_where_the_instrument_has_one():
    for route, track in (("ahead", UP), ("outer P", TO_P)):
        asked = paper(route, need("shunt_key"))
        assert not refused(asked, key_out(track))
        assert refused(asked) == refused(asked, key_out(track, OTHER), blocked(track)) == {"shunt_key_not_given"}
    assert not refused(paper("rear, outer C, ahead D", need("shunt_key")))


def test_on_a_single_line_the_far_ends_key_stands_in_for_one_that_is_stuck():
    asked = paper("outer P", need("shunt_key"))
    assert not refused(asked, blocked(TO_P, kind="key_stuck"))
    assert remedies(asked) == ["give_shunt_key", "ask_block"]
    assert remedies(paper("ahead", need("shunt_key"))) == ["give_shunt_key"]
    assert remedies(asked, blocked(TO_P, kind="key_stuck", received_at=None)) == ["give_shunt_key", "receive_block"]


def test_a_station_with_the_permit_shunts_behind_a_train_that_is_travelling_away():
    asked, away = paper("ahead", need("blocked"), when="behind_train"), running("B", "A", OTHER)
    assert not refused(asked, away, permits=BEHIND) | refused(shunt_key("A"), away, permits=BEHIND)
    assert refused(asked, away) == refused(shunt_key("A"), away) == {"section_not_clear", "not_blocked"}
    assert refused(paper("ahead", need("blocked")), away, permits=BEHIND) == {"section_not_clear", "not_blocked"}
    assert refused(asked, permits=BEHIND) == {"not_blocked"}
    assert refused(paper("ahead, ahead D", need("blocked"), when="behind_train"), away, permits=BEHIND) == {
        "not_blocked"
    }


def test_a_train_does_not_shunt_behind_one_of_its_own_number():
    for asked in (paper("ahead", need("blocked"), when="behind_train"), shunt_key("A")):
        assert refused(asked, running("B", "A"), permits=BEHIND) == {"section_not_clear", "not_blocked"}


def test_a_train_is_travelling_away_only_if_it_left_on_line_clear_on_a_double_line():
    def is_ahead(train, far="A"):
        return bool(permissions.train_ahead(state(train, permits=BEHIND), side(far), TRAIN))

    assert {stage for stage in Stage if is_ahead(passage("B", "A", stage, OTHER))} == {
        "running",
        "part_arrived",
        "arrived",
    }
    for changes in ({"entered_at": None}, {"received_at": None}, {"shunting": "a wagon"}):
        assert not is_ahead(running("B", "A", OTHER, **changes))
    assert not is_ahead(running("B", "A", TRAIN))
    assert not is_ahead(running("A", "B", OTHER))
    assert not is_ahead(running("B", "C", OTHER), "C")


def test_shunting_behind_a_train_is_shared_with_that_train_alone():
    behind = (running("B", "A", OTHER), running("B", "A", "33333"))
    assert refused(paper("ahead", when="behind_train"), *behind, permits=BEHIND) == NOT_CLEAR
    assert refused(shunt_key("A"), *behind, permits=BEHIND) == NOT_CLEAR
    assert (
        refused(push_back("A"), running("B", "A"), held("ahead", train=OTHER, when="behind_train"), permits=BEHIND)
        == NOT_CLEAR
    )


def test_a_station_with_the_permit_shunts_up_to_a_train_seen_to_stop_at_the_outer():
    def with_seen(when="train_at_outer", **changes):
        seen = confirmed("outer P", "train_at_outer", **changes)
        waiting = running("P", "B", OTHER, entered_at=ago(40))
        return refused(paper("outer P", need("shunt_key"), when=when), waiting, seen, permits=AT_OUTER)

    assert not with_seen()
    assert with_seen(**VOIDED) == with_seen(**LAPSED) == with_seen(train=OTHER) == NOT_CLEAR | APPROACHING
    assert with_seen(when="") == {*NOT_CLEAR, *APPROACHING, "shunt_key_not_given"}


def test_the_train_at_the_outer_must_have_been_seen_after_it_entered_the_section():
    def seen(minutes):
        facts = (running("C", "B", OTHER, entered_at=ago(40)), confirmed("outer C", "train_at_outer", at=ago(minutes)))
        return refused(live("shunt"), held("outer C", when="train_at_outer"), *facts, permits=AT_OUTER)

    assert not seen(40)
    assert seen(41) == NOT_CLEAR | APPROACHING


def test_the_train_at_the_outer_does_not_excuse_another_of_its_number_that_is_going_out():
    facts = (running("C", "B", OTHER), running("B", "C", OTHER), confirmed("outer C", "train_at_outer"))
    assert refused(paper("outer C", when="train_at_outer"), *facts, permits=AT_OUTER) == NOT_CLEAR


def test_a_train_at_the_outer_excuses_the_key_on_the_orders_own_route_only():
    assert refused(paper("outer C, outer P", need("shunt_key"), when="train_at_outer")) == {"shunt_key_not_given"}


def test_only_a_lone_train_in_the_section_is_waited_for_at_the_outer_and_never_in_fog():
    def awaited(*trains, route="outer C", permits=AT_OUTER, fog=""):
        found = permissions.train_for_outer(state(*trains, permits=permits, fog=fog), ROUTES[route])
        return found and found.train

    coming = running("C", "B", OTHER)
    assert awaited(passage("C", "B", "asked"), coming) == OTHER
    assert awaited(coming, permits=()) is awaited(coming, fog="B") is awaited(coming, route="yard C") is None
    assert awaited() is awaited(coming, running("C", "B")) is awaited(cleared("C", "B")) is None
    assert awaited(running("B", "C")) is awaited(passage("C", "B", "arrived")) is None


def test_a_memo_needs_line_clear_that_was_asked_for_shunting_and_any_token():
    memo, to_shunt = paper("beyond C", need("line_clear_to_shunt")), cleared("B", "C", shunting="a wagon")
    assert not refused(memo, cleared("B", "C", shunting="a wagon", token="7"))
    assert refused(memo) == {"no_line_clear", "no_token"}
    assert refused(memo, cleared("B", "C", token="7")) == {"no_line_clear"}
    assert refused(memo, to_shunt) == {"no_token"}
    assert not refused(paper("beyond C", need("line_clear_to_shunt"), when="paper_line_clear"), to_shunt)
    assert not refused(paper("beyond P", need("line_clear_to_shunt")), cleared("B", "P", shunting="a wagon"))


def test_a_memo_rests_on_nothing_once_its_train_has_gone_out():
    memo = held("beyond C", need("line_clear_to_shunt"))
    assert refused(live("memo"), memo, cleared("B", "C", shunting="a wagon")) == {"no_token"}
    for gone in ([running("B", "C")], [passage("B", "C", "returned")], []):
        assert not refused(live("memo"), memo, *gone, lost_token(), lies("21", "normal", at=NOW))


def test_a_memo_keeps_its_route_from_others_and_its_train_comes_back_by_any_route():
    out = (held("beyond C"), running("B", "C", shunting="a wagon"))
    assert not refused(signals("C-1"), *out) | refused(paper("C-2"), *out)
    assert refused(paper("A-2", train=OTHER), *out) == {"route_conflict Memo No. 1"}


def test_a_memo_meets_our_own_home_on_its_way_back_as_well_as_the_section():
    stuck = failed("signal Home C", stuck_off=True)
    assert refused(paper("beyond C"), stuck) == {"route_not_ready"}
    assert refused(live("memo"), held("beyond C"), running("B", "C"), stuck) == {"route_not_ready"}
    assert refused(paper("beyond C"), lost_token()) == {"token_working_suspended"}
    assert not refused(paper("2-C"), stuck)


def test_the_instruments_are_left_alone_while_a_train_depends_on_them():
    for holder in (cleared("A", "B"), running("B", "A")):
        assert refused(work_on_instruments("A"), holder) == NOT_CLEAR
    assert not refused(work_on_instruments("A"), blocked(UP), key_out(UP), held("ahead"), obstruction(UP))
    assert refused(work_on_instruments("A", blocks_too=True), blocked(UP)) == NOT_CLEAR
    assert not refused(work_on_instruments("A", blocks_too=True), key_out(UP), held("ahead"))

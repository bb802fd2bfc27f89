"""The layout's values, and the questions that the state answers."""

from dataclasses import replace

from railops.interlocking import permissions
from railops.interlocking.layout import Signal
from railops.interlocking.state import State
from tests.interlocking.railway import (
    DOWN,
    GATES,
    LINES,
    NOW,
    OTHER,
    ROUTES,
    SINGLE,
    STATIONS,
    TO_D,
    TO_P,
    TRAIN,
    UP,
    VOIDED,
    ago,
    block,
    blocked,
    cautioned,
    cleared,
    enquiry,
    held,
    issued,
    key_out,
    lies,
    line_clear,
    note,
    paper,
    passage,
    push_back,
    put_back,
    restriction,
    running,
    shunt_key,
    side,
    siding_exit,
    signals_off,
    standing,
    state,
    token,
    work_on_instruments,
)


def test_a_single_line_is_one_track_and_a_double_line_is_two():
    assert side("C").tracks() == [SINGLE]
    assert side("A").tracks() == [DOWN, UP]


def test_each_section_is_listed_once_if_both_its_ends_are_loaded():
    sections = ["A-B", "B-C", "B-D", "B-P", "D-E", "W-X", "W-X/3", "X-Y", "X-Y/2"]
    assert [each.section for each in state().sections()] == sections
    only_b_and_c = State(now=NOW, stations={code: STATIONS[code] for code in "BC"})
    assert [each.section for each in only_b_and_c.sections()] == ["B-C"]


def test_routes_are_found_by_side_kind_and_line():
    assert [route.code for route in STATIONS["B"].routes_by(side("A"), "departure")] == ["1-A", "2-A"]
    assert STATIONS["B"].routes_by(side("A"), "departure", LINES["2"]) == [ROUTES["2-A"]]


def test_a_signal_that_serves_several_neighbours_is_one_post():
    route = replace(ROUTES["1-D"], signal_sides={"S1": "C"})
    assert route.signal_posts() == [Signal("B", "C", "S1"), Signal("B", "D", "Last")]


def test_only_these_routes_use_a_track_with_no_line_clear():
    routes = STATIONS["B"].routes.values()
    assert {route.code: route.track_fouled() for route in routes if route.track_fouled()} == {
        "A-2 wrong": UP, "ahead": UP, "rear": DOWN, "ahead D": TO_D, "outer C": SINGLE, "outer P": TO_P,
    }  # fmt: skip


def test_a_further_route_fouls_a_track_only_if_it_is_a_shunt():
    assert permissions.tracks_fouled(paper("yard 1, A-2 wrong").routes) == set()
    assert permissions.tracks_fouled(paper("yard 1, rear, ahead").routes) == {DOWN, UP}
    assert permissions.tracks_fouled(paper("A-2 wrong").routes) == {UP}


def test_the_latest_place_of_a_train_comes_first():
    now = state(standing("1", at=ago(5)), standing("2", at=ago(900)), standing("3", at=ago(5)), standing("A 1"))
    assert [place.line.code for place in now.places("B", TRAIN)] == ["3", "1", "2"]
    assert now.places("B", OTHER) == []


def test_a_train_is_known_to_be_where_it_is_let_in_or_else_where_it_stands():
    def known(*facts):
        return [line.code for line in state(standing("2"), *facts).lines_known("B", TRAIN)]

    assert known(standing("3", at=NOW), standing("2", at=ago(900))) == ["3", "2"]
    assert known(signals_off("A-1")) == known(held("A-1")) == known(put_back("A-1"), held("A-1")) == ["1"]
    elsewhere = (signals_off("A-1", OTHER), held("A-1", train=OTHER), signals_off("into A"), signals_off("1-C"))
    assert known(*elsewhere, issued(note("A"))) == ["2"]


def test_a_report_that_the_train_has_since_come_in_outweighs_where_it_was_let_in():
    def known(let_in, came_from, minutes):
        now = state(let_in, standing("2", came_from=came_from, at=ago(minutes)))
        return [line.code for line in now.lines_known("B", TRAIN)]

    for let_in in (signals_off("A-1", at=ago(4)), issued(paper("A-1"), issued_at=ago(4))):
        assert known(let_in, "A", 3) == ["2"]
        assert known(let_in, "A", 4) == known(let_in, "C", 3) == ["1"]


def test_a_block_is_in_force_from_its_reading_back_until_it_is_lifted():
    assert state(blocked(UP)).block_in_force(UP, "B")
    for other in (blocked(UP, received_at=None), blocked(UP, lift_pn=58), blocked(UP, "A"), blocked(DOWN)):
        assert not state(other).block_in_force(UP, "B")


def test_only_a_form_of_ours_that_grants_it_is_authority_to_come_in():
    assert state(held("A-4")).reception_paper(side("A"), TRAIN)
    for other in (
        held("A-4", added=True),
        held("A-4", grants="nothing"),
        held("A-4", train=OTHER),
        held("C-1"),
        held("1-A"),
        issued(note("A")),
    ):
        assert not state(other).reception_paper(side("A"), TRAIN)


def test_a_record_counts_for_the_stations_time_and_no_longer():
    def counts(record, **more):
        return state().counts(record, "B", **more)

    assert counts(lies("11", "normal", at=ago(30)))
    assert state().why_not_counted(lies("11", "normal", at=ago(30)), "B") == ""
    for old in (lies("11", "normal", at=ago(31)), lies("11", "normal", age_unknown=True)):
        assert not counts(old)
        assert counts(old, age_counts=False)
    for gone in (None, lies("11", "normal", **VOIDED), lies("11", "normal", ending="used", ended_at=ago(1))):
        assert not counts(gone, age_counts=False)


def test_a_caution_order_counts_for_its_own_train_and_restriction_for_twelve_hours():
    def counts(order, which=0):
        now = state(restriction("A-B"), restriction("B-C"), order)
        return now.was_cautioned(TRAIN, now.restrictions[which])

    assert counts(cautioned(at=ago(719)))
    assert not counts(cautioned(at=ago(720)))
    assert not counts(cautioned(OTHER))
    assert not counts(cautioned(), which=1)


def test_a_caution_order_covers_its_own_direction_in_the_order_of_travel():
    far_reaching = replace(side("B", "A"), ahead=(("A-B", "Down"), ("B-D", "Down")))
    now = state(
        restriction("B-D"), restriction("A-B", direction="Up"), restriction("A-B", direction="Down"), restriction("B-C")
    )
    assert [each.id for each in now.restrictions_ahead(far_reaching)] == [3, 1]
    on_both = state(restriction("", met_by=(("A-B", "Down"), ("B-D", "Down"))))
    assert len(on_both.restrictions_ahead(far_reaching)) == 1


def test_the_holders_of_a_piece_are_the_live_permissions_that_claim_it():
    now = state(signals_off("C-3"), running("B", "D", OTHER, gates="LC-B"), passage("A", "B", "asked"))
    assert [each.kind for each in permissions.holders(now, GATES["G2"])] == ["home"]
    assert [each.train for each in permissions.holders(now, GATES["LC-B"])] == [OTHER]
    assert permissions.holders(now, GATES["LC-I"]) == permissions.holders(now, DOWN) == []


def test_each_thing_that_is_given_is_one_live_permission():
    def kinds(*facts):
        return [each.kind for each in permissions.live(state(*facts))]

    assert kinds(passage("A", "B", "asked"), blocked(UP, allowed_at=None)) == []
    assert kinds(cleared("B", "C", token="7")) == ["run", "token"]
    assert kinds(running("B", "C", token="7")) == kinds(cleared("B", "C")) == ["run"]
    assert kinds(passage("B", "C", "pushing_back")) == ["push_back"]
    assert kinds(signals_off("A-1"), put_back("1-C"), blocked(UP), key_out(UP)) == ["home", "starter", "block", "key"]
    papers = (held("A-4"), held("4-C"), held("yard 1"), held("beyond C"), held("A-4", grants="nothing"))
    assert kinds(*papers, issued(note("A"))) == ["reception", "start", "shunt", "memo", "note", "note"]


def test_a_permission_that_is_asked_for_says_what_it_is_and_whose():
    for asked, expected in (
        (enquiry("B", "C"), ("enquiry", TRAIN, side("C"))),
        (line_clear("B", "C"), ("line_clear", TRAIN, side("C"))),
        (siding_exit(), ("siding_exit", TRAIN, side("C"))),
        (push_back("C"), ("push_back", TRAIN, side("C"))),
        (token(), ("token", TRAIN, side("C"))),
        (shunt_key("P"), ("key", TRAIN, side("P"))),
        (block(UP), ("block", "", None)),
        (work_on_instruments("C"), ("testing", "", side("C"))),
        (lambda now: permissions.arrival(LINES["1"]), ("arrival", "", None)),
    ):
        found = asked(state())
        assert (found.kind, found.train, found.side) == expected
        assert (found.station, found.since) == ("B", None)

"""Trouble on the other line, restrictions, caution orders, and whom each hazard meets."""

from railops.interlocking import effects, hazards
from railops.interlocking.hazards import Danger
from tests.interlocking.railway import (
    DOWN,
    GATES,
    OTHER,
    TRAIN,
    UP,
    ago,
    cautioned,
    cleared,
    found_open,
    issued,
    line_clear,
    live,
    need,
    note,
    obstruction,
    overdue,
    paper,
    passage,
    push_back,
    refused,
    remedies,
    restriction,
    running,
    shut,
    side,
    signals,
    standing,
    state,
)

TO_A, NO_ORDER = cleared("B", "A"), {"no_caution_order"}
TROUBLES = {
    "overdue 1": overdue("A", "B"),
    "incomplete 1": passage("A", "B", "part_arrived", OTHER),
    "lampless 1": running("A", "B", OTHER, no_tail_lamp=True, to_examine="no tail lamp"),
    "divided 1": obstruction(DOWN, "divided", OTHER),
}


def test_each_hazard_meets_these_kinds_of_permission():
    into, leaving = "enquiry line_clear siding_exit", "token starter start memo"
    on_a_track, over_a_route = f"{into} run block key shunt reset", f"home reception shunt {leaving}"
    meets = {
        "obstruction": (on_a_track, "section_free"),
        "stranded_vehicle": (f"{on_a_track} reception push_back", "section_free"),
        "runaway": (f"{on_a_track} push_back", "section_free"),
        "suspect_train": (f"{on_a_track} push_back", "section_free"),
        "unknown_section": (f"{on_a_track} push_back", "section_free"),
        "train_in_trouble": (f"{leaving} shunt", "crew_cautioned"),
        "restriction": (f"{leaving} siding_exit", "crew_cautioned"),
        "distant_at_off": (f"{leaving} siding_exit", "crew_cautioned"),
        "lost_token": (f"{into} {leaving}", ""),
        "no_block_working": (into, ""),
        "defective_home": (f"line_clear run siding_exit push_back {leaving}", ""),
        "standing_train": ("home reception arrival reset starter", "line_unobstructed"),
        "blocked_line": ("home reception arrival reset starter start token", "line_unobstructed"),
        "point_on_record": (over_a_route, ""),
        "open_gate": (f"{over_a_route} {into} run push_back", "gates"),
        "failed_gear": (over_a_route, "defective_gear"),
    }
    found = {danger: ({*effect.meets}, {*effect.asked_for_by}) for danger, effect in effects.EFFECTS.items()}
    assert found == {danger: ({*kinds.split()}, {*asked.split()}) for danger, (kinds, asked) in meets.items()}
    assert set(meets) == set(Danger)


def test_a_paper_that_grants_nothing_meets_only_the_hazards_that_its_form_lists():
    assert not refused(paper("A-1", grants="nothing"), standing("1", OTHER))
    assert refused(paper("A-1", need("line_unobstructed"), grants="nothing"), standing("1", OTHER)) == {
        "line_obstructed"
    }
    assert refused(paper("ahead", need("section_free"), grants="nothing"), obstruction(UP)) == {"section_not_clear"}
    assert not refused(paper("yard 1", need("line_unobstructed")), standing("1", OTHER))


def test_stop_and_examine_closes_both_lines_until_the_train_is_in_complete_and_examined():
    def beside(stage, **changes):
        return refused(line_clear("B", "A"), passage("A", "B", stage, OTHER, **changes))

    for stage in ("running", "arrived"):
        assert beside(stage, may_foul=True, to_examine="a loose door") == {"section_not_clear"}
    assert beside("part_arrived", may_foul=True) == {"section_not_clear"}
    assert not beside("arrived", may_foul=True) | beside("running", to_examine="no tail lamp")
    assert not refused(line_clear("B", "C"), running("A", "B", OTHER, may_foul=True, to_examine="a loose door"))


def test_the_suspect_train_itself_runs_on_to_be_examined():
    suspect = running("A", "B", may_foul=True, to_examine="a loose door")
    assert not refused(live("run"), suspect) | refused(signals("A-1"), suspect)
    assert refused(live("run"), cleared("B", "A", OTHER), suspect) == {"section_not_clear"}


def test_two_suspect_trains_do_not_bar_each_other():
    doubt = {"may_foul": True, "to_examine": "a loose door"}
    beside = running("A", "B", OTHER, **doubt)
    assert not refused(push_back("A"), running("B", "A", **doubt), beside)
    for changes in ({}, {"may_foul": True}, {"to_examine": "no tail lamp"}):
        assert refused(push_back("A"), running("B", "A", **changes), beside) == {"section_not_clear"}


def test_beside_a_train_in_trouble_another_goes_only_on_a_caution_order_that_says_so():
    for cause, trouble in TROUBLES.items():
        assert not refused(line_clear("B", "A"), trouble)
        assert refused(signals("1-A"), trouble, TO_A) == refused(paper("1-A"), trouble) == NO_ORDER
        assert not refused(signals("1-A"), trouble, TO_A, issued(note("A", cautions=(cause,))))
    for order in (note("A", cautions=("overdue 2",)), note("A", cautions=("overdue 1",), train="33333")):
        assert refused(paper("1-A"), overdue("A", "B"), issued(order)) == NO_ORDER


def test_trouble_does_not_reach_another_section_a_single_line_or_the_train_itself():
    for trouble in TROUBLES.values():
        assert not refused(paper("1-D"), trouble)
    assert not refused(paper("1-C"), overdue("C", "B"))
    assert not refused(paper("1-A"), overdue("A", "B", TRAIN))
    assert not refused(paper("1-A"), obstruction(DOWN, "divided", TRAIN))
    assert not refused(paper("1-A"), running("A", "B", no_tail_lamp=True, to_examine="no tail lamp"))
    assert not refused(paper("1-A"), passage("A", "B", "part_arrived"))


def test_a_train_is_not_overdue_until_its_time_is_past_nor_once_it_has_run_on():
    assert not refused(paper("1-A"), running("A", "B", OTHER, entered_at=ago(25)))
    assert not refused(paper("1-A"), running("A", "B", OTHER, entered_at=ago(26), ran_on=True))


def test_a_train_that_passed_without_its_tail_lamp_troubles_the_section_in_rear_until_found_whole():
    def beyond(sender="B", train=OTHER, **changes):
        onward = running(sender, "C" if sender == "B" else "B", train, **changes)
        return refused(paper("1-A"), passage("A", "B", "arrived", OTHER), onward)

    lampless = {"no_tail_lamp": True, "to_examine": "no tail lamp"}
    assert beyond(**lampless) == NO_ORDER
    assert not beyond(no_tail_lamp=True) | beyond(to_examine="sparks")
    assert not beyond(train="33333", **lampless) | beyond(sender="C", **lampless)


def test_a_restriction_needs_a_caution_order_for_trains_in_its_direction():
    for way in ("", "Up"):
        assert refused(signals("1-A"), TO_A, restriction("A-B", direction=way)) == NO_ORDER
        assert not refused(signals("1-A"), TO_A, restriction("A-B", direction=way), cautioned())
    assert not refused(signals("1-A"), TO_A, restriction("A-B", direction="Down"), restriction("B-C"))
    assert not refused(line_clear("B", "A"), restriction("A-B"))


def test_a_restriction_on_a_station_line_is_met_by_the_trains_that_are_led_over_it():
    on_a_line = restriction("B-C", met_by=(("A-B", "Up"), ("B-D", "Up")))
    assert refused(paper("1-A"), on_a_line) == NO_ORDER
    assert not refused(paper("1-D"), on_a_line) | refused(paper("1-C"), on_a_line)


def test_what_a_train_is_unwarned_of_is_listed():
    def unwarned(*facts):
        return [hazard.reason.cause for hazard in effects.unwarned(state(*facts), side("A"), TRAIN)]

    facts = (restriction("A-B"), restriction("B-C"), overdue("A", "B"), obstruction(UP))
    assert unwarned(*facts) == ["restriction 1", "overdue 1"]
    assert unwarned(*facts, cautioned(), issued(note("A", cautions=("overdue 1",)))) == []


def test_a_caution_order_lists_the_other_trains_in_trouble_and_then_the_restrictions():
    now = state(restriction("A-B"), overdue("A", "B"), overdue("A", "B", TRAIN))
    found = [(each.reason.cause, each.piece) for each in hazards.cautions_ahead(now, side("A"), TRAIN)]
    assert found == [("overdue 1", UP), ("restriction 1", UP)]


def test_a_caution_order_goes_stale_when_there_is_more_to_warn_of_or_after_twelve_hours():
    def order(*causes, **changes):
        return issued(note("A", need("restrictions_listed"), cautions=causes), **changes)

    both = (restriction("A-B"), overdue("A", "B"))
    assert not refused(note("A", need("restrictions_listed")), *both)
    assert not refused(live("note"), order("restriction 1", "overdue 1"), *both)
    assert refused(live("note"), order(), *both) == {"caution_order_stale 1", f"caution_order_stale {OTHER}"}
    assert not refused(live("note"), order(issued_at=ago(720)))
    assert refused(live("note"), order(issued_at=ago(721))) == {"caution_order_stale"}
    assert not refused(live("note"), order(), overdue("A", "B", TRAIN))


def test_a_caution_order_stands_in_for_the_pn_of_a_gate_that_does_not_answer():
    silent, asked = restriction("B-D", gate=GATES["LC-D"]), line_clear("B", "D")
    assert refused(asked, silent, shut("LC-B")) == {"gate_pn_missing LC-D"}
    assert remedies(asked, silent) == ["advise_gate"]
    assert not refused(asked, silent, shut("LC-B"), cautioned(), found_open("LC-D"))
    assert refused(asked, silent, cautioned()) == {"gate_pn_missing LC-B"}


def test_a_sender_on_paper_cautions_its_own_crews_once_it_has_acknowledged():
    def coming(*others, **changes):
        silent = restriction("B-P", gate=GATES["LC-B"], **changes)
        return refused(signals("P-2"), *others, running("P", "B", gates="LC-B"), silent)

    assert coming() == coming(cautioned()) == {"gate_pn_missing LC-B"}
    assert not coming(running("D", "B", OTHER, gates="LC-B"), running("A", "B"), acknowledged=True)

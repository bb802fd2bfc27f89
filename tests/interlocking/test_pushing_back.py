"""Pushing back (SR 4.12), and coming in by the wrong line."""

from railops.interlocking.passage import Stage
from tests.interlocking.railway import (
    DOWN,
    OTHER,
    TRAIN,
    UP,
    block,
    blocked,
    causes,
    cleared,
    failed,
    held,
    line_clear,
    live,
    obstruction,
    paper,
    passage,
    push_back,
    refused,
    running,
    shut,
)

NOT_CLEAR = {"section_not_clear"}


def test_only_a_train_that_has_left_here_and_is_still_out_may_push_back():
    for stage in Stage:
        out = stage in ("running", "pushing_back", "part_arrived")
        assert refused(push_back("A"), passage("B", "A", stage)) == (set() if out else {"train_not_expected"})
    assert refused(push_back("A"), running("A", "B")) == {"train_not_expected"}


def test_pushing_back_needs_the_sections_gates_shut_again_and_holds_them():
    out = running("B", "D")
    assert refused(push_back("D"), out, shut("LC-B")) == {"gate_pn_missing LC-D"}
    assert not refused(push_back("D"), out, shut("LC-B"), shut("LC-D"))
    assert refused(live("push_back"), passage("B", "D", "pushing_back", gates="LC-B")) == {"gate_pn_missing LC-B"}


def test_a_train_may_push_back_from_an_obstruction_but_not_on_to_anything_behind_it():
    out = running("B", "A")
    assert not refused(push_back("A"), out, obstruction(UP))
    assert refused(push_back("A"), out, obstruction(UP, "runaway")) == NOT_CLEAR
    for behind in (running("B", "A", OTHER), obstruction(UP, "stranded", OTHER), held("ahead", train=OTHER)):
        assert refused(push_back("A"), out, behind) == NOT_CLEAR


def test_on_a_single_line_it_approaches_our_own_home():
    assert refused(push_back("C"), running("B", "C"), held("yard C", train=OTHER)) == {"shunting_in_progress"}
    assert refused(paper("yard C", train=OTHER), passage("B", "C", "pushing_back")) == {f"train_approaching {TRAIN}"}
    assert not refused(paper("yard at C", train=OTHER), passage("B", "C", "pushing_back"))
    assert refused(push_back("C"), running("B", "C"), failed("signal Home C", stuck_off=True)) == {"route_not_ready"}
    assert not refused(push_back("A"), running("B", "A"), failed("signal Home A", stuck_off=True))


def test_a_wrong_line_paper_shares_the_track_with_its_own_train_or_with_a_block():
    asked = paper("A-2 wrong")
    for holder in (running("B", "A"), passage("B", "A", "pushing_back"), blocked(UP), blocked(UP, "A")):
        assert not refused(asked, holder)
    for holder in (running("B", "A", OTHER), cleared("B", "A"), passage("B", "A", "arrived"), held("rear at A")):
        assert refused(asked, holder) == NOT_CLEAR
    assert refused(asked, running("B", "A"), running("B", "A", OTHER)) == NOT_CLEAR
    assert refused(asked, running("B", "A"), held("rear at A")) == NOT_CLEAR
    assert refused(asked, blocked(UP, "A"), held("rear at A", train=OTHER)) == NOT_CLEAR


def test_a_wrong_line_paper_bars_a_new_block_by_the_far_end():
    assert refused(block(UP, "A"), held("A-2 wrong")) == NOT_CLEAR
    assert (
        refused(block(UP, "A"), held("A-2 wrong"), blocked(UP, "A", allowed_at=None), blocked(DOWN, "A")) == NOT_CLEAR
    )
    assert refused(block(UP, "A"), held("A-2 wrong"), blocked(UP, "B", allowed_at=None)) == NOT_CLEAR
    assert causes(block(UP, "A"), held("A-2 wrong"), blocked(UP, "B")) == {"paper 1", "block 1"}


def test_a_vehicle_whose_paper_was_cancelled_bars_all_but_its_own_reception():
    stranded = obstruction(UP, "stranded", TRAIN)
    assert not refused(paper("A-2 wrong"), stranded)
    for asked in (paper("A-2 wrong", train=OTHER), paper("ahead"), block(UP), line_clear("B", "A")):
        assert refused(asked, stranded) == NOT_CLEAR
    assert not refused(paper("A-2 wrong", train=OTHER), obstruction(UP))

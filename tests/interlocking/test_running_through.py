"""One train with permissions both to come in and to go on."""

from tests.interlocking.railway import (
    NOW,
    cleared,
    held,
    live,
    paper,
    passage,
    refused,
    running,
    signals,
    signals_off,
    standing,
)


def test_a_token_in_hand_does_not_bar_the_paper_that_brings_its_train_in():
    coming = [running("A", "B"), cleared("B", "C", token="7")]
    assert not refused(paper("A-4"), *coming)
    assert not refused(live("reception"), *coming, held("A-4"))


def test_a_train_that_is_reported_in_leaves_from_where_it_stands_whatever_its_home_was_for():
    facts = [cleared("B", "A"), signals_off("C-1"), passage("C", "B", "part_arrived")]
    on_the_loop = standing("2", came_from="C", at=NOW)
    assert "train_not_on_line" in refused(signals("1-A"), *facts, on_the_loop)
    assert "train_not_on_line" not in refused(signals("2-A"), *facts, on_the_loop)

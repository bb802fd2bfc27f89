"""Outlying sidings on a tokenless section, which a key unlocks (GR 3.35)."""

from railops.interlocking import permissions
from tests.interlocking.railway import (
    OTHER,
    TO_P,
    TRAIN,
    block,
    blocked,
    cleared,
    enquiry,
    line_clear,
    passage,
    refused,
    running,
    siding_exit,
    siding_key,
    siding_key_out,
    state,
    suspended,
)

NOT_CLEAR = {"section_not_clear"}


def test_the_key_is_given_only_if_no_other_movement_holds_the_section():
    assert not refused(siding_key(TO_P)) | refused(siding_key(TO_P), cleared("B", "P"))
    for other in (cleared("B", "P", OTHER), running("P", "B", OTHER), blocked(TO_P)):
        assert refused(siding_key(TO_P), other) == NOT_CLEAR


def test_while_the_key_is_out_the_section_is_for_its_train_alone():
    theirs = siding_key_out(TO_P, OTHER)
    for asked in (enquiry("B", "P"), line_clear("B", "P"), line_clear("P", "B"), block(TO_P), siding_exit("P")):
        assert refused(asked, theirs) == NOT_CLEAR
    assert not refused(line_clear("B", "P"), siding_key_out(TO_P)) | refused(line_clear("B", "C"), theirs)


def test_one_train_may_hold_the_keys_of_two_sidings_but_two_trains_may_not():
    assert not refused(siding_key(TO_P), siding_key_out(TO_P, siding="Mill"))
    assert refused(siding_key(TO_P), siding_key_out(TO_P, OTHER, "Mill")) == NOT_CLEAR


def test_a_key_that_is_out_is_its_trains_hold_on_the_track():
    holders = permissions.holders(state(siding_key_out(TO_P)), TO_P)
    assert [(each.kind, each.station, each.train) for each in holders] == [("siding_key", "B", TRAIN)]


def test_a_train_that_is_locked_in_needs_no_token_but_the_instruments_must_be_in_use():
    assert not refused(siding_exit("P", number=""))
    assert refused(siding_exit("P", number=""), suspended("B-P")) == {"block_working_suspended"}
    assert not refused(siding_exit("P", number=""), suspended("B-C"))


def test_a_train_that_still_holds_the_section_comes_out_on_its_key_though_working_is_suspended():
    inside = (passage("B", "P", "in_siding"), siding_key_out(TO_P))
    assert not refused(siding_exit("P", number=""), *inside, suspended("B-P"))

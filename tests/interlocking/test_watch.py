"""The alarms that a fact raises."""

from dataclasses import replace

from railops.interlocking import watch
from tests.interlocking.railway import (
    DOWN,
    NOW,
    OTHER,
    SINGLE,
    TRAIN,
    UP,
    VOIDED,
    ago,
    blocked,
    cautioned,
    cleared,
    codes,
    found_open,
    held,
    issued,
    key_out,
    lies,
    line_blocked,
    lost_token,
    need,
    note,
    obstruction,
    overdue,
    passage,
    restriction,
    running,
    shut,
    signals_off,
    standing,
    state,
)


def alarms(standing_facts, *new_facts, at="B", desks="ABCDP"):
    """Each as its code, its subject and the desks that it goes to."""
    found = watch.alarms(state(*standing_facts), state(*standing_facts, *new_facts), at, desks)
    return [(each.reason.code, each.reason.subject, "".join(sorted(each.desks))) for each in found]


def endangered(name, desks="B"):
    return [("authority_endangered", name, desks)]


def test_a_fact_that_takes_something_from_a_live_permission_raises_an_alarm():
    assert alarms([held("A-4")], standing("4", OTHER)) == endangered("T/510 No. 1")
    assert alarms([signals_off("A-1")], lies("12", "reverse", at=NOW)) == endangered("Signalled route A-1")
    assert alarms([held("A-4"), signals_off("C-1")], standing("2", OTHER)) == []


def test_an_alarm_gives_its_train_and_what_was_lost_apart_from_its_sentence():
    [alarm] = watch.alarms(state(held("A-4")), state(held("A-4"), standing("4", OTHER)), "B", "B")
    assert (alarm.reason.train, alarm.reason.because) == (TRAIN, f"Line 4 is obstructed by train {OTHER}")


def test_what_was_lost_already_raises_no_second_alarm():
    assert alarms([held("A-4"), standing("4", OTHER)], standing("2", OTHER)) == []
    assert alarms([running("B", "A"), obstruction(UP)], standing("2", OTHER)) == []


def test_a_second_hazard_like_the_first_raises_a_second_alarm():
    run = endangered("Line clear B to A", "AB")
    assert alarms([held("A-4"), standing("4", OTHER)], standing("4", "33333")) == endangered("T/510 No. 1")
    assert alarms([running("B", "A"), obstruction(UP)], obstruction(UP)) == run
    assert alarms([held("A-4"), lies("11", "reverse", at=NOW)], lies("12", "normal", at=NOW)) == endangered(
        "T/510 No. 1"
    )
    not_shut = [held("C-3", need("gates")), shut("G1"), shut("G2", **VOIDED)]
    assert alarms(not_shut, found_open("G2")) == endangered("T/510 No. 1")


def test_the_same_loss_to_a_second_permission_raises_its_own_alarm():
    first = [held("A-1"), line_blocked("1")]
    assert alarms(first, held("A-1", form="T/369(3b)")) == endangered("T/369(3b) No. 1")


def test_line_clear_and_the_token_are_the_business_of_both_ends():
    for at in "BC":
        assert alarms([running("B", "C")], obstruction(SINGLE), at=at, desks=at) == endangered(
            "Line clear B to C", "BC"
        )
        assert alarms([cleared("B", "C", token="7")], lost_token(), at=at) == endangered("Token 7", "BC")
    assert alarms([running("B", "C")], obstruction(SINGLE), at="A") == []


def test_a_paper_at_another_desk_is_named_with_its_station():
    assert alarms([held("ahead")], obstruction(UP), at="A") == endangered("T/806 No. 1 of B")
    assert alarms([held("ahead")], obstruction(UP), at="A", desks="A") == []
    assert alarms([held("ahead"), obstruction(UP)], standing("1"), at="A") == []


def test_a_block_a_key_and_a_train_that_relies_on_nothing_are_not_watched():
    for holder in (blocked(UP), key_out(UP), running("B", "A", given_at=None), passage("B", "A", "arrived")):
        assert alarms([holder], obstruction(UP)) == []


def test_a_train_that_pushes_back_is_watched_though_it_left_with_no_line_clear():
    pushing = passage("B", "A", "pushing_back", given_at=None)
    assert alarms([pushing], obstruction(UP, "stranded", OTHER)) == endangered("Line clear B to A", "AB")


def test_a_train_in_the_section_that_cannot_be_cautioned_is_reported_to_both_ends():
    out, unwarned = running("B", "A"), [("train_unwarned", TRAIN, "AB")]
    assert alarms([out], restriction("A-B")) == alarms([out], restriction("A-B"), at="A") == unwarned
    assert alarms([out], obstruction(DOWN, "divided", OTHER)) == unwarned
    assert alarms([out, restriction("A-B")], restriction("A-B")) == unwarned


def test_no_warning_is_due_to_a_train_that_has_it_has_not_left_or_will_not_meet_it():
    out = running("B", "A")
    assert alarms([out, restriction("A-B")], standing("1")) == []
    assert alarms([out, cautioned()], restriction("A-B")) == []
    assert alarms([out, issued(note("A", cautions=("divided 1",)))], obstruction(DOWN, "divided", OTHER)) == []
    assert alarms([cleared("B", "A")], restriction("A-B")) == []
    assert alarms([out], restriction("A-B", direction="Down")) == []
    assert alarms([out], restriction("A-B"), at="C") == []


def test_a_train_that_becomes_overdue_is_not_warned_of_itself():
    after = state(overdue("A", "B"), running("B", "A"))
    found = watch.alarms(replace(after, now=ago(1)), after, "B", "AB")
    assert codes(each.reason for each in found) == {f"train_unwarned {TRAIN}"}

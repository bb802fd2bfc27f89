"""A station that has worked trains on paper, and what a take-back would endanger."""

from dataclasses import replace

import pytest

from railops.interlocking import watch
from railops.interlocking.check import unmet
from tests.interlocking.railway import (
    OTHER,
    SINGLE,
    TRAIN,
    cleared,
    enquiry,
    key_out,
    line_clear,
    live,
    obstruction,
    push_back,
    running,
    state,
)


def unknown(asked, *facts, at=("B",)):
    known = replace(state(*facts), catching_up=frozenset(at))
    return [reason for reason in unmet(asked(known), known) if reason.code == "section_unknown"]


@pytest.mark.parametrize("asked", [enquiry("B", "C"), line_clear("C", "B")])
def test_nothing_is_let_into_its_sections_from_either_end(asked):
    [reason] = unknown(asked)
    assert (reason.subject, reason.rule) == ("B", "RailOps safeguard")
    assert reason.message == "What is in B-C is not known: B must first write up the trains it worked on paper"
    assert [reason.subject for reason in unknown(asked, at=("C", "B"))] == ["B", "C"]
    assert not unknown(asked, at=("X",))


def test_an_unused_line_clear_is_lost_and_a_train_in_the_section_goes_on():
    assert unknown(live("run"), cleared("B", "C"))
    assert not unknown(live("run"), running("B", "C"))
    assert unknown(push_back("C"), running("B", "C"))


def test_a_change_endangers_only_what_was_live_and_loses_something_new():
    train, tree = cleared("B", "C"), obstruction(SINGLE)
    [lost] = watch.endangered(state(train), state(train, tree))
    assert (lost.name, lost.train) == ("Line clear B to C", TRAIN)
    assert not watch.endangered(state(train, tree), state(train, tree))
    assert not watch.endangered(state(), state(train, tree))
    without_line_clear = running("B", "C", given_at=None)
    assert not watch.endangered(state(without_line_clear), state(without_line_clear, key_out(SINGLE, OTHER)))

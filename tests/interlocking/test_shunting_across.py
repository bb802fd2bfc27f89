"""A shunting order that takes a train from one line to another: here from line 1 to line 3."""

from dataclasses import replace

from tests.interlocking.railway import OTHER, issued, line_blocked, live, need, paper, refused, standing

ASKED = paper("yard 1, yard 3", need("shunt_across"), to_line="3")
ORDER = issued(ASKED, entry_seq=20)


def since(fact, entry_seq=21):
    return refused(live("shunt"), ORDER, replace(fact, entry_seq=entry_seq))


def test_the_train_must_stand_on_the_first_line_when_the_order_is_issued_and_need_not_afterwards():
    assert not refused(ASKED, standing("1"))
    assert refused(ASKED) == refused(ASKED, standing("3")) == {"train_not_on_line"}
    assert not refused(live("shunt"), ORDER)


def test_it_may_be_issued_on_to_an_obstructed_line():
    assert not refused(ASKED, standing("1"), standing("3", OTHER), line_blocked("3"))


def test_it_no_longer_holds_once_the_line_has_something_on_it_that_the_order_does_not_tell_of():
    for fact in (standing("3", OTHER), line_blocked("3")):
        assert since(fact) == {"line_obstructed"}
        assert not since(fact, entry_seq=20)


def test_neither_its_own_train_nor_anything_on_another_line_undoes_it():
    assert not since(standing("3")) | since(standing("2", OTHER)) | since(line_blocked("1"))


def test_it_holds_both_lines_against_other_trains():
    for route in ("C-1", "C-3"):
        assert refused(paper(route, train=OTHER), ORDER) == {"route_conflict T/806 No. 1"}
    assert not refused(paper("C-2", train=OTHER), ORDER)

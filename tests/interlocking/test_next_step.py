"""What a station is offered as its next step."""

from dataclasses import replace

from railops.interlocking import next_step
from railops.interlocking.passage import Stage
from tests.interlocking.railway import blocked, passage, side, suspended

TABLE = """
               sender              sender_to_paper     receiver            receiver_from_paper
asked          .                   receive_line_clear  give_line_clear     give_line_clear
given          receive_line_clear  receive_line_clear  .                   .
in_hand        train_entered       train_entered       .                   acknowledge_entry
withdrawn      cancel_line_clear   cancel_line_clear   .                   agree_cancellation
cancelled      .                   .                   agree_cancellation  agree_cancellation
running        .                   train_out           train_arrived       train_arrived
in_siding      .                   .                   .                   .
pushing_back   train_returned      train_returned      .                   .
part_arrived   .                   .                   train_arrived       train_arrived
arrived        .                   .                   train_out           train_out
part_returned  train_returned      train_returned      .                   .
returned       cancel_line_clear   cancel_line_clear   .                   agree_cancellation
"""


def at_b(sender, receiver, stage, **changes):
    far = receiver if sender == "B" else sender
    return next_step.for_train(side(far), passage(sender, receiver, stage, **changes))


def test_each_end_has_its_step_at_each_stage_and_takes_those_of_a_neighbour_on_paper():
    _, *rows = (row.split() for row in TABLE.strip().splitlines())
    found = [[stage, *(at_b(*ends, stage) or "." for ends in ("BA", "BP", "AB", "PB"))] for stage in Stage]
    assert found == rows


def test_each_end_first_catches_up_with_the_entry():
    for stage in ("running", "part_arrived", "arrived"):
        assert at_b("B", "A", stage, entered_at=None) == "train_entered"
    for stage in ("running", "in_siding"):
        assert at_b("A", "B", stage, acknowledged_at=None) == "acknowledge_entry"


def test_a_train_that_went_out_to_shunt_is_awaited_back():
    assert at_b("B", "P", "running", shunting="a wagon") == "train_returned"
    assert at_b("B", "P", "in_hand", shunting="a wagon") == "train_entered"


def test_the_token_comes_before_the_entry_unless_line_clear_went_by_paper():
    assert at_b("B", "C", "in_hand") == "issue_token"
    assert at_b("B", "C", "in_hand", token="7") == "train_entered"
    assert at_b("B", "C", "in_hand", paper="vhf") == "train_entered"
    assert at_b("B", "C", "given") == "receive_line_clear"


def test_the_token_comes_back_before_train_out():
    assert at_b("C", "B", "arrived", token="7") == "train_arrived"
    assert at_b("C", "B", "arrived", token="7", token_back=True) == "train_out"
    assert at_b("C", "B", "in_hand", token="7") is None


def test_a_train_that_has_run_is_examined_before_its_passage_is_closed():
    assert at_b("A", "B", "arrived", to_examine="sparks") == "train_examined"
    assert at_b("B", "A", "returned", to_examine="sparks") == "train_examined"
    assert at_b("A", "B", "running", to_examine="sparks") == "train_arrived"
    assert at_b("B", "A", "withdrawn", to_examine="sparks") == "cancel_line_clear"


def test_a_block_is_asked_allowed_received_lifted_and_agreed():
    def steps(far, asker):
        in_force = blocked(side(far).outward, asker)
        allowed = replace(in_force, received_at=None)
        stages = (replace(allowed, allowed_at=None), allowed, in_force, replace(in_force, lift_pn=58))
        return [next_step.for_block(side(far), each) for each in stages]

    assert steps("A", asker="B") == [None, "receive_block", "lift_block", None]
    assert steps("A", asker="A") == ["allow_block", None, None, "agree_lift"]
    assert steps("P", asker="B") == ["receive_block", "receive_block", "lift_block", None]
    assert steps("P", asker="P") == ["allow_block", "agree_lift", "agree_lift", "agree_lift"]


def test_a_suspension_is_agreed_cross_checked_and_resumed():
    def steps(far, by):
        stages = ({"agreed_at": None}, {"checked": {far: "SM"}}, {"checked": {"B": "SM"}}, {"resumed_by": by})
        return [next_step.for_suspension(side(far), suspended(side(far).section, station=by, **s)) for s in stages]

    assert steps("A", by="B") == [None, "cross_check_trains", None, None]
    assert steps("A", by="A") == ["agree_suspension", "cross_check_trains", None, "agree_resumption"]
    assert steps("P", by="B") == ["agree_suspension", "cross_check_trains", None, "agree_resumption"]

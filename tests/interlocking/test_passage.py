"""The stages of a train's passage through a section, and the steps between them."""

import importlib.util
from datetime import timedelta

from railops.interlocking.passage import Passage, Stage, Step
from tests.interlocking.railway import NOW, ago, passage, running, side

# Where each step leads, from each stage. A dot: the step is not allowed.
TABLE = """
               give   read_back      withdraw   cancel     enter         leave_siding  push_back     divide
asked          given  .              .          .          running       .             .             .
given          .      in_hand        withdrawn  cancelled  running       .             .             .
in_hand        .      in_hand        withdrawn  cancelled  running       .             .             .
withdrawn      .      .              .          cancelled  running       .             .             .
cancelled      .      .              .          .          running       .             .             .
running        .      running        .          .          running       .             pushing_back  running
in_siding      .      in_siding      .          .          in_siding     running       .             in_siding
pushing_back   .      pushing_back   .          .          pushing_back  .             pushing_back  pushing_back
part_arrived   .      part_arrived   .          .          part_arrived  .             pushing_back  part_arrived
arrived        .      arrived        .          .          arrived       .             .             part_arrived
part_returned  .      .              .          .          running       .             .             part_returned
returned       .      .              .          cancelled  running       .             .             part_returned
"""
FACTS_AT_ANY_STAGE = {
    "still_out": "running",
    "enter_siding": "in_siding",
    "arrive": "arrived",
    "arrive_in_part": "part_arrived",
    "return": "returned",
    "return_in_part": "part_returned",
}
OUT = {"running", "in_siding", "pushing_back", "part_arrived", "part_returned"}


def stages_where(holds, **changes):
    return {stage for stage in Stage if holds(passage("A", "B", stage, **changes))}


def test_the_table_of_steps_is_this_one():
    # Loaded afresh, because a mutant of the code that builds the table comes into play only after the first import.
    spec = importlib.util.find_spec(Passage.__module__)
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    steps, *rows = (row.split() for row in TABLE.strip().splitlines())
    assert {
        stage: FACTS_AT_ANY_STAGE | {step: end for step, end in zip(steps, ends, strict=True) if end != "."}
        for stage, *ends in rows
    } == module.STEPS
    assert {*steps, *FACTS_AT_ANY_STAGE} == set(Step)


def test_only_an_unused_line_clear_can_be_withdrawn():
    assert stages_where(lambda each: each.may(Step.WITHDRAW)) == {"given", "in_hand"}


def test_asking_reserves_nothing_and_every_later_stage_holds_the_track():
    assert stages_where(Passage.holds_track) == set(Stage) - {"asked"}


def test_each_stage_says_where_the_train_is():
    assert stages_where(Passage.running) == OUT
    assert stages_where(Passage.started) == OUT | {"arrived", "returned"}
    assert stages_where(Passage.in_section) == OUT | {"arrived"}
    assert stages_where(Passage.on_its_way) == OUT | {"given", "in_hand", "withdrawn"}
    assert stages_where(Passage.on_its_way_back) == {"pushing_back", "part_returned"}
    assert stages_where(Passage.on_its_way_back, shunting="a wagon") == OUT


def test_line_clear_is_in_hand_from_its_reading_back_until_the_sender_reports_the_entry():
    assert stages_where(Passage.line_clear_in_hand) == {"in_hand"}
    assert stages_where(Passage.line_clear_in_hand, entered_at=None) == {"in_hand", "running"}
    assert not stages_where(Passage.line_clear_in_hand, entered_at=None, received_at=None)


def test_a_token_is_out_until_it_is_given_back():
    assert running("B", "C", token="7").token_out()
    assert not running("B", "C", token="7", token_back=True).token_out()
    assert not running("B", "C").token_out()


def test_a_train_is_in_doubt_while_it_is_incomplete_or_unexamined():
    assert stages_where(Passage.in_doubt) == {"part_arrived", "part_returned"}
    assert stages_where(Passage.in_doubt, to_examine="a hot axle") == set(Stage)


def test_a_train_left_when_the_sender_says_or_else_when_the_receiver_does():
    assert running("A", "B", entered_at=ago(8), acknowledged_at=ago(7)).left_at() == ago(8)
    assert running("A", "B", entered_at=None, acknowledged_at=ago(7)).left_at() == ago(7)


def test_a_train_that_may_carry_passengers_is_overdue_after_10_minutes_and_any_other_after_20():
    for train_type, grace in {"": 10, "passenger": 10, "goods": 20, "material": 20, "trolley": 20}.items():
        due = running("A", "B", entered_at=NOW, train_type=train_type).due_by(side("A"))
        assert due == NOW + timedelta(minutes=15 + grace)


def test_only_a_train_that_should_be_moving_is_due():
    assert stages_where(lambda each: each.due_by(side("A"))) == {"running", "pushing_back"}
    assert running("A", "B", shunting="a wagon").due_by(side("A")) is None
    assert running("A", "B", entered_at=None, acknowledged_at=None).due_by(side("A")) is None

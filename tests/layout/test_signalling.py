"""Distant, shunt and Calling-on signals, traps, detectors and block lines, in the layout file."""

from pathlib import Path

import pytest

from railops.files.text import BadFile
from railops.files.yaml_file import YamlFile
from railops.layout.checks import read_layout
from railops.layout.route_table import route_table
from railops.layout.routing import full_routes
from tests.shift import layout_with

THREE_LINES = Path(__file__).with_name("three-lines.yaml")
SHUNT = "      - {id: shunt-1,"


def three_lines(*edits):
    text = THREE_LINES.read_text(encoding="utf-8")
    for old, new in edits:
        assert old in text
        text = text.replace(old, new, 1)
    return YamlFile(text.encode(), "three-lines.yaml")


def signalling(station, route, *edits):
    [spec] = (each for each in read_layout(three_lines(*edits)).stations if each.code == station)
    return next(each.signalling for each in full_routes(spec) if each.spec.id == route)


def test_each_stop_signal_proves_what_lies_before_the_next():
    found = signalling("W", "E-2")
    assert (found.distants, found.detected) == (("D2",), {"S2": ["point 24", "axle counter 6X"], "S6": ["point 21"]})


def test_a_lines_own_detector_is_on_the_way_in_and_not_on_the_way_out():
    assert signalling("E", "W-1").detectors == signalling("E", "F-1").detectors == ("track circuit 1T",)
    assert signalling("E", "1-F").detectors == signalling("E", "1-W").detectors == ()


def test_a_shunt_signal_before_the_points_is_the_shunts_own():
    found = signalling("E", "shunt-2")
    assert (found.shunt_signal, found.signals) == ("SH4", ("S4",))


@pytest.mark.parametrize("written", ["Calling On C3 >", "CALLING-ON C3>", "callingon C3>"])
def test_a_calling_on_signal_is_read_however_it_is_spelt(written):
    assert signalling("W", "1-E", ("calling-on C3>", written)).calling_on == {"S3": "C3"}


def test_the_table_for_a_reader_marks_wrong_lines_limits_and_the_lie_of_an_overlap():
    rows = {row[1]: row for row in route_table(read_layout(layout_with()).stations[1], in_full=True)}
    assert (rows["BN-1-wrong"][2], rows["CHZ-1"][-1]) == ("reception, wrong line", "22 normal")
    assert rows["shunt-1-ahead"][2] != rows["shunt-2-rear"][2]


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("line 1, S3>, calling-on C3>", "calling-on C3>, line 1, S3>", "must be written next to the stop signal"),
        ("7T, S7>", "7T, S7>, calling-on C7>", "is below its Last Stop signal, where none may be"),
        ("    special_instructions: Order 9\n", "", "a Calling-on signal below a Starter needs special_instructions"),
        ("<distant D2", "distant D2", "a signal needs a name and one arrow"),
        ("<distant D2", "<distant S2", "has the name of signal S2"),
        ("trap 33", "trap 32", "trap 32 has the name of a point end"),
        (
            SHUNT,
            f"      - {{id: R, kind: reception, side: F, line: 1, normal: [31, 32]}}\n{SHUNT}",
            "trap 33 must be normal",
        ),
        ("block_line: 3, ", "", "a further line between them needs a block_line of its own"),
        ("[W, E], block_line: 3", "[E, W], block_line: 3", "the same order of ends"),
        ("block_line: 2", "block_line: 123456789", "F/123456789 is longer than 10 characters"),
        ("single E/3", "single E/4", "no section joins W to E/4"),
        (", special_instructions: Order 4", "", "a siding that no token unlocks needs special_instructions"),
    ],
)
def test_a_fault_names_its_cause(old, new, fault):
    with pytest.raises(BadFile) as error:
        read_layout(three_lines((old, new)))
    assert fault in "\n".join(error.value.faults)

import pytest

from railops.files.text import BadFile
from railops.layout.checks import read_layout
from tests.shift import layout_with

BN_BOARDS = "approaches: {GT: {block_section_limit_m: 180}, NRDP: {shunting_limit_m: 180}}"


def faults(*edits):
    try:
        read_layout(layout_with(*edits))
    except BadFile as error:
        return error.faults
    return []


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("NRDP: {shunting_limit_m: 400}", "NRDP: {shunting_limit_m: 399}", "at least 400 m (GR 3.32(1))"),
        ("NRDP: {shunting_limit_m: 180}", "NRDP: {shunting_limit_m: 179}", "at least 180 m (GR 3.32(1))"),
        ("BN: {shunting_limit_m: 200}, ", "", "(GR 8.09, GR 3.32(1))"),
        ("GT: {block_section_limit_m: 180}", "GT: {block_section_limit_m: 0}", "at least 180 m (GR 3.32(2))"),
        ("GT: {block_section_limit_m: 180}, ", "", "trailing or absent"),
        ("name: Bibinagar", "name: Bibinagar\n    reduced_signalling: one_stop_signal", "(GR 3.33)"),
        (", exemption: Training exemption 1", "", "(GR 3.34(1))"),
        ("g_marker: true", "g_marker: false", "(GR 3.34(2))"),
        (
            'side: CHZ, line: "3"',
            'side: CHZ, line: "9"',
            "line 36, stations > GT > routes > CHZ-3 > line: GT has no line 9",
        ),
        ("gates: [LC-12]", "gates: [LC-99]", "GT has no gate LC-99"),
        (
            "id: CHZ-1, kind: reception, side: CHZ",
            "id: CHZ-1, kind: reception, side: VLG",
            "no section joins GT to VLG",
        ),
        ("id: CHZ-3", "id: chz-1", "route chz-1 is listed twice"),
        ("reports_to: NRDP", "reports_to: GT", "GT is not an end of this section"),
        ("controlled_by: NRDP", "controlled_by: BN", "BN is not an end of this section"),
        ("instrument: token_ball", "instrument: double_line", "does not work a single line"),
        ("limit: block_ahead", "limit: first_stop_signal", "is not a limit on a double line"),
        ("limit: station, ", "", "a shunt route needs a limit"),
        ("ends: [VLG, RMNP]", "ends: [VLG, XYZ]", "there is no station XYZ"),
        ("reception_signal: false", "reception_signals: false", "check its spelling"),
        ('"12": normal', '"12": nromal', "must be 'normal' or 'reverse', not 'nromal'"),
        ('"12": normal', '"11": reverse', "'11' is given twice"),
        (
            'trailing: {"21": normal}, facing: {"22"',
            'trailing: {"22": normal}, facing: {"22"',
            "point 22 is listed twice",
        ),
    ],
)
def test_a_fault_is_named_with_its_place_and_rule(old, new, fault):
    assert any(fault in found and "layout.yaml, line " in found for found in faults((old, new)))


@pytest.mark.parametrize(
    "edit",
    [
        ("CHZ: {block_section_limit_m: 180}, ", ""),  # GT's outermost points face
        (BN_BOARDS, "reduced_signalling: one_stop_signal\n    special_instructions: Sanction 12 of 2020"),
        ("g_marker: true", "exemption: A bridge lies between the signal and the gate"),
        ("starter: common", "starter: Common"),
    ],
)
def test_what_the_rules_allow_is_no_fault(edit):
    assert faults(edit) == []


def test_every_fault_is_listed_together():
    assert len(faults(("g_marker: true", "g_marker: no"), ("gates: [LC-12]", "gates: [LC-99]"))) == 2

import io
from pathlib import Path

import pytest
from django.core.management import call_command

from railops.files.text import BadFile
from railops.files.yaml_file import YamlFile
from railops.layout.checks import read_layout
from railops.layout.route_table import route_table
from tests.layout.slips import missed
from tests.shift import layout_with

JUNCTION = Path(__file__).with_name("junction.yaml")
ROUTES = "    routes:\n"


def junction(*edits):
    text = JUNCTION.read_text(encoding="utf-8")
    for old, new in edits:
        assert old in text
        text = text.replace(old, new, 1)
    return YamlFile(text.encode(), "junction.yaml")


def listing(route):
    return ROUTES, f"{ROUTES}      - {{id: R, {route}}}\n"


def faults(*edits):
    with pytest.raises(BadFile) as error:
        read_layout(junction(*edits))
    return "\n".join(error.value.faults)


def test_routes_follow_from_the_plan():
    call_command("routes", JUNCTION, stdout=(output := io.StringIO()))
    assert output.getvalue().splitlines() == [
        "station,route,kind,side,line,normal,reverse,signals,overlap",
        "JN,NORTH-1,reception,NORTH,1,10 12,,Home,19",
        "JN,1-NORTH,departure,NORTH,1,12 10,,S21 S9,",
        "JN,NORTH-2,reception,NORTH,2,12,10 13 11,Home,19",
        "JN,2-NORTH,departure,NORTH,2,12,11 13 10,S22 S9,",
        "JN,NORTH-3,reception,NORTH,3,11,10 13,Home,",
        "JN,3-NORTH,departure,NORTH,3,11,13 10,S23 S9,",
        "JN,WEST-1,reception,WEST,1,11,12,Home,19",
        "JN,WEST-2,reception,WEST,2,11 12,,Home,19",
        "JN,1-EAST,departure,EAST,1,,19,S5 S7,",
        "JN,2-EAST,departure,EAST,2,19,,S3 S7,",
        "JN,1-WEST,departure,WEST,1,13,12 11,S21 S8,",
        "JN,2-WEST,departure,WEST,2,12 13,11,S22 S8,",
        "JN,3-WEST,departure,WEST,3,11 13,,S23 S8,",
        "JN,EAST-3,reception,EAST,3,,,S2,11",
        "JN,shunt-1,shunt,EAST,1,19 17,,S5,",
        "JN,shunt-2,shunt,WEST,2,12 11,,S22,",
        "JN,shunt-3,shunt,WEST,3,11,,S23,",
    ]


def test_a_station_that_lists_one_route_has_none_derived_and_may_isolate_it():
    route = "kind: reception, side: west, line: 2, normal: [12A, 11, 10], overlap: {}"
    [first, *shunts] = route_table(read_layout(junction(listing(route))).stations[0])
    assert (first[5:], len(shunts)) == (["11 12 10", "", "Home", ""], 3)


@pytest.mark.parametrize(
    ("route", "fault"),
    [
        (
            "kind: reception, side: WEST, line: 2, normal: [11], reverse: [12]",
            "routes > R: point 12 must be normal, not reverse. As listed, the train would go to line 1",
        ),
        (
            "kind: reception, side: WEST, line: 1, facing: {12: reverse}",
            "point 11 must be normal, and is left out. As listed, the train would meet point end 11A not set",
        ),
        ("kind: departure, side: EAST, line: 2, reverse: [19]", "would meet point end 19A set against it"),
        ("kind: departure, side: EAST, line: 1, normal: [19, 17]", "the train would go to a buffer"),
        ("kind: departure, side: WEST, line: 1, normal: [12, 10]", "would go to the section end 'single NORTH'"),
        ("kind: reception, side: EAST, line: 1", "no track leads from 'from EAST' to 'line 1'"),
        ("kind: reception, side: EAST, line: 3, normal: [99]", "the plan has no point 99"),
        ("kind: reception, side: WEST, line: 2, normal: [11A, 12], reverse: [11B]", "both normal and reverse"),
        ("kind: reception, side: EAST, line: 3, signals: [S4]", "but in the plan it passes S2"),
        ("kind: reception, side: WEST, line: 2, normal: [11, 12], overlap: {19: reverse}", "19A set against the train"),
        ("kind: departure, side: EAST, line: 2, normal: [19], overlap: {17: normal}", "only a reception on signals"),
        ("kind: reception, side: EAST, line: 2, wrong_line: true", "point 19 must be normal, and is left out"),
        ("kind: shunt, limit: station, side: WEST, line: 2, normal: [12, 13]", "leaves out point 11"),
        ("kind: shunt, limit: block_ahead, side: EAST, line: 1, normal: [19, 17]", "19 must be reverse, not normal"),
    ],
)
def test_a_listed_route_is_walked_through_the_plan(route, fault):
    assert fault in faults(listing(route))


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        (
            "      - [11B, 11A]\n",
            "",
            "line 11, stations > JN > plan > no. 2: point end 11A must also be named at a row's",
        ),
        ("[12A, 12B]", "[12A, 11B]", "plan > no. 6: point end 11B is named at a row's start or end already, in row 5"),
        ("[17, buffer]", "[17, S4>]", "the row ends with signal S4"),
        ("19B, 17, buffer]", "19B, buffer, 17, buffer]", "a buffer is inside the row"),
        ("line 3, gate", "line 2, gate", "'line 2' is already in row 2"),
        ("line 3, gate", "gate", "no row has 'line 3'"),
        ("line 3, gate", "line 4, gate", "JN has no line 4"),
        ("gate LC-1, S7>", "gate LC-2, S7>", "JN has no gate LC-2"),
        ("single NORTH", "from NORTH", "the line to NORTH is single, so it needs 'single NORTH'"),
        ("from EAST", "from SOUTH", "no section joins JN to SOUTH"),
        ("[10, diamond X1, 13]", "[10, 13]", "diamond X1 must be named in each of the two rows"),
        ("<S9", "<S9>", "a signal needs a name and one arrow"),
        ("[19B, 19A]", "[19A, 19B]\n      - [buffer]", "has too few items"),
        ("diamond X1, 11A, 12A", "12A, 11A, diamond X1", "the track runs in a circle"),
        ("id: shunt-3", "id: WEST-1", "the name of a route that follows from the plan"),
    ],
)
def test_a_fault_in_a_plan_names_its_row_and_its_cause(old, new, fault):
    assert fault in faults((old, new))


def test_case_and_spacing_make_no_difference():
    edits = [
        ("from WEST", "FROM  west"),
        ("line 1,", "Line 1,"),
        ("[11B, 11A]", "[11b, 11a]"),
        ("17, buffer", "17, Buffer"),
    ]
    assert list(route_table(read_layout(junction(*edits)).stations[0])) == list(
        route_table(read_layout(junction()).stations[0])
    )


def test_normal_and_reverse_need_a_plan():
    text = junction().text
    no_plan = text[: text.index("    plan:")] + text[text.index(ROUTES) :]
    with pytest.raises(BadFile, match="normal and reverse need a plan"):
        read_layout(YamlFile(no_plan.encode(), "layout.yaml"))


def test_every_slip_of_one_point_on_the_sample_line_is_found():
    results = [missed(station) for station in read_layout(layout_with()).stations if station.plan]
    assert sum(tried for tried, _ in results) > 100
    assert [found for _, found in results] == [[]] * 5

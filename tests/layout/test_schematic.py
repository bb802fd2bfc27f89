import re

from railops.files.yaml_file import YamlFile
from railops.layout.checks import read_layout
from railops.layout.schematic import schematic_of
from tests.shift import layout_with, without_the_junction


def plans(*edits):
    """Of the sample line with its track plans taken out."""
    text = re.sub(r" +plan:\n( +- \[.*\n)+", "", without_the_junction(layout_with(*edits).text))
    layout = read_layout(YamlFile(text.encode(), "layout.yaml"))
    return {spec.code: (spec, schematic_of(layout, spec)) for spec in layout.stations}


def test_every_route_runs_from_a_track_of_its_side_to_its_line_over_its_points():
    for spec, plan in plans().values():
        for route in spec.routes:
            path = plan.routes[route.id.upper()]
            assert path[0][1] in [y for (side, _), y in plan.tracks.items() if side == route.side]
            assert path[-1][1] == plan.lines[route.line][1]
            turns = [point for point, position, _ in route.settings() if position == "reverse"]
            assert all(set(plan.points[point]) & set(path) for point in turns)


def test_loops_lie_beside_their_main_line():
    assert list(plans()["GT"][1].lines) == ["5", "4", "3", "1", "2"]


def test_a_junctions_sections_do_not_overlap():
    branch = "sections:\n  - {ends: [NRDP, CHZ], track: single, instrument: token_ball, running_minutes: 9}"
    _, plan = plans(("sections:", branch), ("    permits: [shunt_facing_approaching_train]\n", ""))["NRDP"]
    assert abs(plan.tracks["CHZ", ""] - plan.tracks["VLG", ""]) > 50

"""Generated layouts: a junction, its three neighbours and the sections between."""

import yaml

from tests.simulation.plan import SECTION_ENDS, Plan
from tests.simulation.track import Layout
from tests.simulation.yards import BRANCH, EAST, WEST, JunctionYard

JUNCTION = "JN"
SINGLE_LINE_INSTRUMENTS = ["token_ball", "token_tablet", "tokenless_handle", "tokenless_push_button"]
TERMINUS = {
    "single": [
        ["11", "<S6", "line 2", "buffer"],
        ["single JN", "S1>", "<S8", "11", "<S4", "line 1", "buffer"],
    ],
    "double": [
        ["from JN", "S1>", "11A", "<S4", "line 1", "buffer"],
        ["to JN", "<S8", "11B", "<S6", "line 2", "buffer"],
        ["11B", "11A"],
    ],
}


def generated_junction(random):
    """A layout, and the station to play around."""
    return Layout(layout_text(random)), JUNCTION


def layout_text(random):
    main, branch = random.choice(["single", "double", "double"]), random.choice(["single", "single", "double"])
    tracks = {WEST: main, EAST: main, BRANCH: branch}
    layout = {
        "railway": {"name": "Generated Railway", "name_hi": "रेलवे"},
        "stations": [_junction(random, tracks), *(_neighbour(random, code, tracks[code]) for code in tracks)],
        "sections": [_section(random, code, tracks[code]) for code in tracks],
    }
    return yaml.safe_dump(layout, default_flow_style=None, sort_keys=False, allow_unicode=True, width=999)


def _junction(random, tracks):
    yard = JunctionYard(random, tracks)
    return {
        "code": JUNCTION,
        "name": "Junction",
        "permits": random.choice([[], ["shunt_facing_approaching_train"]]),
        "approaches": {code: _boards(track) for code, track in tracks.items()},
        "lines": yard.lines,
        "gates": yard.gates,
        "plan": yard.rows,
        "routes": list(_shunts(random, Plan(yard.rows), yard.lines)),
    }


def _shunts(random, plan, lines):
    """Each goes from a line, over the first few points of some way to a section."""
    runs = [run for line in lines for heading in (1, -1) for run in plan.ways(f"line {line['id']}", heading)]
    ways_out = [run for run in runs if run.end.startswith(SECTION_ENDS) and run.points]
    for number, run in enumerate(random.sample(ways_out, min(4, len(ways_out))), start=1):
        points = run.cut(random.randint(1, len(run.points))).points
        yield {
            "id": f"shunt-{number}",
            "kind": "shunt",
            "limit": "station",
            "side": run.end.split()[1],
            "line": run.steps[0].item.split()[1],
            "normal": [point for point in points if points[point] == "normal"],
            "reverse": [point for point in points if points[point] == "reverse"],
        }


def _neighbour(random, code, track):
    station = {"code": code, "name": code.title()}
    if random.random() < 0.6:
        return station | {"on_paper": True}
    return station | {
        "approaches": {JUNCTION: _boards(track)},
        "lines": [{"id": "1", "name": "Main"}, {"id": "2", "name": "Loop"}],
        "plan": [list(row) for row in TERMINUS[track]],
    }


def _boards(track):
    return {"shunting_limit_m" if track == "single" else "block_section_limit_m": 180}


def _section(random, code, track):
    return {
        "ends": [code, JUNCTION] if code == WEST else [JUNCTION, code],
        "track": track,
        "instrument": random.choice(SINGLE_LINE_INSTRUMENTS) if track == "single" else "double_line",
        "running_minutes": 10,
    }

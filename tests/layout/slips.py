"""Every slip of one point in a station's listed routes. `python -m tests.layout.slips FILE...` tries whole yards."""

import os
import sys
from contextlib import suppress
from pathlib import Path

import django


def slips(route):
    """The route with one point left out, or the wrong way round."""
    positions = {point: position.value for point, position, _ in route.settings()}
    for point, position in positions.items():
        other_way = "normal" if position == "reverse" else "reverse"
        for slipped in ({k: v for k, v in positions.items() if k != point}, positions | {point: other_way}):
            listed = {lie: [each for each in slipped if slipped[each] == lie] for lie in ("normal", "reverse")}
            yield point, route.model_copy(update=listed | {"facing": {}, "trailing": {}})


def missed(station):
    """How many slips were tried, and those that were accepted though they neither isolate nor make another way."""
    from railops.layout import routing
    from railops.layout.track_plan import TrackPlan

    plan, tried, found = TrackPlan(station.plan), 0, []
    for route in (route for route in station.routes if route.limit != "station"):
        way = routing.walk_route(plan, route).way
        for point, slipped in slips(route):
            tried += 1
            with suppress(routing.BadRoute):
                other = routing.walk_route(plan, slipped).way
                another_way = other.end == way.end and other.positions().get(point) not in (
                    None,
                    way.positions().get(point),
                )
                found += [(route.id, point)] if point in way.positions() and not another_way else []
    return tried, found


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from railops.files.yaml_file import YamlFile
    from railops.layout.checks import read_layout

    for path in map(Path, sys.argv[1:]):
        for station in (station for station in read_layout(YamlFile.open(path)).stations if station.plan):
            tried, found = missed(station)
            print(f"{path.name}: {tried} slips, {len(found)} missed")
            assert tried and not found, found

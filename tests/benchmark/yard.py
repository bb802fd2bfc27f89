"""Reading a layout, deriving its routes and checking them, beside starting the command that does so."""

import subprocess
import sys
from functools import partial

from railops.files.yaml_file import YamlFile
from railops.layout.checks import read_layout
from railops.layout.route_table import route_table
from tests.benchmark.measuring import Ratio, by_turns, milliseconds


def measure(path):
    def routes():
        return [row for station in read_layout(YamlFile.open(path)).stations for row in route_table(station)]

    def start():
        subprocess.run([sys.executable, "-m", "railops", "routes", "--help"], capture_output=True, check=True)

    times = by_turns(7, partial(milliseconds, routes), partial(milliseconds, start))
    return Ratio(f"Derive and check {len(routes())} routes, beside starting the command", *times, "ms", most=1)

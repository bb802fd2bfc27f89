from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from railops.files.yaml_file import YamlFile
from railops.layout.checks import read_layout
from railops.layout.routing import full_routes
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "List every fault in a layout file, and change nothing."
    uses_live_data = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def run(self, **options: Any) -> None:
        layout = read_layout(YamlFile.open(options["file"]))
        for station in layout.stations:
            parts = f"{len(station.lines)} lines, {len(full_routes(station))} routes"
            parts += "" if station.plan else ", unchecked for want of a plan"
            self.stdout.write(f"{station.code:<6}{station.name}: {'on paper' if station.on_paper else parts}")
        self.stdout.write(f"No faults in {len(layout.stations)} stations and {len(layout.sections)} sections.")

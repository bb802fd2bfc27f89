import csv
from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from railops.files.table import safe_for_spreadsheets
from railops.files.yaml_file import YamlFile
from railops.layout.checks import read_layout
from railops.layout.route_table import COLUMNS, route_table
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Print a layout file's table of routes as CSV, listed or derived, and change nothing."
    uses_live_data = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def run(self, **options: Any) -> None:
        layout = read_layout(YamlFile.open(options["file"]))
        rows = csv.writer(self.stdout, lineterminator="\n")
        rows.writerow(COLUMNS)
        rows.writerows(map(safe_for_spreadsheets, row) for station in layout.stations for row in route_table(station))

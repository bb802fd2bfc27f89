from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from railops import words
from railops.files.yaml_file import YamlFile
from railops.layout.models import Station
from railops.management.base import RailOpsCommand
from railops.workflow.layouts import adopt_layout


class Command(RailOpsCommand):
    help = "Check a layout file and put it in force."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def run(self, **options: Any) -> None:
        if revision := adopt_layout(YamlFile.open(options["file"])):
            stations = words.listed(Station.objects.filter(retired=False))
            self.stdout.write(f"Layout revision {revision.pk} is in force: {stations}.")
        else:
            self.stdout.write("This layout is already in force. Nothing changed.")

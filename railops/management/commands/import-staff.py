from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from railops.management.base import RailOpsCommand
from railops.staff.lists import import_staff


class Command(RailOpsCommand):
    help = "Add and change staff from a CSV or Excel list."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def run(self, **options: Any) -> None:
        self.stdout.write(import_staff(options["file"]))

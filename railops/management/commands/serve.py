from typing import Any

from django.core.management import CommandParser

from railops.administration import first
from railops.management import serving
from railops.management.base import RailOpsCommand


class Command(RailOpsCommand):
    help = "Serve the desk and the API."

    def add_arguments(self, parser: CommandParser) -> None:
        serving.add_address(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        with serving.telling_of_upgrades(self.stdout):
            super().handle(*args, **options)

    def run(self, **options: Any) -> None:
        serving.serve(options["host"], options["port"], self.announce)

    def announce(self, address: str) -> None:
        if first.is_wanted():
            self.stdout.write(f"Make the first administrator at {address}setup/?code={first.setup_code()}")
        self.stdout.write(f"RailOps is at {address} (Ctrl+C stops it)")
        self.stdout.flush()

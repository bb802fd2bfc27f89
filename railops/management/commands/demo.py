import os
from functools import partial
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandParser

from railops import folders
from railops.database import make_ready, sqlite_database
from railops.drills import demo, training
from railops.management import serving
from railops.management.base import RailOpsCommand
from railops.staff.models import Staff


class Command(RailOpsCommand):
    help = "Build a training line with a worked shift, and serve it."
    uses_live_data = False

    def add_arguments(self, parser: CommandParser) -> None:
        serving.add_address(parser)
        parser.add_argument("--fresh", action="store_true", help="discard the earlier training records")

    def run(self, **options: Any) -> None:
        folder = demo.demo_folder(settings.DATA_DIR)
        if options["fresh"]:
            demo.discard(folder)
        resumed = demo.is_training(folder)
        if not resumed:
            self.stdout.write("Building the training line, with a week of traffic. This may take a minute.")
            self.stdout.flush()
            demo.build_demo(folder)
        # Nothing of a live railway may be used for training.
        settings.DATA_DIR, settings.REDIS_URL, settings.SIGNING_KEY_FILE = folder, "", None
        os.environ.pop("RAILOPS_SIGNING_KEY", None)
        with sqlite_database(folder / folders.DATABASE_FILE), serving.telling_of_upgrades(self.stdout):
            make_ready()
            serving.serve(options["host"], options["port"], partial(self.announce, folder, resumed))

    def announce(self, folder: Path, resumed: bool, address: str) -> None:
        hint = (
            "This goes on from last time; `--fresh` starts the shift again."
            if resumed
            else "Sign in as gt.sm1: train GOODS 43 is waiting for a T/510 on to line 5.\n"
            "Or as inspector: the week before has a few irregularities to find."
        )
        logins = (f"  {staff.username:<12}{staff.name}" for staff in Staff.objects.order_by("pk"))
        lines = [
            f"Training records: {folder}",
            f"Logins, all with the password {training.PASSWORD}:",
            *logins,
        ]
        self.stdout.write("\n".join([*lines, "", hint, f"RailOps is at {address} (Ctrl+C stops it)"]))
        self.stdout.flush()

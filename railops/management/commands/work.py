import logging
import os
import signal
import sys
import threading
import time
from argparse import SUPPRESS
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser
from django.db import connection

from railops import folders
from railops.jobs import schedule
from railops.jobs.models import Job, State
from railops.management.base import RailOpsCommand

PAUSE_SECONDS = 2


class Command(RailOpsCommand):
    help = "Run the background jobs: through Celery if REDIS_URL is set. Without it, `serve` does this itself."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--once", action="store_true", help="do all that is due, here, and stop")
        parser.add_argument("--no-beat", action="store_true", help="a further Celery worker, beside one that has beat")
        parser.add_argument("--while-stdin-open", action="store_true", help=SUPPRESS)

    def run(self, **options: Any) -> None:
        if options["once"]:
            self.once()
        elif settings.REDIS_URL:
            self.through_celery(with_beat=not options["no_beat"])
        else:
            if options["while_stdin_open"]:
                threading.Thread(target=_end_with_stdin, daemon=True).start()
            with suppress(KeyboardInterrupt):
                self.for_ever()

    def once(self) -> None:
        schedule.tick()
        schedule.run_what_is_due()
        if failing := Job.objects.filter(state=State.WAITING).exclude(error=""):
            raise CommandError("\n".join(f"{job.title}: {job.error}" for job in failing))
        self.stdout.write("Nothing more is due.")

    def for_ever(self) -> None:
        while True:
            try:
                schedule.tick()
                schedule.run_what_is_due()
            except Exception:  # it must outlive a database that is busy or restarting
                logging.getLogger("railops").exception("Background jobs could not be run")
                connection.close()
            time.sleep(PAUSE_SECONDS)

    def through_celery(self, with_beat: bool) -> None:
        from railops.jobs.celery import app  # slow to load, and only this needs it

        connection.close()  # the workers are forked, and must not share it
        folders.make_private(settings.DATA_DIR)
        beat = ["--beat", "--schedule", str(settings.DATA_DIR / "celery-beat")] if with_beat else []
        app.worker_main(["worker", *beat, "--concurrency", "2", "--without-gossip", "--without-mingle"])


def _end_with_stdin() -> None:
    """A job that is cut short is taken up again when its lease runs out."""
    while os.read(sys.stdin.fileno(), 1):
        pass
    os.kill(os.getpid(), signal.SIGTERM)

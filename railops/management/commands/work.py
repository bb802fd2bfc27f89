import logging
import os
import signal
import sys
import threading
import time
from argparse import SUPPRESS
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser
from django.db import connection

from railops.jobs import schedule
from railops.jobs.models import Job, State
from railops.jobs.processes import Worker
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
            return
        if options["while_stdin_open"]:
            threading.Thread(target=_end_with_stdin, daemon=True).start()
        with suppress(KeyboardInterrupt):
            if not settings.REDIS_URL:
                seen = schedule.Seen()
                _for_ever(lambda: schedule.tick(seen), schedule.run_what_is_due)
            elif options["no_beat"]:
                _celery_worker()
            else:
                _beat_beside_a_worker()

    def once(self) -> None:
        schedule.tick()
        schedule.run_what_is_due()
        if failing := Job.objects.filter(state=State.WAITING).exclude(error=""):
            raise CommandError("\n".join(f"{job.title}: {job.error}" for job in failing))
        self.stdout.write("Nothing more is due.")


def _for_ever(*steps: Callable[[], None]) -> None:
    while True:
        for step in steps:
            try:
                step()
            except Exception:  # it must outlive a database that is busy or restarting
                logging.getLogger("railops").exception("Background jobs could not be run")
                connection.close()
        time.sleep(PAUSE_SECONDS)


def _beat_beside_a_worker() -> None:
    """The beat is this process itself, so it cannot die unseen while `work` seems to run."""
    from railops.jobs import celery  # slow to load, and only this needs it

    worker, seen = Worker(), schedule.Seen()
    try:
        _for_ever(worker.keep_running, lambda: schedule.tick(seen), celery.wake_workers)
    finally:
        worker.stop()


def _celery_worker() -> None:
    from railops.jobs import celery

    connection.close()  # the workers are forked, and must not share it
    celery.app.worker_main(["worker", "--concurrency", "2", "--without-gossip", "--without-mingle"])


def _end_with_stdin() -> None:
    """A job that is cut short is taken up again when its lease runs out."""
    while os.read(sys.stdin.fileno(), 1):
        pass
    os.kill(os.getpid(), signal.SIGTERM)

"""Running another RailOps command on the same data."""

import logging
import os
import subprocess
import sys
from pathlib import Path
from urllib.parse import quote

from django.conf import settings
from django.db import connection


def command(*arguments: str) -> list[str]:
    return [sys.executable, "-m", "railops", *arguments]


def same_installation() -> dict[str, str]:
    """The environment in which another process uses this one's data folder and database."""
    same = {"RAILOPS_DATA": str(settings.DATA_DIR)}
    if connection.vendor == "sqlite":
        same["DATABASE_URL"] = f"sqlite:///{quote(Path(connection.settings_dict['NAME']).resolve().as_posix())}"
    return os.environ | same


class Worker:
    """A Celery worker. Its standard input is a pipe from us, so it ends however this process does."""

    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None

    def keep_running(self) -> None:
        if self.process and self.process.poll() is None:
            return
        if self.process:
            logging.getLogger("celery").error("The Celery worker has ended, and is being started again")
            self.stop()
        arguments = command("work", "--no-beat", "--while-stdin-open")
        self.process = subprocess.Popen(arguments, stdin=subprocess.PIPE, env=same_installation())

    def stop(self) -> None:
        if self.process:
            self.process.communicate()
            self.process = None

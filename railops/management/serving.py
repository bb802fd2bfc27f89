"""The web server that `serve` and `demo` share."""

import gc
import logging
import subprocess
import sys
import threading
import time
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.core.management.base import OutputWrapper
from django.core.wsgi import get_wsgi_application
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.db.models.signals import pre_migrate
from waitress.server import create_server

from railops.database import described
from railops.jobs import processes
from railops.management import proxy, request_timing
from railops.workflow.overdue import raise_overdue_alarms

WATCH_SECONDS = 15
CONNECTIONS = 900  # each open desk keeps one or two


def _port(text: str) -> int:
    if not (text.isdecimal() and 0 < int(text) < 65536):
        raise ArgumentTypeError(f"{text} is not a port: give a number from 1 to 65535")
    return int(text)


def add_address(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=_port, default=8000, help="default 8000")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on; default 127.0.0.1")


@contextmanager
def telling_of_upgrades(output: OutputWrapper) -> Iterator[None]:
    """Building or upgrading the database can take minutes, and a server that says nothing looks hung."""

    def tell(**_: Any) -> None:
        pre_migrate.disconnect(tell)  # it is sent for each app
        doing = "Upgrading" if MigrationRecorder(connection).applied_migrations() else "Building"
        output.write(f"{doing} the database ({described()}). Do not stop it: this may take a few minutes.")
        output.flush()

    pre_migrate.connect(tell)
    try:
        yield
    finally:
        pre_migrate.disconnect(tell)


def _keep_a_worker_running() -> None:
    """Jobs run in a process of their own, so that a long PDF cannot hold up the printing of an authority."""
    while True:
        # Its standard input is a pipe from us, which closes however this process ends.
        command, same_data = processes.command("work", "--while-stdin-open"), processes.same_installation()
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, env=same_data) as worker:
            worker.wait()
        time.sleep(WATCH_SECONDS)


def _watch_for_overdue_trains() -> None:
    """The overdue alarm must not wait behind a long job, or for Redis."""
    while True:
        try:
            raise_overdue_alarms()
        except Exception:  # the watch must outlive a database that is busy or restarting
            logging.getLogger("django").exception("Overdue trains could not be checked")
            connection.close()
        time.sleep(WATCH_SECONDS)


def serve(host: str, port: int, announce: Callable[[str], None]) -> None:
    """Serve until interrupted. `announce` gets the address once the port is ours."""
    if host not in ("0.0.0.0", "::"):
        settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, host]
    application = proxy.behind(settings.PROXY, get_wsgi_application())
    listeners: dict[int, Any] = {}
    try:
        server = create_server(
            application,
            listeners,
            host=host,
            port=port,
            threads=8,
            max_request_body_size=settings.REQUEST_LIMIT,
            connection_limit=CONNECTIONS,
            asyncore_use_poll=True,
            ident=None,
            clear_untrusted_proxy_headers=False,  # `proxy.behind` does
        )
    except (OSError, ValueError) as error:
        raise CommandError(f"Cannot listen on {host} port {port}: {error}. Try another --port.") from error
    for listener in listeners.values():
        listener.channel_class = request_timing.Channel
    # A thread loses its turn at each call to the database. A short turn lets an action get back in quickly,
    # while another thread is busy with an import or a PDF.
    sys.setswitchinterval(0.001)
    gc.set_threshold(20_000)  # or the collector looks through every station's cached layout again and again
    threading.Thread(target=_watch_for_overdue_trains, daemon=True).start()
    if not settings.REDIS_URL:
        threading.Thread(target=_keep_a_worker_running, daemon=True).start()
    announce(f"http://{host}:{port}/")
    with suppress(KeyboardInterrupt):
        server.run()

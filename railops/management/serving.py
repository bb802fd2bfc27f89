"""The web server that `serve` and `demo` share."""

import logging
import threading
import time
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.core.management import CommandError
from django.core.wsgi import get_wsgi_application
from django.db import connection
from waitress.server import create_server

from railops.workflow.watch import raise_overdue_alarms

WATCH_SECONDS = 15
REQUEST_LIMIT = 1024 * 1024  # refused unread past this; the views have a lower limit and a better message


def _port(text: str) -> int:
    if not (text.isdecimal() and 0 < int(text) < 65536):
        raise ArgumentTypeError(f"{text} is not a port: give a number from 1 to 65535")
    return int(text)


def add_address(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=_port, default=8000, help="default 8000")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on; default 127.0.0.1")


def _keep_watch() -> None:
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
    try:
        server = create_server(
            get_wsgi_application(),
            host=host,
            port=port,
            threads=8,
            max_request_body_size=REQUEST_LIMIT,
            ident=None,
        )
    except (OSError, ValueError) as error:
        raise CommandError(f"Cannot listen on {host} port {port}: {error}. Try another --port.") from error
    threading.Thread(target=_keep_watch, daemon=True).start()
    announce(f"http://{host}:{port}/")
    with suppress(KeyboardInterrupt):
        server.run()

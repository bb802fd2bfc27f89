"""A request whose body is too large to take in. Waitress would answer in its own words, and hang up on the sender."""

import socket
import time
from contextlib import suppress
from typing import Any

from waitress import wasyncore
from waitress.channel import HTTPChannel
from waitress.task import ErrorTask, Task
from waitress.utilities import RequestEntityTooLarge

LINGER_SECONDS = 120


class Channel(HTTPChannel):
    """Drops the body and passes the request on with only its length, so that our own page can explain the limit."""

    refused_a_body = False

    def error_task_class(self, channel: HTTPChannel, request: Any) -> Task:  # type: ignore[override]
        if not isinstance(request.error, RequestEntityTooLarge):
            return ErrorTask(channel, request)
        self.refused_a_body = True
        length = max(request.content_length, request.body_bytes_received)
        request.headers |= {"CONTENT_LENGTH": str(length), "CONNECTION": "close"}
        return self.task_class(channel, request)

    def handle_close(self) -> None:
        if self.refused_a_body and self.socket:
            self.refused_a_body = False
            with suppress(OSError):
                self.socket.shutdown(socket.SHUT_WR)
                _Lingering(self.socket.dup(), self._map)  # type: ignore[attr-defined]
        super().handle_close()


class _Lingering(wasyncore.dispatcher):
    """Throws away the rest of the body. A sender that is cut off shows a broken connection, and not the answer."""

    def __init__(self, connection: socket.socket, sockets: Any) -> None:
        super().__init__(connection, sockets)
        self.until = time.monotonic() + LINGER_SECONDS

    def readable(self) -> bool:
        return True

    def writable(self) -> bool:
        return time.monotonic() > self.until

    def handle_read(self) -> None:
        self.recv(256 * 1024)

    def handle_write(self) -> None:
        self.close()

    def handle_close(self) -> None:
        self.close()

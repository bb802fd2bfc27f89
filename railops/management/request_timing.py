"""When a request reached the server. It may then have queued for a thread, and its sender was waiting all that time."""

import time
from typing import Any

from waitress.parser import HTTPRequestParser
from waitress.task import WSGITask

from railops.management import oversize
from railops.pages.time_limits import ARRIVED_AT


class _Request(HTTPRequestParser):
    def received(self, data: bytes) -> int:
        self.arrived_at = time.monotonic()  # of its last byte, in the end
        return super().received(data)


class _Task(WSGITask):
    def get_environment(self) -> Any:
        environment: Any = super().get_environment()
        environment[ARRIVED_AT] = getattr(self.request, "arrived_at", None)
        return environment


class Channel(oversize.Channel):
    parser_class, task_class = _Request, _Task

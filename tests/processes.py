"""Running the real commands and servers, each in a process of its own, on loopback."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from urllib.error import HTTPError
from urllib.parse import quote
from urllib.request import Request, urlopen

from django.conf import settings
from django.db import connection

from tests.forking import Fork

ROOT = Path(__file__).parent.parent
MANAGE = (ROOT / "manage.py",)


def _start(arguments, streams, data, environment, afresh):
    """A fork, unless the test is about starting. The benchmark, which is no test, always starts afresh."""
    arguments = list(map(str, arguments))
    environment = os.environ | {"RAILOPS_DATA": str(data), "DATABASE_URL": ""} | environment
    if afresh or sys.platform != "linux" or "PYTEST_VERSION" not in os.environ:
        stdin, stdout, stderr = streams
        return subprocess.Popen(
            [sys.executable, *arguments], env=environment, stdin=stdin, stdout=stdout, stderr=stderr, cwd=ROOT
        )
    return Fork(arguments, environment, streams)


def railops(*arguments, data, stdin="", program=MANAGE, afresh=False, **environment):
    with ExitStack() as stack:
        streams = [stack.enter_context(TemporaryFile("w+", encoding="utf-8")) for _ in range(3)]
        streams[0].write(stdin)
        streams[0].seek(0)
        status = _start([*program, *arguments], streams, data, environment, afresh).wait()
        for stream in streams:
            stream.seek(0)
        return subprocess.CompletedProcess(arguments, status, streams[1].read(), streams[2].read())


class Server:
    def __init__(self, data, command="serve", program=MANAGE, port=None, log=None, afresh=False, **environment):
        self.port = port or free_port()
        self.address, self.said = f"http://127.0.0.1:{self.port}", ""
        reading, writing = os.pipe()
        self.output = os.fdopen(reading, encoding="utf-8")
        with Path(os.devnull).open("r+") as nothing, os.fdopen(writing, "w") as output:
            streams = nothing, output, nothing if log == subprocess.DEVNULL else log or sys.__stderr__
            self.process = _start([*program, command, "--port", self.port], streams, data, environment, afresh)

    def __enter__(self):
        for line in self.output:
            self.said += line
            if "RailOps is at" in line:
                return self
        raise AssertionError(f"the server ended: {self.said}")

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.output.close()


@contextmanager
def serving(command, data, **environment):
    """`serve` or `demo`. Gives its address, and what it printed."""
    with Server(data, command, **environment) as server:
        yield server.address, server.said


def this_installation():
    """The data folder and database of the running test."""
    named = connection.settings_dict
    if connection.vendor == "sqlite":
        url = f"sqlite:///{quote(str(named['NAME']))}"
    else:
        user = ":".join(quote(named[key], safe="") for key in ("USER", "PASSWORD"))
        port = f":{named['PORT']}" if named["PORT"] else ""
        url = f"postgres://{user}@{quote(named['HOST'], safe='')}{port}/{named['NAME']}"
    return {"data": settings.DATA_DIR, "DATABASE_URL": url}


def web_process(**options):
    """It starts no worker, as when Celery has the jobs."""
    return Server(**this_installation(), REDIS_URL="unused by a web process", **options)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def call(address, token, path, body=None, key=""):
    """One request to a running server. Gives its JSON, or its bytes."""
    headers = {"Authorization": f"Token {token.strip()}", "Content-Type": "application/json", "Idempotency-Key": key}
    request = Request(f"{address}/api/v1/{path}", None if body is None else json.dumps(body).encode(), headers)
    with urlopen(request, timeout=60) as reply:
        return json.load(reply) if "json" in reply.headers["Content-Type"] else reply.read()


def act(address, token, station, action, body, key=""):
    """Gives the status and the answer, whatever they are."""
    try:
        return 201, call(address, token, f"stations/{station}/actions/{action}/", body, key)
    except HTTPError as error:
        with error:
            return error.code, json.load(error)


def eventually(so, seconds=120):
    """Wait for another process. The limit only keeps a failure from hanging."""
    for _ in range(seconds * 4):
        if found := so():
            return found
        time.sleep(0.25)
    raise AssertionError("it never happened")

"""Starting Python and importing RailOps costs more than most commands do.

So one process does that and waits, and each command is a fork of it. A fork reads the settings again,
from its own environment, and then runs its program from the top.
"""

import atexit
import gc
import importlib
import json
import os
import pkgutil
import runpy
import signal
import socket
import subprocess
import sys
import traceback
from contextlib import suppress
from functools import cache
from pathlib import Path

import django
from django.conf import global_settings, settings
from django.db import connections
from django.utils.functional import empty

from tests.migrated import migrate_once

ROOT = Path(__file__).parent.parent
LARGEST_MESSAGE = 1 << 20
NOT_LOADED = ("railops.__main__", "railops.jobs.celery")  # the one runs, and the other keeps its settings


class Fork:
    """As much of `Popen` as the tests use."""

    def __init__(self, arguments, environment, streams):
        self.returncode = None
        self.pid = _ask({"arguments": arguments, "environment": environment}, [each.fileno() for each in streams])

    def kill(self):
        if self.returncode is None:
            os.kill(self.pid, signal.SIGKILL)

    def wait(self):
        if self.returncode is None:
            self.returncode = _ask({"wait": self.pid})
        return self.returncode


def _ask(request, descriptors=()):
    socket.send_fds(_parent(), [json.dumps(request).encode()], descriptors)
    return int(_parent().recv(LARGEST_MESSAGE))


@cache
def _parent():
    ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
    with theirs:
        command = [sys.executable, "-m", __name__, settings.SHARED_DIR]
        process = subprocess.Popen(command, stdin=theirs, cwd=ROOT, env=os.environ | {"DATABASE_URL": ""})
    atexit.register(process.wait)
    atexit.register(ours.close)
    return ours


def _load(shared):
    gc.disable()
    os.environ["DJANGO_SETTINGS_MODULE"] = "railops.settings"
    django.setup()
    from django.contrib.auth.hashers import PBKDF2PasswordHasher

    import railops
    from railops.authorities.catalogue import catalogue

    for module in pkgutil.walk_packages(railops.__path__, "railops."):
        if module.name not in NOT_LOADED:
            importlib.import_module(module.name)
    for name in settings.MIDDLEWARE:
        importlib.import_module(name.rpartition(".")[0])
    catalogue()
    migrate_once(shared)
    PBKDF2PasswordHasher.iterations = 1
    gc.freeze()
    gc.enable()


def _forget_the_settings():
    for name in dir(settings):
        if name.startswith("AXES_"):  # it fills in its defaults only when it is imported
            setattr(global_settings, name, getattr(settings, name))
    for connection in connections.all(initialized_only=True):
        del connections[connection.alias]
    del connections.settings, sys.modules["railops.settings"]
    connections._settings, settings._wrapped = None, empty


def _run(arguments, environment, descriptors):
    """What `python ARGUMENTS` does. Gives its exit status."""
    for number, descriptor in enumerate(descriptors):
        os.dup2(descriptor, number)
        os.close(descriptor)
    sys.stdin, sys.stdout, sys.stderr = os.fdopen(0), os.fdopen(1, "w"), os.fdopen(2, "w", buffering=1)
    os.environ.clear()
    os.environ.update(environment)
    _forget_the_settings()
    run, sys.argv = (runpy.run_module, arguments[1:]) if arguments[0] == "-m" else (runpy.run_path, arguments)
    try:
        run(sys.argv[0], run_name="__main__")
    except SystemExit as end:
        if end.code is None or isinstance(end.code, int):
            return end.code or 0
        print(end.code, file=sys.stderr)
        return 1
    except BaseException:
        traceback.print_exc()
        return 1
    finally:
        sys.stdout.flush()
        sys.stderr.flush()
    return 0


def _serve(line):
    while True:
        message, descriptors, *_ = socket.recv_fds(line, LARGEST_MESSAGE, 3)
        if not message:
            return
        request = json.loads(message)
        if "wait" in request:
            answer = os.waitstatus_to_exitcode(os.waitpid(request["wait"], 0)[1])
        elif (answer := os.fork()) == 0:
            status = 1
            try:
                line.close()
                status = _run(**request, descriptors=descriptors)
            finally:
                os._exit(status)
        for descriptor in descriptors:
            os.close(descriptor)
        line.send(str(answer).encode())


if __name__ == "__main__":
    _load(Path(sys.argv[1]))
    with suppress(KeyboardInterrupt):
        _serve(socket.socket(fileno=os.dup(0)))

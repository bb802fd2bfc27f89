"""A real server, a real Celery worker that it kills, and a Redis server of the test's own that it freezes and stops."""

import os
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest

from tests.processes import ROOT, call, eventually, free_port, railops, serving

DRILL = Path(__file__).parent.parent / "drills" / "scripts" / "authority-private-numbers.yaml"


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def running():
    """Each process, with its parent."""
    found = {}
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            state, parent = (folder / "stat").read_text().rpartition(")")[2].split()[:2]
            found |= {} if state == "Z" else {int(folder.name): int(parent)}
    return found


def children(parent):
    return [pid for pid, its_parent in running().items() if its_parent == parent]


@pytest.fixture
def start():
    """Starts a process, and ends it and its children when the test is over."""
    with ExitStack() as stack:

        def start(*command, **options):
            process = subprocess.Popen(
                list(map(str, command)), stdout=subprocess.DEVNULL, start_new_session=True, **options
            )
            stack.callback(process.wait)
            stack.callback(lambda: process.poll() is None and os.killpg(process.pid, signal.SIGKILL))
            return process

        yield start


def test_the_desk_goes_on_and_no_job_is_lost_whatever_redis_does(tmp_path, start):
    if not shutil.which("redis-server") or sys.platform != "linux":
        pytest.skip("needs redis-server")
    port, data = free_port(), tmp_path / "data"
    environment = {"REDIS_URL": f"redis://127.0.0.1:{port}/0"}

    def start_redis():
        redis = start("redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", tmp_path)
        eventually(lambda: listening(port))
        return redis

    railops("drill", DRILL, "--keep", data, data=tmp_path)
    master, inspector = (railops("token", user, data=data).stdout for user in ("bn.sm1", "inspector"))
    redis = start_redis()
    with serving("serve", data, **environment) as (address, _):

        def order():
            return call(address, inspector, "entries.xlsx", {})["id"]

        def state(job):
            return call(address, inspector, f"exports/{job}/")["state"]

        def issue_and_print():
            def act(action, **body):
                return call(address, master, f"stations/BN/actions/{action}/", body)

            act("record_point", train="1", point="21", position="normal", secured="clamped", by="Pointsman")
            authority = act("issue", train="1", route="shunt-1-east", in_charge="Guard", instructions="Shunt")[
                "authority"
            ]
            assert call(address, master, f"authorities/{authority}/pdf/").startswith(b"%PDF")
            act("complete", authority=authority, all_vehicles_back=True)

        first = order()
        issue_and_print()
        assert state(first) == "waiting"  # with REDIS_URL set, the server itself runs no job
        beat = start(
            sys.executable,
            ROOT / "manage.py",
            "work",
            env=os.environ | environment | {"RAILOPS_DATA": str(data), "DATABASE_URL": ""},
        )
        eventually(lambda: state(first) == "done")
        eventually(lambda: (data / "seals" / "BN.jsonl").exists())

        redis.send_signal(signal.SIGSTOP)
        frozen = order()
        issue_and_print()
        redis.send_signal(signal.SIGCONT)
        eventually(lambda: state(frozen) == "done")

        [worker] = children(beat.pid)
        for pid in (*children(worker), worker):
            os.kill(pid, signal.SIGKILL)
        redis.kill()
        redis.wait()
        stopped = order()
        issue_and_print()
        start_redis()  # empty: whatever it had queued is gone
        eventually(lambda: state(stopped) == "done")
        assert call(address, inspector, f"exports/{stopped}/file/").startswith(b"PK")
        [worker] = children(beat.pid)
        beat.kill()
        eventually(lambda: worker not in running())
    assert "3 authorities" in railops("verify", data=data).stdout

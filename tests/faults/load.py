"""Desks that work without pause through the API, and send again whatever gets no answer. And a killer of servers."""

import random
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPException
from itertools import count

from railops.audit.verify import verify
from railops.authorities.models import Authority
from railops.register.models import Entry, Outcome
from railops.staff.models import ApiToken
from tests.processes import act, free_port, web_process


def round_of_work(train, pair):
    """A line clear, a caution order and their cancellation: PNs, a serial, and entries at two stations."""
    ours, theirs = {"train": train, "with": pair[1]}, {"train": train, "with": pair[0]}
    yield 0, "ask_line_clear", ours
    given = yield 1, "give_line_clear", theirs | {"approach_clear": True}
    yield 0, "receive_line_clear", ours | {"pn": given["pn"]}
    issued = yield 0, "issue", ours
    yield 0, "cancel_authority", {"authority": issued["authority"], "reason": "Not leaving"}
    cancelled = yield 0, "cancel_line_clear", ours | {"reason": "Not leaving"}
    yield 1, "agree_cancellation", theirs | {"pn": cancelled["pn"]}


class Load:
    PAIRS = (("GT", "BN"), ("BN", "GT"), ("NRDP", "VLG"))

    def __init__(self, address, tokens):
        self.address, self.tokens = address, tokens
        self.answered, self.failures, self.repeats = [], [], 0
        self.stop = threading.Event()

    def __enter__(self):
        self.pool = ThreadPoolExecutor()
        self.desks = [self.pool.submit(self._work, index, pair) for index, pair in enumerate(self.PAIRS, start=1)]
        return self

    def __exit__(self, *_):
        self.stop.set()
        self.pool.shutdown()
        for desk in self.desks:
            desk.result()

    def wait_for(self, more):
        wanted = len(self.answered) + more
        while len(self.answered) < wanted:
            for desk in self.desks:
                assert not desk.done(), desk.result()
            time.sleep(0.002)

    def _work(self, index, pair):
        for number in count():
            steps, answer = round_of_work(f"{index}{number:05}", pair), None
            with suppress(StopIteration):
                while not self.stop.is_set():
                    end, action, body = steps.send(answer)
                    answer = self._send(pair[end], action, body, f"{index} {number} {action}")
            if self.stop.is_set():
                return

    def _send(self, code, action, body, key):
        for _ in range(2400):
            with suppress(OSError, HTTPException, ValueError):
                status, answer = act(self.address, self.tokens[code], code, action, body, key)
                if status != 503:
                    assert status == 201, answer
                    self.answered.append((code, action, answer))
                    return answer
                self.failures.append(answer)
            self.repeats += 1
            time.sleep(0.05)
        raise AssertionError("the server never came back")


def tokens_for(shift):
    return {code: ApiToken.make(shift.user(f"{code.lower()}.sm1")) for pair in Load.PAIRS for code in pair}


def check_against_the_register(load):
    """Every answer has its entry and every entry its answer, once each; and nothing is half-written."""
    actions = {action for _, action, _ in load.answered}
    own = Entry.objects.filter(action__in=actions).exclude(outcome=Outcome.RECEIVED)
    written = Counter(own.values_list("station__code", "action", "seq"))
    assert written == Counter((code, action, answer["entry"]) for code, action, answer in load.answered)
    papers = Counter((code, answer["serial"]) for code, action, answer in load.answered if action == "issue")
    assert Counter(Authority.objects.values_list("station__code", "serial")) == papers
    return verify()


def kill_under_load(shift, times, seed=7):
    """SIGKILL the server at a random moment, `times` times. Gives the load, once it has been checked."""
    chance, port = random.Random(seed), free_port()
    load = Load(f"http://127.0.0.1:{port}", tokens_for(shift))
    with web_process(port=port):
        load.__enter__().wait_for(3)
    for _ in range(times - 1):
        with web_process(port=port):
            load.wait_for(chance.randint(1, 6))
            time.sleep(chance.uniform(0, 0.05))
    with web_process(port=port):
        load.wait_for(6)
        load.__exit__()
    check_against_the_register(load)
    return load

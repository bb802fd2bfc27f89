"""A line of stations on PostgreSQL and two web processes, each station sending its next request at once."""

import json
import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPConnection
from itertools import count, pairwise
from threading import Event

from django.conf import settings
from django.test import Client

from railops.audit.verify import verify
from railops.files.yaml_file import YamlFile
from railops.staff.models import ApiToken
from tests.benchmark.measuring import Ratio, by_turns
from tests.faults.load import round_of_work
from tests.processes import Server
from tests.shift import Shift


def line_of(codes):
    """Every tenth is a notice station."""
    stations = [
        {"code": code, "name": f"Station {code}", "lines": [{"id": 1}], "notice_station": index % 10 == 0}
        for index, code in enumerate(codes)
    ]
    section = {"track": "double", "instrument": "double_line", "running_minutes": 8}
    sections = [section | {"ends": ends} for ends in pairwise(codes)]
    layout = {"railway": {"name": "Benchmark Railway"}, "stations": stations, "sections": sections}
    return YamlFile(json.dumps(layout).encode(), "division.yaml")


class Division:
    def __init__(self, codes):
        shift = Shift(line_of(codes))
        self.codes, self.numbers, self.tokens, self.cookies = codes, count(), {}, {}
        self.seen = {}
        for code in codes:
            staff, browser = shift.user(f"{code.lower()}.sm1"), Client()
            browser.force_login(staff)
            self.tokens[code], self.cookies[code] = ApiToken.make(staff), browser.cookies["sessionid"].value
        pairs = [*pairwise(codes), (codes[-1], codes[-2])]
        self.actions = [self._actions(pair) for pair in pairs]
        self.inserts = [self._inserts(code) for code in codes]

    def _actions(self, pair):
        link = yield
        while True:
            steps, answer = round_of_work(f"T{next(self.numbers)}", pair), None
            with suppress(StopIteration):
                while True:
                    end, action, body = steps.send(answer)
                    answer = self._post(link, pair[end], f"stations/{pair[end]}/actions/{action}", body)
                    link = yield

    def _inserts(self, code):
        while True:
            self._post((yield), code, "bare", {"number": str(next(self.numbers)), "name": "Goods"})

    def _post(self, link, code, path, body):
        headers = {"Authorization": f"Token {self.tokens[code]}", "Content-Type": "application/json"}
        link.request("POST", f"/api/v1/{path}/", json.dumps(body), headers)
        reply = link.getresponse()
        answer = json.load(reply)
        assert reply.status == 201, answer
        return answer

    def _get(self, link, code, path):
        link.request("GET", f"/stations/{code}/{path}", headers={"Cookie": f"sessionid={self.cookies[code]}"})
        reply = link.getresponse()
        assert reply.status == 200
        return reply.read().decode()

    def open_each_desk(self, port):
        """A new process has yet to read any station's layout, and a hundred at once would keep the last too long."""
        link = HTTPConnection("127.0.0.1", port)
        for code in self.codes:
            self._get(link, code, "")
        link.close()

    def per_second(self, ports, stations, seconds):
        stop = Event()

        def work(index):
            link, done = HTTPConnection("127.0.0.1", ports[index % len(ports)]), 0
            while not stop.is_set():
                stations[index].send(link)
                done += 1
            link.close()
            return done

        def watch(index):
            """As desk.js and keeping.js do: poll each second, and on news fetch the page and the last known state."""
            link, code = HTTPConnection("127.0.0.1", ports[index % len(ports)]), self.codes[index]
            due = time.monotonic() + index / len(self.codes)
            while not stop.wait(due - time.monotonic()):
                due = time.monotonic() + 1
                if self._get(link, code, "pulse/") != self.seen.get(code):
                    self.seen[code] = re.search('data-seen="(.*?)"', self._get(link, code, ""))[1]
                    self._get(link, code, "outage/last-known/")
            link.close()

        start = time.monotonic()
        with ThreadPoolExecutor(2 * len(stations)) as pool:
            working, polling = (pool.map(each, range(len(stations))) for each in (work, watch))
            time.sleep(seconds)
            stop.set()
            done, _ = sum(working), list(polling)
        return done / (time.monotonic() - start)


def measure(database, rounds, seconds, stations=100):
    with database.in_use():
        division = Division([f"S{number:03}" for number in range(stations)])
        for station in (*division.actions, *division.inserts):
            next(station)
        served = {"program": ("-m", "tests.benchmark.bare"), "DATABASE_URL": database.url, "REDIS_URL": "unused"}
        with Server(settings.DATA_DIR, **served) as one, Server(settings.DATA_DIR, **served) as two:
            with ThreadPoolExecutor() as pool:
                list(pool.map(division.open_each_desk, (one.port, two.port)))
            rates = by_turns(
                rounds,
                lambda: division.per_second((one.port, two.port), division.actions, seconds),
                lambda: division.per_second((one.port, two.port), division.inserts, seconds),
            )
        verify()
    yield Ratio(f"{stations} stations at once, desks fetching their pages, no errors", *rates, "per second", least=0.25)

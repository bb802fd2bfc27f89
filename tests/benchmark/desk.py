"""One request at a time, through all the middleware: issuing, and the same work on a short and a long history."""

import hashlib
from functools import partial
from itertools import count

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from railops import clock
from railops.audit.verify import verify
from railops.drills.training import station_master
from railops.register.models import Entry
from railops.staff.models import ApiToken
from tests.benchmark import filters, searching
from tests.benchmark.history import END, History, bring_in
from tests.benchmark.measuring import Ratio, by_turns, milliseconds, peak_megabytes


class Desk:
    """The requests that are timed. Each gives a function that makes one."""

    def __init__(self, shift, code="GT"):
        self.shift, self.code, self.numbers = shift, code, count()
        master = shift.user(station_master(code))
        self.api = Client(headers={"Authorization": f"Token {ApiToken.make(master)}"})
        self.master, self.inspector = Client(), Client()
        self.master.force_login(master)
        self.inspector.force_login(shift.user("inspector"))

    def do(self, action, **body):
        with clock.stopped_at(END):
            return self.shift.do(self.code, action, **body)

    def _get(self, client, path):
        assert client.get(path).status_code == 200

    def _post(self, path, body):
        assert self.api.post(f"/api/v1/{path}/", body, content_type="application/json").status_code == 201

    def page(self):
        return partial(self._get, self.master, f"/stations/{self.code}/")

    def poll(self):
        return partial(self._get, self.master, "/stations/GT/pulse/")

    def query(self, path):
        return partial(self._get, self.inspector, f"/records/{path}")

    def bare_insert(self):
        return partial(self._post, "bare", {"number": str(next(self.numbers)), "name": "Goods"})

    def t510(self):
        if self.shift.station().authorities.filter(closed_at=None):
            bring_in(self.shift, "GOODS")
        return partial(self._post, "stations/GT/actions/issue", self.shift.ready_for_t510("GOODS"))

    def action(self):
        """One that draws a PN."""
        return partial(self._post, "stations/GT/actions/advise_gate", {"train": "57105", "gate": "LC-13"})

    def timed(self, prepare, *arguments):
        with clock.stopped_at(END):
            return milliseconds(prepare(self, *arguments))

    def queries(self, prepare, *arguments):
        with clock.stopped_at(END):
            request = prepare(self, *arguments)
            with CaptureQueriesContext(connection) as captured:
                request()
        return len(captured)


def read_and_hash(columns):
    with connection.cursor() as cursor:
        for low in range(0, Entry.objects.order_by("pk").last().pk, 1000):
            cursor.execute(f"SELECT {columns} FROM register_entry WHERE id > %s AND id <= %s", [low, low + 1000])
            for row in cursor.fetchall():
                hashlib.sha256(row[0].encode()).hexdigest()


def measure(kind, short, long, entries, quick):
    desks = {}
    for database, size in ((short, entries // 10), (long, entries)):
        with database.in_use() as opened:
            desks[database] = Desk(History().grow_to(size).shift)
            filters.prepare()
            if opened.vendor == "postgresql":
                opened.cursor().execute("VACUUM ANALYZE")  # as autovacuum would have, over those months

    def on(database, work, *arguments):
        with database.in_use():
            return work(desks[database], *arguments)

    def growth(work, rounds, *request):
        times = by_turns(rounds, *(partial(on, database, Desk.timed, *request) for database in (long, short)))
        assert on(long, Desk.queries, *request) == on(short, Desk.queries, *request), work
        return Ratio(f"{work}, {kind}", *times, "ms", most=1.2)

    yield growth("Desk page, at ten times the history", 40, Desk.page)
    yield growth("A desk's poll, at ten times the history", 100, Desk.poll)
    yield growth("Action, at ten times the history", 100, Desk.action)
    yield searching.measure(kind, short, long, quick)

    times = by_turns(
        40 if quick else 100, *(partial(on, short, Desk.timed, request) for request in (Desk.t510, Desk.bare_insert))
    )
    yield Ratio(f"T/510 through the API, {kind}", *times, "ms", most=3.5)

    with long.in_use():
        rows, columns = verify().entries, [field.column for field in Entry._meta.concrete_fields]
        whole = ", ".join(["canonical", *(name for name in columns if name != "canonical")])
        works = (verify, partial(read_and_hash, whole))
        ours, every = (rows / taken * 1000 for taken in by_turns(3, *(partial(milliseconds, w) for w in works)))
    yield Ratio(f"`verify`, beside reading whole rows, {kind}", ours, every, "rows/s", least=0.5)
    peaks = (peak_megabytes("verify", DATABASE_URL=database.url) for database in (long, short))
    yield Ratio(f"Memory of `verify`, {kind}", *peaks, "MB", most=1.2)
    yield Ratio(f"Size on disk, {kind}", long.megabytes(), short.megabytes(), "MB")

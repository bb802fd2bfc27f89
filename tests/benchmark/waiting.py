"""The longest that an action waits while each kind of long work goes on, beside its usual time."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from http.client import HTTPConnection
from statistics import median

from django.conf import settings
from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.utils.crypto import get_random_string

from railops.staff.models import ApiToken, Staff
from railops.staff.roster import save_staff
from tests.benchmark.measuring import Ratio, milliseconds
from tests.benchmark.timetables import write_timetable
from tests.processes import Server, railops
from tests.shift import LAYOUT


def _staff_list(file, prefix, people):
    rows = (f"{prefix}{number},Station Master {number},SM,GT\n" for number in range(people))
    file.write_text("User,Name,Role,Stations\n" + "".join(rows))
    return file


def _upload(port, file):
    """From the administrator's page, and so inside the web process."""
    browser, secret = Client(), get_random_string(32)
    browser.force_login(save_staff("admin", name="Administrator", role="administrator"))
    cookies = f"sessionid={browser.cookies['sessionid'].value}; csrftoken={secret}"
    with file.open("rb") as opened:
        body = encode_multipart(BOUNDARY, {"file": opened, "csrfmiddlewaretoken": secret})

    def send():
        link = HTTPConnection("127.0.0.1", port)
        link.request("POST", "/administration/staff/", body, {"Cookie": cookies, "Content-Type": MULTIPART_CONTENT})
        assert link.getresponse().status == 302
        link.close()

    return send


def _download(port, path):
    browser = Client()
    browser.force_login(Staff.objects.get(username="inspector"))

    def fetch():
        link = HTTPConnection("127.0.0.1", port)
        link.request("GET", path, headers={"Cookie": f"sessionid={browser.cookies['sessionid'].value}"})
        assert link.getresponse().read().startswith(b"%PDF")
        link.close()

    return fetch


def _long_work(database, folder, port, people):
    def run(*arguments):
        done = railops(*arguments, data=settings.DATA_DIR, DATABASE_URL=database.url)
        assert done.returncode == 0, done.stderr

    layout = folder / "layout.yaml"
    layout.write_text(
        LAYOUT.read_text(encoding="utf-8").replace("name: Training Junction", "name: Junction", 1), "utf-8"
    )
    days = ("2025-12-24", "2025-12-31")
    return {
        "import-staff": partial(run, "import-staff", _staff_list(folder / "staff.csv", "a", people)),
        "a staff list from its page": _upload(port, _staff_list(folder / "staff-2.csv", "b", people)),
        "import-timetable": partial(
            run, "import-timetable", write_timetable(folder, ["GT", "BN", "NRDP"], people // 4)
        ),
        "a month's register as PDF": _download(port, "/stations/GT/books/tsr-BN.pdf?date=2025-12-01&to=2025-12-31"),
        "import-layout": partial(run, "import-layout", layout),
        "query": partial(run, "query", "entries", "--user", "inspector"),
        "inspect": partial(run, "inspect", *days),
        "bundle": partial(run, "bundle", "GT", *days, folder / "bundle.zip"),
        "verify": partial(run, "verify"),
        "backup": partial(run, "backup", folder / "backup.zip"),
    }


def measure(kind, database, folder, people):
    """`database` holds a history."""
    with database.in_use(), Server(settings.DATA_DIR, DATABASE_URL=database.url, REDIS_URL="unused") as server:
        token = ApiToken.make(Staff.objects.get(username="gt.sm1"))
        works = _long_work(database, folder, server.port, people)
        link = HTTPConnection("127.0.0.1", server.port)

        def act():
            headers = {"Authorization": f"Token {token}", "Content-Type": "application/json"}
            link.request(
                "POST", "/api/v1/stations/GT/actions/diary_note/", json.dumps({"note": "All is well"}), headers
            )
            reply = link.getresponse()
            assert (reply.status, reply.read())[0] == 201

        def after_a_pause():
            time.sleep(0.03)
            return milliseconds(act)

        usual, worst = median(after_a_pause() for _ in range(60)), {}
        with ThreadPoolExecutor() as pool:
            for name, work in works.items():
                running, waits = pool.submit(work), [after_a_pause()]
                while not running.done():
                    waits.append(after_a_pause())
                running.result()
                worst[name] = max(waits)
        link.close()
    name = max(worst, key=worst.get)
    yield Ratio(
        f"Longest wait of an action during {len(works)} long works ({name}), {kind}", worst[name], usual, "ms", most=50
    )
